//! Dense polynomials in one variable over a finite field.

mod division;
mod euclid;
mod evaluation;
mod modulus;

use std::ops::{Add, Mul, Neg, Sub};

use eliminant_control::Result;
pub use modulus::Modulus;

use crate::{Field, PrimeField};

/// The outcome of a run that nothing could cancel.
fn completed<T>(run: Result<T>) -> T {
    run.expect("without options nothing cancels")
}

/// A dense polynomial in one variable over a finite field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Univariate<F: Field = PrimeField> {
    field: F,
    coefficients: Vec<u64>,
}

impl<F: Field> Univariate<F> {
    /// The polynomial with these field elements as coefficients, the constant first.
    pub fn new(field: F, mut coefficients: Vec<u64>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1));
        Self { field, coefficients }
    }

    /// A constant.
    pub fn constant(field: F, c: u64) -> Self {
        Self::new(field, vec![c])
    }

    /// The variable.
    pub fn x(field: F) -> Self {
        Self::new(field, vec![0, 1])
    }

    fn with(&self, coefficients: Vec<u64>) -> Self {
        Self::new(self.field.clone(), coefficients)
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The coefficients from the constant to the leading one; none for zero.
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// The coefficient of xᵏ.
    pub fn coefficient(&self, k: usize) -> u64 {
        self.coefficients.get(k).copied().unwrap_or(0)
    }

    /// The leading coefficient; 0 for zero.
    pub fn leading_coefficient(&self) -> u64 {
        self.coefficients.last().copied().unwrap_or(0)
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The product with a constant.
    #[must_use]
    pub fn scale(&self, c: u64) -> Self {
        let mut coefficients = self.coefficients.clone();
        self.field.scale(&mut coefficients, c);
        self.with(coefficients)
    }

    /// The monic multiple; zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.scale(self.field.inv(self.leading_coefficient()))
    }

    /// The remainder modulo xⁿ.
    #[must_use]
    pub fn truncate(&self, n: usize) -> Self {
        self.with(self.coefficients[..n.min(self.len())].to_vec())
    }

    /// The quotient by xⁿ.
    fn shift_down(&self, n: usize) -> Self {
        self.with(self.coefficients[n.min(self.len())..].to_vec())
    }

    /// xⁿ⁻¹f(1/x), for f of degree below n.
    fn reverse(&self, n: usize) -> Self {
        self.with((0..n).rev().map(|k| self.coefficient(k)).collect())
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        self.with(terms.map(|(&c, k)| self.field.mul(c, self.field.reduce(k))).collect())
    }

    fn add_multiple(&self, c: u64, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(self.len().max(other.len()), 0);
        self.field.add_multiple(&mut sum, c, &other.coefficients);
        self.with(sum)
    }
}

impl<F: Field> Add for &Univariate<F> {
    type Output = Univariate<F>;
    fn add(self, other: Self) -> Univariate<F> {
        self.add_multiple(1, other)
    }
}

impl<F: Field> Sub for &Univariate<F> {
    type Output = Univariate<F>;
    fn sub(self, other: Self) -> Univariate<F> {
        self.add_multiple(self.field.neg(1), other)
    }
}

impl<F: Field> Neg for &Univariate<F> {
    type Output = Univariate<F>;
    fn neg(self) -> Univariate<F> {
        self.scale(self.field.neg(1))
    }
}

impl<F: Field> Mul for &Univariate<F> {
    type Output = Univariate<F>;
    fn mul(self, other: Self) -> Univariate<F> {
        self.with(self.field.convolve(&self.coefficients, &other.coefficients))
    }
}
