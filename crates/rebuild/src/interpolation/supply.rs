//! A stream of primes that threads work through without waiting for each other.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::PrimeField;

use super::residues::Residues;

pub(super) struct Supply<P> {
    primes: P,
    random: Random,
    /// The images that are not lifted yet.
    waiting: Vec<(PrimeField, Vec<u64>)>,
    /// The primes in a row that gave no image.
    unlucky: usize,
}

impl<P: Iterator<Item = PrimeField> + Send> Supply<P> {
    pub(super) fn new(primes: P, random: Random) -> Self {
        Self { primes, random, waiting: Vec::new(), unlucky: 0 }
    }

    /// Adds images until the residues may have settled; `false` after `patience` unlucky primes.
    pub(super) fn feed(
        &mut self,
        residues: &mut Residues,
        image: impl Fn(PrimeField, &mut Random) -> Result<Option<Vec<u64>>> + Sync,
        patience: usize,
        options: &Options,
    ) -> Result<bool> {
        // Threads share the points of a prime, and primes too once one too many would cost little.
        let shared = residues.primes() >= 8 * options.threads() || residues.count() < 16;
        let (stop, failed) = (AtomicBool::new(false), AtomicBool::new(false));
        let (supply, lifted) = (Mutex::new(&mut *self), Mutex::new(&mut *residues));
        let supply = || supply.lock().unwrap_or_else(PoisonError::into_inner);
        let one_prime = || {
            let next = {
                let supply = &mut **supply();
                supply
                    .primes
                    .next()
                    .filter(|_| supply.unlucky < patience)
                    .zip(Some(supply.random.fork()))
            };
            let Some((field, mut random)) = next else {
                failed.store(true, Ordering::Relaxed);
                return Ok(false);
            };
            let found = image(field, &mut random)?;
            let mut supply = supply();
            supply.unlucky = if found.is_some() { 0 } else { supply.unlucky + 1 };
            supply.waiting.extend(found.map(|image| (field, image)));
            // Whoever finds the residues free lifts a batch, and the others go on.
            let Ok(mut residues) = lifted.try_lock() else { return Ok(true) };
            if supply.waiting.len() < residues.batch() {
                return Ok(true);
            }
            let batch = std::mem::take(&mut supply.waiting);
            drop(supply);
            residues.extend(batch);
            let bytes = 32.0 * residues.primes() as f64 * residues.count() as f64;
            options.require(Limit::Memory, bytes, "the answer")?;
            options.progress("primes", residues.primes() as u64, None)?;
            Ok(shared && !residues.is_due())
        };
        options.map(if shared { options.threads() } else { 1 }, |_| {
            let mut more = Ok(true);
            while more == Ok(true) && !stop.load(Ordering::Relaxed) {
                more = options.checkpoint().and_then(|()| one_prime());
            }
            stop.store(true, Ordering::Relaxed);
            more
        })?;
        residues.extend(std::mem::take(&mut self.waiting));
        Ok(!failed.into_inner())
    }
}
