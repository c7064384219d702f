//! Classical, sparse, residual and determinantal resultants.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_poly::Ring;
//! use eliminant_resultant::discriminant;
//!
//! let f = Ring::new(["x", "p", "q"])?.parse("x^3 + p x + q")?;
//! assert_eq!(discriminant(&f, &["x"], &Options::new())?.to_string(), "-4*p^3 - 27*q^2");
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod bezoutian;
mod classical;
mod determinantal;
mod first_map;
mod matrix;
mod residual;
mod sparse;
mod system;

#[doc(hidden)]
pub use bezoutian::bezoutian_submatrix;
pub use bezoutian::{bezoutian_matrix, bezoutian_minor};
pub use classical::{
    bezout_matrix, discriminant, jouanolou_matrix, macaulay_matrix, morley_matrix, resultant,
    resultant_degrees, sylvester_matrix,
};
pub use determinantal::{determinantal_degrees, determinantal_matrix, determinantal_resultant};
pub use matrix::ResultantMatrix;
pub use residual::{
    residual_complex, residual_degrees, residual_gcd_of_minors, residual_matrix, residual_resultant,
};
pub use sparse::{MixedSubdivision, canny_emiris_matrix, sparse_degrees, sparse_resultant};
