//! The finite fields in which random points are drawn, and how often a trial is repeated.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_modular::{ExtensionField, Field, PrimeField, random_prime};
use eliminant_poly::Ring;

/// A field that holds the coefficients, or their residues, and has many points.
#[derive(Clone, Debug)]
pub(crate) enum Sample {
    Prime(PrimeField),
    Extension(ExtensionField),
}

/// Evaluates an expression that is generic in the field of a [`Sample`].
macro_rules! in_sample {
    ($sample:expr, |$field:ident| $body:expr) => {
        match $sample {
            $crate::sampling::Sample::Prime($field) => $body,
            $crate::sampling::Sample::Extension($field) => $body,
        }
    };
}
pub(crate) use in_sample;

/// The fewest elements of a sample. An extension has no vector kernel, so a prime field of this size
/// is used as it is, and its trials are repeated instead.
const LEAST_ORDER: u64 = 1 << 28;

impl Sample {
    pub(crate) fn draw(ring: &Ring, random: &mut Random, options: &Options) -> Self {
        Self::with_order(ring, LEAST_ORDER, random, options)
    }

    /// A random prime field in characteristic 0. Otherwise a field of the ring's characteristic with
    /// `order` elements or more, as far as a word allows.
    pub(crate) fn with_order(
        ring: &Ring,
        order: u64,
        random: &mut Random,
        options: &Options,
    ) -> Self {
        match ring.field().map(|field| field.with_kernel(options.kernel())) {
            None => Self::Prime(random_prime(random, options)),
            Some(k) if k.order() >= order || ExtensionField::max_degree(k) == 1 => Self::Prime(k),
            Some(k) => Self::Extension(ExtensionField::with_order_at_least(k, order)),
        }
    }

    /// Whether one trial in this field is enough.
    pub(crate) fn is_large(&self) -> bool {
        in_sample!(self, |field| field.order()) >> 49 != 0
    }
}

/// The outcome of `trial` at generic points. In fields of fewer than 2⁴⁹ elements, it is the first
/// outcome to come twice.
pub(crate) fn generic_outcome<T: PartialEq>(
    ring: &Ring,
    purpose: &str,
    mut trial: impl FnMut(&Sample, &mut Random) -> Result<T>,
    options: &Options,
) -> Result<T> {
    let (random, mut seen) = (&mut options.random(purpose), Vec::new());
    for _ in 0..8 {
        let sample = Sample::draw(ring, random, options);
        let outcome = trial(&sample, random)?;
        if sample.is_large() || seen.contains(&outcome) {
            return Ok(outcome);
        }
        seen.push(outcome);
    }
    Err(Error::internal(format!("random points disagree on {purpose}")))
}
