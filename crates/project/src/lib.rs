//! Elimination and implicitization with no extraneous factor.

mod eliminate;

pub use eliminate::{Elimination, Method, eliminate, eliminate_by};
