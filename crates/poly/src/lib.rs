//! Sparse polynomials over Z, Q and prime fields.
//!
//! ```
//! use eliminant_poly::Ring;
//!
//! let ring = Ring::new(["x", "y"])?;
//! let (x, y) = (ring.variable(0), ring.variable(1));
//! let product = (&x + &y) * (&x - &y);
//! assert_eq!(product.to_string(), "x^2 - y^2");
//! assert_eq!(product.divide_exact(&(&x + &y)), Some(x - y));
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod euclid;
mod matrix;
mod monomials;
mod polynomial;
mod print;
mod rational_function;
mod read;
mod ring;

pub use euclid::{Combination, PseudoDivision, SubresultantChain};
pub use matrix::Matrix;
pub use monomials::{monomial_count, monomials};
pub use num_bigint::BigInt;
pub use polynomial::{Polynomial, Rational, Terms};
pub use print::*;
pub use rational_function::RationalFunction;
pub use read::{
    Application, Cleared, Dialect, Function, Inequality, Input, Reader, decode, read_names,
};
pub use ring::Ring;
