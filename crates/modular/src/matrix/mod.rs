//! Dense matrices over a finite field.

mod characteristic;
mod echelon;
mod operator;
mod product;

use std::ops::{Index, IndexMut};

pub use echelon::Echelon;
pub use operator::Operator;
pub(crate) use product::SubtractProduct;

use crate::{Field, PrimeField};

/// A dense matrix over a finite field, stored by rows and indexed by `(row, column)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<F: Field = PrimeField> {
    field: F,
    rows: usize,
    columns: usize,
    entries: Vec<u64>,
}

impl<F: Field> Matrix<F> {
    /// The zero matrix.
    pub fn zero(field: F, rows: usize, columns: usize) -> Self {
        Self { field, rows, columns, entries: vec![0; rows * columns] }
    }

    /// The identity matrix.
    pub fn identity(field: F, size: usize) -> Self {
        Self::from_fn(field, size, size, |i, j| u64::from(i == j))
    }

    /// The matrix of the field elements `entry(row, column)`, asked for row by row.
    pub fn from_fn(
        field: F,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> u64,
    ) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self { field, rows, columns, entries }
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// One row.
    pub fn row(&self, i: usize) -> &[u64] {
        &self.entries[i * self.columns..][..self.columns]
    }

    /// One row, to be changed.
    pub fn row_mut(&mut self, i: usize) -> &mut [u64] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.field.clone(), self.columns, self.rows, |i, j| self[(j, i)])
    }

    /// The submatrix on these rows and columns, in this order.
    #[must_use]
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let entry = |i: usize, j: usize| self[(rows[i], columns[j])];
        Self::from_fn(self.field.clone(), rows.len(), columns.len(), entry)
    }

    /// The product with a column vector.
    pub fn apply(&self, vector: &[u64]) -> Vec<u64> {
        (0..self.rows).map(|i| self.field.dot(self.row(i), vector)).collect()
    }

    /// Subtracts the product ab. Panics if the sizes do not match.
    pub fn subtract_product(&mut self, a: &Self, b: &Self) {
        assert_eq!((self.rows, a.columns, self.columns), (a.rows, b.rows, b.columns));
        self.field.subtract_product(
            [a.rows, a.columns, b.columns],
            (&mut self.entries, self.columns),
            (&a.entries, a.columns),
            (&b.entries, b.columns),
        );
    }

    /// The product. Panics if the sizes do not match.
    #[must_use]
    pub fn mul(&self, other: &Self) -> Self {
        let mut product = Self::zero(self.field.clone(), self.rows, other.columns);
        product.subtract_product(self, other);
        product.entries.iter_mut().for_each(|entry| *entry = self.field.neg(*entry));
        product
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.clone().echelon().rank()
    }

    /// The determinant; 0 for a matrix that is not square.
    pub fn determinant(&self) -> u64 {
        self.clone().echelon().determinant()
    }

    /// A solution X of `self`·X = `right`, zero on the free unknowns, if there is one.
    ///
    /// Panics if the numbers of rows differ.
    pub fn solve(&self, right: &Self) -> Option<Self> {
        assert_eq!(self.rows, right.rows);
        let n = self.columns;
        let mut augmented = Self::zero(self.field.clone(), self.rows, n + right.columns);
        for i in 0..self.rows {
            let (left_part, right_part) = augmented.row_mut(i).split_at_mut(n);
            left_part.copy_from_slice(self.row(i));
            right_part.copy_from_slice(right.row(i));
        }
        let echelon = augmented.echelon();
        if echelon.pivot_columns().last().is_some_and(|&last| last >= n) {
            return None;
        }
        let reduced = echelon.reduced_columns(&(n..n + right.columns).collect::<Vec<_>>());
        let mut solution = Self::zero(self.field.clone(), n, right.columns);
        for (k, &pivot) in echelon.pivot_columns().iter().enumerate() {
            solution.row_mut(pivot).copy_from_slice(reduced.row(k));
        }
        Some(solution)
    }

    /// The inverse, if there is one.
    pub fn inverse(&self) -> Option<Self> {
        let identity = Self::identity(self.field.clone(), self.rows);
        (self.rows == self.columns).then(|| self.solve(&identity)).flatten()
    }

    fn swap_rows(&mut self, i: usize, j: usize) {
        let (low, high) = self.entries.split_at_mut(i.max(j) * self.columns);
        low[i.min(j) * self.columns..][..self.columns].swap_with_slice(&mut high[..self.columns]);
    }
}

impl<F: Field> Index<(usize, usize)> for Matrix<F> {
    type Output = u64;
    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &u64 {
        &self.entries[i * self.columns + j]
    }
}

impl<F: Field> IndexMut<(usize, usize)> for Matrix<F> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut u64 {
        &mut self.entries[i * self.columns + j]
    }
}
