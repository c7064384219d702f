//! The general route modulo the system's own prime: the quotient algebra, then a separating form.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::PrimeField;
use itertools::Itertools;

use super::image::{Image, forms};
use crate::System;
use crate::algebra::Algebra;

/// The solutions of a system over a prime field.
pub(crate) enum Solved {
    /// The first separating form of the fixed list, and its representation.
    Separated(Vec<i64>, Image),
    /// No form of the list separates. The number of solutions with multiplicity, and those in the
    /// prime field with their multiplicities.
    Points(usize, Vec<(Vec<u64>, usize)>),
}

/// The mixed forms to try. If half of all forms separate, one system in 2¹⁶ finds none.
const FORMS: usize = 16;

/// Solves any system with finitely many solutions, and checks the result on its equations.
pub(crate) fn solve(system: &System, field: PrimeField, options: &Options) -> Result<Solved> {
    let (algebra, n) = (Algebra::of(system, field, options)?, system.unknowns.len());
    let reduced =
        |form: Vec<i64>| form.iter().map(|&c| field.balanced(field.reduce_signed(c))).collect_vec();
    for form in forms(n).take(n + FORMS).map(reduced).unique() {
        let Some(image) = Image::new(&algebra, &form, options)? else { continue };
        if !image.satisfies(system.all_equations(), &system.unknowns, options)? {
            return Err(Error::internal("the representation of the solutions failed its check"));
        }
        return Ok(Solved::Separated(form, image));
    }
    options.explain(|| "no linear form was found to separate the solutions".to_owned());
    Ok(Solved::Points(algebra.dimension(), algebra.rational_points(options)?))
}
