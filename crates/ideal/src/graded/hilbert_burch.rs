//! The Hilbert–Burch matrix of a Cohen–Macaulay ideal of codimension 2 (Busé 3.3.2).

use eliminant_control::{Error, Options, Result};
use eliminant_det::determinant;
use eliminant_poly::{Matrix, Polynomial};

use super::span::{Span, quotient};
use super::{GradedIdeal, codimension};

/// The n × (n − 1) matrix ψ of the minimal syzygies of n generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertBurch {
    matrix: Matrix,
    degrees: Vec<i64>,
    scale: Polynomial,
}

impl HilbertBurch {
    /// ψ, with a row for each generator.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The degrees of the syzygies, which do not decrease.
    pub fn degrees(&self) -> &[i64] {
        &self.degrees
    }

    /// The u for which the minor without row i, counted from 0, is (−1)ⁱ·u·gᵢ. It is a polynomial
    /// in the parameters, and 1 if there are none.
    pub fn scale(&self) -> &Polynomial {
        &self.scale
    }
}

impl GradedIdeal {
    /// The Hilbert–Burch matrix, or `None` unless the ideal is Cohen–Macaulay of codimension 2.
    pub fn hilbert_burch(&self, options: &Options) -> Result<Option<HilbertBurch>> {
        let n = self.generators.len();
        let names: Vec<&str> = self.unknowns.iter().map(|&v| &*self.ring.names()[v]).collect();
        if n < 2 || codimension(&self.generators, &names, options)? != 2 {
            return Ok(None);
        }
        let Some((degrees, mut columns)) = self.lowest_syzygies(options)? else { return Ok(None) };
        for column in &columns {
            if !self.combination(column, options)?.is_zero() {
                return Err(Error::internal("a syzygy does not vanish"));
            }
        }
        // The minors of independent syzygies are a multiple of the generators, which have no
        // common factor; the degrees leave no room for an unknown in the multiplier.
        let lower = Matrix::from_fn(&self.ring, n - 1, n - 1, |i, j| columns[j][i + 1].clone());
        let scale = quotient(&determinant(&lower, options)?, &self.generators[0], options)?;
        if scale.is_zero() {
            return Ok(None);
        }
        for entry in &mut columns[n - 2] {
            *entry = quotient(entry, &scale.constant_content(), options)?;
        }
        let matrix = Matrix::from_fn(&self.ring, n, n - 1, |i, j| columns[j][i].clone());
        Ok(Some(HilbertBurch { matrix, degrees, scale: scale.primitive() }))
    }

    /// The minimal syzygies of least degree and their degrees, if n − 1 of them have degrees that
    /// add up to those of the generators.
    #[expect(clippy::type_complexity)]
    fn lowest_syzygies(
        &self,
        options: &Options,
    ) -> Result<Option<(Vec<i64>, Vec<Vec<Polynomial>>)>> {
        let n = self.generators.len();
        let (mut degrees, mut columns) = (Vec::<i64>::new(), Vec::<Vec<Polynomial>>::new());
        let (mut room, mut degree) = (self.degrees.iter().sum::<i64>(), self.degrees[1] + 1);
        while columns.len() < n - 1 && (n - 1 - columns.len()) as i64 * degree <= room {
            let mut span = Span::new(&self.ring, &self.unknowns, n, options);
            for (column, lower) in columns.iter().zip(&degrees) {
                span.insert_multiples(column, degree - lower)?;
            }
            for syzygy in self.multiples(degree, options)?.1 {
                if span.insert(syzygy.clone())?.is_none() {
                    columns.push(span.primitive(syzygy)?);
                    degrees.push(degree);
                    room -= degree;
                }
            }
            degree += 1;
        }
        Ok((columns.len() == n - 1 && room == 0).then_some((degrees, columns)))
    }
}
