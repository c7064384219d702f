//! Elimination by F4, degree by degree under weights that suit the equations.

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

use crate::chain::{Chain, homogenized};
use crate::ideal::Ideal;
use crate::job::{Guard, Job};
use crate::modular::{MonomialOrder, Order, Sparse};

/// With more unknowns, the order of Bayer and Stillman gives a much shorter basis than a block order.
const FEW_UNKNOWNS: usize = 3;

/// That order is grevlex with so many times the weights, plus 1 for each unknown.
const SCALE: u32 = 64;

/// The members of the ideal of `generators` in the variables `kept`, which are those of `target`.
pub(super) fn elimination(
    generators: &[Polynomial],
    kept: &[usize],
    target: &Ring,
    options: &Options,
) -> Result<Ideal> {
    let ring = Ring::common(generators)?;
    let occurs = |v: usize| generators.iter().any(|f| f.degree(v) > 0);
    let dropped =
        (0..ring.variable_count()).filter(|v| !kept.contains(v) && occurs(*v)).collect_vec();
    let variables = &[&dropped[..], kept].concat();
    // The kernel of a polynomial map can only grow modulo a prime, and then it fails to lift.
    let is_graph = is_graph(generators, &dropped);
    let guard = if is_graph { Guard::Caller } else { Guard::Witness };
    let job = Job { generators, variables, guard, options };
    let chain = job.learn(&|chain| eliminate(chain, dropped.len(), is_graph))?;
    Ideal::lifted(&job, &chain, target, &Vec::from_iter(0..kept.len()))
}

/// Whether each equation gives a kept variable of its own as a polynomial in the other variables.
fn is_graph(generators: &[Polynomial], dropped: &[usize]) -> bool {
    let occurrences = |y: usize| -> u64 {
        generators.iter().flat_map(Polynomial::terms).map(|(m, _)| u64::from(m[y])).sum()
    };
    let is_coordinate = |m: &[u32]| {
        let only = m.iter().positions(|&e| e > 0).exactly_one().ok();
        only.is_some_and(|y| !dropped.contains(&y) && occurrences(y) == 1)
    };
    generators.iter().all(|f| f.is_zero() || f.terms().any(|(m, _)| is_coordinate(m)))
}

/// Weights of 1 for the first variables, and for the others as much as raises no equation's degree.
/// So y = f(x) gives y the degree of f, and x³ + ax² + bx + c gives a, b and c the weights 1, 2 and 3.
fn weights(polynomials: &[Sparse], variables: usize, first: usize) -> Vec<u32> {
    let mut room = vec![None; variables];
    for f in polynomials {
        let top = f.terms().map(|(m, _)| m.iter().sum::<u32>()).max().unwrap_or(0);
        for (m, _) in f.terms() {
            for y in (first..variables).filter(|&y| m[y] > 0) {
                let share = (top - m.iter().sum::<u32>()) / m[first..].iter().sum::<u32>();
                room[y] = Some(room[y].map_or(share, |room: u32| room.min(share)));
            }
        }
    }
    room.iter().map(|room| 1 + room.unwrap_or(0)).collect()
}

fn eliminate(chain: &mut Chain, count: usize, is_graph: bool) -> Result<()> {
    let (n, options) = (chain.variables, chain.options);
    if count == 0 {
        return chain.complete(Order::Grevlex);
    }
    let mut weights = weights(&chain.polynomials, n, count);
    let block = |weights: &[u32]| MonomialOrder::from(Order::Block(count)).with_weights(weights);
    let order = block(&weights);
    let is_homogeneous = |f: &Sparse| f.terms().map(|(m, _)| order.degree(m)).all_equal();
    let is_graded = chain.polynomials.iter().all(is_homogeneous);
    // With one unknown, grevlex lowers the degrees as Euclid would, and weights only add steps.
    let is_weighted = is_graded || count > 1;
    if !is_weighted {
        weights.fill(1);
    }
    if !is_graph && chain.polynomials.len() >= n {
        chain.complete(Order::Grevlex)?;
        if chain.change(count, &Order::Grevlex.into())? {
            options.explain(|| "finitely many solutions: relations in their algebra (FGLM)".into());
            return Ok(());
        }
    }
    options.explain(|| format!("F4 degree by degree, with weights {:?}", &weights[count..]));
    if !is_graded {
        // The equations of a graph have no solution at infinity beyond its closure.
        if !(is_graph && is_weighted) {
            chain.complete(MonomialOrder::from(Order::Grevlex).with_weights(&weights))?;
        }
        chain.map_each(n + 1, &|f| homogenized(f, &weights));
    }
    if count > FEW_UNKNOWNS && weights.iter().all(|&weight| weight <= SCALE) {
        // Forms of one degree are compared by their degree in the unknowns, and then in reverse.
        let weight = |x: usize| SCALE * weights.get(x).unwrap_or(&1) + u32::from(x < count);
        let weights = (0..chain.variables).map(weight).collect_vec();
        chain.complete(MonomialOrder::from(Order::Grevlex).with_weights(&weights))?;
    } else {
        chain.complete(block(&weights).up_to_degree(u64::MAX))?;
    }
    chain.drop_first(count);
    if is_graded && weights[count..].iter().all_equal() {
        chain.adopt(Order::Grevlex);
        return Ok(());
    }
    chain.map(n - count, &|m| m[..n - count].to_vec());
    chain.complete(Order::Grevlex)
}
