//! The eliminant on one line of parameters, and on the lines parallel to it.
//!
//! A generic line misses whatever has codimension 2 and crosses each hypersurface transversally. So
//! the squarefree eliminant of the system on it is the restriction of the true eliminant.

use eliminant_control::{Options, Random, Result};
use eliminant_factor::finite::squarefree_decomposition;
use eliminant_ideal::modular::{Basis, Multiplication, Order, Sparse, Trace};
use eliminant_modular::{Field, Univariate};
use eliminant_poly::Polynomial;
use eliminant_presolve::System;
use eliminant_rebuild::{Sample, in_sample};

use super::replay::Replay;
use super::restriction::{Direction, Restriction, on_line, random_point, univariate};

/// Where the generator of the elimination ideal is read.
#[derive(Clone, Copy)]
enum Source {
    /// It is in the basis, as it always is under a block order.
    Member,
    /// It is the minimal polynomial of t in a finite quotient.
    Quotient,
    /// The same in an infinite one, where the powers of t stay below this degree.
    Orbit(u32),
}

impl Source {
    fn multiplication<F: Field>(
        self,
        basis: &Basis<F>,
        options: &Options,
    ) -> Result<Option<Multiplication<F>>> {
        let t = basis.variables() - 1;
        match self {
            Self::Member => Ok(None),
            Self::Quotient => {
                basis.quotient(options)?.map(|q| q.multiplication(t, options)).transpose()
            }
            Self::Orbit(bound) => basis.bounded_multiplication(t, bound, options),
        }
    }
}

/// How the eliminant was found on one line, to be repeated on its parallels.
pub(super) struct Recipe {
    /// `None` unless it was asked for.
    trace: Option<Trace>,
    source: Source,
    /// The degree of the generator of the elimination ideal, and of its squarefree part.
    pub(super) degrees: [usize; 2],
    /// About how many products one line takes.
    pub(super) work: f64,
}

/// What F4 finds on one line.
pub(super) struct Solved<F: Field> {
    /// The monic squarefree generator of the polynomials in the last variable t that vanish on the
    /// solutions; zero when t takes infinitely many values.
    pub(super) eliminant: Univariate<F>,
    pub(super) recipe: Recipe,
    basis: Basis<F>,
}

impl<F: Field> Solved<F> {
    /// `is_dominant` is asked only if the first basis leaves the question open, and then spares the
    /// search for a polynomial that does not exist.
    pub(super) fn new(
        field: &F,
        variables: usize,
        generators: &[Sparse],
        (learn, is_dominant): (bool, &dyn Fn() -> Result<bool>),
        options: &Options,
    ) -> Result<Self> {
        let run = |order| match learn {
            true => {
                Basis::learn(field, variables, generators, order, options).map(|r| (r.0, Some(r.1)))
            }
            false => Basis::new(field, variables, generators, order, options).map(|b| (b, None)),
        };
        let (mut basis, mut trace) = run(Order::Grevlex)?;
        let source = if least_member(&basis).is_some() {
            Source::Member
        } else if basis.quotient(options)?.is_some() {
            Source::Quotient
        } else if is_dominant()? {
            Source::Member
        } else if let Some(bound) = basis.orbit_bound(variables - 1, options)? {
            Source::Orbit(bound)
        } else {
            (basis, trace) = run(Order::Block(variables - 1))?;
            Source::Member
        };
        let mut work = trace.as_ref().map_or(0, Trace::work) as f64;
        let generator = match source.multiplication(&basis, options)? {
            Some(t) => {
                let minimal = t.minimal_polynomial(options)?;
                work += (minimal.coefficients().len() * (t.dense_rows() + 1) * t.size()) as f64;
                minimal
            }
            None => {
                least_member(&basis).map_or_else(|| Univariate::constant(field.clone(), 0), |m| m.1)
            }
        };
        let eliminant = radical(&generator, options)?;
        let degrees = [&generator, &eliminant].map(|f| f.degree().unwrap_or(0));
        Ok(Self { eliminant, recipe: Recipe { trace, source, degrees, work }, basis })
    }

    /// The matrices of the work, if it was learnt.
    pub(super) fn replay(&self, options: &Options) -> Result<Option<Replay>> {
        let (Some(trace), basis) = (&self.recipe.trace, &self.basis) else { return Ok(None) };
        Ok(match self.recipe.source {
            Source::Member => least_member(basis).map(|(k, _)| Replay::of_member(trace, basis, k)),
            Source::Quotient => Some(Replay::of_action(trace, basis, u32::MAX, options)?),
            Source::Orbit(bound) => Some(Replay::of_action(trace, basis, bound, options)?),
        })
    }
}

/// The member of a reduced basis in t alone, after its place. If there is one, it generates all such
/// in the ideal.
fn least_member<F: Field>(basis: &Basis<F>) -> Option<(usize, Univariate<F>)> {
    let in_t = |e: &[u32]| e[..e.len() - 1].iter().all(|&e| e == 0);
    let k = basis.leading_monomials().position(in_t)?;
    let f = basis.polynomial(k);
    f.terms().all(|(e, _)| in_t(e)).then(|| (k, univariate(basis.field(), &f)))
}

fn radical<F: Field>(f: &Univariate<F>, options: &Options) -> Result<Univariate<F>> {
    if f.is_zero() {
        return Ok(f.clone());
    }
    let one = Univariate::constant(f.field().clone(), 1);
    Ok(squarefree_decomposition(f, options)?.iter().fold(one, |product, part| &product * &part.0))
}

impl Recipe {
    /// The degree of the eliminant on the line.
    pub(super) fn degree(&self) -> usize {
        self.degrees[1]
    }

    /// The eliminant for the generators with these coefficients; `None` on an unlucky line.
    pub(super) fn replay<F: Field>(
        &self,
        field: &F,
        coefficients: &[u64],
        options: &Options,
    ) -> Result<Option<Univariate<F>>> {
        let Some(trace) = &self.trace else { return Ok(None) };
        let Some(basis) = trace.replay(field, coefficients, options)? else { return Ok(None) };
        let generator = if let Some(t) = self.source.multiplication(&basis, options)? {
            let random = &mut Random::new(coefficients.iter().fold(0, |a, b| a ^ b));
            Some(t.recurrence(&[1], self.degrees[0], random, options)?)
        } else {
            least_member(&basis).map(|member| member.1)
        };
        let eliminant = match generator.filter(|f| f.degree() == Some(self.degrees[0])) {
            Some(f) if self.degrees[0] > self.degrees[1] => radical(&f, options)?,
            Some(f) => f,
            None => return Ok(None),
        };
        Ok((eliminant.degree() == Some(self.degrees[1])).then_some(eliminant))
    }
}

/// A random line, and the eliminant on it.
pub(super) struct Section {
    pub(super) sample: Sample,
    pub(super) origin: Vec<u64>,
    pub(super) direction: Direction,
    /// Its coefficients, from the constant up; none if there is always a solution.
    pub(super) eliminant: Vec<u64>,
    pub(super) restriction: Restriction,
    pub(super) recipe: Recipe,
}

impl Section {
    /// For a system with parameters and no inequation. See [`Solved::new`] for `how`.
    pub(super) fn draw(
        sample: &Sample,
        system: &System,
        how: (bool, &dyn Fn() -> Result<bool>),
        random: &mut Random,
        options: &Options,
    ) -> Result<Self> {
        let System { equations, unknowns, parameters, .. } = system;
        in_sample!(sample, |field| {
            let direction = Direction::random(field, parameters.len(), random);
            let origin = direction.origin(field, &random_point(field, parameters.len(), random));
            let restriction =
                Restriction::new(equations, unknowns, parameters, Some(&direction), options)?;
            let generators = restriction.on(field, [&origin, &direction.slopes]);
            let Solved { eliminant, recipe, .. } =
                Solved::new(field, unknowns.len() + 1, &generators, how, options)?;
            let (sample, eliminant) = (sample.clone(), eliminant.coefficients().to_vec());
            Ok(Self { sample, origin, direction, eliminant, restriction, recipe })
        })
    }

    /// The degree of the eliminant; `None` when there is always a solution.
    pub(super) fn degree(&self) -> Option<usize> {
        self.eliminant.len().checked_sub(1)
    }

    /// Whether `answer` has the eliminant's degree, and restricts to a constant multiple of it.
    pub(super) fn confirms(
        &self,
        answer: &Polynomial,
        parameters: &[usize],
        options: &Options,
    ) -> Result<bool> {
        if self.degree() != Some(answer.total_degree() as usize) {
            return Ok(false);
        }
        in_sample!(&self.sample, |field| {
            let line = (&self.origin[..], &self.direction);
            Ok(on_line(field, answer, parameters, line, options)?.monic().coefficients()
                == self.eliminant)
        })
    }
}
