//! The search for a triangular order of the equations.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::closure::{Closure, Equation, SEARCH};
use crate::System;

/// An equation whose leading coefficient in `variable` is a constant, and whose other unknowns come
/// earlier in the chain.
pub(super) struct Step {
    pub(super) variable: usize,
    pub(super) degree: usize,
    pub(super) equation: Polynomial,
}

/// A system as one or two free unknowns, a step for each other unknown, and the equations left over.
///
/// The steps make the ring of all the unknowns a free module over that of the free ones.
pub(super) struct Chain {
    pub(super) free: Vec<usize>,
    /// The steps on which the constraints, or the polynomials that must not vanish, depend.
    pub(super) steps: Vec<Step>,
    /// The other steps. Each only multiplies the number of solutions by its degree.
    pub(super) later: Vec<Step>,
    /// By increasing degree after substitution.
    pub(super) constraints: Vec<Polynomial>,
    pub(super) nonzero: Vec<Polynomial>,
    /// All of the above is in coordinates in which, in turn, each of these unknowns was replaced by
    /// its linear form.
    pub(super) changes: Vec<(usize, Polynomial)>,
    /// A bound on the number of solutions, from the first constraints.
    pub(super) bound: f64,
}

/// The coefficients beyond which a product in a chain's ring is not attempted: a gigabyte of them.
const LARGEST: f64 = (1 << 27) as f64;

impl Chain {
    /// The chain with the fewest free unknowns and then the cheapest arithmetic, if the system has
    /// one that fits in memory. With two free unknowns, the steps must be explicit.
    pub(super) fn find(system: &System, options: &Options) -> Result<Option<Self>> {
        let equations = system.equations.iter().cloned().map(Equation::new).collect_vec();
        let (mut best, mut work) = (None::<(f64, Self)>, 0);
        for count in [1, 2] {
            for free in system.unknowns.iter().rev().copied().combinations(count) {
                options.checkpoint()?;
                if work > SEARCH {
                    break;
                }
                let known = (0..system.ring.variable_count()).map(|x| free.contains(&x)).collect();
                let mut closure = Closure::new(known, equations.clone(), &mut work);
                if !closure.run(system.unknowns.len() - count, count == 1, options)? {
                    continue;
                }
                let mut nonzero = system.nonzero.clone();
                for (change, k) in closure.changes.chunks(1).cartesian_product(0..nonzero.len()) {
                    nonzero[k] = nonzero[k].substitute(change, options)?;
                }
                let terms: usize =
                    closure.steps.iter().map(|step| step.2.polynomial.term_count()).sum();
                let found = Self::new(system.ring.variable_count(), free, closure, nonzero);
                work += terms * system.unknowns.len();
                if let Some((cost, chain)) = found
                    && best.as_ref().is_none_or(|best| cost < best.0)
                {
                    best = Some((cost, chain));
                }
            }
            if best.is_some() {
                break;
            }
        }
        Ok(best.map(|best| best.1))
    }

    /// The chain of a closure, and about how many coefficients its products have in all.
    fn new(
        variables: usize,
        free: Vec<usize>,
        closure: Closure<'_>,
        nonzero: Vec<Polynomial>,
    ) -> Option<(f64, Self)> {
        // The weight of an unknown bounds its growth as the free unknowns go to infinity.
        let mut weights = vec![0.0; variables];
        free.iter().for_each(|&x| weights[x] = 1.0);
        let weight = |e: &[u32], weights: &[f64]| {
            e.iter()
                .zip(weights)
                .filter(|(e, _)| **e > 0)
                .map(|(&e, w)| f64::from(e) * w)
                .sum::<f64>()
        };
        for (x, degree, f) in &closure.steps {
            let lower = f.polynomial.terms().filter(|(e, _)| e[*x] < *degree);
            let slopes = lower.map(|(e, _)| weight(e, &weights) / f64::from(degree - e[*x]));
            weights[*x] = slopes.fold(0.0, f64::max);
        }
        let degree =
            |f: &Polynomial| f.terms().map(|(e, _)| weight(e, &weights)).fold(0.0, f64::max);
        let constraints = closure.left.iter().map(|f| &f.polynomial).filter(|f| !f.is_zero());
        let constraints =
            constraints.sorted_by(|f, g| degree(f).total_cmp(&degree(g))).collect_vec();
        let used = constraints.iter().take(free.len() + 1).copied().chain(&nonzero);
        let mut needed = vec![false; weights.len()];
        let need = |needed: &mut [bool], f: &Polynomial| {
            needed.iter_mut().zip(f.degrees()).for_each(|(needed, degree)| *needed |= degree > 0);
        };
        used.clone().for_each(|f| need(&mut needed, f));
        let (mut steps, mut later) = (Vec::new(), Vec::new());
        for (variable, degree, f) in closure.steps.into_iter().rev() {
            let step = Step { variable, degree: degree as usize, equation: f.polynomial.clone() };
            if needed[variable] {
                need(&mut needed, &step.equation);
            }
            if needed[variable] { &mut steps } else { &mut later }.insert(0, step);
        }
        let degrees = steps.iter().map(|step| step.degree as f64).filter(|&d| d > 1.0);
        if constraints.len() < free.len() || free.len() == 2 && degrees.clone().count() > 0 {
            return None;
        }
        let highest = used.map(degree).chain(steps.iter().map(|s| degree(&s.equation)));
        let highest = highest.fold(1.0, f64::max);
        let size = highest.powi(free.len() as i32)
            * degrees.clone().map(|d| 2.0 * d - 1.0).product::<f64>();
        // A norm above the first level takes as many products as its degree.
        let cost = size * degrees.skip(1).fold(1.0, f64::max);
        let rank: f64 = steps.iter().chain(&later).map(|step| step.degree as f64).product();
        let bound = rank * constraints[..free.len()].iter().map(|f| degree(f)).product::<f64>();
        let constraints = constraints.into_iter().cloned().collect();
        (cost <= LARGEST
            && later.iter().all(|step| step.degree as f64 <= LARGEST / 64.0)
            && bound < 2f64.powi(53))
        .then_some((
            cost,
            Self { free, steps, later, constraints, nonzero, changes: closure.changes, bound },
        ))
    }

    /// The number of solutions that the later steps give for each solution of the rest.
    pub(super) fn later_degree(&self) -> usize {
        self.later.iter().map(|step| step.degree).product()
    }
}
