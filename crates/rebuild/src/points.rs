//! Batches of evaluation points.

use std::ops::Range;

use eliminant_control::Random;
use eliminant_modular::Field;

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

/// The terms of this range of the sequence first·ratioᵏ.
pub(crate) fn geometric<F: Field>(
    field: &F,
    first: u64,
    ratio: u64,
    range: Range<usize>,
) -> Vec<u64> {
    let mut terms = field.powers(ratio, range.len());
    field.scale(&mut terms, field.mul(first, field.pow(ratio, range.start as u64)));
    terms
}
