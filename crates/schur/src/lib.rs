//! Partitions, tableaux, Schur functors and Bott's rule.
//!
//! Partitions are written in decreasing order, and the letters of tableaux are 1, 2, ….
//! The Schur module S_λ(V) is the quotient of the exterior powers of the columns of λ by the
//! exchange relations (Fulton, *Young Tableaux*, chapter 8): (k) gives SᵏV and (1ᵏ) gives ΛᵏV.
//!
//! ```
//! use eliminant_schur::Partition;
//!
//! let shape: Partition = "2,1".parse()?;
//! assert_eq!(shape.dimension(3), 8u32.into());
//! assert_eq!(shape.tableaux(3).next().unwrap().to_string(), "1 1 / 2");
//! assert_eq!(shape.littlewood_richardson(&shape)[&"3,2,1".parse()?], 2);
//! # Ok::<(), eliminant_schur::Error>(())
//! ```

mod bott;
mod character;
mod functor;
mod partition;
mod pieri;
mod product;
mod straightening;
mod tableau;

pub use bott::{Concatenation, concatenate};
pub use functor::{Arithmetic, Integers};
pub use num_bigint::{BigInt, BigUint};
pub use partition::Partition;
pub use pieri::PieriTerm;
pub use tableau::Tableau;

/// Why some numbers make no partition or no tableau.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// This text stands where a part should.
    #[error("`{0}` is not a part: write natural numbers with commas between, such as 4,2,1")]
    NotAPart(String),
    /// A part, or a row, is longer than the one before.
    #[error("the parts of a partition must not increase, and {1} follows {0}")]
    Increasing(usize, usize),
    /// There are more than [`Partition::MAX_WEIGHT`] boxes.
    #[error("a partition has {} boxes at most", Partition::MAX_WEIGHT)]
    TooLarge,
    /// A tableau holds a 0.
    #[error("the letters of a tableau start at 1")]
    ZeroLetter,
}
