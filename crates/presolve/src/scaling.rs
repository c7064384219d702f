//! Unknowns measured in units of a parameter: u = rx turns rx(1 − x) into u(r − u)/r.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use crate::system::System;

/// The change u = rᵂx of some unknowns, for a parameter r.
struct Scaling<'a> {
    parameter: usize,
    unknowns: &'a [usize],
    weight: i64,
}

impl Scaling<'_> {
    fn power(&self, e: &[u32]) -> i64 {
        let moved: i64 = self.unknowns.iter().map(|&x| i64::from(e[x])).sum();
        i64::from(e[self.parameter]) - self.weight * moved
    }

    fn lowest(&self, f: &Polynomial) -> i64 {
        f.terms().map(|(e, _)| self.power(e)).min().unwrap_or(0)
    }

    /// By how much the total degree of f falls, once it is cleared of powers of r.
    fn gain(&self, f: &Polynomial) -> i64 {
        let degree = |e: &[u32]| e.iter().map(|&e| i64::from(e)).sum::<i64>();
        let changed =
            f.terms().map(|(e, _)| degree(e) - i64::from(e[self.parameter]) + self.power(e));
        f.total_degree() as i64 - (changed.max().unwrap_or(0) - self.lowest(f))
    }

    /// Whether it lowers the degree of an equation, and raises no degree, in all or in the parameter.
    fn is_better(&self, system: &System) -> bool {
        let span = |f: &Polynomial| {
            f.terms().map(|(e, _)| self.power(e)).max().unwrap_or(0) - self.lowest(f)
        };
        system
            .polynomials()
            .all(|f| self.gain(f) >= 0 && span(f) <= f.degree(self.parameter).into())
            && system.equations.iter().any(|f| self.gain(f) > 0)
    }

    fn apply(&self, f: &Polynomial) -> Polynomial {
        let lowest = self.lowest(f);
        f.map_monomials(f.ring(), |old, new| {
            new.copy_from_slice(old);
            new[self.parameter] = (self.power(old) - lowest) as u32;
            true
        })
    }
}

/// The most changes in a row. Each may lower a degree of a million by only 1.
const MOST_CHANGES: usize = 16;

/// A system of lower degrees, and some parameters. Where none of those vanishes, it has the same
/// projection as this one. Each change scales all the unknowns alike.
pub fn rescaled(system: &System, options: &Options) -> Result<Option<(System, Vec<usize>)>> {
    let (mut changed, mut parameters) = (None, Vec::new());
    while parameters.len() < MOST_CHANGES {
        let current = changed.as_ref().unwrap_or(system);
        let scalings = current.parameters.iter().cartesian_product([1, -1]);
        let found = scalings
            .map(|(&parameter, weight)| Scaling { parameter, unknowns: &current.unknowns, weight })
            .find(|scaling| scaling.is_better(current));
        let Some(scaling) = found.filter(|_| !current.unknowns.is_empty()) else { break };
        options.explain(|| {
            let name = system.name(scaling.parameter);
            format!("shape: scaled the unknowns by {name}, which lowers the degrees")
        });
        parameters.push(scaling.parameter);
        changed = Some(current.map(|f| Ok(scaling.apply(f)))?);
    }
    Ok(changed.map(|changed| (changed, parameters.into_iter().unique().collect())))
}
