//! Exact results from chains of modular steps.
//!
//! Only the last step's polynomials are lifted to Q. Those in between, such as the rest of an
//! elimination basis, often have far longer coefficients.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{PrimeField, narrow, random_prime};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::{Fractions, Lifting, lift};
use itertools::Itertools;
use num_bigint::BigInt;

use crate::chain::{Chain, LANES, Recipe};
use crate::modular::Sparse;

/// How a result over Q is guarded against an unlucky first prime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Guard {
    /// It must match an independent run modulo another random prime.
    Witness,
    /// The prime is random, and the caller checks what it makes of the result.
    Caller,
}

/// The random primes tried before giving up; each is unlucky with a probability near 2⁻⁴³ times
/// the number of unlucky primes.
pub(crate) const ATTEMPTS: usize = 4;

/// Generators over Q or F_p, and the variables of their ring from the greatest to the least.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub(crate) generators: &'a [Polynomial],
    pub(crate) variables: &'a [usize],
    pub(crate) guard: Guard,
    pub(crate) options: &'a Options,
}

impl<'a> Job<'a> {
    fn run(&self, field: PrimeField, record: bool, recipe: Recipe) -> Result<Chain<'a>> {
        let images = self.generators.iter().map(|f| Sparse::image(f, self.variables, &field));
        let mut chain =
            Chain::new(field, self.variables.len(), images.collect(), record, self.options);
        recipe(&mut chain)?;
        Ok(chain)
    }

    fn residues(&self, field: &PrimeField) -> Vec<u64> {
        let terms = self.generators.iter().flat_map(Polynomial::terms);
        terms.map(|(_, c)| field.reduce_integer(c)).collect()
    }

    /// The recipe's run in the ring's own field, or else at a random prime, ready to be lifted.
    pub(crate) fn learn(&self, recipe: Recipe) -> Result<Chain<'a>> {
        if let Some(field) = Ring::common(self.generators)?.field() {
            return self.run(field.with_kernel(self.options.kernel()), false, recipe);
        }
        let mut random = self.options.random("the primes of a Gröbner basis");
        for _ in 0..ATTEMPTS {
            let chain = self.run(random_prime(&mut random, self.options), true, recipe)?;
            if self.guard == Guard::Caller {
                return Ok(chain);
            }
            let witness = self.run(random_prime(&mut random, self.options), false, recipe)?;
            if chain.predicts(&witness, self.residues(&witness.field))? {
                return Ok(chain);
            }
        }
        Err(Error::internal("no Gröbner basis passed its check"))
    }

    /// The exact coefficients of each polynomial of a chain from [`learn`](Self::learn).
    pub(crate) fn lift(&self, chain: &Chain) -> Result<Vec<Fractions>> {
        // A monic monomial needs no second prime.
        if !chain.is_recorded() || chain.polynomials.iter().all(|f| f.coefficients() == [1]) {
            return Ok(chain.polynomials.iter().map(|f| words(f.coefficients())).collect());
        }
        let lengths = chain.polynomials.iter().map(|f| f.terms().len()).collect_vec();
        let images = |fields: &[PrimeField]| {
            chain.replay(fields, fields.iter().map(|field| self.residues(field)).collect())
        };
        // The first prime is random, so it can be the witness.
        let mut lifting =
            Lifting::new(&lengths, self.options).with_witness(chain.field, chain.coefficients());
        let found = match chain.suits_lanes() {
            true => lifting
                .with_primes(narrow::primes(self.options))
                .run_batches(&|_| LANES, &images)?,
            false => lifting.run_batches(&|_| 1, &images)?,
        };
        found.ok_or_else(|| Error::internal("no prime gives an image of a Gröbner basis"))
    }

    /// The polynomials of a chain, exactly, where its variables stand for these of `ring`.
    pub(crate) fn polynomials(
        &self,
        chain: &Chain,
        ring: &Ring,
        variables: &[usize],
    ) -> Result<Vec<Polynomial>> {
        let pairs = chain.polynomials.iter().zip(self.lift(chain)?);
        pairs.map(|(f, c)| assembled(ring, variables, &mut f.terms().map(|t| t.0), &c)).collect()
    }
}

fn words(coefficients: &[u64]) -> Fractions {
    let numerators = coefficients.iter().map(|&c| BigInt::from(c)).collect();
    Fractions { numerators, denominator: 1.into() }
}

/// The vectors over the field of `ring` whose images, end to end, `image` gives.
pub(crate) fn exact(
    ring: &Ring,
    lengths: &[usize],
    image: &(dyn Fn(&PrimeField) -> Result<Option<Vec<u64>>> + Sync),
    options: &Options,
) -> Result<Vec<Fractions>> {
    let Some(field) = ring.field() else { return lift(lengths, image, options) };
    let all = image(&field.with_kernel(options.kernel()))?
        .ok_or_else(|| Error::internal("a computation failed in its own field"))?;
    let mut rest = &all[..];
    Ok(lengths.iter().map(|&length| words(rest.split_off(..length).unwrap_or(&[]))).collect())
}

/// The polynomial with these monomials in the `variables` of `ring`.
pub(crate) fn assembled(
    ring: &Ring,
    variables: &[usize],
    monomials: &mut dyn Iterator<Item = &[u32]>,
    coefficients: &Fractions,
) -> Result<Polynomial> {
    let in_ring_order = |exponents: &[u32]| {
        let mut placed = vec![0; ring.variable_count()];
        variables.iter().zip(exponents).for_each(|(&v, &e)| placed[v] = e);
        placed
    };
    let terms = monomials.map(in_ring_order).zip(coefficients.numerators.iter().cloned());
    Polynomial::from_terms(ring, terms).divide_by_integer(&coefficients.denominator)
}
