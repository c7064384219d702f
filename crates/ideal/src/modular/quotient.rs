//! The quotient by an ideal with finitely many zeros, as a vector space with its multiplications.

use std::sync::Arc;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, Matrix, Univariate};

use super::basis::Basis;
use super::sparse::Sparse;
use super::staircase::Staircase;

/// A finite algebra, on the basis of its standard monomials.
#[derive(Clone, Debug)]
pub struct Quotient<F: Field> {
    basis: Basis<F>,
    staircase: Arc<Staircase>,
}

/// Multiplication by an element f. Row i of its matrix holds the coordinates of f·mᵢ.
#[derive(Clone, Debug)]
pub struct Multiplication<F: Field> {
    /// The rows with a single 1, and its column.
    shifts: Vec<(usize, usize)>,
    /// The other rows, and their entries.
    outside: Vec<usize>,
    dense: Matrix<F>,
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
        let (field, count) = (self.basis.field(), border.outside.len());
        let forms = self.basis.remainders(&border.reduction, vec![1; count], options)?;
        let mut dense = Matrix::zero(field.clone(), count, self.dimension());
        for i in 0..count {
            let row = dense.row_mut(i);
            border.columns.iter().zip(forms.row(i)).for_each(|(&j, &c)| row[j] = c);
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

impl<F: Field> Multiplication<F> {
    /// The multiplication with this square matrix.
    pub fn new(matrix: &Matrix<F>) -> Self {
        let (mut shifts, mut outside) = (Vec::new(), Vec::new());
        let mut taken = vec![false; matrix.columns()];
        for i in 0..matrix.rows() {
            let mut entries = matrix.row(i).iter().enumerate().filter(|&(_, &c)| c != 0);
            match (entries.next(), entries.next()) {
                (Some((j, 1)), None) if !std::mem::replace(&mut taken[j], true) => {
                    shifts.push((i, j));
                }
                _ => outside.push(i),
            }
        }
        let dense = matrix.select(&outside, &Vec::from_iter(0..matrix.columns()));
        Self { shifts, outside, dense }
    }

    /// The number of rows and of columns.
    pub fn size(&self) -> usize {
        self.dense.columns()
    }

    /// The number of rows that are not a single 1.
    pub fn dense_rows(&self) -> usize {
        self.outside.len()
    }

    /// The whole matrix.
    pub fn matrix(&self) -> Matrix<F> {
        let mut matrix = Matrix::zero(self.dense.field().clone(), self.size(), self.size());
        self.shifts.iter().for_each(|&(i, j)| matrix.row_mut(i)[j] = 1);
        for (k, &i) in self.outside.iter().enumerate() {
            matrix.row_mut(i).copy_from_slice(self.dense.row(k));
        }
        matrix
    }

    /// The coordinates of f·a, from those of a.
    pub fn times(&self, a: &[u64]) -> Vec<u64> {
        let mut product = vec![0; self.size()];
        self.shifts.iter().for_each(|&(i, j)| product[j] = a[i]);
        for (k, &i) in self.outside.iter().enumerate().filter(|&(_, &i)| a[i] != 0) {
            self.dense.field().add_multiple(&mut product, a[i], self.dense.row(k));
        }
        product
    }

    /// The linear form a ↦ ℓ(f·a), from ℓ; a form is its values on the standard monomials.
    pub fn pull_back(&self, form: &[u64]) -> Vec<u64> {
        self.pull_back_by_rows(form, 0..self.outside.len())
    }

    fn pull_back_by_rows(&self, form: &[u64], rows: impl Iterator<Item = usize>) -> Vec<u64> {
        let mut image = vec![0; self.size()];
        self.shifts.iter().for_each(|&(i, j)| image[i] = form[j]);
        rows.for_each(|k| image[self.outside[k]] = self.dense.field().dot(self.dense.row(k), form));
        image
    }

    /// The least recurrence of ℓ(a), ℓ(fa), ℓ(f²a), … for a random form ℓ, if its order is at most
    /// `bound`. It divides the least P with P(f)·a = 0. Trailing zeros of `a` may be left out.
    pub fn recurrence(
        &self,
        a: &[u64],
        bound: usize,
        random: &mut Random,
        options: &Options,
    ) -> Result<Univariate<F>> {
        let field = self.dense.field();
        let mut form: Vec<u64> = (0..self.size()).map(|_| field.random(random)).collect();
        let mut sequence = Vec::with_capacity(2 * bound);
        for step in 0..2 * bound {
            options.checkpoint()?;
            sequence.push(field.dot(&form, a));
            // To and fro, so that each pass starts on the rows that are still in the cache.
            form = match step % 2 {
                0 => self.pull_back(&form),
                _ => self.pull_back_by_rows(&form, (0..self.outside.len()).rev()),
            };
        }
        Ok(Univariate::minimal_polynomial(field.clone(), &sequence))
    }

    /// The monic generator of the relations P(f) = 0.
    ///
    /// Wiedemann's method finds a divisor. The answer is proved: either it has the degree of the
    /// algebra, or P(f) is computed, and what is left of it is treated in turn.
    pub fn minimal_polynomial(&self, options: &Options) -> Result<Univariate<F>> {
        let (field, size) = (self.dense.field(), self.size());
        let mut random = options.random("Wiedemann's linear form");
        let mut minimal = Univariate::constant(field.clone(), 1);
        let mut rest: Vec<u64> = (0..size).map(|i| u64::from(i == 0)).collect();
        while let Some(last) = rest.iter().rposition(|&c| c != 0) {
            let bound = size + 1 - minimal.coefficients().len();
            let divisor = self.recurrence(&rest[..=last], bound, &mut random, options)?;
            minimal = &minimal * &divisor;
            if minimal.degree() == Some(size) {
                break;
            }
            let mut value = rest.clone();
            for &c in divisor.coefficients().iter().rev().skip(1) {
                options.checkpoint()?;
                value = self.times(&value);
                field.add_multiple(&mut value, c, &rest);
            }
            rest = value;
        }
        Ok(minimal)
    }
}
