//! A computation on polynomials modulo one prime, recorded so that other primes can repeat it.

use eliminant_control::{Options, Result, Threshold};
use eliminant_modular::PrimeField;
use itertools::Itertools;
use num_bigint::BigInt;

use crate::fglm::Annihilator;
use crate::leading::{Size, size};
use crate::modular::{Algebra, Basis, MonomialOrder, Order, Sparse, Trace};

/// The largest quotient in which an order is changed by linear algebra, which is dense and cubic.
/// Larger ones are within reach only if they are sparse, and F4 keeps that.
const FGLM_DIMENSION: Threshold = Threshold::new("ideal.fglm_dimension", 8000.0);

/// The systems that one replay of F4 takes at once.
pub(crate) const LANES: usize = 8;

/// In a shorter replay, the handling of eight images costs more than the lanes save.
const LANE_WORK: usize = 50_000;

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

/// For each of some systems, its coefficients, unless it is unlucky.
pub(crate) type Replayed = Vec<Option<Vec<u64>>>;

impl Step {
    fn replay(
        &self,
        fields: &[PrimeField],
        systems: Vec<Vec<u64>>,
        options: &Options,
    ) -> Result<Replayed> {
        match self {
            Self::F4(trace) => {
                let bases = match fields.iter().all_equal_value() {
                    Ok(field) => trace.replay_many(field, &systems, options)?,
                    Err(_) => trace.replay_primes(fields, &systems, options)?,
                };
                Ok(bases.into_iter().map(|basis| Some(basis?.coefficients().to_vec())).collect())
            }
            Self::Change(source, plan) => {
                let change = |(field, words): (&PrimeField, Vec<u64>)| {
                    let quotient = source.with_coefficients(*field, words).quotient(options)?;
                    let Some(quotient) = quotient else { return Ok(None) };
                    let algebra = Algebra::from_quotient(quotient, 0);
                    plan.replay(&algebra, algebra.one(), options)
                };
                fields.iter().zip(systems).map(change).collect()
            }
            Self::Select(places) => Ok(systems
                .iter()
                .map(|words| Some(places.iter().map(|&k| words[k]).collect()))
                .collect()),
        }
    }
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
        let (algebra, kept) =
            (Algebra::from_quotient(quotient, 0), Vec::from_iter(dropped..self.variables));
        let one = algebra.one();
        let (plan, polynomials) = Annihilator::learn(&algebra, &one, &kept, order, self.options)?;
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

    /// The last coefficients for other first ones, each list over its own field; `None` where either
    /// run is unlucky. F4 replays several lists at once, in vector lanes.
    pub(crate) fn replay(&self, fields: &[PrimeField], systems: Vec<Vec<u64>>) -> Result<Replayed> {
        let mut all = systems.into_iter().map(Some).collect_vec();
        for step in self.steps.iter().flatten() {
            let lucky = all.iter().positions(Option::is_some).collect_vec();
            let fields = lucky.iter().map(|&k| fields[k]).collect_vec();
            let systems = all.iter_mut().filter_map(Option::take).collect_vec();
            let next = step.replay(&fields, systems, self.options)?;
            lucky.into_iter().zip(next).for_each(|(k, words)| all[k] = words);
        }
        Ok(all)
    }

    /// Whether small primes, one in each lane, replay faster than large ones. FGLM has no lanes.
    pub(crate) fn suits_lanes(&self) -> bool {
        let work = |step: &Step| match step {
            Step::F4(trace) => Some(trace.work()),
            Step::Change(..) => None,
            Step::Select(_) => Some(0),
        };
        self.steps.iter().flatten().map(work).sum::<Option<usize>>() > Some(LANE_WORK)
    }

    pub(crate) fn is_recorded(&self) -> bool {
        self.steps.is_some()
    }

    /// Whether an independent run has the same terms, and the coefficients that a replay gives from
    /// its first ones.
    pub(crate) fn predicts(&self, witness: &Chain, words: Vec<u64>) -> Result<bool> {
        Ok(self.leading_monomials().eq(witness.leading_monomials())
            && self.replay(&[witness.field], vec![words])? == [Some(witness.coefficients())])
    }
}

/// The form that gives f when a new last variable is 1. A weight that is not given is 1.
pub(crate) fn homogenized(f: &Sparse, weights: &[u32]) -> Sparse {
    let order = MonomialOrder::from(Order::Grevlex).with_weights(weights);
    let top = f.terms().map(|(m, _)| order.degree(m)).max().unwrap_or(0);
    let terms = f.terms().map(|(m, c)| ([m, &[(top - order.degree(m)) as u32]].concat(), c));
    Sparse::from_terms(f.variables() + 1, terms)
}
