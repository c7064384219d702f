//! Exact answers from their images modulo primes.

mod interpolation;
mod lift;

pub use interpolation::{BlackBox, Differences, Image, Points, Shape, in_field, over_rationals};
pub use lift::{Fractions, lift};
