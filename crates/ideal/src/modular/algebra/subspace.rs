//! A subspace that grows one vector at a time.

use eliminant_modular::{Field, Matrix, PrimeField};

/// Vectors in echelon form on their first `width` entries. Later entries are carried along.
pub(super) struct Subspace {
    field: PrimeField,
    width: usize,
    rows: Vec<(usize, Vec<u64>)>,
}

impl Subspace {
    pub(super) fn new(field: PrimeField, width: usize) -> Self {
        Self { field, width, rows: Vec::new() }
    }

    pub(super) fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// Reduces the vector in place, and keeps it if something is left. Says whether it was kept.
    pub(super) fn insert(&mut self, vector: &mut [u64]) -> bool {
        for (pivot, row) in &self.rows {
            if vector[*pivot] != 0 {
                let factor = self.field.neg(vector[*pivot]);
                self.field.add_multiple(&mut vector[*pivot..], factor, &row[*pivot..]);
            }
        }
        let Some(pivot) = vector[..self.width].iter().position(|&c| c != 0) else { return false };
        self.field.scale(vector, self.field.inv(vector[pivot]));
        self.rows.push((pivot, vector.to_vec()));
        true
    }

    /// A basis, as rows.
    pub(super) fn matrix(&self) -> Matrix {
        Matrix::from_fn(self.field, self.rows.len(), self.width, |i, j| self.rows[i].1[j])
    }
}
