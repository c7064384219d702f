//! The solutions of a system as formulas in its parameters.

mod branch;
mod check;
mod meeting;
mod solutions;
mod written;

use eliminant_control::{Error, Options, Random, Result};
use eliminant_factor::{factor, primitive_part};
use eliminant_ideal::Ideal;
use eliminant_poly::Polynomial;
use eliminant_solve::System;

pub use self::branch::Branch;
use self::meeting::add_meetings;
pub use self::solutions::ParametricSolutions;
use self::written::Writer;
use crate::family::{Family, T, moved, with_t};
use crate::generic::{Fractions, Generic, infinitely_many};
use crate::hypersurface::Hypersurface;
use crate::special::cover;

/// The solutions of a system for generic values of its parameters, over Q or a prime field.
///
/// It is an error of kind [`Hypothesis`](eliminant_control::ErrorKind::Hypothesis) if they are
/// infinitely many.
pub fn solve_parametric(system: &System, options: &Options) -> Result<ParametricSolutions> {
    solve_with_relations(system, &[], options)
}

/// The same, where the parameters satisfy relations that generate a prime ideal, such as that of
/// a cosine and a sine.
///
/// The system is solved as if they did not. That answer stands, reduced by the relations, unless
/// they make its conditions vanish, which is an error.
#[doc(hidden)]
pub fn solve_with_relations(
    system: &System,
    relations: &[Polynomial],
    options: &Options,
) -> Result<ParametricSolutions> {
    let ring = &with_t(system.ring())?;
    let (numbers, roots): (Vec<usize>, Vec<Polynomial>) = system.radicals().into_iter().unzip();
    let relations = moved(&[relations, &roots].concat(), ring)?;
    let relations = (!relations.is_empty()).then(|| Ideal::new(&relations, options)).transpose()?;
    let quiet = &options.clone().without_observer();
    let writer = Writer { relations: relations.as_ref(), options: quiet };
    let prepared = |given: &[Polynomial]| -> Result<Vec<_>> {
        given.iter().map(|f| writer.reduced(&f.to_ring(ring)?)).collect()
    };
    let (nonzero, base) = (prepared(system.nonzero())?, prepared(system.base())?);
    let (equations, others) = (prepared(system.equations())?, [&nonzero[..], &base].concat());
    let family = Family::new(ring, &system.unknowns(), &equations, &others, options)?;
    let family = family.inverting(&nonzero);
    let (generic, units) = off_base(&family, &base, options)?;

    let whole = generic.whole(&[], options)?;
    let mut unless = Hypersurface::default();
    unless.add(&whole.denominator, options)?;
    for g in nonzero.iter().chain(&units).filter(|g| !g.is_zero()) {
        let norm = if family.is_condition(g) { g.clone() } else { generic.norm(g, 0, options)? };
        unless.add(&norm, options)?;
    }
    // A solution off the base locus is one at which some generator does not vanish.
    for chart in if base.is_empty() { vec![&[][..]] } else { base.chunks(1).collect() } {
        cover(&family.inverting(chart), &whole.eliminants, &mut unless, options)?;
    }

    let polynomial = primitive_part(&whole.fractions.polynomial, &[family.name(T)], quiet)?;
    let factors: Vec<Polynomial> =
        factor(&polynomial, quiet)?.into_factors().into_iter().map(|(f, _)| f).collect();
    let parts: Vec<Fractions> = match factors.len() {
        1 => vec![whole.fractions.clone()],
        _ => factors.iter().map(|f| generic.branch(f, options)).collect::<Result<_>>()?,
    };
    let written = |writer| -> Result<Vec<Branch>> {
        if factors.len() == 1
            && let Some(branch) = Branch::of_independent_roots(&generic, &whole.eliminants, writer)?
        {
            return Ok(vec![branch]);
        }
        factors.iter().zip(&parts).map(|(f, part)| Branch::new(&generic, f, part, writer)).collect()
    };
    let mut branches = written(Writer { relations: None, ..writer })?;
    check::check(&generic, &mut branches, &factors, &whole.eliminants, quiet)?;
    if relations.is_some() {
        for (checked, reduced) in branches.iter_mut().zip(written(writer)?) {
            let multiplicity = std::mem::replace(checked, reduced).multiplicity;
            checked.multiplicity = multiplicity;
        }
    }
    for (branch, f) in branches.iter().zip(&factors) {
        let (in_t, free): (Vec<_>, Vec<_>) =
            branch.denominators.iter().partition(|g| g.degree(T) > 0);
        free.into_iter().try_for_each(|g| unless.add(g, options))?;
        if !in_t.is_empty() {
            add_meetings(&mut unless, std::slice::from_ref(f), options)?;
        }
    }

    let numbers: Vec<usize> = numbers.iter().map(|v| v + 1).collect();
    let reduced =
        |all: &[Polynomial]| all.iter().map(|f| writer.reduced(f)).collect::<Result<Vec<_>>>();
    let mut solutions = ParametricSolutions {
        count: generic.count,
        unknowns: system.unknowns().into_iter().map(str::to_owned).collect(),
        eliminants: reduced(&whole.eliminants)?.iter().map(Polynomial::primitive).collect(),
        form: generic.form(),
        polynomial: writer.reduced(&polynomial)?,
        denominator: writer.reduced(&whole.fractions.polynomial.derivative(T))?,
        numerators: reduced(&whole.fractions.numerators)?,
        factors: reduced(&factors)?,
        branches,
        unless: Hypersurface::default(),
        relations,
        numbers,
    };
    solutions.unless = solutions.tidied(&unless, quiet)?;
    Ok(solutions)
}

/// The generic solutions off a base locus, and the one polynomial that was inverted for that: the
/// first combination of its generators, in a fixed list, that loses no solution.
fn off_base(
    family: &Family,
    base: &[Polynomial],
    options: &Options,
) -> Result<(Generic, Vec<Polynomial>)> {
    let inverting = |units: Vec<Polynomial>| {
        Ok((Generic::new(&family.inverting(&units), options)?.map_err(infinitely_many)?, units))
    };
    if base.len() < 2 {
        return inverting(base.to_vec());
    }
    let combination = |random: &mut Random, bound| {
        let terms = base.iter().map(|g| g.scale(&(1 + random.below(bound)).into()));
        vec![Polynomial::sum(&family.ring, terms)]
    };
    let small = || {
        Error::hypothesis("this field is too small to leave out a base locus of several generators")
            .with_help("leave out the zeros of one generator at a time")
    };
    if (1..1 << 31).contains(&family.ring.characteristic()) {
        return Err(small());
    }
    let count = inverting(combination(&mut options.random("a base locus"), 1 << 60))?.0.count;
    let digits = &mut Random::new(0);
    let fixed = (0..32).map(|k| combination(digits, 1 << k));
    for units in base.chunks(1).map(<[_]>::to_vec).chain(fixed) {
        match inverting(units)? {
            found if found.0.count == count => return Ok(found),
            _ => {}
        }
    }
    Err(Error::internal("every combination of the base's generators loses a solution"))
}
