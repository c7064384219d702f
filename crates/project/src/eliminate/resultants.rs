//! The routes that take one resultant of the whole system, and the removal of extraneous factors.

use eliminant_control::{Options, Result, Threshold};
use eliminant_factor::factor;
use eliminant_poly::Polynomial;
use eliminant_presolve::System;
use itertools::Itertools;

use super::probe::Probe;
use crate::budget::within;

/// What the equations share at infinity, which decides what their classical resultant is worth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Infinity {
    /// No zero there outside codimension 2: every factor of the resultant has affine solutions.
    Clear,
    /// Zeros over a hypersurface, whose equation divides the resultant.
    Hypersurface,
    /// Zeros for all parameters, so that the resultant vanishes.
    BaseLocus,
}

impl Infinity {
    pub(super) fn of(system: &System, options: &Options) -> Result<Self> {
        let cells: Vec<_> =
            system.at_infinity().map(|cell| Probe::new(&cell, options)).try_collect()?;
        for cell in cells.iter().rev() {
            if cell.is_dominant(options)? {
                return Ok(Self::BaseLocus);
            }
        }
        for cell in cells.iter().rev() {
            if cell.degree(options)? != Some(0) {
                return Ok(Self::Hypersurface);
            }
        }
        Ok(Self::Clear)
    }
}

/// From so many terms on, factoring is worth sparing by a look at the degree on a line.
const LONG_MULTIPLE: Threshold = Threshold::new("project.long_multiple", 2000.0);
/// About how many products factoring takes for each term.
const FACTORING: f64 = 2000.0;

/// The product of the irreducible factors of `multiple` over whose generic point there is a solution.
pub(super) fn lifting_part(
    multiple: &Polynomial,
    probe: &Probe,
    options: &Options,
) -> Result<Polynomial> {
    let terms = multiple.term_count() as f64;
    if (probe.known_section().is_some() || terms >= options.threshold(LONG_MULTIPLE))
        && let Some(Some(degree)) = within(FACTORING * terms, options, |o| probe.degree(o))?
        && degree as u64 == multiple.total_degree()
    {
        options.explain(|| "the resultant has the eliminant's degree, so all of it is kept".into());
        return Ok(multiple.primitive());
    }
    let factors = factor(multiple, options)?.into_factors();
    let fates = options.map(factors.len(), |k| probe.lifts(&factors[k].0, options))?;
    let mut product = multiple.ring().one();
    for ((f, power), kept) in factors.iter().zip(fates) {
        options.explain(|| {
            let (degree, terms) = (f.total_degree(), f.term_count());
            let name = if terms <= 4 && f.height() <= 64 {
                f.to_string()
            } else {
                format!("of degree {degree} with {terms} terms")
            };
            let fate = if kept { "kept" } else { "dropped, as its generic point has no solution" };
            format!("factor {name}, to the power {power}: {fate}")
        });
        if kept {
            product = product.checked_mul(f, options)?;
        }
    }
    Ok(product.primitive())
}
