//! Which resultants are worth trying before Gröbner bases, from counts of operations.

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, monomial_count};
use eliminant_resultant::{residual_degrees, sparse_degrees};
use itertools::Itertools;

use super::groebner::SHEARED_PARAMETERS;
use super::problem::Problem;
use crate::base_locus::BaseLocus;

/// How many products in a determinant are worth one in the count for a line, which leaves F4 out.
/// Measured on dense systems of 2 to 6 unknowns and 1 to 3 parameters: the classical resultant was
/// up to 2.3 times faster at a ratio of 13, and 2.2 times slower at 57.
const DETERMINANT_ADVANTAGE: f64 = 20.0;
/// Past so many unknowns, sparse and residual matrices outgrow the number of solutions too far for
/// the count below to favour them, and their degrees are not computed.
pub(super) const MOST_UNKNOWNS: usize = 4;

/// A resultant, as far as its cost goes.
pub(super) struct Forecast {
    /// Its degree in the coefficients of each equation.
    degrees: Vec<f64>,
    /// The size of its matrix.
    size: f64,
}

/// Σ (dᵢ − 1), where the Koszul complex of the equations turns exact.
fn critical_degree(problem: &Problem) -> i64 {
    problem.equations.iter().map(|f| f.degree_in(&problem.unknowns) as i64 - 1).sum()
}

impl Forecast {
    /// On Jouanolou's matrix, in half the critical degree.
    pub(super) fn classical(problem: &Problem) -> Self {
        let degree = |f: &Polynomial| f.degree_in(&problem.unknowns).max(1) as f64;
        let bezout: f64 = problem.equations.iter().map(degree).product();
        let (critical, n) = (critical_degree(problem), problem.unknowns.len() + 1);
        let size = monomial_count(n, critical / 2) + monomial_count(n, critical - critical / 2);
        Self { degrees: problem.equations.iter().map(|f| bezout / degree(f)).collect(), size }
    }

    /// Its strand lies below the critical degree.
    pub(super) fn residual(problem: &Problem, base: &BaseLocus, options: &Options) -> Result<Self> {
        let degrees = residual_degrees(&base.forms, &base.generators, &base.names(), options)?;
        let size = monomial_count(problem.unknowns.len() + 1, critical_degree(problem) - 1);
        Ok(Self { degrees: degrees.iter().map(|&d| d as f64).collect(), size })
    }

    /// The sum of n + 1 like polytopes of mixed volume V has volume (n + 1)ⁿV/n!.
    pub(super) fn sparse(problem: &Problem, options: &Options) -> Result<Self> {
        let volumes = sparse_degrees(&problem.equations, &problem.unknown_names(), options)?;
        let (degrees, n) = (volumes.iter().map(|&d| d as f64).collect_vec(), volumes.len() as f64);
        let mean = degrees.iter().sum::<f64>() / n;
        Ok(Self { size: (1..degrees.len()).fold(mean, |size, k| size * n / k as f64), degrees })
    }

    /// From that of the sparse resultant, when every Newton polytope fills one box. Dixon's matrix then
    /// has the size of the mixed volume, and its determinant is that resultant.
    pub(super) fn dixon(&self, problem: &Problem) -> Option<Self> {
        let side = |&v: &usize| problem.equations.iter().map(|f| f.degree(v)).max().unwrap_or(0);
        let size = problem
            .unknowns
            .iter()
            .map(side)
            .zip(1..)
            .map(|(d, k)| f64::from(d) * f64::from(k))
            .product();
        self.degrees
            .iter()
            .all(|&d| d == size)
            .then(|| Self { degrees: self.degrees.clone(), size })
    }

    /// A bound on its degree in the parameters.
    pub(super) fn degree(&self, problem: &Problem) -> f64 {
        let own = problem.equations.iter().map(|f| f.degree_in(&problem.parameters) as f64);
        let bound: f64 = own.zip(&self.degrees).map(|(own, degree)| own * degree).sum();
        bound.min(problem.degree_bound())
    }

    /// Whether its determinants cost less than lines would.
    ///
    /// Wiedemann's method takes 2D²B products on a line, for an eliminant of degree D and B dense
    /// rows, about as many as n of the equations have solutions. With k parameters, up to 3, a line
    /// stands for D/k points of the grid; with more, for one point.
    pub(super) fn beats_lines(&self, problem: &Problem) -> bool {
        self.beats_lines_of_degree(problem, self.degree(problem))
    }

    /// The same for an eliminant of lower degree, where the resultant pays for a larger grid.
    pub(super) fn beats_lines_of_degree(&self, problem: &Problem, degree: f64) -> bool {
        let k = problem.parameters.len();
        let excess = (self.degree(problem).max(1.0) / degree.max(1.0)).powi(k as i32);
        let line = 2.0 * degree.powi(2) * self.degrees.iter().copied().fold(1.0, f64::max);
        let points = if k <= SHEARED_PARAMETERS { degree / k as f64 } else { 1.0 };
        // One line and one prime never repay the building of a matrix: at a ratio of 19, the classical
        // resultant was 18 times slower.
        let advantage =
            if k == 1 && problem.ring.field().is_some() { 1.0 } else { DETERMINANT_ADVANTAGE };
        excess * points * self.size.powi(3) / 3.0 < advantage * line
    }
}
