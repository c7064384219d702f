//! One covariant that says whether a matrix has lost rank (sections 3 and 4).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Matrix, Polynomial};

use crate::bands;
use crate::form::Point;

/// The form of degree q(p − q) in the two `dual` variables that is zero exactly when a p×q
/// matrix, p ≥ q, has rank below q. A matrix with more columns than rows is transposed first.
///
/// It is the determinant of the matrix bordered by the coefficients of (xy)^q: up to a constant,
/// the Wronskian of the columns read as binary forms. It lives in the matrix's ring, extended by
/// the dual variables that it lacks.
///
/// The characteristic must be 0 or at least p, unless the matrix is square or a single column.
pub fn rank_covariant(matrix: &Matrix, dual: [&str; 2], options: &Options) -> Result<Polynomial> {
    if matrix.rows() < matrix.columns() {
        return rank_covariant(&matrix.transpose(), dual, options);
    }
    let (p, q) = (matrix.rows(), matrix.columns());
    let characteristic = matrix.ring().characteristic();
    // The weight of a minor is the Vandermonde determinant of the numbers of its rows.
    if 1 < q && q < p && (1..p as u64).contains(&characteristic) {
        return Err(Error::hypothesis(format!(
            "modulo {characteristic}, the covariant of a {p}×{q} matrix can vanish at full rank"
        ))
        .with_help(format!("use the rationals, or a prime that is at least {p}")));
    }
    let y = Point::dual(matrix.ring(), dual, matrix.entries().map(|(_, _, entry)| entry))?;
    let column = |j| (0..p).map(|i| matrix[(i, j)].to_ring(y.ring())).collect();
    let columns = (0..q).map(column).collect::<Result<Vec<Vec<_>>>>()?;
    let bands: Vec<_> = columns.iter().map(|column| (&column[..], 1)).collect();
    bands::bordered(&bands, p, &y, options)
}

/// The q(p − q) + 1 coefficients of the [`rank_covariant`], in the matrix's ring. They vanish
/// together exactly where the C(p, q) maximal minors do.
///
/// The k-th is a combination, with positive weights, of the minors whose rows' ranks add up to k
/// more than those of the first rows.
pub fn rank_conditions(matrix: &Matrix, options: &Options) -> Result<Vec<Polynomial>> {
    let (ring, known) = (matrix.ring(), matrix.ring().variable_count());
    let extended = ring.extended("y").extended("y");
    let dual = [known, known + 1].map(|y| extended.names()[y].as_str());
    let degree = matrix.rows().min(matrix.columns()) * matrix.rows().abs_diff(matrix.columns());
    let mut conditions = vec![ring.zero(); degree + 1];
    for (powers, c) in rank_covariant(matrix, dual, options)?.coefficients_in(&[known, known + 1]) {
        conditions[powers[1] as usize] = c.to_ring(ring)?;
    }
    Ok(conditions)
}
