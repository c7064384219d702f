//! The finite fields in which random points are drawn, and how often a trial is repeated.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_modular::{ExtensionField, Field, PrimeField, random_prime};
use eliminant_poly::Ring;

/// A field that holds the coefficients, or their residues, and has many points.
pub(super) enum Sample {
    Prime(PrimeField),
    Extension(ExtensionField),
}

/// Evaluates an expression that is generic in the field of a [`Sample`].
macro_rules! in_sample {
    ($sample:expr, |$field:ident| $body:expr) => {
        match $sample {
            $crate::eliminate::sampling::Sample::Prime($field) => $body,
            $crate::eliminate::sampling::Sample::Extension($field) => $body,
        }
    };
}
pub(super) use in_sample;

/// The fewest elements of a sample. An extension has no vector kernel, so a prime field of this size
/// is used as it is, and its trials are repeated instead.
const LEAST_ORDER: u64 = 1 << 28;

impl Sample {
    pub(super) fn draw(ring: &Ring, random: &mut Random, options: &Options) -> Self {
        match ring.field() {
            None => Self::Prime(random_prime(random, options)),
            Some(k) if k.order() >= LEAST_ORDER => Self::Prime(k.with_kernel(options.kernel())),
            Some(k) => Self::Extension(ExtensionField::with_order_at_least(k, LEAST_ORDER)),
        }
    }
}

/// The outcome of `trial` at generic points. In fields of fewer than 2⁴⁹ elements, it is the first
/// outcome to come twice.
pub(super) fn generic_outcome<T: PartialEq>(
    ring: &Ring,
    purpose: &str,
    mut trial: impl FnMut(&Sample, &mut Random) -> Result<T>,
    options: &Options,
) -> Result<T> {
    let (random, mut seen) = (&mut options.random(purpose), Vec::new());
    for _ in 0..8 {
        let sample = Sample::draw(ring, random, options);
        let outcome = trial(&sample, random)?;
        if in_sample!(&sample, |field| field.order()) >> 49 != 0 || seen.contains(&outcome) {
            return Ok(outcome);
        }
        seen.push(outcome);
    }
    Err(Error::internal(format!("random points disagree on {purpose}")))
}
