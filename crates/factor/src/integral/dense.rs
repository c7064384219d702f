//! Dense polynomials modulo a large integer, the constant term first.

use std::sync::OnceLock;

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, PrimeField, Remaindering, word_primes};
use eliminant_poly::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The length from which a product goes through word primes. Reducing and rebuilding one
/// coefficient takes as many word products as some forty products of coefficients.
const THROUGH_PRIMES: usize = 40;
/// The length from which division goes by Newton's iteration, which takes about five products.
const NEWTON: usize = 5 * THROUGH_PRIMES;

/// Arithmetic on polynomials whose coefficients lie in 0..`value`.
pub(super) struct Modulus<'a> {
    pub(super) value: BigInt,
    primes: OnceLock<(Vec<PrimeField>, Remaindering)>,
    pub(super) options: &'a Options,
}

impl<'a> Modulus<'a> {
    pub(super) fn new(value: BigInt, options: &'a Options) -> Self {
        Self { value, primes: OnceLock::new(), options }
    }

    /// Whether so many products of residues take about a millisecond, and so are worth sharing.
    pub(super) fn is_heavy(&self, products: usize) -> bool {
        (products as u64).saturating_mul((self.value.bits() / 64 + 8).pow(2)) >= 1 << 20
    }

    /// The results of tasks that come to so many `products` in all.
    pub(super) fn map<T: Send>(
        &self,
        count: usize,
        products: usize,
        task: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        if self.is_heavy(products) {
            self.options.map(count, task)
        } else {
            (0..count).map(task).collect()
        }
    }

    pub(super) fn reduce(&self, f: &[BigInt]) -> Vec<BigInt> {
        f.iter().map(|c| c.mod_floor(&self.value)).collect()
    }

    /// The product over the integers of two reduced polynomials.
    pub(super) fn product(&self, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
        let length = (a.len() + b.len()).saturating_sub(1);
        if a.len().min(b.len()) < THROUGH_PRIMES {
            return self.map(length, a.len() * b.len(), |k| {
                let first = (k + 1).saturating_sub(b.len());
                Ok(a.iter().zip(0..=k).skip(first).map(|(a, i)| a * &b[k - i]).sum())
            });
        }
        let (fields, remaindering) = self.primes.get_or_init(|| {
            let count = (2 * self.value.bits() as usize + 33).div_ceil(49);
            let fields: Vec<_> = word_primes(self.options).take(count).collect();
            let remaindering = Remaindering::new(&fields);
            (fields, remaindering)
        });
        let images = self.options.map(fields.len(), |k| {
            let image = |f: &[BigInt]| f.iter().map(|c| fields[k].reduce_integer(c)).collect();
            let [a, b]: [Vec<u64>; 2] = [image(a), image(b)];
            Ok(fields[k].convolve(&a, &b))
        })?;
        let chunks = self.options.map(length.div_ceil(32), |k| {
            let integer = |i| remaindering.integer(images.iter().map(|image| image[i]));
            Ok((32 * k..length.min(32 * k + 32)).map(integer).collect::<Vec<_>>())
        })?;
        Ok(chunks.into_iter().flatten().collect())
    }

    /// The first `length` coefficients of a product, reduced.
    fn low_product(&self, a: &[BigInt], b: &[BigInt], length: usize) -> Result<Vec<BigInt>> {
        let mut product = self.product(&a[..length.min(a.len())], &b[..length.min(b.len())])?;
        product.resize(length, BigInt::zero());
        Ok(self.reduce(&product))
    }

    pub(super) fn mul(&self, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
        Ok(self.reduce(&self.product(a, b)?))
    }

    /// The remainder of any polynomial by a reduced monic one.
    pub(super) fn rem(&self, mut f: Vec<BigInt>, divisor: &[BigInt]) -> Result<Vec<BigInt>> {
        let degree = divisor.len() - 1;
        let length = f.len().saturating_sub(degree);
        if length.min(degree) >= NEWTON {
            let reversed = |f: &[BigInt]| f.iter().rev().cloned().collect::<Vec<_>>();
            let inverse = self.series_inverse(&reversed(divisor), length)?;
            let top = reversed(&self.reduce(&f.split_off(degree)));
            let quotient = reversed(&self.low_product(&top, &inverse, length)?);
            let multiple = self.low_product(&quotient, divisor, degree)?;
            f.iter_mut().zip(multiple).for_each(|(c, m)| *c -= m);
        }
        while f.len() > degree {
            self.options.checkpoint()?;
            let q = f.pop().unwrap_or_default().mod_floor(&self.value);
            let start = f.len() - degree;
            f[start..].iter_mut().zip(divisor).for_each(|(c, d)| *c -= &q * d);
        }
        Ok(self.reduce(&f))
    }

    /// The inverse modulo x^`length` of a series that starts with 1.
    fn series_inverse(&self, f: &[BigInt], length: usize) -> Result<Vec<BigInt>> {
        if length == 1 {
            return Ok(vec![BigInt::one()]);
        }
        let mut inverse = self.series_inverse(f, length.div_ceil(2))?;
        let error = self.low_product(f, &inverse, length)?.split_off(inverse.len());
        let correction = self.low_product(&error, &inverse, error.len())?;
        inverse.extend(correction.into_iter().map(|c| (-c).mod_floor(&self.value)));
        Ok(inverse)
    }

    /// The inverse of an integer that is prime to p, when the modulus is a power of p.
    pub(super) fn inverse(&self, a: &BigInt, field: &PrimeField) -> BigInt {
        let mut inverse = BigInt::from(field.inv(field.reduce_integer(a)));
        let mut known = BigInt::from(field.order());
        while known < self.value {
            known = (&known * &known).min(self.value.clone());
            inverse = (&inverse * (2u32 - a % &known * &inverse % &known)).mod_floor(&known);
        }
        inverse
    }

    /// The integer of least size in a residue class.
    pub(super) fn balanced(&self, a: &BigInt) -> BigInt {
        let residue = a.mod_floor(&self.value);
        if &residue << 1u32 > self.value { residue - &self.value } else { residue }
    }
}
