//! Multiplication matrices from the matrix of a U-resultant (Busé 4.2.3 and 4.2.7).
//!
//! The rows are the multiples of the generators up to a degree ν. Their reduced echelon form holds
//! the block D⁻¹C, which rewrites every monomial of degree at most ν on a basis.

use std::collections::HashMap;

use eliminant_control::{Limit, Options, Result};
use eliminant_ideal::modular::{Algebra, MonomialOrder, Order, Sparse};
use eliminant_modular::{Echelon, Field, Matrix, PrimeField};
use eliminant_poly::{Polynomial, monomial_count, monomials};
use itertools::Itertools;

use crate::System;

/// The independent rows of the matrix, and what each variable does to the basis.
pub(super) struct Macaulay {
    generators: Vec<Polynomial>,
    columns: usize,
    /// A generator, and the column of each of its terms.
    rows: Vec<(usize, Vec<usize>)>,
    /// The columns of the standard monomials, by increasing monomial, and those monomials.
    basis: Vec<usize>,
    monomials: Vec<Vec<u32>>,
    /// For each variable and standard monomial, the column of their product.
    products: Vec<Vec<usize>>,
}

/// The monomials of degree at most `degree`, the greatest first.
fn up_to(variables: usize, degree: u64) -> Vec<Vec<u32>> {
    let mut all: Vec<_> = (0..=degree as i64).flat_map(|d| monomials(variables, d)).collect();
    let order = MonomialOrder::from(Order::Grevlex);
    all.sort_by(|a, b| order.compare(b, a));
    all
}

/// The maximal minors of H, where the equations are the base's generators times H (Busé 4.2.4).
/// By Cramer's rule they vanish at each solution off the base, to the same order as the equations.
fn residual_minors(system: &System, options: &Options) -> Result<Vec<Polynomial>> {
    let mut rows = Vec::new();
    for f in system.equations.iter().filter(|_| !system.base.is_empty()) {
        rows.extend(eliminant_ideal::cofactors(f, &system.base, options)?);
    }
    let choices = rows.into_iter().combinations(system.base.len().max(1));
    let minor =
        |rows| eliminant_det::determinant(&eliminant_poly::Matrix::from_rows(rows)?, options);
    choices.map(minor).filter_ok(|minor| !minor.is_zero()).collect()
}

impl Macaulay {
    /// The plan and the algebra, or `None` if no matrix up to Macaulay's degree gives it.
    pub(super) fn learn(
        system: &System,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<(Self, Algebra)>> {
        let (variables, minors) = (system.coordinates(), residual_minors(system, options)?);
        let degrees = system.all_equations().map(Polynomial::total_degree).sorted().rev();
        let top = 1 + degrees.take(variables.len()).map(|d| d.saturating_sub(1)).sum::<u64>();
        let generators: Vec<_> = system.all_equations().chain(&minors).cloned().collect();
        let square = generators.len() == variables.len();
        let least = generators.iter().map(Polynomial::total_degree).max().unwrap_or(1).max(1);
        let image = |f: &Polynomial| Sparse::image(f, &variables, &field);
        for degree in if square { top } else { least }..=top.max(least) {
            let found = Self::in_degree(&generators, &variables, degree, field, options)?;
            let Some((plan, algebra)) = found else { continue };
            // A square system whose top monomials all reduce has no solution at infinity, and then
            // Macaulay's degree is known to be enough.
            if !square && !is_quotient_by(&algebra, generators.iter().map(image), options)? {
                continue;
            }
            for locus in system.nonzero.chunks(1).chain(system.base.chunks(usize::MAX)) {
                let values = locus.iter().map(|g| algebra.coordinates(&image(g), options));
                if algebra.have_common_zero(values.try_collect()?, options)? {
                    return Ok(None);
                }
            }
            let (rows, columns) = (plan.rows.len(), plan.columns);
            options
                .explain(|| format!("a resultant matrix in degree {degree}, {rows} by {columns}"));
            return Ok(Some((plan, algebra)));
        }
        Ok(None)
    }

    fn in_degree(
        generators: &[Polynomial],
        variables: &[usize],
        degree: u64,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<(Self, Algebra)>> {
        let n = variables.len();
        let size = monomial_count(n + 1, degree as i64);
        options.require(Limit::MatrixSize, size, "the matrix of the U-resultant")?;
        let all = up_to(n, degree);
        let column: HashMap<&[u32], usize> = all.iter().map(Vec::as_slice).zip(0..).collect();
        let mut rows = Vec::new();
        for (k, f) in generators.iter().enumerate() {
            for multiplier in up_to(n, degree.saturating_sub(f.total_degree())) {
                options.checkpoint()?;
                let product =
                    |e: &[u32]| (0..n).map(|x| e[variables[x]] + multiplier[x]).collect_vec();
                let places = f.terms().map(|(e, _)| column.get(&product(e)[..]).copied());
                rows.extend(places.collect::<Option<_>>().map(|places| (k, places)));
            }
        }
        options.require(
            Limit::Memory,
            16.0 * size * rows.len() as f64,
            "the U-resultant's matrix",
        )?;
        let (basis, monomials, products) = Default::default();
        let (generators, columns) = (generators.to_vec(), all.len());
        let mut plan = Self { generators, columns, rows, basis, monomials, products };
        let echelon = plan.echelon(field, options)?;
        plan.rows = echelon.pivot_rows().iter().map(|&i| plan.rows[i].clone()).collect();
        plan.basis = echelon.free_columns().into_iter().rev().collect();
        plan.monomials = plan.basis.iter().map(|&j| all[j].clone()).collect();
        for x in 0..n {
            let shifted = |m: &[u32], by: i32| {
                let mut m = m.to_vec();
                m[x] = m[x].checked_add_signed(by)?;
                column.get(&m[..]).copied()
            };
            let mut divisors = plan.monomials.iter().filter_map(|m| shifted(m, -1));
            let closed = divisors.all(|j| echelon.pivot_columns().binary_search(&j).is_err());
            match plan.monomials.iter().map(|m| shifted(m, 1)).collect() {
                Some(products) if closed => plan.products.push(products),
                _ => return Ok(None),
            }
        }
        let algebra = plan.read(&echelon, field);
        Ok(Some((plan, algebra)))
    }

    fn echelon(&self, field: PrimeField, options: &Options) -> Result<Echelon> {
        let residues =
            |f: &Polynomial| f.terms().map(|(_, c)| field.reduce_integer(c)).collect_vec();
        let coefficients = self.generators.iter().map(residues).collect_vec();
        let mut matrix = Matrix::zero(field, self.rows.len(), self.columns);
        for (i, (k, places)) in self.rows.iter().enumerate() {
            places.iter().zip(&coefficients[*k]).for_each(|(&j, &c)| matrix[(i, j)] = c);
        }
        matrix.checked_echelon(options)
    }

    fn read(&self, echelon: &Echelon, field: PrimeField) -> Algebra {
        let (tails, size) = (echelon.reduced_columns(&self.basis), self.basis.len());
        let matrix = |products: &Vec<usize>| {
            let mut matrix = Matrix::zero(field, size, size);
            for (i, column) in products.iter().enumerate() {
                match echelon.pivot_columns().binary_search(column) {
                    Ok(k) => field.add_multiple(matrix.row_mut(i), field.neg(1), tails.row(k)),
                    Err(_) => matrix[(i, self.basis.partition_point(|j| j > column))] = 1,
                }
            }
            matrix
        };
        let matrices = self.products.iter().map(matrix).collect_vec();
        Algebra::from_matrices(field, self.monomials.clone(), &matrices)
    }

    /// The algebra modulo another prime; `None` if that changes the pivots.
    pub(super) fn algebra(&self, field: PrimeField, options: &Options) -> Result<Option<Algebra>> {
        let echelon = self.echelon(field, options)?;
        let same = echelon.free_columns().iter().eq(self.basis.iter().rev());
        Ok(same.then(|| self.read(&echelon, field)))
    }
}

/// Whether matrices read from relations in an ideal give its whole quotient: they commute
/// (Mourrain's criterion), and its generators vanish.
fn is_quotient_by(
    algebra: &Algebra,
    generators: impl Iterator<Item = Sparse>,
    options: &Options,
) -> Result<bool> {
    let matrix = |x| Ok(algebra.multiplication(x, options)?.matrix());
    let matrices: Vec<Matrix> =
        (0..algebra.variables().len()).map(matrix).collect::<Result<_>>()?;
    for (a, b) in matrices.iter().tuple_combinations() {
        options.checkpoint()?;
        if a.mul(b) != b.mul(a) {
            return Ok(false);
        }
    }
    for f in generators {
        if algebra.coordinates(&f, options)?.iter().any(|&c| c != 0) {
            return Ok(false);
        }
    }
    Ok(true)
}
