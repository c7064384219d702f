//! The solutions for generic parameters, known by their values at points over finite fields.
//!
//! One run of F4 at a random point gives the counts, a form that separates the solutions, and a
//! trace. Replays of that trace are the black box from which rational functions are rebuilt.

mod coefficients;
mod fibre;
mod functions;

use eliminant_control::{Error, Options, Random, Result};
use eliminant_factor::finite::squarefree_decomposition;
use eliminant_ideal::modular::{Basis, Order, Trace};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;
use eliminant_rebuild::{Points, in_sample};
use itertools::Itertools;

use self::coefficients::Coefficients;
pub(crate) use self::fibre::{Fibre, Substitution};
pub(crate) use self::functions::{Fractions, renamed};
use crate::family::{Family, large_field};

/// What holds for all parameters off some hypersurface.
pub(crate) struct Generic {
    pub(crate) family: Family,
    coefficients: Coefficients,
    trace: Trace,
    /// The number of solutions, with multiplicity.
    pub(crate) count: usize,
    /// The number of distinct solutions.
    pub(crate) distinct: usize,
    /// The number of distinct values of each unknown.
    degrees: Vec<usize>,
    /// The coefficients of t, a linear form in the unknowns that separates the solutions.
    form: Vec<i64>,
}

/// The linear forms to try, simplest first. An unknown of high degree comes before the others,
/// since those are often explicit functions of it.
fn forms(family: &Family) -> impl Iterator<Item = Vec<i64>> + use<> {
    let n = family.unknowns.len();
    let degree = |&x: &usize| family.equations.iter().map(|f| f.degree(family.unknowns[x])).max();
    let order: Vec<usize> = (0..n).sorted_by_key(degree).rev().collect();
    let sparse = move |terms: &[(usize, i64)]| {
        let mut form = vec![0; n];
        terms.iter().for_each(|&(x, c)| form[x] = c);
        form
    };
    let singles = order.into_iter().map(move |x| sparse(&[(x, 1)]));
    let pairs = [1, -1, 2].into_iter().cartesian_product((0..n).tuple_combinations());
    let mut digits = Random::new(0);
    let mixed =
        (0..128).map(move |k| (0..n).map(|_| 1 + digits.below(1 << (k / 4)) as i64).collect());
    singles.chain(pairs.map(move |(c, (x, y))| sparse(&[(x, 1), (y, c)]))).chain(mixed)
}

fn reduced_form(field: &impl Field, form: &[i64]) -> Vec<u64> {
    form.iter().map(|&c| field.prime_field().reduce_signed(c)).collect()
}

impl Generic {
    /// The generic solutions, or else the positive dimension of their set.
    pub(crate) fn new(family: &Family, options: &Options) -> Result<Result<Self, usize>> {
        let random = &mut options.random("a generic point of the parameters");
        let large = large_field(&family.ring, random, options);
        let quiet = &options.clone().without_observer();
        let found = in_sample!(&large, |field| Self::learn(family, field, random, quiet))?;
        if let Ok(generic) = &found {
            options.explain(|| {
                let (count, form, work) = (generic.count, generic.form(), generic.trace.work());
                format!("{count} generic solutions, separated by {form}; {work} products a point")
            });
        }
        Ok(found)
    }

    fn learn<F: Field>(
        family: &Family,
        field: &F,
        random: &mut Random,
        options: &Options,
    ) -> Result<Result<Self, usize>> {
        let coefficients = Coefficients::new(&family.presentation()?, &family.parameters);
        let point = Points::random(field, family.parameters.len(), 1, random);
        let generators = coefficients.generators(&coefficients.at(field, &point)[0]);
        let (basis, trace) =
            Basis::learn(field, coefficients.variables, &generators, Order::Grevlex, options)?;
        let Some(fibre) = Fibre::new(&basis, family.unknowns.len(), options)? else {
            return Ok(Err(basis.dimension(options)?.unwrap_or(0)));
        };
        let reduced = fibre.reduced(options)?;
        let reduced = reduced.ok_or_else(|| Error::internal("a radical has more zeros"))?;
        let separates = |form: &Vec<i64>| reduced.roots(&reduced_form(field, form)).is_some();
        let form = forms(family).find(separates).ok_or_else(|| {
            Error::hypothesis("no linear form over this field was found to separate the solutions")
        })?;
        let (count, distinct) = (fibre.dimension(), reduced.dimension());
        if distinct < count {
            let characteristic = fibre.characteristic(&reduced_form(field, &form), options)?;
            let parts = squarefree_decomposition(&characteristic, options)?;
            if parts.iter().any(|(_, power)| u64::from(*power) % field.characteristic() == 0) {
                return Err(Error::hypothesis(
                    "the characteristic divides a multiplicity, so the solutions may be \
                     inseparable over the parameters",
                )
                .with_help("`eliminate` gives the equation of one unknown"));
            }
        }
        let minimal = reduced.minimal_polynomials(options)?;
        let degrees = minimal.iter().map(|f| f.degree().unwrap_or(0)).collect();
        let family = family.clone();
        Ok(Ok(Self { family, coefficients, trace, count, distinct, degrees, form }))
    }

    /// t, as a polynomial in the unknowns.
    pub(crate) fn form(&self) -> Polynomial {
        let ring = &self.family.ring;
        let terms = self.family.unknowns.iter().zip(&self.form);
        Polynomial::sum(ring, terms.map(|(&x, &c)| ring.variable(x).scale(&c.into())))
    }

    /// The place among the unknowns of the one that t is, if it is one.
    pub(crate) fn separating_unknown(&self) -> Option<usize> {
        let (x, &c) = self.form.iter().enumerate().filter(|(_, c)| **c != 0).exactly_one().ok()?;
        (c == 1).then_some(x)
    }

    /// The characteristic polynomial of t at one point, by a run of F4 that owes nothing to the
    /// trace; `None` if the point has infinitely many solutions.
    pub(crate) fn witness<F: Field>(
        &self,
        field: &F,
        point: &Points,
        options: &Options,
    ) -> Result<Option<eliminant_modular::Univariate<F>>> {
        let generators = self.coefficients.generators(&self.coefficients.at(field, point)[0]);
        let count = self.coefficients.variables;
        let basis = Basis::new(field, count, &generators, Order::Grevlex, options)?;
        let fibre = Fibre::new(&basis, self.form.len(), options)?;
        fibre.map(|a| a.characteristic(&reduced_form(field, &self.form), options)).transpose()
    }
}

/// The error for generic solutions that form a set of this positive dimension.
pub(crate) fn infinitely_many(dimension: usize) -> Error {
    Error::hypothesis(format!(
        "for generic parameters there are infinitely many solutions: they form a set of \
         dimension {dimension}"
    ))
    .with_help(format!("take {dimension} of the unknowns as parameters too, or add equations"))
}
