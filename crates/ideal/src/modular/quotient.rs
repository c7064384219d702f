//! The quotient by an ideal with finitely many zeros, as a vector space with its multiplications.

use std::sync::Arc;

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, Matrix};

use super::basis::Basis;
use super::multiplication::Multiplication;
use super::sparse::Sparse;
use super::staircase::Staircase;

/// A finite algebra, on the basis of its standard monomials.
#[derive(Clone, Debug)]
pub struct Quotient<F: Field> {
    basis: Basis<F>,
    staircase: Arc<Staircase>,
}

impl<F: Field> Basis<F> {
    /// The quotient by the ideal, if there are finitely many zeros or none.
    pub fn quotient(&self, options: &Options) -> Result<Option<Quotient<F>>> {
        let staircase = self.plans.staircase(None, options)?;
        Ok(staircase.map(|staircase| Quotient::new(self.clone(), staircase)))
    }
}

impl<F: Field> Quotient<F> {
    pub(super) fn new(basis: Basis<F>, staircase: Arc<Staircase>) -> Self {
        Self { basis, staircase }
    }

    /// The basis of the ideal.
    pub fn basis(&self) -> &Basis<F> {
        &self.basis
    }

    /// The dimension as a vector space: the number of zeros, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.staircase.monomials.len()
    }

    /// The exponents of the standard monomials mᵢ, increasing in grevlex from m₀ = 1.
    pub fn monomials(&self) -> &[Vec<u32>] {
        &self.staircase.monomials
    }

    /// The place of a standard monomial.
    pub fn position(&self, exponents: &[u32]) -> Option<usize> {
        self.staircase.positions.get(exponents).copied()
    }

    /// One row of coordinates for each polynomial.
    pub fn coordinates(&self, polynomials: &[Sparse], options: &Options) -> Result<Matrix<F>> {
        let mut rows =
            Matrix::zero(self.basis.field().clone(), polynomials.len(), self.dimension());
        for (i, form) in self.basis.normal_forms(polynomials, options)?.iter().enumerate() {
            form.terms().for_each(|(m, c)| rows.row_mut(i)[self.staircase.positions[m]] = c);
        }
        Ok(rows)
    }

    /// The coordinates of one variable, read off the basis. Panics if there is no such variable.
    pub fn variable(&self, x: usize) -> Vec<u64> {
        let mut exponents = vec![0; self.basis.variables()];
        exponents[x] = 1;
        let mut coordinates = vec![0; self.dimension()];
        if let Some(i) = self.position(&exponents) {
            coordinates[i] = 1;
        } else if let Some(k) = self.basis.leading_monomials().position(|m| m == exponents) {
            for (m, c) in self.basis.shape().terms(k, self.basis.coefficients()).skip(1) {
                coordinates[self.staircase.positions[m]] = self.basis.field().neg(c);
            }
        }
        coordinates
    }

    /// Multiplication by one variable; in grevlex, the last has the fewest dense rows. Its plan
    /// serves every replay of one trace. Panics if there is no such variable.
    pub fn multiplication(&self, x: usize, options: &Options) -> Result<Multiplication<F>> {
        let border = self.staircase.border(self.basis.shape(), x, options)?;
        let (field, shape) = (self.basis.field(), self.basis.shape());
        let mut dense = Matrix::zero(field.clone(), border.outside.len(), self.dimension());
        for (i, &(k, offset)) in border.leading.iter().enumerate() {
            let (row, tail) = (dense.row_mut(i), &self.basis.coefficients()[offset + 1..]);
            for (&m, &c) in shape.supports[k][1..].iter().zip(tail) {
                row[self.staircase.places[m as usize].expect("tails are standard")] = field.neg(c);
            }
        }
        if let Some((reduction, columns)) = &border.division {
            let ones = vec![1; border.outside.len() - border.leading.len()];
            let forms = self.basis.remainders(reduction, ones, options)?;
            for i in 0..forms.rows() {
                let row = dense.row_mut(border.leading.len() + i);
                columns.iter().zip(forms.row(i)).for_each(|(&j, &c)| row[j] = c);
            }
        }
        Ok(Multiplication { shifts: border.shifts.clone(), outside: border.outside.clone(), dense })
    }

    /// Multiplication by any polynomial, as a dense matrix.
    pub fn multiplication_by(&self, f: &Sparse, options: &Options) -> Result<Multiplication<F>> {
        options.require(Limit::MatrixSize, self.dimension() as f64, "a multiplication matrix")?;
        let multiple = |m: &Vec<u32>| {
            let times = |e: &[u32]| e.iter().zip(m).map(|(a, b)| a + b).collect::<Vec<_>>();
            Sparse::from_terms(m.len(), f.terms().map(|(e, c)| (times(e), c)))
        };
        let multiples: Vec<_> = self.monomials().iter().map(multiple).collect();
        let dense = self.coordinates(&multiples, options)?;
        Ok(Multiplication { shifts: Vec::new(), outside: (0..self.dimension()).collect(), dense })
    }
}
