//! The representation over Q, from its images modulo primes.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::PrimeField;
use eliminant_modular::narrow::Narrow;
use eliminant_poly::{BigInt, Polynomial};
use eliminant_rebuild::Fractions;

use super::image::Image;
use super::separation::{Separation, is_worth_adjoining, variable};
use super::{Representation, lanes};
use crate::System;
use crate::algebra::{Algebra, Route, adjoined};
use crate::numeric::Dense;

/// The first separating form is found at a random prime. A form that separates modulo a prime
/// where the solutions stay distinct separates over Q.
pub(super) fn over_rationals(system: &System, options: &Options) -> Result<Representation> {
    let mut random = options.random("the primes of a representation");
    for _ in 0..3 {
        let (mut route, algebra) = Route::learn(system, &mut random, options)?;
        let (field, units) = (algebra.field(), system.units(&mut random, 60)?);
        let adjoin = &mut |form: &[i64]| adjoined(system, &units, form, field, options);
        let (form, first) = Separation::generic(&algebra, adjoin, options)?;
        let (n, shape) = (form.len(), first.shape());
        let is_last = n == 0 || form == variable(n, n - 1);
        let is_adjoined = !is_last && is_worth_adjoining(&algebra, options);
        drop(algebra);
        if is_adjoined {
            route = Route::adjoining(system, &units, &form, field, options)?;
        }
        let t = if is_adjoined { variable(n + 1, n) } else { form.clone() };
        let reading = Reading { t, variables: n, shape: &shape, options };
        let mut fresh = random.fork();
        let independent = || {
            let witness =
                Route::witness(system, is_adjoined.then_some(&form), &mut fresh, options)?;
            let Some(witness) = witness else { return Ok(None) };
            let Some(image) = reading.image(&witness)? else { return Ok(None) };
            let holds = image.satisfies(system.all_equations(), &system.coordinates(), options)?;
            Ok(holds.then(|| (witness.field(), image.coefficients())))
        };
        let lift =
            || route.lift((field, first.coefficients()), &|all| reading.images(all), options);
        let (Some(fractions), Some((field, second))) = options.join(lift, independent)? else {
            continue;
        };
        if fractions.residues(&field) == Some(second) {
            return assemble(system, form, &shape, fractions, options);
        }
    }
    Err(Error::internal("the representation of the solutions failed its check"))
}

/// How the representation is read from the algebra at each prime.
struct Reading<'a> {
    /// The separating form, in all the variables of the algebra.
    t: Vec<i64>,
    /// The first so many are the coordinates.
    variables: usize,
    shape: &'a [(usize, u32)],
    options: &'a Options,
}

impl Reading<'_> {
    /// `None` at an unlucky prime.
    fn image(&self, algebra: &Algebra) -> Result<Option<Image>> {
        let image = Image::new(algebra, &self.t, &mut None, self.options)?;
        let mut image = image.filter(|image| image.shape() == self.shape);
        image.iter_mut().for_each(|image| image.numerators.truncate(self.variables));
        Ok(image)
    }

    /// The coefficients at each of several primes, in vector lanes if every solution is simple.
    fn images(&self, algebras: Vec<Algebra>) -> Result<Vec<Option<Vec<u64>>>> {
        let fields: Vec<PrimeField> = algebras.iter().map(Algebra::field).collect();
        if let ([(degree, 1)], Some(narrow)) = (self.shape, Narrow::new(&fields))
            && algebras.iter().all(|algebra| algebra.dimension() == *degree)
        {
            return lanes::images(&narrow, algebras, (&self.t, self.variables), self.options);
        }
        let coefficients = |algebra| Ok(self.image(&algebra)?.map(|image| image.coefficients()));
        algebras.into_iter().map(coefficients).collect()
    }
}

/// Reads the layout of [`Image::coefficients`], and scales f to be primitive.
pub(crate) fn assemble(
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
