//! Vectors of fractions.

use eliminant_control::{Options, Result};
use eliminant_modular::long::{Divisor, product};
use eliminant_modular::{Field, PrimeField, Remaindering, rational_reconstruction};
use num_bigint::BigInt;
use num_traits::One;

/// Fractions over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    /// The numerators.
    pub numerators: Vec<BigInt>,
    /// The denominator, which is positive.
    pub denominator: BigInt,
}

impl Fractions {
    /// The image in a prime field, unless the denominator vanishes there.
    pub fn residues(&self, field: &PrimeField) -> Option<Vec<u64>> {
        let inverse = field.inv(field.reduce_integer(&self.denominator));
        let residue = |n| field.mul(inverse, field.reduce_integer(n));
        (inverse != 0).then(|| self.numerators.iter().map(residue).collect())
    }

    /// The fractions of least size with these residues, if they leave 2¹⁶ to spare.
    ///
    /// `images` has one vector for each prime of `crt`.
    pub fn reconstruct(
        crt: &Remaindering,
        images: &[&[u64]],
        options: &Options,
    ) -> Result<Option<Self>> {
        let (modulus, divisor) = (crt.modulus(), Divisor::new(crt.modulus().clone(), u64::MAX));
        let (mut numerators, mut denominator) = (Vec::<BigInt>::new(), BigInt::one());
        let count = images.first().map_or(0, |image| image.len());
        let is_short = |bits: u64| bits + 16 < modulus.bits();
        let scaled = |residue: &BigInt, denominator: &BigInt| {
            let numerator = divisor.div_rem(&product(residue, denominator)).1;
            if is_short(numerator.bits()) { numerator } else { numerator - modulus }
        };
        while numerators.len() < count {
            // Most entries bring no new denominator, and then one product finds the numerator. The
            // first go alone, as they fail when the primes are too few.
            let first = numerators.len();
            let batch = options.map_ranges(
                (first / 2 + 1).min(count - first),
                2048 / images.len(),
                |range| {
                    let residue =
                        |j: usize| crt.integer(images.iter().map(|image| image[first + j]));
                    Ok(range.map(|j| scaled(&residue(j), &denominator)).collect::<Vec<_>>())
                },
            )?;
            let mut more = BigInt::one();
            for numerator in batch.into_iter().flatten() {
                let mut numerator =
                    if more.is_one() { numerator } else { scaled(&numerator, &more) };
                if !is_short(numerator.bits()) {
                    options.checkpoint()?;
                    let found = rational_reconstruction(&numerator, modulus);
                    let Some((n, d)) = found.filter(|(n, d)| is_short(n.bits() + d.bits())) else {
                        return Ok(None);
                    };
                    numerators.iter_mut().for_each(|earlier| *earlier = product(earlier, &d));
                    (numerator, denominator, more) = (n, product(&denominator, &d), more * d);
                }
                numerators.push(numerator);
            }
        }
        Ok(Some(Self { numerators, denominator }))
    }
}
