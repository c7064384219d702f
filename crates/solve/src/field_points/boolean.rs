//! The zeros of polynomials over F₂, by trying every point.
//!
//! A word holds one bit for each of 64 polynomials. The Möbius transform turns a table of their
//! coefficients in k variables into the table of their values, in k·2ᵏ⁻¹ additions.

use eliminant_control::{Options, Result};
use eliminant_ideal::modular::Sparse;
use itertools::Itertools;

/// The variables of one table, which then fits the first-level cache.
const INNER: usize = 12;

/// The tables that one thread takes at a time, and between two reports.
const SHARE: usize = 1 << 8;
const ROUND: usize = 1 << 12;

/// Calls `found` on each common zero of the first 64 polynomials, as a word of its coordinates.
pub(super) fn zeros(
    polynomials: &[Sparse],
    options: &Options,
    found: &mut dyn FnMut(u64) -> Result<()>,
) -> Result<()> {
    let n = polynomials[0].variables();
    let mask = |m: &[u32]| m.iter().positions(|&e| e > 0).map(|x| 1u64 << x).sum::<u64>();
    let bits = polynomials.iter().take(64).enumerate();
    let terms = bits.flat_map(|(k, f)| f.terms().map(move |(m, c)| (mask(m), c << k))).sorted();
    let terms = terms.coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 ^ b.1)) } else { Err((a, b)) });
    let (terms, inner) = (terms.collect_vec(), n.min(INNER));
    let tables = 1u64 << (n - inner);
    for first in (0..tables).step_by(ROUND) {
        let parts = options.map_ranges(ROUND.min((tables - first) as usize), SHARE, |range| {
            let (mut table, mut zeros) = (vec![0; 1 << inner], Vec::new());
            for outer in range.map(|k| first + k as u64) {
                table.fill(0);
                for &(m, c) in &terms {
                    table[m as usize & ((1 << inner) - 1)] ^=
                        if m >> inner & !outer == 0 { c } else { 0 };
                }
                transform(&mut table);
                zeros
                    .extend(table.iter().positions(|&c| c == 0).map(|k| outer << inner | k as u64));
            }
            Ok(zeros)
        })?;
        parts.into_iter().flatten().try_for_each(&mut *found)?;
        if tables > ROUND as u64 {
            options.progress("points tried", first << inner, Some(tables << inner))?;
        }
    }
    Ok(())
}

fn transform(table: &mut [u64]) {
    let mut half = 1;
    if table.len() >= 8 {
        for block in table.chunks_exact_mut(8) {
            for step in [1, 2, 4] {
                (0..8).filter(|k| k & step != 0).for_each(|k| block[k] ^= block[k - step]);
            }
        }
        half = 8;
    }
    while half < table.len() {
        for block in table.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            high.iter_mut().zip(low).for_each(|(high, low)| *high ^= *low);
        }
        half *= 2;
    }
}
