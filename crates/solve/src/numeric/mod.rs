//! Approximate numbers with proved errors.
//!
//! Sizes and errors are carried as base-2 logarithms in `f64`, with −∞ for zero. Each bound leaves
//! a margin far above the rounding of those logarithms.

mod decimal;
mod dense;
mod dyadic;
mod horner;
mod wide;

pub use decimal::Decimal;
pub(crate) use decimal::bits_for;
pub(crate) use dense::Dense;
pub(crate) use dyadic::Dyadic;
pub(crate) use wide::Wide;

/// 2ᵏ, for k from −1022 to 1023.
pub(crate) fn power_of_two(k: i64) -> f64 {
    f64::from_bits(((1023 + k) as u64) << 52)
}

/// The exponent of a normal float: ⌊log₂|x|⌋.
pub(crate) fn exponent_of(x: f64) -> i64 {
    (x.to_bits() >> 52 & 0x7ff) as i64 - 1023
}

/// log₂|x| within 2⁻⁴⁰. The system's logarithm varies with the processor, and no output may.
pub(crate) fn log2(x: f64) -> f64 {
    if !x.is_normal() {
        return f64::NEG_INFINITY;
    }
    let exponent = exponent_of(x);
    let mantissa = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52);
    let root = std::f64::consts::SQRT_2;
    let s = (mantissa - root) / (mantissa + root);
    let series = (0..8).rev().fold(0.0, |sum, k| sum * s * s + 1.0 / f64::from(2 * k + 1));
    exponent as f64 + 0.5 + 2.0 * s * series * std::f64::consts::LOG2_E
}

/// A bound on log₂(2ᵃ + 2ᵇ), tight when one term is much the larger.
pub(crate) fn log_sum(a: f64, b: f64) -> f64 {
    let (large, small) = (a.max(b), a.min(b));
    if small == f64::NEG_INFINITY {
        return large;
    }
    large + (1.5 * power_of_two((small - large).ceil().max(-60.0) as i64)).min(1.0)
}

/// The complex numbers within 2^`radius` of a centre.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) centre: Dyadic,
    pub(crate) radius: f64,
}

impl Ball {
    /// The bits of the centre that are right, relative to its modulus.
    pub(crate) fn accuracy(&self) -> f64 {
        if self.centre.is_zero() { f64::NEG_INFINITY } else { self.centre.log() - self.radius }
    }

    /// Whether zero is proved to lie outside.
    pub(crate) fn excludes_zero(&self) -> bool {
        self.accuracy() > 2.0
    }

    /// A ball that holds every quotient. The divisor must exclude zero.
    pub(crate) fn div(&self, divisor: &Self) -> Self {
        let size = log_sum(self.centre.log(), self.radius);
        if size == f64::NEG_INFINITY {
            return self.clone();
        }
        // |a/b − α/β| ≤ (|a − α| + |α|·|b − β|/|β|)/|b|, and |b| > 3|β|/4.
        let error = log_sum(self.radius, size - divisor.accuracy()) - divisor.centre.log() + 1.0;
        let centre = self.centre.div(&divisor.centre, error.floor() as i64 - 2);
        Self { centre, radius: error + 1.0 }
    }
}
