//! The equation as the first linear relation among the monomials at random points of the image.
//!
//! The monomials before its leading one are independent modulo a prime, so they are independent. No
//! polynomial with a smaller leading monomial vanishes on the image: the relation is irreducible.

use eliminant_control::{Error, Limit, Options, Random, Result};
use eliminant_modular::{Field, Matrix, PrimeField, Remaindering, random_prime};
use eliminant_poly::{BigInt, Polynomial, monomials};
use eliminant_rebuild::Fractions;
use itertools::Itertools;

use super::map::{RationalMap, in_large_field};

/// A relation modulo a prime: monomials in the targets, and coefficients of which the last is 1.
struct Relation {
    field: PrimeField,
    monomials: Vec<Vec<u32>>,
    coefficients: Vec<u64>,
}

/// The implicit equation, if its leading monomial is among the first `most` in a graded order.
pub(super) fn equation(
    map: &RationalMap,
    most: usize,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let variables = map.targets().len();
    let graded = (0..).flat_map(|degree| monomials(variables, degree)).take(most).collect_vec();
    let random = &mut options.random("implicit equation");
    let mut failures = 0;
    // Each size costs an eighth of the next.
    for halvings in (0..=(most / 16).max(1).ilog2()).rev() {
        let candidates = &graded[..most >> halvings];
        while let Some(first) =
            in_large_field!(map.ring, sampling_order(map, candidates), random, options, |field| {
                relation(map, field, candidates, random, options)?
            })
        {
            if let Some(equation) = lift(map, first, random, options)? {
                return Ok(Some(equation));
            }
            failures += 1;
            if failures == 8 {
                return Err(Error::internal("no relation among the coordinates passed its check"));
            }
        }
    }
    Ok(None)
}

/// In a field of this size, a random point spares a false relation with a chance of 1/64 at most.
fn sampling_order(map: &RationalMap, monomials: &[Vec<u32>]) -> u64 {
    let degree: u32 = monomials.last().map_or(1, |m| m.iter().sum());
    map.degree().saturating_mul(64 * u64::from(degree))
}

/// The first relation among these monomials at random points, if there is one.
fn relation<F: Field>(
    map: &RationalMap,
    field: &F,
    monomials: &[Vec<u32>],
    random: &mut Random,
    options: &Options,
) -> Result<Option<Relation>> {
    let (columns, targets) = (monomials.len(), map.targets());
    let rows = columns + columns / 32 + 8;
    options.require(
        Limit::Memory,
        8.0 * rows as f64 * columns as f64,
        "the interpolation matrix",
    )?;
    let degree = monomials.iter().flatten().max().map_or(0, |&e| e as usize);
    let mut values = Matrix::zero(field.clone(), rows, columns);
    for i in 0..rows {
        options.checkpoint()?;
        let point = map.sample(field, random)?;
        let powers = targets.iter().map(|&v| field.powers(point[v], degree + 1)).collect_vec();
        for (entry, monomial) in values.row_mut(i).iter_mut().zip(monomials) {
            let factors = monomial.iter().zip(&powers).map(|(&e, powers)| powers[e as usize]);
            *entry = factors.reduce(|a, b| field.mul(a, b)).unwrap_or(1);
        }
    }
    let echelon = values.checked_echelon(options)?;
    let Some(&leading) = echelon.free_columns().first() else { return Ok(None) };
    let combination = echelon.reduced_columns(&[leading]);
    let coefficients = (0..leading).map(|k| field.neg(combination[(k, 0)])).chain([1]);
    let (monomials, coefficients) =
        monomials.iter().cloned().zip(coefficients).filter(|term| term.1 != 0).unzip();
    Ok(Some(Relation { field: field.prime_field(), monomials, coefficients }))
}

/// The equation with this image, checked; `None` if the prime or the points were unlucky.
fn lift(
    map: &RationalMap,
    first: Relation,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let (targets, monomials) = (map.targets(), first.monomials.clone());
    let checked = |coefficients: Vec<BigInt>| -> Result<Option<Polynomial>> {
        let spread = |monomial: &Vec<u32>| {
            let mut exponents = vec![0; map.ring.variable_count()];
            targets.iter().zip(monomial).for_each(|(&v, &e)| exponents[v] = e);
            exponents
        };
        let f = Polynomial::from_terms(&map.ring, monomials.iter().map(spread).zip(coefficients));
        Ok(map.lies_in(&f, options)?.then(|| f.primitive()))
    };
    if map.ring.field().is_some() {
        return checked(first.coefficients.into_iter().map(BigInt::from).collect());
    }
    let mut images = vec![first];
    loop {
        if let Some(coefficients) = reconstruct(&images, options)?
            && let Some(equation) = checked(coefficients)?
        {
            options.explain(|| {
                format!("interpolation: {} terms from {} primes", monomials.len(), images.len())
            });
            return Ok(Some(equation));
        }
        options.progress("primes", images.len() as u64, None)?;
        let seeds = (0..images.len() / 4 + 2).map(|_| random.fork()).collect_vec();
        let image = |i: usize| {
            let random = &mut seeds[i].clone();
            relation(map, &random_prime(random, options), &monomials, random, options)
        };
        for image in options.map(seeds.len(), image)? {
            match image {
                Some(image) if image.monomials != monomials => return Ok(None),
                Some(image) if images.iter().all(|old| old.field != image.field) => {
                    images.push(image)
                }
                Some(_) => {}
                None => return Ok(None),
            }
        }
    }
}

/// The integer multiple of the fractions with these images, once the primes suffice.
fn reconstruct(images: &[Relation], options: &Options) -> Result<Option<Vec<BigInt>>> {
    let remaindering = Remaindering::new(&images.iter().map(|image| image.field).collect_vec());
    let rows = images.iter().map(|image| &image.coefficients[..]).collect_vec();
    Ok(Fractions::reconstruct(&remaindering, &rows, options)?.map(|found| found.numerators))
}
