//! Solutions of polynomial systems as functions of their parameters.
//!
//! [`solve_parametric`] gives formulas for the solutions, with the condition under which they hold.
//! [`classify`] says for which real parameters there are how many real solutions.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_parametric::solve_parametric;
//! use eliminant_poly::Ring;
//! use eliminant_solve::System;
//!
//! let ring = Ring::new(["x", "y", "a", "b"])?;
//! let system = System::new(&[ring.parse("a*x + y - 1")?, ring.parse("x - y - b")?], &["x", "y"])?;
//! let solutions = solve_parametric(&system, &Options::new())?;
//! assert_eq!(solutions.branches()[0].points()[0][0].to_string(), "(b + 1)/(a + 1)");
//! assert_eq!(solutions.unless()[0].to_string(), "a + 1");
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod family;
mod formulas;
mod generic;
mod hypersurface;
#[doc(hidden)]
pub mod plane;
mod regions;
mod special;

pub use formulas::{Branch, ParametricSolutions, solve_parametric, solve_with_relations};
pub use regions::{Classification, Region, Transect, classify};
