//! From a black box that evaluates polynomials modulo primes, to the polynomials.
//!
//! Random lines give the true degrees (`frame`), and each homogeneity drops a variable. The terms
//! come from a dense grid (`dense`), from Fourier transforms at our own primes (`sparse`), or one
//! variable at a time in any other field (`zippel`). Over Q more primes follow (`rationals`). The
//! entries of a vector share their points. No answer leaves before it passes `check`.

mod check;
mod dense;
mod finite;
mod frame;
mod newton;
mod rationals;
mod sparse;
mod support;
mod zippel;

use eliminant_control::{Error, Options, Result, Threshold};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;

pub(crate) use self::finite::interpolate as over_finite_field;
pub(crate) use self::rationals::interpolate as over_the_rationals;
use crate::black_box::{BlackBox, Image, Shape};

/// How often everything is drawn afresh before the black box is held to be at fault.
pub(crate) const ATTEMPTS: usize = 16;

/// A sparse search takes some hundred evaluations to tell anything, so smaller grids go dense.
const SMALL_GRID: Threshold = Threshold::new("rebuild.small_grid", 2048.0);

/// The polynomials that are sought.
#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    pub(crate) shape: &'a Shape,
    /// The number of entries.
    pub(crate) length: usize,
    /// Whether each image has an unknown constant factor of its own. The answer is then scaled so
    /// that one coefficient is 1.
    pub(crate) projective: bool,
}

impl<'a> Target<'a> {
    pub(crate) fn new(shape: &'a Shape, length: usize) -> Self {
        Self { shape, length, projective: false }
    }
}

/// The polynomial over Q that a black box evaluates. Integer coefficients cost no extra primes.
pub fn over_rationals(
    black_box: &dyn BlackBox,
    shape: &Shape,
    options: &Options,
) -> Result<Polynomial> {
    Ok(over_the_rationals(black_box, Target::new(shape, 1), options)?.remove(0))
}

/// The polynomial with coefficients in the prime field that has this image, by dense interpolation.
///
/// `None` when the field is too small for the degree, or when the grid would pass `max_points`.
pub fn in_field<F: Field>(
    field: &F,
    image: &dyn Image,
    shape: &Shape,
    max_points: f64,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let found = over_finite_field(field, image, Target::new(shape, 1), Some(max_points), options)?;
    Ok(found.and_then(|mut found| found.pop()))
}

/// The `length` polynomials that a black box evaluates, dense or sparse, over the field of
/// `shape.ring`. A prime field must be large enough for [`polynomials_in`].
pub fn polynomials(
    black_box: &dyn BlackBox,
    shape: &Shape,
    length: usize,
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let Some(field) = shape.ring.field().map(|field| field.with_kernel(options.kernel())) else {
        return over_the_rationals(black_box, Target::new(shape, length), options);
    };
    let image = black_box.reduce(field)?.ok_or_else(too_small)?;
    polynomials_in(&field, &*image, shape, length, options)?.ok_or_else(too_small)
}

/// The `length` polynomials with coefficients in the prime field that have this image, dense or
/// sparse. `None` when the field is too small: it needs 64 times the degree, and for the sparse
/// method some times the square of the number of terms. An extension then serves.
pub fn polynomials_in<F: Field>(
    field: &F,
    image: &dyn Image,
    shape: &Shape,
    length: usize,
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    over_finite_field(field, image, Target::new(shape, length), None, options)
}

pub(crate) fn too_small() -> Error {
    Error::internal("the field has too few good points to interpolate in")
}
