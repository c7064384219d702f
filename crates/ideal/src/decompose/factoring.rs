//! Splitting the zeros of an ideal by the factors of its members.

use std::collections::HashMap;

use eliminant_control::{Options, Result, Threshold};
use eliminant_factor::factor;
use eliminant_poly::Polynomial;
use itertools::Itertools;

use crate::ideal::Ideal;

/// The most terms of a basis that are factored, the shortest members first. Long members of a long
/// basis rarely factor, and the generic fibre finds whatever they would have shown.
const FACTORED_TERMS: Threshold = Threshold::new("ideal.factored_terms", 400.0);

/// What the factors of its members say about an ideal.
pub(super) enum Split {
    /// It is prime.
    Prime,
    /// All these polynomials vanish on the wanted zeros, and none is in the ideal.
    All(Vec<Polynomial>),
    /// One of these vanishes on each wanted component. With none, there is no such component.
    Any(Vec<Polynomial>),
    None,
}

/// The factorisations made so far; most members of a basis pass on to its branches.
pub(super) struct Factoring {
    known: HashMap<Polynomial, Vec<Polynomial>>,
    /// The distinct factors of the equations that are reducible. A basis may hide them.
    products: Vec<Vec<Polynomial>>,
}

impl Factoring {
    pub(super) fn new(equations: &[Polynomial], options: &Options) -> Result<Self> {
        let mut factoring = Self { known: HashMap::new(), products: Vec::new() };
        for f in equations.iter().filter(|f| !f.is_constant()) {
            let factors = factoring.factors(f, options)?.to_vec();
            if factors[0].total_degree() < f.total_degree() {
                factoring.products.push(factors);
            }
        }
        Ok(factoring)
    }

    /// The distinct irreducible factors of f ≠ 0, primitive, the simplest first.
    pub(super) fn factors(&mut self, f: &Polynomial, options: &Options) -> Result<&[Polynomial]> {
        if !self.known.contains_key(f) {
            let mut factors = match is_plainly_irreducible(f) {
                true => vec![f.primitive()],
                false => factor(f, &options.clone().without_observer())?
                    .factors()
                    .iter()
                    .map(|g| g.0.primitive())
                    .collect(),
            };
            factors.sort_by_key(|g| (g.total_degree(), g.term_count()));
            self.known.insert(f.clone(), factors);
        }
        Ok(&self.known[f])
    }

    pub(super) fn split(
        &mut self,
        ideal: &Ideal,
        nonzero: &[Polynomial],
        options: &Options,
    ) -> Result<Split> {
        let curved = ideal.basis().iter().filter(|f| f.total_degree() > 1).collect_vec();
        let (mut products, mut budget) = (Vec::new(), options.threshold(FACTORED_TERMS));
        for f in curved.iter().sorted_by_key(|f| f.term_count()) {
            budget -= f.term_count() as f64;
            if budget < 0.0 && curved.len() > 1 && !has_monomial_factor(f) {
                continue;
            }
            let factors = self.factors(f, options)?;
            // No proper factor of a member of a reduced basis lies in the ideal.
            if factors[0].total_degree() < f.total_degree() {
                products.push(factors.to_vec());
            }
        }
        if products.is_empty() && curved.len() <= 1 {
            return Ok(Split::Prime);
        }
        let mut inside = ideal.holds(&self.products.concat(), options)?.into_iter();
        for factors in &self.products {
            if inside.by_ref().take(factors.len()).filter(|&inside| inside).count() == 0 {
                products.push(factors.clone());
            }
        }
        products.iter_mut().for_each(|factors| factors.retain(|g| !nonzero.contains(g)));
        let forced = products.iter().filter(|factors| factors.len() == 1);
        let forced = forced.map(|factors| factors[0].clone()).unique().collect_vec();
        let cost = |factors: &Vec<Polynomial>| {
            (factors.len(), factors.iter().map(Polynomial::total_degree).sum::<u64>())
        };
        Ok(match products.into_iter().min_by_key(cost) {
            Some(factors) if factors.len() == 1 => Split::All(forced),
            Some(factors) => Split::Any(factors),
            None => Split::None,
        })
    }
}

fn has_monomial_factor(f: &Polynomial) -> bool {
    (0..f.ring().variable_count()).any(|v| f.terms().all(|(m, _)| m[v] > 0))
}

/// Whether f = mx + g, with m a monomial that has no factor in common with g, and x in neither.
fn is_plainly_irreducible(f: &Polynomial) -> bool {
    let occurs_once = |x: usize| f.terms().map(|(m, _)| u64::from(m[x])).sum::<u64>() == 1;
    f.total_degree() == 1
        || !has_monomial_factor(f) && (0..f.ring().variable_count()).any(occurs_once)
}
