//! Finite fields, vector kernels, linear algebra and Chinese remaindering.
//!
//! A field element is a `u64`, and a [`Field`] value does the arithmetic. Vector kernels are
//! chosen at run time.
//!
//! This crate is the word-level layer. Like slices, its functions panic when sizes do not match
//! or a divisor is zero, and each says so; the crates above it check their callers' data.
//!
//! ```
//! use eliminant_modular::{Matrix, PrimeField};
//!
//! let field = PrimeField::new(101)?;
//! let matrix = Matrix::from_fn(field, 2, 2, |i, j| [[1, 2], [3, 4]][i][j]);
//! assert_eq!(matrix.determinant(), 99);
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod crt;
mod field;
#[doc(hidden)]
pub mod lanes;
#[doc(hidden)]
pub mod long;
mod matrix;
#[doc(hidden)]
pub mod narrow;
#[doc(hidden)]
pub mod ntt;
mod primes;
mod univariate;

pub use crt::Remaindering;
pub use field::{ExtensionField, Field, PrimeField};
pub use long::euclid::{integer_gcd, rational_reconstruction, simplest_fraction};
#[doc(hidden)]
pub use matrix::Operator;
pub use matrix::{Echelon, Matrix};
pub use primes::{is_prime, random_prime, word_primes};
#[doc(hidden)]
pub use univariate::Modulus;
pub use univariate::Univariate;
