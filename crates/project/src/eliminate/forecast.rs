//! How many products each route will take: the terms that it must interpolate, times the work at
//! one point. The terms are those that the degree and the gradings allow.

use eliminant_control::{Limit, Options, Random, Result, Threshold};
use eliminant_det::determinant;
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::Field;
use eliminant_poly::{Polynomial, monomial_count};
use eliminant_presolve::System;
use eliminant_rebuild::{Sample, in_sample};
use eliminant_resultant::{bezoutian_submatrix, residual_degrees, resultant, sparse_degrees};
use itertools::Itertools;

use super::chart::SHEARED_PARAMETERS;
use super::iterated;
use super::pair::Pair;
use super::rehearsal::Rehearsal;
use super::resultants::Infinity;
use super::task::Task;
use crate::base_locus::BaseLocus;

/// What interpolation, Chinese remaindering and the checks cost for each term.
const TERM: f64 = 1000.0;
/// What factoring adds for each term of a resultant with extraneous factors.
const FACTORING: f64 = 4000.0;
/// What F4's search for a family of lines costs for each parameter, beside the products.
const LEARNING: f64 = 1e6;
/// The products of F4 on a line, for each that Wiedemann's method takes there.
const F4_OVER_WIEDEMANN: Threshold = Threshold::new("project.f4_over_wiedemann", 2.5);
/// A Bezoutian that could be larger is not built: it could have millions of entries.
const LARGEST_BEZOUTIAN: f64 = 2000.0;
/// The terms at which iterated resultants are given up on a line: some 10 ms of work.
const TRIAL_TERMS: u64 = 10_000;

/// The products of a determinant at one point. The rows that hold no parameter are eliminated once
/// for all points, which saves about three quarters of Gauss's n³/3.
fn work_of_size(size: f64) -> f64 {
    size.powi(3) / 12.0
}

/// A determinant, as far as its cost goes.
#[derive(Clone, Copy)]
struct Determinant {
    /// Its degree in the parameters, or a bound.
    degree: f64,
    /// The products at one point.
    work: f64,
}

impl Determinant {
    /// From the size of its matrix, and its degree in the coefficients of each equation.
    fn new(system: &System, degrees: &[f64], size: f64) -> Self {
        let own = system.equations.iter().map(|f| f.degree_in(&system.parameters) as f64);
        let bound: f64 = own.zip(degrees).map(|(own, degree)| own * degree).sum();
        Self { degree: bound.min(system.degree_bound()), work: work_of_size(size) }
    }

    /// On Jouanolou's matrix, in half the critical degree.
    fn classical(system: &System) -> Self {
        let (critical, n) = (critical_degree(system), system.unknowns.len() + 1);
        let size = monomial_count(n, critical / 2) + monomial_count(n, critical - critical / 2);
        Self::new(system, &bezout_numbers(system), size)
    }

    /// For an eliminant of degree `wanted`. Extraneous factors add terms, and lengthen the coefficients.
    fn cost(self, task: &Task, wanted: f64) -> f64 {
        let (degree, factoring) =
            (self.degree.max(wanted), if self.degree > wanted { FACTORING } else { 0.0 });
        let primes =
            if task.system.ring.field().is_some() { 1.0 } else { degree / wanted.max(1.0) };
        task.terms(degree) * primes.max(1.0) * (self.work + TERM + factoring)
    }

    /// The same, unless the degree is so low that a factor other than a parameter is missing.
    fn verdict(self, task: &Task) -> Option<f64> {
        let wanted = task.known_degree()?;
        (self.degree + task.system.parameters.len() as f64 >= wanted)
            .then(|| self.cost(task, wanted))
    }
}

/// Whether a determinant of this size would beat `rival`, if it had no extraneous factor.
fn could_win(task: &Task, size: f64, rival: f64) -> bool {
    Determinant { degree: task.known_degree().unwrap_or(0.0), work: work_of_size(size) }
        .verdict(task)
        .is_some_and(|cost| cost < rival)
}

/// For each equation, the product of the degrees of the others.
fn bezout_numbers(system: &System) -> Vec<f64> {
    let degree = |f: &Polynomial| f.degree_in(&system.unknowns).max(1) as f64;
    let product: f64 = system.equations.iter().map(degree).product();
    system.equations.iter().map(|f| product / degree(f)).collect()
}

/// Σ (dᵢ − 1), where the Koszul complex of the equations turns exact.
fn critical_degree(system: &System) -> i64 {
    system.equations.iter().map(|f| f.degree_in(&system.unknowns) as i64 - 1).sum()
}

/// The strand of a residual resultant lies below the critical degree.
fn residual_size(system: &System) -> f64 {
    monomial_count(system.unknowns.len() + 1, critical_degree(system) - 1)
}

/// The cost of lines of so many products each. With few parameters a line gives a term for each
/// power of t; with more, it may give one term only.
fn cost_of_lines(task: &Task, degree: f64, work: f64, options: &Options) -> f64 {
    let count = task.system.parameters.len() as f64;
    let lines = match count <= options.threshold(SHEARED_PARAMETERS) {
        true => monomial_count(task.dimension, degree as i64),
        false => task.terms(degree),
    };
    lines * work + task.terms(degree) * TERM + if count > 1.0 { count * LEARNING } else { 0.0 }
}

/// The cost of the classical resultant, if it beats a guess at that of lines. Wiedemann's method
/// takes 2D²B products for degree D and B dense rows, about as many as n equations have roots.
pub(super) fn classical_if_cheaper(task: &Task, options: &Options) -> Option<f64> {
    if !task.system.is_square() {
        return None;
    }
    let classical = Determinant::classical(&task.system);
    let roots = bezout_numbers(&task.system).into_iter().fold(1.0, f64::max);
    // A single line and prime never repay the building of a matrix.
    let ratio = if task.probe.is_one_line() { 0.25 } else { options.threshold(F4_OVER_WIEDEMANN) };
    let line = ratio * 2.0 * classical.degree.powi(2) * roots;
    let cost = classical.cost(task, classical.degree);
    (cost < cost_of_lines(task, classical.degree, line, options)).then_some(cost)
}

/// Whether one equation has a far higher degree than the others, in two unknowns. Iterated
/// resultants then end with a short polynomial, while F4 may list every monomial up to that degree.
pub(super) fn is_lopsided(system: &System) -> bool {
    let degrees = system.equations.iter().map(|f| f.degree_in(&system.unknowns));
    let two = degrees.sorted().rev().next_tuple();
    system.unknowns.len() == 2 && two.is_some_and(|(high, next)| high >= 6 * next)
}

/// The substitutions are done here. If no unknown is left, or only the eliminant's own terms are to
/// be interpolated and each is cheap, no route can do better, and the forecast is 0.
pub(super) fn cramer(task: &Task, _: f64, options: &Options) -> Result<Option<f64>> {
    task.cases.borrow_mut().advance(options)?;
    let main = &task.cases.borrow().main;
    if !main.equations.iter().any(|f| main.has_unknown(f)) {
        return Ok(Some(0.0));
    } else if main.unknowns.len() > 1 || !main.is_square() {
        return Ok(None);
    }
    let pair = Pair::new(main, options)?;
    let ([degree, wanted], work) = (pair.degrees(options)?, pair.work());
    task.pair.get_or_init(|| pair);
    let is_best = degree == wanted && work <= 8.0 * TERM && main.parameters.len() > 1;
    Ok(Some(if is_best { 0.0 } else { Determinant { degree, work }.cost(task, wanted) }))
}

pub(super) fn lines(task: &Task, _: f64, options: &Options) -> Result<Option<f64>> {
    let section = task.probe.section(options)?;
    Ok(Some(match section.degree() {
        Some(degree @ 1..) if !task.probe.is_one_line() => {
            cost_of_lines(task, degree as f64, section.recipe.work, options)
        }
        _ => 0.0,
    }))
}

/// One run of F4 modulo a prime. The route repeats it some eight times.
pub(super) fn short_basis(task: &Task, _: f64, options: &Options) -> Result<Option<f64>> {
    let System { ring, equations, unknowns, parameters, .. } = task.probe.system();
    let sample = Sample::with_order(ring, 0, &mut Random::new(0), options);
    let (field, all) =
        (in_sample!(&sample, |field| field.prime_field()), [&unknowns[..], parameters].concat());
    let generators = equations.iter().map(|f| Sparse::image(f, &all, &field)).collect_vec();
    let quiet = options.clone().without_observer();
    Basis::new(&field, all.len(), &generators, Order::Block(unknowns.len()), &quiet)?;
    Ok(Some(8.0 * options.limit(Limit::Work) as f64))
}

/// The bound on the degree is often too high, so the true one is read on a line.
pub(super) fn classical(task: &Task, rival: f64, options: &Options) -> Result<Option<f64>> {
    let (system, options) = (&task.system, &options.clone().without_observer());
    let bound = Determinant::classical(system);
    let hoped = Determinant { degree: task.known_degree().unwrap_or(0.0), ..bound };
    if hoped.cost(task, hoped.degree) >= rival
        || Infinity::of(system, options)? == Infinity::BaseLocus
    {
        return Ok(None);
    } else if bound.degree <= hoped.degree {
        return Ok(bound.verdict(task));
    }
    let line = Rehearsal::new(system, options)?;
    let restricted = resultant(&line.system.equations, &system.unknown_names(), options)?;
    let degree = line.without_parameters(restricted, options)?.total_degree() as f64;
    Ok(Determinant { degree, ..bound }.verdict(task))
}

pub(super) fn residual(task: &Task, rival: f64, options: &Options) -> Result<Option<f64>> {
    let (system, size) = (&task.system, residual_size(&task.system));
    if !could_win(task, size, rival) {
        return Ok(None);
    }
    let base = BaseLocus::of(&system.equations, &system.unknowns, options)?;
    let degrees = residual_degrees(&base.forms, &base.generators, &base.names(), options)?;
    Ok(Determinant::new(system, &degrees.iter().map(|&d| d as f64).collect_vec(), size)
        .verdict(task))
}

/// The sum of n + 1 like polytopes of mixed volume V has volume (n + 1)ⁿV/n!.
pub(super) fn sparse(task: &Task, _: f64, options: &Options) -> Result<Option<f64>> {
    let volumes = sparse_degrees(&task.system.equations, &task.system.unknown_names(), options)?;
    let (degrees, n) = (volumes.iter().map(|&d| d as f64).collect_vec(), volumes.len() as f64);
    let mean = degrees.iter().sum::<f64>() / n;
    let size = (1..degrees.len()).fold(mean, |size, k| size * n / k as f64);
    Ok(Determinant::new(&task.system, &degrees, size).verdict(task))
}

/// No formula tells the rank of a Bezoutian or the degree of its extraneous factors, so both are
/// read on one line.
pub(super) fn bezoutian(task: &Task, rival: f64, options: &Options) -> Result<Option<f64>> {
    let system = &task.system;
    let side = |&v: &usize| system.equations.iter().map(|f| f.degree(v)).max().unwrap_or(0);
    let sides = system.unknowns.iter().map(side).zip(1..);
    let in_box: f64 = sides.map(|(d, k)| f64::from(d) * f64::from(k)).product();
    if in_box.min(residual_size(system)) > LARGEST_BEZOUTIAN {
        return Ok(None);
    }
    let options = &options.clone().without_observer();
    let line = Rehearsal::new(system, options)?;
    let matrix = bezoutian_submatrix(&line.system.equations, &system.unknown_names(), options)?;
    let size = matrix.rows() as f64;
    if !could_win(task, size, rival) {
        return Ok(None);
    }
    let degree = line.without_parameters(determinant(&matrix, options)?, options)?.total_degree();
    Ok(Determinant { degree: degree as f64, work: work_of_size(size) }.verdict(task))
}

/// Iterated resultants, on the same line. They are given up far above the eliminant's degree.
pub(super) fn iterated(task: &Task, _: f64, options: &Options) -> Result<Option<f64>> {
    let Some((order, wanted)) = iterated::plan(&task.system, true).zip(task.known_degree()) else {
        return Ok(None);
    };
    let line = Rehearsal::new(&task.system, options)?;
    let options = &options
        .clone()
        .without_observer()
        .with_limit(Limit::Exponent, options.limit(Limit::Exponent).min(6 * wanted as u64 + 32))
        .with_limit(Limit::Terms, options.limit(Limit::Terms).min(TRIAL_TERMS));
    // A resultant on the way can have far more terms than the last, which is made of squarefree parts.
    let (mut on_the_way, mut work) = (0.0, 0.0);
    let observe = &mut |f: &Polynomial, own: f64| {
        let coefficients = f.coefficients_in(&task.system.unknowns);
        let terms: f64 = coefficients.iter().map(|c| task.terms(c.1.total_degree() as f64)).sum();
        on_the_way += if task.system.has_unknown(f) { terms * (own + TERM) } else { 0.0 };
        work = own;
    };
    let multiple = iterated::multiple(&line.system, &order, observe, options)?;
    let degree = line.without_parameters(multiple, options)?.total_degree() as f64;
    Ok(Determinant { degree, work }.verdict(task).map(|last| last + on_the_way))
}
