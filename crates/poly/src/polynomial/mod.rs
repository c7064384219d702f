//! The polynomial type and its canonical form.

mod arithmetic;
mod display;
mod division;
mod growth;
mod kronecker;
mod named;
mod operators;
mod packing;
mod product;
mod quotient;
mod rational;
mod slabs;
mod substitution;

use std::hash::{Hash, Hasher};

use eliminant_control::{Error, Result};
use eliminant_modular::{Field, integer_gcd, long};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

pub use self::rational::Rational;
use crate::Ring;

/// A sparse polynomial over Q or F_p.
///
/// It is kept as integer terms in decreasing lexicographic order over one positive denominator,
/// in lowest terms. Over F_p the coefficients lie in 1..p and the denominator is 1.
///
/// The operators take polynomials, references to them, integers and [`Rational`]s:
///
/// ```
/// use eliminant_poly::Ring;
///
/// let ring = Ring::new(["x", "y"])?;
/// let [x, y] = ring.variables(["x", "y"])?;
/// let mut f = 2 * &x - 1;
/// f *= &y;
/// f += &x;
/// assert_eq!(f.to_string(), "2*x*y + x - y");
/// assert_eq!(f.derivative_by("y")?, 2 * x - 1);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
///
/// # Panics
///
/// Like those of the integers, the operators `+`, `-`, `*` and [`pow`](Self::pow) are unchecked:
/// they panic on operands of different rings, or when an exponent passes 2³² − 1, and on a
/// fraction whose denominator is zero in the field. Methods that
/// take a variable's position panic when the ring has none there. [`Ring::common`],
/// [`checked_mul`](Self::checked_mul) and [`checked_pow`](Self::checked_pow) return errors instead.
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial {
    ring: Ring,
    exponents: Vec<u32>,
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.exponents, &self.numerators, &self.denominator).hash(state);
    }
}

/// Integer terms gathered in any order, on their way to a [`Polynomial`].
#[derive(Clone, Debug)]
pub struct Terms(Polynomial);

impl Terms {
    /// No terms yet.
    pub fn new(ring: &Ring) -> Self {
        let (exponents, numerators) = (Vec::new(), Vec::new());
        Self(Polynomial { ring: ring.clone(), exponents, numerators, denominator: BigInt::one() })
    }

    /// Adds a term. Panics unless there is one exponent for each variable.
    #[inline]
    pub fn push(&mut self, exponents: &[u32], coefficient: BigInt) {
        assert_eq!(exponents.len(), self.0.ring.variable_count(), "one exponent a variable");
        self.0.exponents.extend_from_slice(exponents);
        self.0.numerators.push(coefficient);
    }

    /// The terms with these exponents, side by side, and these coefficients.
    #[doc(hidden)]
    pub fn from_parts(ring: &Ring, exponents: Vec<u32>, numerators: Vec<BigInt>) -> Self {
        Self(Polynomial { ring: ring.clone(), exponents, numerators, denominator: BigInt::one() })
    }

    /// The sum of the terms. It takes linear time when they came in decreasing order.
    pub fn sum(self) -> Polynomial {
        self.over(BigInt::one())
    }

    /// The sum over a positive denominator, which is 1 over F_p.
    fn over(self, denominator: BigInt) -> Polynomial {
        let mut raw = self.0;
        if !(1..raw.term_count()).all(|i| raw.monomial(i - 1) > raw.monomial(i)) {
            let mut merged = Self::new(&raw.ring);
            for i in packing::decreasing_order(&raw) {
                let coefficient = std::mem::take(&mut raw.numerators[i]);
                match merged.0.term_count().checked_sub(1) {
                    Some(last) if merged.0.monomial(last) == raw.monomial(i) => {
                        merged.0.numerators[last] += coefficient;
                    }
                    _ => merged.push(raw.monomial(i), coefficient),
                }
            }
            raw = merged.0;
        }
        raw.denominator = denominator;
        raw.normalized()
    }
}

impl Polynomial {
    /// The sum of these terms, each a list of exponents and an integer; see [`Terms`].
    pub fn from_terms<E: AsRef<[u32]>>(
        ring: &Ring,
        terms: impl IntoIterator<Item = (E, BigInt)>,
    ) -> Self {
        let mut gathered = Terms::new(ring);
        terms.into_iter().for_each(|(exponents, c)| gathered.push(exponents.as_ref(), c));
        gathered.sum()
    }

    /// Reduces the coefficients of sorted, distinct terms and drops the zeros.
    fn normalized(mut self) -> Self {
        if let Some(field) = self.ring.field() {
            self.numerators.iter_mut().for_each(|c| *c = field.reduce_integer(c).into());
        }
        if self.numerators.iter().any(Zero::is_zero) {
            let n = self.ring.variable_count();
            let mut kept = 0;
            for i in (0..self.numerators.len()).filter(|&i| !self.numerators[i].is_zero()) {
                self.exponents.copy_within(i * n..(i + 1) * n, kept * n);
                kept += 1;
            }
            self.exponents.truncate(kept * n);
            self.numerators.retain(|c| !c.is_zero());
        }
        let common = self.common_divisor(self.denominator.clone());
        if !common.is_one() {
            self.numerators.iter_mut().for_each(|c| *c = long::quotient(c, &common));
            self.denominator = long::quotient(&self.denominator, &common);
        }
        self
    }

    fn common_divisor(&self, mut divisor: BigInt) -> BigInt {
        for c in &self.numerators {
            if divisor.is_one() {
                break;
            }
            divisor = integer_gcd(c, &divisor);
        }
        divisor
    }

    #[inline]
    fn monomial(&self, i: usize) -> &[u32] {
        let n = self.ring.variable_count();
        &self.exponents[i * n..(i + 1) * n]
    }

    /// The terms of this range.
    #[doc(hidden)]
    pub fn terms_in(
        &self,
        range: std::ops::Range<usize>,
    ) -> impl Iterator<Item = (&[u32], &BigInt)> + Clone {
        range.map(|i| (self.monomial(i), &self.numerators[i]))
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.numerators.len()
    }

    /// Each term's exponents and its numerator over the [`denominator`](Self::denominator), in
    /// decreasing lexicographic order.
    #[inline]
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&[u32], &BigInt)> + DoubleEndedIterator + Clone {
        let n = self.ring.variable_count();
        self.numerators.iter().enumerate().map(move |(i, c)| (&self.exponents[i * n..][..n], c))
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The product with the [`denominator`](Self::denominator).
    #[must_use]
    pub fn numerator(&self) -> Self {
        Self { denominator: BigInt::one(), ..self.clone() }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.is_constant() && self.numerators.first() == Some(&self.denominator)
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.exponents.iter().all(|&e| e == 0)
    }

    /// The degree in one variable; 0 for zero.
    pub fn degree(&self, variable: usize) -> u32 {
        self.terms().map(|(e, _)| e[variable]).max().unwrap_or(0)
    }

    /// The degree in each variable of the ring.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.ring.variable_count()];
        for (exponents, _) in self.terms() {
            degrees.iter_mut().zip(exponents).for_each(|(d, &e)| *d = e.max(*d));
        }
        degrees
    }

    /// The total degree; 0 for zero.
    pub fn total_degree(&self) -> u64 {
        self.terms().map(|(e, _)| e.iter().map(|&e| u64::from(e)).sum()).max().unwrap_or(0)
    }

    fn term_degrees(&self, variables: &[usize]) -> impl Iterator<Item = u64> {
        self.terms().map(move |(e, _)| variables.iter().map(|&v| u64::from(e[v])).sum())
    }

    /// The total degree in these variables; 0 for zero.
    pub fn degree_in(&self, variables: &[usize]) -> u64 {
        self.term_degrees(variables).max().unwrap_or(0)
    }

    /// Whether all terms have one degree in these variables.
    pub fn is_homogeneous_in(&self, variables: &[usize]) -> bool {
        self.term_degrees(variables).min().unwrap_or(0) == self.degree_in(variables)
    }

    /// The bits of the longest numerator.
    pub fn height(&self) -> u64 {
        self.numerators.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The constant c for which `self`/c is [`primitive`](Self::primitive); 0 for zero.
    #[must_use]
    pub fn constant_content(&self) -> Self {
        let Some(leading) = self.numerators.first() else { return self.clone() };
        let content = match self.ring.field() {
            Some(_) => leading.clone(),
            None => self.common_divisor(BigInt::zero()) * leading.signum(),
        };
        Self { denominator: self.denominator.clone(), ..self.ring.integer(content) }
    }

    /// The one constant multiple that has coprime integer coefficients and a positive first term,
    /// or over F_p is monic. Zero stays zero.
    #[must_use]
    pub fn primitive(&self) -> Self {
        let content = self.constant_content().numerators.pop().unwrap_or_else(BigInt::one);
        match self.ring.field() {
            _ if content.is_one() => self.numerator(),
            Some(field) => self.scale(&field.inv(field.reduce_integer(&content)).into()),
            None => self.with_numerators(|c| long::quotient(c, &content), BigInt::one()),
        }
    }

    fn with_numerators(&self, change: impl Fn(&BigInt) -> BigInt, denominator: BigInt) -> Self {
        let numerators = self.numerators.iter().map(change).collect();
        let (ring, exponents) = (self.ring.clone(), self.exponents.clone());
        Self { ring, exponents, numerators, denominator }.normalized()
    }

    /// The product with an integer.
    #[must_use]
    pub fn scale(&self, factor: &BigInt) -> Self {
        self.with_numerators(|c| long::product(c, factor), self.denominator.clone())
    }

    /// The quotient by an integer. It is an error if that is zero in the field.
    pub fn divide_by_integer(&self, divisor: &BigInt) -> Result<Self> {
        match self.ring.field() {
            _ if divisor.is_zero() => Err(Error::input("division by zero")),
            Some(field) => match field.reduce_integer(divisor) {
                0 => Err(Error::input(format!(
                    "the denominator {divisor} is zero modulo {}",
                    field.characteristic()
                ))),
                unit => Ok(self.scale(&field.inv(unit).into())),
            },
            None => {
                let sign = divisor.signum();
                Ok(self.with_numerators(|c| c * &sign, &self.denominator * divisor.abs()))
            }
        }
    }
}
