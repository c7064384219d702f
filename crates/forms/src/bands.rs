//! Andoyer's determinants, whose columns are shifted copies of a few forms.

use eliminant_control::{Limit, Options, Result};
use eliminant_det::determinant;
use eliminant_poly::{Matrix, Polynomial, Ring};

use crate::form::Point;

/// The coefficients of a form, and how many columns hold them, each a row lower than the last:
/// the matrix of multiplication by the form.
pub(crate) type Band<'a> = (&'a [Polynomial], usize);

/// Refuses at once a family of determinants of this order whose entries alone pass a limit.
pub(crate) fn require_order(order: usize, options: &Options) -> Result<()> {
    options.require(Limit::MatrixSize, order as f64, "Andoyer's determinant")?;
    let bytes = (order as f64).powi(2) * (size_of::<Polynomial>() as f64 + order as f64 / 8.0);
    options.require(Limit::Memory, bytes, "Andoyer's determinant")
}

/// The bands side by side in a square matrix, below `top` rows of zeros.
fn matrix(ring: &Ring, bands: &[Band<'_>], top: usize) -> Matrix {
    let order = bands.iter().map(|band| band.1).sum();
    let mut matrix = Matrix::zero(ring, order, order);
    let columns =
        bands.iter().flat_map(|&(form, width)| (0..width).map(move |shift| (form, shift)));
    for (column, (form, shift)) in columns.enumerate() {
        for (k, coefficient) in form.iter().enumerate() {
            matrix.set(top + shift + k, column, coefficient.clone());
        }
    }
    matrix
}

/// The covariant P of section 4: the determinant of the q columns of the bands, each of `rows`
/// entries, bordered on the left by the band of (xy)^q.
pub(crate) fn bordered(
    bands: &[Band<'_>],
    rows: usize,
    y: &Point,
    options: &Options,
) -> Result<Polynomial> {
    require_order(rows, options)?;
    if rows == 0 {
        return Ok(y.ring().one());
    }
    let q = bands.iter().map(|band| band.1).sum();
    let bracket = y.bracket_power(q);
    determinant(&matrix(y.ring(), &[&[(&bracket[..], rows - q)], bands].concat(), 0), options)
}

/// The multiplier of the form `which` in the one linear relation between the columns of the
/// bands, which outnumber their rows by one (section 2). It is the determinant whose first row
/// holds the monomials in x above that band.
pub(crate) fn multiplier(
    bands: &[Band<'_>],
    which: usize,
    x: &Point,
    options: &Options,
) -> Result<Polynomial> {
    let mut matrix = matrix(x.ring(), bands, 1);
    let first: usize = bands[..which].iter().map(|band| band.1).sum();
    for (k, monomial) in x.monomials(bands[which].1).into_iter().enumerate() {
        matrix.set(0, first + k, monomial);
    }
    determinant(&matrix, options)
}

/// Refuses at once the covariants of two forms of degrees n ≥ p if they may be too large.
/// One of degree d in y has binomial coefficients of about d bits in its terms.
pub(crate) fn require_all(n: usize, p: usize, options: &Options) -> Result<()> {
    require_order(n + p, options)?;
    let terms = (0..=p).map(|i| (p - i) as f64 * (n - p + 2 * i) as f64 + 1.0);
    options.require(Limit::Terms, terms.clone().sum(), "the list of covariants")?;
    options.require(Limit::Memory, terms.map(|d| d * d / 8.0).sum(), "the list of covariants")
}
