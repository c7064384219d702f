//! Factorisation in several variables, by sparse Hensel lifting (after Monagan and Tuncer).

mod axes;
mod integers;
mod series;

use std::collections::BTreeMap;

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::Polynomial;

use crate::finite::{DistinctDegrees, is_squarefree};
use crate::gcd::cofactors;
use crate::lifting::{
    ATTEMPTS, Chart, Divisor, Layout, Sections, Term, View, extension, gave_up, primes,
};
use crate::patterns::{HIGH_DEGREE, Patterns};
use crate::polygon;

/// Whether polygons or images in one variable prove that `f`, which has no content in it, is irreducible.
pub(crate) fn is_plainly_irreducible(
    f: &Polynomial,
    variable: usize,
    options: &Options,
) -> Result<bool> {
    fn test<F: Field>(
        field: &F,
        chart: &Chart,
        layout: &Layout,
        options: &Options,
    ) -> Result<bool> {
        let mut random = options.random("degree patterns");
        let [point, ratio] = [(); 2].map(|()| chart.point(|| field.random_unit(&mut random)));
        let Some(view) = View::new(field, layout, &point) else { return Ok(false) };
        let (mut images, mut patterns) = (view.images(&ratio), Patterns::new(layout.degree));
        while !patterns.is_settled() {
            let image = Univariate::new(field.clone(), images.step());
            match image.degree() == Some(layout.degree) && is_squarefree(&image) {
                true => patterns.meet(DistinctDegrees::new(&image.monic(), options)?.degrees()),
                false => patterns.skip(),
            }
        }
        Ok(patterns.is_irreducible())
    }
    let degree = f.degree(variable) as usize;
    if degree > HIGH_DEGREE {
        if polygon::by_weights(f, variable, options)? {
            return Ok(true);
        }
        // Factoring several images would cost more than lifting the factors of one.
        if Chart::new(f, options)?.degree(f) <= 2 * degree {
            return Ok(false);
        }
    }
    let chart = Chart::along(f, variable);
    let layout = chart.layout(f, options)?;
    let field = f.ring().field().or_else(|| primes(0, options).next());
    match field.map(|field| (field, extension(field, layout.degree, 0))) {
        Some((_, Some(larger))) => test(&larger, &chart, &layout, options),
        Some((field, None)) => test(&field, &chart, &layout, options),
        None => Ok(false),
    }
}

/// The irreducible factors of a primitive squarefree polynomial without monomial factor.
pub(crate) fn factors(f: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    let Some(base) = f.ring().field() else { return integers::factors(f, options) };
    let mut random = options.random("factor");
    let mut chart = Chart::new(f, options)?;
    // The factors that are inseparable in t divide the derivative; they need another chart.
    for size in 1.. {
        if base.order() > chart.degree(f) as u64 {
            break;
        }
        let derivative = chart.derivative(f);
        if !derivative.is_zero() {
            let [inseparable, separable, _] = cofactors(f, &derivative, options)?;
            if inseparable.is_one() {
                break;
            }
            if !separable.is_one() {
                return Ok(
                    [factors(&inseparable, options)?, factors(&separable, options)?].concat()
                );
            }
        }
        chart = Chart::random(f, 1 + size / 4, &mut random, options)?;
    }
    let layout = chart.layout(f, options)?;
    for attempt in 0..ATTEMPTS {
        let found = match extension(base, layout.degree, attempt) {
            Some(larger) => over_extension(&larger, base, &chart, &layout, &mut random, options)?,
            None => over_extension(&base, base, &chart, &layout, &mut random, options)?,
        };
        if let Some(factors) = found {
            return Ok(factors);
        }
    }
    Err(gave_up("factorisation"))
}

/// The factors over one finite field.
#[derive(Default)]
struct Splitting {
    /// All but one, in an order that their supports decide. Each is irreducible if it divides, and
    /// so is what they leave.
    divisors: Vec<Divisor>,
    /// Whether no two factors have the same support, so that other primes give the same order.
    distinct: bool,
}

/// `None` by bad luck.
fn split<F: Field>(
    field: &F,
    chart: &Chart,
    layout: &Layout,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Splitting>> {
    let point = chart.point(|| field.random_unit(random));
    let Some(view) = View::new(field, layout, &point) else { return Ok(None) };
    let image = view.image();
    if image.coefficient(0) == 0 || !is_squarefree(&image) {
        return Ok(None);
    }
    let images = DistinctDegrees::new(&image, options)?.factors(options)?;
    let count = images.len();
    let Some(mut sections) = axes::sections(chart, &view, images, random, options)? else {
        return Ok(None);
    };
    options.explain(|| {
        let (degree, left, order) = (layout.degree, sections.len(), field.order());
        format!(
            "factor: an image of degree {degree} over the field of {order} elements has {count} \
             factors, which the axes join into {left}"
        )
    });
    if sections.len() == 1 {
        return Ok(Some(Splitting::default()));
    }
    sections.sort_by(Sections::compare_supports);
    let distinct = sections.windows(2).all(|pair| pair[0].compare_supports(&pair[1]).is_ne());
    sections.remove(axes::largest(&sections));
    let divisors = axes::divisors(chart, (&view, &point), &sections, random, options)?;
    Ok(divisors.map(|divisors| Splitting { divisors, distinct }))
}

/// One attempt at the factors over `base`, as the norms of those over a `field` that holds it.
fn over_extension<F: Field>(
    field: &F,
    base: PrimeField,
    chart: &Chart,
    layout: &Layout,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    let Some(Splitting { divisors, .. }) = split(field, chart, layout, random, options)? else {
        return Ok(None);
    };
    let (mut rest, mut factors) = (layout.polynomial.clone(), Vec::new());
    for divisor in &divisors {
        let conjugate = |g: &Divisor| {
            let mut next = g.clone();
            let values = next.levels.iter_mut().flatten().map(|term| &mut term.value);
            values.for_each(|value| *value = field.pow(*value, base.order()));
            Some(next).filter(|next| next != divisor)
        };
        let orbit: Vec<Divisor> = std::iter::successors(Some(divisor.clone()), conjugate).collect();
        if orbit.len() > divisors.len() + 1 {
            return Ok(None);
        }
        let norm =
            orbit[1..].iter().try_fold(divisor.clone(), |a, b| multiply(field, &a, b, options))?;
        let Some(factor) = chart.polynomial(&norm, norm.terms().map(|term| term.value.into()))
        else {
            return Ok(None);
        };
        if !factors.contains(&factor) {
            let Some(quotient) = rest.checked_divide_exact(&factor, options)? else {
                return Ok(None);
            };
            factors.push(factor);
            rest = quotient;
        }
    }
    factors.extend(Some(rest).filter(|rest| !rest.is_constant()));
    Ok(Some(factors))
}

fn multiply<F: Field>(field: &F, a: &Divisor, b: &Divisor, options: &Options) -> Result<Divisor> {
    let mut sums = vec![BTreeMap::<Vec<i64>, u64>::new(); a.levels.len() + b.levels.len() - 1];
    for (i, s) in a.levels.iter().enumerate().flat_map(|(i, l)| l.iter().map(move |s| (i, s))) {
        options.checkpoint()?;
        for (sums, terms) in sums[i..].iter_mut().zip(&b.levels) {
            for t in terms {
                let exponents = s.exponents.iter().zip(&t.exponents).map(|(e, f)| e + f).collect();
                let sum = sums.entry(exponents).or_default();
                *sum = field.add(*sum, field.mul(s.value, t.value));
            }
        }
    }
    let term = |(exponents, value)| (value != 0).then_some(Term { exponents, value });
    let levels = sums.into_iter().map(|level| level.into_iter().filter_map(term).collect());
    Ok(Divisor { levels: levels.collect() })
}
