//! Each route from a problem to its checked eliminant, and the choice among them.

use eliminant_control::{Error, ErrorKind, Limit, Options, Random, Result};
use eliminant_factor::squarefree_part;
use eliminant_modular::Field;
use eliminant_poly::{Polynomial, monomial_count};
use eliminant_resultant::{bezoutian_minor, resultant, sparse_resultant};
use itertools::Itertools;

use super::choice::{Forecast, MOST_UNKNOWNS};
use super::groebner::{Pencil, SHEARED_PARAMETERS, by_block_order, in_one_parameter};
use super::iterated;
use super::line::Section;
use super::method::Method;
use super::probe::Probe;
use super::problem::Problem;
use super::resultants::{Infinity, lifting_part};
use super::sampling::{Sample, in_sample};
use crate::base_locus::BaseLocus;

/// A problem that has parameters, and no solution for generic ones.
pub(super) struct Routes<'a> {
    pub(super) problem: &'a Problem,
    pub(super) probe: &'a Probe,
    pub(super) options: &'a Options,
}

/// The largest grid over a prime field, where interpolation is dense: some minutes of lines.
const DENSE_POINTS: f64 = 2e6;
/// The grid up to which a prime field's own lines are used without a look at Q: a second of them.
const SMALL_GRID: f64 = 2e4;
/// The bytes of a matrix of F4 that takes at most some 10⁸ products.
const SMALL_MATRIX: u64 = 4 << 20;

impl Routes<'_> {
    /// The eliminant by the cheapest route that succeeds.
    pub(super) fn cheapest(&self) -> Result<(Polynomial, Method)> {
        let Self { problem, options, .. } = *self;
        let (equations, n) = (&problem.equations, problem.unknowns.len());
        options.explain(|| {
            let degrees = equations.iter().map(|f| f.degree_in(&problem.unknowns)).format(", ");
            let parameters = problem.parameters.len();
            format!("{n} unknowns and {parameters} parameters, in equations of degrees {degrees}")
        });
        let attempt = |method| self.by(method).map(|found| found.zip(Some(method)));
        let pair = n == 1
            && problem.is_square()
            && equations.iter().all(|f| f.degree_in(&problem.unknowns) > 0);
        let first = if pair { Method::Classical } else { Method::Iterated };
        if iterated::plan(problem, false).is_some()
            && let Some(found) = attempt(first)?
        {
            return Ok(found);
        }
        if n > 1 && problem.is_square() {
            if Forecast::classical(problem).beats_lines(problem)
                && let Some(found) = attempt(Method::Classical)?
            {
                return Ok(found);
            }
            if let Some(method) = self.resultant_for_base_points()?
                && let Some(found) = attempt(method)?
            {
                return Ok(found);
            }
        }
        Ok((self.groebner()?, Method::Groebner))
    }

    /// A resultant that survives base points, if it is cheap and near the eliminant's degree. With one
    /// parameter, finding that degree is most of the Gröbner route.
    fn resultant_for_base_points(&self) -> Result<Option<Method>> {
        let Self { problem, options, .. } = *self;
        if problem.parameters.len() < 2 || problem.unknowns.len() > MOST_UNKNOWNS {
            return Ok(None);
        }
        let sparse = Forecast::sparse(problem, options);
        let dixon = sparse.as_ref().ok().and_then(|sparse| sparse.dixon(problem));
        // In so few parameters, no extraneous factor can make the grid outgrow the forecast.
        if problem.parameters.len() <= SHEARED_PARAMETERS
            && dixon.as_ref().is_some_and(|dixon| dixon.beats_lines(problem))
        {
            return Ok(Some(Method::Bezoutian));
        }
        let residual = BaseLocus::of(&problem.equations, &problem.unknowns, options)
            .and_then(|base| Forecast::residual(problem, &base, options));
        let dixon = dixon.map(|dixon| (Method::Bezoutian, Ok(dixon)));
        let mut degree = None;
        for (method, forecast) in
            dixon.into_iter().chain([(Method::Residual, residual), (Method::Sparse, sparse)])
        {
            let Some(forecast) = self.unless_unfit(method, forecast)? else { continue };
            if !forecast.beats_lines(problem) {
                options.explain(|| {
                    format!("{method}: left, as its matrix costs more than F4 on lines")
                });
                continue;
            }
            if degree.is_none() {
                degree = self.probe.degree(options)?;
            }
            let (own, wanted) = (forecast.degree(problem), degree.unwrap_or(0));
            // In few parameters the grid is dense, so the price of an excess can be foreseen.
            let affordable = method == Method::Sparse
                && problem.parameters.len() <= SHEARED_PARAMETERS
                && own > wanted as f64
                && forecast.beats_lines_of_degree(problem, wanted as f64);
            if own == wanted as f64 || affordable {
                return Ok(Some(method));
            }
            options
                .explain(|| format!("{method}: left, as its degree would be {own}, not {wanted}"));
        }
        Ok(None)
    }

    /// The eliminant by one route; `None` when the route does not fit, vanishes or loses a factor.
    pub(super) fn by(&self, method: Method) -> Result<Option<Polynomial>> {
        let found = match method {
            Method::Groebner => return self.groebner().map(Some),
            Method::Iterated => self.iterated(),
            _ if !self.problem.is_square() => {
                Err(Error::hypothesis("it needs one equation more than unknowns"))
            }
            Method::Classical => self.classical(),
            Method::Sparse => self.sparse(),
            Method::Residual => self.residual(),
            Method::Bezoutian => self.bezoutian(),
        };
        self.unless_unfit(method, found)
    }

    /// Turns the failure of a route into an explanation, as another may succeed.
    fn unless_unfit<T>(&self, method: Method, found: Result<T>) -> Result<Option<T>> {
        match found {
            Ok(found) => Ok(Some(found)),
            Err(error) if error.kind() == ErrorKind::Cancelled => Err(error),
            // The answer is about as long, and no route would write it.
            Err(error)
                if method == Method::Classical
                    && error.kind() == ErrorKind::Limit(Limit::Terms) =>
            {
                Err(error)
            }
            Err(error) => {
                self.options.explain(|| format!("{method}: left, as {error}"));
                Ok(None)
            }
        }
    }

    /// Keeps what lifts of a polynomial that vanishes wherever there is a solution.
    fn of_multiple(&self, multiple: &Polynomial) -> Result<Polynomial> {
        if multiple.is_zero() {
            return Err(Error::hypothesis("the resultant vanishes identically"));
        }
        lifting_part(multiple, self.probe, self.options)
    }

    /// The same for a resultant that may miss some solutions.
    fn of_candidate(&self, candidate: &Polynomial) -> Result<Polynomial> {
        let found = self.of_multiple(candidate)?;
        if !self.probe.confirms(&found, self.options)? {
            return Err(Error::hypothesis(
                "a random line shows that the resultant misses a factor",
            ));
        }
        self.options.explain(|| "a random line shows that no factor is missing".to_owned());
        Ok(found)
    }

    fn iterated(&self) -> Result<Polynomial> {
        let order =
            iterated::plan(self.problem, false).or_else(|| iterated::plan(self.problem, true));
        let order = order.ok_or_else(|| Error::hypothesis("too few equations are left"))?;
        self.of_multiple(&iterated::multiple(self.problem, &order, self.options)?)
    }

    fn classical(&self) -> Result<Polynomial> {
        let Self { problem, options, .. } = *self;
        // With two such equations the resultant is 1, whatever the solutions.
        if problem.equations.iter().any(|f| f.degree_in(&problem.unknowns) == 0) {
            return Err(Error::hypothesis("an equation has no unknown"));
        }
        let infinity = Infinity::of(problem, options)?;
        if infinity == Infinity::BaseLocus {
            return Err(Error::hypothesis("the equations always share a zero at infinity"));
        }
        let multiple = resultant(&problem.equations, &problem.unknown_names(), options)?;
        if infinity == Infinity::Clear && problem.nonzero.is_empty() && !multiple.is_zero() {
            options
                .explain(|| "classical: no factor comes from infinity, so all are kept".to_owned());
            return squarefree_part(&multiple, options);
        }
        self.of_multiple(&multiple)
    }

    fn sparse(&self) -> Result<Polynomial> {
        let Self { problem, options, .. } = *self;
        self.of_candidate(&sparse_resultant(&problem.equations, &problem.unknown_names(), options)?)
    }

    fn bezoutian(&self) -> Result<Polynomial> {
        let Self { problem, options, .. } = *self;
        self.of_candidate(&bezoutian_minor(&problem.equations, &problem.unknown_names(), options)?)
    }

    fn residual(&self) -> Result<Polynomial> {
        let Self { problem, options, .. } = *self;
        let base = BaseLocus::of(&problem.equations, &problem.unknowns, options)?;
        self.of_candidate(&base.resultant(&problem.ring, options)?)
    }

    fn groebner(&self) -> Result<Polynomial> {
        let (problem, options) = (self.probe.problem(), self.options);
        if let (Some(field), 1) = (problem.ring.field(), problem.parameters.len()) {
            options.explain(|| {
                "Gröbner: one basis, and the parameter's minimal polynomial".to_owned()
            });
            let found = in_one_parameter(problem, field.with_kernel(options.kernel()), options)?;
            return found.to_ring(&self.problem.ring);
        }
        let random = &mut options.random("the lines of the Gröbner route");
        for _ in 0..2 {
            let sample = Sample::draw(&problem.ring, random, options);
            if let Some(found) = in_sample!(&sample, |field| self.on_lines(field, random))? {
                return found.to_ring(&self.problem.ring);
            }
        }
        by_block_order(problem, options)?.to_ring(&self.problem.ring)
    }

    /// The eliminant over F_p as the image of that of the same system over Q, where interpolation is
    /// sparse and arithmetic is vectorised. It is tried when the two have one degree.
    fn through_rationals(&self, field: &impl Field, degree: usize) -> Result<Option<Polynomial>> {
        let Self { problem, options, .. } = *self;
        let count = problem.parameters.len();
        let dense = count <= 3 || monomial_count(count + 1, degree as i64) <= SMALL_GRID;
        if problem.ring.field().is_none() || (dense && field.degree() == 1) {
            return Ok(None);
        }
        let lifted = problem.to_ring(&problem.ring.over(None))?;
        let probe = Probe::new(&lifted, options)?;
        if probe.degree(options)? != Some(degree) {
            return Ok(None);
        }
        options.explain(|| {
            "Gröbner: the degree is the same over Q, so the work is done there".to_owned()
        });
        let over_q = Routes { problem: &lifted, probe: &probe, options }.groebner()?;
        let reduced = over_q.to_ring(&problem.ring)?.primitive();
        Ok(self.probe.confirms(&reduced, options)?.then_some(reduced))
    }

    /// A block order stays in the prime field, which has vector kernels. It may explode, so it is
    /// given up at the first large matrix.
    fn by_small_block_order(&self) -> Result<Option<Polynomial>> {
        let bytes = self.options.limit(Limit::Memory).min(SMALL_MATRIX);
        let bounded = self.options.clone().with_limit(Limit::Memory, bytes);
        match by_block_order(self.probe.problem(), &bounded) {
            Err(error) if error.kind() == ErrorKind::Limit(Limit::Memory) => Ok(None),
            found => found.map(Some),
        }
    }

    fn on_lines<F: Field>(&self, field: &F, random: &mut Random) -> Result<Option<Polynomial>> {
        let (problem, options) = (self.probe.problem(), self.options);
        let section = Section::draw(field, problem, random, options)?;
        let Some(degree) = section.eliminant.degree() else { return Ok(None) };
        options.explain(|| format!("Gröbner: on a random line, the eliminant has degree {degree}"));
        let found = if degree == 0 {
            Some(problem.ring.one())
        } else if let Some(found) = self.through_rationals(field, degree)? {
            return Ok(Some(found));
        } else if field.degree() > 1
            && let Some(found) = self.by_small_block_order()?
        {
            Some(found)
        } else if let Some(pencil) = Pencil::find(problem, &section, random, options)? {
            pencil.interpolate(field, DENSE_POINTS)?
        } else {
            None
        };
        let Some(found) = found else { return Ok(None) };
        // In a field of 50 bits the section is check enough, since the answer was not made from it.
        let checked = section.confirms(&found, &problem.parameters, options)?
            && (field.order() >> 49 != 0 || self.probe.confirms(&found, options)?);
        Ok(checked.then_some(found))
    }
}
