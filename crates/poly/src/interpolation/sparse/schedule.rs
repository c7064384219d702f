//! How a known support is solved for at further primes.

use eliminant_control::{Options, Random, Result};

use super::{Frame, Hash, MAX_ROUNDS, Support};

/// Rounds in which a known support comes apart, and the order in which it does.
pub(crate) struct Schedule {
    pub(super) rounds: Vec<(Hash, Vec<u32>)>,
    /// Each term, with the round where it is alone once the earlier terms are out.
    pub(super) order: Vec<(u32, u32)>,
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
        Ok(Some(schedule))
    }

    /// The evaluations that one prime takes.
    fn points(&self) -> usize {
        self.rounds.iter().map(|(hash, _)| hash.size).sum()
    }
}
