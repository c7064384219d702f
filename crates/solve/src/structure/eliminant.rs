//! The polynomial whose roots are the projections of the solutions, and the solutions above its roots.

use eliminant_control::{Options, Result};
use eliminant_factor::finite::roots;
use eliminant_modular::{Field, PrimeField, Univariate};

use super::chain::{Chain, Step};
use super::nested::Nested;
use super::plane;
use super::projection::Projection;
use crate::System;

/// The norm of the last constraint of a square system.
pub(super) struct Eliminant<'a> {
    pub(super) system: &'a System,
    pub(super) projection: Projection<'a>,
    /// The norms to each level.
    pub(super) norms: Vec<Nested>,
    pub(super) polynomial: Univariate,
    pub(super) options: &'a Options,
}

impl<'a> Eliminant<'a> {
    /// `None` if there are infinitely many solutions, or if the projection cannot count them.
    pub(super) fn new(
        system: &'a System,
        chain: &'a Chain,
        field: PrimeField,
        options: &'a Options,
    ) -> Result<Option<Self>> {
        let Some((mut projection, value)) = Projection::proper(chain, field, options)? else {
            return Ok(None);
        };
        let norms = projection.norms(value)?;
        let mut polynomial = norms[0].base().monic();
        if polynomial.is_zero() {
            return Ok(None);
        }
        for unit in &chain.nonzero {
            let mut common = projection.norm(unit)?.checked_gcd(&polynomial, options)?;
            // Above a common root, the unit may vanish at only some of the solutions.
            if common.degree() > Some(0) && projection.tower.levels() > 0 {
                return Ok(None);
            }
            while common.degree() > Some(0) {
                polynomial = polynomial.div_rem(&common).0;
                common = polynomial.checked_gcd(&(&common * &common), options)?;
            }
        }
        Ok(Some(Self { system, projection, norms, polynomial, options }))
    }

    /// The number of solutions over an algebraic closure, with multiplicity.
    pub(super) fn count(&self) -> usize {
        self.polynomial.degree().unwrap_or(0) * self.projection.chain.later_degree()
    }

    /// The solutions in the prime field, with a coordinate for each variable of the ring.
    pub(super) fn points(&self) -> Result<Vec<Vec<u64>>> {
        let Projection { chain, shear, .. } = self.projection;
        let (field, mut points) = (*self.polynomial.field(), Vec::new());
        let curve = (chain.free.len() == 2).then(|| self.projection.curve());
        for x in roots(&self.polynomial, self.options)? {
            let mut point = vec![0; self.system.ring.variable_count()];
            point[chain.free[0]] = x;
            let Some(curve) = &curve else {
                points.push(point);
                continue;
            };
            for w in roots(&plane::fibre(field, [curve, &self.norms[1]], x), self.options)? {
                (point[chain.free[0]], point[chain.free[1]]) =
                    (field.add(x, field.mul(shear, w)), w);
                points.push(point.clone());
            }
        }
        let mut points = self.climb(points, &chain.steps)?;
        points
            .retain(|point| chain.constraints.iter().all(|f| f.evaluate(&field, point) == Some(0)));
        let mut points = self.climb(points, &chain.later)?;
        for (x, value) in chain.changes.iter().rev() {
            points
                .iter_mut()
                .for_each(|point| point[*x] = value.evaluate(&field, point).unwrap_or(0));
        }
        Ok(points)
    }

    /// All the ways to extend these points through these steps, in the prime field.
    fn climb(&self, mut points: Vec<Vec<u64>>, steps: &[Step]) -> Result<Vec<Vec<u64>>> {
        let field = *self.polynomial.field();
        for step in steps {
            let coefficients = step.equation.coefficients(step.variable);
            for mut point in std::mem::take(&mut points) {
                self.options.checkpoint()?;
                let values = coefficients.iter().map(|c| c.evaluate(&field, &point).unwrap_or(0));
                for root in roots(&Univariate::new(field, values.collect()), self.options)? {
                    point[step.variable] = root;
                    points.push(point.clone());
                }
            }
        }
        Ok(points)
    }
}
