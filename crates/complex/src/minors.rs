//! The minors of one size of a matrix of polynomials, which are entries of the complexes.

use std::collections::HashMap;

use eliminant_control::{Error, Limit, Options, Result};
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
        // Products for all the minors on these rows: k for each k × k minor that Laplace's
        // expansions share, against n³ for each elimination.
        let (n, width) = (rows.len(), self.matrix.columns());
        let shared: f64 = (1..=n).map(|k| k as f64 * binomial(width, k)).sum();
        let minor = if shared <= binomial(width, n) * (n as f64).powi(3) || n < 10 {
            self.laplace(rows, columns)?
        } else {
            self.bareiss(rows, columns)?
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

    fn bareiss(&self, rows: &[usize], columns: &[usize]) -> Result<Polynomial> {
        let row = |&i: &usize| columns.iter().map(|&j| self.matrix[(i, j)].clone()).collect();
        let mut rest: Vec<Vec<Polynomial>> = rows.iter().map(row).collect();
        let (mut divisor, mut swaps) = (self.matrix.ring().one(), 0);
        while !rest.is_empty() {
            let Some(place) = rest.iter().position(|row| !row[0].is_zero()) else {
                return Ok(self.matrix.ring().zero());
            };
            swaps += place;
            let mut pivot = rest.remove(place);
            for row in &mut rest {
                let first = row.remove(0);
                for (entry, above) in row.iter_mut().zip(&pivot[1..]) {
                    let cross = entry.checked_mul(&pivot[0], self.options)?
                        - first.checked_mul(above, self.options)?;
                    *entry = cross
                        .checked_divide_exact(&divisor, self.options)?
                        .ok_or_else(|| Error::internal("Bareiss's division left a remainder"))?;
                }
            }
            divisor = pivot.swap_remove(0);
        }
        Ok(signed(swaps, &divisor))
    }
}
