//! How a known support is solved for at further primes.

use std::ops::Range;

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField};

use super::hash::{Curve, Hash, MAX_ROUNDS, unscale};
use crate::black_box::Image;
use crate::interpolation::frame::Frame;
use crate::interpolation::support::{SHARE, Support};
use crate::points::Points;
use crate::unit::Plan;

/// Rounds of buckets, and an order in which each term of a known support is alone in some bucket.
pub(crate) struct Schedule {
    pub(super) hashes: Vec<Hash>,
    /// Each term, with the round where it is alone once the earlier terms are out.
    pub(super) order: Vec<(u32, u32)>,
    /// For each term in that order, its bucket in each round; empty until it is prepared.
    pub(super) buckets: Vec<u32>,
}

impl Schedule {
    /// `None` if it would take more than `max_points`.
    pub(in super::super) fn new(
        support: &Support,
        frame: &Frame,
        max_points: f64,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Self>> {
        let mut unsolved = vec![0usize; frame.length];
        support.iter().for_each(|term| unsolved[frame.entry(term)] += 1);
        let most = |unsolved: &[usize]| unsolved.iter().copied().max().unwrap_or(0);
        if most(&unsolved) as f64 > max_points {
            return Ok(None);
        }
        let mut schedule = Self { hashes: Vec::new(), order: Vec::new(), buckets: Vec::new() };
        let mut places = Vec::new();
        let mut solved = vec![false; support.count];
        // For each bucket, how many unsolved terms it holds, and the exclusive or of their numbers,
        // which names the term once it is alone.
        let mut loads: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut size = 0;
        while schedule.order.len() < support.count {
            let before = schedule.order.len();
            size = size.max((most(&unsolved) / 3).next_power_of_two()).max(16);
            if schedule.hashes.len() == MAX_ROUNDS || (schedule.points() + size) as f64 > max_points
            {
                return Ok(None);
            }
            let hash = Hash::new(frame, size, random);
            let buckets = hash.buckets(support, options)?;
            let mut load = vec![(0, 0); size * frame.length];
            for (term, &bucket) in (0..).zip(&buckets).filter(|&(term, _)| !solved[term as usize]) {
                let (count, terms) = &mut load[bucket as usize];
                (*count, *terms) = (*count + 1, *terms ^ term);
            }
            let mut pending: Vec<(usize, usize)> =
                (0..load.len()).map(|bucket| (loads.len(), bucket)).collect();
            loads.push(load);
            schedule.hashes.push(hash);
            places.push(buckets);
            while let Some((round, bucket)) = pending.pop() {
                let (1, term) = loads[round][bucket] else { continue };
                solved[term as usize] = true;
                unsolved[frame.entry(support.get(term as usize))] -= 1;
                schedule.order.push((term, round as u32));
                for (other, (load, buckets)) in loads.iter_mut().zip(&places).enumerate() {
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
        Ok(Some(schedule))
    }

    /// Lists the buckets, once.
    pub(in super::super) fn prepare(&mut self, support: &Support, options: &Options) -> Result<()> {
        let rounds = self.hashes.len();
        if !self.buckets.is_empty() || rounds == 0 {
            return Ok(());
        }
        self.buckets = vec![0; rounds * self.order.len()];
        options.for_each(
            self.buckets.chunks_mut(rounds * SHARE).zip(self.order.chunks(SHARE)),
            |(buckets, terms)| {
                for (buckets, &(term, _)) in buckets.chunks_mut(rounds).zip(terms) {
                    let exponents = support.get(term as usize);
                    buckets
                        .iter_mut()
                        .zip(&self.hashes)
                        .for_each(|(bucket, hash)| *bucket = hash.bucket(exponents) as u32);
                }
                Ok(())
            },
        )
    }

    /// The work at one prime, after [`prepare`](Self::prepare); `None` if it lacks the roots of unity.
    pub(in super::super) fn plan<'a>(
        &'a self,
        field: PrimeField,
        image: Box<dyn Image + 'a>,
        (frame, support): (&'a Frame, &'a Support),
        random: &mut Random,
        options: &'a Options,
    ) -> Option<Box<dyn Plan + 'a>> {
        let scales: Vec<u64> = frame.free.iter().map(|_| field.random_unit(random)).collect();
        let mut curves: Vec<(usize, Curve)> = Vec::new();
        for hash in &self.hashes {
            let start = curves.last().map_or(0, |(start, curve)| start + curve.size);
            curves.push((start, hash.curve(field, &scales)?));
        }
        Some(Box::new(Scheduled {
            schedule: self,
            field,
            image,
            frame,
            support,
            scales,
            curves,
            options,
        }))
    }

    /// The evaluations that one prime takes.
    fn points(&self) -> usize {
        self.hashes.iter().map(|hash| hash.size).sum()
    }
}

/// A schedule at one prime. Its points are those of its rounds, end to end.
struct Scheduled<'a> {
    schedule: &'a Schedule,
    field: PrimeField,
    image: Box<dyn Image + 'a>,
    frame: &'a Frame,
    support: &'a Support,
    scales: Vec<u64>,
    /// The position of each round's first point, and its points.
    curves: Vec<(usize, Curve)>,
    options: &'a Options,
}

impl Plan for Scheduled<'_> {
    fn points(&self) -> usize {
        self.schedule.points()
    }

    fn values(&self, points: Range<usize>) -> Result<Option<Vec<u64>>> {
        let mut values = Vec::new();
        for (start, curve) in &self.curves {
            let [first, end] =
                [points.start, points.end].map(|k| k.saturating_sub(*start).min(curve.size));
            if first < end {
                let points = Points::new(end - first, curve.coordinates(self.frame, first..end));
                let Some(more) = self.image.evaluate(&points)? else { return Ok(None) };
                values.extend(more);
            }
        }
        Ok(Some(values))
    }

    /// Also `None` if the image has terms outside the support.
    fn image(&self, values: Vec<u64>) -> Result<Option<Vec<u64>>> {
        let Self { schedule, field, frame, support, options, .. } = *self;
        let mut rounds = options.map(self.curves.len(), |k| {
            let (start, curve) = &self.curves[k];
            Ok(curve.buckets(frame, &values[start * frame.length..][..curve.size * frame.length]))
        })?;
        let mut values = vec![0; support.count];
        for (&(term, round), buckets) in
            schedule.order.iter().zip(schedule.buckets.chunks(rounds.len().max(1)))
        {
            let value = rounds[round as usize][buckets[round as usize] as usize];
            for (sums, &bucket) in rounds.iter_mut().zip(buckets) {
                sums[bucket as usize] = field.sub(sums[bucket as usize], value);
            }
            values[term as usize] = value;
        }
        unscale(&field, frame, &self.scales, support, &mut values, options)?;
        Ok(rounds.iter().flatten().all(|&rest| rest == 0).then_some(values))
    }
}
