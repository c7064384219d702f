//! Polynomials whose coefficients are words of a finite field.

use eliminant_modular::PrimeField;
use eliminant_poly::Polynomial;

/// A list of terms over a finite field, in any order. Monomials may repeat, and zeros are allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sparse {
    variables: usize,
    exponents: Vec<u32>,
    coefficients: Vec<u64>,
}

impl Sparse {
    /// No terms.
    pub fn zero(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// The sum of these terms. Panics if one has the wrong number of exponents.
    pub fn from_terms<E: AsRef<[u32]>>(
        variables: usize,
        terms: impl IntoIterator<Item = (E, u64)>,
    ) -> Self {
        let mut sum = Self::zero(variables);
        terms.into_iter().for_each(|(exponents, c)| sum.push(exponents.as_ref(), c));
        sum
    }

    /// The terms of f times its denominator, in their order and zeros included, on the variables
    /// at these positions of its ring. The others are set to 1.
    pub fn image(f: &Polynomial, variables: &[usize], field: &PrimeField) -> Self {
        let exponents = f.terms().flat_map(|(e, _)| variables.iter().map(|&v| e[v])).collect();
        let coefficients = f.terms().map(|(_, c)| field.reduce_integer(c)).collect();
        Self { variables: variables.len(), exponents, coefficients }
    }

    /// Adds a term. Panics if it has the wrong number of exponents.
    pub fn push(&mut self, exponents: &[u32], coefficient: u64) {
        assert_eq!(exponents.len(), self.variables, "one exponent for each variable");
        self.exponents.extend_from_slice(exponents);
        self.coefficients.push(coefficient);
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The coefficients, in the order of the terms.
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// The exponents and coefficient of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], u64)> + Clone {
        let n = self.variables;
        self.coefficients.iter().enumerate().map(move |(k, &c)| (&self.exponents[k * n..][..n], c))
    }

    /// Whether every coefficient is zero.
    pub fn is_zero(&self) -> bool {
        self.coefficients.iter().all(|&c| c == 0)
    }
}
