//! Which resultants are worth trying before Gröbner bases, from counts of operations.

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_det::determinant;
use eliminant_modular::{Field, random_prime};
use eliminant_poly::{Polynomial, monomial_count};
use eliminant_resultant::{bezoutian_submatrix, residual_degrees, sparse_degrees};
use itertools::Itertools;

use super::groebner::SHEARED_PARAMETERS;
use super::iterated;
use super::problem::Problem;
use crate::base_locus::BaseLocus;

/// How many products in a determinant are worth one in the count for a line, which leaves F4 out.
/// Measured on dense systems of 2 to 6 unknowns and 1 to 3 parameters: the classical resultant was
/// up to 2.3 times faster at a ratio of 13, and 2.2 times slower at 57.
const DETERMINANT_ADVANTAGE: f64 = 20.0;
/// Past so many unknowns, sparse and residual matrices outgrow the number of solutions too far for
/// the count below to favour them, and their degrees are not computed.
const FEW_UNKNOWNS: usize = 4;
/// Past so many, no resultant is tried on a line. On sparse quadrics in five and six unknowns, a
/// Bezoutian or iterated resultants still beat F4 up to 80-fold.
pub(super) const MOST_UNKNOWNS: usize = 8;
/// The terms at which iterated resultants are given up on a line: some 10 ms of work.
const TRIAL_TERMS: u64 = 10_000;

/// Whether one equation has a far higher degree than the others, in two unknowns.
///
/// Iterated resultants then end with Euclid's algorithm on a short polynomial, while F4 may list every
/// monomial up to that degree. On five such families of degrees 12 to 96, iterating won up to 30-fold
/// where F4's matrices were large, and lost up to 40-fold where they were small.
pub(super) fn is_lopsided(problem: &Problem) -> bool {
    let degrees = problem.equations.iter().map(|f| f.degree_in(&problem.unknowns));
    let two = degrees.sorted().rev().next_tuple();
    problem.unknowns.len() == 2 && two.is_some_and(|(high, next)| high >= 6 * next)
}

/// A Bezoutian that could be larger is not built: it could have millions of entries.
const LARGEST_BEZOUTIAN: f64 = 2000.0;
/// What a replay of F4 costs before its first product, in those products: some 10 µs.
const LINE_OVERHEAD: f64 = 5000.0;
/// What interpolating and factoring add at each point, in the products of a determinant.
const POINT_OVERHEAD: f64 = 4000.0;

/// A resultant, as far as its cost goes.
pub(super) struct Forecast {
    /// Its degree in the parameters, or a bound.
    pub(super) degree: f64,
    /// The products at one point.
    pub(super) work: f64,
    /// About how many solutions n of the equations have.
    solutions: f64,
}

/// Σ (dᵢ − 1), where the Koszul complex of the equations turns exact.
fn critical_degree(problem: &Problem) -> i64 {
    problem.equations.iter().map(|f| f.degree_in(&problem.unknowns) as i64 - 1).sum()
}

/// The strand of a residual resultant lies below the critical degree.
fn residual_size(problem: &Problem) -> f64 {
    monomial_count(problem.unknowns.len() + 1, critical_degree(problem) - 1)
}

impl Forecast {
    /// From its degree in the coefficients of each equation.
    fn new(problem: &Problem, degrees: &[f64], size: f64) -> Self {
        let own = problem.equations.iter().map(|f| f.degree_in(&problem.parameters) as f64);
        let bound: f64 = own.zip(degrees).map(|(own, degree)| own * degree).sum();
        let solutions = degrees.iter().copied().fold(1.0, f64::max);
        Self { degree: bound.min(problem.degree_bound()), work: size.powi(3) / 3.0, solutions }
    }

    /// On Jouanolou's matrix, in half the critical degree.
    pub(super) fn classical(problem: &Problem) -> Self {
        let degree = |f: &Polynomial| f.degree_in(&problem.unknowns).max(1) as f64;
        let bezout: f64 = problem.equations.iter().map(degree).product();
        let (critical, n) = (critical_degree(problem), problem.unknowns.len() + 1);
        let size = monomial_count(n, critical / 2) + monomial_count(n, critical - critical / 2);
        Self::new(
            problem,
            &problem.equations.iter().map(|f| bezout / degree(f)).collect_vec(),
            size,
        )
    }

    /// `None` if no base could make it win, and then none is looked for.
    pub(super) fn residual(problem: &Problem, options: &Options) -> Result<Option<Self>> {
        let size = residual_size(problem);
        if problem.unknowns.len() > FEW_UNKNOWNS
            || !(Self { work: size.powi(3) / 3.0, ..Self::classical(problem) }).beats_lines(problem)
        {
            return Ok(None);
        }
        let base = BaseLocus::of(&problem.equations, &problem.unknowns, options)?;
        let degrees = residual_degrees(&base.forms, &base.generators, &base.names(), options)?;
        Ok(Some(Self::new(problem, &degrees.iter().map(|&d| d as f64).collect_vec(), size)))
    }

    /// The sum of n + 1 like polytopes of mixed volume V has volume (n + 1)ⁿV/n!.
    pub(super) fn sparse(problem: &Problem, options: &Options) -> Result<Option<Self>> {
        if problem.unknowns.len() > FEW_UNKNOWNS {
            return Ok(None);
        }
        let volumes = sparse_degrees(&problem.equations, &problem.unknown_names(), options)?;
        let (degrees, n) = (volumes.iter().map(|&d| d as f64).collect_vec(), volumes.len() as f64);
        let mean = degrees.iter().sum::<f64>() / n;
        let size = (1..degrees.len()).fold(mean, |size, k| size * n / k as f64);
        Ok(Some(Self::new(problem, &degrees, size)))
    }

    /// No formula tells the rank of a Bezoutian or the degree of its extraneous factors, so both are
    /// read on one line of parameters modulo one prime. `None` if it could be too large.
    pub(super) fn bezoutian(problem: &Problem, options: &Options) -> Result<Option<Self>> {
        let side = |&v: &usize| problem.equations.iter().map(|f| f.degree(v)).max().unwrap_or(0);
        let sides = problem.unknowns.iter().map(side).zip(1..);
        let in_box: f64 = sides.map(|(d, k)| f64::from(d) * f64::from(k)).product();
        if in_box.min(residual_size(problem)) > LARGEST_BEZOUTIAN {
            return Ok(None);
        }
        let options = &options.clone().without_observer();
        let line = Line::new(problem, options)?;
        let matrix =
            bezoutian_submatrix(&line.problem.equations, &problem.unknown_names(), options)?;
        let size = matrix.rows() as f64;
        let (degree, solutions) = (Self::classical(problem).degree, size.max(1.0));
        let hoped = Self { work: size.powi(3) / 3.0, solutions, degree };
        if !hoped.beats_lines(problem) {
            return Ok(None);
        }
        Ok(Some(Self { degree: line.degree(&determinant(&matrix, options)?, options)?, ..hoped }))
    }

    /// Iterated resultants, on the same line. They are given up far above the eliminant's `degree`.
    pub(super) fn iterated(
        problem: &Problem,
        degree: f64,
        options: &Options,
    ) -> Result<Option<Self>> {
        let Some(order) = iterated::plan(problem, true) else { return Ok(None) };
        let line = Line::new(problem, options)?;
        let most = options.limit(Limit::Exponent).min(6 * degree as u64 + 32);
        let options = &options
            .clone()
            .without_observer()
            .with_limit(Limit::Exponent, most)
            .with_limit(Limit::Terms, options.limit(Limit::Terms).min(TRIAL_TERMS));
        let (multiple, work) = iterated::multiple(&line.problem, &order, options)?;
        let solutions = Self::classical(problem).solutions.min(degree);
        if multiple.is_zero() {
            return Ok(None);
        }
        Ok(Some(Self { degree: line.degree(&multiple, options)?, work, solutions }))
    }

    /// The products for each point that an eliminant of this degree needs: extraneous factors make
    /// the grid larger in each parameter, and the coefficients longer.
    pub(super) fn cost(&self, problem: &Problem, degree: f64) -> f64 {
        let excess = (self.degree / degree.max(1.0)).max(1.0);
        excess.powi(problem.parameters.len() as i32 + 1) * (self.work + POINT_OVERHEAD)
    }

    /// Whether its determinants cost less than lines would, if it has no extraneous factor.
    pub(super) fn beats_lines(&self, problem: &Problem) -> bool {
        self.beats_lines_of_degree(problem, self.degree)
    }

    /// Wiedemann's method takes 2D²B products on a line, for an eliminant of degree D and B dense
    /// rows, about as many as n of the equations have solutions. With k parameters, up to 3, a line
    /// stands for D/k points of the grid; with more, for one point.
    pub(super) fn beats_lines_of_degree(&self, problem: &Problem, degree: f64) -> bool {
        let k = problem.parameters.len();
        let line = 2.0 * degree.powi(2) * self.solutions + LINE_OVERHEAD;
        let points = if k <= SHEARED_PARAMETERS { degree / k as f64 } else { 1.0 };
        // One line and one prime never repay the building of a matrix: at a ratio of 19, the classical
        // resultant was 18 times slower.
        let advantage =
            if k == 1 && problem.ring.field().is_some() { 1.0 } else { DETERMINANT_ADVANTAGE };
        points * self.cost(problem, degree) < advantage * line
    }
}

/// A problem on one line of parameters modulo one prime, the same whatever the seed.
struct Line {
    problem: Problem,
    /// Each parameter, as a linear polynomial in the first.
    parameters: Vec<Polynomial>,
}

impl Line {
    fn new(problem: &Problem, options: &Options) -> Result<Self> {
        let (integers, random) = (problem.ring.over(None), &mut Random::new(0));
        let field = random_prime(random, options);
        let ring = integers.over(Some(field));
        let mut constant = || ring.integer(field.random_unit(random));
        let point =
            |&v: &usize| (v, constant() * ring.variable(problem.parameters[0]) + constant());
        let line = problem.parameters.iter().map(point).collect_vec();
        let reduced = problem.to_ring(&integers)?.to_ring(&ring)?;
        let problem = reduced.map(|f| f.substitute(&line, options))?;
        Ok(Self { problem, parameters: line.into_iter().map(|(_, value)| value).collect() })
    }

    /// The degree without the powers of parameters, which interpolation takes out first.
    fn degree(&self, f: &Polynomial, options: &Options) -> Result<f64> {
        let without = |f: Polynomial, parameter| f.multiplicity(parameter, options).map(|m| m.1);
        Ok(self.parameters.iter().try_fold(f.clone(), without)?.total_degree() as f64)
    }
}
