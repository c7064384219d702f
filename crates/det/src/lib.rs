//! Determinants of polynomial matrices and of complexes.
//!
//! A determinant worked on polynomials drowns in intermediate growth. Here it is evaluated on
//! machine words, at many points and modulo several primes, then interpolated and checked at fresh
//! points. A wrong answer passes that check with probability below 2⁻⁶⁴.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_det::determinant;
//! use eliminant_poly::{Matrix, Ring};
//!
//! let ring = Ring::new(["a", "b", "c"])?;
//! let vandermonde = Matrix::from_fn(&ring, 3, 3, |i, j| ring.variable(i).pow(j as u32));
//! assert_eq!(determinant(&vandermonde, &Options::new())?.term_count(), 6);
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod batch;
mod blocks;
mod cayley;
mod complex;
mod engine;
mod entries;
mod euclid;
mod expansion;
mod forms;
mod generic;
mod plan;
mod remainders;
mod shape;
mod sweep;

#[doc(hidden)]
pub use complex::resultant_of_integer_complex;
pub use complex::{determinant, determinant_of_complex, resultant_of_complex};
#[doc(hidden)]
pub use euclid::sylvester_determinant;
#[doc(hidden)]
pub use expansion::{GradedEntry, graded_determinant};
pub use generic::maximal_minor;
