//! Gröbner bases over finite fields, on words.
//!
//! Shared among the Eliminant crates; not part of the stable interface. As in `eliminant-modular`,
//! functions panic when sizes do not match.

mod algebra;
mod arithmetic;
mod basis;
mod block;
mod echelon;
mod f4;
mod krylov;
mod monomials;
mod multiples;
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

pub use algebra::{Algebra, Nilradical, product};
pub use basis::Basis;
pub use block::Block;
pub use multiplication::{Multiplication, numerator};
pub use order::{Comparison, MonomialOrder, Order};
pub use quotient::Quotient;
pub use sparse::Sparse;
pub use trace::Trace;
