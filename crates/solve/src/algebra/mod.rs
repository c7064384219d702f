//! The quotient algebra of a system modulo a prime, by F4 or from a resultant matrix.

mod macaulay;
mod route;

pub(crate) use eliminant_ideal::modular::{Algebra, product};
pub(crate) use route::{Route, adjoined, infinitely_many, quotient_algebra};
