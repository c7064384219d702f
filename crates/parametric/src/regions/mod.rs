//! The regions of real parameters on which the number of real solutions is constant.

mod boundary;
mod cells;
mod classification;
mod hermite;
mod joins;
mod line;

use std::collections::BTreeMap;

use eliminant_control::{Error, Options, Random, Result};
use eliminant_poly::{BigInt, Inequality, Polynomial, Rational};
use eliminant_solve::{System, real_roots};
use itertools::Itertools;

use self::cells::{Decomposition, Domain};
pub use self::classification::{Classification, Region, Transect};
use self::line::dense;
use crate::family::{Family, moved, with_t};
use crate::generic::Fractions;

/// The number of distinct real solutions of a system that meet the inequalities, on every open
/// region of its real parameters. An inequality in the parameters alone limits the regions.
///
/// It is an error of kind [`Hypothesis`](eliminant_control::ErrorKind::Hypothesis) if generic
/// parameters have infinitely many complex solutions.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::{Inequality, Ring};
/// use eliminant_solve::System;
///
/// let ring = Ring::new(["x", "p", "q"])?;
/// let system = System::new(&[ring.parse("x^2 + p*x + q")?], &["x"])?;
/// let positive = Inequality::new(ring.parse("x")?, true);
/// let found = eliminant_parametric::classify(&system, &[positive], &Options::new())?;
/// assert_eq!(found.counts(), [0, 1, 2]);
/// assert_eq!(found.boundary(), [ring.parse("q")?, ring.parse("p^2 - 4*q")?]);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn classify(
    system: &System,
    inequalities: &[Inequality],
    options: &Options,
) -> Result<Classification> {
    let (family, nonzero, inequalities) = real_family(system, inequalities, options)?;
    let (limits, inequalities): (Vec<_>, Vec<_>) =
        inequalities.into_iter().partition(|g| family.is_condition(g.polynomial()));
    let domain = Domain(limits.iter().map(|g| g.polynomial().clone()).collect());
    let (mut variety, values) = boundary::discriminant_variety(&family, &inequalities, options)?;
    for g in nonzero.iter().filter(|g| family.is_condition(g)) {
        variety.add(g, options)?;
    }
    let quiet = &options.clone().without_observer();
    let rootless = |f: &Polynomial| {
        f.variables().len() == 1 && real_roots(f, 1, quiet).is_ok_and(|roots| roots.is_empty())
    };
    variety.retain(|f| !domain.excludes_zeros_of(f) && !rootless(f));
    domain.0.iter().try_for_each(|g| variety.add(g, options))?;

    let decomposition = Decomposition::new(&variety, &family.parameters, domain, options)?;
    let base = decomposition.cuts(&[], joins::CLOSENESS, options)?;
    let cells = decomposition.cells(&base, options)?;
    let firsts = joins::joined(&decomposition, &base, &cells, options)?;
    let length = |k: usize| -> u64 {
        cells[k].sample.iter().map(|x| x.numerator().bits() + x.denominator().bits()).sum()
    };
    let mut shortest = BTreeMap::new();
    for (k, &first) in firsts.iter().enumerate() {
        let best = shortest.entry(first).or_insert(k);
        *best = std::cmp::min_by_key(*best, k, |&k| length(k));
    }
    options
        .explain(|| format!("{} open cells, joined into {} regions", cells.len(), shortest.len()));
    let samples: Vec<&[Rational]> = shortest.values().map(|&k| &cells[k].sample[..]).collect();
    let counts = options.map(samples.len(), |k| {
        options.progress("counts", k as u64, Some(samples.len() as u64))?;
        count_near(samples[k], &decomposition, &values, &inequalities, options)
    })?;

    let region = |(sample, &real_count): (&&[Rational], &usize)| {
        let named = decomposition.variables.iter().zip(*sample).sorted();
        Region { sample: named.map(|(_, x)| x.clone()).collect(), real_count }
    };
    let regions = samples.iter().zip(&counts).map(region);
    let regions = regions
        .sorted_by(|a, b| (a.real_count, &a.sample).cmp(&(b.real_count, &b.sample)))
        .collect();
    let counts: BTreeMap<usize, usize> = shortest.into_keys().zip(counts).collect();
    Ok(Classification {
        parameters: family.parameters.iter().map(|&v| family.name(v).to_owned()).collect(),
        boundary: moved(variety.factors(), system.ring())?,
        regions,
        cells: cells
            .into_iter()
            .zip(firsts)
            .map(|(cell, k)| (cell.intervals, counts[&k]))
            .collect(),
        decomposition,
        base,
    })
}

/// The family, all that must not vanish, and the inequalities, in one ring. Each square root
/// becomes a positive unknown.
fn real_family(
    system: &System,
    inequalities: &[Inequality],
    options: &Options,
) -> Result<(Family, Vec<Polynomial>, Vec<Inequality>)> {
    let (given, ring) = (system.ring(), &with_t(system.ring())?);
    if ring.field().is_some() {
        return Err(Error::input("a system modulo a prime has no real solutions to count"));
    }
    let (mut unknowns, mut equations) = (system.unknowns(), moved(system.equations(), ring)?);
    let (mut nonzero, mut conditions) = (moved(system.nonzero(), ring)?, Vec::new());
    if !system.base().is_empty() {
        nonzero.push(Polynomial::sum(ring, moved(system.base(), ring)?.iter().map(|g| g * g)));
    }
    for (v, relation) in system.radicals() {
        unknowns.push(&given.names()[v]);
        equations.push(relation.to_ring(ring)?);
        conditions.push(Inequality::new(given.variable(v).to_ring(ring)?, true));
    }
    for g in inequalities {
        conditions.push(Inequality::new(g.polynomial().to_ring(ring)?, g.is_strict()));
        nonzero.extend(moved(g.divisors(), ring)?);
    }
    let sides = conditions.iter().map(Inequality::polynomial);
    let others: Vec<Polynomial> = sides.chain(&nonzero).cloned().collect();
    let family = Family::new(ring, &unknowns, &equations, &others, options)?;
    if family.parameters.is_empty() {
        return Err(Error::input("the system has no parameter")
            .with_help("leave the parameters out of the unknowns; `solve` lists the solutions"));
    }
    Ok((family.inverting(&nonzero), nonzero, conditions))
}

/// The count in the region of a sample. Where t takes one value at two solutions there, it is
/// taken at a nearby point of the same region.
fn count_near(
    sample: &[Rational],
    decomposition: &Decomposition,
    values: &Fractions,
    inequalities: &[Inequality],
    options: &Options,
) -> Result<usize> {
    let (mut point, mut digits, mut scale) = (sample.to_vec(), Random::new(0), BigInt::from(1));
    loop {
        let at = |f| Ok(dense(&decomposition.at(f, &point, options)?));
        let condition = |(g, inequality): (_, &Inequality)| Ok((at(g)?, inequality.is_strict()));
        let conditions: Vec<_> =
            values.numerators.iter().zip(inequalities).map(condition).collect::<Result<_>>()?;
        if let Some(count) = hermite::count(&at(&values.polynomial)?, &conditions, options)?
            && (point == sample || decomposition.is_clear(sample, &point, options)?)
        {
            return Ok(count);
        }
        scale <<= 16;
        let moved = |x| Ok(x + Rational::new(1 + digits.below(256), scale.clone())?);
        point = sample.iter().map(moved).collect::<Result<_>>()?;
    }
}
