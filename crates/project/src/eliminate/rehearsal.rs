//! A system on one line of parameters modulo one prime, where a route can be tried at little cost.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField, random_prime};
use eliminant_poly::{BigInt, Polynomial};
use eliminant_presolve::System;
use itertools::Itertools;

use super::restriction::{Direction, Restriction, random_point};

/// The line is the same whatever the seed, so that the choice of route is too.
pub(super) struct Rehearsal {
    /// The equations on the line, in which the first parameter stands for t.
    pub(super) system: System,
    field: PrimeField,
    parameters: Vec<usize>,
    origin: Vec<u64>,
    direction: Direction,
}

impl Rehearsal {
    /// A smaller prime field has too few lines in general position, and its system is read over Q.
    pub(super) const LEAST_PRIME: u64 = 1 << 12;

    pub(super) fn new(system: &System, options: &Options) -> Result<Self> {
        let (random, count) = (&mut Random::new(0), system.parameters.len());
        let own = system.ring.field().filter(|field| field.order() >= Self::LEAST_PRIME);
        let field = own.unwrap_or_else(|| random_prime(random, options));
        let direction = Direction::random(&field, count, random);
        let origin = direction.origin(&field, &random_point(&field, count, random));
        let (ring, parameters) = (system.ring.over(Some(field)), system.parameters.clone());
        let bare = System { ring, equations: Vec::new(), nonzero: Vec::new(), ..system.clone() };
        let mut line = Self { system: bare, field, parameters, origin, direction };
        let equations: Vec<_> =
            system.equations.iter().map(|f| line.restrict(f, options)).try_collect()?;
        line.system = line.system.with_equations(&equations);
        Ok(line)
    }

    /// A polynomial of the given ring, on the line.
    pub(super) fn restrict(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        let ring = &self.system.ring;
        let f = if f.ring() == ring { f.clone() } else { f.to_ring(&ring.over(None))? };
        let occurring = f.degrees().into_iter().positions(|d| d > 0);
        let unknowns = occurring.filter(|v| !self.parameters.contains(v)).collect_vec();
        let restriction =
            Restriction::new(&[f], &unknowns, &self.parameters, Some(&self.direction), options)?;
        let term = |(e, c): (&[u32], u64)| {
            let mut exponents = vec![0; ring.variable_count()];
            unknowns
                .iter()
                .chain(&self.parameters[..1])
                .zip(e)
                .for_each(|(&v, &e)| exponents[v] = e);
            (exponents, BigInt::from(c))
        };
        let restricted = restriction.on(&self.field, [&self.origin, &self.direction.slopes]);
        Ok(Polynomial::from_terms(ring, restricted[0].terms().map(term)))
    }

    /// A polynomial on the line without the powers of parameters, which cost interpolation nothing.
    pub(super) fn without_parameters(
        &self,
        f: Polynomial,
        options: &Options,
    ) -> Result<Polynomial> {
        self.parameters.iter().try_fold(f, |f, &v| {
            let parameter = self.restrict(&self.system.ring.variable(v), options)?;
            Ok(if f.is_zero() { f } else { f.multiplicity(&parameter, options)?.1 })
        })
    }
}
