//! Gröbner bases over finite fields, on words.
//!
//! Shared among the Eliminant crates; not part of the stable interface. As in `eliminant-modular`,
//! functions panic when sizes do not match.

mod arithmetic;
mod basis;
mod block;
mod echelon;
mod f4;
mod monomials;
mod multiplication;
mod orbit;
mod order;
mod pairs;
mod quotient;
mod record;
mod recurrence;
mod reduction;
mod shape;
mod span;
mod sparse;
mod staircase;
mod symbolic;
mod trace;

pub use basis::Basis;
pub use block::Block;
pub use multiplication::Multiplication;
pub use order::{Comparison, MonomialOrder, Order};
pub use quotient::Quotient;
pub use sparse::Sparse;
pub use trace::Trace;
