//! Elimination and implicitization with no extraneous factor.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_poly::Ring;
//! use eliminant_project::eliminate;
//!
//! let ring = Ring::new(["x", "a", "b"])?;
//! let system = [ring.parse("x^2 = a")?, ring.parse("x^3 = b")?];
//! let condition = eliminate(&system, &["x"], &[], &Options::new())?;
//! assert_eq!(condition.polynomial().to_string(), "a^3 - b^2");
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod base_locus;
mod bezier;
mod budget;
mod eliminate;
mod grading;
mod image;
mod implicitize;
mod sampling;

pub use bezier::{BezierNet, BezierShape, read_bezier_nets};
pub use eliminate::{Elimination, Method, eliminate, eliminate_by};
pub use image::{
    ChowForm, dual, dual_ideal, eliminate_ideal, implicitize_ideal, sparse_discriminant,
};
pub use implicitize::{Implicitization, implicitize};
