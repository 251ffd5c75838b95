//! The Hermite normal form: the echelon basis of a row lattice with positive pivots, above which the entries
//! are reduced.
//!
//! Rows are added one at a time and the basis is reduced after each (Kannan and Bachem). Every intermediate
//! basis is thus the normal form of a part of the input, and its entries are bounded by that part's minors.

use dashu::base::{DivEuclid, DivRem, ExtendedGcd, Sign};
use dashu::integer::IBig;

use super::Matrix;
use super::dense::add_multiple;
use crate::algebra::{Budget, Ending, Stop};

/// `transform * matrix = normal`, with a transform of determinant 1 or -1.
#[derive(Clone, Debug)]
pub struct Hermite {
    pub normal: Matrix,
    pub transform: Matrix,
    /// The number of rows of `normal` that are not zero. The later rows of `transform` span the kernel.
    pub rank: usize,
}

/// A lattice with its basis in Hermite normal form.
#[derive(Default)]
struct Lattice {
    basis: Vec<BasisRow>,
}

struct BasisRow {
    pivot: usize,
    entries: Vec<IBig>,
}

impl Lattice {
    fn add(&mut self, mut vector: Vec<IBig>, budget: &Budget) -> Result<(), Stop> {
        let mut changed = Vec::new();
        let mut column = 0;
        while let Some(offset) = vector[column..].iter().position(|entry| !entry.is_zero()) {
            budget.check()?;
            column += offset;
            let position = self.basis.partition_point(|row| row.pivot < column);
            let Some(row) = self.basis.get_mut(position).filter(|row| row.pivot == column) else {
                if vector[column].sign() == Sign::Negative {
                    vector.iter_mut().for_each(|entry| *entry = -&*entry);
                }
                self.basis.insert(position, BasisRow { pivot: column, entries: vector });
                changed.push(position);
                break;
            };
            if clear_first_entry(&mut row.entries[column..], &mut vector[column..]) {
                changed.push(position);
            }
        }
        changed.last().map_or(Ok(()), |&last| self.reduce_through(last, budget))
    }

    /// Reduces the rows up to `last` by the rows below them.
    fn reduce_through(&mut self, last: usize, budget: &Budget) -> Result<(), Stop> {
        for position in (0..=last).rev() {
            budget.check()?;
            let (above, below) = self.basis.split_at_mut(position + 1);
            let target = &mut above[position].entries;
            for BasisRow { pivot, entries } in below.iter() {
                if !target[*pivot].is_zero() {
                    let quotient = (&target[*pivot]).div_euclid(&entries[*pivot]);
                    add_multiple(&mut target[*pivot..], &-quotient, &entries[*pivot..]);
                }
            }
        }
        Ok(())
    }
}

/// A unimodular change of two rows after which the first starts with their gcd and the second with 0. The first
/// must start with a positive entry. Returns whether it has changed.
pub(super) fn clear_first_entry(first: &mut [IBig], second: &mut [IBig]) -> bool {
    let (quotient, remainder) = (&second[0]).div_rem(&first[0]);
    if remainder.is_zero() {
        add_multiple(second, &-quotient, first);
        return false;
    }
    let (gcd, s, t) = (&first[0]).gcd_ext(&second[0]);
    let (u, v) = (&first[0] / &gcd, &second[0] / &gcd);
    for (x, y) in first.iter_mut().zip(second).filter(|(x, y)| !(x.is_zero() && y.is_zero())) {
        (*x, *y) = (&s * &*x + &t * &*y, &u * &*y - &v * &*x);
    }
    true
}

impl Matrix {
    /// The rows of the Hermite normal form that are not zero.
    pub fn hermite_basis(&self, budget: &Budget) -> Result<Matrix, Stop> {
        budget.in_steps(self.row_operation(), self, |matrix, budget| {
            let task = budget.task("computing a Hermite normal form", Ending::Certain, &["rows done"]);
            let mut lattice = Lattice::default();
            for row in matrix.rows() {
                lattice.add(row.clone(), budget)?;
                task.add(&[1]);
            }
            Ok(Matrix::from_rows(matrix.width(), lattice.basis.into_iter().map(|row| row.entries).collect()))
        })
    }

    /// The Hermite normal form with a transform, whose rows for the kernel are in normal form too.
    pub fn hermite(&self, budget: &Budget) -> Result<Hermite, Stop> {
        budget.reserve::<IBig>(self.height().saturating_mul(3 * self.height()))?;
        let hermite = self.hermite_after(&Matrix::identity(self.height()), budget)?;
        budget.verify("the transform gives the Hermite normal form", || {
            Ok(hermite.transform.product(self, budget)? == hermite.normal)
        })?;
        Ok(hermite)
    }

    /// The Hermite normal form, with the row operations applied to the unimodular matrix `earlier` too.
    pub(super) fn hermite_after(&self, earlier: &Matrix, budget: &Budget) -> Result<Hermite, Stop> {
        let both = self.beside(earlier).hermite_basis(budget)?;
        let normal = both.columns(0..self.width());
        let rank = normal.rows().partition_point(|row| !row.iter().all(IBig::is_zero));
        Ok(Hermite { normal, transform: both.columns(self.width()..both.width()), rank })
    }
}

impl Hermite {
    /// A basis of the integer vectors `x` with `x * matrix = 0`.
    pub fn kernel(&self) -> &[Vec<IBig>] {
        &self.transform.rows()[self.rank..]
    }

    /// An integer vector `x` with `x * matrix = target`, if there is one.
    pub fn solve(&self, target: &[IBig]) -> Option<Vec<IBig>> {
        let mut rest = target.to_vec();
        let mut coefficients = vec![IBig::ZERO; self.normal.height()];
        for (row, coefficient) in self.normal.rows()[..self.rank].iter().zip(&mut coefficients) {
            let pivot = row.iter().position(|entry| !entry.is_zero())?;
            *coefficient = rest.get(pivot)? / &row[pivot];
            add_multiple(&mut rest, &-&*coefficient, row);
        }
        rest.iter().all(IBig::is_zero).then(|| self.transform.apply(&coefficients))
    }
}
