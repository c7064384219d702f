//! Gaussian elimination, halved recursively so that nearly all the work is matrix products.

use std::ops::Range;

use eliminant_control::{Options, Result};

use super::Matrix;
use crate::{Field, PrimeField};

/// The columns eliminated one by one: one tile of the product kernel.
const PANEL: usize = 16;

/// The multiply-adds between two checkpoints, and the least that a thread is given: some 5 ms.
const SHARE: usize = 1 << 27;

/// A matrix in row echelon form, with the multipliers kept under the pivots.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field = PrimeField> {
    matrix: Matrix<F>,
    pivots: Vec<usize>,
    inverses: Vec<u64>,
    origins: Vec<usize>,
    odd: bool,
}

impl<F: Field> Matrix<F> {
    /// The row echelon form, computed on this thread.
    pub fn echelon(self) -> Echelon<F> {
        Echelon::new(self, None).expect("without options nothing cancels")
    }

    /// The row echelon form of a large matrix: threaded, and open to cancellation.
    pub fn checked_echelon(self, options: &Options) -> Result<Echelon<F>> {
        Echelon::new(self, Some(options))
    }
}

impl<F: Field> Echelon<F> {
    fn new(matrix: Matrix<F>, options: Option<&Options>) -> Result<Self> {
        let (origins, columns) = ((0..matrix.rows).collect(), matrix.columns);
        let mut echelon = Self { matrix, pivots: vec![], inverses: vec![], origins, odd: false };
        echelon.eliminate(0..columns, options)?;
        Ok(echelon)
    }

    fn eliminate(&mut self, columns: Range<usize>, options: Option<&Options>) -> Result<()> {
        if self.rank() == self.matrix.rows {
            return Ok(());
        }
        if columns.len() <= PANEL {
            self.eliminate_panel(columns);
            return Ok(());
        }
        let middle = columns.start + (columns.len() / 2).next_multiple_of(PANEL);
        let first = self.rank();
        self.eliminate(columns.start..middle, options)?;
        let (found, right) = (first..self.rank(), middle..columns.end);
        self.forward_substitute(found.clone(), &right, options)?;
        self.update(found.end..self.matrix.rows, found, &right, options)?;
        self.eliminate(right, options)
    }

    /// Works on a transposed copy, where each step runs down whole columns.
    fn eliminate_panel(&mut self, columns: Range<usize>) {
        let (field, top) = (self.matrix.field.clone(), self.rank());
        let height = self.matrix.rows - top;
        let mut panel = vec![0; height * columns.len()];
        for i in 0..height {
            for (j, &entry) in self.matrix.row(top + i)[columns.clone()].iter().enumerate() {
                panel[j * height + i] = entry;
            }
        }
        for j in 0..columns.len() {
            let k = self.rank() - top;
            let Some(found) = (k..height).find(|&i| panel[j * height + i] != 0) else { continue };
            if found != k {
                panel.chunks_exact_mut(height).for_each(|column| column.swap(k, found));
                self.matrix.swap_rows(top + k, top + found);
                self.origins.swap(top + k, top + found);
                self.odd = !self.odd;
            }
            let (column, later) = panel[j * height..].split_at_mut(height);
            let inverse = field.inv(column[k]);
            field.scale(&mut column[k + 1..], inverse);
            for other in later.chunks_exact_mut(height).filter(|other| other[k] != 0) {
                let factor = field.neg(other[k]);
                field.add_multiple(&mut other[k + 1..], factor, &column[k + 1..]);
            }
            self.pivots.push(columns.start + j);
            self.inverses.push(inverse);
        }
        for i in 0..height {
            for (j, entry) in self.matrix.row_mut(top + i)[columns.clone()].iter_mut().enumerate() {
                *entry = panel[j * height + i];
            }
        }
    }

    /// Applies the pivot rows' multipliers among themselves, on `columns`.
    fn forward_substitute(
        &mut self,
        rows: Range<usize>,
        columns: &Range<usize>,
        options: Option<&Options>,
    ) -> Result<()> {
        if rows.len() > 1 {
            let middle = rows.start + rows.len() / 2;
            self.forward_substitute(rows.start..middle, columns, options)?;
            self.update(middle..rows.end, rows.start..middle, columns, options)?;
            self.forward_substitute(middle..rows.end, columns, options)?;
        }
        Ok(())
    }

    /// Subtracts from `rows`, on `columns`, their multiples of the pivot rows `by`.
    fn update(
        &mut self,
        rows: Range<usize>,
        by: Range<usize>,
        columns: &Range<usize>,
        options: Option<&Options>,
    ) -> Result<()> {
        if rows.is_empty() || by.is_empty() {
            return Ok(());
        }
        let Matrix { field, columns: stride, entries, .. } = &mut self.matrix;
        let (stride, pivots) = (*stride, &self.pivots[by.clone()]);
        let (above, below) = entries[..rows.end * stride].split_at_mut(rows.start * stride);
        let right = (&above[by.start * stride + columns.start..], stride);
        let subtract = |block: &mut [u64]| {
            let mut multipliers = Vec::with_capacity(block.len() / stride * pivots.len());
            for row in block.chunks_exact(stride) {
                multipliers.extend(pivots.iter().map(|&j| row[j]));
            }
            let shape = [block.len() / stride, pivots.len(), columns.len()];
            let out = (&mut block[columns.start..], stride);
            field.subtract_product(shape, out, (&multipliers, pivots.len()), right);
        };
        // Each block packs the right factor again, which 240 rows repay.
        let share = (SHARE / (pivots.len() * columns.len())).max(240);
        match options {
            Some(options) => options.for_each(below.chunks_mut(share * stride), |block| {
                subtract(block);
                Ok(())
            })?,
            None => subtract(below),
        }
        Ok(())
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The columns that are independent of those before them, in increasing order.
    pub fn pivot_columns(&self) -> &[usize] {
        &self.pivots
    }

    /// The other columns, in increasing order.
    pub fn free_columns(&self) -> Vec<usize> {
        (0..self.matrix.columns).filter(|j| self.pivots.binary_search(j).is_err()).collect()
    }

    /// The original row of each pivot. On these and the pivot columns, no leading minor is zero.
    pub fn pivot_rows(&self) -> &[usize] {
        &self.origins[..self.rank()]
    }

    /// The minor on the pivot rows and columns, in their orders.
    pub fn pivot_minor(&self) -> u64 {
        let pivots = self.pivots.iter().enumerate().map(|(k, &j)| self.matrix[(k, j)]);
        pivots.fold(1, |product, pivot| self.matrix.field.mul(product, pivot))
    }

    /// The determinant; 0 for a matrix that is not square.
    pub fn determinant(&self) -> u64 {
        if self.rank() < self.matrix.rows.max(self.matrix.columns) {
            return 0;
        }
        if self.odd { self.matrix.field.neg(self.pivot_minor()) } else { self.pivot_minor() }
    }

    /// These columns of the reduced row echelon form, with one row for each pivot.
    pub fn reduced_columns(&self, columns: &[usize]) -> Matrix<F> {
        let entry = |k: usize, j: usize| match columns[j] {
            j if j < self.pivots[k] => 0,
            j => self.matrix[(k, j)],
        };
        let field = self.matrix.field.clone();
        let mut reduced = Matrix::from_fn(field, self.rank(), columns.len(), entry);
        if self.rank() > 0 {
            self.back_substitute(0..self.rank(), &mut reduced);
        }
        reduced
    }

    fn back_substitute(&self, rows: Range<usize>, right: &mut Matrix<F>) {
        let (field, width) = (&self.matrix.field, right.columns);
        if rows.len() == 1 {
            return field.scale(right.row_mut(rows.start), self.inverses[rows.start]);
        }
        let middle = rows.start + rows.len() / 2;
        self.back_substitute(middle..rows.end, right);
        let upper: Vec<usize> = (rows.start..middle).collect();
        let block = self.matrix.select(&upper, &self.pivots[middle..rows.end]);
        let (above, below) = right.entries.split_at_mut(middle * width);
        field.subtract_product(
            [block.rows, block.columns, width],
            (&mut above[rows.start * width..], width),
            (&block.entries, block.columns),
            (below, width),
        );
        self.back_substitute(rows.start..middle, right);
    }

    /// A basis of the solutions of Ax = 0: one row for each free column, with a 1 there.
    pub fn kernel(&self) -> Matrix<F> {
        let (field, free) = (&self.matrix.field, self.free_columns());
        let reduced = self.reduced_columns(&free);
        let mut basis = Matrix::zero(field.clone(), free.len(), self.matrix.columns);
        for (i, &column) in free.iter().enumerate() {
            basis[(i, column)] = 1;
            for (k, &pivot) in self.pivots.iter().enumerate() {
                basis[(i, pivot)] = field.neg(reduced[(k, i)]);
            }
        }
        basis
    }
}
