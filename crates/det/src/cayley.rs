//! Cayley's formula over a field: the determinant of an exact complex as an alternating product of
//! minors (Busé 3.3.3).

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Matrix};

/// A square submatrix of one differential, ordered so that no leading minor vanishes.
pub(crate) struct Minor {
    pub(crate) rows: Vec<usize>,
    pub(crate) columns: Vec<usize>,
}

/// The determinant is ±∏ minorₖ^((−1)ᵏ), whichever minors are taken.
pub(crate) struct Cayley {
    pub(crate) minors: Vec<Minor>,
    pub(crate) negative: bool,
    pub(crate) value: u64,
}

fn is_odd(permutation: &[usize]) -> bool {
    let (mut permutation, mut odd) = (permutation.to_vec(), false);
    for i in 0..permutation.len() {
        while permutation[i] != i {
            let target = permutation[i];
            permutation.swap(i, target);
            odd = !odd;
        }
    }
    odd
}

/// The formula for modules of these ranks, or `None` if the complex is not exact.
///
/// `map(k)` is the differential into the k-th module. From the far end, each map must be injective
/// on the basis vectors that the previous minor left over.
pub(crate) fn cayley<F: Field>(
    field: &F,
    ranks: &[usize],
    map: impl Fn(usize) -> Matrix<F>,
    options: &Options,
) -> Result<Option<Cayley>> {
    let mut columns: Vec<usize> = (0..ranks.last().copied().unwrap_or(0)).collect();
    let (mut minors, mut negative, mut products) = (Vec::new(), false, [1, 1]);
    for k in (0..ranks.len().saturating_sub(1)).rev() {
        let (mut matrix, all): (_, Vec<usize>) = (map(k), (0..ranks[k]).collect());
        if columns.len() < matrix.columns() {
            matrix = matrix.select(&all, &columns);
        }
        let echelon = matrix.checked_echelon(options)?;
        if echelon.rank() < columns.len() {
            return Ok(None);
        }
        let rows = echelon.pivot_rows().to_vec();
        let mut taken = vec![false; ranks[k]];
        rows.iter().for_each(|&i| taken[i] = true);
        let left: Vec<usize> = all.into_iter().filter(|&i| !taken[i]).collect();
        // The sign of the basis (left over, images) of this module against the given one.
        negative ^= is_odd(&[&left[..], &rows].concat());
        products[k % 2] = field.mul(products[k % 2], echelon.pivot_minor());
        minors.push(Minor { rows, columns: std::mem::replace(&mut columns, left) });
    }
    minors.reverse();
    let value = field.div(products[0], products[1]);
    let value = if negative { field.neg(value) } else { value };
    Ok(columns.is_empty().then_some(Cayley { minors, negative, value }))
}
