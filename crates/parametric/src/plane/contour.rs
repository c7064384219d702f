//! Where a polynomial changes sign on a grid: marching squares, on exact values.
//!
//! In floating point, the cancellation in an implicit equation leaves only noise near its curve.

use std::collections::BTreeMap;

use eliminant_control::{Options, Result};
use eliminant_poly::{BigInt, Polynomial};

use super::grid::{Axis, CELLS};

/// A sign, and the logarithm of a size that no float would hold.
#[derive(Clone, Copy)]
struct Sample {
    negative: bool,
    logarithm: f64,
}

impl Sample {
    fn of(value: &BigInt) -> Self {
        let mut digits = value.iter_u64_digits();
        let length = digits.len() as f64;
        let [high, low] = [(); 2].map(|()| digits.next_back().unwrap_or(0) as f64);
        let logarithm = (high + low / 2f64.powi(64)).log2() + 64.0 * length;
        Self { negative: *value < BigInt::ZERO, logarithm }
    }
}

fn horner(coefficients: &[BigInt], x: i64) -> BigInt {
    coefficients.iter().rev().fold(BigInt::ZERO, |value, c| value * x + c)
}

/// The values at the nodes, up to a positive factor, column by column.
fn samples(f: &Polynomial, axes: &[Axis; 2], options: &Options) -> Result<Vec<Vec<Sample>>> {
    let ring = f.ring();
    let scaled = |k: usize| Ok((k, ring.variable(k) * axes[k].exact_step(ring)?));
    let f = f.substitute(&[0, 1].map(scaled).into_iter().collect::<Result<Vec<_>>>()?, options)?;
    let mut table = vec![vec![BigInt::ZERO; f.degree(0) as usize + 1]; f.degree(1) as usize + 1];
    for (exponents, c) in f.terms() {
        table[exponents[1] as usize][exponents[0] as usize] = c.clone();
    }
    options.map(CELLS + 1, |i| {
        let in_y: Vec<BigInt> = table.iter().map(|row| horner(row, axes[0].node(i))).collect();
        Ok((0..=CELLS).map(|j| Sample::of(&horner(&in_y, axes[1].node(j)))).collect())
    })
}

/// A side of a cell, by its two nodes in increasing order.
type Edge = [[usize; 2]; 2];

/// The branches of the curve of a polynomial in two variables, in units of cells from the corner.
pub fn branches(f: &Polynomial, axes: &[Axis; 2], options: &Options) -> Result<Vec<Vec<[f64; 2]>>> {
    let samples = samples(f, axes, options)?;
    let at = |[i, j]: [usize; 2]| samples[i][j];
    let crossing = |[a, b]: Edge| {
        let share = 1.0 / (1.0 + (at(b).logarithm - at(a).logarithm).exp2());
        [0, 1].map(|k| a[k] as f64 + share * (b[k] - a[k]) as f64)
    };
    let mut links: BTreeMap<Edge, Vec<Edge>> = BTreeMap::new();
    for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
        let [a, b, c, d] = [[i, j], [i + 1, j], [i, j + 1], [i + 1, j + 1]];
        // With opposite sides in turn, four crossings are drawn as two branches that cross.
        let sides = [[a, b], [c, d], [a, c], [b, d]].into_iter();
        let crossed: Vec<Edge> = sides.filter(|&[a, b]| at(a).negative != at(b).negative).collect();
        for pair in crossed.chunks_exact(2) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    // Open branches first, from one end; what is left is ovals.
    let ends = links.iter().filter(|(_, next)| next.len() == 1).map(|(edge, _)| edge);
    let starts: Vec<Edge> = ends.chain(links.keys()).copied().collect();
    let mut branches = Vec::new();
    for mut edge in starts {
        let mut branch = vec![crossing(edge)];
        while let Some(next) = links.get_mut(&edge).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|&back| back != edge);
            branch.push(crossing(next));
            edge = next;
        }
        branches.extend((branch.len() > 1).then(|| straightened(&branch)));
    }
    Ok(branches)
}

/// The line without the points that lie within a twentieth of a cell of it (Douglas and Peucker).
fn straightened(line: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let (mut kept, mut start, mut ends) = (vec![line[0]], 0, vec![line.len() - 1]);
    while let Some(&end) = ends.last() {
        let ([x, y], [u, v]) = (line[start], line[end]);
        let distance = |&k: &usize| {
            let [dx, dy, px, py] = [u - x, v - y, line[k][0] - x, line[k][1] - y];
            let along = ((px * dx + py * dy) / (dx * dx + dy * dy).max(1e-12)).clamp(0.0, 1.0);
            (px - along * dx).hypot(py - along * dy)
        };
        match (start + 1..end).max_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(farthest) if distance(&farthest) > 0.05 => ends.push(farthest),
            _ => {
                kept.push(line[end]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}
