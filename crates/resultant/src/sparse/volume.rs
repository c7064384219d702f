//! Mixed volumes, by Jensen's tropical homotopy ("Tropical homotopy continuation", 2016).

use eliminant_control::{Options, Result};

use super::cell::Cell;
use super::support::{Support, overflow};

/// For each of n + 1 supports in Zⁿ, the mixed volume of the others.
pub(super) fn mixed_volumes(supports: &[Support], options: &Options) -> Result<Vec<u64>> {
    let thinned: Vec<Support> = supports.iter().map(|s| s.thinned().cornered()).collect();
    options.map(supports.len(), |i| {
        let mut others = thinned.clone();
        others.remove(i);
        mixed_volume(&others, options)
    })
}

/// The mixed volume of n cornered supports in Zⁿ.
///
/// Each support is put in a simplex. The simplices have one mixed cell; as their vertices are lifted
/// out of the way, it splits into the mixed cells of the supports.
fn mixed_volume(supports: &[Support], options: &Options) -> Result<u64> {
    let n = supports.len();
    if supports.iter().all(Support::fills_simplex) {
        let times = |product: u64, s: &Support| product.checked_mul(s.degree() as u64);
        return supports.iter().try_fold(1, times).ok_or_else(overflow);
    }
    if supports.iter().any(|s| s.0.len() == 1) {
        return Ok(0);
    }
    let (mut enlarged, mut lifting, mut rise, mut edges) = (vec![], vec![], vec![], vec![]);
    for (i, support) in supports.iter().enumerate() {
        let points = [Support::simplex(n, support.degree()).0, support.0.clone()].concat();
        edges.extend([(n + i, lifting.len()), (i, lifting.len() + i + 1)]);
        lifting.extend((0..points.len()).map(|rank| i64::from(rank != 0 && rank != i + 1)));
        rise.extend((0..points.len()).map(|rank| i64::from(rank <= n)));
        enlarged.push(Support(points));
    }
    let mut start = Cell::new(&enlarged, n, &[lifting, rise]);
    for (row, column) in edges {
        start.pivot(row, column)?;
    }
    let (mut cells, mut volume) = (vec![start], 0u64);
    while let Some(cell) = cells.pop() {
        options.checkpoint()?;
        let Some(column) = cell.entering(2 * n + 1) else {
            if cell.basis().iter().all(|&j| cell.point(j).1 > n) {
                volume = volume.checked_add(cell.volume() as u64).ok_or_else(overflow)?;
            }
            continue;
        };
        let i = cell.point(column).0;
        for (leaving, staying) in [(i, n + i), (n + i, i)] {
            // Where two cells merge into one, only one of them goes on.
            let merges = cell.at(staying, column) < 0 && cell.basis()[staying] > column;
            if cell.at(leaving, column) > 0 && !merges {
                let mut next = cell.clone();
                next.pivot(leaving, column)?;
                cells.push(next);
            }
        }
    }
    Ok(volume)
}
