//! The choice between resultant matrices and F4, and the repetition of either modulo other primes.

use eliminant_control::{Error, Limit, Options, Random, Remedy, Result};
use eliminant_ideal::modular::{Basis, Order, Sparse, Trace};
use eliminant_modular::{PrimeField, random_prime};
use eliminant_poly::Polynomial;

use super::Algebra;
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

/// The algebra of the system with these polynomials inverted, by one whole run of F4.
fn groebner(
    system: &System,
    units: &[Polynomial],
    field: PrimeField,
    options: &Options,
) -> Result<Result<Algebra, usize>> {
    let presentation = system.presentation(units)?;
    let (count, generators) = (presentation.variables.len(), images(&presentation, &field));
    let basis = Basis::new(&field, count, &generators, Order::Grevlex, options)?;
    quotient(&basis, presentation.inverses, options)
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

impl Algebra {
    /// The algebra of a system over its own prime field, with no random choice that could change it.
    pub(crate) fn of(system: &System, field: PrimeField, options: &Options) -> Result<Self> {
        if let Some((_, algebra)) = resultant(system, field, options)? {
            return Ok(algebra);
        }
        options.explain(|| "a Gröbner basis by F4".to_owned());
        let inverting = |g: &[Polynomial]| {
            groebner(system, &[&system.nonzero, g].concat(), field, options)?
                .map_err(infinitely_many)
        };
        if system.base.len() < 2 {
            return inverting(&system.base);
        }
        // In a small field, every combination of the base's generators may vanish at some solution.
        let parts = system.base.chunks(1).map(inverting).collect::<Result<Vec<_>>>()?;
        Self::intersection(&parts, options)
    }
}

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

    /// The algebra modulo another prime; `None` if that prime is unlucky.
    pub(crate) fn algebra(&self, field: PrimeField, options: &Options) -> Result<Option<Algebra>> {
        let (presentation, trace) = match &self.0 {
            Plan::Resultant(plan) => return plan.algebra(field, options),
            Plan::Groebner(presentation, trace) => (presentation, trace),
        };
        let terms = presentation.generators.iter().flat_map(Polynomial::terms);
        let coefficients: Vec<u64> = terms.map(|(_, c)| field.reduce_integer(c)).collect();
        let Some(basis) = trace.replay(&field, &coefficients, options)? else { return Ok(None) };
        Ok(quotient(&basis, presentation.inverses, options)?.ok())
    }

    /// The algebra modulo a fresh random prime, by a run of F4 that takes nothing from any route.
    pub(crate) fn witness(
        system: &System,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Algebra>> {
        let field = random_prime(random, options);
        Ok(groebner(system, &system.units(random, 60)?, field, options)?.ok())
    }
}
