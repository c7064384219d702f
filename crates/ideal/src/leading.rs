//! What the leading monomials tell of an ideal: its dimension, its degree and its independent sets.

use eliminant_control::{Options, Result};
use itertools::Itertools;
use num_bigint::BigInt;

/// The dimension and the degree of a set of zeros, counted with multiplicity.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    /// `None` for the empty set, whose degree is 0.
    pub(crate) dimension: Option<usize>,
    pub(crate) degree: BigInt,
}

pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The monomials that no other divides.
pub(crate) fn minimal(mut monomials: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    monomials.sort_by_cached_key(|m| m.iter().map(|&e| u64::from(e)).sum::<u64>());
    let mut kept: Vec<Vec<u32>> = Vec::new();
    for m in monomials {
        if !kept.iter().any(|k| divides(k, &m)) {
            kept.push(m);
        }
    }
    kept
}

fn support(m: &[u32]) -> impl Iterator<Item = usize> {
    m.iter().positions(|&e| e > 0)
}

/// The size of the ideal of these monomials in n variables.
///
/// For any monomial p, the Hilbert function of I is that of I + (p) plus a shift of that of I : p.
/// So the degree is a sum over the leaves of least codimension, where the generators are coprime.
pub(crate) fn size(n: usize, monomials: Vec<Vec<u32>>, options: &Options) -> Result<Size> {
    let (mut least, mut degree) = (n, BigInt::ZERO);
    let mut pending = vec![monomials];
    while let Some(monomials) = pending.pop() {
        options.checkpoint()?;
        let monomials = minimal(monomials);
        if monomials.first().is_some_and(|m| support(m).next().is_none()) {
            continue;
        }
        // Coprime monomials are a regular sequence, so their number bounds the codimension.
        let (mut occurrences, mut taken, mut coprime) = (vec![0; n], vec![false; n], 0);
        for m in &monomials {
            support(m).for_each(|x| occurrences[x] += 1);
            if support(m).all(|x| !taken[x]) {
                support(m).for_each(|x| taken[x] = true);
                coprime += 1;
            }
        }
        if coprime > least {
            continue;
        } else if coprime == monomials.len() {
            let total = |m: &Vec<u32>| BigInt::from(m.iter().map(|&e| u64::from(e)).sum::<u64>());
            let own: BigInt = monomials.iter().map(total).product();
            degree = if coprime < least { own } else { degree + own };
            least = coprime;
            continue;
        }
        let x = occurrences.iter().position_max().unwrap_or(0);
        let mixed = monomials.iter().filter(|m| m[x] > 0 && support(m).nth(1).is_some());
        let exponents = mixed.map(|m| m[x]).sorted().collect_vec();
        let mut pivot = vec![0; n];
        pivot[x] = exponents[exponents.len() / 2];
        let mut quotient = monomials.clone();
        quotient.iter_mut().for_each(|m| m[x] = m[x].saturating_sub(pivot[x]));
        pending.push(quotient);
        pending.push(monomials.into_iter().chain([pivot]).collect());
    }
    Ok(Size { dimension: (degree != BigInt::ZERO).then_some(n - least), degree })
}

/// The monomials in the variables `kept`, with the others set to 1.
pub(crate) fn restricted<'a>(
    monomials: impl Iterator<Item = &'a [u32]>,
    kept: &[usize],
) -> Vec<Vec<u32>> {
    monomials.map(|m| kept.iter().map(|&x| m[x]).collect()).collect()
}

/// Up to `most` sets of `codimension` variables that meet every monomial, each in increasing order.
/// The other variables are independent modulo any ideal that has these leading monomials.
pub(crate) fn covers(
    monomials: &[&[u32]],
    codimension: usize,
    most: usize,
    options: &Options,
) -> Result<Vec<Vec<usize>>> {
    let sets = monomials.iter().map(|m| support(m).collect_vec()).unique().collect_vec();
    // A state holds the variables taken and those refused.
    let (mut pending, mut found) = (vec![(Vec::new(), Vec::new())], Vec::new());
    while let Some((taken, refused)) = pending.pop().filter(|_| found.len() < most) {
        options.checkpoint()?;
        let missed = sets.iter().filter(|set| !set.iter().any(|x| taken.contains(x)));
        let open = |set: &Vec<usize>| set.iter().filter(|x| !refused.contains(*x)).count();
        let Some(set) = missed.clone().min_by_key(|set| open(set)) else {
            found.push(taken.into_iter().sorted().collect());
            continue;
        };
        let (mut used, mut disjoint) = (Vec::<usize>::new(), 0);
        for set in missed {
            if !set.iter().any(|x| used.contains(x)) {
                used.extend(set.iter().filter(|x| !refused.contains(*x)));
                disjoint += 1;
            }
        }
        if taken.len() + disjoint <= codimension {
            let choices = set.iter().copied().filter(|x| !refused.contains(x)).collect_vec();
            for (k, &x) in choices.iter().enumerate().rev() {
                pending.push(([&taken[..], &[x]].concat(), [&refused, &choices[..k]].concat()));
            }
        }
    }
    Ok(found)
}

/// Whether every associated prime of the ideal of these minimal monomials has this codimension. Any
/// ideal with these leading monomials is then unmixed too. It says no if the search grows long.
pub(crate) fn is_unmixed(
    monomials: &[&[u32]],
    codimension: usize,
    options: &Options,
) -> Result<bool> {
    const MOST: usize = 256;
    let n = monomials.first().map_or(0, |m| m.len());
    // The primary components of this codimension come from setting the other variables to 1. The
    // members of their intersection that are outside the ideal are followed, component by component.
    let mut outside = vec![vec![0; n]];
    for cover in covers(monomials, codimension, MOST, options)? {
        options.checkpoint()?;
        let local =
            |m: &&[u32]| (0..n).map(|x| if cover.contains(&x) { m[x] } else { 0 }).collect();
        let component = minimal(monomials.iter().map(local).collect());
        let mut next = Vec::new();
        for m in outside {
            if component.iter().any(|g| divides(g, &m)) {
                next.push(m);
                continue;
            }
            let multiples =
                component.iter().map(|g| g.iter().zip(&m).map(|(a, b)| *a.max(b)).collect_vec());
            next.extend(multiples.filter(|m| !monomials.iter().any(|g| divides(g, m))));
        }
        outside = minimal(next);
        if outside.len() > MOST {
            break;
        }
    }
    Ok(outside.is_empty())
}
