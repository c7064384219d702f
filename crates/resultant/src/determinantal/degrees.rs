//! The degrees of a determinantal resultant, by Thom and Porteous's formula (Busé 6.1.3).

use eliminant_control::{Error, ErrorKind, Limit, Options, Result};
use eliminant_det::determinant;
use eliminant_poly::{BigInt, Matrix, Ring};

/// The coefficients of Π(1 + dt) / Π(1 + kt), up to that of t^`order`.
pub(crate) fn chern_series(above: &[i64], below: &[i64], order: usize) -> Vec<BigInt> {
    let mut series = vec![BigInt::ZERO; order + 1];
    series[0] = 1.into();
    for &d in above {
        (1..=order).rev().for_each(|i| series[i] = &series[i] + &series[i - 1] * d);
    }
    for &k in below {
        (1..=order).for_each(|i| series[i] = &series[i] - &series[i - 1] * k);
    }
    series
}

/// A degree of a resultant, which must fit a word.
pub(crate) fn word(degree: BigInt) -> Result<u64> {
    let message = "the resultant is too large: its degree passes 2^64";
    u64::try_from(degree).map_err(|_| Error::new(ErrorKind::Limit(Limit::Exponent), message))
}

/// The degree in each column of the resultant for this rank, given the kᵢ and the dⱼ.
///
/// The locus has the class det(c_{m−r−i+j}) of size n − r, where c = Π(1 + dⱼt) / Π(1 + kᵢt).
/// Letting one column vary in a pencil adds α to its degree, and the answer is the term in α.
pub(crate) fn thom_porteous(
    rows: &[i64],
    columns: &[i64],
    rank: usize,
    options: &Options,
) -> Result<Vec<u64>> {
    let (size, centre) = (rows.len() - rank, columns.len() - rank);
    let ring = Ring::new(["α"])?;
    let whole = chern_series(columns, rows, centre + size);
    let degree = |j: usize| {
        // Dividing by the column's factor leaves what α multiplies.
        let others =
            chern_series(&[&columns[..j], &columns[j + 1..]].concat(), rows, centre + size);
        let class = |index: Option<usize>| match index {
            None => ring.zero(),
            Some(0) => ring.one(),
            Some(i) => ring.integer(whole[i].clone()) + ring.variable(0).scale(&others[i - 1]),
        };
        let matrix = Matrix::from_fn(&ring, size, size, |a, b| class((centre + b).checked_sub(a)));
        let class = determinant(&matrix, options)?;
        word(class.terms().filter(|(exponents, _)| exponents[0] == 1).map(|(_, c)| c).sum())
    };
    (0..columns.len()).map(degree).collect()
}
