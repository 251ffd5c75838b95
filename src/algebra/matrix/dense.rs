//! Dense matrices of integers of any size. Vectors are rows, and matrices act on them from the right.

use std::fmt;
use std::ops::{Index, IndexMut, Mul, Range};

use dashu::base::BitTest;
use dashu::integer::IBig;

use crate::algebra::budget::Cost;
use crate::algebra::{Budget, Stop};

/// An integer matrix. Either dimension may be 0.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Matrix {
    width: usize,
    rows: Vec<Vec<IBig>>,
}

impl Matrix {
    pub fn zero(height: usize, width: usize) -> Matrix {
        Matrix { width, rows: vec![vec![IBig::ZERO; width]; height] }
    }

    pub fn identity(size: usize) -> Matrix {
        Matrix::from_fn(size, size, |row, column| u8::from(row == column))
    }

    pub fn from_fn<T: Into<IBig>>(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Matrix {
        let rows = (0..height).map(|row| (0..width).map(|column| entry(row, column).into()).collect());
        Matrix { width, rows: rows.collect() }
    }

    /// # Panics
    /// If a row does not have `width` entries.
    pub fn from_rows(width: usize, rows: Vec<Vec<IBig>>) -> Matrix {
        assert!(rows.iter().all(|row| row.len() == width));
        Matrix { width, rows }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn rows(&self) -> &[Vec<IBig>] {
        &self.rows
    }

    pub fn into_rows(self) -> Vec<Vec<IBig>> {
        self.rows
    }

    /// The longest step of an elimination, in which the entries grow to about the bits of a whole row or column.
    pub(super) fn row_operation(&self) -> Cost {
        Cost::Quadratic(self.rows.iter().flatten().map(IBig::bit_len).sum())
    }

    pub fn is_square(&self) -> bool {
        self.height() == self.width
    }

    pub fn is_identity(&self) -> bool {
        self.is_square() && self.is_diagonal() && self.diagonal().all(IBig::is_one)
    }

    pub(super) fn is_diagonal(&self) -> bool {
        let mut rows = self.rows.iter().enumerate();
        rows.all(|(i, row)| row.iter().enumerate().all(|(j, entry)| i == j || entry.is_zero()))
    }

    pub fn diagonal(&self) -> impl Iterator<Item = &IBig> {
        self.rows.iter().enumerate().filter_map(|(i, row)| row.get(i))
    }

    #[must_use]
    pub fn transposed(&self) -> Matrix {
        Matrix::from_fn(self.width, self.height(), |row, column| self[(column, row)].clone())
    }

    /// The matrix with `other` to its right.
    pub(super) fn beside(&self, other: &Matrix) -> Matrix {
        let rows = self.rows.iter().zip(&other.rows).map(|(left, right)| [&left[..], right].concat());
        Matrix { width: self.width + other.width, rows: rows.collect() }
    }

    pub(super) fn columns(&self, range: Range<usize>) -> Matrix {
        Matrix { width: range.len(), rows: self.rows.iter().map(|row| row[range.clone()].to_vec()).collect() }
    }

    /// `vector * self`.
    ///
    /// # Panics
    /// If the vector does not have an entry for each row.
    pub fn apply(&self, vector: &[IBig]) -> Vec<IBig> {
        assert_eq!(vector.len(), self.height());
        let mut image = vec![IBig::ZERO; self.width];
        vector.iter().zip(&self.rows).for_each(|(factor, row)| add_multiple(&mut image, factor, row));
        image
    }

    /// `self * other`, for matrices so large that the product may have to be interrupted.
    pub fn product(&self, other: &Matrix, budget: &Budget) -> Result<Matrix, Stop> {
        let rows = self.rows.iter().map(|row| budget.check().map(|()| other.apply(row)));
        Ok(Matrix { width: other.width, rows: rows.collect::<Result<_, _>>()? })
    }
}

/// `target += factor * source`.
pub(super) fn add_multiple(target: &mut [IBig], factor: &IBig, source: &[IBig]) {
    if !factor.is_zero() {
        let terms = target.iter_mut().zip(source).filter(|(_, term)| !term.is_zero());
        terms.for_each(|(entry, term)| *entry += factor * term);
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = IBig;

    fn index(&self, (row, column): (usize, usize)) -> &IBig {
        &self.rows[row][column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut IBig {
        &mut self.rows[row][column]
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: &Matrix) -> Matrix {
        Matrix { width: other.width, rows: self.rows.iter().map(|row| other.apply(row)).collect() }
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.rows).finish()
    }
}
