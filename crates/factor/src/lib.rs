//! Greatest common divisors, squarefree parts and factorisation over Z, Q and prime fields.

mod division;
mod factorization;
pub mod finite;
mod gcd;
mod integral;
mod irreducible;
mod lifting;
mod multivariate;
mod patterns;
mod remainders;
mod shape;
mod squarefree;

pub use division::least_pseudo_division;
pub use factorization::Factorization;
pub use gcd::{content, gcd, lcm, primitive_part};
pub use irreducible::factor;
pub use squarefree::{squarefree_decomposition, squarefree_part};
