//! Elimination and implicitization with no extraneous factor.

mod bezier;
mod eliminate;
mod implicitize;

pub use bezier::{BezierNet, BezierShape, read_bezier_nets};
pub use eliminate::{Elimination, Method, eliminate, eliminate_by};
pub use implicitize::{Implicitization, implicitize};
