//! Every solution of a polynomial system, exactly or for many values of its parameters.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_poly::Ring;
//! use eliminant_solve::{System, solve};
//!
//! let ring = Ring::new(["x", "y"])?;
//! let system = System::new(&[ring.parse("x^3 + y^4")?, ring.parse("x^2 + y^3")?], &["x", "y"])?;
//! let solutions = solve(&system, 15, &Options::new())?;
//! let found: Vec<_> =
//!     solutions.iter().map(|s| (s.point()[0].to_string(), s.multiplicity())).collect();
//! assert_eq!(found, [("-1".to_owned(), 1), ("0".to_owned(), 8)]);
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod algebra;
mod exact;
mod field_points;
mod isolate;
mod multiplication;
mod numeric;
mod prepared;
mod representation;
mod roots;
mod signs;
mod solution;
mod structure;
mod system;
mod u_resultant;

pub use exact::{Algebraic, ExactSolution, solve_exact, square_divisor};
pub use field_points::field_points;
pub use multiplication::{MultiplicationMatrices, chow_form};
pub use numeric::Decimal;
pub use prepared::{FloatSolution, Instance, Precision, PreparedSolver};
pub use representation::{ModularSolutions, Representation, solve_modular};
pub use roots::{RealRoot, real_roots};
pub use signs::{Logarithm, Point, pi};
pub use solution::{Coordinate, Solution, solve};
pub use system::{Method, System};
pub use u_resultant::{residual_u_resultant, u_resultant};
