//! Bases and normal forms with parameters, rebuilt from their values at points modulo primes.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_modular::{Field, PrimeField, random_prime};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::{BlackBox, Image, Points, rational_functions};
use itertools::Itertools;

use super::{MonomialOrder, Space, Terms, cancel, complete};
use crate::chain::{Chain, LANES, Replayed};
use crate::job::ATTEMPTS;
use crate::leading::Size;
use crate::modular::{Basis, Sparse};

/// Whether the field is so large that many thousands of random points are all likely to be lucky.
pub(super) fn can_sample(ring: &Ring) -> bool {
    ring.field().is_none_or(|field| field.order() >= 1 << 29)
}

fn sampling_field(ring: &Ring, random: &mut Random, options: &Options) -> PrimeField {
    let own = ring.field().map(|field| field.with_kernel(options.kernel()));
    own.unwrap_or_else(|| random_prime(random, options))
}

/// A map on several vectors at once.
type Map<'a> = &'a (dyn Fn(&PrimeField, Vec<Vec<u64>>) -> Result<Replayed> + Sync);

/// A vector of rational functions, given by a map on the values of some integer polynomials.
struct Composite<'a> {
    inputs: Vec<&'a Polynomial>,
    parameters: &'a [usize],
    map: Map<'a>,
    options: &'a Options,
}

struct Reduced<'a> {
    whole: &'a Composite<'a>,
    field: PrimeField,
    inputs: Vec<Sparse>,
}

impl Composite<'_> {
    fn modulo(&self, field: PrimeField) -> Reduced<'_> {
        let inputs = self.inputs.iter().map(|c| Sparse::image(c, self.parameters, &field));
        Reduced { whole: self, field, inputs: inputs.collect() }
    }

    /// The numerators and their common denominator.
    fn rebuild(&self, ring: &Ring, length: usize) -> Result<(Vec<Polynomial>, Polynomial)> {
        if length == 0 {
            return Ok((Vec::new(), ring.one()));
        }
        let found = rational_functions(ring, self.parameters, length, self, self.options)?;
        Ok((found.numerators, found.denominator))
    }
}

impl BlackBox for Composite<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        Ok(Some(Box::new(self.modulo(field))))
    }
}

fn value(f: &Sparse, field: &PrimeField, point: &[u64]) -> u64 {
    let term = |(m, c): (&[u32], u64)| {
        let powers = m.iter().zip(point).filter(|(e, _)| **e > 0);
        powers.fold(c, |c, (&e, &x)| field.mul(c, field.pow(x, e.into())))
    };
    f.terms().map(term).fold(0, |a, b| field.add(a, b))
}

impl Image for Reduced<'_> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let inputs = |k| {
            let point = points.point(k);
            self.inputs.iter().map(|c| value(c, &self.field, &point)).collect()
        };
        let values = self.whole.options.map_ranges(points.count(), LANES, |range| {
            (self.whole.map)(&self.field, range.map(inputs).collect())
        })?;
        Ok(values.into_iter().flatten().collect::<Option<Vec<_>>>().map(|values| values.concat()))
    }
}

/// The polynomials at a random value of the parameters.
fn sample(all: &[Terms], space: &Space, field: &PrimeField, random: &mut Random) -> Vec<Sparse> {
    let point = space.parameters.iter().map(|_| field.random(random)).collect_vec();
    let at = |c| value(&Sparse::image(c, &space.parameters, field), field, &point);
    let n = space.unknowns.len();
    all.iter().map(|terms| Sparse::from_terms(n, terms.iter().map(|(m, c)| (m, at(c))))).collect()
}

fn coefficients(all: &[Terms]) -> Vec<&Polynomial> {
    all.iter().flatten().map(|term| &term.1).collect()
}

pub(super) fn basis(
    generators: &[Polynomial],
    space: &Space,
    order: &MonomialOrder,
    options: &Options,
) -> Result<(Vec<Polynomial>, Size)> {
    let all = generators.iter().map(|f| space.terms(&f.numerator())).collect_vec();
    let random = &mut options.random("the parameters of a Gröbner basis");
    let mut start = |record| {
        let field = sampling_field(&space.ring, random, options);
        Chain::new(
            field,
            space.unknowns.len(),
            sample(&all, space, &field, random),
            record,
            options,
        )
    };
    for _ in 0..ATTEMPTS {
        let (mut chain, mut witness) = (start(true), start(false));
        let words = witness.coefficients();
        let size = complete(&mut chain, order)?;
        complete(&mut witness, order)?;
        if !chain.predicts(&witness, words)? {
            continue;
        }
        let length = chain.coefficients().len();
        options.explain(|| format!("a basis of {length} terms, rebuilt from its values at points"));
        let map: Map = &|field, systems| chain.replay(&vec![*field; systems.len()], systems);
        let whole =
            Composite { inputs: coefficients(&all), parameters: &space.parameters, map, options };
        let mut numerators = whole.rebuild(&space.ring, length)?.0.into_iter();
        let mut basis = Vec::new();
        for f in &chain.polynomials {
            let mut terms = f.terms().map(|(m, _)| m.to_vec()).zip(&mut numerators).collect();
            cancel(&mut terms, &mut space.ring.zero(), options)?;
            basis.push(space.sum(&terms));
        }
        return Ok((basis, size));
    }
    Err(Error::internal("no Gröbner basis passed its check"))
}

pub(super) fn normal_form(
    f: &Polynomial,
    basis: &[Polynomial],
    space: &Space,
    options: &Options,
) -> Result<(Terms, Polynomial)> {
    let all = basis.iter().chain([&f.numerator()]).map(|g| space.terms(g)).collect_vec();
    let random = &mut options.random("the parameters of a normal form");
    let field = sampling_field(&space.ring, random, options);
    // Only the terms of this basis matter: each point brings its own coefficients.
    let mut images = sample(&all, space, &field, random);
    let dividend = images.split_off(basis.len());
    let shape = Basis::from_reduced(&field, space.unknowns.len(), &images, &space.order);
    let division = shape.division(&dividend, options)?;
    let remainder = |field: &PrimeField, mut words: Vec<u64>| {
        let dividend = words.split_off(shape.coefficients().len());
        let mut start = 0;
        for length in images.iter().map(|g| g.terms().len()) {
            let inverse = field.inv(words[start]);
            if inverse == 0 {
                return Ok(None);
            }
            field.scale(&mut words[start..start + length], inverse);
            start += length;
        }
        let monic = shape.with_coefficients(*field, words);
        Ok(Some(monic.remainders(&division.reduction, dividend, options)?.row(0).to_vec()))
    };
    let map: Map =
        &|field, systems| systems.into_iter().map(|words| remainder(field, words)).collect();
    let whole =
        Composite { inputs: coefficients(&all), parameters: &space.parameters, map, options };
    let (numerators, denominator) = whole.rebuild(&space.ring, division.monomials.len())?;
    let terms = division.monomials.iter().cloned().zip(numerators).collect();
    Ok((terms, denominator.scale(f.denominator())))
}
