//! The terms of Lascoux's complex, by Cauchy's formula and Bott's rule.

use eliminant_control::{Limit, Options, Result};
use eliminant_schur::{Partition, concatenate};
use num_traits::ToPrimitive;

/// A summand S_λE ⊗ S_μF* of Lascoux's complex of a map E → F.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summand {
    position: usize,
    pub(super) shapes: [Partition; 2],
}

impl Summand {
    /// The summands for a matrix of this size and a rank below both numbers, in the order in which
    /// each module holds them. E goes with the longer side.
    pub fn all(rows: usize, columns: usize, rank: usize) -> impl Iterator<Item = Self> {
        let (n, m) = (rows.min(columns), rows.max(columns));
        Self::twisted(n, m, rank.min(n), 0)
    }

    /// The same for F of rank n and E of rank m, after a twist by a power of det(Q), which is that
    /// of the dual subbundle's determinant up to a constant factor.
    pub(super) fn twisted(
        n: usize,
        m: usize,
        rank: usize,
        twist: usize,
    ) -> impl Iterator<Item = Self> {
        Partition::in_box(n - rank, m).filter_map(move |cauchy| {
            let parts = cauchy.parts().iter().map(|&part| i32::try_from(part).ok());
            let parts = parts.collect::<Option<Vec<_>>>()?;
            let bott = concatenate(&vec![i32::try_from(twist).ok()?; rank], &parts)?;
            let position = cauchy.weight() - bott.amplitude();
            Some(Self { position, shapes: [cauchy.conjugate(), bott.partition().clone()] })
        })
    }

    /// The i for which it lies in Fᵢ.
    pub fn position(&self) -> usize {
        self.position
    }

    /// λ, the shape on E.
    pub fn source_shape(&self) -> &Partition {
        &self.shapes[0]
    }

    /// μ, the shape on F*.
    pub fn target_shape(&self) -> &Partition {
        &self.shapes[1]
    }

    /// The pairs of tableaux of degree `ceiling` at most, by their positions, with their degrees,
    /// given those of the generators of E and of F*.
    pub(super) fn generators(
        &self,
        source: &[i64],
        dual: &[i64],
        ceiling: i64,
        options: &Options,
    ) -> Result<Vec<([usize; 2], i64)>> {
        let [lambda, mu] = &self.shapes;
        if least_degree(lambda, source) + least_degree(mu, dual) > ceiling {
            return Ok(Vec::new());
        }
        let right = degrees(mu, dual, options)?;
        let mut generators = Vec::new();
        for (i, a) in degrees(lambda, source, options)?.into_iter().enumerate() {
            let pairs = right.iter().enumerate().map(|(j, b)| ([i, j], a + b));
            generators.extend(pairs.filter(|&(_, degree)| degree <= ceiling));
            options.require(Limit::MatrixSize, generators.len() as f64, "a map of the complex")?;
        }
        Ok(generators)
    }
}

/// The tableau of least degree fills row k with the letter of the k-th least degree.
pub(super) fn least_degree(shape: &Partition, letters: &[i64]) -> i64 {
    let mut letters = letters.to_vec();
    letters.sort_unstable();
    shape.parts().iter().zip(letters).map(|(&part, degree)| part as i64 * degree).sum()
}

fn degrees(shape: &Partition, letters: &[i64], options: &Options) -> Result<Vec<i64>> {
    let dimension = shape.dimension(letters.len()).to_f64().unwrap_or(f64::INFINITY);
    options.require(Limit::MatrixSize, dimension, "a map of the complex")?;
    let tableaux = shape.tableaux(letters.len());
    Ok(tableaux.map(|tableau| tableau.letters().map(|letter| letters[letter - 1]).sum()).collect())
}
