//! The representation over Q, from its images modulo primes.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::PrimeField;
use eliminant_poly::{BigInt, Polynomial};
use eliminant_rebuild::{Fractions, lift};

use super::Representation;
use super::image::Image;
use crate::System;
use crate::algebra::Route;
use crate::numeric::Dense;

/// The first separating form is found at a random prime. A form that separates modulo a prime
/// where the solutions stay distinct separates over Q.
pub(super) fn over_rationals(system: &System, options: &Options) -> Result<Representation> {
    let mut random = options.random("the primes of a representation");
    for _ in 0..3 {
        let (route, algebra) = Route::learn(system, &mut random, options)?;
        let (form, first) = Image::first(&algebra, options)?;
        let shape = first.shape();
        let image = |field: &PrimeField| {
            let Some(algebra) = route.algebra(*field, options)? else { return Ok(None) };
            let image = Image::new(&algebra, &form, options)?;
            Ok(image.filter(|image| image.shape() == shape).map(|image| image.coefficients()))
        };
        let expected = first.coefficients();
        let mut fresh = random.fork();
        let independent = || {
            let Some(witness) = Route::witness(system, &mut fresh, options)? else {
                return Ok(None);
            };
            let Some(image) = Image::new(&witness, &form, options)? else { return Ok(None) };
            let holds = image.satisfies(system.all_equations(), &system.coordinates(), options)?;
            Ok((holds && image.shape() == shape).then(|| (witness.field(), image.coefficients())))
        };
        let (mut lifted, second) =
            options.join(|| lift(&[expected.len()], image, options), independent)?;
        let (fractions, Some(second)) = (lifted.swap_remove(0), second) else { continue };
        let images = [(algebra.field(), expected), second];
        let agrees = |k: usize| Ok(fractions.residues(&images[k].0).as_ref() == Some(&images[k].1));
        if options.map(2, agrees)? == [true; 2] {
            return assemble(system, form, &shape, fractions, options);
        }
    }
    Err(Error::internal("the representation of the solutions failed its check"))
}

/// Reads the layout of [`Image::coefficients`], and scales f to be primitive.
fn assemble(
    system: &System,
    form: Vec<i64>,
    shape: &[(usize, u32)],
    Fractions { numerators, denominator }: Fractions,
    options: &Options,
) -> Result<Representation> {
    let ring = Representation::ring(system)?;
    let mut rest = numerators.into_iter();
    let mut next = |count: usize, leading: Option<_>| {
        let mut coefficients: Vec<_> =
            leading.into_iter().chain(rest.by_ref().take(count)).collect();
        coefficients.reverse();
        Dense::new(coefficients).to_polynomial(&ring)
    };
    let factor = |&(degree, power)| (next(degree, Some(denominator.clone())).primitive(), power);
    let factors: Vec<(Polynomial, u32)> = shape.iter().map(factor).collect();
    let leading: BigInt =
        factors.iter().filter_map(|(f, _)| f.terms().next()).map(|(_, c)| c).product();
    let scale = ring.fraction(leading, denominator)?;
    let degree = shape.iter().map(|(degree, _)| degree).sum();
    let numerators = form.iter().map(|_| next(degree, None) * &scale).collect();
    Representation::from_parts(system, form, factors, numerators, options)
}
