//! Triangular systems, such as the rounds of a hash function or a tower of radicals.
//!
//! Their equations are substituted into each other as dense polynomials, and the unknowns that are
//! only algebraic over the others go by norms. That leaves one polynomial in one unknown, in time
//! nearly linear in its degree, where a Gröbner basis would take cubic time.

mod chain;
mod closure;
mod eliminant;
mod multiplicity;
mod nested;
mod parametrization;
mod plane;
mod projection;
#[cfg(test)]
mod tests;
mod tower;

use eliminant_control::{Options, Result, Threshold};
use eliminant_modular::{Field, PrimeField, random_prime};
use eliminant_poly::Polynomial;
use eliminant_rebuild::Lifting;

use self::chain::Chain;
use self::eliminant::Eliminant;
use self::multiplicity::Jacobian;
use self::projection::Projection;
use crate::representation::general::Solved;
use crate::representation::image::Image;
use crate::representation::lift::assemble;
use crate::representation::separation::{modular_forms, rational_forms};
use crate::{Method, Representation, System};

/// The bound on the number of solutions below which the general route takes under a millisecond.
const SOLUTIONS: Threshold = Threshold::new("solve.chain_solutions", 48.0);
/// The number of solutions from which a representation is worth building along a chain. Below it,
/// the general route's matrices cost less than the change to the listed separating form.
const REPRESENTED: Threshold = Threshold::new("solve.chain_representation", 200.0);
/// In a smaller field, the general route may pass over a separating form by chance, and the
/// representation that it prints is the documented one.
const LEAST_ORDER: u64 = 1 << 10;
/// The unlucky primes in a row after which the general route takes over.
const PATIENCE: usize = 16;

/// What the structure of a system over a prime field gives.
pub(crate) enum Outcome {
    Solved(Solved),
    /// A system with the same ideal, and one more equation that makes the general route short.
    Eased(System),
    General,
}

fn chain(system: &System, options: &Options) -> Result<Option<Chain>> {
    if system.method == Method::Resultant || !system.base.is_empty() || !system.radicals.is_empty()
    {
        return Ok(None);
    }
    Ok(Chain::find(system, options)?.filter(|chain| chain.bound >= options.threshold(SOLUTIONS)))
}

fn explain(system: &System, chain: &Chain, count: usize, options: &Options) {
    options.explain(|| {
        let steps = chain.steps.iter().chain(&chain.later);
        let explicit = steps.clone().filter(|step| step.degree == 1).count();
        let (free, algebraic) = (system.names(&chain.free).join(" and "), steps.count() - explicit);
        format!(
            "a chain over {free}, with {explicit} explicit and {algebraic} algebraic steps, \
             gives {count} solutions"
        )
    });
}

/// With more constraints than free unknowns, the gcd of two norms is an equation of the system, and
/// as a rule has a low degree.
fn ease(system: &System, chain: &Chain, field: PrimeField, options: &Options) -> Result<Outcome> {
    let Some(mut projection) = Projection::new(chain, field, 0, options)? else {
        return Ok(Outcome::General);
    };
    let first = projection.norm(&chain.constraints[chain.free.len() - 1])?;
    let gcd =
        first.checked_gcd(&projection.norm(&chain.constraints[chain.free.len()])?, options)?;
    let Some(degree) = gcd.degree() else { return Ok(Outcome::General) };
    let x = chain.free[0];
    options.explain(|| {
        format!("a chain gives an equation of degree {degree} in {}", system.ring.names()[x])
    });
    let terms = gcd.coefficients().iter().enumerate().rev().map(|(k, &c)| {
        let mut exponents = vec![0; system.ring.variable_count()];
        exponents[x] = k as u32;
        (exponents, c.into())
    });
    let mut eased = system.clone();
    eased.equations.push(Polynomial::from_terms(&system.ring, terms));
    Ok(Outcome::Eased(eased))
}

/// The solutions of a system over its prime field, without a representation of them all.
pub(crate) fn points(system: &System, field: PrimeField, options: &Options) -> Result<Outcome> {
    let Some(chain) = &chain(system, options)? else { return Ok(Outcome::General) };
    if chain.constraints.len() > chain.free.len() {
        return ease(system, chain, field, options);
    }
    let Some(eliminant) = Eliminant::new(system, chain, field, options)? else {
        return Ok(Outcome::General);
    };
    explain(system, chain, eliminant.count(), options);
    let (points, jacobian) = (eliminant.points()?, Jacobian::new(system, field, options));
    let points = options.map(points.len(), |k| {
        let coordinates = system.unknowns.iter().map(|&x| points[k][x]).collect();
        Ok((coordinates, jacobian.multiplicity(&points[k])?))
    })?;
    Ok(Outcome::Solved(Solved::Points(eliminant.count(), points)))
}

/// The first of these forms that separates the solutions of a square chain, and its representation.
fn image(
    (system, chain): (&System, &Chain),
    field: PrimeField,
    forms: Vec<Vec<i64>>,
    options: &Options,
) -> Result<Option<(Vec<i64>, Image)>> {
    let Some(eliminant) = Eliminant::new(system, chain, field, options)? else { return Ok(None) };
    if (eliminant.count() as f64) < options.threshold(REPRESENTED) {
        return Ok(None);
    }
    let Some(solutions) = eliminant.parametrization()? else { return Ok(None) };
    explain(system, chain, eliminant.count(), options);
    solutions.first(forms, options)
}

/// Whether a representation may come from this chain. Two plane curves of high degree are left to
/// the general route, which needs no change of form for them.
fn is_represented(system: &System, chain: &Chain, options: &Options) -> bool {
    let plane = system.unknowns.len() == 2 && chain.steps.iter().all(|step| step.degree > 2);
    !plane && chain.later_degree() == 1 && chain.bound >= options.threshold(REPRESENTED)
}

/// The representation of a system over its prime field.
pub(crate) fn representation(
    system: &System,
    field: PrimeField,
    options: &Options,
) -> Result<Outcome> {
    let Some(chain) = &chain(system, options)? else { return Ok(Outcome::General) };
    if chain.constraints.len() > chain.free.len() {
        return ease(system, chain, field, options);
    } else if field.order() < LEAST_ORDER || !is_represented(system, chain, options) {
        return Ok(Outcome::General);
    }
    let found =
        image((system, chain), field, modular_forms(system.unknowns.len(), field), options)?;
    Ok(found
        .map_or(Outcome::General, |(form, image)| Outcome::Solved(Solved::Separated(form, image))))
}

/// The representation of a system over Q, lifted from those of its chain modulo primes. One random
/// prime finds the form. Another must agree, and satisfy the equations as they were given.
pub(crate) fn over_rationals(system: &System, options: &Options) -> Result<Option<Representation>> {
    let fits =
        |c: &Chain| c.constraints.len() == c.free.len() && is_represented(system, c, options);
    let Some(chain) = &chain(system, options)?.filter(fits) else { return Ok(None) };
    let random = &mut options.random("the primes of a chain");
    let [first, second] = [(); 2].map(|()| random_prime(random, options));
    let forms = rational_forms(system.unknowns.len());
    let Some((form, found)) = image((system, chain), first, forms, options)? else {
        return Ok(None);
    };
    let (shape, coefficients, quiet) =
        (found.shape(), found.coefficients(), options.clone().without_observer());
    let again = |field| -> Result<Option<Image>> {
        let found = image((system, chain), field, vec![form.clone()], &quiet)?;
        Ok(found.map(|found| found.1).filter(|image| image.shape() == shape))
    };
    let Some(witness) = again(second)? else { return Ok(None) };
    if !witness.satisfies(system.all_equations(), &system.unknowns, options)? {
        return Ok(None);
    }
    let lifted = Lifting::new(&[coefficients.len()], options)
        .with_image(first, coefficients)
        .with_witness(second, witness.coefficients())
        .with_patience(PATIENCE)
        .run_each(&|field, _| Ok(again(field)?.map(|image| image.coefficients())))?;
    let fractions = lifted.and_then(|mut vectors| vectors.pop());
    fractions.map(|fractions| assemble(system, form, &shape, fractions, options)).transpose()
}
