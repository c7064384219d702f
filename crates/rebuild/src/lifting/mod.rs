//! Vectors of integers or fractions, from their images modulo primes.

mod accumulator;
mod fractions;
mod lattice;
mod supply;

use eliminant_control::{Error, Options, Random, Result};
use eliminant_modular::{PrimeField, random_prime, word_primes};

use self::accumulator::Accumulator;
pub use self::fractions::Fractions;
use self::supply::{Images, Supply};
use crate::unit::{self, Job};

/// The unlucky primes in a row that end a lifting. An input can be built to spoil the first few.
const PATIENCE: usize = 10_000;

/// The image at one prime, or `None` if it is unlucky.
type OneImage<'a> = dyn Fn(PrimeField, &mut Random) -> Result<Option<Vec<u64>>> + Sync + 'a;

/// The search for several vectors, each with a denominator of its own. An image holds them all,
/// end to end.
///
/// Primes are added until the entries have settled, which chance imitates once in 2¹⁶ runs. So the
/// caller gives a witness, or checks the answer.
pub struct Lifting<'a> {
    accumulator: Accumulator,
    supply: Supply<'a>,
    most_bits: u64,
    options: &'a Options,
}

impl<'a> Lifting<'a> {
    /// For vectors of fractions with these lengths, from the word primes.
    pub fn new(lengths: &[usize], options: &'a Options) -> Self {
        Self {
            accumulator: Accumulator::new(lengths, &mut options.random("the lifted combination")),
            supply: Supply::new(word_primes(options), PATIENCE),
            most_bits: u64::MAX,
            options,
        }
    }

    /// Says whether the entries are known to be integers, which spares the search for fractions.
    #[must_use]
    pub fn integral(mut self, integral: bool) -> Self {
        self.accumulator.integral = integral;
        self
    }

    /// Takes these distinct primes, of any size above 16.
    #[must_use]
    pub fn with_primes(mut self, primes: impl Iterator<Item = PrimeField> + Send + 'a) -> Self {
        self.supply.primes = Box::new(primes);
        self
    }

    /// Gives up after this many unlucky primes in a row.
    #[must_use]
    pub fn with_patience(mut self, primes: usize) -> Self {
        self.supply.patience = primes;
        self
    }

    /// Gives up once the primes would have shown entries of this many bits, as integers.
    #[must_use]
    pub fn with_bound(mut self, bits: u64) -> Self {
        // The combination has up to 4 bits more than the sum of the entries, and needs its margin.
        self.most_bits = bits.saturating_add(160);
        self
    }

    /// Starts from an image that is at hand. Its prime must not come again.
    #[must_use]
    pub fn with_image(mut self, field: PrimeField, image: Vec<u64>) -> Self {
        self.accumulator.extend(vec![(field, image)]);
        self
    }

    /// Accepts a vector only if it matches this image, at a prime that is not lifted from.
    #[must_use]
    pub fn with_witness(mut self, field: PrimeField, image: Vec<u64>) -> Self {
        self.accumulator.witness = Some((field, image));
        self
    }

    /// The number of primes that have given an image.
    pub fn primes(&self) -> usize {
        self.accumulator.primes()
    }

    /// The vectors, if the images at hand suffice.
    pub fn settled(&mut self) -> Result<Option<Vec<Fractions>>> {
        self.accumulator.settled(self.options)
    }

    /// The vectors, from a job whose points are shared among the threads; `None` if it gives up.
    pub fn run(&mut self, job: &dyn Job) -> Result<Option<Vec<Fractions>>> {
        let options = self.options;
        let image = |field, random: &mut Random| {
            job.plan(field, random)?.map_or(Ok(None), |plan| unit::image(&*plan, options))
        };
        // Threads share primes too, once a prime too many costs little.
        let alone = if self.accumulator.entries() < 16 { 0 } else { 8 * options.threads() };
        self.drive(&one_by_one(&image, options), &|_| 1, alone)
    }

    /// The vectors, from images that take one unit each; `None` if it gives up.
    pub fn run_each(&mut self, image: &OneImage<'_>) -> Result<Option<Vec<Fractions>>> {
        self.drive(&one_by_one(image, self.options), &|_| 1, 0)
    }

    /// The vectors, from images that are found several primes at a time: one in each vector lane,
    /// or many under one remainder tree. `width` says how many, given the number of primes so far.
    /// The last call may get fewer. `None` if it gives up.
    pub fn run_batches(
        &mut self,
        width: &dyn Fn(usize) -> usize,
        images: &Images<'_>,
    ) -> Result<Option<Vec<Fractions>>> {
        self.drive(images, width, 0)
    }

    /// The first `alone` primes are taken one after another.
    fn drive(
        &mut self,
        images: &Images<'_>,
        width: &dyn Fn(usize) -> usize,
        alone: usize,
    ) -> Result<Option<Vec<Fractions>>> {
        let mut supplied = true;
        loop {
            let found = self.settled()?;
            if found.is_some() || !supplied || self.accumulator.bits() > self.most_bits {
                return Ok(found);
            }
            let workers = if self.primes() < alone { 1 } else { self.options.threads() };
            let shares = [workers, width(self.primes()).max(1)];
            supplied = self.supply.feed(&mut self.accumulator, images, shares, self.options)?;
        }
    }
}

fn one_by_one<'a>(
    image: &'a OneImage<'a>,
    options: &'a Options,
) -> impl Fn(&[PrimeField]) -> Result<Vec<Option<Vec<u64>>>> + Sync + 'a {
    |fields| fields.iter().map(|&field| image(field, &mut unit::seeded(field, options))).collect()
}

/// The vectors of these `lengths` whose images, end to end, `image` gives. It gives `None` at an
/// unlucky prime. Each vector is accepted when it matches the image at a random prime.
pub fn lift(
    lengths: &[usize],
    image: impl Fn(&PrimeField) -> Result<Option<Vec<u64>>> + Sync,
    options: &Options,
) -> Result<Vec<Fractions>> {
    witnessed(lengths, &|field, _| image(&field), options)?
        .ok_or_else(|| Error::internal("no prime gives an image of the answer"))
}

fn witnessed(
    lengths: &[usize],
    image: &OneImage<'_>,
    options: &Options,
) -> Result<Option<Vec<Fractions>>> {
    let random = &mut options.random("the prime that checks a reconstruction");
    for _ in 0..8 {
        let field = random_prime(random, options);
        if let Some(witness) = image(field, random)? {
            return Lifting::new(lengths, options).with_witness(field, witness).run_each(image);
        }
    }
    Ok(None)
}
