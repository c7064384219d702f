//! Cramer's rule, by Gauss and Jordan's elimination without fractions (Bareiss).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use crate::units::Rule;
use crate::work::sum_of_products;

/// Solves equations of degree 1 in `unknowns` for as many of them as their rank allows.
///
/// The denominator Δ of every rule is one maximal minor. Each Δx − N lies in the ideal of the
/// equations, and where Δ ≠ 0 they imply the equations of that minor, whose places come too.
pub(crate) fn cramer(
    equations: &[&Polynomial],
    unknowns: &[usize],
    options: &Options,
) -> Result<(Vec<Rule>, Vec<usize>)> {
    let (ring, n) = (equations[0].ring(), unknowns.len());
    let row = |f: &&Polynomial| {
        let mut row = vec![ring.zero(); n + 1];
        for (monomial, c) in f.coefficients_in(unknowns) {
            row[monomial.iter().position(|&e| e > 0).unwrap_or(n)] = c;
        }
        row
    };
    let mut rows = equations.iter().map(row).collect_vec();
    let (mut minor, mut pivots) = (ring.one(), Vec::<(usize, usize)>::new());
    loop {
        let places = (0..rows.len()).cartesian_product(0..n);
        let open =
            places.filter(|&(i, j)| pivots.iter().all(|p| p.0 != i) && !rows[i][j].is_zero());
        let size = |&(i, j): &(usize, usize)| (rows[i][j].term_count(), rows[i][j].total_degree());
        let Some((i, j)) = open.min_by_key(size) else { break };
        let pivot = rows[i].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|&(k, _)| k != i) {
            let factor = -&row[j];
            for (l, (entry, above)) in row.iter_mut().zip(&pivot).enumerate() {
                // The columns of the pivots end as Δ times the identity.
                if l == j || pivots.iter().any(|p| p.1 == l) {
                    *entry = ring.zero();
                    continue;
                }
                let cross =
                    sum_of_products(ring, &[[entry, &pivot[j]], [&factor, above]], options)?;
                *entry = cross
                    .checked_divide_exact(&minor, options)?
                    .ok_or_else(|| Error::internal("a minor does not divide the next"))?;
            }
        }
        minor = pivot[j].clone();
        pivots.push((i, j));
    }
    let rule = |&(i, j): &(usize, usize)| {
        let free = (0..n).filter(|&l| l != j).map(|l| &rows[i][l] * ring.variable(unknowns[l]));
        let numerator = -Polynomial::sum(ring, free.chain([rows[i][n].clone()]));
        Rule { unknown: unknowns[j], power: 1, numerator, denominator: minor.clone() }
    };
    Ok((pivots.iter().map(rule).collect(), pivots.iter().map(|p| p.0).collect()))
}
