//! Elimination ideals. Shared among the Eliminant crates; not part of the stable interface.

mod blocks;
mod graph;
mod lifting;
mod relations;

use eliminant_control::{ErrorKind, Limit, Options, Result, Threshold};
use eliminant_modular::random_prime;
use eliminant_poly::{Polynomial, Ring};
pub use graph::Graph;
use graph::Projection;
use itertools::Itertools;
use lifting::Supports;
use relations::Relations;

use crate::ideal::Ideal;

/// The first budget in the race between F4 and the search for relations: some milliseconds.
const FIRST_BUDGET: Threshold = Threshold::new("ideal.first_budget", 1e6);

/// In a smaller field, random points too often satisfy a false relation.
const SAMPLED_FIELD: u64 = 1 << 13;

/// The members that lie in `target`, a ring with some of their names, of the ideal of `equations`
/// once each of `nonzero` is inverted.
pub fn elimination_ideal(
    equations: &[Polynomial],
    nonzero: &[Polynomial],
    target: &Ring,
    options: &Options,
) -> Result<Ideal> {
    let home = Ring::common(equations)?;
    // Each g gets a new variable z and the equation gz = 1 (Rabinowitsch).
    let units =
        nonzero.iter().map(Polynomial::primitive).filter(|g| !g.is_one()).unique().collect_vec();
    let ring = units.iter().fold(home.clone(), |ring, _| ring.extended("inverse"));
    let mut generators: Vec<_> = equations.iter().map(|f| f.to_ring(&ring)).try_collect()?;
    for (g, z) in units.iter().zip(home.variable_count()..) {
        generators.push(g.to_ring(&ring)?.checked_mul(&ring.variable(z), options)? - ring.one());
    }
    blocks::elimination(&generators, &positions(&ring, target)?, target, options)
}

fn positions(ring: &Ring, target: &Ring) -> Result<Vec<usize>> {
    ring.indices(&target.names().iter().map(String::as_str).collect_vec())
}

/// The prime ideal of the projection of a graph to the variables of `target`.
///
/// Over Q it is found modulo one random prime, and only its basis is lifted.
pub fn image_ideal(graph: &Graph, target: &Ring, options: &Options) -> Result<Ideal> {
    let kept = &positions(graph.ring(), target)?;
    let by_f4 = || elimination_ideal(&graph.equations(), &graph.poles(), target, options);
    let degree = graph.equations().iter().map(Polynomial::total_degree).max().unwrap_or(0);
    if target.field().is_some() {
        return match target.characteristic() < SAMPLED_FIELD.max(256 * degree) {
            true => by_f4(),
            false => Ok(race(Projection { graph, kept }, target, options)?.0),
        };
    }
    let field = random_prime(&mut options.random("the prime of an image"), options);
    let reduced = Projection { graph: &graph.modulo(field), kept };
    let (prime, f4_budget) = race(reduced, &target.over(Some(field)), options)?;
    let supports = Supports::new(&prime);
    // Long equations are lifted sooner by replaying F4 than by dense matrices.
    match supports.cost() > f4_budget {
        true => by_f4(),
        false => supports.lift(Projection { graph, kept }, target, options),
    }
}

/// The ideal of an image over F_p, and a budget within which F4 finds it, if that is known.
///
/// F4 wins with one unknown and high degrees, and the search for relations with many unknowns or
/// many gradings. Neither cost can be foreseen, so they take turns under a growing budget.
fn race(projection: Projection, target: &Ring, options: &Options) -> Result<(Ideal, f64)> {
    let Projection { graph, kept } = projection;
    let (equations, poles) = (graph.equations(), graph.poles());
    let by_f4 = |options: &Options| elimination_ideal(&equations, &poles, target, options);
    let mut relations = Relations::new(projection, target, options)?;
    let (mut budget, most) = (options.threshold(FIRST_BUDGET), options.limit(Limit::Work) as f64);
    let share = if graph.ring().variable_count() <= kept.len() + 1 { 64.0 } else { 0.25 };
    // Each method runs until it meets a limit other than the budget.
    let (mut f4, mut ascent, mut refusal) = (true, true, None);
    while budget * share < most && (f4 || ascent) {
        let mut settle = |outcome: Result<Option<Ideal>>, running: &mut bool| match outcome {
            Err(error) if error.kind() == ErrorKind::Limit(Limit::Work) => Ok(None),
            Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => {
                (*running, refusal) = (false, Some(error));
                Ok(None)
            }
            outcome => outcome,
        };
        let within = |budget: f64| options.clone().with_budget(budget);
        if f4 && let Some(ideal) = settle(by_f4(&within(share * budget)).map(Some), &mut f4)? {
            return Ok((ideal, share * budget));
        }
        options.explain(|| {
            "relations among the monomials of each multidegree, at random points".into()
        });
        budget = 4.0 * budget.max(1e3);
        if ascent
            && let Some(ideal) = settle(relations.ascend(&within(budget)).map(Some), &mut ascent)?
        {
            return Ok((ideal, f64::INFINITY));
        } else if let Some(ideal) = settle(relations.saturate(&within(budget)), &mut true)? {
            return Ok((ideal, f64::INFINITY));
        }
    }
    refusal.map_or_else(|| Ok((by_f4(options)?, most)), Err)
}
