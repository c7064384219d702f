//! Rational numbers.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use eliminant_control::{Error, Result};
use eliminant_modular::integer_gcd;
use eliminant_modular::long::{decimal, product, quotient};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Polynomial;
use crate::Ring;

/// A fraction in lowest terms, with a positive denominator.
///
/// It is read from text as any constant of the input is, such as `3/4` or `1.5e-3`. The operator
/// `/` panics on a zero divisor.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    /// The quotient of two integers. It is an error if the denominator is zero.
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Result<Self> {
        match denominator.into() {
            denominator if denominator.is_zero() => Err(Error::input("division by zero")),
            denominator => Ok(Self::reduced(&numerator.into(), &denominator)),
        }
    }

    fn reduced(numerator: &BigInt, denominator: &BigInt) -> Self {
        let common = integer_gcd(numerator, denominator);
        let numerator = quotient(numerator, &common) * denominator.signum();
        Self { numerator, denominator: quotient(&denominator.abs(), &common) }
    }

    /// The numerator, which bears the sign.
    pub fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The value as a float, to within a unit in its last place; infinite if it is too large.
    pub fn to_f64(&self) -> f64 {
        let shift = 64 + self.denominator.bits() as i64 - self.numerator.bits() as i64;
        let scaled = (&self.numerator << shift.max(0)) / (&self.denominator << (-shift).max(0));
        // The scale is applied in two halves, since it may be out of range when the value is not.
        let halves =
            [shift / 2, shift - shift / 2].map(|k| 0.5f64.powi(k.clamp(-1000, 1000) as i32));
        scaled.to_f64().unwrap_or(f64::NAN) * halves[0] * halves[1]
    }
}

impl From<BigInt> for Rational {
    fn from(numerator: BigInt) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        BigInt::from(n).into()
    }
}

impl From<&Self> for Rational {
    fn from(number: &Self) -> Self {
        number.clone()
    }
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let constant = Ring::new([""; 0])?.parse(text)?;
        constant.to_rational().ok_or_else(|| Error::input("this is not a number"))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&decimal(&self.numerator))?;
        if self.denominator.is_one() {
            Ok(())
        } else {
            write!(f, "/{}", decimal(&self.denominator))
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        product(&self.numerator, &other.denominator)
            .cmp(&product(&other.numerator, &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -self.clone()
    }
}

/// An operator on a/b and c/d, from the numerator and the denominator of its result.
macro_rules! operator {
    ($name:ident::$method:ident, |$a:ident, $b:ident, $c:ident, $d:ident| $fraction:expr) => {
        impl $name for &Rational {
            type Output = Rational;
            fn $method(self, other: &Rational) -> Rational {
                let ($a, $b) = (&self.numerator, &self.denominator);
                let ($c, $d) = (&other.numerator, &other.denominator);
                let (numerator, denominator) = $fraction;
                Rational::new(numerator, denominator).expect("a divisor that is not zero")
            }
        }
        operator!($name::$method, [Rational, Rational], [Rational, &Rational], [&Rational, Rational]);
    };
    ($name:ident::$method:ident, $([$left:ty, $right:ty]),*) => {$(
        impl $name<$right> for $left {
            type Output = Rational;
            #[inline]
            fn $method(self, other: $right) -> Rational {
                <&Rational as $name>::$method(&self, &other)
            }
        }
    )*};
}

operator!(Add::add, |a, b, c, d| (product(a, d) + product(c, b), product(b, d)));
operator!(Sub::sub, |a, b, c, d| (product(a, d) - product(c, b), product(b, d)));
operator!(Mul::mul, |a, b, c, d| (product(a, c), product(b, d)));
operator!(Div::div, |a, b, c, d| (product(a, d), product(b, c)));

impl Ring {
    /// A number, as a constant. It is an error if its denominator is zero in the field.
    pub fn constant(&self, number: impl Into<Rational>) -> Result<Polynomial> {
        let Rational { numerator, denominator } = number.into();
        self.fraction(numerator, denominator)
    }
}

impl Polynomial {
    /// Each term's exponents and its coefficient, in decreasing lexicographic order. Over F_p the
    /// coefficients lie in 1..p.
    pub fn rational_terms(&self) -> impl ExactSizeIterator<Item = (&[u32], Rational)> {
        self.terms().map(|(exponents, c)| (exponents, Rational::reduced(c, &self.denominator)))
    }

    /// The value of a constant; `None` if a variable occurs.
    pub fn to_rational(&self) -> Option<Rational> {
        self.is_constant().then(|| self.rational_terms().next().map_or(0.into(), |(_, c)| c))
    }
}
