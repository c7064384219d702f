//! The final comparison of an answer with its black box, at points that had no part in it.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, random_prime};

use super::{BlackBox, Image, Points, Shape, multiply_by_monomials};
use crate::Polynomial;

/// Whether the two agree at `count` random points; `None` for bad luck.
fn agree<F: Field>(
    answer: &Polynomial,
    field: &F,
    image: &dyn Image,
    shape: &Shape,
    count: usize,
    random: &mut Random,
) -> Result<Option<bool>> {
    let points = Points::random(field, shape.variables.len(), count, random);
    let (Some(values), Some(residues)) =
        (image.evaluate(&points)?, answer.residues(&field.prime_field()))
    else {
        return Ok(None);
    };
    Ok(Some(values.into_iter().enumerate().all(|(k, value)| {
        let (mut terms, point) =
            (residues.clone(), shape.variables.iter().copied().zip(points.point(k)));
        multiply_by_monomials(field, &mut terms, answer.terms().map(|(e, _)| e), point);
        terms.into_iter().fold(0, |sum, term| field.add(sum, term)) == value
    })))
}

/// A wrong answer passes with probability below 2⁻⁶⁸ (Schwartz and Zippel).
pub(super) fn in_field<F: Field>(
    answer: &Polynomial,
    field: &F,
    image: &dyn Image,
    shape: &Shape,
    random: &mut Random,
) -> Result<bool> {
    let degree = shape.total_degree.max(answer.total_degree());
    let bits = (field.order() / degree.max(1)).max(2).ilog2();
    let count = if degree == 0 { 1 } else { 68u32.div_ceil(bits) as usize };
    Ok(agree(answer, field, image, shape, count, random)? == Some(true))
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
        agree(answer, &field, &*image, shape, 1, random)
    })?;
    Ok(verdicts.into_iter().all(|verdict| verdict == Some(true)))
}
