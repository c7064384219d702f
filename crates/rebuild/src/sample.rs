//! The finite fields in which random points are drawn.

use eliminant_control::{Options, Random};
use eliminant_modular::{ExtensionField, Field, PrimeField, random_prime};
use eliminant_poly::Ring;

/// A field that holds the coefficients, or their residues, and has many points.
#[derive(Clone, Debug)]
pub enum Sample {
    /// The field of the coefficients, or a random one in characteristic 0.
    Prime(PrimeField),
    /// An extension of a small field of coefficients.
    Extension(ExtensionField),
}

/// Evaluates an expression that is generic in the field of a [`Sample`].
#[macro_export]
macro_rules! in_sample {
    ($sample:expr, |$field:ident| $body:expr) => {
        match $sample {
            $crate::Sample::Prime($field) => $body,
            $crate::Sample::Extension($field) => $body,
        }
    };
}

/// The fewest elements of a sample. An extension has no vector kernel, so a prime field of this size
/// is used as it is, and its trials are repeated instead.
const LEAST_ORDER: u64 = 1 << 28;

impl Sample {
    /// A field with at least 2²⁸ elements.
    pub fn draw(ring: &Ring, random: &mut Random, options: &Options) -> Self {
        Self::with_order(ring, LEAST_ORDER, random, options)
    }

    /// A random prime field in characteristic 0. Otherwise a field of the ring's characteristic with
    /// `order` elements or more, as far as a word allows.
    pub fn with_order(ring: &Ring, order: u64, random: &mut Random, options: &Options) -> Self {
        match ring.field().map(|field| field.with_kernel(options.kernel())) {
            None => Self::Prime(random_prime(random, options)),
            Some(k) if k.order() >= order || ExtensionField::max_degree(k) == 1 => Self::Prime(k),
            Some(k) => Self::Extension(ExtensionField::with_order_at_least(k, order)),
        }
    }

    /// Whether one trial in this field is enough.
    pub fn is_large(&self) -> bool {
        in_sample!(self, |field| field.order()) >> 49 != 0
    }
}
