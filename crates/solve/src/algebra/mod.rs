//! The quotient algebra of a system modulo a prime, as commuting matrices (Busé 4.2.1).

mod macaulay;
mod points;
mod route;
mod span;
mod standard;

use std::cell::OnceCell;

use eliminant_control::{Limit, Options, Result};
use eliminant_factor::finite::squarefree_decomposition;
use eliminant_ideal::modular::{Multiplication, Quotient, Sparse};
use eliminant_modular::{Field, Matrix, PrimeField, Univariate};
pub(crate) use route::{Route, infinitely_many};
use span::Span;

/// A finite algebra over a prime field, on a basis whose first element is 1.
pub(crate) struct Algebra {
    field: PrimeField,
    dimension: usize,
    /// The coordinates of each variable.
    variables: Vec<Vec<u64>>,
    multiplications: Vec<OnceCell<Multiplication<PrimeField>>>,
    source: Source,
    reduced_dual: OnceCell<Matrix>,
}

enum Source {
    /// Multiplications are computed when asked for. The first so many variables are inverses.
    Groebner(Quotient<PrimeField>, usize),
    /// All multiplications are known, on these standard monomials.
    Monomials(Vec<Vec<u32>>),
}

impl Algebra {
    pub(crate) fn from_quotient(quotient: Quotient<PrimeField>, inverses: usize) -> Self {
        let kept = inverses..quotient.basis().variables();
        Self {
            field: *quotient.basis().field(),
            dimension: quotient.dimension(),
            variables: kept.clone().map(|x| quotient.variable(x)).collect(),
            multiplications: kept.map(|_| OnceCell::new()).collect(),
            source: Source::Groebner(quotient, inverses),
            reduced_dual: OnceCell::new(),
        }
    }

    /// Row i of each matrix holds the coordinates of its variable times the monomial i.
    fn from_matrices(field: PrimeField, monomials: Vec<Vec<u32>>, matrices: &[Matrix]) -> Self {
        let first_row = |m: &Matrix| if m.rows() == 0 { Vec::new() } else { m.row(0).to_vec() };
        Self {
            field,
            dimension: monomials.len(),
            variables: matrices.iter().map(first_row).collect(),
            multiplications: matrices.iter().map(|m| Multiplication::new(m).into()).collect(),
            source: Source::Monomials(monomials),
            reduced_dual: OnceCell::new(),
        }
    }

    pub(crate) fn field(&self) -> PrimeField {
        self.field
    }

    /// The number of solutions, with multiplicity.
    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    /// The coordinates of each variable.
    pub(crate) fn variables(&self) -> &[Vec<u64>] {
        &self.variables
    }

    fn one(&self) -> Vec<u64> {
        (0..self.dimension).map(|i| u64::from(i == 0)).collect()
    }

    /// Multiplication by one variable.
    pub(crate) fn multiplication(
        &self,
        x: usize,
        options: &Options,
    ) -> Result<&Multiplication<PrimeField>> {
        let cell = &self.multiplications[x];
        match (cell.get(), &self.source) {
            (Some(known), _) => Ok(known),
            (None, Source::Groebner(quotient, inverses)) => {
                let found = quotient.multiplication(inverses + x, options)?;
                Ok(cell.get_or_init(|| found))
            }
            (None, Source::Monomials(_)) => unreachable!("every matrix was given"),
        }
    }

    /// Refuses when a dense matrix for each variable, and a few more, would not fit.
    fn require_matrices(&self, options: &Options) -> Result<()> {
        let bytes = 8.0 * (self.variables.len() + 3) as f64 * (self.dimension as f64).powi(2);
        options.require(Limit::Memory, bytes, "the set of multiplication matrices")
    }

    /// Multiplication by a linear form with these coefficients.
    pub(crate) fn multiplication_by(
        &self,
        form: &[i64],
        options: &Options,
    ) -> Result<Multiplication<PrimeField>> {
        let terms: Vec<_> = form.iter().enumerate().filter(|(_, c)| **c != 0).collect();
        if let [(x, 1)] = terms[..] {
            return self.multiplication(x, options).cloned();
        }
        self.require_matrices(options)?;
        let mut sum = Matrix::zero(self.field, self.dimension, self.dimension);
        for (x, &c) in terms {
            let (c, matrix) =
                (self.field.reduce_signed(c), self.multiplication(x, options)?.matrix());
            (0..self.dimension)
                .for_each(|i| self.field.add_multiple(sum.row_mut(i), c, matrix.row(i)));
        }
        Ok(Multiplication::new(&sum))
    }

    /// The coordinates of a polynomial in the variables.
    fn evaluate(&self, f: &Sparse, options: &Options) -> Result<Vec<u64>> {
        let mut sum = vec![0; self.dimension];
        for (exponents, c) in f.terms() {
            let mut monomial = self.one();
            for (x, &exponent) in exponents.iter().enumerate() {
                for _ in 0..exponent {
                    options.checkpoint()?;
                    monomial = self.multiplication(x, options)?.times(&monomial);
                }
            }
            self.field.add_multiple(&mut sum, c, &monomial);
        }
        Ok(sum)
    }

    /// The ideal that these elements generate.
    fn ideal(&self, mut waiting: Vec<Vec<u64>>, options: &Options) -> Result<Span> {
        let mut span = Span::new(self.field, self.dimension);
        while let Some(mut element) = waiting.pop() {
            options.checkpoint()?;
            if span.insert(&mut element) {
                for x in 0..self.variables.len() {
                    waiting.push(self.multiplication(x, options)?.times(&element));
                }
            }
        }
        Ok(span)
    }

    /// A basis of the linear forms that vanish on the nilpotent elements: one for each distinct
    /// solution. Those elements are generated by the squarefree parts of the variables' minimal
    /// polynomials (Seidenberg), in every characteristic.
    pub(crate) fn reduced_dual(&self, options: &Options) -> Result<&Matrix> {
        if let Some(known) = self.reduced_dual.get() {
            return Ok(known);
        }
        self.require_matrices(options)?;
        let mut nilpotents = Vec::new();
        for x in 0..self.variables.len() {
            let times_x = self.multiplication(x, options)?;
            let minimal = times_x.minimal_polynomial(options)?;
            let radical = product(self.field, &squarefree_decomposition(&minimal, options)?);
            if radical != minimal {
                let mut value = vec![0; self.dimension];
                for &c in radical.coefficients().iter().rev() {
                    options.checkpoint()?;
                    value = times_x.times(&value);
                    value[0] = self.field.add(value[0], c);
                }
                nilpotents.push(value);
            }
        }
        let dual = self.ideal(nilpotents, options)?.matrix().checked_echelon(options)?.kernel();
        Ok(self.reduced_dual.get_or_init(|| dual))
    }
}

/// The product of the factors, without their powers.
pub(crate) fn product(field: PrimeField, factors: &[(Univariate, u32)]) -> Univariate {
    factors.iter().fold(Univariate::constant(field, 1), |product, (f, _)| &product * f)
}
