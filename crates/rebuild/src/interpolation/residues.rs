//! Coefficients modulo more and more primes, until they settle as integers or fractions.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::long::{Divisor, product};
use eliminant_modular::{Field, PrimeField, Remaindering, simplest_fraction};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::SHARE;

/// The coefficients modulo several primes, and one combination of them lifted as they come.
pub(super) struct Residues {
    fields: Vec<PrimeField>,
    images: Vec<Vec<u64>>,
    multipliers: Vec<u64>,
    combination: BigInt,
    modulus: BigInt,
    /// The number of primes at which a fraction is next looked for; never, for integers.
    next_trial: usize,
}

impl Residues {
    pub(super) fn new(count: usize, integral: bool, random: &mut Random) -> Self {
        Self {
            fields: Vec::new(),
            images: Vec::new(),
            multipliers: (0..count).map(|_| 1 + (random.word() & 15)).collect(),
            combination: BigInt::zero(),
            modulus: BigInt::one(),
            next_trial: if integral { usize::MAX } else { 0 },
        }
    }

    pub(super) fn primes(&self) -> usize {
        self.fields.len()
    }

    /// The number of coefficients.
    pub(super) fn count(&self) -> usize {
        self.multipliers.len()
    }

    /// The primes to lift at once. One at a time takes quadratic time in all; a sixteenth more
    /// at a time wastes 3% on average.
    pub(super) fn batch(&self) -> usize {
        if self.primes() < 512 { 1 } else { self.primes() / 16 }
    }

    /// One step of Garner's method, for the product of the new primes.
    pub(super) fn extend(&mut self, reductions: Vec<(PrimeField, Vec<u64>)>) {
        if reductions.is_empty() {
            return;
        }
        let (fields, images): (Vec<_>, Vec<_>) = reductions.into_iter().unzip();
        let batch = Remaindering::new(&fields);
        let divisor = Divisor::new(batch.modulus().clone(), u64::MAX);
        let [combination, modulus] =
            [&self.combination, &self.modulus].map(|n| divisor.div_rem(n).1);
        let digit = batch.integer(fields.iter().zip(&images).map(|(field, image)| {
            let value = field.dot(image, &self.multipliers);
            let gap = field.sub(value, field.reduce_integer(&combination));
            field.div(gap, field.reduce_integer(&modulus))
        }));
        self.combination += product(&self.modulus, &digit);
        self.modulus = product(&self.modulus, batch.modulus());
        self.fields.extend(fields);
        self.images.extend(images);
    }

    /// The bits to spare that make a fraction credible: chance gives one in 2¹⁶ runs.
    fn margin(&self) -> u64 {
        // The word primes are 1 modulo 2³⁶, so 1/2³⁶ is that much smaller than their product.
        let structure = if self.next_trial == usize::MAX { 0 } else { 36 };
        16 + 2 * u64::from(self.primes().ilog2()) + structure
    }

    fn is_integer(&self) -> bool {
        self.combination.bits() + self.margin() <= self.modulus.bits()
    }

    /// Whether the coefficients could be found to have settled. Looking for a fraction costs some
    /// hundred products, so it waits for a share more primes.
    pub(super) fn is_due(&self) -> bool {
        self.is_integer() || self.primes() >= self.next_trial
    }

    /// The numerators and their denominator, once the combination has settled.
    pub(super) fn settled(&mut self, options: &Options) -> Result<Option<(Vec<BigInt>, BigInt)>> {
        let (margin, count) = (self.margin(), self.primes());
        let mut denominator = BigInt::one();
        if !self.is_due() {
            return Ok(None);
        } else if !self.is_integer() {
            self.next_trial = count + 1 + count / if count < 1024 { 8 } else { 4 };
            let Some((_, found)) = simplest_fraction(&self.combination, &self.modulus, margin + 8)
            else {
                return Ok(None);
            };
            denominator = found;
        }
        let remaindering = Remaindering::new(&self.fields);
        loop {
            let scales = remaindering.residues(&denominator);
            let lift = |i: usize| {
                let residues = self.fields.iter().zip(&self.images).zip(&scales);
                remaindering
                    .integer(residues.map(|((field, image), &scale)| field.mul(image[i], scale)))
            };
            let mut numerators = vec![BigInt::zero(); self.count()];
            let share = SHARE / count + 1;
            options.for_each(numerators.chunks_mut(share).enumerate(), |(k, numerators)| {
                numerators.iter_mut().zip(k * share..).for_each(|(n, i)| *n = lift(i));
                Ok(())
            })?;
            // The combination can miss a factor of the common denominator.
            let Some(long) =
                numerators.iter().find(|n| n.bits() + margin - 8 > self.modulus.bits())
            else {
                return Ok(Some((numerators, denominator)));
            };
            match simplest_fraction(long, &self.modulus, margin) {
                Some((_, missed)) if denominator.bits() < self.modulus.bits() => {
                    denominator *= missed
                }
                _ => return Ok(None),
            }
        }
    }
}
