//! The residual resultant as a gcd of m + 1 maximal minors (Busé 3.2.13, 3.2.14 and 3.3.9).

use eliminant_control::{Options, Result};
use eliminant_det::{determinant, maximal_minor};
use eliminant_factor::gcd;
use eliminant_poly::Polynomial;

use super::Problem;

/// The primitive gcd of m + 1 maximal minors of the [`residual_matrix`](crate::residual_matrix),
/// each of the least degree in the coefficients of one polynomial.
///
/// It uses only the first map of the complex. It is a multiple of the
/// [`residual_resultant`](crate::residual_resultant), and equal to it up to a constant when the
/// coefficients are independent parameters, or depend on the parameters in a general way. In a
/// special family the minors can share another factor.
pub fn residual_gcd_of_minors(
    polynomials: &[Polynomial],
    base: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let problem = Problem::new(polynomials, base, unknowns, true, options)?;
    let strand = problem.strand(problem.regularity(), options)?;
    let (matrix, basis) = (&strand.maps()[0], &strand.bases()[1]);
    let (generators, rows) = (problem.first_generators(), Vec::from_iter(0..matrix.rows()));
    let mut minors = Vec::new();
    for i in 0..polynomials.len() {
        // The earliest independent columns, once those that depend on fᵢ have been put last.
        let mut order = Vec::from_iter(0..matrix.columns());
        order.sort_by_key(|&j| {
            generators[basis[j].generator()].contains(&(problem.syzygy_count() + i))
        });
        let sorted = matrix.select(&rows, &order);
        let (_, columns) = maximal_minor(&sorted, options)?;
        if columns.len() < rows.len() {
            return Ok(problem.system.input_ring.zero());
        }
        minors.push(determinant(&sorted.select(&rows, &columns), options)?);
    }
    problem
        .unscaled(gcd(&minors, options)?, options)?
        .primitive()
        .to_ring(&problem.system.input_ring)
}
