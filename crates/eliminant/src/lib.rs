//! Exact elimination: resultants, implicitization and solving.
//!
//! Each module is a crate of its own, `eliminant-NAME`, behind the Cargo feature `NAME`. All are
//! on by default. [`prelude`] holds what most programs need.
//!
//! ```
//! use eliminant::prelude::*;
//!
//! let ring = Ring::new(["x", "y"])?;
//! let system = [ring.parse("x^2 + y^2 - 1")?, ring.parse("x - y")?];
//! assert_eq!(resultant(&system, &["x"], &Options::new())?.to_string(), "2*y^2 - 1");
//! # Ok::<(), Error>(())
//! ```

#[doc(hidden)]
pub use eliminant_control::Remedy;
pub use eliminant_control::{
    Cancellation, Error, ErrorKind, Event, Kernel, Limit, Options, Random, Result,
};

#[cfg(feature = "complex")]
pub use eliminant_complex as complex;
#[cfg(feature = "det")]
pub use eliminant_det as det;
#[cfg(feature = "factor")]
pub use eliminant_factor as factor;
#[cfg(feature = "forms")]
pub use eliminant_forms as forms;
#[cfg(feature = "ideal")]
pub use eliminant_ideal as ideal;
#[cfg(feature = "local")]
pub use eliminant_local as local;
#[cfg(feature = "modular")]
pub use eliminant_modular as modular;
#[cfg(feature = "parametric")]
pub use eliminant_parametric as parametric;
#[cfg(feature = "poly")]
pub use eliminant_poly as poly;
#[cfg(feature = "project")]
pub use eliminant_project as project;
#[cfg(feature = "resultant")]
pub use eliminant_resultant as resultant;
#[cfg(feature = "rewrite")]
pub use eliminant_rewrite as rewrite;
#[cfg(feature = "schur")]
pub use eliminant_schur as schur;
#[cfg(feature = "solve")]
pub use eliminant_solve as solve;

/// The types and functions that most programs need.
pub mod prelude {
    #[cfg(feature = "det")]
    pub use crate::det::determinant;
    #[cfg(feature = "factor")]
    pub use crate::factor::{factor, gcd, lcm};
    #[cfg(feature = "poly")]
    pub use crate::poly::{Matrix, Polynomial, Rational, RationalFunction, Reader, Ring};
    #[cfg(feature = "project")]
    pub use crate::project::{eliminate, implicitize};
    #[cfg(feature = "resultant")]
    pub use crate::resultant::{discriminant, resultant};
    #[cfg(feature = "solve")]
    pub use crate::solve::{System, real_roots, solve};
    pub use crate::{Error, ErrorKind, Limit, Options};
}
