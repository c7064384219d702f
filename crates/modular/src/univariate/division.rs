//! Division with remainder, and arithmetic modulo a polynomial.

use super::{Modulus, Univariate, completed};
use crate::Field;

/// The length of quotient and divisor from which Newton's iteration beats long division.
const NEWTON: usize = 200;

impl<F: Field> Univariate<F> {
    /// The quotient and the remainder. By zero they are 0 and `self`, so that f = qg + r still.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let mut rest = self.clone();
        (rest.reduce_by(divisor), rest)
    }

    /// Leaves the remainder in place, and returns the quotient.
    pub(super) fn reduce_by(&mut self, divisor: &Self) -> Self {
        if divisor.is_zero() || self.len() < divisor.len() {
            return self.with(vec![]);
        }
        let (field, length) = (&divisor.field, self.len() - divisor.len() + 1);
        if length.min(divisor.len()) >= NEWTON && field.degree() == 1 {
            let quotient;
            (quotient, *self) = self.div_rem_by_inverse(divisor, &divisor.reversed_inverse(length));
            return quotient;
        }
        let (mut rest, degree) = (std::mem::take(&mut self.coefficients), divisor.len() - 1);
        let inverse = field.inv(divisor.leading_coefficient());
        for k in (0..length).rev() {
            let q = field.mul(rest[k + degree], inverse);
            if q != 0 {
                field.add_multiple(&mut rest[k..k + degree], field.neg(q), &divisor.coefficients);
            }
            rest[k + degree] = q;
        }
        let quotient = self.with(rest.split_off(degree));
        *self = self.with(rest);
        quotient
    }

    pub(super) fn reversed_inverse(&self, length: usize) -> Self {
        self.reverse(self.len()).series_inverse(length).expect("the divisor is not zero")
    }

    fn div_rem_by_inverse(&self, divisor: &Self, inverse: &Self) -> (Self, Self) {
        let Some(length) = (self.len() + 1).checked_sub(divisor.len()) else {
            return (self.with(vec![]), self.clone());
        };
        let top = self.shift_down(divisor.len() - 1).reverse(length);
        let quotient = (&top * &inverse.truncate(length)).reverse(length);
        let remainder = self - &(&quotient * divisor);
        (quotient, remainder)
    }

    /// The remainder of [`div_rem`](Self::div_rem).
    #[must_use]
    pub fn rem(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The inverse modulo xⁿ, if the constant term is not zero.
    pub fn series_inverse(&self, n: usize) -> Option<Self> {
        if self.coefficient(0) == 0 {
            return None;
        }
        if n <= 1 {
            return Some(self.with(vec![self.field.inv(self.coefficient(0))]).truncate(n));
        }
        let known = n.div_ceil(2);
        let half = self.series_inverse(known)?;
        let error = (&self.truncate(n) * &half).truncate(n).shift_down(known);
        let correction = -&(&error * &half).truncate(n - known);
        let mut coefficients = half.coefficients;
        coefficients.resize(known, 0);
        coefficients.extend(correction.coefficients);
        Some(self.with(coefficients))
    }

    /// A power modulo a polynomial. Panics if that is zero.
    #[must_use]
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Self {
        completed(Modulus::new(modulus).power(self, exponent, None))
    }

    /// Whether this is irreducible: no factor shared with x^(qᵏ) − x up to half the degree (Ben-Or).
    pub(crate) fn is_irreducible(&self) -> bool {
        let x = Self::x(self.field.clone());
        let mut frobenius = x.clone();
        self.len() > 1
            && (0..(self.len() - 1) / 2).all(|_| {
                frobenius = frobenius.pow_mod(self.field.order(), self);
                self.gcd(&(&frobenius - &x)).len() == 1
            })
    }
}
