//! What a text may hold besides equations between polynomials: inequalities and functions.

use super::syntax::Function;
use crate::{Polynomial, Rational, RationalFunction};

/// The condition that a polynomial is positive, or that it is not negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    pub(super) polynomial: Polynomial,
    pub(super) strict: bool,
    pub(super) divisors: Vec<Polynomial>,
}

impl Inequality {
    /// The condition `polynomial` > 0 if it is `strict`, and otherwise `polynomial` ≥ 0.
    pub fn new(polynomial: Polynomial, strict: bool) -> Self {
        Self { polynomial, strict, divisors: Vec::new() }
    }

    /// The same condition, which also fails where one of these vanishes.
    #[must_use]
    pub fn with_divisors(self, divisors: Vec<Polynomial>) -> Self {
        Self { divisors, ..self }
    }

    /// A polynomial with the sign of the greater side minus the lesser one.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Whether zero is left out.
    pub fn is_strict(&self) -> bool {
        self.strict
    }

    /// The polynomials that its text divides by. It fails where one of them vanishes.
    pub fn divisors(&self) -> &[Polynomial] {
        &self.divisors
    }
}

/// A variable of the ring that stands for the value of a function, such as `cos(a + b)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Application {
    pub(super) name: String,
    pub(super) function: Function,
    pub(super) argument: RationalFunction,
    pub(super) divisors: Vec<Polynomial>,
    pub(super) near: Option<[Rational; 2]>,
    pub(super) span: std::ops::Range<usize>,
}

impl Application {
    /// The name of the variable.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The function.
    pub fn function(&self) -> Function {
        self.function
    }

    /// Its argument, in which the values of other functions may occur.
    pub fn argument(&self) -> &RationalFunction {
        &self.argument
    }

    /// The polynomials that the text of the argument divides by.
    pub fn divisors(&self) -> &[Polynomial] {
        &self.divisors
    }

    /// For [`Function::RootOf`], the real and imaginary parts of the number that picks the root.
    pub fn near(&self) -> Option<&[Rational; 2]> {
        self.near.as_ref()
    }

    /// The bytes of the text where it first stands.
    pub fn span(&self) -> std::ops::Range<usize> {
        self.span.clone()
    }
}
