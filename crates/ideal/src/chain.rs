//! A computation on polynomials modulo one prime, recorded so that other primes can repeat it.
//!
//! Only the last step's polynomials are lifted to Q. Those in between, such as the rest of an
//! elimination basis, often have far longer coefficients.

use eliminant_control::{Error, Options, Result, Threshold};
use eliminant_modular::{PrimeField, random_prime};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::{Fractions, lift};
use itertools::Itertools;
use num_bigint::BigInt;

use crate::fglm::{Annihilator, Operators};
use crate::leading::{Size, size};
use crate::modular::{Basis, MonomialOrder, Order, Sparse, Trace};

/// The largest quotient in which an order is changed by linear algebra, which is dense and cubic.
/// Larger ones are within reach only if they are sparse, and F4 keeps that.
const FGLM_DIMENSION: Threshold = Threshold::new("ideal.fglm_dimension", 8000.0);

/// Polynomials modulo a prime, and the steps that led to them.
pub(crate) struct Chain<'a> {
    pub(crate) field: PrimeField,
    pub(crate) variables: usize,
    pub(crate) polynomials: Vec<Sparse>,
    /// The same polynomials, while they are known to be a reduced basis.
    basis: Option<Basis<PrimeField>>,
    /// `None` when nothing is recorded.
    steps: Option<Vec<Step>>,
    pub(crate) options: &'a Options,
}

enum Step {
    F4(Trace),
    /// FGLM, from a basis with these terms.
    Change(Basis<PrimeField>, Annihilator),
    /// The places of the coefficients that stay.
    Select(Vec<usize>),
}

/// The steps to take. It is run once for each prime that is not a replay.
pub(crate) type Recipe<'a> = &'a dyn Fn(&mut Chain) -> Result<()>;

impl<'a> Chain<'a> {
    pub(crate) fn new(
        field: PrimeField,
        variables: usize,
        polynomials: Vec<Sparse>,
        record: bool,
        options: &'a Options,
    ) -> Self {
        Self { field, variables, polynomials, basis: None, steps: record.then(Vec::new), options }
    }

    fn record(&mut self, step: Step) {
        self.steps.iter_mut().zip([step]).for_each(|(steps, step)| steps.push(step));
    }

    /// The basis that the last step found. Panics if it found none.
    pub(crate) fn basis(&self) -> &Basis<PrimeField> {
        self.basis.as_ref().expect("the last step gave a basis")
    }

    pub(crate) fn leading_monomials(&self) -> impl Iterator<Item = &[u32]> {
        self.polynomials.iter().filter_map(|f| Some(f.terms().next()?.0))
    }

    /// The size of the ideal of the leading monomials.
    pub(crate) fn size(&self) -> Result<Size> {
        size(self.variables, self.leading_monomials().map(<[_]>::to_vec).collect(), self.options)
    }

    pub(crate) fn coefficients(&self) -> Vec<u64> {
        self.polynomials.iter().flat_map(Sparse::coefficients).copied().collect()
    }

    /// Passes to the reduced basis, by F4.
    pub(crate) fn complete(&mut self, order: impl Into<MonomialOrder>) -> Result<()> {
        let (field, n, order) = (&self.field, self.variables, order.into());
        let basis = if self.steps.is_some() {
            let (basis, trace) = Basis::learn(field, n, &self.polynomials, order, self.options)?;
            self.record(Step::F4(trace));
            basis
        } else {
            Basis::new(field, n, &self.polynomials, order, self.options)?
        };
        self.polynomials = basis.polynomials();
        self.basis = Some(basis);
        Ok(())
    }

    /// Takes the polynomials for the reduced basis that they are known to be.
    pub(crate) fn adopt(&mut self, order: impl Into<MonomialOrder>) {
        let (n, order) = (self.variables, order.into());
        self.basis = Some(Basis::from_reduced(&self.field, n, &self.polynomials, order));
    }

    /// From a basis, passes by FGLM to that of the ideal's part in the variables after the first
    /// `dropped`. It does nothing, and says so, unless the quotient is finite, small and not zero.
    pub(crate) fn change(&mut self, dropped: usize, order: &MonomialOrder) -> Result<bool> {
        let (size, source) = (self.size()?, self.basis().clone());
        let most = BigInt::from(self.options.threshold(FGLM_DIMENSION) as u64);
        if size.dimension != Some(0) || size.degree > most {
            return Ok(false);
        }
        let Some(quotient) = source.quotient(self.options)? else { return Ok(false) };
        let (mut algebra, kept) =
            (Operators::new(quotient), Vec::from_iter(dropped..self.variables));
        let one = algebra.one();
        let (plan, polynomials) =
            Annihilator::learn(&mut algebra, &one, &kept, order, self.options)?;
        self.record(Step::Change(source, plan));
        (self.polynomials, self.variables) = (polynomials, kept.len());
        self.adopt(order);
        Ok(true)
    }

    /// Keeps so many first terms of each polynomial, and drops those left with none.
    pub(crate) fn select(&mut self, length: &mut dyn FnMut(&Sparse) -> usize) {
        let (mut places, mut start, mut kept) = (Vec::new(), 0, Vec::new());
        for f in &self.polynomials {
            let length = length(f);
            places.extend(start..start + length);
            start += f.terms().len();
            if length > 0 {
                kept.push(Sparse::from_terms(self.variables, f.terms().take(length)));
            }
        }
        (self.polynomials, self.basis) = (kept, None);
        self.record(Step::Select(places));
    }

    /// Moves the monomials into so many variables. The coefficients must stay as they are.
    pub(crate) fn map_each(&mut self, variables: usize, image: &dyn Fn(&Sparse) -> Sparse) {
        self.polynomials.iter_mut().for_each(|f| *f = image(f));
        (self.variables, self.basis) = (variables, None);
    }

    /// The same, by one map on all monomials.
    pub(crate) fn map(&mut self, variables: usize, image: &dyn Fn(&[u32]) -> Vec<u32>) {
        self.map_each(variables, &|f| {
            Sparse::from_terms(variables, f.terms().map(|(m, c)| (image(m), c)))
        });
    }

    /// From a basis under an order that eliminates the first variables, keeps the rest.
    pub(crate) fn drop_first(&mut self, count: usize) {
        let is_free = |m: &[u32]| m[..count].iter().all(|&e| e == 0);
        self.select(&mut |f| f.terms().take_while(|(m, _)| is_free(m)).count());
        self.map(self.variables - count, &|m| m[count..].to_vec());
    }

    /// Passes to the grevlex basis of the ideal's part in the variables after the first `count`.
    pub(crate) fn eliminate(&mut self, count: usize) -> Result<()> {
        self.complete(Order::Block(count))?;
        self.drop_first(count);
        self.adopt(Order::Grevlex);
        Ok(())
    }

    /// The last coefficients for other first ones; `None` if either run is unlucky.
    pub(crate) fn replay(
        &self,
        field: &PrimeField,
        mut words: Vec<u64>,
    ) -> Result<Option<Vec<u64>>> {
        for step in self.steps.iter().flatten() {
            let next = match step {
                Step::F4(trace) => {
                    trace.replay(field, &words, self.options)?.map(|b| b.coefficients().to_vec())
                }
                Step::Change(source, plan) => {
                    let quotient =
                        source.with_coefficients(*field, words).quotient(self.options)?;
                    let Some(mut algebra) = quotient.map(Operators::new) else { return Ok(None) };
                    let one = algebra.one();
                    plan.replay(&mut algebra, one, self.options)?
                }
                Step::Select(places) => Some(places.iter().map(|&k| words[k]).collect()),
            };
            let Some(next) = next else { return Ok(None) };
            words = next;
        }
        Ok(Some(words))
    }

    /// Whether an independent run has the same terms, and the coefficients that a replay gives from
    /// its first ones.
    pub(crate) fn predicts(&self, witness: &Chain, words: Vec<u64>) -> Result<bool> {
        Ok(self.leading_monomials().eq(witness.leading_monomials())
            && self.replay(&witness.field, words)? == Some(witness.coefficients()))
    }
}

/// The form that gives f when a new last variable is 1. A weight that is not given is 1.
pub(crate) fn homogenized(f: &Sparse, weights: &[u32]) -> Sparse {
    let order = MonomialOrder::from(Order::Grevlex).with_weights(weights);
    let top = f.terms().map(|(m, _)| order.degree(m)).max().unwrap_or(0);
    let terms = f.terms().map(|(m, c)| ([m, &[(top - order.degree(m)) as u32]].concat(), c));
    Sparse::from_terms(f.variables() + 1, terms)
}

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
        if chain.steps.is_none() || chain.polynomials.iter().all(|f| f.coefficients() == [1]) {
            return Ok(chain.polynomials.iter().map(|f| words(f.coefficients())).collect());
        }
        let lengths = chain.polynomials.iter().map(|f| f.terms().len()).collect_vec();
        lift(&lengths, |field| chain.replay(field, self.residues(field)), self.options)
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
