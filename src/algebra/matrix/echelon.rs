//! Linear algebra over the rationals without fractions (Bareiss).
//!
//! After k steps every entry is a minor of the input, so the division by the previous pivot is exact and
//! no entry passes Hadamard's bound.

use dashu::base::Abs;
use dashu::integer::IBig;

use super::Matrix;
use super::modular::Modular;
use crate::algebra::{Budget, Stop};

/// A row echelon form, multiplied by `denominator`.
pub(crate) struct Echelon {
    /// The rows that are not zero.
    pub rows: Vec<Vec<IBig>>,
    /// The first column of each row that is not zero.
    pub pivots: Vec<usize>,
    /// The minor in the columns `pivots`: the determinant, for a regular matrix.
    pub denominator: IBig,
}

#[derive(Clone, Copy, PartialEq)]
enum Clear {
    Below,
    AboveAndBelow,
}

impl Matrix {
    fn eliminate(&self, clear: Clear, budget: &Budget) -> Result<Echelon, Stop> {
        let (mut rows, mut pivots, mut denominator) = (self.rows().to_vec(), Vec::new(), IBig::ONE);
        for column in 0..self.width() {
            let rank = pivots.len();
            let Some(found) = (rank..rows.len()).find(|&row| !rows[row][column].is_zero()) else { continue };
            if found != rank {
                // Negating one of the two rows keeps the determinant.
                rows.swap(rank, found);
                rows[found].iter_mut().for_each(|entry| *entry = -&*entry);
            }
            let pivot_row = std::mem::take(&mut rows[rank]);
            let first = if clear == Clear::Below { rank } else { 0 };
            for row in rows[first..].iter_mut().filter(|row| !row.is_empty()) {
                budget.check()?;
                let factor = row[column].clone();
                for (entry, term) in row.iter_mut().zip(&pivot_row) {
                    if !(entry.is_zero() && term.is_zero()) {
                        *entry = (&*entry * &pivot_row[column] - &factor * term) / &denominator;
                    }
                }
            }
            denominator = pivot_row[column].clone();
            rows[rank] = pivot_row;
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        Ok(Echelon { rows, pivots, denominator })
    }

    /// The reduced row echelon form over the rationals.
    pub(crate) fn reduced_echelon(&self, budget: &Budget) -> Result<Echelon, Stop> {
        budget.in_steps(self.row_operation(), self, |matrix, budget| {
            matrix.eliminate(Clear::AboveAndBelow, budget)
        })
    }

    fn echelon(&self, budget: &Budget) -> Result<Echelon, Stop> {
        budget.in_steps(self.row_operation(), self, |matrix, budget| matrix.eliminate(Clear::Below, budget))
    }

    pub fn rank(&self, budget: &Budget) -> Result<usize, Stop> {
        match Modular::from_dense(self, budget)? {
            Some(modular) => modular.rank(budget),
            None => Ok(self.echelon(budget)?.pivots.len()),
        }
    }

    /// # Panics
    /// If the matrix is not square.
    pub fn determinant(&self, budget: &Budget) -> Result<IBig, Stop> {
        assert!(self.is_square());
        if let Some(modular) = Modular::from_dense(self, budget)? {
            return modular.determinant(budget);
        }
        let echelon = self.echelon(budget)?;
        Ok(if echelon.pivots.len() == self.height() { echelon.denominator } else { IBig::ZERO })
    }

    /// The adjugate and the determinant, whose quotient is the inverse over the rationals, if there is one.
    pub fn rational_inverse(&self, budget: &Budget) -> Result<Option<(Matrix, IBig)>, Stop> {
        let size = self.height();
        if !self.is_square() {
            return Ok(None);
        }
        let echelon = self.beside(&Matrix::identity(size)).reduced_echelon(budget)?;
        let regular = echelon.pivots.iter().all(|&column| column < size);
        let adjugate = Matrix::from_rows(2 * size, echelon.rows).columns(size..2 * size);
        Ok(regular.then_some((adjugate, echelon.denominator)))
    }

    /// The inverse over the integers, if there is one.
    pub fn inverse(&self, budget: &Budget) -> Result<Option<Matrix>, Stop> {
        let unimodular = self.rational_inverse(budget)?.filter(|(_, determinant)| determinant.abs().is_one());
        Ok(unimodular.map(|(adjugate, sign)| {
            Matrix::from_fn(self.height(), self.width(), |row, column| &adjugate[(row, column)] * &sign)
        }))
    }
}
