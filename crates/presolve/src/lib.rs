//! Smaller polynomial systems with the same solutions.
//!
//! Shared among the Eliminant crates; not part of the stable interface.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_poly::Ring;
//!
//! // Two circles subtract to a line, which gives one unknown.
//! let ring = Ring::new(["x", "y"])?;
//! let circles = [ring.parse("x^2 + y^2 - 25")?, ring.parse("(x - 6)^2 + y^2 - 25")?];
//! let shrunk = eliminant_presolve::shrink(&circles, &[0, 1], 0.0, &Options::new())?;
//! assert_eq!(shrunk.equations, [ring.parse("y^2 - 16")?]);
//! assert_eq!(shrunk.values, [(0, ring.integer(3))]);
//! # Ok::<(), eliminant_control::Error>(())
//! ```
#![doc(hidden)]

mod blocks;
mod cases;
mod cramer;
mod explicit;
mod matching;
mod powers;
mod rows;
mod scaling;
mod shrink;
mod simplify;
mod split;
mod system;
mod units;
mod work;

pub use cases::Cases;
pub use explicit::{Chain, explicit_chain, solved};
pub use powers::{Powers, deflated, lowest_power, without_powers};
pub use scaling::rescaled;
pub use shrink::{Shrunk, shrink};
pub use simplify::simplified;
pub use split::{components, overdetermined_part};
pub use system::System;
pub use work::term_product_cost;
