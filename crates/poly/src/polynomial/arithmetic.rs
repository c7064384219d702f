//! Sums and powers.

use std::cmp::Ordering;

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::integer_gcd;
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{Polynomial, Terms, product};
use crate::{Ring, monomial_count};

impl Polynomial {
    pub(super) fn merge(&self, other: &Self, subtract: bool) -> Self {
        assert!(self.ring == other.ring, "the polynomials belong to different rings");
        let common = integer_gcd(&self.denominator, &other.denominator);
        let (left, right) = (&other.denominator / &common, &self.denominator / &common);
        let right = if subtract { -right } else { right };
        let times = |c: &BigInt, k: &BigInt| if k.is_one() { c.clone() } else { c * k };
        let mut sum = Terms::new(&self.ring);
        let (mut a, mut b) = (self.terms().peekable(), other.terms().peekable());
        loop {
            let order = a.peek().map(|term| term.0).cmp(&b.peek().map(|term| term.0));
            match (
                a.next_if(|_| order != Ordering::Less),
                b.next_if(|_| order != Ordering::Greater),
            ) {
                (Some((e, c)), Some((_, d))) => sum.push(e, times(c, &left) + times(d, &right)),
                (Some((e, c)), None) => sum.push(e, times(c, &left)),
                (None, Some((e, d))) => sum.push(e, times(d, &right)),
                (None, None) => break,
            }
        }
        Self { denominator: &self.denominator * left, ..sum.0 }.normalized()
    }

    /// The sum of many polynomials of `ring`, in a time nearly linear in their terms.
    pub fn sum(ring: &Ring, summands: impl IntoIterator<Item = Self>) -> Self {
        let summands: Vec<Self> = summands.into_iter().collect();
        let lcm = |m: BigInt, f: &Self| &f.denominator / integer_gcd(&m, &f.denominator) * m;
        let denominator = summands.iter().fold(BigInt::one(), lcm);
        let mut sum = Terms::new(ring);
        for f in summands {
            assert!(f.ring == *ring, "the polynomials belong to different rings");
            let factor = &denominator / &f.denominator;
            sum.0.exponents.extend(f.exponents);
            let scaled = |c: BigInt| if factor.is_one() { c } else { c * &factor };
            sum.0.numerators.extend(f.numerators.into_iter().map(scaled));
        }
        sum.over(denominator)
    }

    /// The product, refused when it passes a limit, and open to cancellation.
    pub fn checked_mul(&self, other: &Self, options: &Options) -> Result<Self> {
        Ring::common([self, other])?;
        product::product(self, other, Some(options))
    }

    /// A power, with 0⁰ = 1.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        self.power(exponent, None).expect("an exponent overflows")
    }

    /// A power, refused at once when its size could pass a limit, and open to cancellation.
    pub fn checked_pow(&self, exponent: u32, options: &Options) -> Result<Self> {
        let (degrees, k) = (self.degrees(), f64::from(exponent));
        let highest = f64::from(degrees.iter().copied().max().unwrap_or(0));
        options.require(Limit::Exponent, highest * k, "a power")?;
        let variables = degrees.iter().filter(|&&d| d > 0).count();
        let terms = monomial_count(self.term_count(), exponent.into())
            .min(monomial_count(variables + 1, (self.total_degree() as f64 * k) as i64))
            .min(degrees.iter().map(|&d| f64::from(d) * k + 1.0).product());
        options.require(Limit::Terms, terms, "the expansion of a power")?;
        let norm: BigInt = self.numerators.iter().map(Signed::abs).sum();
        let growth = (norm - 1u32).bits() + (&self.denominator - 1u32).bits();
        let bits = if self.ring.field().is_some() { 0.0 } else { growth as f64 * k };
        let bytes = terms * (32.0 + 4.0 * degrees.len() as f64 + bits / 8.0);
        options.require(Limit::Memory, bytes, "the expansion of a power")?;
        self.power(exponent, Some(options))
    }

    fn power(&self, exponent: u32, options: Option<&Options>) -> Result<Self> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { self.ring.one() } else { self.clone() });
        }
        let half = self.power(exponent / 2, options)?;
        let remaining = exponent - exponent / 2;
        // Count term products: squaring costs |half|², and a further factor at least |half|·|f|.
        if half.term_count() > 2 * remaining as usize * self.term_count() {
            return (0..remaining)
                .try_fold(half, |power, _| product::product(&power, self, options));
        }
        let square = product::product(&half, &half, options)?;
        if exponent % 2 == 1 { product::product(&square, self, options) } else { Ok(square) }
    }
}
