//! Solving over a prime field.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{PrimeField, Univariate};
use eliminant_poly::Polynomial;

use super::Representation;
use super::general::{self, Solved};
use crate::System;
use crate::structure::{self, Outcome};

/// The solutions of a system over a prime field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModularSolutions {
    count: usize,
    points: Vec<Vec<u64>>,
    multiplicities: Vec<usize>,
    pub(super) representation: Option<Representation>,
}

impl ModularSolutions {
    /// What [`solve_modular`] finds, but for the [`representation`](Self::representation). On a
    /// triangular system of high degree, that saves most of the work.
    pub fn without_representation(system: &System, options: &Options) -> Result<Self> {
        let field = field_of(system, options)?;
        let solved = finish(structure::points(system, field, options)?, system, field, options)?;
        Self::new(&solved, options)
    }

    fn new(solved: &Solved, options: &Options) -> Result<Self> {
        let (count, mut points) = match solved {
            Solved::Separated(_, image) => {
                let count =
                    image.shape().into_iter().map(|(degree, power)| degree * power as usize);
                (count.sum(), image.points(options)?)
            }
            Solved::Points(count, points) => (*count, points.clone()),
        };
        points.sort();
        let (points, multiplicities) = points.into_iter().unzip();
        Ok(Self { count, points, multiplicities, representation: None })
    }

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

fn field_of(system: &System, options: &Options) -> Result<PrimeField> {
    let field = system.ring.field().ok_or_else(|| Error::input("the system is not over F_p"))?;
    system.require_no_parameter()?;
    Ok(field.with_kernel(options.kernel()))
}

/// Leaves to the general route what the structure of the system did not solve.
fn finish(
    outcome: Outcome,
    system: &System,
    field: PrimeField,
    options: &Options,
) -> Result<Solved> {
    match outcome {
        Outcome::Solved(solved) => Ok(solved),
        Outcome::Eased(eased) => general::solve(&eased, field, options),
        Outcome::General => general::solve(system, field, options),
    }
}

/// Solves a system over a prime field that has finitely many solutions in its algebraic closure.
pub fn solve_modular(system: &System, options: &Options) -> Result<ModularSolutions> {
    let field = field_of(system, options)?;
    let solved =
        finish(structure::representation(system, field, options)?, system, field, options)?;
    let mut solutions = ModularSolutions::new(&solved, options)?;
    if let Solved::Separated(form, image) = solved {
        let ring = Representation::ring(system)?;
        let lifted = |f: &Univariate| {
            let terms = f.coefficients().iter().enumerate().rev();
            Polynomial::from_terms(&ring, terms.map(|(k, &c)| ([k as u32], c.into())))
        };
        let factors = image.factors.iter().map(|(f, power)| (lifted(f), *power)).collect();
        let numerators = image.numerators.iter().map(lifted).collect();
        solutions.representation =
            Some(Representation::from_parts(system, form, factors, numerators, options)?);
    }
    Ok(solutions)
}
