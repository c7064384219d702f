//! The buckets of a search, and the terms read from them so far.

use std::ops::Range;

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, PrimeField};
use itertools::Itertools;

use super::hash::{Hash, MAX_ROUNDS};
use super::logarithm::Logarithms;
use super::schedule::Schedule;
use crate::interpolation::frame::Frame;
use crate::interpolation::support::{SHARE, Support};

pub(super) struct Round {
    pub(super) hash: Hash,
    /// The buckets at the scales, then at each shifted point, less the terms already found.
    pub(super) channels: Vec<Vec<u64>>,
    pub(super) changed: Vec<bool>,
}

/// The state of a search.
pub(super) struct Table {
    field: PrimeField,
    logarithms: Logarithms,
    /// Groups of variables with their radices; each group's exponents make one logarithm.
    pub(super) words: Vec<Vec<(usize, u64)>>,
    pub(super) rounds: Vec<Round>,
    pub(super) support: Support,
    /// The round that each found term was read from.
    sources: Vec<u32>,
    /// Each found term's value in each channel.
    pub(super) values: Vec<Vec<u64>>,
}

impl Table {
    pub(super) fn new(field: PrimeField, frame: &Frame) -> Option<Self> {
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
        let (support, values) = (Support::new(frame.width()), vec![Vec::new(); words.len() + 1]);
        Some(Self {
            field,
            logarithms,
            words,
            rounds: Vec::new(),
            support,
            sources: Vec::new(),
            values,
        })
    }

    pub(super) fn shifted(&self, word: usize, scales: &[u64]) -> Vec<u64> {
        let (mut shifted, mut root) = (scales.to_vec(), self.logarithms.generator);
        for &(v, radix) in &self.words[word] {
            shifted[v] = self.field.mul(shifted[v], root);
            root = self.field.pow(root, radix);
        }
        shifted
    }

    /// Reads the terms that are alone in a bucket, until no bucket changes. A misread term leaves
    /// its opposite in the buckets, which is read later and cancels it.
    pub(super) fn peel(&mut self, options: &Options) -> Result<()> {
        for _ in 0..16 * MAX_ROUNDS {
            let before = self.support.count;
            for k in (0..self.rounds.len()).rev() {
                let start = self.support.count;
                for (found, buckets) in
                    options.map_ranges(self.rounds[k].changed.len(), 2 * SHARE, |range| {
                        Ok(self.read(k, range))
                    })?
                {
                    found.iter().for_each(|exponents| self.support.push(exponents));
                    self.sources.resize(self.support.count, k as u32);
                    for (values, sums) in self.values.iter_mut().zip(&self.rounds[k].channels) {
                        values.extend(buckets.iter().map(|&bucket| sums[bucket]));
                    }
                }
                self.rounds[k].changed.fill(false);
                options.for_each(&mut self.rounds, |round| {
                    for term in start..self.support.count {
                        let bucket = round.hash.bucket(self.support.get(term));
                        round.changed[bucket] = true;
                        for (sums, values) in round.channels.iter_mut().zip(&self.values) {
                            sums[bucket] = self.field.sub(sums[bucket], values[term]);
                        }
                    }
                    Ok(())
                })?;
            }
            if self.support.count == before {
                break;
            }
        }
        Ok(())
    }

    /// The terms that are alone in these buckets of one round, with their buckets. Unchanged
    /// buckets are skipped.
    fn read(&self, round: usize, range: Range<usize>) -> (Support, Vec<usize>) {
        let Round { hash, channels, changed } = &self.rounds[round];
        let mut buckets: Vec<usize> =
            range.filter(|&b| changed[b] && channels[0][b] != 0).collect();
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
        let (mut found, mut places) = (Support::new(self.support.width), Vec::new());
        let mut exponents = vec![0; found.width];
        for (i, &bucket) in buckets.iter().enumerate() {
            // A vector's entry comes last. A single polynomial has an exponent there, which is read next.
            if let Some(last) = exponents.last_mut() {
                *last = (bucket / hash.size) as u32;
            }
            let spelt = self.words.iter().zip(&words).all(|(variables, logarithms)| {
                let digit = |rest: u64, &(v, radix): &(usize, u64)| {
                    exponents[v] = (rest % radix) as u32;
                    rest / radix
                };
                variables.iter().fold(logarithms[i], digit) == 0
            });
            if spelt && hash.bucket(&exponents) == bucket {
                found.push(&exponents);
                places.push(bucket);
            }
        }
        (found, places)
    }

    /// The terms in increasing order, each once, with their values at the scales; and the
    /// search as a schedule, unless it misread a term.
    pub(super) fn into_terms(
        self,
        options: &Options,
    ) -> Result<(Support, Vec<u64>, Option<Schedule>)> {
        let Self { field, support, values, words, rounds, sources, .. } = self;
        let leading = words.first().map_or(&[][..], Vec::as_slice);
        let key = |i: usize| {
            leading.iter().fold(0, |key, &(v, radix)| key * radix + u64::from(support.get(i)[v]))
        };
        let order = |a: &(u64, usize), b: &(u64, usize)| {
            a.0.cmp(&b.0).then_with(|| support.get(a.1).cmp(support.get(b.1)))
        };
        let runs = options.map_ranges(
            support.count,
            support.count.div_ceil(options.threads()),
            |range| {
                let mut run: Vec<_> = range.map(|i| (key(i), i)).collect();
                run.sort_unstable_by(order);
                Ok(run)
            },
        )?;
        let (mut terms, mut sums) = (Vec::<(u64, usize)>::new(), Vec::new());
        for term in runs.into_iter().kmerge_by(|a, b| order(a, b).is_lt()) {
            let repeated = terms.last().is_some_and(|last| order(last, &term).is_eq());
            let sum = field.add(values[0][term.1], sums.pop_if(|_| repeated).unwrap_or(0));
            terms.truncate(sums.len());
            if sum != 0 {
                terms.push(term);
                sums.push(sum);
            }
        }
        let width = support.width;
        let mut sorted =
            Support { width, count: terms.len(), exponents: vec![0; terms.len() * width] };
        options.for_each(
            sorted.exponents.chunks_mut(SHARE * width.max(1)).zip(terms.chunks(SHARE)),
            |(out, terms)| {
                out.chunks_mut(width)
                    .zip(terms)
                    .for_each(|(out, term)| out.copy_from_slice(support.get(term.1)));
                Ok(())
            },
        )?;
        let schedule = (terms.len() == support.count).then(|| {
            let mut order: Vec<(u32, u32)> = sources.into_iter().map(|round| (0, round)).collect();
            terms.iter().zip(0..).for_each(|(term, place)| order[term.1].0 = place);
            Schedule {
                hashes: rounds.into_iter().map(|round| round.hash).collect(),
                order,
                buckets: Vec::new(),
            }
        });
        Ok((sorted, sums, schedule))
    }
}
