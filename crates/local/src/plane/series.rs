//! Power series in x and y over a finite field, known below some degree.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;

use crate::system::{degree, residues};

/// The homogeneous components, as far as they are known. That of degree d lists the coefficients
/// of xᵈ, xᵈ⁻¹y, …, up to the last that is not zero.
#[derive(Clone)]
pub(super) struct Series<F: Field> {
    field: F,
    pub(super) components: Vec<Vec<u64>>,
}

fn trim(component: &mut Vec<u64>) {
    component.truncate(component.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
}

impl<F: Field> Series<F> {
    pub(super) fn new(
        f: &Polynomial,
        field: &F,
        precision: usize,
        options: &Options,
    ) -> Result<Self> {
        options.require(
            Limit::Memory,
            8.0 * (precision as f64).powi(2),
            "the curves' power series",
        )?;
        let mut components = vec![Vec::new(); precision];
        for (exponents, c) in residues(f, &field.prime_field()).filter(|&(_, c)| c != 0) {
            if let Some(component) = components.get_mut(degree(exponents)) {
                let j = exponents[1] as usize;
                component.resize(component.len().max(j + 1), 0);
                component[j] = c;
            }
        }
        Ok(Self { field: field.clone(), components })
    }

    /// The least degree of a term; `None` if every known term is zero.
    pub(super) fn order(&self) -> Option<usize> {
        self.components.iter().position(|component| !component.is_empty())
    }

    /// Adds c·a·b, where the form a has this degree.
    fn add_product(&mut self, c: u64, degree: usize, a: &[u64], b: &Self) {
        let pairs = self.components[degree..].iter_mut().zip(&b.components);
        for (sum, b) in pairs.filter(|(_, b)| !a.is_empty() && !b.is_empty()) {
            let product = self.field.convolve(a, b);
            sum.resize(sum.len().max(product.len()), 0);
            self.field.add_multiple(sum, c, &product);
            trim(sum);
        }
    }

    /// A power, for a positive exponent.
    pub(super) fn pow(&self, exponent: u32, options: &Options) -> Result<Self> {
        let mut power = self.clone();
        for _ in 1..exponent {
            let zero = vec![Vec::new(); self.components.len()];
            let factor = std::mem::replace(&mut power.components, zero);
            for (degree, a) in factor.iter().enumerate() {
                options.checkpoint()?;
                power.add_product(1, degree, a, self);
            }
        }
        Ok(power)
    }

    /// Weierstrass's division: leaves the remainder, of degree in y below the order s of g. The
    /// line x = 0 must not be tangent to g.
    pub(super) fn reduce(&mut self, g: &Self, s: usize, options: &Options) -> Result<()> {
        let (field, cone) = (self.field.clone(), &g.components[s]);
        let inverse = field.inv(cone[s]);
        for degree in s..self.components.len() {
            options.checkpoint()?;
            let mut rest = self.components[degree].clone();
            let mut quotient = vec![0; rest.len().saturating_sub(s)];
            for k in (0..quotient.len()).rev() {
                quotient[k] = field.mul(rest[k + s], inverse);
                field.add_multiple(&mut rest[k..], field.neg(quotient[k]), cone);
            }
            self.add_product(field.neg(1), degree - s, &quotient, g);
        }
        Ok(())
    }

    /// Divides by the highest power of x that it holds, and returns that power.
    pub(super) fn remove_x(&mut self) -> Option<usize> {
        let known = self.components.iter().enumerate().filter(|(_, c)| !c.is_empty());
        let power = known.map(|(degree, component)| degree + 1 - component.len()).min()?;
        self.components.drain(..power);
        Some(power)
    }

    fn exchange_axes(&mut self) {
        for (degree, component) in
            self.components.iter_mut().enumerate().filter(|(_, c)| !c.is_empty())
        {
            component.resize(degree + 1, 0);
            component.reverse();
            trim(component);
        }
    }

    /// x ← x + cy, by Horner's rule on each component.
    fn shear(&mut self, c: u64, options: &Options) -> Result<()> {
        for (degree, component) in
            self.components.iter_mut().enumerate().filter(|(_, c)| !c.is_empty())
        {
            options.checkpoint()?;
            let mut sheared = vec![0; degree + 1];
            for j in 0..=degree {
                let before = sheared[..j].to_vec();
                self.field.add_multiple(&mut sheared[1..], c, &before);
                sheared[j] = self.field.add(sheared[j], component.get(j).copied().unwrap_or(0));
            }
            trim(&mut sheared);
            *component = sheared;
        }
        Ok(())
    }

    /// Changes the axes of all the series, if need be, so that x = 0 is tangent to none of the
    /// first `count`. The field must have more elements than those have tangents.
    pub(super) fn regularize(all: &mut [Self], count: usize, options: &Options) -> Result<()> {
        let field = all[0].field.clone();
        let cone = |f: &Self| f.order().map(|order| (order, f.components[order].clone()));
        let cones: Vec<_> = all[..count].iter().filter_map(cone).collect();
        let misses = |c: u64| {
            cones.iter().all(|(order, cone)| {
                let powers: Vec<_> = field.powers(c, order + 1).into_iter().rev().collect();
                field.dot(cone, &powers) != 0
            })
        };
        if misses(0) {
            return Ok(());
        }
        if cones.iter().all(|(_, cone)| cone[0] != 0) {
            all.iter_mut().for_each(Self::exchange_axes);
            return Ok(());
        }
        let c = (1..field.order()).map(|rank| field.element(rank)).find(|&c| misses(c));
        all.iter_mut().try_for_each(|f| f.shear(c.expect("the field is large enough"), options))
    }
}
