//! Gröbner bases by a modular F4: membership, syzygies, saturation and finite quotient algebras.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_ideal::Ideal;
//! use eliminant_poly::Ring;
//!
//! let (ring, options) = (Ring::new(["t", "x", "y"])?, Options::new());
//! let [t, x, y] = [0, 1, 2].map(|i| ring.variable(i));
//! let cusp = Ideal::new(&[&x - t.pow(2), &y - t.pow(3)], &options)?;
//! assert_eq!(cusp.dimension(&options)?, Some(1));
//! assert_eq!(cusp.elimination(&["t"], &options)?.basis(), [x.pow(3) - y.pow(2)]);
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod cofactors;
mod graded;
mod ideal;
#[doc(hidden)]
pub mod modular;

pub use cofactors::{cofactors, syzygies};
pub use graded::{Cofactors, GradedIdeal, HilbertBurch, codimension};
pub use ideal::Ideal;
