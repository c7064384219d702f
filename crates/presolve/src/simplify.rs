//! Changes that the shape of a system allows, and that keep its projection exactly.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use crate::explicit::without_linear_unknown;
use crate::powers::deflated;
use crate::rows::subtracted;
use crate::system::System;
use crate::units::Units;

/// The system with no step left to take. Its inequations are irreducible, and divide no equation.
pub fn simplified(system: &System, options: &Options) -> Result<System> {
    let mut system = without_excluded_factors(system, options)?;
    loop {
        options.checkpoint()?;
        let next = if let Some((next, _)) = deflated(&system, &system.unknowns, options)? {
            next
        } else if let Some(next) = without_lone_unknown(&system, options) {
            next
        } else if let Some(next) = dehomogenized(&system, options) {
            next
        } else if let Some(next) = subtracted(&system, options)? {
            next
        } else if let Some((next, _)) = without_linear_unknown(&system, options)? {
            next
        } else {
            return Ok(system);
        };
        system = without_excluded_factors(&next, options)?;
    }
}

/// Factors the inequations, and divides each equation by those factors.
fn without_excluded_factors(system: &System, options: &Options) -> Result<System> {
    let mut units = Units::default();
    for g in &system.nonzero {
        units.admit(g, options)?;
    }
    let equations = system.equations.iter().map(|f| Ok(units.split(f, options)?.rest));
    let equations = equations.collect::<Result<Vec<_>>>()?;
    Ok(System::new(&system.ring, &equations, &units.0, &system.unknowns))
}

/// Whether some power of x has a constant for its coefficient in f, so that f always has a root.
fn always_has_a_root(f: &Polynomial, x: usize) -> bool {
    f.coefficients_in(&[x]).iter().any(|(power, c)| power[0] > 0 && c.is_constant())
}

/// Drops an equation that only decides an unknown which occurs nowhere else.
pub(crate) fn without_lone_unknown(system: &System, options: &Options) -> Option<System> {
    system.unknowns.iter().find_map(|&x| {
        let k = system.polynomials().positions(|f| f.degree(x) > 0).exactly_one().ok()?;
        system.equations.get(k).filter(|f| always_has_a_root(f, x))?;
        options.explain(|| {
            format!("shape: dropped the one equation in {}, which has a root", system.name(x))
        });
        let mut equations = system.equations.clone();
        equations.remove(k);
        Some(system.with_equations(&equations))
    })
}

/// When all is homogeneous in the unknowns, a solution with g ≠ 0 scales to one with g = 1.
fn dehomogenized(system: &System, options: &Options) -> Option<System> {
    let System { ring, unknowns, .. } = system;
    let degrees = system.nonzero.iter().map(|g| g.degree_in(unknowns)).enumerate();
    let (k, _) = degrees.filter(|d| d.1 > 0).min_by_key(|d| d.1)?;
    system.polynomials().all(|f| f.is_homogeneous_in(unknowns)).then(|| {
        options.explain(|| {
            "shape: the system is homogeneous, so an inequation is set to 1".to_owned()
        });
        let (mut equations, mut nonzero) = (system.equations.clone(), system.nonzero.clone());
        equations.push(nonzero.remove(k) - ring.one());
        System::new(ring, &equations, &nonzero, unknowns)
    })
}
