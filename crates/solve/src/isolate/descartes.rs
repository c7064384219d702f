//! Real roots by Descartes' rule of signs on Bernstein coefficients.
//!
//! Intervals are halved by de Casteljau's scheme in floats that carry their own error. When an
//! error hides a sign that matters, the coefficients of that interval are computed again exactly.

use eliminant_control::{Limit, Options, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::bernstein::{Interval, over_binomials, triangle};
use super::root::Root;
use crate::numeric::{Dense, Dyadic};

/// f(x) ← f(x + by).
fn translate(f: &mut [BigInt], by: u64, options: &Options) -> Result<()> {
    for start in 0..f.len() {
        options.checkpoint()?;
        for k in (start..f.len() - 1).rev() {
            let (low, high) = f.split_at_mut(k + 1);
            match by {
                0 => return Ok(()),
                1 => low[k] += &high[0],
                _ => low[k] += &high[0] * by,
            }
        }
    }
    Ok(())
}

/// The interval from `index`·2^`unit` to (`index` + 1)·2^`unit`.
struct Cell {
    index: u64,
    unit: i64,
    bernstein: Vec<Interval>,
}

impl Cell {
    fn recompute(&mut self, f: &[BigInt], options: &Options) -> Result<()> {
        let n = f.len() as i64 - 1;
        let shift = |k: i64| if self.unit >= 0 { k * self.unit } else { (k - n) * self.unit };
        let bytes = n as f64 * (n * (self.unit.abs() + 64)) as f64 / 8.0;
        options.require(Limit::Memory, bytes, "the polynomial on a small interval")?;
        let mut local: Vec<BigInt> = f.iter().zip(0..).map(|(c, k)| c << shift(k)).collect();
        translate(&mut local, self.index, options)?;
        local.reverse();
        translate(&mut local, 1, options)?;
        local.reverse();
        self.bernstein = over_binomials(&local, 0);
        Ok(())
    }

    /// The sign changes that are certain.
    fn changes(&self) -> usize {
        changes(self.bernstein.iter().filter_map(Interval::is_positive))
    }

    /// Whether the known signs suffice: all are known, or both ends are and two changes force a split.
    fn is_decided(&self) -> bool {
        let known = |b: &Interval| b.is_zero() || b.is_positive().is_some();
        let ends = [&self.bernstein[0], &self.bernstein[self.bernstein.len() - 1]];
        self.bernstein.iter().all(known) || (ends.into_iter().all(known) && self.changes() > 1)
    }
}

fn changes(signs: impl Iterator<Item = bool>) -> usize {
    signs.dedup().count().saturating_sub(1)
}

/// A b with every positive root under 2ᵇ (Kioustelidis), from the coefficients, the leading first.
fn bound<'a>(mut coefficients: impl Iterator<Item = &'a BigInt>) -> i64 {
    let Some(leading) = coefficients.next() else { return 0 };
    let opposed = coefficients.zip(1..).filter(|(c, _)| c.sign() == -leading.sign());
    let root = |(c, k): (&BigInt, i64)| (c.bits() as i64 - leading.bits() as i64 + k).div_euclid(k);
    opposed.map(root).max().unwrap_or(0) + 1
}

/// The roots of a cell this deep agree in 48 bits. Halving gains one bit a step on a cluster, where
/// the complex method doubles the bits.
const CLUSTER: u64 = 1 << 48;

/// Regions for the positive roots, each a pair of ends, equal when the root is exact.
fn positive_roots(f: &[BigInt], options: &Options) -> Result<Option<Vec<[Dyadic; 2]>>> {
    let (floor, top) = (Dyadic::real(1, -bound(f.iter())), bound(f.iter().rev()));
    match changes(f.iter().filter(|c| !c.is_zero()).map(Signed::is_positive)) {
        0 => return Ok(Some(Vec::new())),
        1 => return Ok(Some(vec![[floor, Dyadic::real(1, top)]])),
        _ => options.require(Limit::MatrixSize, f.len() as f64, "de Casteljau's triangle")?,
    }
    let bernstein = triangle(&mut over_binomials(f, top), 1.0, options)?;
    let (mut cells, mut found) = (vec![Cell { index: 0, unit: top, bernstein }], Vec::new());
    while let Some(mut cell) = cells.pop() {
        if !cell.is_decided() {
            cell.recompute(f, options)?;
        }
        let (count, Cell { index, unit, mut bernstein }) = (cell.changes(), cell);
        let low = if index == 0 { floor.clone() } else { Dyadic::real(index, unit) };
        if index % 2 == 1 && bernstein[0].is_zero() {
            found.push([low.clone(), low.clone()]);
        }
        if count == 1 && !bernstein[0].is_zero() && !bernstein[f.len() - 1].is_zero() {
            found.push([low, Dyadic::real(index + 1, unit)]);
        } else if count > 0 && index >= CLUSTER {
            return Ok(None);
        } else if count > 0 {
            let left = triangle(&mut bernstein, 0.5, options)?;
            cells.push(Cell { index: 2 * index + 1, unit: unit - 1, bernstein });
            cells.push(Cell { index: 2 * index, unit: unit - 1, bernstein: left });
        }
    }
    Ok(Some(found))
}

/// The real roots of a squarefree polynomial with a constant term; `None` on meeting a cluster.
pub(super) fn real_roots(f: &Dense, options: &Options) -> Result<Option<Vec<Root>>> {
    let mirror = |(k, c): (usize, &BigInt)| if k % 2 == 1 { -c } else { c.clone() };
    let mirrored: Vec<BigInt> = f.coefficients().iter().enumerate().map(mirror).collect();
    let sides = options.map(2, |k| positive_roots([&mirrored, f.coefficients()][k], options))?;
    let [Some(negative), Some(positive)] = &sides[..] else { return Ok(None) };
    let negative = negative.iter().map(|[low, high]| [-high, -low]);
    let root = |[low, high]: [Dyadic; 2]| {
        if (&high - &low).is_zero() { Root::Exact(low) } else { Root::between(low, high) }
    };
    Ok(Some(negative.chain(positive.iter().cloned()).map(root).collect()))
}
