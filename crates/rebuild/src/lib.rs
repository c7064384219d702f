//! From images modulo primes to the exact answer: the one engine behind every modular method.
//!
//! - [`Lifting`] finds vectors of integers or fractions from their residues.
//! - [`polynomials`] finds polynomials from a [`BlackBox`] that evaluates them, dense or sparse.
//! - [`rational_functions`] also finds their common denominator.
//!
//! The work is cut into [`Unit`]s. This crate serves the Eliminant crates, and is not part of the
//! stable interface.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_modular::{Field, PrimeField};
//!
//! let image = |field: &PrimeField| Ok(Some(vec![field.div(1, 6), field.div(3, 4)]));
//! let [found] = &eliminant_rebuild::lift(&[2], image, &Options::new())?[..] else { panic!() };
//! assert_eq!(found.numerators, [2.into(), 9.into()]);
//! assert_eq!(found.denominator, 12.into());
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod black_box;
mod homogeneity;
mod interpolation;
mod lifting;
mod points;
mod quotients;
mod sample;
mod unit;
mod vandermonde;

pub use black_box::{BlackBox, Image, Shape};
pub use homogeneity::Differences;
pub use interpolation::{in_field, over_rationals, polynomials, polynomials_in};
pub use lifting::{Fractions, Lifting, lift};
pub use points::Points;
pub use quotients::{Quotients, rational_functions, rational_functions_in};
pub use sample::Sample;
pub use unit::{Job, Plan, Unit};
pub use vandermonde::Vandermonde;
