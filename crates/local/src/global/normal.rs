//! Normal coordinates, and the components that the sub-resultant's factors give (I.1, I.2).
//!
//! The minimal polynomial of a linear form has at most the degree Σρ, summed over the points. It
//! has that degree exactly when the form tells the points apart and is normal at each.

use std::sync::Arc;

use eliminant_control::{Options, Random, Result};
use eliminant_ideal::modular::Algebra;
use eliminant_modular::{Field, Univariate};
use eliminant_poly::{BigInt, Polynomial, RationalFunction};
use itertools::Itertools;

use super::component::{Component, Cut, ratios};
use super::images::{Images, expand, linear_form, multiplication, reduced};

/// The forms tried over a finite field, where there may be no normal one.
const CANDIDATES: u64 = 64;
/// Above this degree a coordinate is written over the factor's derivative. As a polynomial its
/// numbers would be about `degree` times as long.
const POLYNOMIAL_DEGREE: usize = 4;

/// Σρ over Q, from a random form (Theorem 1).
pub(super) fn generic_degree(algebra: &Images, options: &Options) -> Result<usize> {
    let mut random = options.random("generic coordinates");
    algebra.invariant(options, |image| {
        let form = linear_form(&algebra.system.ring, |_| image.field().random(&mut random).into());
        Ok(multiplication(image, &form, options)?.minimal_polynomial(options)?.degree())
    })
}

/// The first form, in a fixed list of growing ones, whose minimal polynomial has this degree.
pub(super) fn coordinate(
    algebra: &Images,
    degree: usize,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let ring = &algebra.system.ring;
    let candidate = |k: u64| {
        // The second coefficient is 0, 1, −1, 2, −2, … and then grows faster, to clear a lattice.
        let size = if k < 8 { k.div_ceil(2) } else { (k - 5) * (k - 5) };
        let mut random = Random::new(k);
        linear_form(ring, |i| match i {
            1 => BigInt::from(size) * if k % 2 == 1 { 1 } else { -1 },
            _ => BigInt::from(random.below(2 * size + 1)) - size,
        })
    };
    let count = if ring.field().is_some() { CANDIDATES } else { u32::MAX.into() };
    for form in (0..count).map(candidate).unique() {
        if algebra.degree_of(&form, options)? >= degree {
            return Ok(Some(form));
        }
    }
    Ok(None)
}

/// The components, from a normal `form`.
pub(super) fn components(
    algebra: &Images,
    form: &Polynomial,
    t: &Polynomial,
    options: &Options,
) -> Result<Vec<Component>> {
    let mut factors = Vec::new();
    for (part, power) in algebra.minimal_polynomial(form, t, options)? {
        let irreducible = eliminant_factor::factor(&part, options)?.into_factors();
        factors.extend(irreducible.into_iter().map(|(factor, _)| (factor, power)));
    }
    factors.sort_by_key(|(factor, _)| factor.total_degree());
    let minimal = Arc::new(expand(t.ring(), &factors, options)?);
    let images = |image: &Algebra| -> Option<Vec<_>> {
        let factors = factors
            .iter()
            .map(|(factor, _)| reduced(factor, image.field()))
            .collect::<Option<Vec<_>>>()?;
        let product =
            factors.iter().fold(Univariate::constant(image.field(), 1), |all, f| &all * f);
        (product.gcd(&product.derivative()).degree() == Some(0)).then_some(factors)
    };
    let multiplicities = if minimal.total_degree() as usize == algebra.dimension() {
        factors.iter().map(|&(_, power)| power as usize).collect()
    } else {
        algebra.invariant(options, |image| {
            let whole = multiplication(image, form, options)?
                .matrix()
                .characteristic_polynomial(options)?;
            let valuation = |factor: &Univariate| {
                let divide = |f: &Univariate| {
                    Some(f.div_rem(factor)).filter(|(_, r)| r.is_zero()).map(|(q, _)| q)
                };
                std::iter::successors(divide(&whole), divide).count()
            };
            Ok(images(image).map(|factors| factors.iter().map(valuation).collect_vec()))
        })?
    };

    let (ring, home) = (&algebra.system.ring, &algebra.system.home);
    let n = ring.variable_count();
    let over_derivative = |degree: usize| degree > POLYNOMIAL_DEGREE && ring.field().is_none();
    let lengths =
        factors.iter().flat_map(|(f, _)| vec![f.total_degree() as usize; n]).collect_vec();
    let numerators = algebra.polynomials(t, &lengths, options, |image| {
        let Some(factors) = images(image) else { return Ok(None) };
        let u = multiplication(image, form, options)?;
        let found = u.minimal_polynomial(options)?;
        if found.degree() != Some(minimal.total_degree() as usize) {
            return Ok(None);
        }
        let unknowns = (0..n).rev().map(|i| image.variables()[i].clone()).collect_vec();
        let ratios = ratios(
            &u,
            &found,
            &image.one(),
            &unknowns,
            &mut options.random("a linear form"),
            options,
        )?;
        let numerator =
            |(factor, x): (&Univariate, &Univariate)| match factor.coefficients().len() - 1 {
                degree if over_derivative(degree) => {
                    (&x.rem(factor) * &factor.derivative()).rem(factor)
                }
                _ => x.rem(factor),
            };
        Ok(Some(factors.iter().cartesian_product(&ratios).map(numerator).collect()))
    })?;

    let system = Arc::new(algebra.system.clone());
    let parts = itertools::izip!(factors, multiplicities, numerators.chunks(n));
    let components = parts.map(|((factor, power), multiplicity, numerators)| {
        let degree = factor.total_degree() as usize;
        let coordinate = |(i, numerator): (usize, &Polynomial)| match degree {
            2.. if *form == ring.variable(i) => Ok(t.clone().into()),
            _ if over_derivative(degree) => {
                RationalFunction::new(numerator.clone(), factor.derivative(home.variable_count()))
            }
            _ => Ok(numerator.clone().into()),
        };
        let coordinates = numerators.iter().enumerate().map(coordinate).try_collect()?;
        let cuts = vec![Cut { element: form.clone(), minimal: minimal.clone(), factor, power }];
        Ok(Component {
            system: system.clone(),
            cuts,
            coordinates,
            multiplicity,
            exponent: power as usize,
        })
    });
    components.collect()
}
