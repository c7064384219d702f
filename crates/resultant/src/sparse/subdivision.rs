//! A regular mixed subdivision, and the matrix that Canny and Emiris read from it.

use std::collections::HashSet;

use eliminant_control::{Error, Limit, Options, Random, Result};
use eliminant_poly::{Matrix, Polynomial};
use itertools::Itertools;

use super::cell::Cell;
use super::family::Family;
use super::points::{ShiftedSum, flat};
use super::support::{Point, Support, difference, overflow, sum};
use crate::ResultantMatrix;

/// A cell of the subdivision that belongs to these supports, whatever the seed.
///
/// The lifting is strictly concave, so that cells are sums of vertices alone. Its linear parts differ
/// widely among the supports, which keeps the cells few.
fn first_cell(supports: &[Support]) -> Result<Cell> {
    let n = supports[0].dimension();
    let steepest = 16 * supports.iter().map(|s| s.cornered().degree() as u64).sum::<u64>();
    let (mut slopes, mut lifting) = (Random::new(0), Vec::new());
    for support in supports {
        let slope: Vec<i128> = (0..n).map(|_| slopes.below(steepest).into()).collect();
        for a in support.cornered().0 {
            let height = a.iter().zip(&slope).map(|(&x, s)| i128::from(x) * (s - i128::from(x)));
            lifting.push(i64::try_from(height.sum::<i128>()).map_err(|_| overflow())?);
        }
    }
    Cell::first(supports, n, lifting)?.ok_or_else(flat)
}

/// The square matrix of Canny and Emiris, whose determinant is a multiple of the sparse resultant.
///
/// Rows are monomials and columns are multiples of the polynomials. The first polynomial has as many
/// columns as the resultant's degree in it. For generic coefficients the determinant is not zero;
/// for special ones it may be, though the resultant is not.
pub fn canny_emiris_matrix(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let family = Family::new(polynomials, unknowns)?;
    if unknowns.is_empty() {
        return Err(Error::input("a Canny–Emiris matrix needs at least one unknown"));
    }
    let thinned: Vec<Support> = family.supports.iter().map(Support::thinned).collect();
    let mut cell = first_cell(&thinned)?;
    let ShiftedSum { signs, mut points } = ShiftedSum::smallest(&thinned, options)?;
    points.reverse();
    let mut multiples = Vec::new();
    for point in &points {
        options.checkpoint()?;
        let found = cell.locate(point, &signs)?;
        let faces = (0..thinned.len()).map(|i| (i, cell.face(i)));
        let Some((i, face)) = faces.rev().find(|(_, face)| found && face.len() == 1) else {
            return Err(Error::internal("a lattice point lies in no cell of the subdivision"));
        };
        multiples.push((i, difference(point, &thinned[i].0[face[0]])));
    }
    multiples.sort_by_key(|multiple| multiple.0);

    let mut entries = Matrix::zero(&family.ring, points.len(), points.len());
    for (column, (i, multiplier)) in multiples.iter().enumerate() {
        options.checkpoint()?;
        for (a, c) in family.supports[*i].0.iter().zip(&family.coefficients[*i]) {
            let product = sum(multiplier, a);
            entries.set(points.partition_point(|p| *p > product), column, c.clone());
        }
    }
    // The shift leaves a monomial that divides every label.
    let least = |k| multiples.iter().map(|multiple| multiple.1[k]).min().unwrap_or(0);
    let common: Point = (0..unknowns.len()).map(least).collect();
    let label = |point: &Point| Ok(family.monomial(&difference(point, &common))?.to_string());
    let column_label = |(i, multiplier): &(usize, Point)| match label(multiplier)?.as_str() {
        "1" => Ok(format!("f{}", i + 1)),
        monomial => Ok(format!("{monomial}*f{}", i + 1)),
    };
    let rows = points.iter().map(label).collect::<Result<_>>()?;
    let columns = multiples.iter().map(column_label).collect::<Result<_>>()?;
    Ok(ResultantMatrix::new(entries, rows, columns))
}

/// The sum of some Newton polytopes, cut into cells that are sums of one simplex from each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MixedSubdivision {
    supports: Vec<Vec<Point>>,
    cells: Vec<Vec<Vec<usize>>>,
}

impl MixedSubdivision {
    /// The subdivision from which [`canny_emiris_matrix`] is read.
    pub fn new(polynomials: &[Polynomial], unknowns: &[&str], options: &Options) -> Result<Self> {
        let supports = Family::new(polynomials, unknowns)?.supports;
        let thinned: Vec<Support> = supports.iter().map(Support::thinned).collect();
        let key = |cell: &Cell| cell.basis().iter().copied().sorted().collect_vec();
        let faces = |cell: &Cell| {
            let rank = |i: usize, k: usize| supports[i].0.partition_point(|a| *a > thinned[i].0[k]);
            let face = |i| cell.face(i).into_iter().map(|k| rank(i, k)).sorted().collect();
            (0..supports.len()).map(face).collect()
        };
        let mut open = vec![first_cell(&thinned)?];
        let (mut seen, mut cells) = (HashSet::from([key(&open[0])]), Vec::new());
        while let Some(cell) = open.pop() {
            options.checkpoint()?;
            options.require(Limit::MatrixSize, seen.len() as f64, "the table of the cells")?;
            cells.push(faces(&cell));
            for row in 0..cell.rows() {
                let Some(column) = cell.entering(row) else { continue };
                let mut neighbour = cell.clone();
                neighbour.pivot(row, column)?;
                if seen.insert(key(&neighbour)) {
                    open.push(neighbour);
                }
            }
        }
        cells.sort();
        Ok(Self { supports: supports.into_iter().map(|support| support.0).collect(), cells })
    }

    /// The exponents of each polynomial in the unknowns.
    pub fn supports(&self) -> &[Vec<Vec<i64>>] {
        &self.supports
    }

    /// For each cell and each polynomial, the vertices of the simplex, by their ranks in the support.
    pub fn cells(&self) -> &[Vec<Vec<usize>>] {
        &self.cells
    }
}
