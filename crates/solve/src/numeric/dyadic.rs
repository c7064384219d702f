//! Exact complex numbers whose denominator is a power of two.

use std::ops::{Add, Mul, Neg, Sub};

use eliminant_modular::long::{product, quotient};
use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, Zero};

use super::{Wide, exponent_of, power_of_two};

/// (re + i·im)·2^exponent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub(crate) re: BigInt,
    pub(crate) im: BigInt,
    pub(crate) exponent: i64,
}

/// ⌊n·2^shift⌋.
pub(super) fn shifted(n: BigInt, shift: i64) -> BigInt {
    if shift >= 0 { n << shift as u64 } else { n >> shift.unsigned_abs() }
}

/// n/2^unit from its two leading words, for a unit at most 64 bits under the top of n.
fn leading(n: &BigInt, unit: i64) -> f64 {
    let words = n.iter_u64_digits().enumerate().rev().take(2);
    let scaled = |(k, word): (usize, u64)| match 64 * k as i64 - unit {
        ..-500 => 0.0,
        shift => word as f64 * power_of_two(shift),
    };
    let size: f64 = words.map(scaled).sum();
    if n.is_negative() { -size } else { size }
}

impl Dyadic {
    /// The real number n·2^exponent.
    pub(crate) fn real(n: impl Into<BigInt>, exponent: i64) -> Self {
        Self { re: n.into(), im: BigInt::zero(), exponent }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(crate) fn real_part(&self) -> Self {
        Self::real(self.re.clone(), self.exponent)
    }

    pub(crate) fn imaginary_part(&self) -> Self {
        Self::real(self.im.clone(), self.exponent)
    }

    /// The nearest float, within 2⁻⁵¹ of the modulus.
    pub(crate) fn wide(&self) -> Wide {
        let unit = self.re.bits().max(self.im.bits()) as i64;
        Wide::new(leading(&self.re, unit), leading(&self.im, unit), self.exponent + unit)
    }

    /// The real part as a float; zero or infinite past the range of floats.
    pub(crate) fn to_f64(&self) -> f64 {
        let unit = self.re.bits() as i64;
        let half = |k: i64| power_of_two(k.clamp(-1000, 1000));
        let exponent = self.exponent + unit;
        leading(&self.re, unit) * half(exponent / 2) * half(exponent - exponent / 2)
    }

    /// log₂ of the modulus.
    pub(crate) fn log(&self) -> f64 {
        self.wide().log()
    }

    /// The product with 2ᵏ.
    pub(crate) fn times_power(mut self, k: i64) -> Self {
        self.exponent += k;
        self
    }

    /// Both parts rounded down to a multiple of 2^unit, with no trailing zeros.
    pub(crate) fn rounded(self, unit: i64) -> Self {
        let exponent = unit.max(self.exponent);
        let [re, im] = [self.re, self.im].map(|part| shifted(part, self.exponent - exponent));
        let zeros = [&re, &im].into_iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
        Self { re: re >> zeros, im: im >> zeros, exponent: exponent + zeros as i64 }
    }

    /// The same number with no trailing zeros.
    pub(crate) fn trimmed(self) -> Self {
        self.rounded(i64::MIN)
    }

    /// The quotient, each part within 2^unit. The divisor must not be zero.
    pub(crate) fn div(&self, divisor: &Self, unit: i64) -> Self {
        let conjugate = Self { im: -&divisor.im, ..divisor.clone() };
        let (top, bottom) = if divisor.im.is_zero() {
            (self.clone(), divisor.clone())
        } else {
            (self * &conjugate, divisor * &conjugate)
        };
        let shift = top.exponent - bottom.exponent - unit;
        let bottom = shifted(bottom.re, (-shift).max(0));
        let [re, im] = [top.re, top.im].map(|part| quotient(&shifted(part, shift.max(0)), &bottom));
        Self { re, im, exponent: unit }
    }

    /// The real part as a fraction in lowest terms.
    pub(crate) fn fraction(&self) -> (BigInt, BigInt) {
        let Self { re, exponent, .. } = self.real_part().trimmed();
        let exponent = if re.is_zero() { 0 } else { exponent };
        (shifted(re, exponent.max(0)), shifted(1.into(), (-exponent).max(0)))
    }
}

impl From<Wide> for Dyadic {
    fn from(z: Wide) -> Self {
        if z.is_zero() {
            return Self::default();
        }
        let unit = exponent_of(z.re.abs().max(z.im.abs())) - 56;
        let part = |x: f64| BigInt::from_f64(x * power_of_two(-unit)).unwrap_or_default();
        Self { re: part(z.re), im: part(z.im), exponent: z.exponent + unit }
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: Self) -> Dyadic {
        let (high, low) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        if low.is_zero() {
            return high.clone();
        }
        let gap = (high.exponent - low.exponent) as u64;
        let (re, im) = ((&high.re << gap) + &low.re, (&high.im << gap) + &low.im);
        Dyadic { re, im, exponent: low.exponent }
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic { re: -&self.re, im: -&self.im, exponent: self.exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: Self) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: Self) -> Dyadic {
        let re = product(&self.re, &other.re) - product(&self.im, &other.im);
        let im = product(&self.re, &other.im) + product(&self.im, &other.re);
        Dyadic { re, im, exponent: self.exponent + other.exponent }
    }
}
