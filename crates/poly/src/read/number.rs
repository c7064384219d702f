//! Exact numbers from their decimal digits.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{integer_gcd, long};
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// A fraction in lowest terms with a positive denominator.
#[derive(Clone, Debug)]
pub(super) struct Rational {
    pub(super) numerator: BigInt,
    pub(super) denominator: BigInt,
}

impl Rational {
    fn new(numerator: BigInt, denominator: BigInt) -> Self {
        let common = integer_gcd(&numerator, &denominator);
        let [numerator, denominator] =
            [numerator, denominator].map(|n| long::quotient(&n, &common));
        Self { numerator, denominator }
    }

    /// The value of a number that the lexer found, such as `12`, `.5`, `2.5e-3` or `2.5*^-3`.
    pub(super) fn read(text: &str, options: &Options) -> Result<Self> {
        if let Some(n) = text.strip_prefix("0x").and_then(|n| BigInt::parse_bytes(n.as_bytes(), 16))
        {
            return Ok(Self { numerator: n, denominator: BigInt::one() });
        }
        let (mantissa, scale) = text.split_once(['e', 'E', '*']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.trim_end().split_once('.').unwrap_or((mantissa, ""));
        let scale = scale.trim_start_matches('^').replace('−', "-").parse().unwrap_or(f64::MAX);
        options.require(Limit::Exponent, f64::abs(scale), "a power of 10")?;
        let digits = long::from_decimal([whole, fraction].concat().as_bytes(), options)?;
        let scale = scale - fraction.len() as f64;
        let power = long::power(&10.into(), scale.abs() as u64);
        if scale < 0.0 {
            return Ok(Self::new(digits, power));
        }
        Ok(Self { numerator: long::product(&digits, &power), denominator: BigInt::one() })
    }

    /// The pair (c, n) with √self = c·√n and n an integer, which is 1 when the root is rational.
    pub(super) fn square_root(&self) -> (Self, BigInt) {
        let mut radicand = long::product(&self.numerator, &self.denominator);
        let mut outside = long::square_root(&radicand);
        if long::product(&outside, &outside) == radicand {
            radicand = BigInt::one();
        } else {
            // Small squares come out, so that √8 and √2 share a variable.
            outside = BigInt::one();
            for d in 2u32..1000 {
                while radicand.bits() < 4096 && (&radicand % (d * d)).is_zero() {
                    radicand /= d * d;
                    outside *= d;
                }
            }
        }
        (Self::new(outside, self.denominator.clone()), radicand)
    }
}
