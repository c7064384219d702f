//! The classical square matrices. Input is as for [`resultant`](super::resultant).

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{Matrix, Polynomial, monomials};

use super::hybrid::{assemble, critical_degree, morley};
use super::{dehomogenize, koszul};
use crate::ResultantMatrix;
use crate::system::System;

/// The multiples of the forms that Macaulay's rule takes in one degree, with their labels: for each
/// monomial, the first fᵢ whose xᵢ^dᵢ divides it.
fn macaulay_columns(
    system: &System,
    degree: i64,
    options: &Options,
) -> Result<(Matrix, Vec<String>)> {
    let degrees = system.degrees();
    let strand = koszul(system, &degrees, degree, options)?;
    let mut chosen = Vec::new();
    for (k, element) in strand.bases()[1].iter().enumerate() {
        let (i, multiplier) = (element.generator(), element.monomial());
        if multiplier.iter().zip(&degrees).take(i).all(|(&e, &d)| i64::from(e) < d) {
            let mut monomial = multiplier.to_vec();
            monomial[i] += degrees[i] as u32;
            chosen.push((monomial, k, system.multiple_label(multiplier, &format!("f{}", i + 1))));
        }
    }
    chosen.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let (columns, labels): (Vec<usize>, _) =
        chosen.into_iter().map(|(_, k, label)| (k, label)).unzip();
    let map = &strand.maps()[0];
    Ok((map.select(&(0..map.rows()).collect::<Vec<_>>(), &columns), labels))
}

/// The middle map of the hybrid complex in degree `t`, made square by Macaulay's rule.
fn formula(system: &System, t: i64, options: &Options) -> Result<ResultantMatrix> {
    let (degrees, n) = (system.degrees(), system.unknowns.len());
    let s = critical_degree(&degrees) - t;
    let (mut entries, mut columns) = macaulay_columns(system, t, options)?;
    let mut rows: Vec<String> = monomials(n, t).map(|monomial| system.label(&monomial)).collect();
    if s >= 0 {
        let (dual, multiples) = macaulay_columns(system, s, options)?;
        let (top, left) = (rows.len(), columns.len());
        rows.extend(multiples.iter().map(|multiple| format!("dual({multiple})")));
        columns
            .extend(monomials(n, s).map(|monomial| format!("dual({})", system.label(&monomial))));
        let blocks = [
            (0, 0, &entries),
            (0, left, &morley(system, t, s, options)?),
            (top, left, &dual.transpose()),
        ];
        entries = assemble(&system.ring, [rows.len(), columns.len()], &blocks);
    }
    let ring = &system.input_ring;
    Ok(ResultantMatrix::new(entries.map(ring, |entry| entry.to_ring(ring))?, rows, columns))
}

fn pair(polynomials: &[Polynomial], unknowns: &[&str], name: &str) -> Result<System> {
    if polynomials.len() != 2 {
        let count = polynomials.len();
        return Err(Error::input(format!(
            "{name}'s matrix takes two polynomials, and the input has {count}"
        ))
        .with_help("Macaulay's matrix takes any number"));
    }
    System::new(polynomials, unknowns)
}

fn of_positive_degrees(polynomials: &[Polynomial], unknowns: &[&str]) -> Result<System> {
    let system = System::new(polynomials, unknowns)?;
    match system.degrees().iter().position(|&d| d == 0) {
        Some(i) => Err(Error::hypothesis(format!(
            "this matrix needs positive degrees, and polynomial {} holds no unknown",
            i + 1
        ))
        .with_help("Macaulay's matrix has no such need")),
        None => Ok(system),
    }
}

/// Sylvester's matrix of two polynomials, with a column for each multiple. Its determinant is the
/// resultant (Busé 1.1).
pub fn sylvester_matrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let system = pair(polynomials, unknowns, "Sylvester")?;
    formula(&system, critical_degree(&system.degrees()) + 1, options)
}

/// Macaulay's matrix in degree Σdᵢ − n. Its determinant is the resultant times one of its minors
/// (Busé 1.2).
pub fn macaulay_matrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let system = System::new(polynomials, unknowns)?;
    formula(&system, critical_degree(&system.degrees()) + 1, options)
}

/// Jouanolou's matrix, one degree below Macaulay's, with a last column of degree 1 in each
/// polynomial. Its determinant is a multiple of the resultant (Busé 3.2.4).
pub fn jouanolou_matrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let system = of_positive_degrees(polynomials, unknowns)?;
    formula(&system, critical_degree(&system.degrees()), options)
}

/// Jouanolou's matrix of four blocks, in the degree that makes it smallest; one block holds Morley's
/// form. Its determinant is a multiple of the resultant, and ±Res itself when no two degrees sum to
/// half of Σdᵢ − n or less (Busé 1.2).
pub fn morley_matrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let system = of_positive_degrees(polynomials, unknowns)?;
    formula(&system, (critical_degree(&system.degrees()) + 1) / 2, options)
}

/// Bézout's symmetric matrix of two polynomials: the coefficients of (f(x)g(y) − f(y)g(x))/(x − y),
/// highest powers first. For degrees m ≥ n its determinant is ±lc(f)^(m − n) times the resultant.
pub fn bezout_matrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let system = pair(polynomials, unknowns, "Bézout")?;
    let (ring, n) = (&system.input_ring, system.degrees().into_iter().max().unwrap_or(0) as usize);
    options.require(Limit::MatrixSize, n as f64, "Bézout's matrix")?;
    options.require(Limit::Memory, 256.0 * (n * n) as f64, "Bézout's matrix")?;
    let coefficients = |k: usize| {
        let mut dense = dehomogenize(&system.forms[k], system.unknowns[1])
            .to_ring(ring)?
            .coefficients(system.unknowns[0]);
        dense.resize(n + 1, ring.zero());
        dense.reverse();
        Ok(dense)
    };
    let (f, g) = (coefficients(0)?, coefficients(1)?);
    let mut entries = Matrix::zero(ring, n, n);
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        options.checkpoint()?;
        let bracket =
            f[i].checked_mul(&g[j + 1], options)? - f[j + 1].checked_mul(&g[i], options)?;
        entries.set(
            i,
            j,
            if i > 0 && j + 1 < n { bracket + &entries[(i - 1, j + 1)] } else { bracket },
        );
    }
    let labels: Vec<String> =
        monomials(2, n as i64 - 1).map(|monomial| system.label(&monomial)).collect();
    Ok(ResultantMatrix::new(entries, labels.clone(), labels))
}
