//! One cell of a regular mixed subdivision, as a fraction-free simplex tableau.
//!
//! By the Cayley trick, the cells are the optimal bases of the linear programme that writes a point
//! as a sum of one convex combination from each support, at the least lifted height. The lifting of
//! the k-th point is perturbed by εᵏ, so every lifting is generic and nothing is left to chance.

use std::cmp::Ordering;

use eliminant_control::Result;

use super::support::{Support, overflow};

/// A basis of the Cayley configuration, with every column and lifting expressed in it.
#[derive(Clone)]
pub(super) struct Cell {
    /// One row for each basic point, then one for each lifting. The columns are the points, then
    /// those of the inverse basis. All are multiplied by `volume`.
    entries: Vec<i64>,
    /// The basic column of each row.
    basis: Vec<usize>,
    /// The support of each column, and its rank there.
    columns: std::rc::Rc<[(usize, usize)]>,
    dimension: usize,
    volume: i64,
}

impl Cell {
    /// The tableau with no basis yet, on the first `dimension` coordinates of the supports.
    /// Each lifting has one height for each point of each support.
    pub(super) fn new(supports: &[Support], dimension: usize, liftings: &[Vec<i64>]) -> Self {
        let ranks = |(i, s): (usize, &Support)| (0..s.0.len()).map(move |rank| (i, rank));
        let columns: Vec<_> = supports.iter().enumerate().flat_map(ranks).collect();
        let rows = dimension + supports.len();
        let mut entries = Vec::new();
        for row in 0..rows {
            entries.extend(columns.iter().map(|&(i, rank)| match row.checked_sub(dimension) {
                None => supports[i].0[rank][row],
                Some(support) => i64::from(support == i),
            }));
            entries.extend((0..rows).map(|k| i64::from(k == row)));
        }
        for lifting in liftings {
            entries.extend(lifting.iter().copied().chain(std::iter::repeat_n(0, rows)));
        }
        let basis = (columns.len()..columns.len() + rows).collect();
        Self { entries, basis, columns: columns.into(), dimension, volume: 1 }
    }

    /// Some cell of the subdivision that `lifting` induces; `None` if the sum of the supports is
    /// flat.
    pub(super) fn first(
        supports: &[Support],
        dimension: usize,
        lifting: Vec<i64>,
    ) -> Result<Option<Self>> {
        let mut cell = Self::new(supports, dimension, &[lifting]);
        let (rows, points) = (cell.rows(), cell.columns.len());
        for row in 0..rows {
            let Some(column) = (0..points).find(|&j| cell.at(row, j) != 0) else { return Ok(None) };
            cell.pivot(row, column)?;
        }
        // The simplex method towards the lower hull over this basis, with the lexicographic rule.
        let start = cell.basis.clone();
        let slope = |cell: &Self, j| {
            let squared = |row| (cell.at(row, j) as f64).powi(2);
            cell.at(rows, j) as f64 / (0..rows).map(squared).sum::<f64>().sqrt()
        };
        while let Some(j) = (0..points)
            .filter(|&j| cell.lies_below(j))
            .min_by(|&a, &b| slope(&cell, a).total_cmp(&slope(&cell, b)))
        {
            let ratio =
                |r, s| start.iter().map(|&k| cell.product([r, k], [s, j])).collect::<Vec<_>>();
            let rising = (0..rows).filter(|&r| cell.at(r, j) > 0);
            let Some(row) = rising.min_by(|&r, &s| ratio(r, s).cmp(&ratio(s, r))) else { break };
            cell.pivot(row, j)?;
        }
        Ok(Some(cell))
    }

    /// The number of basic points. The first lifting is the row of this number.
    pub(super) fn rows(&self) -> usize {
        self.basis.len()
    }

    pub(super) fn at(&self, row: usize, column: usize) -> i64 {
        self.entries[row * (self.columns.len() + self.rows()) + column]
    }

    fn product(&self, [r, j]: [usize; 2], [s, k]: [usize; 2]) -> i128 {
        i128::from(self.at(r, j)) * i128::from(self.at(s, k))
    }

    /// The determinant of the basis, which for a mixed cell is its volume.
    pub(super) fn volume(&self) -> i64 {
        self.volume
    }

    pub(super) fn basis(&self) -> &[usize] {
        &self.basis
    }

    /// The support that a column belongs to, and its rank there.
    pub(super) fn point(&self, column: usize) -> (usize, usize) {
        self.columns[column]
    }

    /// Puts `column` in the basis in place of that of `row` (Edmonds's exact division).
    pub(super) fn pivot(&mut self, row: usize, column: usize) -> Result<()> {
        let width = self.columns.len() + self.rows();
        let sign = self.at(row, column).signum();
        let pivot: Vec<i64> =
            self.entries[row * width..][..width].iter().map(|x| x * sign).collect();
        let (new, old) = (pivot[column], self.volume);
        for (r, entries) in self.entries.chunks_exact_mut(width).enumerate() {
            let factor = i128::from(entries[column]);
            if r == row {
                entries.copy_from_slice(&pivot);
            } else if factor != 0 || new != old {
                for (x, &y) in entries.iter_mut().zip(&pivot) {
                    let wide = i128::from(*x) * i128::from(new) - factor * i128::from(y);
                    let quotient = match i64::try_from(wide) {
                        Ok(narrow) => Some(narrow / old),
                        Err(_) => i64::try_from(wide / i128::from(old)).ok(),
                    };
                    *x = quotient.filter(|&x| x != i64::MIN).ok_or_else(overflow)?;
                }
            }
        }
        (self.basis[row], self.volume) = (column, new);
        Ok(())
    }

    /// The terms in εᵏ of the height of a column above the cell's hyperplane.
    fn perturbation(&self, column: usize) -> impl Iterator<Item = (usize, i64)> {
        let basic = self.basis.iter().enumerate().map(move |(r, &k)| (k, -self.at(r, column)));
        basic.chain([(column, self.volume)])
    }

    fn lies_below(&self, column: usize) -> bool {
        match self.at(self.rows(), column) {
            0 if self.basis.contains(&column) => false,
            0 => self.perturbation(column).filter(|t| t.1 != 0).min().is_some_and(|t| t.1 < 0),
            height => height < 0,
        }
    }

    /// The column whose height first reaches zero as multiples of `row` are added to the heights.
    pub(super) fn entering(&self, row: usize) -> Option<usize> {
        let heights = self.rows();
        let order = |&a: &usize, &b: &usize| {
            self.product([heights, b], [row, a])
                .cmp(&self.product([heights, a], [row, b]))
                .then_with(|| {
                    // Each of the two columns has a term that the other lacks, so they cannot tie.
                    let basic = self.basis.iter().enumerate().map(|(r, &k)| {
                        (k, self.product([r, a], [row, b]).cmp(&self.product([r, b], [row, a])))
                    });
                    let own = [(a, Ordering::Greater), (b, Ordering::Less)];
                    basic.chain(own).filter(|t| t.1.is_ne()).min().map_or(Ordering::Equal, |t| t.1)
                })
        };
        (0..self.columns.len()).filter(|&j| self.at(row, j) < 0).min_by(order)
    }

    /// The affine form of a row at `point` − δ, where δₖ = `signs`[k]·εᵏ⁺¹: its finite part, and the
    /// sign of the rest.
    pub(super) fn value(&self, row: usize, point: &[i64], signs: &[i64]) -> (i128, i64) {
        let form = |k| self.at(row, self.columns.len() + k);
        let coordinate = |k| if k < self.dimension { i128::from(point[k]) } else { 1 };
        let finite = (0..self.rows()).map(|k| i128::from(form(k)) * coordinate(k)).sum();
        let rest = (0..self.dimension).map(|k| -signs[k] * form(k).signum()).find(|&s| s != 0);
        (finite, rest.unwrap_or(0))
    }

    /// Walks to the cell that holds `point` − δ (the dual simplex method), if there is one.
    pub(super) fn locate(&mut self, point: &[i64], signs: &[i64]) -> Result<bool> {
        loop {
            let weights = (0..self.rows()).map(|row| (self.value(row, point, signs), row));
            let Some((_, row)) = weights.filter(|w| w.0 < (0, 0)).min() else { return Ok(true) };
            let Some(column) = self.entering(row) else { return Ok(false) };
            self.pivot(row, column)?;
        }
    }

    /// The ranks of the basic points of one support: the cell is the sum of these faces.
    pub(super) fn face(&self, support: usize) -> Vec<usize> {
        let points = self.basis.iter().map(|&j| self.columns[j]);
        points.filter(|point| point.0 == support).map(|point| point.1).collect()
    }
}
