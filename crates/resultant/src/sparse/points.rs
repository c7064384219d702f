//! The lattice points of a Minkowski sum that is shifted by an infinitesimal vector.

use eliminant_control::{Error, Limit, Options, Result};
use num_integer::Integer;

use super::cell::Cell;
use super::support::{Point, Support};

/// Zⁿ ∩ (Q + δ), where Q is the sum of the Newton polytopes and δₖ = ±εᵏ⁺¹.
pub(super) struct ShiftedSum {
    /// The signs of δ.
    pub(super) signs: Vec<i64>,
    /// In lexicographic order.
    pub(super) points: Vec<Point>,
}

impl ShiftedSum {
    /// The shift with the fewest points, among those whose signs change at most once.
    pub(super) fn smallest(supports: &[Support], options: &Options) -> Result<Self> {
        let n = supports[0].dimension();
        let thinned: Vec<Support> = supports.iter().map(Support::thinned).collect();
        let mut pyramid = Pyramid::new(&thinned)?;
        let (mut best, mut most) = (None, options.limit(Limit::MatrixSize));
        for (change, first) in (1..=n).rev().flat_map(|change| [(change, 1), (change, -1)]) {
            let signs = (0..n).map(|k| if k < change { first } else { -first }).collect();
            let mut sum = Self { signs, points: Vec::new() };
            if pyramid.fill(&mut Vec::new(), &mut sum, most, options)? {
                most = (sum.points.len() as u64).saturating_sub(1);
                best = Some(sum);
            }
        }
        if best.is_none() {
            let what = "the matrix on the sum of the Newton polytopes, at the least,";
            options.require(Limit::MatrixSize, most as f64 + 1.0, what)?;
        }
        best.ok_or_else(|| Error::internal("no shift of the Newton polytopes was tried"))
    }
}

/// For each coordinate, the lower hulls of it and of its opposite over the coordinates before it:
/// Emiris's "Mayan pyramid".
struct Pyramid(Vec<[Cell; 2]>);

impl Pyramid {
    fn new(supports: &[Support]) -> Result<Self> {
        let hull = |k: usize, sign: i64| {
            let lifting = supports.iter().flat_map(|s| &s.0).map(|a| sign * a[k]).collect();
            Cell::first(supports, k, lifting)?.ok_or_else(flat)
        };
        let levels = (0..supports[0].dimension()).map(|k| Ok([hull(k, 1)?, hull(k, -1)?]));
        Ok(Self(levels.collect::<Result<_>>()?))
    }

    /// Adds the points that start with `prefix`; false as soon as there are more than `most`.
    fn fill(
        &mut self,
        prefix: &mut Point,
        sum: &mut ShiftedSum,
        most: u64,
        options: &Options,
    ) -> Result<bool> {
        let k = prefix.len();
        if k == self.0.len() {
            sum.points.push(prefix.clone());
            return Ok(sum.points.len() as u64 <= most);
        }
        options.checkpoint()?;
        let mut ends = [0; 2];
        for ((hull, end), side) in self.0[k].iter_mut().zip(&mut ends).zip([1, -1]) {
            if !hull.locate(prefix, &sum.signs)? {
                return Err(Error::internal(
                    "a lattice point left the sum of the Newton polytopes",
                ));
            }
            // The row of the lifting holds the opposite of the height.
            let (depth, rest) = hull.value(hull.rows(), prefix, &sum.signs);
            let (floor, remainder) = (-depth).div_mod_floor(&hull.volume().into());
            let excess = if rest == 0 { side * sum.signs[k] } else { -rest };
            *end = side * (floor as i64 + i64::from(remainder != 0 || excess > 0));
        }
        for x in ends[0]..=ends[1] {
            prefix.push(x);
            let within = self.fill(prefix, sum, most, options)?;
            prefix.pop();
            if !within {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

pub(super) fn flat() -> Error {
    Error::hypothesis(
        "the Newton polytopes lie in parallel hyperplanes, so their sum has no volume",
    )
    .with_help("if the polynomials are homogeneous, set one unknown to 1")
}
