//! Zippel's sparse interpolation of monic divisors, one variable at a time.

use std::cmp::Ordering;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, Univariate};

use super::plane::Cell;
use super::{Chart, Plane, Progression, Vandermonde, View};
use crate::finite;

/// The products below which a stage is not worth sharing among threads: about a millisecond.
const SHARED: usize = 1 << 20;

/// What is known of a monic divisor at the start: its image at the base point, and on each axis.
pub(crate) struct Sections<F: Field> {
    pub(crate) image: Univariate<F>,
    pub(crate) planes: Vec<Plane>,
}

impl<F: Field> Sections<F> {
    /// An order that depends only on which cells are occupied.
    pub(crate) fn compare_supports(&self, other: &Self) -> Ordering {
        self.planes
            .iter()
            .map(|plane| &plane.cells)
            .cmp(other.planes.iter().map(|plane| &plane.cells))
    }

    /// The logarithm of a bound on the terms of one level, which sets the number of points.
    pub(crate) fn size(&self) -> f64 {
        let mut sizes = vec![0.0; finite::degree(&self.image) + 1];
        for plane in &self.planes {
            let levels = sizes.iter_mut().zip(plane.levels());
            levels.for_each(|(size, cells)| *size += (cells.len().max(1) as f64).ln());
        }
        sizes.into_iter().fold(0.0, f64::max)
    }
}

/// A term of a divisor, with exponents relative to the leading term.
#[derive(Clone, PartialEq)]
pub(crate) struct Term {
    pub(crate) exponents: Vec<i64>,
    pub(crate) value: u64,
}

impl Term {
    /// The value of the monomial at a point without zero coordinates.
    pub(crate) fn monomial<F: Field>(&self, field: &F, point: &[u64]) -> u64 {
        self.exponents
            .iter()
            .zip(point)
            .fold(1, |m, (&e, &x)| field.mul(m, signed_power(field, x, e)))
    }
}

/// A power of a unit.
pub(crate) fn signed_power<F: Field>(field: &F, base: u64, exponent: i64) -> u64 {
    field.pow(if exponent < 0 { field.inv(base) } else { base }, exponent.unsigned_abs())
}

/// A monic divisor in a chart: the terms of each power of t.
#[derive(Clone, PartialEq)]
pub(crate) struct Divisor {
    pub(crate) levels: Vec<Vec<Term>>,
}

impl Divisor {
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        self.levels.iter().flatten()
    }

    /// Whether the two have the same monomials.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.levels.iter().map(Vec::len).eq(other.levels.iter().map(Vec::len))
            && self.terms().zip(other.terms()).all(|(a, b)| a.exponents == b.exponents)
    }

    /// Moves the base point back from (1, …, 1) to `point`.
    pub(crate) fn unscale<F: Field>(&mut self, field: &F, point: &[u64]) {
        let mut inverse = point.to_vec();
        field.invert_all(&mut inverse);
        for term in self.levels.iter_mut().flatten() {
            for (v, &e) in term.exponents.iter().enumerate().filter(|(_, e)| **e != 0) {
                let base = if e < 0 { point[v] } else { inverse[v] };
                term.value = field.mul(term.value, field.pow(base, e.unsigned_abs()));
            }
        }
    }
}

/// A divisor in the axes that have had their turn, with each monomial's value at the ratio.
struct Partial(Vec<Vec<(Term, u64)>>);

impl Partial {
    fn images<F: Field>(&self, field: &F) -> Progression<F> {
        let level = |(level, terms): (usize, &Vec<_>)| vec![level as u32; terms.len()];
        let levels: Vec<u32> = self.0.iter().enumerate().flat_map(level).collect();
        let (values, ratios): (Vec<u64>, Vec<u64>) =
            self.0.iter().flatten().map(|(term, node)| (term.value, *node)).unzip();
        Progression::new(field, self.0.len(), &levels, &values, &ratios)
    }

    /// The points that the next stage needs, one of them a check. A level that has a single term
    /// or a single power of the new variable needs none.
    fn points(&self, section: &Plane) -> usize {
        let open = self.0.iter().zip(section.levels()).filter(|(t, c)| t.len() > 1 && c.len() > 1);
        open.map(|(terms, _)| terms.len() + 1).max().unwrap_or(0)
    }

    /// Brings in one more variable, from the values of the section's cells at each point.
    fn extend<F: Field>(
        &self,
        field: &F,
        (axis, ratio): (usize, u64),
        section: &Plane,
        samples: &[&[u64]],
        options: &Options,
    ) -> Result<Option<Self>> {
        let (mut levels, inverse) = (Vec::new(), field.inv(ratio));
        for (terms, cells) in self.0.iter().zip(section.levels()) {
            options.checkpoint()?;
            if terms.is_empty() != cells.is_empty() {
                return Ok(None);
            }
            let mut system = None;
            if terms.len() > 1 && cells.len() > 1 {
                let nodes = terms.iter().map(|term| term.1).collect();
                let Some(solver) = Vandermonde::new(field, nodes, cells.len()) else {
                    return Ok(None);
                };
                system = Some(solver);
            }
            let mut level = Vec::new();
            for cell in cells {
                let values = match &system {
                    Some(system) => {
                        options.checkpoint()?;
                        system.solve(&samples.iter().map(|s| s[cell]).collect::<Vec<_>>())
                    }
                    None if terms.len() == 1 => Some(vec![section.values[cell]]),
                    None => Some(terms.iter().map(|term| term.0.value).collect()),
                };
                let Some(values) = values else { return Ok(None) };
                let exponent = section.cells[cell].1;
                let step =
                    field.pow(if exponent < 0 { inverse } else { ratio }, exponent.unsigned_abs());
                for ((term, node), value) in terms.iter().zip(values).filter(|(_, v)| *v != 0) {
                    let mut exponents = term.exponents.clone();
                    exponents[axis] = exponent;
                    level.push((Term { exponents, value }, field.mul(*node, step)));
                }
            }
            levels.push(level);
        }
        let count: usize = levels.iter().map(Vec::len).sum();
        options.require(Limit::Terms, count as f64, "a divisor")?;
        Ok(Some(Self(levels)))
    }
}

/// The divisors that have these sections, in the coordinates of the views; `None` by bad luck.
///
/// `splitter(k)` prepares for the k-th axis. What it returns is given a section of each view at
/// some point and the divisors' images there, and finds their values on the cells of their k-th
/// planes. A divisor is taken to have no monomial that its image lacks, which the base point
/// makes likely and the caller's division confirms.
pub(crate) fn interpolate<F: Field, S>(
    chart: &Chart,
    views: &[&View<F>],
    targets: &[Sections<F>],
    splitter: impl Fn(usize) -> Option<S>,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Divisor>>>
where
    S: Fn(&[Plane], &[Univariate<F>]) -> Result<Option<Vec<Vec<u64>>>> + Sync,
{
    let (field, variables) = (views[0].field, views[0].layout.degrees.len());
    let start = |target: &Sections<F>| {
        let term = |value| (Term { exponents: vec![0; variables], value }, 1);
        let level = |&value: &u64| Vec::from_iter((value != 0).then(|| term(value)));
        Partial(target.image.coefficients().iter().map(level).collect())
    };
    let mut partials: Vec<Partial> = targets.iter().map(start).collect();
    let mut ratios: Vec<_> = views.iter().map(|v| vec![1; v.layout.levels.len()]).collect();
    for (k, &axis) in chart.axes.iter().enumerate() {
        options.progress("variables", k as u64, Some(chart.axes.len() as u64))?;
        if targets.iter().all(|target| target.planes[k].span().1 == 0) {
            continue;
        }
        let points = partials.iter().zip(targets).map(|(p, target)| p.points(&target.planes[k]));
        let mut samples = vec![targets.iter().map(|t| t.planes[k].values.clone()).collect()];
        if let Some(count) = points.max().and_then(|points| points.checked_sub(1)) {
            let cells: usize = targets.iter().map(|target| target.planes[k].cells.len()).sum();
            options.require(Limit::Memory, 8.0 * count as f64 * cells as f64, "interpolation")?;
            let Some(split) = splitter(k) else { return Ok(None) };
            let sources: Vec<_> =
                views.iter().zip(&ratios).map(|(view, r)| view.sections(axis, r)).collect();
            let known: Vec<_> = partials.iter().map(|partial| partial.images(field)).collect();
            let Some(more) = sample(field, &sources, &known, count, &split, options)? else {
                return Ok(None);
            };
            samples.extend(more);
        }
        let ratio = field.random_unit(random);
        let extended = options.map(targets.len(), |i| {
            let samples: Vec<&[u64]> = samples.iter().map(|s: &Vec<Vec<u64>>| &s[i][..]).collect();
            partials[i].extend(field, (axis, ratio), &targets[i].planes[k], &samples, options)
        })?;
        let Some(extended) = extended.into_iter().collect() else { return Ok(None) };
        partials = extended;
        views.iter().zip(&mut ratios).for_each(|(view, r)| view.scale_variable(r, axis, ratio));
    }
    let level = |terms: Vec<(Term, u64)>| terms.into_iter().map(|term| term.0).collect();
    let divisor = |partial: Partial| Divisor { levels: partial.0.into_iter().map(level).collect() };
    Ok(Some(partials.into_iter().map(divisor).collect()))
}

/// What `split` finds at the points 1 to `count` of the progression.
fn sample<F: Field, T: Send>(
    field: &F,
    sources: &[(Vec<Cell>, Progression<F>)],
    known: &[Progression<F>],
    count: usize,
    split: &(impl Fn(&[Plane], &[Univariate<F>]) -> Result<Option<T>> + Sync),
    options: &Options,
) -> Result<Option<Vec<T>>> {
    // Splitting a section takes some hundred products for each of its cells.
    let work: usize = sources.iter().map(|(cells, terms)| terms.len() + 100 * cells.len()).sum();
    let shares = if work * count < SHARED { 1 } else { options.threads().min(count) };
    let runs = options.map(shares, |share| {
        let (first, end) = (1 + count * share / shares, 1 + count * (share + 1) / shares);
        let mut values: Vec<_> = sources.iter().map(|source| source.1.after(first)).collect();
        let mut known: Vec<_> = known.iter().map(|images| images.after(first)).collect();
        let plane = |source: &(Vec<_>, _)| Plane { cells: source.0.clone(), values: Vec::new() };
        let mut planes: Vec<Plane> = sources.iter().map(plane).collect();
        let run = (first..end).map(|_| {
            options.checkpoint()?;
            planes.iter_mut().zip(&mut values).for_each(|(plane, v)| plane.values = v.step());
            let image = |images: &mut Progression<F>| Univariate::new(field.clone(), images.step());
            split(&planes, &known.iter_mut().map(image).collect::<Vec<_>>())
        });
        run.collect::<Result<Option<Vec<T>>>>()
    })?;
    Ok(runs.into_iter().collect::<Option<Vec<_>>>().map(|r| r.into_iter().flatten().collect()))
}
