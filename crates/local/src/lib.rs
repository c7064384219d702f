//! How deep an intersection is, after Dubreil, *Recherches sur la valeur des exposants des
//! composants primaires des idéaux de polynômes* (1930). Chapter numbers refer to that paper.
//!
//! At an isolated zero of an ideal, the *multiplicity* is the dimension of the local algebra, and
//! *Noether's exponent* is the least k for which every polynomial that vanishes there to order k
//! lies in the primary component. The *sub-resultant* generates the ideal's polynomials in the
//! first unknown; in *normal* coordinates the powers of its factors are the exponents.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_local::{LocalIdeal, subresultant};
//! use eliminant_poly::Ring;
//!
//! let (ring, options) = (Ring::new(["x", "y"])?, Options::new());
//! let curves = [ring.parse("x^3 + y^4")?, ring.parse("x^2 + y^3")?];
//! let origin = LocalIdeal::new(&curves, &["x", "y"], &[ring.zero(), ring.zero()], &options)?;
//! assert_eq!((origin.multiplicity(), origin.exponent()), (8, 5));
//! assert!(origin.contains(&ring.parse("x*y^4")?, &options)?);
//! assert_eq!(subresultant(&curves, &["y", "x"], &options)?.to_string(), "y^6 + y^5");
//! # Ok::<(), eliminant_control::Error>(())
//! ```
//!
//! Over F_p an answer is wrong only if a Gröbner basis is incomplete, a chance below 2⁻⁶⁴. Over Q,
//! numbers are read modulo random primes of 50 bits until one value leads by two votes, and
//! polynomials are checked modulo a further random prime.

mod global;
mod plane;
mod point;
mod system;

pub use global::{
    Component, Decomposition, Membership, noether_test, subresultant, subresultant_cofactors,
};
pub use plane::{Bundle, Contact, Contacts, Divisions, PlaneCurves};
pub use point::{LocalIdeal, ReducedBase};
