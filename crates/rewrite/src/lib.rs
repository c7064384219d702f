//! Systems with angles, roots and inequalities, as polynomial systems.
//!
//! A [`Rewriter`] turns what the reader has read into a [`Problem`]: polynomial equations in the
//! cosines and sines of the angles and in the roots, with what is needed to map their solutions back.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_poly::Reader;
//! use eliminant_rewrite::{AngleUnit, Rewriter};
//!
//! let options = Options::new();
//! let input = Reader::new().with_functions().read("2 sin(t)^2 = cos(t) + 1, t > 0", &options)?;
//! let problem = Rewriter::new().with_unit(AngleUnit::Degrees).rewrite(&input, &options)?;
//! let found = problem.real_solutions(15, &options)?;
//! let angles: Vec<_> = found.solutions().iter().map(|s| s.point()[0].to_string()).collect();
//! assert_eq!(angles, ["60", "180"]);
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod circle;
mod problem;
mod project;
mod solve;
mod translate;

pub use problem::{AngleUnit, Problem, RealSystem};
pub use project::{Condition, Projection};
pub use solve::{PreparedProblem, Solved};
pub use translate::Rewriter;
