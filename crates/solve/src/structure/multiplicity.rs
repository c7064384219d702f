//! The multiplicity of one isolated solution in the prime field, from the equations near it.

use eliminant_control::{Options, Result};
use eliminant_modular::{Matrix, Modulus, PrimeField, Univariate};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::nested::Nested;
use super::tower::Tower;
use crate::System;
use crate::algebra::quotient_algebra;

/// A system with its Jacobian matrix.
pub(super) struct Jacobian<'a> {
    system: &'a System,
    field: PrimeField,
    /// The row, the column and the derivative, where that is not zero.
    entries: Vec<(usize, usize, Polynomial)>,
    options: &'a Options,
}

impl<'a> Jacobian<'a> {
    pub(super) fn new(system: &'a System, field: PrimeField, options: &'a Options) -> Self {
        let mut entries = Vec::new();
        for (i, f) in system.equations.iter().enumerate() {
            let degrees = f.degrees();
            let occurring = system.unknowns.iter().enumerate().filter(|(_, x)| degrees[**x] > 0);
            entries.extend(occurring.map(|(j, &x)| (i, j, f.derivative(x))));
        }
        Self { system, field, entries, options }
    }

    /// The dimension of the local ring at a solution, which has a coordinate for each variable.
    pub(super) fn multiplicity(&self, point: &[u64]) -> Result<usize> {
        let Self { system, field, options, .. } = *self;
        let mut matrix = Matrix::zero(field, system.equations.len(), system.unknowns.len());
        for (i, j, f) in &self.entries {
            matrix[(*i, *j)] = f.evaluate(&field, point).unwrap_or(0);
        }
        let echelon = matrix.clone().checked_echelon(options)?;
        match echelon.free_columns()[..] {
            [] => Ok(1),
            [parameter] => self.along_curve(point, &matrix, parameter),
            _ => self.by_truncation(point),
        }
    }

    /// With a tangent line, all but one of some equations define a smooth curve, and the multiplicity
    /// is the least order to which an equation vanishes on it. The unknown of the column `parameter`
    /// moves along the curve, and the others follow by Newton's iteration with a fixed matrix.
    fn along_curve(&self, point: &[u64], matrix: &Matrix, parameter: usize) -> Result<usize> {
        let Self { system, field, options, .. } = *self;
        let rows = matrix.transpose().checked_echelon(options)?.pivot_columns().to_vec();
        let columns = (0..matrix.columns()).filter(|&j| j != parameter).collect_vec();
        let minor =
            Matrix::from_fn(field, rows.len(), rows.len(), |i, j| matrix[(rows[i], columns[j])]);
        let inverse = minor.inverse().expect("the rows and the columns are independent");
        let start = |(j, &x): (usize, &usize)| {
            Univariate::new(field, vec![point[x], u64::from(j == parameter)])
        };
        let (mut series, mut precision) =
            (system.unknowns.iter().enumerate().map(start).collect_vec(), 4);
        loop {
            let power = Univariate::new(
                field,
                (0..=precision).map(|k| u64::from(k == precision)).collect(),
            );
            let modulus = Modulus::new(&power);
            let mut tower = Tower::new(field, Some(&modulus), options);
            for (&x, value) in system.unknowns.iter().zip(&series) {
                tower.assign(x, Nested::Base(value.clone()))?;
            }
            let values: Vec<_> =
                system.equations.iter().map(|f| tower.evaluate(f)).try_collect()?;
            let order = |i: usize| values[i].base().coefficients().iter().position(|&c| c != 0);
            let exact = rows.iter().filter_map(|&i| order(i)).min().unwrap_or(precision);
            match (0..values.len()).filter_map(order).min() {
                Some(least) if least < exact => return Ok(least),
                None => precision *= 2,
                Some(_) => {}
            }
            for (k, &j) in columns.iter().enumerate() {
                for (&c, &i) in inverse.row(k).iter().zip(&rows) {
                    series[j] = &series[j] - &values[i].base().scale(c);
                }
            }
        }
    }

    /// The dimension of the quotient by the equations and by (xᵢ − aᵢ)ᵉ for every i. By Nakayama's
    /// lemma, once doubling e leaves it unchanged, it is that of the local ring.
    fn by_truncation(&self, point: &[u64]) -> Result<usize> {
        let Self { system, field, options, .. } = *self;
        let (ring, quiet) = (&system.ring, options.clone().without_observer());
        let shifted = |&x: &usize| ring.variable(x) - ring.integer(point[x]);
        let (mut powers, mut before) = (system.unknowns.iter().map(shifted).collect_vec(), 1);
        loop {
            powers = powers.iter().map(|f| f.checked_mul(f, options)).try_collect()?;
            let local =
                System::new(&[&system.equations[..], &powers].concat(), &system.unknowns())?;
            let dimension = quotient_algebra(&local, field, &quiet)?.dimension();
            if std::mem::replace(&mut before, dimension) == dimension {
                return Ok(dimension);
            }
        }
    }
}
