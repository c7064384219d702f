//! A stream of primes that threads work through without waiting for each other.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::PrimeField;

use super::accumulator::Accumulator;

/// The images at several primes, with `None` at an unlucky one.
pub(super) type Images<'a> = dyn Fn(&[PrimeField]) -> Result<Vec<Option<Vec<u64>>>> + Sync + 'a;

pub(super) struct Supply<'a> {
    pub(super) primes: Box<dyn Iterator<Item = PrimeField> + Send + 'a>,
    /// The number of unlucky primes in a row that ends the supply.
    pub(super) patience: usize,
    /// The images that the accumulator has not taken yet.
    waiting: Vec<(PrimeField, Vec<u64>)>,
    unlucky: usize,
}

impl<'a> Supply<'a> {
    pub(super) fn new(
        primes: impl Iterator<Item = PrimeField> + Send + 'a,
        patience: usize,
    ) -> Self {
        Self { primes: Box::new(primes), patience, waiting: Vec::new(), unlucky: 0 }
    }

    /// Adds images until the vector in hand may have settled. Each of `workers` threads takes
    /// `width` primes at a time, and a single worker takes them once. `false` if the supply ended.
    pub(super) fn feed(
        &mut self,
        accumulator: &mut Accumulator,
        images: &Images<'_>,
        [workers, width]: [usize; 2],
        options: &Options,
    ) -> Result<bool> {
        let (stop, ended) = (AtomicBool::new(false), AtomicBool::new(false));
        // The accumulator is looked at again once it has twice the primes, whatever it says.
        let enough = 2 * accumulator.primes() + workers * width;
        let (supply, shared) = (Mutex::new(&mut *self), Mutex::new(&mut *accumulator));
        let supply = || supply.lock().unwrap_or_else(PoisonError::into_inner);
        let one_turn = || {
            let fields = supply().next(width);
            if fields.is_empty() {
                ended.store(true, Ordering::Relaxed);
                return Ok(false);
            }
            let found = images(&fields)?;
            let mut supply = supply();
            for (field, image) in fields.into_iter().zip(found) {
                supply.unlucky = if image.is_some() { 0 } else { supply.unlucky + 1 };
                supply.waiting.extend(image.map(|image| (field, image)));
            }
            // Whoever finds the accumulator free gives it a batch, and the others go on.
            let Ok(mut accumulator) = shared.try_lock() else { return Ok(true) };
            if supply.waiting.len() < accumulator.batch() {
                return Ok(true);
            }
            let batch = std::mem::take(&mut supply.waiting);
            drop(supply);
            accumulator.extend(batch);
            let bytes = 16.0 * accumulator.primes() as f64 * accumulator.entries() as f64;
            options.require(Limit::Memory, bytes, "the answer")?;
            options.progress("primes", accumulator.primes() as u64, None)?;
            Ok(workers > 1 && !accumulator.is_due() && accumulator.primes() < enough)
        };
        options.map(workers, |_| {
            let mut more = Ok(true);
            while more == Ok(true) && !stop.load(Ordering::Relaxed) {
                more = options.checkpoint().and_then(|()| one_turn());
            }
            stop.store(true, Ordering::Relaxed);
            more
        })?;
        accumulator.extend(std::mem::take(&mut self.waiting));
        Ok(!ended.into_inner())
    }

    fn next(&mut self, count: usize) -> Vec<PrimeField> {
        self.primes.by_ref().take(if self.unlucky < self.patience { count } else { 0 }).collect()
    }
}
