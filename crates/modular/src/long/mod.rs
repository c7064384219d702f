//! Arithmetic on long integers in nearly linear time, which `num-bigint` does not have.
//!
//! These functions take no options, so their transforms run on the widest kernel that the processor
//! has, whatever kernel the options allow.
//!
//! Shared among the Eliminant crates; not part of the stable interface.

mod decimal;
mod division;
pub(crate) mod euclid;
mod product;
mod reduction;

pub use decimal::{decimal, from_decimal, to_decimal};
pub use division::{Divisor, div_rem, modulo, quotient, square_root};
pub use product::{power, product};
pub use reduction::Reductions;

use num_bigint::{BigInt, BigUint};

/// The integer with these words, the least first.
pub(crate) fn from_words(words: &[u64]) -> BigInt {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()).into()
}
