//! The final comparison of an answer with its black box, at points that had no part in it.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, random_prime};

use super::{BlackBox, Image, Points, Powers, SHARE, Shape};
use eliminant_poly::Polynomial;

/// Whether the two agree at `count` random points; `None` for bad luck.
fn agree<F: Field>(
    answer: &Polynomial,
    field: &F,
    image: &dyn Image,
    shape: &Shape,
    count: usize,
    random: &mut Random,
    options: &Options,
) -> Result<Option<bool>> {
    let points = Points::random(field, shape.variables.len(), count, random);
    let prime = field.prime_field();
    let Some(values) = image.evaluate(&points)? else { return Ok(None) };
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
    let agrees = |k: usize| {
        total(&mut shares.iter().map(|share| share[k])) == field.mul(values[k], denominator)
    };
    Ok((denominator != 0).then(|| (0..count).all(agrees)))
}

/// A wrong answer passes with probability below 2⁻⁶⁸ (Schwartz and Zippel).
pub(super) fn in_field<F: Field>(
    answer: &Polynomial,
    field: &F,
    image: &dyn Image,
    shape: &Shape,
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let degree = shape.total_degree.max(answer.total_degree());
    let bits = (field.order() / degree.max(1)).max(2).ilog2();
    let count = if degree == 0 { 1 } else { 68u32.div_ceil(bits) as usize };
    Ok(agree(answer, field, image, shape, count, random, options)? == Some(true))
}

/// Three random primes among 2⁴³, with a random point each. Where the error has degree below 2²⁵
/// and a coefficient of fewer than 2²⁴ bits, each is deceived with probability below 2⁻²³.
pub(super) fn over_rationals(
    answer: &Polynomial,
    black_box: &dyn BlackBox,
    shape: &Shape,
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let randoms = [(); 3].map(|()| random.fork());
    let verdicts = options.map(randoms.len(), |k| {
        let random = &mut randoms[k].clone();
        let field = random_prime(random, options);
        let Some(image) = black_box.reduce(field)? else { return Ok(None) };
        agree(answer, &field, &*image, shape, 1, random, options)
    })?;
    Ok(verdicts.into_iter().all(|verdict| verdict == Some(true)))
}
