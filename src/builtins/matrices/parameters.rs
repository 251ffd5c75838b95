//! Matrices as parameters and as results.

use std::ops::Deref;

use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::algebra::budget::Cost;
use crate::algebra::matrix::{Matrix, RationalMatrix};
use crate::algebra::{Budget, Stop};
use crate::runtime::{Error, FromValue, List, Result, Value};

/// Rows of equal length. The empty list has no rows and no columns.
pub(super) struct Rows<T> {
    pub width: usize,
    pub rows: Vec<Vec<T>>,
}

impl<T: for<'any> FromValue<'any>> FromValue<'_> for Rows<T> {
    fn expected() -> String {
        format!("a matrix with {} in each place", T::expected())
    }

    fn from_value(value: &Value) -> Option<Self> {
        let rows = Vec::<Vec<T>>::from_value(value)?;
        let width = rows.first().map_or(0, Vec::len);
        rows.iter().all(|row| row.len() == width).then_some(Rows { width, rows })
    }

    fn fault(value: &Value) -> String {
        match Vec::<Vec<T>>::from_value(value) {
            Some(_) => "a list of rows of different lengths".into(),
            None => Vec::<Vec<T>>::fault(value),
        }
    }
}

/// Declares a parameter type that dereferences to a matrix.
macro_rules! matrix_parameter {
    ($name:ident of $entry:ty, $expected:literal, $convert:expr) => {
        impl FromValue<'_> for $name {
            fn expected() -> String {
                $expected.into()
            }

            fn from_value(value: &Value) -> Option<Self> {
                Rows::<$entry>::from_value(value).map($convert).map($name)
            }

            fn fault(value: &Value) -> String {
                Rows::<$entry>::fault(value)
            }
        }
    };
}

pub(super) struct OverIntegers(pub Matrix);
pub(super) struct OverRationals(pub Rows<RBig>);

matrix_parameter!(OverIntegers of IBig, "a matrix of integers", |mat| Matrix::from_rows(mat.width, mat.rows));
matrix_parameter!(OverRationals of RBig, "a matrix of rationals", |mat| mat);

impl Deref for OverIntegers {
    type Target = Matrix;

    fn deref(&self) -> &Matrix {
        &self.0
    }
}

impl OverRationals {
    /// Runs `algorithm` on the matrix and `more`. Even finding the common denominator can take long.
    pub fn compute<M: Clone + Send + 'static, T: Send + 'static>(
        self,
        more: M,
        budget: &Budget,
        algorithm: fn(&RationalMatrix, M, &Budget) -> std::result::Result<T, Stop>,
    ) -> Result<T> {
        let Rows { width, rows } = self.0;
        let bits = rows.iter().flatten().map(Cost::bits_of_fraction);
        Ok(budget.in_steps(
            Cost::Quadratic(bits.sum()),
            &(width, rows, more, algorithm),
            |(width, rows, more, algorithm), budget| {
                algorithm(&RationalMatrix::from_rows(*width, rows), more.clone(), budget)
            },
        )?)
    }

    pub fn require_square(&self) -> Result<()> {
        require_square(self.0.rows.len(), self.0.width)
    }
}

pub(super) fn require_square(height: usize, width: usize) -> Result<()> {
    if height == width {
        Ok(())
    } else {
        Err(Error::new(format!("<mat> must be square, not {height} by {width}")))
    }
}

pub(super) fn require_row<T>(vector: &[T], width: usize) -> Result<()> {
    if vector.len() == width {
        return Ok(());
    }
    Err(Error::new(format!("<vec> must have {width} entries, like the rows of <mat>, not {}", vector.len())))
}

/// Puts the rows of `value` in the place of those of `matrix`.
pub(super) fn overwrite(matrix: &List, value: Value) -> Result<()> {
    let rows = value.to::<Vec<Value>>("mat")?;
    matrix.replace(crate::runtime::Storage::Values(rows.into_iter().map(Some).collect()))
}
