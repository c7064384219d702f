//! Decimal numbers, as the answers are written.

use std::cmp::Ordering;
use std::fmt;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_modular::long::{decimal, power, product, quotient};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Dyadic;
use super::dyadic::shifted;

/// A real number rounded to a stated count of significant digits.
///
/// It prints without trailing zeros, as `-0.25`, `1200` or `4.9e-44`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Not a multiple of ten, unless zero.
    significand: BigInt,
    exponent: i64,
}

/// Digits computed past those asked for. Rounding to them first makes a tie such as 0.125 round
/// the same way from either side.
const GUARD: usize = 6;

/// The right bits from which [`Decimal::round`] gives this many right digits.
pub(crate) fn bits_for(digits: usize, options: &Options) -> Result<f64> {
    if digits == 0 {
        return Err(Error::input("the number of digits must be at least 1"));
    }
    options.require(Limit::Exponent, digits as f64, "the power of ten for so many digits")?;
    Ok((digits + GUARD) as f64 * std::f64::consts::LOG2_10 + 12.0)
}

fn power_of_ten(k: i64) -> BigInt {
    power(&10.into(), k.max(0) as u64)
}

impl Decimal {
    /// The real part of `x` to this many digits, ties away from zero.
    pub(crate) fn round(x: &Dyadic, digits: usize) -> Self {
        if x.re.is_zero() {
            return Self::default();
        }
        let top = (x.real_part().log() * std::f64::consts::LOG10_2).floor() as i64;
        let unit = top - (digits + GUARD) as i64;
        let numerator = shifted(product(&x.re.abs(), &power_of_ten(-unit)), x.exponent + 1);
        let guarded: BigInt = (quotient(&numerator, &power_of_ten(unit)) + 1) >> 1;
        let extra = (decimal(&guarded).len() - digits) as i64;
        let rounded = (guarded + power_of_ten(extra) / 2u32) / power_of_ten(extra);
        let zeros =
            decimal(&rounded).bytes().rev().take_while(|&digit| digit == b'0').count() as i64;
        let significand = quotient(&rounded, &power_of_ten(zeros)) * x.re.signum();
        Self { significand, exponent: unit + extra + zeros }
    }

    /// The integer s for which the number is s·10^[`exponent`](Self::exponent).
    pub fn significand(&self) -> &BigInt {
        &self.significand
    }

    /// The power of ten of the last digit that is not zero; 0 for zero.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.significand.is_zero()
    }

    /// The nearest float; zero or infinite past the range of floats.
    pub fn to_f64(&self) -> f64 {
        format!("{}e{}", self.significand, self.exponent).parse().unwrap_or(f64::NAN)
    }

    pub(crate) fn negated(&self) -> Self {
        Self { significand: -&self.significand, exponent: self.exponent }
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let gap = self.exponent - other.exponent;
        let aligned = |x: &Self, gap| &x.significand * power_of_ten(gap);
        let signs = self.significand.sign().cmp(&other.significand.sign());
        signs.then_with(|| aligned(self, gap).cmp(&aligned(other, -gap)))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = decimal(&self.significand.abs());
        let point = digits.len() as i64 + self.exponent;
        let zeros = |count: i64| "0".repeat(count as usize);
        let text = if point < -4 || (self.exponent > 0 && point > 15) {
            let (first, rest) = digits.split_at(1);
            format!("{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
        } else if self.exponent >= 0 {
            digits + &zeros(self.exponent)
        } else if point > 0 {
            format!("{}.{}", &digits[..point as usize], &digits[point as usize..])
        } else {
            format!("0.{}{digits}", zeros(-point))
        };
        f.pad_integral(!self.significand.is_negative(), "", &text)
    }
}
