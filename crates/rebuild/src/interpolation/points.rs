//! Batches of evaluation points, and their sharing among threads.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use eliminant_control::{Options, Random, Result};
use eliminant_modular::Field;
use eliminant_modular::lanes::MAX_WIDTH;

use super::Image;

/// Points stored coordinate by coordinate, as vector kernels read them.
#[derive(Clone, Debug)]
pub struct Points {
    count: usize,
    coordinates: Vec<Vec<u64>>,
}

impl Points {
    /// `count` points from one list of that length for each coordinate.
    pub fn new(count: usize, coordinates: Vec<Vec<u64>>) -> Self {
        debug_assert!(coordinates.iter().all(|values| values.len() == count));
        Self { count, coordinates }
    }

    /// Points whose coordinates are uniform.
    pub fn random<F: Field>(
        field: &F,
        dimension: usize,
        count: usize,
        random: &mut Random,
    ) -> Self {
        let coordinate = |_| (0..count).map(|_| field.random(random)).collect();
        Self::new(count, (0..dimension).map(coordinate).collect())
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.count
    }

    /// One coordinate of every point.
    pub fn coordinate(&self, variable: usize) -> &[u64] {
        &self.coordinates[variable]
    }

    /// Every coordinate of one point.
    pub fn point(&self, index: usize) -> Vec<u64> {
        self.coordinates.iter().map(|values| values[index]).collect()
    }
}

/// The most points in one batch; their coordinates stay in the cache.
const BATCH: usize = 1024;

/// The values at `count` points, whose coordinates `coordinates` gives for a range of them.
pub(super) fn evaluate(
    image: &dyn Image,
    count: usize,
    coordinates: impl Fn(Range<usize>) -> Vec<Vec<u64>> + Sync,
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let batch =
        count.div_ceil(16 * options.threads()).next_multiple_of(MAX_WIDTH).clamp(MAX_WIDTH, BATCH);
    let done = AtomicU64::new(0);
    let batches = options.map_ranges(count, batch, |range| {
        let values = image.evaluate(&Points::new(range.len(), coordinates(range.clone())))?;
        let before = done.fetch_add(range.len() as u64, Ordering::Relaxed);
        options.progress("points", before + range.len() as u64, Some(count as u64))?;
        Ok(values)
    })?;
    Ok(batches.into_iter().collect::<Option<Vec<_>>>().map(|batches| batches.concat()))
}

/// The terms of this range of the sequence first·ratioᵏ.
pub(super) fn geometric<F: Field>(
    field: &F,
    first: u64,
    ratio: u64,
    range: Range<usize>,
) -> Vec<u64> {
    let mut terms = field.powers(ratio, range.len());
    field.scale(&mut terms, field.mul(first, field.pow(ratio, range.start as u64)));
    terms
}
