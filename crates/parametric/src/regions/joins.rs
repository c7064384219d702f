//! Joins cells that lie in one region, where a segment between them misses the boundary.

use std::collections::HashMap;

use eliminant_control::{Options, Result};
use eliminant_poly::Rational;
use num_traits::Signed;

use super::cells::{Cell, Decomposition};
use super::line::Cuts;

/// A cut of the base is crossed from 2^this times nearer than the next cut, so that the cells on
/// its two sides have hardly moved.
pub(super) const CLOSENESS: u32 = 16;
/// The earlier cells with the same signs to which each cell tries a segment.
const ATTEMPTS: usize = 4;

/// A partition of the cells, as a forest in which each cell points to an earlier one.
struct Classes(Vec<usize>);

impl Classes {
    fn first(&mut self, mut k: usize) -> usize {
        while self.0[k] != k {
            self.0[k] = self.0[self.0[k]];
            k = self.0[k];
        }
        k
    }

    fn join(&mut self, j: usize, k: usize) {
        let (j, k) = (self.first(j), self.first(k));
        self.0[j.max(k)] = j.min(k);
    }
}

/// In the plane, the intervals just left and just right of cut k that a level segment joins.
fn neighbours(
    decomposition: &Decomposition,
    base: &Cuts,
    k: usize,
    options: &Options,
) -> Result<Vec<[usize; 2]>> {
    let sides = base.around(k, CLOSENESS);
    let cuts = |x: &Rational| decomposition.cuts(std::slice::from_ref(x), 4, options);
    let (cuts, mut pairs) = ([cuts(&sides[0])?, cuts(&sides[1])?], Vec::new());
    for y in cuts.iter().flat_map(|cuts| (0..=cuts.len()).map(|j| cuts.middle(j))) {
        let [Some(i), Some(j)] = cuts.each_ref().map(|cuts| cuts.locate(&y)) else { continue };
        let [from, to] = sides.clone().map(|x| [x, y.clone()]);
        if !pairs.contains(&[i, j]) && decomposition.is_clear(&from, &to, options)? {
            pairs.push([i, j]);
        }
    }
    Ok(pairs)
}

/// For each cell, the first cell that is proved to lie in the same region.
pub(super) fn joined(
    decomposition: &Decomposition,
    base: &Cuts,
    cells: &[Cell],
    options: &Options,
) -> Result<Vec<usize>> {
    let mut classes = Classes((0..cells.len()).collect());
    let place =
        |intervals: &[usize]| cells.binary_search_by(|cell| cell.intervals[..].cmp(intervals));
    if decomposition.variables.len() == 2 {
        let used = |k: usize| {
            place(&[k]).is_err_and(|j| cells.get(j).is_some_and(|c| c.intervals[0] == k))
        };
        let crossed: Vec<usize> = (0..base.len()).filter(|&k| used(k) && used(k + 1)).collect();
        let found = options.map(crossed.len(), |j| {
            options.progress("neighbours", j as u64, Some(crossed.len() as u64))?;
            neighbours(decomposition, base, crossed[j], options)
        })?;
        for (&k, pairs) in crossed.iter().zip(found) {
            for [i, j] in pairs {
                if let (Ok(left), Ok(right)) = (place(&[k, i]), place(&[k + 1, j])) {
                    classes.join(left, right);
                }
            }
        }
    }
    let mut groups: HashMap<Vec<bool>, Vec<usize>> = HashMap::new();
    for (k, cell) in cells.iter().enumerate() {
        options.progress("regions", k as u64, Some(cells.len() as u64))?;
        let positive = |f| {
            Ok(decomposition.at(f, &cell.sample, options)?.terms().any(|(_, c)| c.is_positive()))
        };
        let signs = decomposition.boundary.iter().map(positive).collect::<Result<_>>()?;
        let group = groups.entry(signs).or_default();
        // In the plane, only a cell that joined no earlier one is worth more attempts.
        let is_new = classes.first(k) == k;
        for &j in group.iter().rev().take(ATTEMPTS).filter(|_| is_new) {
            if classes.first(j) != classes.first(k)
                && decomposition.is_clear(&cells[j].sample, &cell.sample, options)?
            {
                classes.join(j, k);
            }
        }
        group.push(k);
    }
    Ok((0..cells.len()).map(|k| classes.first(k)).collect())
}
