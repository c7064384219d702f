//! Bounds on a determinant's degrees, and its homogeneities, read off the entries.

use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::{Differences, Shape};

use crate::engine::Engine;

/// The exponents of each term on these variables.
pub(crate) fn exponents<'a>(
    f: &'a Polynomial,
    variables: &'a [usize],
) -> impl Iterator<Item = Vec<i64>> + 'a {
    f.terms().map(|(exponents, _)| variables.iter().map(|&v| exponents[v].into()).collect())
}

/// Adds the differences between the terms of `f`.
pub(crate) fn insert_differences(space: &mut Differences, f: &Polynomial, variables: &[usize]) {
    let mut terms = exponents(f, variables);
    let first = terms.next().unwrap_or_default();
    for term in terms {
        if space.is_everything() {
            break;
        }
        space.insert(term.iter().zip(&first).map(|(a, b)| a - b));
    }
}

impl Engine<'_> {
    pub(crate) fn shape(&self, ring: &Ring, integral: bool) -> Shape {
        let variables = self.entries.parameters.clone();
        let degrees: Vec<Vec<u32>> = self.entries.polynomials.iter().map(|f| f.degrees()).collect();
        let totals: Vec<u64> = self.entries.polynomials.iter().map(|f| f.total_degree()).collect();
        Shape {
            ring: ring.clone(),
            degrees: variables
                .iter()
                .map(|&v| self.bound(|entry| degrees[entry][v].into()))
                .collect(),
            total_degree: self.bound(|entry| totals[entry]),
            differences: Some(self.differences()),
            variables,
            integral,
        }
    }

    /// A bound on the degree of Cayley's numerator: each minor has at most the degree of its
    /// heaviest rows, and of its heaviest columns.
    fn bound(&self, degree: impl Fn(usize) -> u64) -> u64 {
        let (mut size, mut bound) = (0, 0u64);
        for (k, cells) in self.cells.iter().enumerate() {
            size = self.ranks[k].saturating_sub(size);
            let mut lines = [vec![0; self.ranks[k]], vec![0; self.ranks[k + 1]]];
            for &(i, j, form) in cells.iter().filter(|_| k % 2 == 0) {
                let degree = degree(form as usize - 1);
                (lines[0][i], lines[1][j]) = (degree.max(lines[0][i]), degree.max(lines[1][j]));
            }
            let [rows, columns] = lines.map(|mut line| {
                line.sort_unstable();
                line.into_iter().rev().take(size).fold(0, u64::saturating_add)
            });
            bound = bound.saturating_add(rows.min(columns));
        }
        bound
    }

    /// Gives each basis vector a multidegree along a spanning forest; what the other entries and
    /// terms then fail by spans the differences.
    fn differences(&self) -> Differences {
        let variables = &self.entries.parameters;
        let mut space = Differences::new(variables.len());
        self.entries.polynomials.iter().for_each(|f| insert_differences(&mut space, f, variables));
        if space.is_everything() {
            return space;
        }
        let leading: Vec<Vec<i64>> =
            self.entries.polynomials.iter().flat_map(|f| exponents(f, variables).next()).collect();
        let (mut edges, mut offset) = (vec![Vec::new(); self.ranks.iter().sum()], 0);
        for (cells, &rank) in self.cells.iter().zip(&self.ranks) {
            for &(i, j, form) in cells {
                edges[offset + i].push((offset + rank + j, form as usize - 1, 1));
                edges[offset + rank + j].push((offset + i, form as usize - 1, -1));
            }
            offset += rank;
        }
        let mut weights: Vec<Option<Vec<i64>>> = vec![None; edges.len()];
        for root in 0..edges.len() {
            let mut pending = Vec::from_iter(weights[root].is_none().then_some(root));
            while let Some(node) = pending.pop() {
                let here = weights[node].get_or_insert_with(|| vec![0; variables.len()]).clone();
                for &(other, entry, sign) in &edges[node] {
                    let expected = here.iter().zip(&leading[entry]).map(|(w, e)| w + sign * e);
                    match &weights[other] {
                        Some(found) if sign > 0 => {
                            space.insert(expected.zip(found).map(|(a, b)| a - b))
                        }
                        Some(_) => {}
                        None => {
                            weights[other] = Some(expected.collect());
                            pending.push(other);
                        }
                    }
                }
            }
        }
        space
    }
}
