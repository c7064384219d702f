//! Quotients of polynomials.

use std::fmt;

use eliminant_control::{Error, Result};

use crate::{Polynomial, Ring};

/// A quotient of polynomials whose denominator is [`primitive`](Polynomial::primitive).
///
/// Common factors are not cancelled, since they say where the quotient is undefined.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl RationalFunction {
    /// The quotient of two polynomials of one ring. It is an error if the denominator is zero.
    pub fn new(numerator: Polynomial, denominator: Polynomial) -> Result<Self> {
        Ring::common([&numerator, &denominator])?;
        let numerator = numerator.divide_exact(&denominator.constant_content());
        let numerator = numerator.ok_or_else(|| Error::input("division by zero"))?;
        Ok(Self { numerator, denominator: denominator.primitive() })
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The denominator; 1 for a polynomial.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> Self {
        Self { denominator: numerator.ring().one(), numerator }
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            return self.numerator.fmt(f);
        }
        write!(f, "({})/({})", self.numerator, self.denominator)
    }
}
