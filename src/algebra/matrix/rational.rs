//! Matrices of rationals, as an integer matrix over a common denominator.

use dashu::base::{Abs, Gcd};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::Matrix;
use crate::algebra::{Budget, Stop};

#[derive(Clone)]
pub(crate) struct RationalMatrix {
    numerators: Matrix,
    denominator: UBig,
}

impl RationalMatrix {
    pub fn from_rows(width: usize, rows: &[Vec<RBig>]) -> RationalMatrix {
        let denominators = rows.iter().flatten().map(RBig::denominator).filter(|entry| !entry.is_one());
        let denominator = denominators.fold(UBig::ONE, |lcm, entry| entry / (&lcm).gcd(entry) * lcm);
        let scaled = |entry: &RBig| entry.numerator() * (&denominator / entry.denominator());
        let numerators = Matrix::from_fn(rows.len(), width, |row, column| scaled(&rows[row][column]));
        RationalMatrix { numerators, denominator }
    }

    /// A multiple of the matrix, with the same shape, rank and kernel.
    pub fn numerators(&self) -> &Matrix {
        &self.numerators
    }

    pub fn determinant(&self, budget: &Budget) -> Result<RBig, Stop> {
        Ok(RBig::from_parts(
            self.numerators.determinant(budget)?,
            self.denominator.pow(self.numerators.height()),
        ))
    }

    /// The reduced row echelon form, with its zero rows.
    pub fn reduced_rows(&self, budget: &Budget) -> Result<Vec<Vec<RBig>>, Stop> {
        let echelon = self.numerators.reduced_echelon(budget)?;
        let divided =
            |row: &Vec<IBig>| row.iter().map(|entry| quotient(entry, &echelon.denominator)).collect();
        let mut rows: Vec<Vec<RBig>> = echelon.rows.iter().map(divided).collect();
        rows.resize(self.numerators.height(), vec![RBig::ZERO; self.numerators.width()]);
        Ok(rows)
    }

    /// A basis of the vectors `x` with `x * self = 0`: one for each row that depends on the earlier ones, with
    /// the coefficient 1 for that row and 0 for the other such rows.
    pub fn kernel(&self, budget: &Budget) -> Result<Vec<Vec<RBig>>, Stop> {
        let height = self.numerators.height();
        let echelon = self.numerators.transposed().reduced_echelon(budget)?;
        budget.reserve::<RBig>(height.saturating_mul(height - echelon.pivots.len()))?;
        let relation = |dependent: usize| {
            let mut vector = vec![RBig::ZERO; height];
            vector[dependent] = RBig::ONE;
            for (row, &pivot) in echelon.rows.iter().zip(&echelon.pivots) {
                vector[pivot] = -quotient(&row[dependent], &echelon.denominator);
            }
            vector
        };
        Ok((0..height).filter(|row| echelon.pivots.binary_search(row).is_err()).map(relation).collect())
    }

    /// The vector `x` with `x * self = target` that uses only the first independent rows, if there is one.
    pub fn solve(&self, target: Vec<RBig>, budget: &Budget) -> Result<Option<Vec<RBig>>, Stop> {
        let (height, target) = (self.numerators.height(), RationalMatrix::from_rows(target.len(), &[target]));
        let echelon =
            self.numerators.transposed().beside(&target.numerators.transposed()).reduced_echelon(budget)?;
        let denominator = &echelon.denominator * target.denominator;
        let mut solution = vec![RBig::ZERO; height];
        for (row, &pivot) in echelon.rows.iter().zip(&echelon.pivots) {
            let Some(entry) = solution.get_mut(pivot) else { return Ok(None) };
            *entry = quotient(&(&row[height] * &self.denominator), &denominator);
        }
        Ok(Some(solution))
    }

    /// The order of an invertible matrix of size n, if it is finite.
    ///
    /// The traces of the powers are integers between -n and n exactly if all eigenvalues are roots of unity. Then
    /// the trace is first n at a unipotent power, which is the identity or has infinite order.
    pub fn order(&self, budget: &Budget) -> Result<Option<u64>, Stop> {
        let size = RBig::from(self.numerators.height());
        let (mut power, mut exponent) = (self.clone(), 1);
        loop {
            let trace = RBig::from_parts(power.numerators.diagonal().sum(), power.denominator.clone());
            if trace == size {
                return Ok((power.numerators.is_identity() && power.denominator.is_one()).then_some(exponent));
            }
            if !trace.denominator().is_one() || trace.abs() > size {
                return Ok(None);
            }
            (power, exponent) = (power.product(self, budget)?, exponent + 1);
        }
    }

    fn product(&self, other: &RationalMatrix, budget: &Budget) -> Result<RationalMatrix, Stop> {
        let (product, denominator) =
            (self.numerators.product(&other.numerators, budget)?, &self.denominator * &other.denominator);
        let common = product.rows().iter().flatten().fold(denominator.clone(), |gcd, entry| gcd.gcd(entry));
        let numerators = Matrix::from_fn(product.height(), product.width(), |row, column| {
            &product[(row, column)] / &common
        });
        Ok(RationalMatrix { numerators, denominator: denominator / common })
    }
}

fn quotient(numerator: &IBig, denominator: &IBig) -> RBig {
    RBig::from_parts_signed(numerator.clone(), denominator.clone())
}
