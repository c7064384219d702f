//! Real roots by Descartes' rule of signs on Bernstein coefficients.
//!
//! Intervals are halved by de Casteljau's scheme in floats that carry their own error. When an
//! error hides a sign that matters, the coefficients of that interval are computed again exactly.

use eliminant_control::{Limit, Options, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::root::Root;
use crate::numeric::{Dense, Dyadic, exponent_of, power_of_two};

/// The reals within `radius`·2^`exponent` of `centre`·2^`exponent`; a radius of 0 is exactly zero.
#[derive(Clone, Copy)]
struct Interval {
    centre: f64,
    radius: f64,
    exponent: i64,
}

impl Interval {
    const ZERO: Self = Self { centre: 0.0, radius: 0.0, exponent: i64::MIN / 4 };

    /// (a + b)·`scale`, for a scale of 1 or 1/2.
    #[inline(always)]
    fn sum(self, other: Self, scale: f64) -> Self {
        let exponent = self.exponent.max(other.exponent);
        // A term under 2⁻⁶⁰⁰ is within the growth of the radius, whatever its true size.
        let [a, b] = [self, other].map(|x| power_of_two((x.exponent - exponent).max(-600)) * scale);
        let centre = self.centre * a + other.centre * b;
        let radius = self.radius * a + other.radius * b + centre.abs() * f64::EPSILON;
        Self { centre, radius: radius * (1.0 + 4.0 * f64::EPSILON), exponent }.settled()
    }

    #[inline(always)]
    fn settled(self) -> Self {
        if (1e-40..1e40).contains(&self.radius) || self.radius == 0.0 {
            return self;
        }
        let shift = exponent_of(self.radius);
        let scale = power_of_two(-shift);
        let exponent = self.exponent + shift;
        Self { centre: self.centre * scale, radius: self.radius * scale, exponent }
    }

    /// Whether the number is positive, if it is surely not zero.
    fn is_positive(&self) -> Option<bool> {
        (self.centre.abs() > self.radius).then_some(self.centre > 0.0)
    }

    fn is_zero(&self) -> bool {
        self.radius == 0.0
    }
}

/// cₖ·2^(k·`stretch`)/C(n, k) for each k.
fn over_binomials(coefficients: &[BigInt], stretch: i64) -> Vec<Interval> {
    let n = coefficients.len() - 1;
    let (mut binomial, mut scale) = (1.0, 0);
    let entry = |(k, c): (usize, &BigInt)| {
        let cut = c.bits().saturating_sub(64);
        let centre = (c >> cut).to_f64().unwrap_or(0.0) / binomial;
        let radius = centre.abs() * (2 * n + 4) as f64 * f64::EPSILON;
        let exponent = cut as i64 + k as i64 * stretch - scale;
        binomial *= (n - k).max(1) as f64 / (k + 1) as f64;
        scale += exponent_of(binomial);
        binomial *= power_of_two(-exponent_of(binomial));
        if c.is_zero() { Interval::ZERO } else { Interval { centre, radius, exponent } }
    };
    coefficients.iter().enumerate().map(entry).collect()
}

/// Sums neighbours until one entry is left. Returns the first entry of each row, and leaves the
/// last in `row`: with a scale of 1/2, the Bernstein coefficients of the two halves.
fn triangle(row: &mut [Interval], scale: f64, options: &Options) -> Result<Vec<Interval>> {
    let mut firsts = Vec::with_capacity(row.len());
    for length in (0..row.len()).rev() {
        options.checkpoint()?;
        firsts.push(row[0]);
        for i in 0..length {
            row[i] = row[i].sum(row[i + 1], scale);
        }
    }
    Ok(firsts)
}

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

    /// Whether the signs say what to do: all are known, or the ends are and there are two changes.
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
