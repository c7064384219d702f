//! Two equations in one unknown, where the factors that may be extraneous are known beforehand.
//!
//! At a generic point of a factor of the resultant, the equations share a root, unless both leading
//! coefficients vanish. That root is a solution, unless an inequation shares it. So only the
//! factors of those coefficients and of small resultants are suspect. They are divided out at each
//! point, and the resultant itself, which may have far more terms, is never written down.

use eliminant_control::{Error, ErrorKind, Options, Result, Threshold};
use eliminant_factor::{factor, gcd, squarefree_part};
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::{Polynomial, monomial_count};
use eliminant_presolve::{System, lowest_power, without_powers};
use eliminant_rebuild::{BlackBox, Image, Sample, Shape, over_rationals, polynomials_in};
use eliminant_resultant::resultant;
use itertools::Itertools;

use super::probe::Probe;
use super::program::{Compiled, Monomials, Program, Recorder, Value};
use super::rehearsal::Rehearsal;
use crate::grading::differences;

/// The most products of Euclid's algorithm that are written out as a program.
const LONGEST_EUCLID: Threshold = Threshold::new("project.longest_euclid", 1e6);

pub(super) struct Pair {
    system: System,
    /// Irreducible, and free of the unknown.
    suspects: Vec<Polynomial>,
}

/// What is left of the resultant on a line, without the suspects.
struct Quotient {
    /// The power of each suspect. That of a parameter is left at 0, as it costs nothing.
    powers: Vec<u32>,
    /// The degree of the quotient by those powers.
    degree: u64,
    /// The quotient without the parameters too.
    rest: Polynomial,
}

impl Pair {
    /// For a system whose inequations are irreducible, and divide no equation.
    pub(super) fn new(system: &System, options: &Options) -> Result<Self> {
        let ([f, g], &[x]) = (&system.equations[..], &system.unknowns[..]) else {
            return Err(Error::hypothesis("it ends with no pair of equations in one unknown"));
        };
        if f.degree(x) == 0 || g.degree(x) == 0 {
            return Err(Error::hypothesis("an equation has no unknown"));
        }
        let leading = [f, g].map(|f| f.coefficients_in(&[x]).swap_remove(0).1);
        let mut products = vec![gcd(&leading, options)?];
        let quiet = options.clone().without_observer();
        for u in &system.nonzero {
            if u.degree(x) == 0 {
                products.push(u.clone());
                continue;
            }
            // A resultant has the degree of each polynomial in the coefficients of the other.
            let form =
                |a: &Polynomial, b: &Polynomial| monomial_count(a.term_count(), b.degree(x).into());
            let short = if form(f, u) * form(u, f) <= form(g, u) * form(u, g) { f } else { g };
            let [m, n] = [short, u].map(|f| f.term_count() as f64 * f64::from(f.degree(x)));
            options.spend(100.0 * m * n)?;
            products.push(resultant(&[short.clone(), u.clone()], &[system.name(x)], &quiet)?);
        }
        let mut suspects = Vec::new();
        for product in products {
            let factors = factor(&product, &quiet)?.into_factors().into_iter().map(|(f, _)| f);
            suspects.extend(factors.filter(|f| !suspects.contains(f)).collect_vec());
        }
        Ok(Self { system: system.clone(), suspects })
    }

    /// The products at one point.
    pub(super) fn work(&self) -> f64 {
        let System { equations, unknowns, .. } = &self.system;
        let euclid: f64 = equations.iter().map(|f| f64::from(f.degree(unknowns[0]))).product();
        2.0 * euclid + equations.iter().map(|f| f.term_count() as f64).sum::<f64>()
    }

    /// The degree of what is interpolated, and that of its squarefree part.
    pub(super) fn degrees(&self, options: &Options) -> Result<[f64; 2]> {
        let System { equations, unknowns, parameters, .. } = &self.system;
        let [f, g] = [0, 1].map(|k| {
            (f64::from(equations[k].degree(unknowns[0])), equations[k].degree_in(parameters) as f64)
        });
        let bound = self.system.degree_bound().min(f.0 * g.1 + f.1 * g.0);
        if parameters.len() < 2 {
            return Ok([bound; 2]);
        }
        options.spend(bound * self.work())?;
        let rest = self.quotient(options)?.rest;
        let radical = squarefree_part(&rest, &options.clone().without_observer())?;
        Ok([rest, radical].map(|f| f.total_degree() as f64))
    }

    fn quotient(&self, options: &Options) -> Result<Quotient> {
        let options = &options.clone().without_observer();
        let line = Rehearsal::new(&self.system, options)?;
        let mut rest = resultant(&line.system.equations, &self.system.unknown_names(), options)?;
        let mut powers = vec![0; self.suspects.len()];
        for (suspect, power) in self.suspects.iter().zip(&mut powers) {
            let restricted = line.restrict(suspect, options)?;
            if suspect.term_count() > 1 && !restricted.is_constant() && !rest.is_zero() {
                (*power, rest) = rest.multiplicity(&restricted, options)?;
            }
        }
        Ok(Quotient {
            powers,
            degree: rest.total_degree(),
            rest: line.without_parameters(rest, options)?,
        })
    }

    pub(super) fn eliminant(&self, options: &Options) -> Result<Polynomial> {
        let System { equations, .. } = &self.system;
        let mut rest = match self.without_suspects(options)? {
            Some(quotient) => quotient,
            None => resultant(equations, &self.system.unknown_names(), options)?,
        };
        if rest.is_zero() {
            return Err(Error::hypothesis("the resultant vanishes identically"));
        }
        let (probe, mut kept) = (Probe::new(&self.system, options)?, Vec::new());
        for suspect in &self.suspects {
            let variable = suspect.degrees().iter().position(|&d| d > 0).unwrap_or(0);
            if suspect.term_count() > 1 {
                rest = rest.multiplicity(suspect, options)?.1;
            } else if lowest_power(&rest, variable) > 0 {
                rest = without_powers(&rest, variable);
            }
            kept.extend(probe.lifts(suspect, options)?.then_some(suspect));
        }
        options.explain(|| {
            let (kept, all) = (kept.len(), self.suspects.len());
            format!(
                "Sylvester: {all} factors could be extraneous, and {kept} of them have solutions"
            )
        });
        let rest = squarefree_part(&rest, options)?;
        kept.into_iter().try_fold(rest, |product, f| product.checked_mul(f, options))
    }

    /// The resultant over the suspects that divide it, by interpolation; `None` if that gains
    /// nothing, or fails on an unlucky line or in a small field.
    fn without_suspects(&self, options: &Options) -> Result<Option<Polynomial>> {
        let System { ring, equations, unknowns, parameters, .. } = &self.system;
        if parameters.len() < 2
            || self.suspects.iter().all(|f| f.term_count() == 1)
            || self.work() > options.threshold(LONGEST_EUCLID)
            || ring.field().is_some_and(|field| field.order() < Rehearsal::LEAST_PRIME)
        {
            return Ok(None);
        }
        let Quotient { powers, degree, rest } = self.quotient(options)?;
        if rest.is_zero() || powers.iter().all(|&power| power == 0) {
            return Ok(None);
        }
        options.explain(|| format!("Sylvester: known factors are divided out at each point, which leaves degree {degree}"));
        let shape = Shape {
            ring: ring.clone(),
            variables: parameters.clone(),
            degrees: vec![degree; parameters.len()],
            total_degree: degree,
            differences: Some(differences(equations, unknowns, parameters)),
            integral: true,
        };
        let values =
            Values { program: self.record(&powers, options), degree: degree as usize, options };
        let found = match ring.field().map(|field| field.with_kernel(options.kernel())) {
            None => over_rationals(&values, &shape, options).map(Some),
            Some(field) => polynomials_in(&field, &values.at(field), &shape, 1, options)
                .map(|found| found.and_then(|mut found| found.pop())),
        };
        match found {
            Err(error) if error.kind() == ErrorKind::Internal => Ok(None),
            found => found,
        }
    }

    fn record(&self, powers: &[u32], options: &Options) -> Program {
        let System { ring, equations, unknowns, parameters, .. } = &self.system;
        let random = &mut options.random("the point at which a resultant is recorded");
        let sample = Sample::with_order(ring, 1 << 48, random, options);
        let (mut recorder, inputs) = Recorder::new(&sample, parameters.len(), random);
        let (mut point, known) = (vec![Value::ZERO; ring.variable_count()], &mut Monomials::new());
        parameters.iter().zip(inputs).for_each(|(&v, input)| point[v] = input);
        let [f, g] = [0, 1].map(|k| {
            let coefficients = equations[k].coefficients(unknowns[0]);
            coefficients.iter().map(|c| recorder.evaluate(c, &point, known)).collect()
        });
        let mut divisor = Value::ONE;
        for (suspect, &power) in self.suspects.iter().zip(powers).filter(|(_, power)| **power > 0) {
            let value = recorder.evaluate(suspect, &point, known);
            let value = recorder.power(value, power);
            divisor = recorder.product(divisor, value);
        }
        let (resultant, inverse) = (recorder.euclid(f, g).1, recorder.inverse(divisor));
        let quotient = recorder.product(resultant, inverse);
        recorder.finish(&[quotient])
    }
}

struct Values<'a> {
    program: Program,
    degree: usize,
    options: &'a Options,
}

impl Values<'_> {
    fn at(&self, field: PrimeField) -> Compiled<'_, PrimeField> {
        Compiled::new(&self.program, field, self.degree, self.options)
    }
}

impl BlackBox for Values<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        Ok(Some(Box::new(self.at(field))))
    }
}
