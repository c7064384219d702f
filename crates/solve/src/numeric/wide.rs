//! Complex floats of 53 bits whose exponent cannot overflow.

use std::ops::{Add, Mul, Neg, Sub};

use super::{exponent_of, log2, power_of_two};

/// (re + i·im)·2^exponent. The exponent is a multiple of [`STEP`] and moves only when the mantissa
/// leaves its range, so that numbers of ordinary size cost little more than plain floats.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    pub(super) re: f64,
    pub(super) im: f64,
    pub(super) exponent: i64,
}

const STEP: i64 = 256;
const RANGE: std::ops::Range<f64> = 1e-60..1e60;

impl Wide {
    pub(crate) const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: 0 };
    pub(crate) const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    /// (re + i·im)·2^exponent, for floats far from overflow.
    pub(crate) fn new(re: f64, im: f64, exponent: i64) -> Self {
        let rest = (exponent + STEP / 2).rem_euclid(STEP) - STEP / 2;
        Self::settled(re * power_of_two(rest), im * power_of_two(rest), exponent - rest)
    }

    /// Roughly the number of modulus 2^`log` at this fraction of a turn.
    pub(crate) fn polar(log: f64, turns: f64) -> Self {
        let (whole, turns) = (log.floor(), turns - turns.round());
        let rest = (log - whole) * std::f64::consts::LN_2;
        let z = Self::new(rest, turns * std::f64::consts::TAU, 0);
        let term = |sum: Self, k: u32| Self::ONE + sum * z * Self::new(1.0 / f64::from(k), 0.0, 0);
        (1..30).rev().fold(Self::ONE, term) * Self::new(1.0, 0.0, whole as i64)
    }

    #[inline(always)]
    fn settled(re: f64, im: f64, exponent: i64) -> Self {
        let raw = Self { re, im, exponent };
        if RANGE.contains(&(re.abs() + im.abs())) { raw } else { raw.rescaled() }
    }

    #[cold]
    fn rescaled(self) -> Self {
        let size = self.re.abs() + self.im.abs();
        if !size.is_normal() {
            return Self::ZERO;
        }
        let shift = ((exponent_of(size) + STEP / 2).div_euclid(STEP) * STEP).clamp(-768, 768);
        let scale = power_of_two(-shift);
        Self::settled(self.re * scale, self.im * scale, self.exponent + shift)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// log₂ of the modulus.
    pub(crate) fn log(self) -> f64 {
        log2(self.re * self.re + self.im * self.im) / 2.0 + self.exponent as f64
    }

    /// A quick l with 2ˡ ≤ modulus < 2^(l + 1.5).
    #[inline]
    pub(crate) fn rough_log(self) -> f64 {
        match self.re.abs().max(self.im.abs()) {
            0.0 => f64::NEG_INFINITY,
            size => (exponent_of(size) + self.exponent) as f64,
        }
    }

    /// |re| + |im|, which is within √2 of the modulus.
    #[inline(always)]
    pub(crate) fn size(self) -> Self {
        Self { re: self.re.abs() + self.im.abs(), im: 0.0, ..self }
    }

    /// The inverse, and zero for zero.
    #[inline(always)]
    pub(crate) fn inv(self) -> Self {
        let scale = 1.0 / (self.re * self.re + self.im * self.im);
        Self::settled(self.re * scale, -self.im * scale, -self.exponent)
    }

    fn add_unaligned(self, other: Self) -> Self {
        let (high, low) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let gap = high.exponent - low.exponent;
        match () {
            () if high.is_zero() => low,
            () if gap > 2 * STEP => high,
            () => {
                let scale = power_of_two(-gap);
                Self::settled(high.re + low.re * scale, high.im + low.im * scale, high.exponent)
            }
        }
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        if self.exponent != other.exponent {
            return self.add_unaligned(other);
        }
        Self::settled(self.re + other.re, self.im + other.im, self.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let re = self.re * other.re - self.im * other.im;
        let im = self.re * other.im + self.im * other.re;
        Self::settled(re, im, self.exponent + other.exponent)
    }
}
