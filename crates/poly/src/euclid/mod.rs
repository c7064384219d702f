//! Euclid's algorithm without fractions, in one variable of many (Méray).

mod chain;
mod pseudo;

use eliminant_control::{Error, Options, Result};

pub use chain::{Combination, SubresultantChain};
pub use pseudo::PseudoDivision;

use crate::{Polynomial, Ring};

impl Polynomial {
    /// The greatest k for which `factor`ᵏ divides this polynomial, with the quotient (Méray 19).
    ///
    /// It is an error if this polynomial is zero or `factor` is constant. Méray counts derivatives;
    /// dividing also serves in characteristic p, and for a factor that is not prime.
    pub fn multiplicity(&self, factor: &Self, options: &Options) -> Result<(u32, Self)> {
        Ring::common([self, factor])?;
        if factor.is_constant() {
            return Err(Error::input("a constant has no greatest power in a polynomial"));
        }
        if self.is_zero() {
            return Err(Error::hypothesis("every power of the factor divides zero"));
        }
        let (mut rest, mut count) = (self.clone(), 0);
        while let Some(quotient) = rest.checked_divide_exact(factor, options)? {
            (rest, count) = (quotient, count + 1);
        }
        Ok((count, rest))
    }
}

/// The coefficient of the highest power of a variable.
fn leading_coefficient(f: &Polynomial, variable: usize) -> Polynomial {
    let degree = f.degree(variable);
    f.map_monomials(f.ring(), |old, new| {
        new.copy_from_slice(old);
        std::mem::take(&mut new[variable]) == degree
    })
}

/// A quotient that a theorem makes exact.
fn exact(f: &Polynomial, divisor: &Polynomial, options: &Options) -> Result<Polynomial> {
    f.checked_divide_exact(divisor, options)?
        .ok_or_else(|| Error::internal("a division in a subresultant chain left a remainder"))
}
