//! One primary component, and the coordinates of its points.

use std::collections::HashMap;
use std::sync::Arc;

use eliminant_control::{Error, Options, Random, Result};
use eliminant_ideal::modular::{Algebra, Multiplication, numerator};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::{Polynomial, RationalFunction};

use super::images::{multiplication, reduced, reversed};
use crate::system::System;

/// The part of an algebra on which the `element` is a root of the `factor`.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    /// In the ring of the unknowns.
    pub(super) element: Polynomial,
    /// Its minimal polynomial before the cut, in t.
    pub(super) minimal: Arc<Polynomial>,
    pub(super) factor: Polynomial,
    pub(super) power: u32,
}

/// A primary component of a zero-dimensional ideal: a class of conjugate points.
///
/// They are described by a new variable t (or t1, t2, … if that name is taken), whose values are
/// the roots of an irreducible [`factor`](Self::factor).
#[derive(Clone, Debug)]
pub struct Component {
    pub(super) system: Arc<System>,
    /// The cuts that isolate it from the other components. In normal coordinates there is one.
    pub(super) cuts: Vec<Cut>,
    pub(super) coordinates: Vec<RationalFunction>,
    pub(super) multiplicity: usize,
    pub(super) exponent: usize,
}

impl Component {
    /// The irreducible polynomial in t, primitive. If there is a normal coordinate, t is its value,
    /// and this is a factor of the sub-resultant.
    pub fn factor(&self) -> &Polynomial {
        &self.cuts[self.cuts.len() - 1].factor
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.factor().total_degree() as usize
    }

    /// The unknowns as functions of t; constants if there is one point. Over Q and above degree 4,
    /// the denominator is the factor's derivative, which keeps the numbers short.
    pub fn coordinates(&self) -> &[RationalFunction] {
        &self.coordinates
    }

    /// The point, in the generators' ring, if there is only one.
    pub fn point(&self) -> Option<Vec<Polynomial>> {
        let constant = |x: &RationalFunction| x.numerator().to_ring(&self.system.home).ok();
        self.coordinates.iter().map(|x| constant(x).filter(|_| self.degree() == 1)).collect()
    }

    /// The multiplicity of each of the points.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Noether's exponent, the same at each of the points.
    pub fn exponent(&self) -> usize {
        self.exponent
    }

    /// Generators of the component: those of the ideal, then the factor to its exponent, as a
    /// polynomial in the normal coordinate. Without such a coordinate several polynomials follow.
    pub fn generators(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let (home, ring) = (&self.system.home, self.factor().ring());
        let added = self.cuts.iter().map(|cut| {
            let value = (home.variable_count(), cut.element.to_ring(ring)?);
            cut.factor.checked_pow(cut.power, options)?.substitute(&[value], options)?.to_ring(home)
        });
        self.system.generators.iter().map(|f| f.to_ring(home)).chain(added).collect()
    }
}

pub(super) fn power(f: &Univariate, exponent: u32) -> Univariate {
    (0..exponent).fold(Univariate::constant(*f.field(), 1), |power, _| &power * f)
}

/// For each component, whether it contains f: whether f is killed by what is left of the minimal
/// polynomials without its own factors. `None` at an unlucky prime.
pub(super) fn contain(
    components: &[Component],
    f: &Polynomial,
    image: &Algebra,
    options: &Options,
) -> Result<Option<Vec<bool>>> {
    let (field, f) = (image.field(), image.coordinates(&reversed(f, &image.field()), options)?);
    let (mut multiplications, mut verdicts) = (HashMap::new(), Vec::new());
    for component in components {
        let mut rest = f.clone();
        for cut in &component.cuts {
            let Some((minimal, factor)) =
                reduced(&cut.minimal, field).zip(reduced(&cut.factor, field))
            else {
                return Ok(None);
            };
            if !multiplications.contains_key(&cut.element) {
                multiplications.insert(&cut.element, multiplication(image, &cut.element, options)?);
            }
            let others = minimal.div_rem(&power(&factor, cut.power)).0;
            rest = multiplications[&cut.element].apply(&others, &rest, options)?;
        }
        verdicts.push(rest.iter().all(|&c| c == 0));
    }
    Ok(Some(verdicts))
}

/// If u tells apart the points of the module that v generates, and has this `minimal` polynomial
/// on v: the polynomials whose values at u are, at each point, the ratios of the `multiples` to v.
///
/// For a linear form λ, the series Σ λ(uᵏw)/tᵏ⁺¹ is N_w/minimal, and at a pole of highest order
/// N_xv = x·N_v (Bostan, Salvy and Schost).
pub(super) fn ratios(
    u: &Multiplication<PrimeField>,
    minimal: &Univariate,
    v: &[u64],
    multiples: &[Vec<u64>],
    random: &mut Random,
    options: &Options,
) -> Result<Vec<Univariate>> {
    let (field, degree) = (*minimal.field(), minimal.coefficients().len() - 1);
    // Even over F_2, a form misses no pole with a probability of about 1/(4·log degree) or more.
    for _ in 0..10_000 {
        let mut form: Vec<u64> = v.iter().map(|_| field.random(random)).collect();
        let elements = [v].into_iter().chain(multiples.iter().map(Vec::as_slice));
        let sequences = u.krylov(&mut form, &Vec::from_iter(elements), degree, options)?;
        let mut numerators = sequences.iter().map(|sequence| numerator(sequence, minimal));
        if let Some(inverse) = numerators.next().and_then(|first| first.inverse_mod(minimal)) {
            return Ok(numerators.map(|numerator| (&numerator * &inverse).rem(minimal)).collect());
        }
    }
    Err(Error::internal("no linear form sees every point"))
}
