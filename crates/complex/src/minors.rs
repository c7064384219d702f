//! The minors of one size of a matrix of polynomials, which are entries of the complexes.

use std::collections::HashMap;

use eliminant_control::{Limit, Options, Result};
use eliminant_det::determinant;
use eliminant_poly::{Matrix, Polynomial};

use crate::assembly::{binomial, signed, size, without};

/// Minors computed on demand and remembered.
pub(crate) struct Minors<'a> {
    matrix: &'a Matrix,
    options: &'a Options,
    known: HashMap<(Vec<usize>, Vec<usize>), Polynomial>,
    bytes: f64,
}

impl<'a> Minors<'a> {
    pub(crate) fn new(matrix: &'a Matrix, options: &'a Options) -> Self {
        Self { matrix, options, known: HashMap::new(), bytes: 0.0 }
    }

    /// The minor on these rows and columns, both increasing and equal in number.
    pub(crate) fn get(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial> {
        match rows {
            [] => return Ok(self.matrix.ring().one()),
            [row] => return Ok(self.matrix[(*row, columns[0])].clone()),
            _ => {}
        }
        let key = (rows.to_vec(), columns.to_vec());
        if let Some(minor) = self.known.get(&key) {
            return Ok(minor.clone());
        }
        self.options.checkpoint()?;
        // A complex needs all the minors on these rows. Laplace's rule gives each k × k one from
        // the table in k products, where a determinant of its own takes some n³.
        let (n, width) = (rows.len(), self.matrix.columns());
        let shared: f64 = (1..=n).map(|k| k as f64 * binomial(width, k)).sum();
        let minor = if shared <= binomial(width, n) * (n as f64).powi(3) || n < 10 {
            self.laplace(rows, columns)?
        } else {
            determinant(&self.matrix.select(rows, columns), self.options)?
        };
        self.bytes += size(&minor);
        self.options.require(Limit::Memory, self.bytes, "the table of minors")?;
        self.known.insert(key, minor.clone());
        Ok(minor)
    }

    fn laplace(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial> {
        let (matrix, mut terms) = (self.matrix, Vec::new());
        for (place, &column) in columns.iter().enumerate() {
            let entry = &matrix[(rows[0], column)];
            if !entry.is_zero() {
                let cofactor = self.get(&rows[1..], &without(columns, place))?;
                terms.push(signed(place, entry).checked_mul(&cofactor, self.options)?);
            }
        }
        Ok(Polynomial::sum(matrix.ring(), terms))
    }
}
