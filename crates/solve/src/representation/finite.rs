//! Solving over a prime field.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::Univariate;
use eliminant_poly::Polynomial;

use super::Representation;
use super::general::{self, Solved};
use crate::System;

/// The solutions of a system over a prime field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModularSolutions {
    count: usize,
    points: Vec<Vec<u64>>,
    multiplicities: Vec<usize>,
    pub(super) representation: Option<Representation>,
}

impl ModularSolutions {
    /// The number of solutions over an algebraic closure, with multiplicity.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The solutions in the prime field, sorted, with coordinates from 0 to p − 1.
    pub fn points(&self) -> &[Vec<u64>] {
        &self.points
    }

    /// The multiplicity of each of the [`points`](Self::points).
    pub fn multiplicities(&self) -> &[usize] {
        &self.multiplicities
    }

    /// The representation of all the solutions. A field too small for their number may have no
    /// linear form that separates them.
    pub fn representation(&self) -> Option<&Representation> {
        self.representation.as_ref()
    }
}

/// Solves a system over a prime field that has finitely many solutions in its algebraic closure.
pub fn solve_modular(system: &System, options: &Options) -> Result<ModularSolutions> {
    let field = system.ring.field().ok_or_else(|| Error::input("the system is not over F_p"))?;
    let field = field.with_kernel(options.kernel());
    system.require_no_parameter()?;
    let (count, mut points, representation) = match general::solve(system, field, options)? {
        Solved::Separated(form, image) => {
            let ring = Representation::ring(system)?;
            let lifted = |f: &Univariate| {
                let terms = f.coefficients().iter().enumerate().rev();
                Polynomial::from_terms(&ring, terms.map(|(k, &c)| ([k as u32], c.into())))
            };
            let factors = image.factors.iter().map(|(f, power)| (lifted(f), *power)).collect();
            let numerators = image.numerators.iter().map(lifted).collect();
            let representation =
                Representation::from_parts(system, form, factors, numerators, options)?;
            let points = image.points(options)?;
            (representation.count(), points, Some(representation))
        }
        Solved::Points(count, points) => (count, points, None),
    };
    points.sort();
    let (points, multiplicities) = points.into_iter().unzip();
    Ok(ModularSolutions { count, points, multiplicities, representation })
}
