//! The projection of a chain's solutions to a line.
//!
//! With one free unknown x, the quotient algebra is the cokernel of multiplication by the constraint
//! on a free F_p\[x\]-module. So the norm of the constraint, which is that map's determinant, vanishes
//! at each value of x to the order of the sum of the multiplicities above it. With two free unknowns,
//! the resultant of the two constraints does the same.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::Polynomial;

use super::chain::{Chain, Step};
use super::nested::Nested;
use super::plane;
use super::tower::Tower;

/// The degree from which the first level's norm is taken by Euclid's algorithm at many points.
pub(super) const EUCLID: usize = 8;
/// The total degree up to which two curves may be sheared even if that makes them dense.
const SHEARED: usize = 100;

/// The substitution of a chain into its constraints, over one prime field.
pub(super) struct Projection<'a> {
    pub(super) chain: &'a Chain,
    pub(super) tower: Tower<'a>,
    /// With two free unknowns, these are x + shear·w₁ and w₁.
    pub(super) shear: u64,
    /// With two free unknowns, the first constraint, which takes the place of a relation for w₁.
    curve: Option<Nested>,
    options: &'a Options,
}

impl<'a> Projection<'a> {
    /// `None` if the field is too small for a norm, or if a step's leading coefficient vanishes in it.
    pub(super) fn new(
        chain: &'a Chain,
        field: PrimeField,
        shear: u64,
        options: &'a Options,
    ) -> Result<Option<Self>> {
        let (mut tower, mut x) = (Tower::new(field, None, options), Nested::variable(field, 0));
        if let Some(&second) = chain.free.get(1) {
            let w = tower.extend(Vec::new());
            x = x.plus(shear, &w);
            tower.assign(second, w)?;
        }
        tower.assign(chain.free[0], x)?;
        let vanishes = |step: &Step| {
            let leading =
                step.equation.terms().find(|(e, _)| e[step.variable] as usize == step.degree);
            leading.is_none_or(|(_, c)| field.reduce_integer(c) == 0)
        };
        if chain.steps.iter().chain(&chain.later).any(vanishes) {
            return Ok(None);
        }
        for step in &chain.steps {
            if tower.levels() > 0 && step.degree as u64 >= field.order() {
                return Ok(None);
            }
            let mut relation = tower.solve_for(&step.equation, step.variable)?;
            let value = if step.degree == 1 { relation.remove(0) } else { tower.extend(relation) };
            tower.assign(step.variable, value)?;
        }
        let curve = (chain.free.len() == 2).then(|| tower.evaluate(&chain.constraints[0]));
        Ok(Some(Self { chain, curve: curve.transpose()?, tower, shear, options }))
    }

    /// The polynomial that w₁ satisfies.
    pub(super) fn curve(&self) -> Nested {
        self.curve.clone().unwrap_or_else(|| self.tower.relation(1))
    }

    /// The norms of f down the tower: entry k has level k at most, and the last is f itself.
    /// Each vanishes at the common zeros of f and the chain.
    pub(super) fn norms(&self, value: Nested) -> Result<Vec<Nested>> {
        let (field, mut norms) = (self.tower.field, vec![value]);
        for level in (1..=self.tower.levels()).rev() {
            let degree = self.tower.degree(level);
            let norm = if level == 1 && !(2..EUCLID.min(field.order() as usize)).contains(&degree) {
                Nested::Base(plane::resultant(field, [&self.curve(), &norms[0]], self.options)?)
            } else {
                self.tower.norm(&norms[0], level)?
            };
            norms.insert(0, norm);
        }
        Ok(norms)
    }

    /// A polynomial in x that lies in the ideal of f and the chain.
    pub(super) fn norm(&mut self, f: &Polynomial) -> Result<Univariate> {
        let value = self.tower.evaluate(f)?;
        Ok(self.norms(value)?[0].base().clone())
    }

    /// A projection of a chain with as many constraints as free unknowns, in which no solution goes
    /// to infinity, and the value of the last constraint.
    pub(super) fn proper(
        chain: &'a Chain,
        field: PrimeField,
        options: &'a Options,
    ) -> Result<Option<(Self, Nested)>> {
        for shear in 0..field.order().min(4) {
            let Some(mut projection) = Self::new(chain, field, shear, options)? else { break };
            let value = projection.tower.evaluate(&chain.constraints[chain.free.len() - 1])?;
            let Some(curve) = projection.curve.as_ref().filter(|c| !plane::is_proper([c, &value]))
            else {
                return Ok(Some((projection, value)));
            };
            if is_sparse(curve) || is_sparse(&value) {
                break;
            }
        }
        Ok(None)
    }
}

fn is_sparse(curve: &Nested) -> bool {
    let rows = curve.coefficients(1).iter().map(|c| c.base().coefficients());
    let degree = rows.clone().enumerate().map(|(i, row)| i + row.len()).max().unwrap_or(0);
    degree > SHEARED && 16 * rows.flatten().filter(|&&c| c != 0).count() < degree * degree
}
