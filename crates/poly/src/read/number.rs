//! Exact numbers from their decimal digits.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::integer_gcd;
use num_bigint::{BigInt, BigUint};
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
        Self { numerator: numerator / &common, denominator: denominator / common }
    }

    /// The value of a number that the lexer found, such as `12`, `.5`, `2.5e-3` or `2.5*^-3`.
    pub(super) fn read(text: &str, options: &Options) -> Result<Self> {
        let (mantissa, scale) = text.split_once(['e', 'E', '*']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let scale = scale.trim_start_matches('^').replace('−', "-").parse().unwrap_or(f64::MAX);
        options.require(Limit::Exponent, f64::abs(scale), "a power of 10")?;
        let digits = integer([whole, fraction].concat().as_bytes(), options)?.into();
        let scale = scale - fraction.len() as f64;
        let power = BigInt::from(10).pow(scale.abs() as u32);
        if scale < 0.0 {
            return Ok(Self::new(digits, power));
        }
        Ok(Self { numerator: digits * power, denominator: BigInt::one() })
    }

    /// The pair (c, n) with √self = c·√n and n an integer, which is 1 when the root is rational.
    pub(super) fn square_root(&self) -> (Self, BigInt) {
        let mut radicand = &self.numerator * &self.denominator;
        let mut outside = radicand.sqrt();
        if &outside * &outside == radicand {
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

/// By halves, so that the time is that of a few products and not quadratic.
fn integer(digits: &[u8], options: &Options) -> Result<BigUint> {
    // A leaf of 32 words, below which num-bigint's own product is quadratic.
    const LEAF: usize = 32 * 19;
    let leaf = |digits| BigUint::parse_bytes(digits, 10).unwrap_or_default();
    if digits.len() <= LEAF {
        return Ok(leaf(digits));
    }
    let mut parts: Vec<BigUint> = digits.rchunks(LEAF).map(leaf).collect();
    let mut base = BigUint::from(10u32).pow(LEAF as u32);
    loop {
        let join = |pair: &[BigUint]| {
            options.checkpoint()?;
            Ok(pair.get(1).map_or_else(BigUint::zero, |high| high * &base) + &pair[0])
        };
        parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
        if parts.len() == 1 {
            return Ok(parts.swap_remove(0));
        }
        base = &base * &base;
    }
}
