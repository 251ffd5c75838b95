//! The Smith normal form: a diagonal in which each entry divides the next.
//!
//! Hermite forms of the rows and of the columns take turns until the matrix is diagonal. Then two entries
//! at a time are replaced by their greatest common divisor and least common multiple.

use dashu::base::{ExtendedGcd, UnsignedAbs};
use dashu::integer::{IBig, UBig};

use super::Matrix;
use super::dense::add_multiple;
use crate::algebra::{Budget, Stop};

/// `left * matrix * right = normal`, with transforms of determinant 1 or -1.
#[derive(Clone, Debug)]
pub struct Smith {
    pub normal: Matrix,
    pub left: Matrix,
    pub right: Matrix,
    /// The number of diagonal entries that are not zero.
    pub rank: usize,
}

impl Matrix {
    /// The Smith normal form with its transforms.
    pub fn smith(&self, budget: &Budget) -> Result<Smith, Stop> {
        budget.in_steps(self.row_operation(), self, |matrix, budget| {
            let mut by_rows = matrix.hermite(budget)?;
            let mut by_columns = by_rows.normal.transposed().hermite(budget)?;
            while !by_columns.normal.is_diagonal() {
                by_rows = by_columns.normal.transposed().hermite_after(&by_rows.transform, budget)?;
                by_columns = by_rows.normal.transposed().hermite_after(&by_columns.transform, budget)?;
            }
            let (rank, mut normal) = (by_rows.rank, by_columns.normal.transposed());
            let (mut left, mut right) = (by_rows.transform.into_rows(), by_columns.transform.into_rows());
            for i in 0..rank {
                for j in i + 1..rank {
                    budget.check()?;
                    let (a, b) = (&normal[(i, i)], &normal[(j, j)]);
                    if !(b % a).is_zero() {
                        let (gcd, s, t) = a.gcd_ext(b);
                        let (u, v) = (a / &gcd, b / &gcd);
                        (normal[(i, i)], normal[(j, j)]) = (gcd.into(), a * &v);
                        mix(&mut right, [i, j], [[IBig::ONE, IBig::ONE], [-(&t * &v), &s * &u]]);
                        mix(&mut left, [i, j], [[s, t], [-v, u]]);
                    }
                }
            }
            let left = Matrix::from_rows(matrix.height(), left);
            let right = Matrix::from_rows(matrix.width(), right).transposed();
            budget.verify("the transforms give the Smith normal form", || {
                Ok(left.product(matrix, budget)?.product(&right, budget)? == normal)
            })?;
            Ok(Smith { normal, left, right, rank })
        })
    }

    /// The entries that are not zero of some equivalent diagonal matrix.
    pub(super) fn diagonalize(&self, budget: &Budget) -> Result<Vec<UBig>, Stop> {
        let mut matrix = self.hermite_basis(budget)?;
        while !matrix.is_diagonal() {
            matrix = matrix.transposed().hermite_basis(budget)?;
        }
        Ok(matrix.diagonal().map(UnsignedAbs::unsigned_abs).collect())
    }
}

/// Multiplies two of the rows by a 2 by 2 matrix from the left.
fn mix(rows: &mut [Vec<IBig>], [i, j]: [usize; 2], factors: [[IBig; 2]; 2]) {
    [rows[i], rows[j]] = factors.map(|[x, y]| {
        let mut sum = vec![IBig::ZERO; rows[i].len()];
        add_multiple(&mut sum, &x, &rows[i]);
        add_multiple(&mut sum, &y, &rows[j]);
        sum
    });
}
