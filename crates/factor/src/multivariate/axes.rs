//! Which factors of the image at a point belong together, as the axes through it show.
//!
//! A product of lifted factors that is a polynomial along each axis through a generic point is a
//! polynomial in all the variables. And two factors that some axis joins lie in one true factor
//! whatever the point, so irreducibility is proved.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, Matrix, Univariate};

use super::series::Series;
use crate::finite::{degree, product};
use crate::lifting::{Chart, Divisor, Plane, Sections, Support, View, interpolate, recover};

/// What one axis says of the factors of the image.
enum Verdict {
    /// Each lifts to a polynomial.
    Planes(Vec<Plane>),
    /// These products, fewer than the factors, are each within one true factor.
    Classes(Vec<Vec<usize>>),
}

/// A sparse section is looked for while its precision is below this share of the dense one's.
const SPARSE_SHARE: usize = 4;

/// The factors of `section` to this precision; `None` unless the images are coprime.
fn lift<'a, F: Field>(
    field: &'a F,
    (section, precision): (&Plane, usize),
    images: &[Univariate<F>],
    options: &Options,
) -> Result<Option<Vec<Series<'a, F>>>> {
    Series::new(field, section, precision, options)?
        .lift(&images.iter().collect::<Vec<_>>(), options)
}

/// The roots grow with y no faster than the Newton polygon allows, so the sum of those of a true
/// factor has few powers of y. That mostly settles the classes at a low precision.
fn by_traces<F: Field>(
    field: &F,
    section: &Plane,
    images: &[Univariate<F>],
    options: &Options,
) -> Result<Option<Vec<Vec<usize>>>> {
    let top = section.degree() as i64;
    let slopes = section.cells.iter().map(|&(level, e)| e / (top - i64::from(level)).max(1));
    let (low, high) = slopes.fold((0, 0), |(low, high), slope| (slope.min(low), slope.max(high)));
    let (first, r) = ((high - low) as usize + 1, images.len());
    if 2 * (first + r + 2) > section.span().1 {
        return Ok(None);
    }
    let Some(factors) = lift(field, (section, first + r + 2), images, options)? else {
        return Ok(None);
    };
    let traces: Vec<Vec<u64>> = factors.iter().map(|g| g.trace(-low)).collect();
    let system = Matrix::from_fn(field.clone(), r + 2, r, |i, j| traces[j][first + i]);
    Ok(Some(equal_unknowns(system, options)?).filter(|classes| classes.len() < r))
}

/// The factors' planes, if they have few terms in each level: 2k derivatives determine k terms,
/// whatever their exponents, provided these differ modulo p.
fn sparse_planes<F: Field>(
    field: &F,
    section: &Plane,
    images: &[Univariate<F>],
    options: &Options,
) -> Result<Option<Vec<Plane>>> {
    let ((lowest, span), mut precision) = (section.span(), 8);
    let nodes: Vec<u64> = (lowest..=lowest + span as i64).map(|e| integer(field, e)).collect();
    while SPARSE_SHARE * precision <= span && field.characteristic() > span as u64 {
        let Some(factors) = lift(field, (section, precision), images, options)? else { break };
        let plane =
            |g: &Series<F>| recover(field, &g.derivatives(options)?, (lowest, &nodes), options);
        if let Some(planes) = factors.iter().map(plane).collect::<Result<_>>()? {
            return Ok(Some(planes));
        }
        precision *= 2;
    }
    Ok(None)
}

fn integer<F: Field>(field: &F, n: i64) -> u64 {
    field.prime_field().reduce_signed(n)
}

fn examine<F: Field>(
    field: &F,
    section: &Plane,
    images: &[Univariate<F>],
    random: &mut Random,
    options: &Options,
) -> Result<Option<Verdict>> {
    if let Some(classes) = by_traces(field, section, images, options)? {
        return Ok(Some(Verdict::Classes(classes)));
    }
    if let Some(planes) = sparse_planes(field, section, images, options)? {
        return Ok(Some(Verdict::Planes(planes)));
    }
    let ((lowest, span), mut extra) = (section.span(), 2);
    // Belabas, van Hoeij, Klüners and Steel: twice the product of the degrees always suffices.
    while extra <= 8 * (section.degree() + 1) * (span + 1) {
        let f = Series::new(field, section, span + 1 + extra, options)?;
        let Some(factors) = f.clone().lift(&images.iter().collect::<Vec<_>>(), options)? else {
            return Ok(None);
        };
        let planes = factors.iter().map(|g| g.plane((lowest, span), options));
        if let Some(planes) = planes.collect::<Result<Option<Vec<Plane>>>>()?
            && planes.iter().map(|plane| plane.span().1).sum::<usize>() <= span
        {
            return Ok(Some(Verdict::Planes(planes)));
        }
        let classes = classes(field, (&f, lowest, span), &factors, random, options)?;
        if classes.len() < images.len() {
            return Ok(Some(Verdict::Classes(classes)));
        }
        extra *= 4;
    }
    Ok(None)
}

/// For a true factor g, f·g′/g has no more powers of y than f has. That is a linear condition on
/// the lifted factors that make up g (Lecerf), here imposed at random values of t.
fn classes<F: Field>(
    field: &F,
    (f, lowest, span): (&Series<F>, i64, usize),
    factors: &[Series<F>],
    random: &mut Random,
    options: &Options,
) -> Result<Vec<Vec<usize>>> {
    let (r, precision) = (factors.len(), f.precision());
    let mut equations: Vec<Vec<u64>> = Vec::new();
    for _ in 0..r + 2 {
        options.checkpoint()?;
        let tau = field.random_unit(random);
        let whole = f.scaled_at(tau, -lowest);
        let derivative = |g: &Series<F>| {
            let [value, slope] = g.at(tau);
            Some(&(&slope * &value.series_inverse(precision)?).truncate(precision) * &whole)
        };
        if let Some(columns) = factors.iter().map(derivative).collect::<Option<Vec<_>>>() {
            let equation = |k| columns.iter().map(|column| column.coefficient(k)).collect();
            equations.extend((span + 1..precision).map(equation));
        }
    }
    let system = Matrix::from_fn(field.clone(), equations.len(), r, |i, j| equations[i][j]);
    equal_unknowns(system, options)
}

/// The classes of unknowns that are equal in every solution of a homogeneous system.
fn equal_unknowns<F: Field>(system: Matrix<F>, options: &Options) -> Result<Vec<Vec<usize>>> {
    let r = system.columns();
    let solutions = system.checked_echelon(options)?.kernel().transpose();
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for j in 0..r {
        match classes.iter_mut().find(|class| solutions.row(class[0]) == solutions.row(j)) {
            Some(class) => class.push(j),
            None => classes.push(vec![j]),
        }
    }
    Ok(classes)
}

/// The sections of the true factors, from coprime monic divisors of the image that each lie in
/// one of them; `None` by bad luck. An irreducible polynomial gives one, without planes.
pub(super) fn sections<F: Field>(
    chart: &Chart,
    view: &View<F>,
    mut images: Vec<Univariate<F>>,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Sections<F>>>> {
    let mut found: Vec<Option<Vec<Plane>>> = vec![None; chart.axes.len()];
    while let Some(k) = found.iter().position(Option::is_none).filter(|_| images.len() > 1) {
        match examine(view.field, &view.section(chart.axes[k]), &images, random, options)? {
            None => return Ok(None),
            Some(Verdict::Planes(planes)) => found[k] = Some(planes),
            Some(Verdict::Classes(classes)) => {
                let join = |class: &Vec<usize>| {
                    product(view.field, &class.iter().map(|&j| &images[j]).collect::<Vec<_>>())
                };
                images = classes.iter().map(join).collect();
                found.fill(None);
            }
        }
    }
    let mut sections: Vec<_> =
        images.into_iter().map(|image| Sections { image, planes: Vec::new() }).collect();
    for planes in found.into_iter().flatten() {
        sections.iter_mut().zip(planes).for_each(|(sections, plane)| sections.planes.push(plane));
    }
    Ok(Some(sections))
}

/// The position of the factor that would take the most points, and is better left to a division.
pub(super) fn largest<F: Field>(sections: &[Sections<F>]) -> usize {
    let sizes = sections.iter().map(|s| (s.size(), degree(&s.image))).enumerate();
    sizes.max_by(|(_, a), (_, b)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))).map_or(0, |max| max.0)
}

/// The factors that have these sections, which leave out at least one; `None` by bad luck.
pub(super) fn divisors<F: Field>(
    chart: &Chart,
    (view, point): (&View<F>, &[u64]),
    targets: &[Sections<F>],
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Divisor>>> {
    let field = view.field;
    let splitter = |k: usize| {
        let planes = || targets.iter().map(|target| &target.planes[k]);
        let dense = planes().map(|plane| plane.span().1).max()? + 1;
        let sparse = planes().flat_map(Plane::levels).map(|cells| cells.len()).max()? + 1;
        let support = |plane| Support::new(field, plane, |e| integer(field, e));
        let supports: Option<Vec<_>> =
            if 2 * sparse <= dense { planes().map(support).collect() } else { None };
        let precision = if supports.is_some() { sparse } else { dense };
        Some(move |planes: &[Plane], known: &[Univariate<F>]| {
            let mut images: Vec<&Univariate<F>> = known.iter().collect();
            let (cofactor, remainder) = planes[0].image(field).div_rem(&product(field, &images));
            images.push(&cofactor);
            let f = Series::new(field, &planes[0], precision, options)?;
            let Some(lifted) = f.lift(&images, options)?.filter(|_| remainder.is_zero()) else {
                return Ok(None);
            };
            let values = |i: usize| match &supports {
                Some(supports) => Ok(supports[i].solve(&lifted[i].derivatives(options)?)),
                None => {
                    let section = &targets[i].planes[k];
                    let plane = lifted[i].plane(section.span(), options)?;
                    Ok(plane.and_then(|plane| plane.values_on(&section.cells)))
                }
            };
            (0..targets.len()).map(values).collect()
        })
    };
    let mut divisors = interpolate(chart, &[view], targets, splitter, random, options)?;
    divisors.iter_mut().flatten().for_each(|divisor| divisor.unscale(field, point));
    Ok(divisors)
}
