//! The eliminant on one line of parameters, and on the lines parallel to it.
//!
//! A generic line misses whatever has codimension 2 and crosses each hypersurface transversally. So
//! the squarefree eliminant of the system on it is the restriction of the true eliminant.

use eliminant_control::{Options, Random, Result};
use eliminant_factor::finite::squarefree_decomposition;
use eliminant_ideal::modular::{Basis, Multiplication, Order, Sparse, Trace};
use eliminant_modular::{Field, Univariate};
use eliminant_poly::Polynomial;

use super::problem::Problem;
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
    fn of<F: Field>(basis: &Basis<F>, options: &Options) -> Result<Option<Self>> {
        Ok(if least_member(basis).is_some() {
            Some(Self::Member)
        } else if basis.quotient(options)?.is_some() {
            Some(Self::Quotient)
        } else {
            basis.orbit_bound(basis.variables() - 1, options)?.map(Self::Orbit)
        })
    }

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
    degrees: [usize; 2],
    /// About how many products one line takes.
    pub(super) work: f64,
}

/// The monic squarefree generator of the polynomials in the last variable t that vanish on the
/// solutions; zero when t takes infinitely many values.
pub(super) fn eliminant<F: Field>(
    field: &F,
    variables: usize,
    generators: &[Sparse],
    learn: bool,
    options: &Options,
) -> Result<(Univariate<F>, Recipe)> {
    let run = |order| match learn {
        true => {
            Basis::learn(field, variables, generators, order, options).map(|r| (r.0, Some(r.1)))
        }
        false => Basis::new(field, variables, generators, order, options).map(|b| (b, None)),
    };
    let (mut basis, mut trace) = run(Order::Grevlex)?;
    let source = Source::of(&basis, options)?;
    if source.is_none() {
        (basis, trace) = run(Order::Block(variables - 1))?;
    }
    let (source, mut work) = (source.unwrap_or(Source::Member), 0.0);
    let generator = match source.multiplication(&basis, options)? {
        Some(t) => {
            let minimal = t.minimal_polynomial(options)?;
            work = 2.0 * (minimal.coefficients().len() * (t.dense_rows() + 1) * t.size()) as f64;
            minimal
        }
        None => least_member(&basis).unwrap_or_else(|| Univariate::constant(field.clone(), 0)),
    };
    work += trace.as_ref().map_or(0, Trace::work) as f64;
    let radical = radical(&generator, options)?;
    let degrees = [&generator, &radical].map(|f| f.degree().unwrap_or(0));
    Ok((radical, Recipe { trace, source, degrees, work }))
}

/// The member of a reduced basis in t alone. If there is one, it generates all such in the ideal.
fn least_member<F: Field>(basis: &Basis<F>) -> Option<Univariate<F>> {
    let in_t = |e: &[u32]| e[..e.len() - 1].iter().all(|&e| e == 0);
    let f = basis.polynomial(basis.leading_monomials().position(in_t)?);
    f.terms().all(|(e, _)| in_t(e)).then(|| univariate(basis.field(), &f))
}

pub(super) fn radical<F: Field>(f: &Univariate<F>, options: &Options) -> Result<Univariate<F>> {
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
            least_member(&basis)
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
pub(super) struct Section<F: Field> {
    pub(super) origin: Vec<u64>,
    pub(super) direction: Direction,
    pub(super) eliminant: Univariate<F>,
}

impl<F: Field> Section<F> {
    /// For a problem with parameters and no inequation.
    pub(super) fn draw(
        field: &F,
        problem: &Problem,
        random: &mut Random,
        options: &Options,
    ) -> Result<Self> {
        let Problem { equations, unknowns, parameters, .. } = problem;
        let direction = Direction::random(field, parameters.len(), random);
        let origin = direction.origin(field, &random_point(field, parameters.len(), random));
        let system = Restriction::new(equations, unknowns, parameters, Some(&direction), options)?;
        let generators = system.on(field, [&origin, &direction.slopes]);
        let (eliminant, _) = eliminant(field, unknowns.len() + 1, &generators, false, options)?;
        Ok(Self { origin, direction, eliminant })
    }

    /// Whether `answer` has the eliminant's degree, and restricts to a constant multiple of it.
    pub(super) fn confirms(
        &self,
        answer: &Polynomial,
        parameters: &[usize],
        options: &Options,
    ) -> Result<bool> {
        let Some(degree) = self.eliminant.degree().filter(|&d| d as u64 == answer.total_degree())
        else {
            return Ok(false);
        };
        let (field, line) = (self.eliminant.field(), (&self.origin[..], &self.direction));
        let restricted = on_line(field, answer, parameters, line, options)?;
        Ok(restricted.degree() == Some(degree) && restricted.monic() == self.eliminant)
    }
}
