//! The final comparison of an answer with its black box, at points that had no part in it.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, random_prime};

use super::Target;
use super::support::{Powers, SHARE};
use crate::black_box::{BlackBox, Image, Shape};
use crate::points::Points;
use eliminant_poly::Polynomial;

/// The values of a polynomial at some points; `None` if the prime divides its denominator.
fn values<F: Field>(
    answer: &Polynomial,
    field: &F,
    shape: &Shape,
    points: &Points,
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let (prime, count) = (field.prime_field(), points.count());
    let (degrees, denominator) = (answer.degrees(), prime.reduce_integer(answer.denominator()));
    let powers = |k: usize| {
        let point = shape.variables.iter().zip(points.point(k)).map(|(&v, x)| (v, x, degrees[v]));
        Powers::new(field, answer.term_count(), point)
    };
    let powers: Vec<_> = (0..count).map(powers).collect();
    let total =
        |terms: &mut dyn Iterator<Item = u64>| terms.fold(0, |sum, term| field.add(sum, term));
    let shares = options.map_ranges(answer.term_count(), SHARE, |range| {
        let terms = answer.terms_in(range);
        let residues: Vec<u64> = terms.clone().map(|(_, c)| prime.reduce_integer(c)).collect();
        let at = |powers: &Powers<'_, F>| {
            let mut values = residues.clone();
            powers.multiply(&mut values, terms.clone().map(|(exponents, _)| exponents));
            total(&mut values.into_iter())
        };
        Ok(powers.iter().map(at).collect::<Vec<u64>>())
    })?;
    let value = |k: usize| field.div(total(&mut shares.iter().map(|share| share[k])), denominator);
    Ok((denominator != 0).then(|| (0..count).map(value).collect()))
}

/// Whether the two agree at `count` random points; `None` for bad luck.
fn agree<F: Field>(
    answer: &[Polynomial],
    field: &F,
    image: &dyn Image,
    target: Target<'_>,
    count: usize,
    random: &mut Random,
    options: &Options,
) -> Result<Option<bool>> {
    // An unknown constant factor takes one point more.
    let count = count + usize::from(target.projective);
    let points = Points::random(field, target.shape.variables.len(), count, random);
    let Some(expected) = image.evaluate(&points)? else { return Ok(None) };
    let mut found = vec![0; expected.len()];
    for (entry, f) in answer.iter().enumerate() {
        let Some(values) = values(f, field, target.shape, &points, options)? else {
            return Ok(None);
        };
        found[entry..]
            .iter_mut()
            .step_by(answer.len())
            .zip(values)
            .for_each(|(x, value)| *x = value);
    }
    if let Some(k) = found.iter().position(|&x| x != 0).filter(|_| target.projective) {
        let factor = field.div(expected[k], found[k]);
        field.scale(&mut found, factor);
    }
    Ok(Some(found == expected))
}

/// A wrong answer passes with probability below 2⁻⁶⁸ (Schwartz and Zippel).
pub(super) fn in_field<F: Field>(
    answer: &[Polynomial],
    field: &F,
    image: &dyn Image,
    target: Target<'_>,
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let degree =
        answer.iter().map(Polynomial::total_degree).fold(target.shape.total_degree, u64::max);
    let bits = (field.order() / degree.max(1)).max(2).ilog2();
    let count = if degree == 0 { 1 } else { 68u32.div_ceil(bits) as usize };
    Ok(agree(answer, field, image, target, count, random, options)? == Some(true))
}

/// Three random primes among 2⁴³, with a random point each. Where the error has degree below 2²⁵
/// and a coefficient of fewer than 2²⁴ bits, each is deceived with probability below 2⁻²³.
pub(super) fn over_rationals(
    answer: &[Polynomial],
    black_box: &dyn BlackBox,
    target: Target<'_>,
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let randoms = [(); 3].map(|()| random.fork());
    let verdicts = options.map(randoms.len(), |k| {
        let random = &mut randoms[k].clone();
        let field = random_prime(random, options);
        let Some(image) = black_box.reduce(field)? else { return Ok(None) };
        agree(answer, &field, &*image, target, 1, random, options)
    })?;
    Ok(verdicts.into_iter().all(|verdict| verdict == Some(true)))
}
