//! The generators in the ring of the unknowns alone, and reading answers modulo primes.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{PrimeField, random_prime};
use eliminant_poly::{Polynomial, Ring};

/// The primes that may vote before the disagreement is taken for a fault.
const VOTERS: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct System {
    /// The caller's ring, in which answers are given.
    pub(crate) home: Ring,
    /// The unknowns, in order.
    pub(crate) ring: Ring,
    pub(crate) generators: Vec<Polynomial>,
}

impl System {
    pub(crate) fn new(generators: &[Polynomial], unknowns: &[&str]) -> Result<Self> {
        let home = Ring::common(generators)?;
        if home.indices(unknowns)?.is_empty() {
            return Err(Error::input("there is no unknown"));
        }
        let ring = Ring::new(unknowns.iter().copied())?.over(home.field());
        let mut system = Self { home, ring, generators: Vec::new() };
        system.generators = generators.iter().map(|f| system.admit(f)).collect::<Result<_>>()?;
        Ok(system)
    }

    /// A polynomial of the caller's ring, in the ring of the unknowns.
    pub(crate) fn admit(&self, f: &Polynomial) -> Result<Polynomial> {
        Ring::common([f, &self.home.zero()])?;
        let mut variables = self.home.names().iter().zip(f.degrees());
        match variables.find(|&(name, degree)| degree > 0 && self.ring.index(name).is_none()) {
            Some((name, _)) => Err(Error::input(format!(
                "the coefficients must be numbers, and {name} is not among the unknowns"
            ))
            .with_help(format!("substitute a number for {name}, or make it an unknown"))),
            None => f.to_ring(&self.ring),
        }
    }
}

/// What `image` gives in the ring's own field; or over Q, the value that it gives at two more
/// random primes than any other. The primes are the same at each call.
pub(crate) fn agreed<T: PartialEq>(
    ring: &Ring,
    options: &Options,
    mut image: impl FnMut(PrimeField) -> Result<T>,
) -> Result<T> {
    if let Some(field) = ring.field() {
        return image(field.with_kernel(options.kernel()));
    }
    let mut random = options.random("the primes that vote on local invariants");
    let mut votes: Vec<(usize, T)> = Vec::new();
    for _ in 0..VOTERS {
        let value = image(random_prime(&mut random, options))?;
        match votes.iter_mut().find(|(_, known)| *known == value) {
            Some((count, _)) => *count += 1,
            None => votes.push((1, value)),
        }
        votes.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
        if votes[0].0 >= 2 + votes.get(1).map_or(0, |second| second.0) {
            return Ok(votes.swap_remove(0).1);
        }
    }
    Err(Error::internal("the images modulo random primes do not agree"))
}

/// The terms of f times its denominator, modulo a prime.
pub(crate) fn residues<'a>(
    f: &'a Polynomial,
    field: &'a PrimeField,
) -> impl Iterator<Item = (&'a [u32], u64)> {
    f.terms().map(|(exponents, c)| (exponents, field.reduce_integer(c)))
}

/// The least degree of a term: the multiplicity of the origin on the hypersurface.
pub(crate) fn order(f: &Polynomial) -> usize {
    f.terms().map(|(exponents, _)| degree(exponents)).min().unwrap_or(usize::MAX)
}

pub(crate) fn degree(exponents: &[u32]) -> usize {
    exponents.iter().map(|&e| e as usize).sum()
}
