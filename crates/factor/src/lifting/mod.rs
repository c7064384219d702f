//! From the divisors of an image in one variable to the divisors of a polynomial.
//!
//! A [`Chart`] makes the polynomial monic in one variable t. Its divisors are then monic too, so
//! their images need no scaling, and no divisor is free of t. They are found first on each axis
//! through a base point, and then one variable at a time by [`interpolate`].

mod chart;
mod integers;
mod luck;
mod plane;
mod power_sums;
mod progression;
mod view;
mod zippel;

pub(crate) use chart::{Chart, Layout};
pub(crate) use eliminant_rebuild::Vandermonde;
pub(crate) use integers::integer_coefficients;
pub(crate) use luck::{ATTEMPTS, extension, gave_up, primes};
pub(crate) use plane::Plane;
pub(crate) use power_sums::{Support, level, recover, shared};
pub(crate) use progression::Progression;
pub(crate) use view::View;
pub(crate) use zippel::{Divisor, Sections, Term, interpolate, signed_power};
