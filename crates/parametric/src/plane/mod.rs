//! The geometry of the real plane that pictures need.
//!
//! Shared among the Eliminant crates; not part of the stable interface.

mod contour;
mod grid;
mod hull;
mod landmarks;

pub use contour::branches;
pub use grid::{Axis, CELLS};
pub use hull::{Point, hull, minkowski_sum};
pub use landmarks::landmarks;
