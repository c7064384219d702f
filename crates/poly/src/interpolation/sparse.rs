//! Sparse interpolation by Fourier transforms, after van der Hoeven and Lecerf.
//!
//! On the curve xᵢ = cᵢ·t^uᵢ, modulo tʳ − 1, the term of exponent e falls into bucket u·e mod r.
//! One transform of r values fills the buckets. A term alone in a bucket can be read and then taken
//! out of every other round, which frees more terms. To read an exponent, the round is repeated
//! with the cᵢ multiplied by roots of unity, and the ratio of the two buckets spells it out.

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, PrimeField, ntt};

use super::frame::Frame;
use super::logarithm::Logarithms;
use super::points::{evaluate, geometric};
use super::{Image, Support, multiply_by_monomials};

/// Each round about halves what is left, so this many means that exponents keep colliding.
const MAX_ROUNDS: usize = 64;

/// A map from exponents to 2ᵏ buckets.
#[derive(Clone)]
struct Hash {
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
    Found(Support, Vec<u64>),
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
        let coordinates = |range: std::ops::Range<usize>| {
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
    fn unscale(&self, support: &Support, values: &mut [u64], scales: &[u64]) {
        let inverses = scales.iter().map(|&c| self.field.inv(c)).enumerate();
        multiply_by_monomials(&self.field, values, support.iter(), inverses);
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
            let Some(mut sums) = self.buckets(&hash, &scales)? else { return Ok(Search::Unlucky) };
            table.remove_known(&hash, 0, &mut sums);
            let (known, hidden) = (table.support.count, hidden_terms(&sums));
            if hidden == 0.0 {
                let (support, mut values) = table.into_terms();
                self.unscale(&support, &mut values, &scales);
                return Ok(Search::Found(support, values));
            }
            if known as f64 + hidden > max_terms {
                return Ok(Search::TooMany(known as f64 + hidden));
            }
            let bytes = hidden * (64 + 8 * scales.len() + 32 * table.words.len()) as f64;
            self.options.require(Limit::Memory, bytes, "the answer")?;
            // With more than three terms a bucket, too few are alone to repay the other transforms.
            if hidden > 3.0 * size as f64 {
                size *= if sums.contains(&0) { 2 } else { 4 };
                continue;
            }
            let mut channels = vec![sums];
            for word in 0..table.words.len() {
                let Some(mut sums) = self.buckets(&hash, &table.shifted(word, &scales))? else {
                    return Ok(Search::Unlucky);
                };
                table.remove_known(&hash, word + 1, &mut sums);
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
        let (scales, mut rounds) = (self.random_scales(random), Vec::new());
        for (hash, _) in &schedule.rounds {
            let Some(sums) = self.buckets(hash, &scales)? else { return Ok(None) };
            rounds.push(sums);
        }
        let mut values = vec![0; support.count];
        for &(term, round) in &schedule.order {
            let term = term as usize;
            values[term] = rounds[round as usize][schedule.rounds[round as usize].1[term] as usize];
            for (sums, (_, buckets)) in rounds.iter_mut().zip(&schedule.rounds) {
                let sum = &mut sums[buckets[term] as usize];
                *sum = self.field.sub(*sum, values[term]);
            }
        }
        self.unscale(support, &mut values, &scales);
        Ok(rounds.iter().flatten().all(|&rest| rest == 0).then_some(values))
    }
}

/// The number of terms that would leave this share of the buckets empty, by Poisson's law.
fn hidden_terms(sums: &[u64]) -> f64 {
    let (size, empty) = (sums.len() as f64, sums.iter().filter(|&&sum| sum == 0).count() as f64);
    if empty > 0.0 { size * (size / empty).ln() } else { size * 3.5 }
}

struct Round {
    hash: Hash,
    /// The buckets at the scales, then at each shifted point, less the terms already found.
    channels: Vec<Vec<u64>>,
    changed: Vec<bool>,
}

/// The state of a search.
struct Table {
    field: PrimeField,
    logarithms: Logarithms,
    /// Groups of variables with their radices; each group's exponents make one logarithm.
    words: Vec<Vec<(usize, u64)>>,
    rounds: Vec<Round>,
    support: Support,
    /// Each found term's value in each channel.
    values: Vec<Vec<u64>>,
}

impl Table {
    fn new(field: PrimeField, frame: &Frame) -> Option<Self> {
        let logarithms = Logarithms::new(field)?;
        let (mut words, mut room): (Vec<Vec<_>>, u64) = (Vec::new(), 0);
        for (v, axis) in frame.free_axes().enumerate() {
            let radix = u64::from(axis.span) + 1;
            if room < radix {
                words.push(Vec::new());
                room = Some(1 << logarithms.bits).filter(|&room| room >= radix)?;
            }
            words.last_mut()?.push((v, radix));
            room /= radix;
        }
        let (support, values) = (Support::new(frame.free.len()), vec![Vec::new(); words.len() + 1]);
        Some(Self { field, logarithms, words, rounds: Vec::new(), support, values })
    }

    fn shifted(&self, word: usize, scales: &[u64]) -> Vec<u64> {
        let (mut shifted, mut root) = (scales.to_vec(), self.logarithms.generator);
        for &(v, radix) in &self.words[word] {
            shifted[v] = self.field.mul(shifted[v], root);
            root = self.field.pow(root, radix);
        }
        shifted
    }

    fn remove_known(&self, hash: &Hash, channel: usize, sums: &mut [u64]) {
        for (exponents, &value) in self.support.iter().zip(&self.values[channel]) {
            let sum = &mut sums[hash.bucket(exponents)];
            *sum = self.field.sub(*sum, value);
        }
    }

    /// Reads lone terms until no bucket changes. A term misread comes back negated, and cancels.
    fn peel(&mut self, options: &Options) -> Result<()> {
        for _ in 0..16 * MAX_ROUNDS {
            let before = self.support.count;
            for k in (0..self.rounds.len()).rev() {
                options.checkpoint()?;
                let start = self.support.count;
                self.read(k);
                for round in &mut self.rounds {
                    for term in start..self.support.count {
                        let bucket = round.hash.bucket(self.support.get(term));
                        round.changed[bucket] = true;
                        for (sums, values) in round.channels.iter_mut().zip(&self.values) {
                            sums[bucket] = self.field.sub(sums[bucket], values[term]);
                        }
                    }
                }
            }
            if self.support.count == before {
                break;
            }
        }
        Ok(())
    }

    /// Records the terms that are alone in the changed buckets of one round.
    fn read(&mut self, round: usize) {
        let Round { hash, channels, changed } = &mut self.rounds[round];
        let mut buckets: Vec<usize> = (0..hash.size)
            .filter(|&b| std::mem::take(&mut changed[b]) && channels[0][b] != 0)
            .collect();
        let mut inverses: Vec<u64> = buckets.iter().map(|&b| channels[0][b]).collect();
        self.field.invert_all(&mut inverses);
        let mut words: Vec<Vec<u64>> = Vec::new();
        for shifted in &channels[1..] {
            let mut ratios: Vec<u64> = buckets.iter().map(|&b| shifted[b]).collect();
            self.field.mul_each(&mut ratios, &inverses);
            let found = self.logarithms.of(ratios);
            for list in words.iter_mut().chain([&mut inverses]) {
                *list = found.iter().map(|&(i, _)| list[i]).collect();
            }
            buckets = found.iter().map(|&(i, _)| buckets[i]).collect();
            words.push(found.into_iter().map(|(_, logarithm)| logarithm).collect());
        }
        let mut exponents = vec![0; self.support.width];
        for (i, &bucket) in buckets.iter().enumerate() {
            let spelt = self.words.iter().zip(&words).all(|(variables, logarithms)| {
                let digit = |rest: u64, &(v, radix): &(usize, u64)| {
                    exponents[v] = (rest % radix) as u32;
                    rest / radix
                };
                variables.iter().fold(logarithms[i], digit) == 0
            });
            if spelt && hash.bucket(&exponents) == bucket {
                self.support.push(&exponents);
                self.values
                    .iter_mut()
                    .zip(&*channels)
                    .for_each(|(values, sums)| values.push(sums[bucket]));
            }
        }
    }

    fn into_terms(mut self) -> (Support, Vec<u64>) {
        (self.support, self.values.swap_remove(0))
    }
}

/// Rounds in which a known support comes apart, and the order in which it does.
pub(super) struct Schedule {
    rounds: Vec<(Hash, Vec<u32>)>,
    /// Each term, with the round where it is alone once the earlier terms are out.
    order: Vec<(u32, u32)>,
}

impl Schedule {
    /// `None` if it would take more than `max_points`.
    pub(super) fn new(
        support: &Support,
        frame: &Frame,
        max_points: f64,
        random: &mut Random,
    ) -> Option<Self> {
        if support.count as f64 > max_points {
            return None;
        }
        let mut schedule = Self { rounds: Vec::new(), order: Vec::new() };
        let mut solved = vec![false; support.count];
        // For each bucket, how many unsolved terms it holds, and their numbers' exclusive or.
        let mut loads: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut size = 0;
        while schedule.order.len() < support.count {
            let before = schedule.order.len();
            size = size.max(((support.count - before) / 3).next_power_of_two()).max(16);
            if schedule.rounds.len() == MAX_ROUNDS || (schedule.points() + size) as f64 > max_points
            {
                return None;
            }
            let hash = Hash::new(frame, size, random);
            let buckets: Vec<u32> = support.iter().map(|e| hash.bucket(e) as u32).collect();
            let mut load = vec![(0, 0); size];
            for (term, &bucket) in (0..).zip(&buckets).filter(|&(term, _)| !solved[term as usize]) {
                let (count, terms) = &mut load[bucket as usize];
                (*count, *terms) = (*count + 1, *terms ^ term);
            }
            let mut pending: Vec<(usize, usize)> =
                (0..size).map(|bucket| (loads.len(), bucket)).collect();
            loads.push(load);
            schedule.rounds.push((hash, buckets));
            while let Some((round, bucket)) = pending.pop() {
                let (1, term) = loads[round][bucket] else { continue };
                solved[term as usize] = true;
                schedule.order.push((term, round as u32));
                for (other, (load, (_, buckets))) in
                    loads.iter_mut().zip(&schedule.rounds).enumerate()
                {
                    let bucket = buckets[term as usize] as usize;
                    load[bucket] = (load[bucket].0 - 1, load[bucket].1 ^ term);
                    pending.extend((load[bucket].0 == 1).then_some((other, bucket)));
                }
            }
            size = if 32 * (schedule.order.len() - before) < support.count - before {
                2 * size
            } else {
                0
            };
        }
        Some(schedule)
    }

    /// The evaluations that one prime takes.
    pub(super) fn points(&self) -> usize {
        self.rounds.iter().map(|(hash, _)| hash.size).sum()
    }
}
