//! The general route modulo the system's own prime: the quotient algebra, then a separating form.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::PrimeField;

use super::image::Image;
use super::separation::{Separation, modular_forms};
use crate::System;
use crate::algebra::{adjoined, quotient_algebra};

/// The solutions of a system over a prime field.
pub(crate) enum Solved {
    /// The first separating form of the fixed list, and its representation.
    Separated(Vec<i64>, Image),
    /// No form of the list separates. The number of solutions with multiplicity, and those in the
    /// prime field with their multiplicities.
    Points(usize, Vec<(Vec<u64>, usize)>),
}

/// Solves any system with finitely many solutions, and checks the result on its equations.
pub(crate) fn solve(system: &System, field: PrimeField, options: &Options) -> Result<Solved> {
    let algebra = quotient_algebra(system, field, options)?;
    let units = [&system.nonzero[..], &system.base].concat();
    let adjoin = &mut |form: &[i64]| adjoined(system, &units, form, field, options);
    let checked = |image: Image| {
        let holds = image.satisfies(system.all_equations(), &system.unknowns, options)?;
        let failure = || Error::internal("the representation of the solutions failed its check");
        holds.then_some(image).ok_or_else(failure)
    };
    let list = modular_forms(system.unknowns.len(), field);
    let points = match Separation::find(&algebra, list, adjoin, options)? {
        Separation::Listed(form, image) => return Ok(Solved::Separated(form, checked(image)?)),
        Separation::Unlisted(image) => checked(image)?.points(options)?,
        Separation::Inseparable => algebra.rational_points(options)?,
    };
    options.explain(|| "no linear form was found to separate the solutions".to_owned());
    Ok(Solved::Points(algebra.dimension(), points))
}
