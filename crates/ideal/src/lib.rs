//! Gröbner bases by a modular F4: membership, syzygies, saturation, finite quotient algebras and
//! irreducible components.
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

mod chain;
mod cofactors;
mod decompose;
mod elimination;
mod fglm;
mod generators;
mod graded;
mod groebner;
mod ideal;
mod job;
mod leading;
#[doc(hidden)]
pub mod modular;
mod saturation;

pub use cofactors::{cofactors, syzygies};
pub use decompose::{Component, decompose};
#[doc(hidden)]
pub use elimination::{Graph, elimination_ideal, image_ideal};
pub use graded::{Cofactors, GradedIdeal, HilbertBurch, codimension};
pub use groebner::{GroebnerBasis, MonomialOrder};
pub use ideal::Ideal;
