//! Graded free complexes and their strands.
//!
//! A [`Complex`] is a sequence of matrices of polynomials. Its part of one degree in the unknowns
//! is a [`Strand`], whose entries hold only parameters. Every resultant is the determinant of one.
//!
//! ```
//! use eliminant_complex::Complex;
//! use eliminant_control::Options;
//! use eliminant_poly::Ring;
//!
//! let (ring, options) = (Ring::new(["x", "y", "t"])?, Options::new());
//! let [x, y, t] = [0, 1, 2].map(|i| ring.variable(i));
//! let koszul = Complex::koszul(&[&x * &x + &t * &y * &y, &x * &y], &["x", "y"], &options)?;
//! assert_eq!(koszul.ranks(), [1, 2, 1]);
//! // In degree 3 it is Sylvester's matrix.
//! assert_eq!(koszul.strand(3, &options)?.ranks(), [4, 4]);
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod assembly;
mod bruns_kustin_miller;
mod complex;
mod eagon_northcott;
mod exactness;
mod functor;
mod lascoux;
mod minors;
mod morphism;
mod strand;

pub use complex::Complex;
pub use functor::{schur_functor, schur_polynomial};
pub use lascoux::{Resolution, Summand};
pub use morphism::Morphism;
pub use strand::{BasisElement, Strand};
