//! Solving over a prime field.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{Field, Univariate};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::Representation;
use super::image::{Image, forms};
use crate::System;
use crate::algebra::{Algebra, product};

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

/// The mixed forms to try. If half of all forms separate, one system in 2¹⁶ finds none.
const FORMS: usize = 16;

fn points_of(image: &Image, f: &Univariate, options: &Options) -> Result<Vec<(Vec<u64>, usize)>> {
    let (field, derivative, mut points) = (f.field(), f.derivative(), Vec::new());
    for (factor, power) in &image.factors {
        for t in eliminant_factor::finite::roots(factor, options)? {
            options.checkpoint()?;
            let inverse = field.inv(derivative.evaluate(t));
            let point = image.numerators.iter().map(|g| field.mul(g.evaluate(t), inverse));
            points.push((point.collect(), *power as usize));
        }
    }
    Ok(points)
}

/// Solves a system over a prime field that has finitely many solutions in its algebraic closure.
pub fn solve_modular(system: &System, options: &Options) -> Result<ModularSolutions> {
    let field = system.ring.field().ok_or_else(|| Error::input("the system is not over F_p"))?;
    let field = field.with_kernel(options.kernel());
    system.require_no_parameter()?;
    let (algebra, n) = (Algebra::of(system, field, options)?, system.unknowns.len());
    let reduced =
        |form: Vec<i64>| form.iter().map(|&c| field.balanced(field.reduce_signed(c))).collect_vec();
    let candidates = forms(n).take(n + FORMS).map(reduced).unique();
    let attempts = candidates.map(|form| Ok(Image::new(&algebra, &form, options)?.zip(Some(form))));
    let (mut points, representation) = match attempts.flatten_ok().next().transpose()? {
        Some((image, form)) => {
            if !image.satisfies(system.all_equations(), &system.unknowns, options)? {
                return Err(Error::internal(
                    "the representation of the solutions failed its check",
                ));
            }
            let ring = Representation::ring(system)?;
            let lifted = |f: &Univariate| {
                let terms = f.coefficients().iter().enumerate().rev();
                Polynomial::from_terms(&ring, terms.map(|(k, &c)| ([k as u32], c.into())))
            };
            let factors = image.factors.iter().map(|(f, power)| (lifted(f), *power)).collect();
            let numerators = image.numerators.iter().map(lifted).collect();
            let representation =
                Representation::from_parts(system, form, factors, numerators, options)?;
            (points_of(&image, &product(field, &image.factors), options)?, Some(representation))
        }
        None => {
            options.explain(|| "no linear form was found to separate the solutions".to_owned());
            (algebra.rational_points(options)?, None)
        }
    };
    points.sort();
    let (points, multiplicities) = points.into_iter().unzip();
    Ok(ModularSolutions { count: algebra.dimension(), points, multiplicities, representation })
}
