//! The Koszul complex on the lattice points of the shifted Minkowski sums.
//!
//! Its term in degree k has one summand for each set I of k polynomials, on the points of
//! δ + Σ Qⱼ, j ∉ I. The sheaves have no higher cohomology (Demazure's vanishing for nef Q-divisors),
//! so in every characteristic its determinant is the resultant, for all coefficients.

use std::collections::{HashMap, HashSet};

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::Matrix;

use super::family::Family;
use super::points::ShiftedSum;
use super::support::{Point, difference, sum};

/// A wedge of polynomials, in increasing order, times a monomial.
type Generator = (Vec<usize>, Point);

/// The differentials, from C₁ → C₀ on.
pub(super) fn differentials(family: &Family, options: &Options) -> Result<Vec<Matrix>> {
    let points = ShiftedSum::smallest(&family.supports, options)?.points;
    let mut term: Vec<Generator> = points.into_iter().map(|point| (Vec::new(), point)).collect();
    let mut maps = Vec::new();
    loop {
        let next = next_term(family, &term, options)?;
        if next.is_empty() {
            return Ok(maps);
        }
        maps.push(differential(family, &next, &term, options)?);
        term = next;
    }
}

/// Minkowski sums cancel: q lies in P exactly when q + Qⱼ lies in P + Qⱼ.
fn next_term(family: &Family, term: &[Generator], options: &Options) -> Result<Vec<Generator>> {
    let mut next = Vec::new();
    for summand in term.chunk_by(|a, b| a.0 == b.0) {
        let wedge = &summand[0].0;
        let points: HashSet<&Point> = summand.iter().map(|generator| &generator.1).collect();
        for j in wedge.last().map_or(0, |last| last + 1)..family.supports.len() {
            let support = &family.supports[j].0;
            for (_, point) in summand {
                options.checkpoint()?;
                let q = difference(point, &support[0]);
                if support.iter().all(|a| points.contains(&sum(&q, a))) {
                    next.push(([&wedge[..], &[j]].concat(), q));
                }
            }
            options.require(Limit::MatrixSize, next.len() as f64, "the sparse Koszul complex")?;
        }
    }
    Ok(next)
}

fn differential(
    family: &Family,
    source: &[Generator],
    target: &[Generator],
    options: &Options,
) -> Result<Matrix> {
    let rows: HashMap<&Generator, usize> = target.iter().zip(0..).collect();
    let mut matrix = Matrix::zero(&family.ring, target.len(), source.len());
    for (column, (wedge, point)) in source.iter().enumerate() {
        options.checkpoint()?;
        for (place, &i) in wedge.iter().enumerate() {
            let mut image = (wedge.clone(), Point::new());
            image.0.remove(place);
            for (a, c) in family.supports[i].0.iter().zip(&family.coefficients[i]) {
                image.1 = sum(point, a);
                matrix.set(rows[&image], column, if place % 2 == 0 { c.clone() } else { -c });
            }
        }
    }
    Ok(matrix)
}
