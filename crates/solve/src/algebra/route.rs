//! The choice between resultant matrices and F4, and the repetition of either modulo other primes.

use eliminant_control::{Error, Limit, Options, Random, Remedy, Result};
use eliminant_ideal::modular::{Algebra, Basis, Order, Sparse, Trace};
use eliminant_modular::long::Reductions;
use eliminant_modular::narrow::{self, LANES};
use eliminant_modular::{PrimeField, random_prime, word_primes};
use eliminant_poly::Polynomial;
use eliminant_rebuild::{Fractions, Lifting};

use super::macaulay::Macaulay;
use crate::system::{Method, Presentation, System};

/// What one prime taught about a system over Q.
pub(crate) struct Route(Plan);

enum Plan {
    Resultant(Macaulay),
    Groebner(Presentation, Trace),
}

/// The error for a set of solutions of this positive dimension.
pub(crate) fn infinitely_many(dimension: usize) -> Error {
    Error::hypothesis(format!(
        "there are infinitely many solutions: they form a set of dimension {dimension}"
    ))
    .with_remedy(Remedy::Decompose)
}

fn images(presentation: &Presentation, field: &PrimeField) -> Vec<Sparse> {
    let image = |f| Sparse::image(f, &presentation.variables, field);
    presentation.generators.iter().map(image).collect()
}

/// The algebra of a basis, or else the dimension of its zeros.
fn quotient(
    basis: &Basis<PrimeField>,
    inverses: usize,
    options: &Options,
) -> Result<Result<Algebra, usize>> {
    let Some(quotient) = basis.quotient(options)? else {
        return Ok(Err(basis.dimension(options)?.unwrap_or(0)));
    };
    options.require(Limit::MatrixSize, quotient.dimension() as f64, "a multiplication matrix")?;
    Ok(Ok(Algebra::from_quotient(quotient, inverses)))
}

/// The algebra of a presentation, by one whole run of F4.
fn groebner(
    presentation: &Presentation,
    field: PrimeField,
    options: &Options,
) -> Result<Result<Algebra, usize>> {
    let (count, generators) = (presentation.variables.len(), images(presentation, &field));
    let basis = Basis::new(&field, count, &generators, Order::Grevlex, options)?;
    quotient(&basis, presentation.inverses, options)
}

/// The algebra with these polynomials inverted, and a linear form as one more variable, the last.
pub(crate) fn adjoined(
    system: &System,
    units: &[Polynomial],
    form: &[i64],
    field: PrimeField,
    options: &Options,
) -> Result<Option<Algebra>> {
    Ok(groebner(&system.presentation(units)?.adjoining(form)?, field, options)?.ok())
}

fn resultant(
    system: &System,
    field: PrimeField,
    options: &Options,
) -> Result<Option<(Macaulay, Algebra)>> {
    match system.method {
        Method::Resultant => Macaulay::learn(system, field, options)?.map(Some).ok_or_else(|| {
            Error::hypothesis(
                "no resultant matrix fits: the system has solutions at infinity, infinitely many, \
                 or some to leave out that are no base locus",
            )
            .with_help("a Gröbner basis, the default method, takes any system")
        }),
        Method::Groebner => Ok(None),
    }
}

/// The algebra of a system over its own prime field.
pub(crate) fn quotient_algebra(
    system: &System,
    field: PrimeField,
    options: &Options,
) -> Result<Algebra> {
    if let Some((_, algebra)) = resultant(system, field, options)? {
        return Ok(algebra);
    }
    options.explain(|| "a Gröbner basis by F4".to_owned());
    let inverting = |g: &[Polynomial]| {
        let presentation = system.presentation(&[&system.nonzero, g].concat())?;
        groebner(&presentation, field, options)?.map_err(infinitely_many)
    };
    if system.base.len() < 2 {
        return inverting(&system.base);
    }
    // In a small field, every combination of the base's generators may vanish at some solution.
    let parts = system.base.chunks(1).map(inverting).collect::<Result<Vec<_>>>()?;
    Algebra::intersection(&parts, options)
}

/// The residues that are read from the algebras at several primes; `None` at an unlucky one.
type Read<'a> = dyn Fn(Vec<Algebra>) -> Result<Vec<Option<Vec<u64>>>> + Sync + 'a;

impl Route {
    /// The route for a system over Q, and its algebra modulo a random prime.
    pub(crate) fn learn(
        system: &System,
        random: &mut Random,
        options: &Options,
    ) -> Result<(Self, Algebra)> {
        let mut infinite = false;
        loop {
            let field = random_prime(random, options);
            if let Some((plan, algebra)) = resultant(system, field, options)? {
                return Ok((Self(Plan::Resultant(plan)), algebra));
            }
            let presentation = system.presentation(&system.units(random, 60)?)?;
            let (count, generators) = (presentation.variables.len(), images(&presentation, &field));
            let (basis, trace) = Basis::learn(&field, count, &generators, Order::Grevlex, options)?;
            match quotient(&basis, presentation.inverses, options)? {
                Ok(algebra) => {
                    let work = trace.work();
                    options.explain(|| format!("a Gröbner basis by F4, {work} products a prime"));
                    return Ok((Self(Plan::Groebner(presentation, trace)), algebra));
                }
                // A refusal too needs two primes to agree.
                Err(dimension) if infinite => return Err(infinitely_many(dimension)),
                Err(_) => infinite = true,
            }
        }
    }

    /// The route to the [`adjoined`] algebra, learnt at this prime.
    pub(crate) fn adjoining(
        system: &System,
        units: &[Polynomial],
        form: &[i64],
        field: PrimeField,
        options: &Options,
    ) -> Result<Self> {
        let presentation = system.presentation(units)?.adjoining(form)?;
        let (count, generators) = (presentation.variables.len(), images(&presentation, &field));
        let (_, trace) = Basis::learn(&field, count, &generators, Order::Grevlex, options)?;
        let work = trace.work();
        options.explain(|| format!("F4 again with a separating form, {work} products a prime"));
        Ok(Self(Plan::Groebner(presentation, trace)))
    }

    /// The fractions whose residues `read` finds. They match the `first` residues, which come from
    /// the prime of the route. `None` if too many primes are unlucky.
    pub(crate) fn lift(
        &self,
        first: (PrimeField, Vec<u64>),
        read: &Read<'_>,
        options: &Options,
    ) -> Result<Option<Fractions>> {
        let lifting = Lifting::new(&[first.1.len()], options).with_witness(first.0, first.1);
        let read = |algebras: Vec<Option<Algebra>>| {
            let lucky: Vec<bool> = algebras.iter().map(Option::is_some).collect();
            let mut images = read(algebras.into_iter().flatten().collect())?.into_iter();
            Ok(lucky.iter().map(|&lucky| if lucky { images.next()? } else { None }).collect())
        };
        let found = match &self.0 {
            Plan::Resultant(plan) => { lifting }.run_batches(&|_| 1, &|fields| {
                read(
                    fields
                        .iter()
                        .map(|&field| plan.algebra(field, options))
                        .collect::<Result<_>>()?,
                )
            }),
            Plan::Groebner(presentation, trace) => {
                let terms = presentation.generators.iter().flat_map(Polynomial::terms);
                let integers: Vec<_> = terms.map(|(_, c)| c).collect();
                // Where reducing the input is the main cost, fewer and larger primes are faster.
                let words: u64 = integers.iter().map(|c| c.bits() / 64).sum();
                let is_long = words > 100 + trace.work() as u64 / 8;
                let primes = || -> Box<dyn Iterator<Item = PrimeField> + Send> {
                    if is_long {
                        Box::new(word_primes(options))
                    } else {
                        Box::new(narrow::primes(options))
                    }
                };
                let reductions = Reductions::new(integers, primes());
                lifting.with_primes(primes()).run_batches(&|_| LANES, &|fields| {
                    let residues: Vec<_> = fields.iter().map(|k| reductions.residues(k)).collect();
                    let algebra = |basis: Option<Basis<PrimeField>>| match basis {
                        Some(basis) => Ok(quotient(&basis, presentation.inverses, options)?.ok()),
                        None => Ok(None),
                    };
                    let bases = trace.replay_primes(fields, &residues, options)?;
                    read(bases.into_iter().map(algebra).collect::<Result<_>>()?)
                })
            }
        };
        Ok(found?.and_then(|mut vectors| vectors.pop()))
    }

    /// The algebra modulo a fresh random prime, by a run of F4 that takes nothing from any route.
    /// A `form` is [`adjoined`].
    pub(crate) fn witness(
        system: &System,
        form: Option<&[i64]>,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Algebra>> {
        let (field, units) = (random_prime(random, options), system.units(random, 60)?);
        match form {
            Some(form) => adjoined(system, &units, form, field, options),
            None => Ok(groebner(&system.presentation(&units)?, field, options)?.ok()),
        }
    }
}
