//! Vectors of fractions from their images modulo primes.

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_modular::{
    Field, PrimeField, Remaindering, random_prime, rational_reconstruction, word_primes,
};
use num_bigint::BigInt;
use num_integer::Integer;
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
    fn reconstruct(crt: &Remaindering, residues: impl Iterator<Item = BigInt>) -> Option<Self> {
        let modulus = crt.modulus();
        let (mut numerators, mut denominator) = (Vec::<BigInt>::new(), BigInt::one());
        for residue in residues {
            // Most entries bring no new denominator, and then one product finds the numerator.
            let mut numerator = (residue * &denominator).mod_floor(modulus);
            if numerator.bits() + 16 >= modulus.bits() {
                numerator -= modulus;
            }
            if numerator.bits() + 16 >= modulus.bits() {
                let (n, d) = rational_reconstruction(&numerator, modulus)?;
                if n.bits() + d.bits() + 16 >= modulus.bits() {
                    return None;
                }
                numerators.iter_mut().for_each(|earlier| *earlier *= &d);
                (numerator, denominator) = (n, denominator * d);
            }
            numerators.push(numerator);
        }
        Some(Self { numerators, denominator })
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
    let (mut primes, mut failures) = (word_primes(options), 0);
    let (mut fields, mut images) = (Vec::new(), Vec::new());
    let (mut lifted, mut start) = (Vec::with_capacity(lengths.len()), 0);
    while lifted.len() < lengths.len() {
        let batch: Vec<_> = primes.by_ref().take(fields.len() / 4 + 1).collect();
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
            let running = range.clone().take_while(|_| options.checkpoint().is_ok());
            let residues = running.map(|j| crt.integer(images.iter().map(|image| image[j])));
            let Some(vector) = Fractions::reconstruct(&crt, residues) else { break };
            if vector.residues(&witness).is_none_or(|values| values != expected[range]) {
                break;
            }
            lifted.push(vector);
            start += length;
        }
    }
    Ok(lifted)
}
