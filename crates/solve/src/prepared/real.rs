//! The arithmetic in which a template is filled: floats, or pairs of floats.

use std::ops::{Add, Mul, Neg, Sub};

use eliminant_poly::BigInt;

use crate::numeric::Dyadic;

/// Approximate real numbers.
pub(super) trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;
    fn from_double(x: Double) -> Self;
    fn rounded(self) -> f64;
    fn inverse(self) -> Self;
}

impl Real for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    fn from_double(x: Double) -> Self {
        x.0
    }

    fn rounded(self) -> f64 {
        self
    }

    fn inverse(self) -> Self {
        1.0 / self
    }
}

/// A float and its rounding error: about 104 bits (Dekker).
#[derive(Clone, Copy, Debug)]
pub(super) struct Double(pub(super) f64, f64);

impl Double {
    /// The nearest to numerator/denominator; zero or infinite past the range of floats.
    pub(super) fn ratio(numerator: &BigInt, denominator: &BigInt) -> Self {
        let unit = numerator.bits() as i64 - denominator.bits() as i64 - 110;
        let exact =
            Dyadic::real(numerator.clone(), 0).div(&Dyadic::real(denominator.clone(), 0), unit);
        let head = exact.clone().rounded(unit + 59);
        Self::normalised(head.to_f64(), (&exact - &head).to_f64())
    }

    /// The square root of a positive number, by one step of Newton's method.
    pub(super) fn sqrt(self) -> Self {
        let root = Self::from(self.0.sqrt());
        Self::normalised(root.0, (self - root * root).0 / (2.0 * root.0))
    }

    #[inline(always)]
    fn normalised(large: f64, small: f64) -> Self {
        let sum = large + small;
        Self(sum, small - (sum - large))
    }
}

impl From<f64> for Double {
    fn from(x: f64) -> Self {
        Self(x, 0.0)
    }
}

impl Real for Double {
    const ZERO: Self = Self(0.0, 0.0);
    const ONE: Self = Self(1.0, 0.0);

    fn from_double(x: Double) -> Self {
        x
    }

    fn rounded(self) -> f64 {
        self.0
    }

    fn inverse(self) -> Self {
        let guess = 1.0 / self.0;
        Self::normalised(guess, (Self::ONE - self * guess.into()).0 * guess)
    }
}

impl Add for Double {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        let part = sum - self.0;
        Self::normalised(sum, (self.0 - (sum - part)) + (other.0 - part) + (self.1 + other.1))
    }
}

impl Neg for Double {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Sub for Double {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// Two floats of 26 bits whose sum is x (Veltkamp).
#[inline(always)]
fn split(x: f64) -> (f64, f64) {
    let scaled = x * 134_217_729.0;
    let high = scaled - (scaled - x);
    (high, x - high)
}

impl Mul for Double {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (product, (a, b), (c, d)) = (self.0 * other.0, split(self.0), split(other.0));
        let error = ((a * c - product) + a * d + b * c) + b * d;
        Self(product, error + (self.0 * other.1 + self.1 * other.0))
    }
}
