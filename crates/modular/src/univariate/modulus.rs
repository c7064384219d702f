//! Repeated arithmetic modulo one polynomial.

use eliminant_control::{Options, Result};

use super::Univariate;
use crate::ntt::Multiplier;
use crate::{Field, PrimeField};

/// The ring F\[x\]/(m), prepared so that a remainder takes two products and no division.
///
/// Shared among the Eliminant crates; not part of the stable interface.
pub struct Modulus<F: Field = PrimeField> {
    polynomial: Univariate<F>,
    /// The series inverse of the reversed m, to as many terms as its degree.
    inverse: Vec<u64>,
    /// The transforms of that inverse and of m, where products go by transforms.
    transforms: Option<[Multiplier; 2]>,
}

impl<F: Field> Modulus<F> {
    /// Panics if `polynomial` is zero.
    pub fn new(polynomial: &Univariate<F>) -> Self {
        let (field, n) = (&polynomial.field, polynomial.len().saturating_sub(1));
        let inverse = polynomial.reversed_inverse(n).coefficients;
        // A remainder is known once it is known modulo xᴺ − 1 for some N ≥ n.
        let transforms = (field.degree() == 1).then(|| {
            let field = &field.prime_field();
            let cyclic = Multiplier::new(field, &polynomial.coefficients, n, n)?;
            Some([Multiplier::new(field, &inverse, n, 2 * n)?, cyclic])
        });
        Self { polynomial: polynomial.clone(), inverse, transforms: transforms.flatten() }
    }

    /// m.
    pub fn polynomial(&self) -> &Univariate<F> {
        &self.polynomial
    }

    /// The remainder of any polynomial.
    pub fn reduce(&self, f: Univariate<F>) -> Univariate<F> {
        let (field, m) = (&self.polynomial.field, &self.polynomial.coefficients);
        let (n, mut rest) = (m.len() - 1, f.coefficients);
        while n > 0 && rest.len() > n {
            let length = (rest.len() - n).min(n);
            let start = rest.len() - n - length;
            let top: Vec<u64> = rest[start + n..].iter().rev().copied().collect();
            let transforms = self.transforms.as_ref().filter(|_| length > n / 8);
            let mut quotient = match transforms {
                Some([inverse, _]) => inverse.times(&top),
                None => field.convolve(&top, &self.inverse[..length.min(self.inverse.len())]),
            };
            quotient.truncate(length);
            quotient.reverse();
            let multiple = match transforms {
                Some([_, m]) => m.times(&quotient),
                None => field.convolve(&quotient, &m[..n]),
            };
            let (low, high) = rest[start..].split_at_mut(n);
            let wrapped = high.get(multiple.len() - n..).filter(|_| transforms.is_some());
            low.iter_mut().zip(wrapped.unwrap_or(&[])).for_each(|(c, &h)| *c = field.add(*c, h));
            low.iter_mut().zip(multiple).for_each(|(c, m)| *c = field.sub(*c, m));
            rest.truncate(start + n);
        }
        rest.truncate(n);
        self.polynomial.with(rest)
    }

    /// The remainder of a product.
    pub fn mul(&self, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
        self.reduce(a * b)
    }

    /// The remainder of a power.
    pub fn pow(
        &self,
        a: &Univariate<F>,
        exponent: u64,
        options: &Options,
    ) -> Result<Univariate<F>> {
        self.power(a, exponent, Some(options))
    }

    pub(super) fn power(
        &self,
        a: &Univariate<F>,
        exponent: u64,
        options: Option<&Options>,
    ) -> Result<Univariate<F>> {
        let (base, mut power) = (self.reduce(a.clone()), self.reduce(a.with(vec![1])));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            options.map_or(Ok(()), Options::checkpoint)?;
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, &base);
            }
        }
        Ok(power)
    }
}
