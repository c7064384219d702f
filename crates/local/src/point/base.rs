//! Ideals of the plane with any number of generators (IV.2 to IV.4).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{BigInt, Polynomial};
use itertools::Itertools;

use super::dual::Dual;
use super::{LocalIdeal, may_be_isolated};
use crate::plane::divisions;
use crate::system::{agreed, order};

/// Generators g, f₁, …, fₖ of a primary component in the plane, of which none can be spared, and
/// among which g has the least order s at the point. Then k ≤ s (IV, Theorem 20).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReducedBase {
    generators: Vec<usize>,
    order: usize,
    bound: Option<usize>,
}

impl ReducedBase {
    /// Their positions among the ideal's generators, g first.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// The order s of g.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The upper bound ρ(F, g) − (k − 1) on the exponent, for the best F among the fᵢ and a few of
    /// their combinations. `None` if each shares a branch with g, as can happen over a small field.
    pub fn exponent_bound(&self) -> Option<usize> {
        self.bound
    }
}

impl LocalIdeal {
    /// A reduced base taken from the generators. There must be two unknowns.
    pub fn reduced_base(&self, options: &Options) -> Result<ReducedBase> {
        let (ring, germs) = (&self.system.ring, &self.germs);
        if ring.variable_count() != 2 {
            return Err(Error::input("reduced bases are for ideals in two unknowns"));
        }
        let mut kept = (0..germs.len()).sorted_by_key(|&k| order(&germs[k])).collect_vec();
        for position in (0..kept.len()).rev() {
            let others = kept.iter().filter(|&&k| k != kept[position]);
            let others = others.map(|&k| germs[k].clone()).collect_vec();
            let suffice =
                |field| Ok(Dual::new(&others, field, self.multiplicity(), options)?.is_some());
            if others.len() >= 2 && agreed(ring, options, suffice)? {
                kept.remove(position);
            }
        }
        let (g, others) = (&germs[kept[0]], kept[1..].iter().map(|&k| &germs[k]).collect_vec());
        // On each of the s branches of g, at most k − 1 of the Σ cⁱfᵢ vanish to more than the least
        // order. So one of these has the least order on them all, as IV.4 asks.
        let combination = |c: usize| {
            let terms = others.iter().zip(0..).map(|(f, i)| f.scale(&BigInt::from(c).pow(i)));
            Polynomial::sum(ring, terms)
        };
        let combinations = (1..=order(g) * (others.len() - 1)).map(combination);
        let mut bound = None;
        for f in others.iter().copied().cloned().chain(combinations).unique() {
            let pair = [f, g.clone()];
            if bound != Some(self.exponent()) && may_be_isolated(&pair, options)? {
                let exponent = divisions(&pair, [1, 1], options)?.exponent();
                bound = bound.into_iter().chain([exponent + 1 - others.len()]).min();
            }
        }
        Ok(ReducedBase { generators: kept, order: order(g), bound })
    }
}
