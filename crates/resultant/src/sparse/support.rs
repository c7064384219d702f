//! Supports, and the lattice that a family of them spans.

use std::collections::HashSet;

use eliminant_control::{Error, ErrorKind, Limit, Result};
use itertools::Itertools;

/// A point of Zⁿ.
pub(super) type Point = Vec<i64>;

/// The exponents of a polynomial in the unknowns: distinct points, at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Support(pub(super) Vec<Point>);

/// The polyhedral algorithms are exact on words, and refuse what does not fit one.
pub(super) fn overflow() -> Error {
    let message = "the exponents are too large: a volume of the Newton polytopes passes 2^63";
    Error::new(ErrorKind::Limit(Limit::Exponent), message)
}

pub(super) fn sum(a: &[i64], b: &[i64]) -> Point {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

pub(super) fn difference(a: &[i64], b: &[i64]) -> Point {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

impl Support {
    pub(super) fn dimension(&self) -> usize {
        self.0[0].len()
    }

    /// The translate that touches every coordinate hyperplane from the positive side.
    pub(super) fn cornered(&self) -> Self {
        let least = |k| self.0.iter().map(|a| a[k]).min().unwrap_or(0);
        let corner: Point = (0..self.dimension()).map(least).collect();
        Self(self.0.iter().map(|a| difference(a, &corner)).collect())
    }

    /// The largest sum of coordinates.
    pub(super) fn degree(&self) -> i64 {
        self.0.iter().map(|a| a.iter().sum()).max().unwrap_or(0)
    }

    /// The vertices of the simplex of a degree: the origin, then one on each axis.
    pub(super) fn simplex(dimension: usize, degree: i64) -> Self {
        let vertex = |v| (1..=dimension).map(|k| if k == v { degree } else { 0 }).collect();
        Self((0..=dimension).map(vertex).collect())
    }

    /// Whether the Newton polytope of a cornered support is that of a dense polynomial.
    pub(super) fn fills_simplex(&self) -> bool {
        Self::simplex(self.dimension(), self.degree()).0.iter().all(|v| self.0.contains(v))
    }

    /// The same Newton polytope on fewer points: a midpoint of two neighbours is no vertex.
    pub(super) fn thinned(&self) -> Self {
        let points: HashSet<&Point> = self.0.iter().collect();
        let corners = Self::simplex(self.dimension(), 1).0;
        let steps = corners.iter().tuple_combinations().map(|(a, b)| difference(a, b));
        let steps: Vec<Point> = steps.collect();
        let between = |a: &Point, step: &Point| {
            points.contains(&sum(a, step)) && points.contains(&difference(a, step))
        };
        Self(self.0.iter().filter(|a| !steps.iter().any(|s| between(a, s))).cloned().collect())
    }
}

/// The lattice of the differences within each support, by its basis in Hermite's normal form.
pub(super) struct Lattice {
    /// Each vector with the place of its first non-zero coordinate, which is positive.
    basis: Vec<(usize, Point)>,
}

/// a ← a − qb.
fn subtract_multiple(a: &mut [i64], q: i64, b: &[i64]) -> Result<()> {
    for (a, &b) in a.iter_mut().zip(b) {
        let wide = i128::from(*a) - i128::from(q) * i128::from(b);
        *a = i64::try_from(wide).map_err(|_| overflow())?;
    }
    Ok(())
}

impl Lattice {
    pub(super) fn spanned_by(supports: &[Support]) -> Result<Self> {
        let differences = |s: &Support| s.0.iter().map(|a| difference(a, &s.0[0])).collect_vec();
        let mut vectors: Vec<Point> = supports.iter().flat_map(differences).collect();
        let mut basis: Vec<(usize, Point)> = Vec::new();
        for k in 0..supports[0].dimension() {
            // Euclid's algorithm on coordinate k, always by the shortest vector that has one.
            let size = |v: &Point| (v[k].abs(), v.iter().map(|x| x.unsigned_abs()).max());
            while let Some(i) = (0..vectors.len())
                .filter(|&i| vectors[i][k] != 0)
                .min_by_key(|&i| size(&vectors[i]))
            {
                let mut pivot = vectors.swap_remove(i);
                let sign = pivot[k].signum();
                pivot.iter_mut().for_each(|x| *x *= sign);
                for vector in &mut vectors {
                    let q = vector[k] / pivot[k];
                    subtract_multiple(vector, q, &pivot)?;
                }
                if vectors.iter().any(|v| v[k] != 0) {
                    vectors.push(pivot);
                    continue;
                }
                for (_, earlier) in &mut basis {
                    let q = earlier[k].div_euclid(pivot[k]);
                    subtract_multiple(earlier, q, &pivot)?;
                }
                basis.push((k, pivot));
            }
        }
        Ok(Self { basis })
    }

    pub(super) fn rank(&self) -> usize {
        self.basis.len()
    }

    /// One of the spanning supports in this basis, cornered, with its points in the same order.
    pub(super) fn coordinates(&self, support: &Support) -> Result<Support> {
        let express = |a: &Point| {
            let mut rest = difference(a, &support.0[0]);
            let coordinate = |(k, vector): &(usize, Point)| {
                let q = rest[*k] / vector[*k];
                subtract_multiple(&mut rest, q, vector).map(|()| q)
            };
            self.basis.iter().map(coordinate).collect::<Result<Point>>()
        };
        Ok(Support(support.0.iter().map(express).collect::<Result<_>>()?).cornered())
    }
}
