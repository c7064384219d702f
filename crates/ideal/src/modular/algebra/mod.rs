//! A finite quotient algebra over a prime field, as commuting matrices (Busé 4.2.1).

mod points;
mod radical;
mod standard;
mod subspace;

use std::borrow::Cow;
use std::sync::OnceLock;

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, Matrix, PrimeField};
pub use radical::{Nilradical, product};

use super::multiplication::Multiplication;
use super::quotient::Quotient;
use super::sparse::Sparse;

/// A finite algebra over a prime field, on a basis whose first element is 1.
#[derive(Debug)]
pub struct Algebra {
    field: PrimeField,
    dimension: usize,
    /// The coordinates of each variable.
    variables: Vec<Vec<u64>>,
    multiplications: Vec<OnceLock<Multiplication<PrimeField>>>,
    source: Source,
}

#[derive(Debug)]
enum Source {
    /// Multiplications are computed when asked for. The first so many variables are hidden.
    Groebner(Quotient<PrimeField>, usize),
    /// All multiplications are known, on these standard monomials.
    Monomials(Vec<Vec<u32>>),
}

impl Algebra {
    /// The algebra of a quotient. Its first `hidden` variables, such as the inverses of
    /// Rabinowitsch's trick, are polynomials in the others and do not count as variables.
    pub fn from_quotient(quotient: Quotient<PrimeField>, hidden: usize) -> Self {
        let kept = hidden..quotient.basis().variables();
        Self {
            field: *quotient.basis().field(),
            dimension: quotient.dimension(),
            variables: kept.clone().map(|x| quotient.variable(x)).collect(),
            multiplications: kept.map(|_| OnceLock::new()).collect(),
            source: Source::Groebner(quotient, hidden),
        }
    }

    /// Row i of each matrix holds the coordinates of its variable times the monomial i.
    pub fn from_matrices(field: PrimeField, monomials: Vec<Vec<u32>>, matrices: &[Matrix]) -> Self {
        let first_row = |m: &Matrix| if m.rows() == 0 { Vec::new() } else { m.row(0).to_vec() };
        Self {
            field,
            dimension: monomials.len(),
            variables: matrices.iter().map(first_row).collect(),
            multiplications: matrices.iter().map(|m| Multiplication::new(m).into()).collect(),
            source: Source::Monomials(monomials),
        }
    }

    /// The ground field.
    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// The number of solutions, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The exponents of the monomials that are its basis, those of hidden variables included.
    pub fn monomials(&self) -> &[Vec<u32>] {
        match &self.source {
            Source::Groebner(quotient, _) => quotient.monomials(),
            Source::Monomials(monomials) => monomials,
        }
    }

    /// About how many products F4 took, if the algebra comes from one Gröbner basis.
    pub fn work(&self) -> Option<usize> {
        let Source::Groebner(quotient, _) = &self.source else { return None };
        Some(quotient.basis().work())
    }

    /// The coordinates of each variable.
    pub fn variables(&self) -> &[Vec<u64>] {
        &self.variables
    }

    /// The coordinates of 1.
    pub fn one(&self) -> Vec<u64> {
        (0..self.dimension).map(|i| u64::from(i == 0)).collect()
    }

    /// Multiplication by one variable.
    pub fn multiplication(
        &self,
        x: usize,
        options: &Options,
    ) -> Result<&Multiplication<PrimeField>> {
        let cell = &self.multiplications[x];
        match (cell.get(), &self.source) {
            (Some(known), _) => Ok(known),
            (None, Source::Groebner(quotient, hidden)) => {
                let found = quotient.multiplication(hidden + x, options)?;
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
    pub fn multiplication_by_form(
        &self,
        form: &[i64],
        options: &Options,
    ) -> Result<Cow<'_, Multiplication<PrimeField>>> {
        let terms: Vec<_> = form.iter().enumerate().filter(|(_, c)| **c != 0).collect();
        if let [(x, 1)] = terms[..] {
            return self.multiplication(x, options).map(Cow::Borrowed);
        }
        self.require_matrices(options)?;
        let mut sum = Matrix::zero(self.field, self.dimension, self.dimension);
        for (x, &c) in terms {
            self.multiplication(x, options)?.add_to(&mut sum, self.field.reduce_signed(c));
        }
        Ok(Cow::Owned(Multiplication::new(&sum)))
    }

    /// Multiplication by any polynomial in the variables.
    pub fn multiplication_by(
        &self,
        f: &Sparse,
        options: &Options,
    ) -> Result<Cow<'_, Multiplication<PrimeField>>> {
        if let ([1], Some((exponents, _))) = (f.coefficients(), f.terms().next())
            && let Some(x) = exponents.iter().position(|&e| e == 1)
            && exponents.iter().filter(|&&e| e > 0).count() == 1
        {
            return self.multiplication(x, options).map(Cow::Borrowed);
        } else if let Source::Groebner(quotient, 0) = &self.source {
            return quotient.multiplication_by(f, options).map(Cow::Owned);
        }
        let mut matrix = Matrix::zero(self.field, self.dimension, self.dimension);
        for i in 0..self.dimension {
            let unit: Vec<u64> = (0..self.dimension).map(|j| u64::from(i == j)).collect();
            matrix.row_mut(i).copy_from_slice(&self.times(f, &unit, options)?);
        }
        Ok(Cow::Owned(Multiplication::new(&matrix)))
    }

    /// The coordinates of a polynomial in the variables.
    pub fn coordinates(&self, f: &Sparse, options: &Options) -> Result<Vec<u64>> {
        if let Source::Groebner(quotient, 0) = &self.source {
            return Ok(quotient.coordinates(std::slice::from_ref(f), options)?.row(0).to_vec());
        }
        self.times(f, &self.one(), options)
    }

    /// The coordinates of f·a, from those of a.
    fn times(&self, f: &Sparse, a: &[u64], options: &Options) -> Result<Vec<u64>> {
        let mut sum = vec![0; self.dimension];
        for (exponents, c) in f.terms() {
            let mut term = a.to_vec();
            for (x, &exponent) in exponents.iter().enumerate() {
                for _ in 0..exponent {
                    options.checkpoint()?;
                    term = self.multiplication(x, options)?.times(&term);
                }
            }
            self.field.add_multiple(&mut sum, c, &term);
        }
        Ok(sum)
    }
}
