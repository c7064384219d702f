//! Sparse interpolation by Fourier transforms, after van der Hoeven and Lecerf.
//!
//! On the curve xᵢ = cᵢ·t^uᵢ, modulo tʳ − 1, the term of exponent e falls into bucket u·e mod r.
//! One transform of r values fills the buckets. A term alone in a bucket can be read and then taken
//! out of every other round, which frees more terms. To read an exponent, the round is repeated
//! with the cᵢ multiplied by roots of unity, and the ratio of the two buckets spells it out.

mod logarithm;
mod schedule;
mod table;

pub(super) use self::schedule::Schedule;

use std::ops::Range;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, PrimeField, ntt};

use self::table::{Round, Table};
use super::frame::Frame;
use super::points::{evaluate, geometric};
use super::{Image, Powers, SHARE, Support};

/// Each round about halves what is left, so this many means that exponents keep colliding.
const MAX_ROUNDS: usize = 64;

/// A map from exponents to 2ᵏ buckets.
#[derive(Clone)]
pub(super) struct Hash {
    weights: Vec<u64>,
    size: usize,
    /// Every exponent is a multiple of 2^`twos`, which would leave most buckets empty.
    twos: u32,
}

impl Hash {
    fn new(frame: &Frame, size: usize, random: &mut Random) -> Self {
        let mut weights: Vec<u64> = frame.free.iter().map(|_| random.word() >> 24).collect();
        let varying = frame.free_axes().enumerate().filter(|(_, axis)| axis.span > 0);
        let least = varying.map(|(v, axis)| (axis.stride.trailing_zeros(), v)).min();
        if let Some((_, v)) = least {
            weights[v] |= 1;
        }
        Self { weights, size, twos: least.map_or(0, |(twos, _)| twos) }
    }

    /// The bucket of each term.
    fn buckets(&self, support: &Support, options: &Options) -> Result<Vec<u32>> {
        let share = |range: Range<usize>| {
            Ok(range.map(|i| self.bucket(support.get(i)) as u32).collect::<Vec<_>>())
        };
        Ok(options.map_ranges(support.count, 8 * SHARE, share)?.concat())
    }

    #[inline]
    fn bucket(&self, exponents: &[u32]) -> usize {
        let products = self.weights.iter().zip(exponents).map(|(&u, &e)| u.wrapping_mul(e.into()));
        (products.fold(0, u64::wrapping_add) >> self.twos) as usize & (self.size - 1)
    }
}

/// An image, with the frame that its exponents lie in.
#[derive(Clone, Copy)]
pub(super) struct Sampler<'a> {
    pub(super) field: PrimeField,
    pub(super) image: &'a dyn Image,
    pub(super) frame: &'a Frame,
    pub(super) options: &'a Options,
}

/// How a search for the terms ended.
pub(super) enum Search {
    Found(Support, Vec<u64>, Option<Schedule>),
    /// There are about this many, or more.
    TooMany(f64),
    Unlucky,
}

impl Sampler<'_> {
    /// For each bucket, the sum of its terms at the point `scales`; `None` for bad luck.
    fn buckets(&self, hash: &Hash, scales: &[u64]) -> Result<Option<Vec<u64>>> {
        let Self { field, image, frame, options } = *self;
        let Some(root) = field.root_of_unity(hash.size.ilog2() + hash.twos) else {
            return Ok(None);
        };
        // Inverse powers, so that a forward transform ends the work.
        let ratios: Vec<u64> =
            hash.weights.iter().map(|&u| field.pow(field.inv(root), u)).collect();
        let coordinates = |range: Range<usize>| {
            frame.coordinates(range.len(), |v| {
                geometric(&field, scales[v], ratios[v], range.clone())
            })
        };
        let Some(mut values) = evaluate(image, hash.size, coordinates, options)? else {
            return Ok(None);
        };
        let lowest = |point: &[u64]| {
            let factors = point.iter().zip(frame.free_axes());
            factors.fold(1, |m, (&x, axis)| field.mul(m, field.pow(x, axis.low.into())))
        };
        let first = field.inv(field.mul(lowest(scales), hash.size as u64));
        field.mul_each(
            &mut values,
            &geometric(&field, first, field.inv(lowest(&ratios)), 0..hash.size),
        );
        Ok(Some(ntt::fourier(&field, values)))
    }

    fn random_scales(&self, random: &mut Random) -> Vec<u64> {
        self.frame.free.iter().map(|_| self.field.random_unit(random)).collect()
    }

    /// Turns the terms' values at `scales` into their coefficients.
    fn unscale(&self, support: &Support, values: &mut [u64], scales: &[u64]) -> Result<()> {
        let point = scales.iter().zip(self.frame.free_axes()).enumerate();
        let powers = Powers::new(
            &self.field,
            support.count,
            point.map(|(v, (&c, axis))| (v, self.field.inv(c), axis.span)),
        );
        self.options.for_each(values.chunks_mut(SHARE).enumerate(), |(k, values)| {
            powers.multiply(values, (k * SHARE..).take(values.len()).map(|i| support.get(i)));
            Ok(())
        })
    }

    /// Finds the terms, unless there seem to be more than `max_terms`.
    pub(super) fn search(&self, max_terms: f64, random: &mut Random) -> Result<Search> {
        let Some(mut table) = Table::new(self.field, self.frame) else {
            return Ok(Search::Unlucky);
        };
        let scales = self.random_scales(random);
        let mut size = 16;
        for _ in 0..MAX_ROUNDS {
            let hash = Hash::new(self.frame, size, random);
            let places = hash.buckets(&table.support, self.options)?;
            // The buckets of one channel, less the terms already found.
            let channel = |k: usize| {
                let point = k
                    .checked_sub(1)
                    .map_or_else(|| scales.clone(), |word| table.shifted(word, &scales));
                let Some(mut sums) = self.buckets(&hash, &point)? else { return Ok(None) };
                for (&bucket, &value) in places.iter().zip(&table.values[k]) {
                    sums[bucket as usize] = self.field.sub(sums[bucket as usize], value);
                }
                Ok(Some(sums))
            };
            // Once a round has been worth reading, so is each later one: its channels go together.
            let first = if table.rounds.is_empty() || size == 16 { 1 } else { table.values.len() };
            let channels: Option<Vec<_>> = self.options.map(first, channel)?.into_iter().collect();
            let Some(mut channels) = channels else { return Ok(Search::Unlucky) };
            let (known, hidden) = (table.support.count, hidden_terms(&channels[0]));
            if hidden == 0.0 {
                let (support, mut values, schedule) = table.into_terms(self.options)?;
                self.unscale(&support, &mut values, &scales)?;
                return Ok(Search::Found(support, values, schedule));
            }
            if known as f64 + hidden > max_terms {
                return Ok(Search::TooMany(known as f64 + hidden));
            }
            let bytes = hidden * (64 + 8 * scales.len() + 32 * table.words.len()) as f64;
            self.options.require(Limit::Memory, bytes, "the answer")?;
            // With more than three terms a bucket, too few are alone to repay the other transforms.
            if hidden > 3.0 * size as f64 {
                size *= if channels[0].contains(&0) { 2 } else { 4 };
                continue;
            }
            for sums in self.options.map(table.values.len() - first, |k| channel(first + k))? {
                let Some(sums) = sums else { return Ok(Search::Unlucky) };
                channels.push(sums);
            }
            table.rounds.push(Round { hash, channels, changed: vec![true; size] });
            table.peel(self.options)?;
            let left = table
                .rounds
                .iter()
                .map(|round| hidden_terms(&round.channels[0]))
                .fold(0.0, f64::max);
            let stalled = ((table.support.count - known) as f64) < hidden / 32.0;
            size = if stalled {
                2 * size
            } else {
                ((left / 2.0) as usize).next_power_of_two().max(16)
            };
        }
        Ok(Search::Unlucky)
    }

    /// The coefficients on a known support; `None` for bad luck, or if the image has other terms.
    pub(super) fn solve(
        &self,
        schedule: &Schedule,
        support: &Support,
        random: &mut Random,
    ) -> Result<Option<Vec<u64>>> {
        let scales = self.random_scales(random);
        let rounds = self
            .options
            .map(schedule.hashes.len(), |k| self.buckets(&schedule.hashes[k], &scales))?;
        let Some(mut rounds) = rounds.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let mut values = vec![0; support.count];
        for (&(term, round), buckets) in
            schedule.order.iter().zip(schedule.buckets.chunks(rounds.len().max(1)))
        {
            let value = rounds[round as usize][buckets[round as usize] as usize];
            for (sums, &bucket) in rounds.iter_mut().zip(buckets) {
                sums[bucket as usize] = self.field.sub(sums[bucket as usize], value);
            }
            values[term as usize] = value;
        }
        self.unscale(support, &mut values, &scales)?;
        Ok(rounds.iter().flatten().all(|&rest| rest == 0).then_some(values))
    }
}

/// The number of terms that would leave this share of the buckets empty, by Poisson's law.
fn hidden_terms(sums: &[u64]) -> f64 {
    let (size, empty) = (sums.len() as f64, sums.iter().filter(|&&sum| sum == 0).count() as f64);
    if empty > 0.0 { size * (size / empty).ln() } else { size * 3.5 }
}
