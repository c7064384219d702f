//! Determinantal resultants (Busé, chapter 6): when does a matrix of forms lose rank somewhere?

mod degrees;
mod grading;
mod problem;
mod reference;

use eliminant_complex::{Morphism, Resolution};
use eliminant_control::{Error, Options, Result};
use eliminant_det::resultant_of_complex;
use eliminant_poly::{Matrix, Polynomial};
use itertools::Itertools;

pub(crate) use self::degrees::{chern_series, thom_porteous, word};
use self::problem::Problem;
use self::reference::Reference;
use crate::system::System;
use crate::{ResultantMatrix, resultant};

/// The determinantal resultant of an n × m matrix of forms in (m − r)(n − r) unknowns, or of affine
/// polynomials in one fewer. It vanishes exactly when the rank is r at most at some point of
/// projective space.
///
/// The entry (i, j) must have a degree dⱼ − kᵢ > 0, and these numbers are read off the matrix.
/// The answer is the value of the generic resultant, a polynomial with coprime integer coefficients
/// whose sign depends only on the degrees. For r = 0 it is the classical resultant of the entries.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::{Matrix, Ring};
/// use eliminant_resultant::determinantal_resultant;
///
/// let ring = Ring::new(["x", "y", "t"])?;
/// let rows = [["x", "y", "x + y"], ["y", "x", "t*x"]];
/// let matrix = Matrix::from_fn(&ring, 2, 3, |i, j| ring.parse(rows[i][j]).unwrap());
/// let condition = determinantal_resultant(&matrix, 1, &["x", "y"], &Options::new())?;
/// // The rows are equal at (1 : 1) for t = 2, and opposite at (1 : −1) for t = 0.
/// assert_eq!(condition.primitive(), ring.parse("t^2 - 2t")?);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn determinantal_resultant(
    matrix: &Matrix,
    rank: usize,
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let problem = Problem::new(matrix, rank, unknowns, options)?;
    let answer = match rank {
        0 => resultant(&problem.system.forms, &problem.system.names(), options)?,
        // Eagon and Northcott's complex is a resolution over the integers: its constant is ±1.
        _ if problem.is_maximal() => {
            resultant_of_complex(problem.strand(Resolution::Lascoux, 0, options)?.maps(), options)?
        }
        _ => from_resolution(
            &problem,
            Resolution::cheapest(&problem.map, rank, options)?,
            0,
            options,
        )?,
    };
    answer.to_ring(matrix.ring())
}

/// The degree of the [`determinantal_resultant`] in the coefficients of each column.
pub fn determinantal_degrees(
    matrix: &Matrix,
    rank: usize,
    unknowns: &[&str],
    options: &Options,
) -> Result<Vec<u64>> {
    let problem = Problem::new(matrix, rank, unknowns, options)?;
    let (rows, columns) = problem.map.degrees()?;
    thom_porteous(rows, columns, rank, options)
}

/// The first map of the strand whose determinant is the [`determinantal_resultant`] (Busé 6.4.4).
/// It loses rank exactly where that vanishes.
///
/// Rows are monomials. A column such as `x*D(1,2|1,3)` is a monomial times the minor on the rows 1
/// and 2 and the columns 1 and 3.
pub fn determinantal_matrix(
    matrix: &Matrix,
    rank: usize,
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let problem = Problem::new(matrix, rank, unknowns, options)?;
    let strand = problem.strand(Resolution::Lascoux, 0, options)?;
    let subsets =
        |size: usize| (1..=size).combinations(rank + 1).map(|s| s.iter().join(",")).collect_vec();
    let (rows, columns) = (subsets(matrix.rows()), subsets(matrix.columns()));
    // Koszul's complex takes the shorter side first, and Lascoux's the longer.
    let names: Vec<String> = if problem.is_tall() == (rank > 0) {
        rows.iter().cartesian_product(&columns).map(|(i, j)| format!("D({i}|{j})")).collect()
    } else {
        columns.iter().cartesian_product(&rows).map(|(j, i)| format!("D({i}|{j})")).collect()
    };
    problem.system.first_map(&strand, &names)
}

/// The resultant from a strand of a resolution, `excess` degrees above the least.
fn from_resolution(
    problem: &Problem,
    resolution: Resolution,
    excess: i64,
    options: &Options,
) -> Result<Polynomial> {
    let (matrix, ring) = (problem.map.matrix(), &problem.system.ring);
    if ring.field().is_none() {
        return normalized(problem, resolution, excess, options)?
            .ok_or_else(|| Error::internal("the strand of the reference matrix is not exact"));
    }
    // A strand that is exact modulo p has the right determinant, but one that is not proves
    // nothing. It is not tried for the small primes that divide Olver's denominators.
    if ring.characteristic() > 2 * (matrix.rows() + matrix.columns()) as u64
        && let Some(answer) = normalized(problem, resolution, excess, options)?
        && !answer.is_zero()
    {
        return Ok(answer);
    }
    options
        .explain(|| "the complex may fail modulo p: lifting the matrix to the integers".to_owned());
    let (integers, (k, d)) = (ring.over(None), problem.map.degrees()?);
    let lift = matrix.map(&integers, |entry| entry.to_ring(&integers))?;
    let map = Morphism::with_degrees(lift, &problem.system.names(), k, d)?;
    let system = System { ring: integers, ..problem.system.clone() };
    from_resolution(&Problem { system, map, rank: problem.rank }, resolution, excess, options)?
        .to_ring(ring)
}

/// The determinant of the strand, divided by its constant; `None` if the reference matrix does not
/// tell that constant in this field.
fn normalized(
    problem: &Problem,
    resolution: Resolution,
    excess: i64,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let ((rows, columns), ring, rank) =
        (problem.map.degrees()?, &problem.system.ring, problem.rank);
    let strand = problem.strand(resolution, excess, options)?;
    let (reference, quiet) =
        (Reference { rows, columns, rank }, options.clone().without_observer());
    let sample =
        resolution.strand(&reference.map(ring, options)?, rank, strand.degree(), options)?;
    let found = resultant_of_complex(sample.maps(), &quiet)?.to_ring(ring)?;
    let known = ring.integer(reference.resultant(options)?);
    match known.divide_exact(&found) {
        Some(factor) if !factor.is_zero() => {
            resultant_of_complex(strand.maps(), options)?.checked_mul(&factor, options).map(Some)
        }
        _ => Ok(None),
    }
}

#[cfg(test)]
mod tests {
    use eliminant_control::Random;
    use eliminant_poly::{Ring, monomials};

    use super::*;

    /// The constants of the strands differ, so this tests the value of the reference matrix.
    #[test]
    fn every_resolution_gives_the_same_resultant_in_degrees_nu_and_nu_plus_one() {
        let (options, mut random) = (Options::new().with_threads(1), Random::new(6));
        let shapes: [(&[i64], &[i64], usize); 4] = [
            (&[0, 0, 0], &[1, 1, 1], 1),
            (&[0, 0, 0], &[1, 2, 1], 1),
            (&[0, 0, 0], &[1, 1, 1, 1], 1),
            (&[0, -1], &[1, 2, 1], 1),
        ];
        for (k, d, rank) in shapes {
            let names = &["x", "y", "z", "u", "v", "w"][..(k.len() - rank) * (d.len() - rank)];
            let ring = Ring::new(names.iter().copied()).unwrap();
            let matrix = Matrix::from_fn(&ring, k.len(), d.len(), |i, j| {
                let term = |exponents| (exponents, (random.below(9) as i64 - 4).into());
                Polynomial::from_terms(&ring, monomials(names.len(), d[j] - k[i]).map(term))
            });
            let problem = Problem::new(&matrix, rank, names, &options).unwrap();
            let found = determinantal_resultant(&matrix, rank, names, &options).unwrap();
            for resolution in [Resolution::Lascoux, Resolution::Linear, Resolution::DualLinear] {
                for excess in [0, 1] {
                    let other = from_resolution(&problem, resolution, excess, &options).unwrap();
                    assert!(
                        !found.is_zero()
                            && (other == found || (problem.is_maximal() && other == -&found))
                    );
                }
            }
        }
    }
}
