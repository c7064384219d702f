//! One unknown at a time, by substitutions and Sylvester's resultants.
//!
//! Each step stays in the ideal, so what is left is a multiple of the eliminant. An unknown in three
//! equations or more would bring extraneous factors of high degree, and is left to other routes
//! unless those are slower still.

use eliminant_control::{Options, Result};
use eliminant_factor::squarefree_part;
use eliminant_poly::Polynomial;
use eliminant_presolve::{System, deflated, lowest_power, solved, without_powers};
use eliminant_resultant::resultant;
use itertools::Itertools;

/// Whether f says that x is a monomial over another, so that eliminating x adds no term.
fn is_monomial_change(f: &Polynomial, x: usize) -> bool {
    f.term_count() == 2 && f.degree(x) == 1 && lowest_power(f, x) == 0
}

/// An order in which each unknown but the last occurs in at most two of the equations left, or is
/// given by a binomial. With `forced`, any order will do.
pub(super) fn plan(system: &System, forced: bool) -> Option<Vec<usize>> {
    let System { equations, unknowns, .. } = system;
    let occurring =
        |f: &Polynomial| unknowns.iter().copied().filter(|&x| f.degree(x) > 0).collect();
    // For each equation, its unknowns, and the polynomial itself until a step changes it.
    let mut left: Vec<(Vec<usize>, Option<&Polynomial>)> =
        equations.iter().map(|f| (occurring(f), Some(f))).collect();
    let (mut order, mut open) = (Vec::new(), unknowns.clone());
    while !left.iter().any(|(set, _)| set.is_empty()) {
        let holders = |x: usize| left.iter().positions(|e| e.0.contains(&x)).collect_vec();
        let gives = |k: usize, x: usize| left[k].1.is_some_and(|f| solved(f, x).is_some());
        let changes = |k: usize, x: usize| left[k].1.is_some_and(|f| is_monomial_change(f, x));
        let rank = |&x: &usize| {
            let holders = holders(x);
            let given = holders.iter().any(|&k| gives(k, x));
            let degree: u64 =
                holders.iter().map(|&k| left[k].1.map_or(4, |f| f.degree(x).into())).sum();
            (
                holders.len() > 2 && !holders.iter().any(|&k| changes(k, x)),
                !given,
                holders.len(),
                degree,
            )
        };
        let x = open.iter().copied().min_by_key(rank)?;
        if rank(&x).0 && open.len() > 1 && !forced {
            return None;
        }
        let holders = holders(x);
        let change = holders.iter().find(|&&k| changes(k, x));
        let given = holders.iter().find(|&&k| gives(k, x));
        if let Some(&pivot) = change.or(given).or(holders.first()) {
            let shared = left[pivot].0.clone();
            for &k in &holders {
                let union = left[k].0.iter().chain(&shared).copied().filter(|&y| y != x);
                left[k] = (union.unique().collect(), None);
            }
            left.remove(pivot);
        }
        open.retain(|&y| y != x);
        order.push(x);
    }
    Some(order)
}

/// A multiple of the eliminant, or zero when the resultants vanish. `observe` sees each resultant on
/// the way, with the products that it takes at one point.
pub(super) fn multiple(
    system: &System,
    order: &[usize],
    observe: &mut dyn FnMut(&Polynomial, f64),
    options: &Options,
) -> Result<Polynomial> {
    let given = System::new(&system.ring, &system.equations, &[], &system.unknowns);
    let (mut system, mut apart) = (given.clone(), given.ring.one());
    for &x in order {
        if system.equations.iter().any(|f| f.degree_in(&system.unknowns) == 0) {
            break;
        }
        system = system.map(|f| squarefree_part(f, options))?;
        system = deflated(&system, &[x], options)?.map_or(system, |renamed| renamed.0);
        let (mut holders, mut others): (Vec<_>, Vec<_>) =
            system.equations.iter().cloned().partition(|f| f.degree(x) > 0);
        if holders.iter().filter(|f| lowest_power(f, x) > 0).count() > 1 {
            // A shared factor x would make a resultant vanish, so x = 0 is treated apart.
            let zero = [(x, given.ring.zero())];
            let section = given.map(|f| f.substitute(&zero, options))?;
            let Some(order) = plan(&section, true) else { return Ok(given.ring.zero()) };
            apart = apart.checked_mul(&multiple(&section, &order, observe, options)?, options)?;
            if apart.is_zero() {
                return Ok(apart);
            }
            let parts = holders.iter().map(|f| without_powers(f, x));
            let (still, freed): (Vec<_>, Vec<_>) = parts.partition(|f| f.degree(x) > 0);
            (holders, others) = (still, [others, freed].concat());
        }
        // The pivot enters every resultant, so with several its whole degree counts.
        let whole = holders.len() > 2;
        let weight = |f: &Polynomial| if whole { f.degree_in(&system.unknowns) } else { 0 };
        holders.sort_by_cached_key(|f| {
            (
                !is_monomial_change(f, x),
                solved(f, x).is_none(),
                weight(f),
                f.degree(x),
                f.term_count(),
            )
        });
        if let Some((pivot, rest)) = holders.split_first() {
            for f in rest {
                let work = 4.0 * f64::from(pivot.degree(x)) * f64::from(f.degree(x))
                    + (pivot.term_count() + f.term_count()) as f64;
                let next = match solved(pivot, x) {
                    Some(value) => f.substitute(&[(x, value)], options)?,
                    None => resultant(&[pivot.clone(), f.clone()], &[system.name(x)], options)?,
                };
                observe(&next, work);
                others.push(next);
            }
        }
        system = system.with_equations(&others);
        options.explain(|| {
            let terms = system.equations.iter().map(Polynomial::term_count).format(", ");
            format!("iterated: eliminated {}, leaving equations of {terms} terms", system.name(x))
        });
    }
    let condition = system.condition(options)?;
    if apart.is_one() { Ok(condition) } else { condition.checked_mul(&apart, options) }
}
