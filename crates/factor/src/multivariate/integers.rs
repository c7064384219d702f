//! Factors over the integers, from factors modulo primes.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField, Univariate, rational_reconstruction};
use eliminant_poly::{BigInt, Polynomial};
use num_traits::Zero;

use super::{Splitting, axes, split};
use crate::finite::is_squarefree;
use crate::integral;
use crate::lifting::{
    ATTEMPTS, Chart, Divisor, Layout, View, gave_up, integer_coefficients, primes,
};

/// One prime proves most polynomials irreducible and finds the factors with short coefficients.
/// Longer ones need the factors of several primes matched: by their supports, or else through an
/// integer point.
pub(super) fn factors(f: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    let (chart, random) = (&Chart::new(f, options)?, &mut options.random("factor"));
    let (layout, mut primes) = (&chart.layout(f, options)?, primes(0, options));
    if let Some(field) = primes.next()
        && let Some(Splitting { divisors, distinct }) =
            split(&field, chart, layout, random, options)?
    {
        let (mut rest, mut found) = (f.clone(), Vec::new());
        for divisor in &divisors {
            let coefficients = short_coefficients(divisor, field, layout.leading_coefficient());
            if let Some(factor) = coefficients.and_then(|c| chart.polynomial(divisor, c))
                && let Some(quotient) = rest.checked_divide_exact(&factor, options)?
            {
                found.push(factor);
                rest = quotient;
            }
        }
        if found.len() == divisors.len() {
            found.push(rest);
            return Ok(found);
        }
        if !found.is_empty() {
            found.extend(factors(&rest, options)?);
            return Ok(found);
        }
        let quiet = options.clone().without_observer();
        let more = |field, random: &mut Random| {
            Ok(split(&field, chart, layout, random, &quiet)?.map(|found| found.divisors))
        };
        if distinct
            && let Some(found) = lift(chart, layout, (field, &divisors), (primes, &more), options)?
        {
            return Ok(found);
        }
    }
    for attempt in 0..ATTEMPTS {
        if let Some(found) = through_point(chart, layout, attempt, random, options)? {
            return Ok(found);
        }
    }
    Err(gave_up("factorisation"))
}

/// All but one of the factors modulo a prime, always in the same order; `None` by bad luck.
type Images<'a> = &'a (dyn Fn(PrimeField, &mut Random) -> Result<Option<Vec<Divisor>>> + Sync);

/// Integers proportional to the coefficients of a monic image, if there are some well below p.
fn short_coefficients(image: &Divisor, field: PrimeField, leading: &BigInt) -> Option<Vec<BigInt>> {
    let scaled = |scale: u64| {
        let integers = image.terms().map(|term| field.balanced(field.mul(term.value, scale)));
        let short = |n: i64| (n.unsigned_abs() < field.order() >> 12).then(|| n.into());
        integers.map(short).collect::<Option<Vec<BigInt>>>()
    };
    scaled(field.reduce_integer(leading)).or_else(|| {
        let (p, mut denominator) = (BigInt::from(field.order()), 1);
        for term in image.terms() {
            let residue = BigInt::from(field.mul(term.value, denominator));
            let (_, more) = rational_reconstruction(&residue, &p)?;
            denominator = field.mul(denominator, field.reduce_integer(&more));
        }
        scaled(denominator)
    })
}

/// The factors that match those over Z of the image at an integer point; `None` by bad luck.
///
/// By Hilbert's irreducibility theorem most points serve. The image's factors label those of
/// every prime alike, and do not split where the polynomial splits only over a number field.
fn through_point(
    chart: &Chart,
    layout: &Layout,
    attempt: u32,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    let size = 1 << (7 + 3 * attempt).min(48);
    let point = chart.point(|| size + random.below(size));
    let image = layout.integer_image(&point, options)?;
    let mut primes = primes(attempt, options);
    let reduce = |f: &[BigInt], field: PrimeField| {
        Univariate::new(field, f.iter().map(|c| field.reduce_integer(c)).collect())
    };
    let separable = |field| {
        let f = reduce(&image, field);
        f.degree() == Some(layout.degree) && is_squarefree(&f)
    };
    if image[0].is_zero() || !primes.next().is_some_and(separable) {
        return Ok(None);
    }
    let primitive = integral::sparse(layout.polynomial.ring(), 0, &image).primitive();
    let images = integral::factors(&integral::coefficients(&primitive, 0), options)?;
    if images.len() == 1 {
        return Ok(Some(vec![layout.polynomial.clone()]));
    }
    // Without `largest`, the sections of all factors say which that is.
    let modulo = |field, largest: Option<usize>, random: &mut Random| {
        let Some(view) = View::new(&field, layout, &point) else { return Ok(None) };
        let monic = images.iter().map(|g| reduce(g, field).monic()).collect();
        let sections = axes::sections(chart, &view, monic, random, options)?;
        let Some(mut sections) = sections.filter(|s| s.len() == images.len()) else {
            return Ok(None);
        };
        let largest = largest.unwrap_or_else(|| axes::largest(&sections));
        sections.remove(largest);
        let divisors = axes::divisors(chart, (&view, &point), &sections, random, options)?;
        Ok(divisors.map(|divisors| (largest, divisors)))
    };
    let Some(first) = primes.next() else { return Ok(None) };
    let Some((largest, supports)) = modulo(first, None, random)? else { return Ok(None) };
    let more =
        |field, random: &mut Random| Ok(modulo(field, Some(largest), random)?.map(|found| found.1));
    lift(chart, layout, (first, &supports), (primes, &more), options)
}

/// The factors over Z that have these images modulo `first`, and what they leave.
fn lift(
    chart: &Chart,
    layout: &Layout,
    (first, supports): (PrimeField, &[Divisor]),
    (primes, images): (impl Iterator<Item = PrimeField> + Send, Images),
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    let values = |all: &[Divisor]| all.iter().flat_map(Divisor::terms).map(|t| t.value).collect();
    let more = |field, random: &mut Random| {
        let found = images(field, random)?.filter(|found| found.len() == supports.len());
        let alike = |found: &Vec<Divisor>| found.iter().zip(supports).all(|(a, b)| a.is_like(b));
        Ok(found.filter(alike).map(|found| values(&found)))
    };
    let (f, first) = ((layout.polynomial, layout.leading_coefficient()), (first, values(supports)));
    let Some(coefficients) = integer_coefficients(f, first, (primes, &more), options)? else {
        return Ok(None);
    };
    let mut coefficients = coefficients.into_iter();
    let (mut rest, mut factors) = (layout.polynomial.clone(), Vec::new());
    for support in supports {
        let own: Vec<BigInt> = coefficients.by_ref().take(support.terms().count()).collect();
        let Some(factor) = chart.polynomial(support, own) else { return Ok(None) };
        let Some(quotient) = rest.checked_divide_exact(&factor, options)? else { return Ok(None) };
        factors.push(factor);
        rest = quotient;
    }
    factors.push(rest);
    Ok(Some(factors))
}
