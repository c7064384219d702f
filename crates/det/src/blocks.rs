//! Square matrices of linear forms modulo a prime, and the ways to make them smaller.
//!
//! Each step keeps the determinant only up to a constant, which the plan fixes at one point.

use std::collections::BTreeMap;

use eliminant_control::{Options, Result};
use eliminant_modular::{Matrix, PrimeField};

use crate::forms::Forms;

/// The right-hand sides solved for at once: enough for the tuned product, few enough to cancel.
pub(crate) const SHARE: usize = 96;

/// A matrix of form numbers whose determinant is not identically zero.
pub(crate) struct Block {
    pub(crate) size: usize,
    pub(crate) cells: Vec<u32>,
}

impl Block {
    pub(crate) fn from_fn(size: usize, mut cell: impl FnMut(usize, usize) -> u32) -> Self {
        Self { size, cells: (0..size * size).map(|k| cell(k / size, k % size)).collect() }
    }

    pub(crate) fn get(&self, i: usize, j: usize) -> u32 {
        self.cells[i * self.size + j]
    }

    pub(crate) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), |i, j| self.get(rows[i], columns[j]))
    }

    pub(crate) fn transpose(&self) -> Self {
        Self::from_fn(self.size, |i, j| self.get(j, i))
    }

    /// The matrix of `value(form)`.
    pub(crate) fn values(&self, field: PrimeField, value: impl Fn(u32) -> u64) -> Matrix {
        Matrix::from_fn(field, self.size, self.size, |i, j| value(self.get(i, j)))
    }

    /// The diagonal blocks of the finest block triangular form (Dulmage and Mendelsohn).
    pub(crate) fn split(self) -> Vec<Self> {
        let n = self.size;
        let neighbours: Vec<Vec<usize>> =
            (0..n).map(|i| (0..n).filter(|&j| self.get(i, j) != 0).collect()).collect();
        let Some(row_of) = matching(&neighbours) else { return vec![self] };
        let forward: Vec<Vec<usize>> = row_of.iter().map(|&i| neighbours[i].clone()).collect();
        let block = |columns: Vec<usize>| {
            self.select(&columns.iter().map(|&j| row_of[j]).collect::<Vec<_>>(), &columns)
        };
        strong_components(&forward).into_iter().map(block).collect()
    }

    /// The Schur complement of the columns that hold no parameter, if it is cheaper to evaluate.
    pub(crate) fn without_constant_columns(
        self,
        field: PrimeField,
        forms: &mut Forms,
        options: &Options,
    ) -> Result<Self> {
        let n = self.size;
        let varies = |&j: &usize| (0..n).any(|i| forms.terms(self.get(i, j)).any(|(m, _)| m != 0));
        let (varying, constant): (Vec<usize>, Vec<usize>) = (0..n).partition(varies);
        if constant.is_empty() {
            return Ok(self);
        }
        // Each varying column is spread into one column of coefficients for each of its monomials.
        let (mut places, mut width) = (Vec::new(), 0);
        for &j in &varying {
            let monomials = (0..n).flat_map(|i| forms.terms(self.get(i, j)).map(|(m, _)| (m, 0)));
            let mut place: BTreeMap<u32, usize> = monomials.collect();
            place.values_mut().zip(width..).for_each(|(slot, k)| *slot = k);
            width += place.len();
            places.push(place);
        }
        let m = varying.len();
        if m * m * m + 3 * m * width >= n * n * n {
            return Ok(self);
        }
        let mut spread = Matrix::zero(field, n, width);
        for (i, (&j, place)) in
            (0..n).flat_map(|i| varying.iter().zip(&places).map(move |column| (i, column)))
        {
            forms.terms(self.get(i, j)).for_each(|(monomial, c)| spread[(i, place[&monomial])] = c);
        }
        let fixed = Matrix::from_fn(field, constant.len(), n, |j, i| {
            forms.value(self.get(i, constant[j]), &field, &[1])
        });
        // Each free row is a combination of the pivot rows, on the constant columns.
        let (echelon, all) = (fixed.checked_echelon(options)?, Vec::from_iter(0..width));
        let (free, on_pivots) =
            (echelon.free_columns(), spread.select(echelon.pivot_columns(), &all));
        let reduced = options.map_ranges(m, SHARE, |range| {
            let mut rows = spread.select(&free[range.clone()], &all);
            rows.subtract_product(&echelon.reduced_columns(&free[range]).transpose(), &on_pivots);
            Ok(rows)
        })?;
        Ok(Self::from_fn(m, |i, j| {
            let mut terms = places[j]
                .iter()
                .map(|(&monomial, &k)| (monomial, reduced[i / SHARE][(i % SHARE, k)]))
                .filter(|term| term.1 != 0)
                .peekable();
            if terms.peek().is_some() { forms.push(terms) } else { 0 }
        }))
    }
}

/// For each column, its row in a perfect matching, found by augmenting paths.
fn matching(neighbours: &[Vec<usize>]) -> Option<Vec<usize>> {
    let n = neighbours.len();
    let (mut row_of, mut column_of) = (vec![usize::MAX; n], vec![usize::MAX; n]);
    let mut reached = vec![(usize::MAX, 0); n];
    for root in 0..n {
        let mut pending = vec![root];
        let mut column = 'search: loop {
            let row = pending.pop()?;
            for &j in &neighbours[row] {
                if reached[j].0 != root {
                    reached[j] = (root, row);
                    if row_of[j] == usize::MAX {
                        break 'search j;
                    }
                    pending.push(row_of[j]);
                }
            }
        };
        while column != usize::MAX {
            row_of[column] = reached[column].1;
            column = std::mem::replace(&mut column_of[row_of[column]], column);
        }
    }
    Some(row_of)
}

/// The strongly connected components of a graph, by Kosaraju's two searches.
fn strong_components(forward: &[Vec<usize>]) -> Vec<Vec<usize>> {
    fn postorder(edges: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
        let (mut order, mut path) = (Vec::new(), Vec::new());
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, edges[root].iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
                Some(&next) => path.push((next, edges[next].iter())),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order
    }
    let n = forward.len();
    let mut backward = vec![Vec::new(); n];
    forward
        .iter()
        .enumerate()
        .for_each(|(from, targets)| targets.iter().for_each(|&to| backward[to].push(from)));
    let mut seen = vec![false; n];
    let order: Vec<usize> = (0..n).flat_map(|root| postorder(forward, root, &mut seen)).collect();
    seen.fill(false);
    order
        .iter()
        .rev()
        .map(|&root| postorder(&backward, root, &mut seen))
        .filter(|c| !c.is_empty())
        .collect()
}
