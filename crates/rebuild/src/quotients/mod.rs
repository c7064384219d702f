//! Vectors of rational functions, from their values: first the common denominator, then the
//! numerators, which share their points.

mod denominator;
mod line;
mod numerators;

use eliminant_control::{Error, ErrorKind, Options, Result};
use eliminant_modular::{Field, PrimeField, random_prime};
use eliminant_poly::{Polynomial, Ring};

use self::denominator::{Coefficients, Profile};
use self::numerators::Numerators;
use crate::black_box::{BlackBox, Image};
use crate::interpolation::{Target, over_finite_field, over_the_rationals, too_small};
use crate::unit::seeded;

/// Rational functions over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotients {
    /// The numerators.
    pub numerators: Vec<Polynomial>,
    /// The denominator, which is [primitive](Polynomial::primitive).
    pub denominator: Polynomial,
}

/// How often the degrees are probed afresh. Each interpolation makes attempts of its own.
const PROBES: usize = 4;

/// The `length` rational functions that a black box evaluates, over the field of `ring`. The
/// coordinates of its points are the ring's `variables`. No bound on the degrees is needed, and
/// the quotients are checked at fresh points.
///
/// A prime field must be large enough for [`rational_functions_in`].
pub fn rational_functions(
    ring: &Ring,
    variables: &[usize],
    length: usize,
    black_box: &dyn BlackBox,
    options: &Options,
) -> Result<Quotients> {
    if let Some(field) = ring.field().map(|field| field.with_kernel(options.kernel())) {
        let image = black_box.reduce(field)?.ok_or_else(too_small)?;
        let found = rational_functions_in(ring, variables, length, &field, &*image, options)?;
        return found.ok_or_else(too_small);
    } else if length == 0 {
        return Ok(Quotients { numerators: Vec::new(), denominator: ring.one() });
    }
    let random = &mut options.random("the degrees of rational functions");
    for _ in 0..PROBES {
        let field = random_prime(random, options);
        let Some(image) = black_box.reduce(field)? else { continue };
        let sizes = [variables.len(), length];
        let Some(profile) = Profile::probe(&field, &*image, sizes, random, options)? else {
            continue;
        };
        match over_q(ring, variables, length, black_box, &profile, options) {
            Err(error) if error.kind() == ErrorKind::Internal => {}
            found => return found,
        }
    }
    Err(Error::internal("no interpolated rational function passed its check"))
}

fn over_q(
    ring: &Ring,
    variables: &[usize],
    length: usize,
    black_box: &dyn BlackBox,
    profile: &Profile,
    options: &Options,
) -> Result<Quotients> {
    let mut denominator = ring.one();
    if profile.coefficient_count() > 1 {
        let coefficients = Derived(black_box, &|field, image| {
            Box::new(Coefficients::new(
                field,
                image,
                length,
                profile,
                &mut seeded(field, options).fork(),
            ))
        });
        let shape = &profile.coefficient_shape(ring, variables);
        let target = Target { shape, length: profile.coefficient_count(), projective: true };
        denominator = profile.denominator(
            &over_the_rationals(&coefficients, target, options)?,
            ring,
            variables,
        );
    }
    let cleared = Derived(black_box, &|field, image| {
        Box::new(Numerators::new(field, image, &denominator, variables))
    });
    let shape = profile.numerator_shape(ring, variables);
    let numerators = over_the_rationals(&cleared, Target::new(&shape, length), options)?;
    Ok(Quotients { numerators, denominator })
}

/// The same in one finite field, for functions over its prime field, which is that of `ring`.
///
/// `None` when the field is too small. A pole among the points spoils an attempt, so it needs many
/// times more elements than there are points. An extension then serves.
pub fn rational_functions_in<F: Field>(
    ring: &Ring,
    variables: &[usize],
    length: usize,
    field: &F,
    image: &dyn Image,
    options: &Options,
) -> Result<Option<Quotients>> {
    if length == 0 {
        return Ok(Some(Quotients { numerators: Vec::new(), denominator: ring.one() }));
    }
    let random = &mut options.random("the degrees of rational functions");
    for _ in 0..PROBES {
        let sizes = [variables.len(), length];
        let Some(profile) = Profile::probe(field, image, sizes, random, options)? else { continue };
        let mut denominator = ring.one();
        if profile.coefficient_count() > 1 {
            let coefficients =
                Coefficients::new(field.clone(), Box::new(image), length, &profile, random);
            let shape = &profile.coefficient_shape(ring, variables);
            let target = Target { shape, length: profile.coefficient_count(), projective: true };
            let Some(found) = over_finite_field(field, &coefficients, target, None, options)?
            else {
                continue;
            };
            denominator = profile.denominator(&found, ring, variables);
        }
        let shape = profile.numerator_shape(ring, variables);
        let found = {
            let cleared = Numerators::new(field.clone(), Box::new(image), &denominator, variables);
            over_finite_field(field, &cleared, Target::new(&shape, length), None, options)?
        };
        if let Some(numerators) = found {
            return Ok(Some(Quotients { numerators, denominator }));
        }
    }
    Ok(None)
}

/// What makes one image of another.
type Derivation<'a> = dyn Fn(PrimeField, Box<dyn Image + 'a>) -> Box<dyn Image + 'a> + Sync + 'a;

/// A black box whose images are made of those of another.
struct Derived<'a>(&'a dyn BlackBox, &'a Derivation<'a>);

impl BlackBox for Derived<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        Ok(self.0.reduce(field)?.map(|image| self.1(field, image)))
    }
}
