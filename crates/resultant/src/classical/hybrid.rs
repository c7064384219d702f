//! Jouanolou's hybrid complex, whose determinant is the resultant in every degree t (D'Andrea and
//! Dickenstein 2001).
//!
//! With δ = Σ(dᵢ − 1), it joins Koszul's complex K in degree t to the dual of K in degree δ − t by
//! the part of bidegree (t, δ − t) of Morley's form:
//!
//! ⋯ → K₂(t) → K₁(t) ⊕ K₀(δ − t)* → K₀(t) ⊕ K₁(δ − t)* → K₂(δ − t)* → ⋯
//!
//! Above δ it is Koszul's complex alone; it is smallest for t near δ/2.

use std::collections::{BTreeMap, HashMap};

use eliminant_control::{Limit, Options, Result};
use eliminant_det::{GradedEntry, graded_determinant, resultant_of_integer_complex};
use eliminant_poly::{Matrix, Polynomial, Ring, Terms, monomial_count, monomials};

use super::koszul;
use crate::system::System;

/// δ, the degree of the Jacobian.
pub(super) fn critical_degree(degrees: &[i64]) -> i64 {
    degrees.iter().map(|d| d - 1).sum()
}

/// (f(y₀, …, yⱼ₋₁, xⱼ, …) − f(y₀, …, yⱼ, xⱼ₊₁, …))/(xⱼ − yⱼ) for each form, split by degree in y.
/// The y are the last variables of `ring`.
fn divided_differences(system: &System, j: usize, ring: &Ring) -> Result<Vec<GradedEntry>> {
    let (x, y) = (&system.unknowns, system.ring.variable_count());
    let mut column = Vec::new();
    for (row, f) in system.forms.iter().enumerate() {
        let mut parts: BTreeMap<u64, Terms> = BTreeMap::new();
        for (exponents, c) in f.terms() {
            let mut new = exponents.to_vec();
            new.resize(ring.variable_count(), 0);
            (0..j).for_each(|i| new.swap(x[i], y + i));
            for k in 0..exponents[x[j]] {
                (new[x[j]], new[y + j]) = (exponents[x[j]] - 1 - k, k);
                let weight = new[y..].iter().map(|&e| u64::from(e)).sum();
                parts.entry(weight).or_insert_with(|| Terms::new(ring)).push(&new, c.clone());
            }
        }
        for (weight, terms) in parts {
            column.push((row, weight, terms.sum().divide_by_integer(f.denominator())?));
        }
    }
    Ok(column)
}

/// The coefficients of Morley's form: a row for each monomial of degree `t` in x, and a column for
/// each of degree `s` = δ − t in y.
pub(super) fn morley(system: &System, t: i64, s: i64, options: &Options) -> Result<Matrix> {
    let (n, y) = (system.unknowns.len(), system.ring.variable_count());
    options.require(Limit::Memory, 128.0 * (n as f64).exp2(), "Morley's form")?;
    options.require(
        Limit::Memory,
        256.0 * monomial_count(n, t) * monomial_count(n, s),
        "Morley's form",
    )?;
    let doubled = (0..n).fold(system.ring.clone(), |ring, _| ring.extended("y"));
    let columns =
        (0..n).map(|j| divided_differences(system, j, &doubled)).collect::<Result<Vec<_>>>()?;
    let form = graded_determinant(&doubled, &columns, s as u64, options)?;
    let [rows, columns]: [HashMap<Vec<u32>, usize>; 2] =
        [t, s].map(|degree| monomials(n, degree).zip(0..).collect());
    let (mut by_row, mut monomial) = (vec![Vec::new(); rows.len()], Vec::new());
    for term in form.terms() {
        monomial.clear();
        monomial.extend(system.unknowns.iter().map(|&x| term.0[x]));
        by_row[rows[&monomial]].push(term);
    }
    let entries = options.map(rows.len(), |i| {
        let (mut cells, mut rest) = (vec![Terms::new(&system.ring); columns.len()], Vec::new());
        for &(exponents, c) in &by_row[i] {
            exponents[..y].clone_into(&mut rest);
            system.unknowns.iter().for_each(|&x| rest[x] = 0);
            cells[columns[&exponents[y..]]].push(&rest, c.clone());
        }
        let entry = |cell: Terms| match form.denominator().bits() {
            1 => Ok(cell.sum()),
            _ => cell.sum().divide_by_integer(form.denominator()),
        };
        cells.into_iter().map(entry).collect::<Result<Vec<_>>>()
    })?;
    let mut matrix = Matrix::zero(&system.ring, rows.len(), columns.len());
    for (i, row) in entries.into_iter().enumerate() {
        row.into_iter().enumerate().for_each(|(j, entry)| matrix.set(i, j, entry));
    }
    Ok(matrix)
}

/// A matrix that is zero but for blocks at these corners.
pub(super) fn assemble(
    ring: &Ring,
    [rows, columns]: [usize; 2],
    blocks: &[(usize, usize, &Matrix)],
) -> Matrix {
    let mut matrix = Matrix::zero(ring, rows, columns);
    for &(top, left, block) in blocks {
        block.entries().for_each(|(i, j, entry)| matrix.set(top + i, left + j, entry.clone()));
    }
    matrix
}

/// The maps of the complex in degree `t`.
pub(super) fn complex(
    system: &System,
    degrees: &[i64],
    t: i64,
    options: &Options,
) -> Result<Vec<Matrix>> {
    let (ring, s) = (&system.ring, critical_degree(degrees) - t);
    let direct = koszul(system, degrees, t, options)?;
    if s < 0 {
        return Ok(direct.maps().to_vec());
    }
    let direct = direct.maps();
    let dual: Vec<Matrix> =
        koszul(system, degrees, s, options)?.maps().iter().map(Matrix::transpose).collect();
    let (top, left) = (direct[0].rows(), direct[0].columns());
    let (rows, columns) = (top + dual[0].rows(), left + dual[0].columns());
    options.require(Limit::MatrixSize, rows.max(columns) as f64, "the resultant's matrix")?;
    let mut maps: Vec<Matrix> = dual.iter().skip(2).rev().cloned().collect();
    maps.extend(dual.get(1).map(|map| assemble(ring, [map.rows(), rows], &[(0, top, map)])));
    // The middle map must be a numerator of Cayley's formula.
    if maps.len() % 2 == 1 {
        maps.insert(0, Matrix::zero(ring, 0, maps[0].rows()));
    }
    let blocks =
        [(0, 0, &direct[0]), (0, left, &morley(system, t, s, options)?), (top, left, &dual[0])];
    maps.push(assemble(ring, [rows, columns], &blocks));
    maps.extend(direct.get(1).map(|map| assemble(ring, [columns, map.columns()], &[(0, 0, map)])));
    maps.extend(direct.iter().skip(2).cloned());
    Ok(maps)
}

/// Whether the determinant is −Res: it is when the pure powers, whose resultant is 1, give −1.
pub(super) fn is_negated(
    system: &System,
    degrees: &[i64],
    t: i64,
    options: &Options,
) -> Result<bool> {
    let power = |(&x, &d): (&usize, &i64)| -> Polynomial { system.ring.variable(x).pow(d as u32) };
    let powers = System {
        forms: system.unknowns.iter().zip(degrees).map(power).collect(),
        ..system.clone()
    };
    let options = &options.clone().without_observer();
    let value = resultant_of_integer_complex(
        &complex(&powers, degrees, t, options)?,
        &system.ring.modulo(65521)?,
        options,
    )?;
    Ok(!value.is_one())
}
