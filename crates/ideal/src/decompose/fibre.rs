//! The fibre of the zeros of an ideal I over a generic point of the space of some variables u.
//!
//! A basis of I under a block order with u last is also one over K(u). Where its leading
//! coefficients do not vanish, the quotient is a free module over K\[u\].

use eliminant_control::{Error, Options, Result};
use eliminant_poly::Polynomial;
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::factoring::Factoring;
use crate::ideal::Ideal;
use crate::job::{Guard, Job};
use crate::leading::{covers, divides, restricted, size};
use crate::modular::{Order, Sparse};

/// The sets of independent variables that are compared. More rarely find a smaller fibre.
const CANDIDATES: usize = 24;

/// The fibres that are computed in search of one whose poles have so few terms.
const FIBRES: usize = 4;
const SHORT_POLE: usize = 6;

pub(super) struct Fibre {
    /// The variables of the fibre.
    pub(super) bound: Vec<usize>,
    /// The variables u.
    pub(super) free: Vec<usize>,
    /// The number of its points, with multiplicity.
    pub(super) length: usize,
    /// The irreducible factors of the leading coefficients. The saturation of I by them keeps just
    /// the primary components that project onto the space of u.
    pub(super) poles: Vec<Polynomial>,
}

impl Fibre {
    /// A finite fibre that is not empty, and is short as far as the leading monomials tell.
    pub(super) fn choose(
        ideal: &Ideal,
        dimension: usize,
        factoring: &mut Factoring,
        options: &Options,
    ) -> Result<Self> {
        let leading = ideal.image().leading_monomials().collect_vec();
        let codimension = ideal.ring().variable_count() - dimension;
        let mut candidates = Vec::new();
        for bound in covers(&leading, codimension, CANDIDATES, options)? {
            let length = size(codimension, restricted(leading.iter().copied(), &bound), options)?;
            candidates.push((length.degree, bound));
        }
        candidates.sort_by(|a, b| a.0.cmp(&b.0));
        // A saturation by a long pole costs more than several other fibres.
        let mut fibres = Vec::<Self>::new();
        for (_, bound) in candidates.into_iter().take(FIBRES) {
            fibres.push(Self::new(ideal, bound, factoring, options)?);
            if fibres.last().is_some_and(|fibre| fibre.longest_pole() <= SHORT_POLE) {
                break;
            }
        }
        let best = fibres.into_iter().min_by_key(|fibre| (fibre.longest_pole(), fibre.length));
        best.ok_or_else(|| Error::internal("no variables are independent"))
    }

    fn longest_pole(&self) -> usize {
        self.poles.iter().map(Polynomial::term_count).max().unwrap_or(0)
    }

    /// The fibre in the variables `bound`, which must be finite or empty.
    pub(super) fn new(
        ideal: &Ideal,
        bound: Vec<usize>,
        factoring: &mut Factoring,
        options: &Options,
    ) -> Result<Self> {
        let (ring, k, leading) = (ideal.ring(), bound.len(), ideal.image().leading_monomials());
        let free = (0..ring.variable_count()).filter(|v| !bound.contains(v)).collect_vec();
        let (mut poles, mut staircase) = (Vec::new(), restricted(leading.clone(), &bound));
        // If u occurs in no leading monomial, the quotient is free everywhere.
        if leading.clone().any(|m| free.iter().any(|&u| m[u] > 0)) {
            let (generators, variables) = (&ideal.generators(), &[&bound[..], &free].concat());
            let job = Job { generators, variables, guard: Guard::Caller, options };
            let mut chain = job.learn(&|chain| chain.complete(Order::Block(k)))?;
            staircase.clear();
            chain.select(&mut |f| leading_coefficient(f, k, &mut staircase));
            chain.map(free.len(), &|m| m[k..].to_vec());
            for h in job.polynomials(&chain, ring, &free)?.iter().filter(|h| !h.is_constant()) {
                poles.extend_from_slice(factoring.factors(h, options)?);
            }
        }
        poles.sort_by_key(|h| (h.total_degree(), h.term_count()));
        let length = size(k, staircase, options)?.degree.to_usize().unwrap_or(usize::MAX);
        Ok(Self { bound, free, length, poles: poles.into_iter().unique().collect() })
    }
}

/// How many terms of f make up its leading coefficient as a polynomial in the first k variables. It
/// is 0 if one of the `earlier` leading monomials makes f redundant; otherwise f's joins them.
fn leading_coefficient(f: &Sparse, k: usize, earlier: &mut Vec<Vec<u32>>) -> usize {
    let Some(lead) = f.terms().next().map(|(m, _)| &m[..k]) else { return 0 };
    if earlier.iter().any(|m| divides(m, lead)) {
        return 0;
    }
    earlier.push(lead.to_vec());
    f.terms().take_while(|(m, _)| m[..k] == *lead).count()
}
