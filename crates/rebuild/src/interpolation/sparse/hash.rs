//! Buckets of terms, and the points that fill them.

use std::ops::Range;

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField, ntt};

use crate::interpolation::frame::Frame;
use crate::interpolation::support::{Powers, SHARE, Support};
use crate::points::geometric;

/// Each round about halves what is left, so this many means that exponents keep colliding.
pub(super) const MAX_ROUNDS: usize = 64;

/// A map from exponents to 2ᵏ buckets. Each entry of a vector has buckets of its own.
#[derive(Clone)]
pub(super) struct Hash {
    weights: Vec<u64>,
    pub(super) size: usize,
    /// Every exponent is a multiple of 2^`twos`, which would leave most buckets empty.
    twos: u32,
}

impl Hash {
    pub(super) fn new(frame: &Frame, size: usize, random: &mut Random) -> Self {
        let mut weights: Vec<u64> = frame.free.iter().map(|_| random.word() >> 24).collect();
        let varying = frame.free_axes().enumerate().filter(|(_, axis)| axis.span > 0);
        let least = varying.map(|(v, axis)| (axis.stride.trailing_zeros(), v)).min();
        if let Some((_, v)) = least {
            weights[v] |= 1;
        }
        Self { weights, size, twos: least.map_or(0, |(twos, _)| twos) }
    }

    /// The bucket of each term.
    pub(super) fn buckets(&self, support: &Support, options: &Options) -> Result<Vec<u32>> {
        let share = |range: Range<usize>| {
            Ok(range.map(|i| self.bucket(support.get(i)) as u32).collect::<Vec<_>>())
        };
        Ok(options.map_ranges(support.count, 8 * SHARE, share)?.concat())
    }

    #[inline]
    pub(super) fn bucket(&self, exponents: &[u32]) -> usize {
        let products = self.weights.iter().zip(exponents).map(|(&u, &e)| u.wrapping_mul(e.into()));
        let entry = exponents.get(self.weights.len()).map_or(0, |&entry| entry as usize);
        entry * self.size
            + ((products.fold(0, u64::wrapping_add) >> self.twos) as usize & (self.size - 1))
    }

    /// The points whose values fill the buckets with the terms' values at `scales`; `None` if the
    /// field lacks the roots of unity.
    pub(super) fn curve(&self, field: PrimeField, scales: &[u64]) -> Option<Curve> {
        // Inverse powers, so that a forward transform ends the work.
        let root = field.inv(field.root_of_unity(self.size.ilog2() + self.twos)?);
        let ratios = self.weights.iter().map(|&u| field.pow(root, u)).collect();
        Some(Curve { field, size: self.size, scales: scales.to_vec(), ratios })
    }
}

/// The points xᵢ = cᵢ·t^uᵢ, for t among the roots of unity of one order.
pub(super) struct Curve {
    field: PrimeField,
    pub(super) size: usize,
    scales: Vec<u64>,
    ratios: Vec<u64>,
}

impl Curve {
    /// The coordinates of a range of the points.
    pub(super) fn coordinates(&self, frame: &Frame, range: Range<usize>) -> Vec<Vec<u64>> {
        let along =
            |v: usize| geometric(&self.field, self.scales[v], self.ratios[v], range.clone());
        frame.coordinates(range.len(), along)
    }

    /// The sum of the terms in each bucket, entry after entry, from the values at all the points.
    pub(super) fn buckets(&self, frame: &Frame, values: &[u64]) -> Vec<u64> {
        let field = self.field;
        let lowest = |point: &[u64]| {
            let factors = point.iter().zip(frame.free_axes());
            factors.fold(1, |m, (&x, axis)| field.mul(m, field.pow(x, axis.low.into())))
        };
        let first = field.inv(field.mul(lowest(&self.scales), self.size as u64));
        let factors = geometric(&field, first, field.inv(lowest(&self.ratios)), 0..self.size);
        let mut sums = Vec::with_capacity(values.len());
        for entry in 0..frame.length {
            let mut column: Vec<u64> =
                values[entry..].iter().step_by(frame.length).copied().collect();
            field.mul_each(&mut column, &factors);
            sums.extend(ntt::fourier(&field, column));
        }
        sums
    }
}

/// Turns the terms' values at `scales` into their coefficients.
pub(super) fn unscale(
    field: &PrimeField,
    frame: &Frame,
    scales: &[u64],
    support: &Support,
    values: &mut [u64],
    options: &Options,
) -> Result<()> {
    let point = scales.iter().zip(frame.free_axes()).enumerate();
    let powers = Powers::new(
        field,
        support.count,
        point.map(|(v, (&c, axis))| (v, field.inv(c), axis.span)),
    );
    options.for_each(values.chunks_mut(SHARE).enumerate(), |(k, values)| {
        powers.multiply(values, (k * SHARE..).take(values.len()).map(|i| support.get(i)));
        Ok(())
    })
}
