//! Vectors of fractions from their images modulo primes.

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_modular::long::{Divisor, product};
use eliminant_modular::{
    Field, PrimeField, Remaindering, random_prime, rational_reconstruction, word_primes,
};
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

/// The primes in a row at which `image` may fail. An input can be built to spoil the first few.
const UNLUCKY_PRIMES: usize = 10_000;

/// The vectors of these `lengths` whose images, end to end, `image` gives. It gives `None` at an
/// unlucky prime. Each vector is accepted when it matches the image at a random prime.
pub fn lift(
    lengths: &[usize],
    image: impl Fn(&PrimeField) -> Result<Option<Vec<u64>>> + Sync,
    options: &Options,
) -> Result<Vec<Fractions>> {
    let unlucky = || Error::internal("no prime gives an image of the answer");
    let mut random = options.random("the prime that checks a reconstruction");
    let mut attempts = (0..8).map(|_| random_prime(&mut random, options));
    let (witness, expected) = loop {
        let field = attempts.next().ok_or_else(unlucky)?;
        if let Some(values) = image(&field)? {
            break (field, values);
        }
    };
    let (mut primes, mut failures, width) = (word_primes(options), 0, options.threads().min(16));
    let (mut fields, mut images) = (Vec::new(), Vec::<Vec<u64>>::new());
    let (mut lifted, mut start) = (Vec::with_capacity(lengths.len()), 0);
    while lifted.len() < lengths.len() {
        let batch: Vec<_> =
            primes.by_ref().take((fields.len() / 4 + 1).next_multiple_of(width)).collect();
        let bytes = 16.0 * (fields.len() + batch.len()) as f64 * expected.len() as f64;
        options.require(Limit::Memory, bytes, "the coefficients of the answer")?;
        for (field, values) in batch.iter().zip(options.map(batch.len(), |k| image(&batch[k]))?) {
            failures = if values.is_some() { 0 } else { failures + 1 };
            fields.extend(values.is_some().then_some(*field));
            images.extend(values);
        }
        if batch.is_empty() || failures > UNLUCKY_PRIMES {
            return Err(unlucky());
        } else if fields.is_empty() {
            continue;
        }
        options.progress("primes", fields.len() as u64, None)?;
        let crt = Remaindering::new(&fields);
        for &length in &lengths[lifted.len()..] {
            let range = start..start + length;
            let parts: Vec<_> = images.iter().map(|image| &image[range.clone()]).collect();
            let Some(vector) = Fractions::reconstruct(&crt, &parts, options)? else { break };
            if vector.residues(&witness).is_none_or(|values| values != expected[range]) {
                break;
            }
            lifted.push(vector);
            start += length;
        }
    }
    Ok(lifted)
}
