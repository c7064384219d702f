//! Explicit equations y = g(x). Substituting one is an isomorphism of the quotient algebras.

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, monomial_count};
use itertools::Itertools;

use crate::system::System;

/// Whether f is a constant times x plus terms without x.
fn is_explicit(f: &Polynomial, x: usize) -> bool {
    let holder = f.terms().filter(|(e, _)| e[x] > 0).exactly_one();
    holder.is_ok_and(|(e, _)| e[x] == 1 && e.iter().filter(|&&e| e > 0).count() == 1)
}

/// The value of x, if f is a constant times x plus terms without x.
pub fn solved(f: &Polynomial, x: usize) -> Option<Polynomial> {
    if !is_explicit(f, x) {
        return None;
    }
    let [rest, leading] = <[Polynomial; 2]>::try_from(f.coefficients(x)).ok()?;
    (-rest).divide_exact(&leading)
}

/// The terms that a substitution may always write, and by how much it may multiply their number.
/// Past that, the equation is cheaper to keep: F4 takes it as one more row.
const SUBSTITUTED_TERMS: f64 = 2000.0;
const SUBSTITUTED_GROWTH: f64 = 8.0;

/// Solves an equation of degree 1 in the unknowns, which raises no other's degree in them. The
/// unknown and its value come with the new system.
pub(crate) fn without_linear_unknown(
    system: &System,
    options: &Options,
) -> Result<Option<(System, (usize, Polynomial))>> {
    let linear = system.equations.iter().filter(|f| f.degree_in(&system.unknowns) == 1);
    let choices = linear.cartesian_product(&system.unknowns).filter(|(f, x)| is_explicit(f, **x));
    let choices = choices.map(|(f, &x)| {
        let terms = system.polynomials().flat_map(Polynomial::terms);
        let written = terms.map(|(e, _)| monomial_count(f.term_count() - 1, e[x].into()).max(1.0));
        (written.sum::<f64>(), f, x)
    });
    let before: usize = system.polynomials().map(Polynomial::term_count).sum();
    let allowed = SUBSTITUTED_TERMS.max(SUBSTITUTED_GROWTH * before as f64);
    let cheapest = choices.filter(|s| s.0 <= allowed).min_by(|a, b| a.0.total_cmp(&b.0));
    let Some(value) = cheapest.and_then(|(_, f, x)| Some((x, solved(f, x)?))) else {
        return Ok(None);
    };
    options
        .explain(|| format!("shape: substituted {}, which occurs linearly", system.name(value.0)));
    let next = system.map(|f| f.substitute(std::slice::from_ref(&value), options))?;
    Ok(Some((next, value)))
}

/// A system whose explicit equations are put in an order in which they can be evaluated.
#[derive(Clone, Debug)]
pub struct Chain {
    /// Unknowns with their values, in the free unknowns and in those that come earlier.
    pub values: Vec<(usize, Polynomial)>,
    /// The other equations, as they were given.
    pub equations: Vec<Polynomial>,
    /// The free unknowns.
    pub unknowns: Vec<usize>,
}

/// Orders the explicit equations, and expands nothing. The next one is always that which needs the
/// fewest new free unknowns.
pub fn explicit_chain(equations: &[Polynomial], unknowns: &[usize]) -> Chain {
    let describe = |f: &Polynomial| {
        let degrees = f.degrees();
        let occurring = unknowns.iter().copied().filter(|&x| degrees[x] > 0).collect_vec();
        let explicit = occurring.iter().copied().filter(|&x| is_explicit(f, x)).collect_vec();
        (f.clone(), occurring, explicit)
    };
    let (mut left, mut open) = (equations.iter().map(describe).collect_vec(), unknowns.to_vec());
    let mut values = Vec::new();
    loop {
        let choices = left.iter().enumerate().filter_map(|(k, (f, occurring, explicit))| {
            let &y = explicit.iter().find(|y| open.contains(y))?;
            let new = occurring.iter().filter(|x| open.contains(x)).count();
            // An equation with one way round is followed before one that leaves a choice.
            let ways = explicit.iter().filter(|y| open.contains(y)).count();
            Some(((new > 1 && ways > 1, new, f.total_degree(), f.term_count()), k, y))
        });
        let Some((_, k, y)) = choices.min() else { break };
        let (f, occurring, _) = left.remove(k);
        open.retain(|x| !occurring.contains(x));
        values.extend(solved(&f, y).map(|value| (y, value)));
    }
    let unknowns = unknowns.iter().copied().filter(|&x| values.iter().all(|v| v.0 != x)).collect();
    Chain { values, equations: left.into_iter().map(|entry| entry.0).collect(), unknowns }
}
