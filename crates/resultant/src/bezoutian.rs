//! The Bezoutian, or Dixon's matrix, and its maximal minor (Busé 3.1.2).

use std::collections::BTreeSet;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_det::{determinant, maximal_minor};
use eliminant_poly::{Matrix, Polynomial, Ring, Terms};

use crate::ResultantMatrix;

/// Θ = Σ c·xᵃ·yᵇ, where y is a second copy of the unknowns x.
struct Bezoutian {
    entries: Matrix,
    /// The exponents a and b, in decreasing order.
    monomials: [Vec<Vec<u32>>; 2],
}

impl Bezoutian {
    fn new(polynomials: &[Polynomial], names: &[&str], options: &Options) -> Result<Self> {
        let ring = Ring::common(polynomials)?;
        let (unknowns, n) = (ring.indices(names)?, names.len());
        if polynomials.len() != n + 1 {
            let (names, wanted, count) = (names.join(", "), n + 1, polynomials.len());
            return Err(Error::input(format!(
                "a Bezoutian in {names} takes {wanted} polynomials, and the input has {count}"
            ))
            .with_help("`eliminate` takes any number of equations"));
        }
        for &v in &unknowns {
            let degree = polynomials.iter().map(|f| f.degree(v)).max().unwrap_or(0);
            options.require(Limit::MatrixSize, degree.into(), "the Bezoutian")?;
        }
        let doubled = names.iter().fold(ring.clone(), |ring, name| ring.extended(name));
        let row = |f| divided_differences(f, &unknowns, &doubled, options);
        let rows: Vec<Vec<Polynomial>> = polynomials.iter().map(row).collect::<Result<_>>()?;
        // Θ has at most one term for each product of terms, and for each pair of monomials of
        // Dixon's box. With more unknowns, both counts are far too high.
        if n <= 3 {
            let terms = |j: usize| rows.iter().map(|row| row[j].term_count() as f64).sum::<f64>();
            let degree = |v: usize| polynomials.iter().map(|f| f.degree(v)).max().unwrap_or(0);
            let side: f64 = unknowns
                .iter()
                .zip(1..)
                .map(|(&v, k)| f64::from(k) * f64::from(degree(v)))
                .product();
            options.require(
                Limit::Terms,
                (side * side).min((0..=n).map(terms).product()),
                "the Bezoutian",
            )?;
        }
        let theta = determinant(&Matrix::from_rows(rows)?, &options.clone().without_observer())?;

        let count = ring.variable_count();
        let both: Vec<usize> = unknowns.iter().copied().chain(count..count + n).collect();
        let terms = theta.coefficients_in(&both);
        let monomials = [0..n, n..2 * n].map(|half| {
            let distinct: BTreeSet<_> = terms.iter().map(|(e, _)| &e[half.clone()]).collect();
            distinct.into_iter().rev().map(<[u32]>::to_vec).collect::<Vec<_>>()
        });
        let [rows, columns] = [monomials[0].len(), monomials[1].len()];
        options.require(Limit::MatrixSize, rows.max(columns) as f64, "the Bezoutian")?;
        let mut entries = Matrix::zero(&ring, rows, columns);
        for (exponents, coefficient) in &terms {
            options.checkpoint()?;
            let [row, column] = [0, 1].map(|half| {
                monomials[half].partition_point(|m| m[..] > exponents[half * n..][..n])
            });
            entries.set(row, column, coefficient.to_ring(&ring)?);
        }
        Ok(Self { entries, monomials })
    }
}

/// f(x), then for each j the quotient by xⱼ − yⱼ of f(y₁…yⱼ₋₁, xⱼ…xₙ) − f(y₁…yⱼ, xⱼ₊₁…xₙ).
fn divided_differences(
    f: &Polynomial,
    unknowns: &[usize],
    doubled: &Ring,
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let copies = f.ring().variable_count();
    let mut moved = f.to_ring(doubled)?;
    let mut row = vec![moved.clone()];
    for (&x, y) in unknowns.iter().zip(copies..) {
        let count: f64 = moved.terms().map(|(exponents, _)| f64::from(exponents[x])).sum();
        options.require(Limit::Terms, count, "a divided difference")?;
        let mut quotient = Terms::new(doubled);
        for (exponents, coefficient) in moved.terms() {
            options.checkpoint()?;
            let mut term = exponents.to_vec();
            for k in 0..exponents[x] {
                (term[x], term[y]) = (exponents[x] - 1 - k, k);
                quotient.push(&term, coefficient.clone());
            }
        }
        row.push(quotient.sum().divide_by_integer(moved.denominator())?);
        moved = moved.map_monomials(doubled, |old, new| {
            new.copy_from_slice(old);
            new.swap(x, y);
            true
        });
    }
    Ok(row)
}

/// The Bezoutian matrix of n + 1 polynomials in n unknowns: the coefficients of the determinant of
/// their divided differences.
///
/// Rows are the monomials that occur in the unknowns, columns those in their second copy, which is
/// labelled with primes. It need not be square, and it is empty when the determinant is zero.
pub fn bezoutian_matrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let Bezoutian { entries, monomials: [rows, columns] } =
        Bezoutian::new(polynomials, unknowns, options)?;
    let labels = |monomials: Vec<Vec<u32>>, mark: &str| -> Result<Vec<String>> {
        let ring = Ring::new(unknowns.iter().map(|name| format!("{name}{mark}")))?;
        Ok(monomials.iter().map(|exponents| ring.monomial(exponents).to_string()).collect())
    };
    Ok(ResultantMatrix::new(entries, labels(rows, "")?, labels(columns, "'")?))
}

/// The first maximal minor of the [`bezoutian_matrix`] that is not zero; 1 if the matrix is empty.
///
/// Whatever the base locus, it is a multiple of the residual resultant (Busé, Proposition 3.1.5). It
/// often has other factors. The hypothesis is that the roots that matter are isolated among those of
/// some n of the polynomials, for generic parameters, and that the last polynomial is not zero there.
pub fn bezoutian_minor(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    determinant(&bezoutian_submatrix(polynomials, unknowns, options)?, options)
}

/// The square matrix of the [`bezoutian_minor`], for callers that weigh its cost first.
#[doc(hidden)]
pub fn bezoutian_submatrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Matrix> {
    let matrix = Bezoutian::new(polynomials, unknowns, options)?.entries;
    if matrix.is_zero() {
        return Ok(matrix);
    }
    let (mut rows, mut columns) = maximal_minor(&matrix, options)?;
    rows.sort_unstable();
    columns.sort_unstable();
    options.explain(|| {
        format!("Bezoutian: {} by {}, of rank {}", matrix.rows(), matrix.columns(), rows.len())
    });
    Ok(matrix.select(&rows, &columns))
}
