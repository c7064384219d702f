//! From a system as it was written to the smaller ones that routes are chosen for.
//!
//! Here an eliminant is zero when generic parameters have a solution, and 1 when the projection has
//! no hypersurface part.

use eliminant_control::{Options, Result, Threshold};
use eliminant_factor::{lcm, squarefree_part};
use eliminant_poly::Polynomial;
use eliminant_presolve::{
    System, components, deflated, overdetermined_part, rescaled, simplified, without_powers,
};

use super::probe::Probe;
use super::resultants::lifting_part;
use super::task::Task;
use super::{Elimination, Method, dispatch, routes};

/// The most systems that equations which factor are split into. Each has a fixed cost of about a
/// millisecond.
const MOST_COMPONENTS: Threshold = Threshold::new("project.most_components", 32.0);

/// The eliminant by the cheapest route. `depth` counts the splittings that led to this system.
pub(super) fn hypersurface(given: &System, depth: u32, options: &Options) -> Result<Elimination> {
    let system = simplified(given, options)?;
    if !system.equations.iter().any(|f| system.has_unknown(f)) {
        let polynomial = squarefree_part(&system.condition(options)?, options)?;
        let method = if system.parameters.is_empty() { Method::Groebner } else { Method::Iterated };
        return Ok(Elimination { polynomial, method });
    }
    // This comes before factoring, which would split x² − a² into two systems with one eliminant.
    if let Some((renamed, powers)) = deflated(&system, &system.parameters, options)? {
        let Elimination { polynomial, method } = of_simplified(&renamed, depth, options)?;
        return Ok(Elimination { polynomial: powers.restore(polynomial, options)?, method });
    }
    of_simplified(&system, depth, options)
}

/// The same for a system that is simplified already.
fn of_simplified(system: &System, depth: u32, options: &Options) -> Result<Elimination> {
    let most = if depth == 0 { options.threshold(MOST_COMPONENTS) as usize } else { 1 };
    if let Some(parts) = components(system, most, options)? {
        return union(&parts, depth + 1, options);
    }
    if let Some(part) = overdetermined_part(system) {
        options.explain(|| {
            format!(
                "shape: {} of {} equations are a condition alone",
                part.equations.len(),
                system.equations.len()
            )
        });
        let Elimination { polynomial, method } = hypersurface(&part, depth, options)?;
        if !polynomial.is_zero() {
            let polynomial = lifting_part(&polynomial, &Probe::new(system, options)?, options)?;
            return Ok(Elimination { polynomial, method });
        }
    }
    let Some((scaled, parameters)) = rescaled(system, options)? else {
        return dispatch::cheapest(&task(system, depth, options)?, options);
    };
    let mut found =
        dispatch::cheapest(&task(&simplified(&scaled, options)?, depth, options)?, options)?;
    let probe = Probe::new(system, options)?;
    for r in parameters {
        found.polynomial = without_powers(&found.polynomial, r);
        if probe.lifts(&system.ring.variable(r), options)? {
            found.polynomial = &found.polynomial * system.ring.variable(r);
        }
    }
    Ok(found)
}

fn task(system: &System, depth: u32, options: &Options) -> Result<Task> {
    let of_cases = |cases: &[System], depth, options: &Options| {
        union(cases, depth, options).map(|found| found.polynomial)
    };
    Task::new(system, depth, of_cases, options)
}

/// The eliminant of the union of some systems, with the method of its largest part.
fn union(parts: &[System], depth: u32, options: &Options) -> Result<Elimination> {
    let (mut found, mut largest) = (Vec::<Polynomial>::new(), None);
    for part in parts {
        let own = hypersurface(part, depth, options)?;
        if own.polynomial.is_zero() {
            return Ok(own);
        } else if largest.is_none_or(|(degree, _)| degree < own.polynomial.total_degree()) {
            largest = Some((own.polynomial.total_degree(), own.method));
        }
        found.push(own.polynomial);
    }
    let method = largest.map_or(Method::Groebner, |(_, method)| method);
    Ok(Elimination { polynomial: lcm(&found, options)?.primitive(), method })
}

/// The eliminant by one method; `None` when that does not fit, vanishes or loses a factor. A
/// resultant of the whole system takes the equations as they were written.
pub(super) fn by_method(
    method: Method,
    given: &System,
    options: &Options,
) -> Result<Option<Elimination>> {
    let renamed = deflated(given, &given.parameters, options)?;
    let given = renamed.as_ref().map_or(given, |renamed| &renamed.0);
    let simple = task(&simplified(given, options)?, 0, options)?;
    if simple.probe.is_dominant(options)? || simple.system.parameters.is_empty() {
        return Ok(None);
    }
    let is_stepwise = matches!(method, Method::Groebner | Method::Iterated);
    let task = if is_stepwise { simple } else { task(given, 0, options)? };
    for route in routes::named(method) {
        if let Some(mut found) = dispatch::attempt(route, &task, options)? {
            if let Some((_, powers)) = &renamed {
                found.polynomial = powers.restore(found.polynomial, options)?;
            }
            return Ok(Some(found));
        }
    }
    Ok(None)
}
