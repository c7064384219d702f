//! Images modulo more and more primes, in any order, until they settle as integers or fractions.

use std::ops::Range;

use eliminant_control::{Options, Random, Result};
use eliminant_modular::long::{Divisor, modulo, product, quotient};
use eliminant_modular::{Field, PrimeField, Remaindering, integer_gcd, simplest_fraction};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::fractions::Fractions;
use super::lattice::{FRACTIONS, Lattice};

/// The word primes are 1 modulo 2³⁶, so the residue of 1/2³⁶ is 36 bits shorter than their product.
const STRUCTURE_BITS: u64 = 36;

/// A prime costs the lattice about as much as the remaindering of so many entries, for every eight
/// words of the modulus. Shorter vectors do without it.
const LATTICE_ENTRIES: u64 = 4;
/// With fewer bits than this, the lattice would save a prime or two at most.
const LATTICE_BITS: u64 = 512;

/// The images of several vectors, end to end. The vectors are lifted one after another.
///
/// A random combination of the entries of the vector in hand is lifted as the primes come. When it
/// stops growing, or is a small fraction, so is every entry, and only then are they all lifted.
pub(super) struct Accumulator {
    lengths: Vec<usize>,
    pub(super) integral: bool,
    /// An image that had no part in the lifting, and that each vector must match.
    pub(super) witness: Option<(PrimeField, Vec<u64>)>,
    fields: Vec<PrimeField>,
    images: Vec<Vec<u64>>,
    modulus: BigInt,
    lifted: Vec<Fractions>,
    /// The positions of the vector in hand.
    range: Range<usize>,
    multipliers: Vec<u64>,
    /// The part of its denominator that is known.
    denominator: BigInt,
    /// The combination of its entries, times that denominator.
    combination: BigInt,
    /// The lattice of some other combinations, while it promises to find the denominator sooner.
    lattice: Option<Lattice>,
    lattice_was_tried: bool,
    /// The number of primes at which a fraction is next looked for.
    next_trial: usize,
    /// The number of primes before which nothing is tried, after a false alarm.
    quiet_until: usize,
}

impl Accumulator {
    pub(super) fn new(lengths: &[usize], random: &mut Random) -> Self {
        let longest = lengths.iter().copied().max().unwrap_or(0);
        Self {
            lengths: lengths.to_vec(),
            integral: false,
            witness: None,
            fields: Vec::new(),
            images: Vec::new(),
            modulus: BigInt::one(),
            lifted: Vec::new(),
            range: 0..lengths.first().copied().unwrap_or(0),
            multipliers: (0..longest + FRACTIONS).map(|_| 1 + (random.word() & 15)).collect(),
            denominator: BigInt::one(),
            combination: BigInt::zero(),
            lattice: None,
            lattice_was_tried: false,
            next_trial: 0,
            quiet_until: 1,
        }
    }

    pub(super) fn primes(&self) -> usize {
        self.fields.len()
    }

    /// The bits of the product of the primes.
    pub(super) fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// The number of entries in all the vectors.
    pub(super) fn entries(&self) -> usize {
        self.lengths.iter().sum()
    }

    /// The images to add at once. One at a time takes quadratic time in all; a sixteenth more at a
    /// time wastes 3% of them on average.
    pub(super) fn batch(&self) -> usize {
        if self.primes() < 512 { 1 } else { self.primes() / 16 }
    }

    fn combine(&self, field: &PrimeField, image: &[u64]) -> u64 {
        field.dot(&image[self.range.clone()], &self.multipliers)
    }

    /// Adds images at new primes, with one step of Garner's method for their product.
    pub(super) fn extend(&mut self, images: Vec<(PrimeField, Vec<u64>)>) {
        if images.is_empty() {
            return;
        }
        let (fields, images): (Vec<_>, Vec<_>) = images.into_iter().unzip();
        let batch = Remaindering::new(&fields);
        let [combination, modulus, denominator] =
            [&self.combination, &self.modulus, &self.denominator].map(|n| batch.residues(n));
        let digit =
            batch.integer(fields.iter().zip(&images).enumerate().map(|(k, (field, image))| {
                let value = field.mul(self.combine(field, image), denominator[k]);
                field.div(field.sub(value, combination[k]), modulus[k])
            }));
        self.combination += product(&self.modulus, &digit);
        self.modulus = product(&self.modulus, batch.modulus());
        let known = self.primes();
        self.fields.extend(fields);
        self.images.extend(images);
        self.refine_lattice(known);
    }

    /// Brings the lattice up to date from the prime at position `first` on.
    fn refine_lattice(&mut self, first: usize) {
        let repays = self.range.len() as u64 >= (LATTICE_ENTRIES * self.bits() / 512).max(64);
        let mut lattice = self.lattice.take().filter(|_| repays);
        for (field, image) in self.fields.iter().zip(&self.images).skip(first) {
            let Some(current) = lattice.as_ref().filter(|found| found.denominator().is_none())
            else {
                break;
            };
            let combination =
                |k: usize| field.dot(&image[self.range.clone()], &self.multipliers[k + 1..]);
            lattice = current.refined(field, std::array::from_fn(combination));
        }
        self.lattice = lattice;
    }

    /// The bits to spare that make a value credible: chance gives a false one in 2¹⁶ runs. With a
    /// witness a false one costs little, so fractions need no allowance for the primes' structure.
    fn margin(&self) -> u64 {
        let structure = if self.integral || self.witness.is_some() { 0 } else { STRUCTURE_BITS };
        16 + 2 * u64::from(self.primes().max(1).ilog2()) + structure
    }

    fn is_short(&self, n: &BigInt, margin: u64) -> bool {
        n.bits() + margin <= self.modulus.bits()
    }

    /// Whether the vector in hand could be found to have settled. Looking for a fraction costs some
    /// hundred long products, so it waits until there are an eighth more primes.
    pub(super) fn is_due(&self) -> bool {
        let stands_out =
            self.lattice.as_ref().is_some_and(|lattice| lattice.denominator().is_some());
        let trial = !self.integral && (self.primes() >= self.next_trial || stands_out);
        self.primes() >= self.quiet_until
            && (trial || self.is_short(&self.combination, self.margin()))
    }

    /// All the vectors, once they have settled.
    pub(super) fn settled(&mut self, options: &Options) -> Result<Option<Vec<Fractions>>> {
        let mut remaindering = None;
        while self.lifted.len() < self.lengths.len() {
            options.checkpoint()?;
            if !self.is_due() || !self.find_denominator(&mut remaindering) {
                return Ok(None);
            }
            let crt = remaindering.get_or_insert_with(|| Remaindering::new(&self.fields));
            self.lattice = None;
            match self.lift(crt, options)?.filter(|vector| self.matches_witness(vector)) {
                Some(vector) => {
                    self.lifted.push(vector);
                    self.lattice_was_tried = false;
                    let length = self.lengths.get(self.lifted.len()).unwrap_or(&0);
                    (self.range, self.next_trial) = (self.range.end..self.range.end + length, 0);
                }
                None => self.quiet_until = self.primes() + 1 + self.primes() / 16,
            }
            let images = self.fields.iter().zip(&self.images);
            self.combination = crt.integer(images.map(|(field, image)| self.combine(field, image)));
            self.denominator = BigInt::one();
        }
        Ok(Some(std::mem::take(&mut self.lifted)))
    }

    /// Whether the denominator, which this may enlarge, makes the combination an integer.
    fn find_denominator(&mut self, remaindering: &mut Option<Remaindering>) -> bool {
        let (margin, primes) = (self.margin(), self.primes());
        if self.is_short(&self.combination, margin) {
            return true;
        }
        if let Some(candidate) = self.lattice.as_ref().and_then(Lattice::denominator) {
            self.lattice = None;
            // The combination had no part in the lattice, so it tests the candidate.
            let factor = quotient(&candidate, &integer_gcd(&candidate, &self.denominator));
            let scaled = product(&self.combination, &factor);
            if simplest_fraction(&scaled, &self.modulus, margin + 8).is_some() {
                self.enlarge_denominator(&factor);
                return self.find_denominator(remaindering);
            }
        }
        self.next_trial = primes + 1 + primes / if primes < 1024 { 8 } else { 4 };
        if let Some((_, factor)) = simplest_fraction(&self.combination, &self.modulus, margin + 8) {
            self.enlarge_denominator(&factor);
            return true;
        }
        // One small entry can show most of the denominator long before the combination does, and
        // the primes then need to cover the numerators only.
        if self.denominator.is_one() && self.range.len() > 1 && primes >= 8 {
            let crt = remaindering.get_or_insert_with(|| Remaindering::new(&self.fields));
            let telling = self.range.clone().find(|&i| self.images[0][i] > 1);
            let entry = telling.map(|i| crt.integer(self.images.iter().map(|image| image[i])));
            let found = entry.and_then(|entry| {
                simplest_fraction(&entry, &self.modulus, margin + 2 * STRUCTURE_BITS)
            });
            if let Some((_, factor)) = found.filter(|(_, factor)| !factor.is_one()) {
                self.enlarge_denominator(&factor);
                return self.find_denominator(remaindering);
            }
        }
        if self.bits() >= LATTICE_BITS && !std::mem::replace(&mut self.lattice_was_tried, true) {
            self.lattice = Some(Lattice::new());
            self.refine_lattice(0);
        }
        false
    }

    fn enlarge_denominator(&mut self, factor: &BigInt) {
        self.denominator = product(&self.denominator, factor);
        self.combination =
            balanced(modulo(&product(&self.combination, factor), &self.modulus), &self.modulus);
    }

    /// The vector in hand, unless some entry has not settled.
    fn lift(&self, crt: &Remaindering, options: &Options) -> Result<Option<Fractions>> {
        // The numerators are about as long as the combination, and need only the primes for that.
        let mut needed = self.combination.bits() + self.margin() + 64;
        let counts = |field: &&PrimeField| {
            let before = needed;
            needed = needed.saturating_sub(field.order().ilog2().into());
            before > 0
        };
        let count = self.fields.iter().take_while(counts).count();
        if 8 * count < 7 * self.primes()
            && self.range.len() > 8
            && let Some(found) =
                self.lift_with(&Remaindering::new(&self.fields[..count]), count, options)?
        {
            return Ok(Some(found));
        }
        self.lift_with(crt, self.primes(), options)
    }

    /// The same from the first `count` primes, which are those of `crt`.
    fn lift_with(
        &self,
        crt: &Remaindering,
        count: usize,
        options: &Options,
    ) -> Result<Option<Fractions>> {
        let (scales, modulus, margin) =
            (crt.residues(&self.denominator), crt.modulus(), self.margin());
        let entry = |i: usize| {
            let images = self.fields.iter().zip(&self.images).zip(&scales);
            crt.integer(images.map(|((field, image), &scale)| field.mul(image[i], scale)))
        };
        let mut numerators = vec![BigInt::zero(); self.range.len()];
        let share = 2048 / count + 1;
        options.for_each(numerators.chunks_mut(share).enumerate(), |(k, numerators)| {
            numerators
                .iter_mut()
                .zip(self.range.start + k * share..)
                .for_each(|(n, i)| *n = entry(i));
            Ok(())
        })?;
        let is_short = |n: &BigInt| n.bits() + margin - 8 <= modulus.bits();
        if numerators.iter().all(is_short) {
            return Ok(Some(Fractions { numerators, denominator: self.denominator.clone() }));
        } else if self.integral {
            return Ok(None);
        }
        // A factor of the common denominator can cancel in the combination.
        let divisor = Divisor::new(modulus.clone(), 64);
        let times =
            |n: &BigInt, missed: &BigInt| balanced(divisor.div_rem(&product(n, missed)).1, modulus);
        let mut missed = BigInt::one();
        for k in 0..numerators.len() {
            options.checkpoint()?;
            let mut numerator = times(&numerators[k], &missed);
            if !is_short(&numerator) {
                let Some((_, factor)) = simplest_fraction(&numerator, modulus, margin) else {
                    return Ok(None);
                };
                numerators[..k].iter_mut().for_each(|earlier| *earlier = product(earlier, &factor));
                (numerator, missed) = (times(&numerator, &factor), product(&missed, &factor));
            }
            numerators[k] = numerator;
        }
        Ok(Some(Fractions { numerators, denominator: product(&self.denominator, &missed) }))
    }

    fn matches_witness(&self, vector: &Fractions) -> bool {
        self.witness.as_ref().is_none_or(|(field, image)| {
            vector.residues(field).is_some_and(|values| values == image[self.range.clone()])
        })
    }
}

/// The representative of least size, of a residue that is not negative.
fn balanced(residue: BigInt, modulus: &BigInt) -> BigInt {
    if residue.bits() + 1 < modulus.bits() || &residue << 1 < *modulus {
        residue
    } else {
        residue - modulus
    }
}
