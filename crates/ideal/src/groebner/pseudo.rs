//! Bases with parameters over a field too small to sample.
//!
//! A basis under a block order with the parameters last is also one over their field of fractions.
//! Pseudo-division then makes it reduced.

use eliminant_control::{Options, Result};
use eliminant_factor::gcd;
use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::{MonomialOrder, Space, Terms, cancel, quotient};
use crate::job::{Guard, Job};
use crate::leading::{Size, divides, size};

pub(super) fn basis(
    generators: &[Polynomial],
    space: &Space,
    order: &MonomialOrder,
    options: &Options,
) -> Result<(Vec<Polynomial>, Size)> {
    options.explain(|| "the parameters are the last block of a block order".into());
    let (variables, n) = (&space.all_variables(), space.unknowns.len());
    let job = Job { generators, variables, guard: Guard::Witness, options };
    let under = |order: &MonomialOrder| {
        job.learn(&|chain| chain.complete(order.on_exponents(space.parameters.len())))
    };
    let chain = under(order)?;
    let mut basis = Vec::<Terms>::new();
    for f in job.polynomials(&chain, &space.ring, variables)? {
        let terms = space.terms(&f);
        if !basis.iter().any(|g| divides(&g[0].0, &terms[0].0)) {
            basis.push(remainder(terms, space.ring.zero(), &basis, space, options)?.0);
        }
    }
    let graded = match order.is_grevlex() {
        true => chain,
        false => under(&MonomialOrder::grevlex(&order.variables()))?,
    };
    let size = size(n, graded.leading_monomials().map(|m| m[..n].to_vec()).collect(), options)?;
    Ok((basis.iter().map(|terms| space.sum(terms)).collect(), size))
}

pub(super) fn normal_form(
    f: &Polynomial,
    basis: &[Polynomial],
    space: &Space,
    options: &Options,
) -> Result<(Terms, Polynomial)> {
    let basis = basis.iter().map(|g| space.terms(g)).collect_vec();
    remainder(space.terms(f), space.ring.one(), &basis, space, options)
}

/// The remainder of a fraction, in lowest terms. With the denominator 0, it is made primitive.
fn remainder(
    mut terms: Terms,
    mut denominator: Polynomial,
    basis: &[Terms],
    space: &Space,
    options: &Options,
) -> Result<(Terms, Polynomial)> {
    loop {
        cancel(&mut terms, &mut denominator, options)?;
        let mut pairs = terms.iter().cartesian_product(basis);
        let Some(((m, c), g)) = pairs.find(|((m, _), g)| divides(&g[0].0, m)) else {
            return Ok((terms, denominator));
        };
        let common = gcd(&[c.clone(), g[0].1.clone()], options)?;
        let (own, other) = (quotient(&g[0].1, &common, options)?, quotient(c, &common, options)?);
        let shift = m.iter().zip(&g[0].0).map(|(a, b)| a - b).collect_vec();
        let multiple = (space.monomial(&shift) * other).checked_mul(&space.sum(g), options)?;
        terms = space.terms(&(space.sum(&terms).checked_mul(&own, options)? - multiple));
        denominator = denominator.checked_mul(&own, options)?;
    }
}
