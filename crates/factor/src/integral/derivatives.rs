//! The coefficients of f·g′/g: additive in the factor g, and small when g is a true factor.

use eliminant_control::Result;
use eliminant_modular::PrimeField;
use eliminant_poly::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::dense::Modulus;

/// The bits of a bound on the coefficient of xʲ in f·g′/g, for any divisor g.
///
/// That is a sum over roots α of the coefficient in f/(x − α), which is both Σ fᵢαⁱ⁻ʲ⁻¹ over i > j
/// and minus that sum over i ≤ j. For any radius, the first form bounds the roots inside it and
/// the second those outside (Hart, van Hoeij and Novocin).
fn bound(f: &[BigInt], j: usize) -> u64 {
    let largest = |range: std::ops::Range<usize>, radius: f64| {
        let term = |i: usize| f[i].bits() as f64 + radius * (i as f64 - j as f64 - 1.0);
        range.filter(|&i| !f[i].is_zero()).map(term).fold(f64::MIN, f64::max)
    };
    let height = super::height(f) as f64;
    let (mut low, mut high, mut best) = (-height, height, f64::MAX);
    while (high - low) * f.len() as f64 > 1.0 {
        let radius = (low + high) / 2.0;
        let (inside, outside) = (largest(j + 1..f.len(), radius), largest(0..j + 1, radius));
        best = best.min(inside.max(outside));
        *(if inside > outside { &mut high } else { &mut low }) = radius;
    }
    (best.max(0.0) + 2.0 * (f.len() as f64).log2()) as u64 + 2
}

/// The series f·g′/g for each local factor, expanded from the top or from the bottom.
struct End {
    from_top: bool,
    /// For each factor, the inverse of its first coefficient and the terms so far.
    series: Vec<(BigInt, Vec<BigInt>)>,
    next_bound: u64,
}

/// The coefficients in the order of their bounds, which grow from both ends to the middle.
pub(super) struct Columns<'a> {
    f: &'a [BigInt],
    factors: &'a [&'a [BigInt]],
    modulus: &'a Modulus<'a>,
    ends: [End; 2],
}

impl<'a> Columns<'a> {
    /// The prime of `field` must divide neither end of `f`.
    pub(super) fn new(
        f: &'a [BigInt],
        factors: &'a [&'a [BigInt]],
        modulus: &'a Modulus<'a>,
        field: &PrimeField,
    ) -> Self {
        let end = |from_top: bool| {
            let unit =
                |g: &[BigInt]| if from_top { 1.into() } else { modulus.inverse(&g[0], field) };
            let series = factors.iter().map(|g| (unit(g), Vec::new())).collect();
            End { from_top, series, next_bound: bound(f, if from_top { f.len() - 2 } else { 0 }) }
        };
        Self { f, factors, modulus, ends: [end(true), end(false)] }
    }

    /// One more coefficient of each factor, with the bits by which the modulus exceeds its bound;
    /// `None` when no coefficient is left that has `least` such bits.
    pub(super) fn next(&mut self, least: u64) -> Result<Option<(Vec<BigInt>, u64)>> {
        let (f, modulus) = (self.f, &self.modulus.value);
        let taken: usize = self.ends.iter().map(|end| end.series[0].1.len()).sum();
        let side = usize::from(self.ends[1].next_bound < self.ends[0].next_bound);
        let end = &mut self.ends[side];
        let spare = (modulus.bits() - 1).saturating_sub(end.next_bound);
        if taken + 1 >= f.len() || spare < least {
            return Ok(None);
        }
        let (k, from_top) = (end.series[0].1.len(), end.from_top);
        let place = |i: usize, length: usize| if from_top { length - 1 - i } else { i };
        let mut column = Vec::new();
        for (g, (unit, terms)) in self.factors.iter().zip(&mut end.series) {
            self.modulus.options.checkpoint()?;
            let mut sum = BigInt::zero();
            for i in 0..=k.min(g.len() - 2) {
                let e = place(i, g.len() - 1) + 1;
                sum += &g[e] * e * &f[place(k - i, f.len())];
            }
            (1..=k.min(g.len() - 1)).for_each(|i| sum -= &g[place(i, g.len())] * &terms[k - i]);
            terms.push((sum % modulus * &*unit).mod_floor(modulus));
            column.push(terms[k].clone());
        }
        if taken + 2 < f.len() {
            end.next_bound = bound(f, place(k + 1, f.len() - 1));
        }
        Ok(Some((column, spare)))
    }
}
