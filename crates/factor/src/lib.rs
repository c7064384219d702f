//! Greatest common divisors, squarefree parts and factorisation over Z, Q and prime fields.
//!
//! Every answer is proved: random points and primes affect only the time.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_factor::{factor, gcd};
//! use eliminant_poly::Ring;
//!
//! let (ring, options) = (Ring::new(["x", "y"])?, Options::new());
//! let common = gcd(&[ring.parse("x^4 - y^4")?, ring.parse("x^6 - y^6")?], &options)?;
//! assert_eq!(factor(&common, &options)?.to_string(), "(x - y)*(x + y)");
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod division;
mod factorization;
pub mod finite;
mod gcd;
mod integral;
mod irreducible;
mod lifting;
mod multivariate;
mod patterns;
mod polygon;
mod shape;
mod squarefree;

pub use division::least_pseudo_division;
pub use factorization::Factorization;
pub use gcd::{content, gcd, lcm, primitive_part};
pub use irreducible::factor;
pub use squarefree::{squarefree_decomposition, squarefree_part};
