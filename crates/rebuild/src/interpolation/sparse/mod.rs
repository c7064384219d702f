//! Sparse interpolation by Fourier transforms, after van der Hoeven and Lecerf.
//!
//! On the curve xᵢ = cᵢ·t^uᵢ, modulo tʳ − 1, the term of exponent e falls into bucket u·e mod r.
//! One transform of r values fills the buckets. A term alone in a bucket can be read and then taken
//! out of every other round, which frees more terms. To read an exponent, the round is repeated
//! with the cᵢ multiplied by roots of unity, and the ratio of the two buckets spells it out.

mod hash;
mod logarithm;
mod schedule;
mod table;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, PrimeField};

use self::hash::{Hash, MAX_ROUNDS, unscale};
pub(super) use self::schedule::Schedule;
use self::table::{Round, Table};
use super::frame::Frame;
use super::support::Support;
use crate::black_box::Image;
use crate::unit::evaluate;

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
        let Some(curve) = hash.curve(field, scales) else { return Ok(None) };
        let values =
            evaluate(image, curve.size, &|range| curve.coordinates(frame, range), options)?;
        Ok(values.map(|values| curve.buckets(frame, &values)))
    }

    /// Finds the terms, unless some entry seems to have more than `max_terms`.
    pub(super) fn search(&self, max_terms: f64, random: &mut Random) -> Result<Search> {
        let Some(mut table) = Table::new(self.field, self.frame) else {
            return Ok(Search::Unlucky);
        };
        let scales: Vec<u64> =
            self.frame.free.iter().map(|_| self.field.random_unit(random)).collect();
        let mut size = 16;
        for _ in 0..MAX_ROUNDS {
            let hash = Hash::new(self.frame, size, random);
            let places = hash.buckets(&table.support, self.options)?;
            // The buckets at the scales for k = 0, or else at the k-th shifted point, less the
            // terms already found.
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
            // After the first round that was worth reading, all are. So their channels are
            // evaluated together.
            let first = if table.rounds.is_empty() || size == 16 { 1 } else { table.values.len() };
            let channels: Option<Vec<_>> = self.options.map(first, channel)?.into_iter().collect();
            let Some(mut channels) = channels else { return Ok(Search::Unlucky) };
            let by_entry: Vec<f64> = channels[0].chunks(size).map(hidden_terms).collect();
            let (known, hidden) = (table.support.count, by_entry.iter().sum::<f64>());
            if hidden == 0.0 {
                let (support, mut values, schedule) = table.into_terms(self.options)?;
                unscale(&self.field, self.frame, &scales, &support, &mut values, self.options)?;
                return Ok(Search::Found(support, values, schedule));
            }
            let (mut terms, most_hidden) = (by_entry.clone(), largest(by_entry));
            table.support.iter().for_each(|term| terms[self.frame.entry(term)] += 1.0);
            if largest(terms) > max_terms {
                return Ok(Search::TooMany(known as f64 + hidden));
            }
            self.options.require(Limit::Terms, known as f64 + hidden, "the answer")?;
            let buckets = (size * self.frame.length) as f64;
            let bytes = hidden * (64 + 8 * scales.len()) as f64
                + hidden.max(buckets) * (32 * table.words.len()) as f64;
            self.options.require(Limit::Memory, bytes, "the answer")?;
            // With more than three terms a bucket, too few are alone to be worth the other
            // transforms.
            if most_hidden > 3.0 * size as f64 {
                size *= if channels[0].chunks(size).all(|sums| sums.contains(&0)) { 2 } else { 4 };
                continue;
            }
            for sums in self.options.map(table.values.len() - first, |k| channel(first + k))? {
                let Some(sums) = sums else { return Ok(Search::Unlucky) };
                channels.push(sums);
            }
            table.rounds.push(Round {
                hash,
                channels,
                changed: vec![true; size * self.frame.length],
            });
            table.peel(self.options)?;
            let entries =
                table.rounds.iter().flat_map(|round| round.channels[0].chunks(round.hash.size));
            let left = largest(entries.map(hidden_terms));
            let stalled = ((table.support.count - known) as f64) < hidden / 32.0;
            size = if stalled {
                2 * size
            } else {
                ((left / 2.0) as usize).next_power_of_two().max(16)
            };
        }
        Ok(Search::Unlucky)
    }
}

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}

/// The number of terms that would leave this share of the buckets empty, by Poisson's law.
fn hidden_terms(sums: &[u64]) -> f64 {
    let (size, empty) = (sums.len() as f64, sums.iter().filter(|&&sum| sum == 0).count() as f64);
    if empty > 0.0 { size * (size / empty).ln() } else { size * 3.5 }
}
