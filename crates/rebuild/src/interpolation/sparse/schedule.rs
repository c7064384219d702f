//! How a known support is solved for at further primes.

use eliminant_control::{Options, Random, Result};

use super::{Frame, Hash, MAX_ROUNDS, SHARE, Support};

/// Rounds in which a known support comes apart, and the order in which it does.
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
        if support.count as f64 > max_points {
            return Ok(None);
        }
        let mut schedule = Self { hashes: Vec::new(), order: Vec::new(), buckets: Vec::new() };
        let mut places = Vec::new();
        let mut solved = vec![false; support.count];
        // For each bucket, how many unsolved terms it holds, and their numbers' exclusive or.
        let mut loads: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut size = 0;
        while schedule.order.len() < support.count {
            let before = schedule.order.len();
            size = size.max(((support.count - before) / 3).next_power_of_two()).max(16);
            if schedule.hashes.len() == MAX_ROUNDS || (schedule.points() + size) as f64 > max_points
            {
                return Ok(None);
            }
            let hash = Hash::new(frame, size, random);
            let buckets = hash.buckets(support, options)?;
            let mut load = vec![(0, 0); size];
            for (term, &bucket) in (0..).zip(&buckets).filter(|&(term, _)| !solved[term as usize]) {
                let (count, terms) = &mut load[bucket as usize];
                (*count, *terms) = (*count + 1, *terms ^ term);
            }
            let mut pending: Vec<(usize, usize)> =
                (0..size).map(|bucket| (loads.len(), bucket)).collect();
            loads.push(load);
            schedule.hashes.push(hash);
            places.push(buckets);
            while let Some((round, bucket)) = pending.pop() {
                let (1, term) = loads[round][bucket] else { continue };
                solved[term as usize] = true;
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

    /// The evaluations that one prime takes.
    fn points(&self) -> usize {
        self.hashes.iter().map(|hash| hash.size).sum()
    }
}
