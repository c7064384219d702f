//! The primes of an ideal whose components all project onto the space of some variables u.
//!
//! They are those of the generic fibre, a finite algebra over K(u). It is a field if one element has
//! an irreducible minimal polynomial of the algebra's dimension, and the factors of any other
//! minimal polynomial split it or remove nilpotents.

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_factor::factor;
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

use super::enlarged;
use super::factoring::Factoring;
use super::fibre::Fibre;
use super::sections::Splittings;
use crate::ideal::Ideal;
use crate::job::{Guard, Job};
use crate::modular::Order;

/// The special fibres tried for a proof that the generic one is a field. Over Q the first is one as
/// a rule (Hilbert). Over F_p each has factors, whose degrees must rule out every splitting.
const SAMPLES: [usize; 2] = [2, 10];

enum Outcome {
    Prime,
    /// Each component lies in the zeros of one of these, and none of them is in the ideal.
    Factors(Vec<Polynomial>),
    /// These variables span a fibre that is less inseparable.
    Exchange(Vec<usize>),
}

pub(super) fn primes(
    ideal: Ideal,
    fibre: Fibre,
    factoring: &mut Factoring,
    random: &mut Random,
    options: &Options,
) -> Result<Vec<Ideal>> {
    let (mut pending, mut primes) = (vec![(ideal, fibre)], Vec::new());
    while let Some((ideal, fibre)) = pending.pop() {
        match (GenericFibre { ideal: &ideal, fibre: &fibre, options }).examine(random)? {
            Outcome::Prime => primes.push(ideal),
            Outcome::Exchange(bound) => {
                let fibre = Fibre::new(&ideal, bound, factoring, options)?;
                pending.push((ideal, fibre));
            }
            Outcome::Factors(factors) => {
                for q in factors {
                    let mut part = enlarged(&ideal, &[q], options)?;
                    let own = Fibre::new(&part, fibre.bound.clone(), factoring, options)?;
                    for h in &own.poles {
                        part = part.saturated(h, Guard::Caller, options)?.unwrap_or(part);
                    }
                    pending.push((part, own));
                }
            }
        }
    }
    Ok(primes)
}

struct GenericFibre<'a> {
    ideal: &'a Ideal,
    fibre: &'a Fibre,
    options: &'a Options,
}

/// The factors of a minimal polynomial, in a ring with one more variable, with their powers.
type Factors = Vec<(Polynomial, u32)>;

impl GenericFibre<'_> {
    fn ring(&self) -> &Ring {
        self.ideal.ring()
    }

    fn examine(&self, random: &mut Random) -> Result<Outcome> {
        let (ring, Fibre { bound, free, length, .. }) = (self.ring(), self.fibre);
        if *length == 1 {
            return Ok(Outcome::Prime);
        }
        self.options.require(Limit::MatrixSize, *length as f64, "the fibre of a component")?;
        if self.is_plainly_a_field(random)? {
            return Ok(Outcome::Prime);
        }
        let last = ring.variable_count();
        let is_separable = ring.field().is_none() || ring.characteristic() > *length as u64;
        let is_linear = |x: usize| {
            let mut leading = self.ideal.image().leading_monomials();
            leading.any(|m| m[x] == 1 && m.iter().sum::<u32>() == 1)
        };
        let variables = bound.iter().rev().copied().filter(|&x| !is_linear(x)).collect_vec();
        let (point, mut attempt) = (self.point(random, 1)?.filter(|_| is_separable), 0);
        loop {
            let x = variables.get(attempt).copied();
            let t = match x {
                Some(x) => ring.variable(x),
                None => self.element(&variables, attempt - variables.len(), random),
            };
            attempt += 1;
            // A variable that splits no special fibre is not worth an elimination.
            if let Some(point) = point.as_ref().filter(|_| x.is_some())
                && matches!(self.minimal_polynomial(&t, Some(point))?[..], [(_, 1)])
            {
                continue;
            }
            let factors = self.minimal_polynomial(&t, None)?;
            let [(q, 1)] = &factors[..] else {
                let value = [(last, t.to_ring(factors[0].0.ring())?)];
                let at =
                    |(q, _): &(Polynomial, u32)| q.substitute(&value, self.options)?.to_ring(ring);
                return Ok(Outcome::Factors(factors.iter().map(at).try_collect()?));
            };
            if q.degree(last) as usize == *length {
                return Ok(Outcome::Prime);
            }
            // As F_p is perfect, an irreducible q is separable in some variable. Exchanging it for x
            // lowers the inseparable degree, and with none left the algebra has a primitive element.
            if let Some(x) = x.filter(|_| q.derivative(last).is_zero())
                && let Some(&u) = free.iter().find(|&&u| !q.derivative(u).is_zero())
            {
                let others = bound.iter().copied().filter(|&v| v != x);
                return Ok(Outcome::Exchange(others.chain([u]).sorted().collect()));
            }
        }
    }

    /// A combination of the variables, more generic as `attempt` grows. Where constants are too few,
    /// its coefficients are polynomials in a free variable.
    fn element(&self, variables: &[usize], attempt: usize, random: &mut Random) -> Polynomial {
        let (ring, range) = (self.ring(), 4 << attempt.min(40));
        let is_small = ring.field().is_some() && ring.characteristic() < range;
        let u = ring.variable(self.fibre.free[0]);
        let powers = (0..=if is_small { attempt as u32 / 3 } else { 0 }).map(|e| u.pow(e));
        let terms = powers.cartesian_product(variables);
        let terms = terms.map(|(c, &x)| (c * ring.variable(x)).scale(&random.below(range).into()));
        Polynomial::sum(ring, terms)
    }

    /// Values of u at which the algebra is free, if some are found.
    fn point(&self, random: &mut Random, round: usize) -> Result<Option<Vec<(usize, Polynomial)>>> {
        let ring = self.ring();
        'draws: for attempt in 0..16 {
            let range = ring.field().map_or(8 << (2 * round + attempt), |_| ring.characteristic());
            let mut value = || ring.integer(random.below(range) as i64 - range as i64 / 2);
            let point = self.fibre.free.iter().map(|&u| (u, value())).collect_vec();
            for h in &self.fibre.poles {
                if h.substitute(&point, self.options)?.is_zero() {
                    continue 'draws;
                }
            }
            return Ok(Some(point));
        }
        Ok(None)
    }

    /// Whether special fibres prove that the algebra is a field.
    fn is_plainly_a_field(&self, random: &mut Random) -> Result<bool> {
        let (ring, length) = (self.ring(), self.fibre.length);
        let mut splittings = Splittings::new(length);
        for round in 0..SAMPLES[usize::from(ring.field().is_some())] {
            let Some(point) = self.point(random, round + 1)? else { break };
            let range = ring.field().map_or(16 << (4 * round), |_| ring.characteristic());
            let term = |&x: &usize| ring.variable(x).scale(&random.below(range).into());
            let t = Polynomial::sum(ring, self.fibre.bound.iter().map(term));
            let factors = self.minimal_polynomial(&t, Some(&point))?;
            if splittings
                .exclude(&factors.iter().map(|q| q.0.total_degree() as usize).collect_vec())
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The factors of the minimal polynomial of t, in the generic fibre or in that over a point.
    fn minimal_polynomial(
        &self,
        t: &Polynomial,
        point: Option<&[(usize, Polynomial)]>,
    ) -> Result<Factors> {
        let (ring, last) = (self.ring().extended("t"), self.ring().variable_count());
        let (bound, options) = (&self.fibre.bound, self.options);
        let at = |f: &Polynomial| match point {
            Some(point) => f.substitute(point, options)?.to_ring(&ring),
            None => f.to_ring(&ring),
        };
        let mut generators: Vec<_> = self.ideal.basis().iter().map(at).try_collect()?;
        generators.push(at(t)? - ring.variable(last));
        let kept = [&[last][..], if point.is_some() { &[][..] } else { &self.fibre.free }].concat();
        let variables = &[&bound[..], &kept].concat();
        let job = Job { generators: &generators, variables, guard: Guard::Caller, options };
        let chain = job.learn(&|chain| {
            if point.is_some() {
                chain.complete(Order::Grevlex)?;
                if chain.change(bound.len(), &Order::Grevlex.into())? {
                    return Ok(());
                }
            }
            chain.eliminate(bound.len())
        })?;
        match &job.polynomials(&chain, &ring, &kept)?[..] {
            [minimal] if minimal.degree(last) > 0 => Ok(factor(minimal, options)?.into_factors()),
            _ => Err(eliminant_control::Error::internal("a fibre has no minimal polynomial")),
        }
    }
}
