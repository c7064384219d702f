//! Each route from a problem to its checked eliminant, and the choice among them.

use eliminant_control::{Error, ErrorKind, Limit, Options, Random, Result};
use eliminant_factor::squarefree_part;
use eliminant_modular::Field;
use eliminant_poly::{Polynomial, monomial_count};
use eliminant_resultant::{bezoutian_minor, resultant, sparse_resultant};
use itertools::Itertools;

use super::choice::{Forecast, MOST_UNKNOWNS, is_lopsided};
use super::groebner::{Pencil, by_block_order, in_one_parameter};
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
        let plain = iterated::plan(problem, false).is_some();
        // One parameter over a prime field takes one run of F4, which is hard to beat when it is small.
        let one_run = problem.parameters.len() == 1 && problem.ring.field().is_some();
        if plain
            && n > 1
            && one_run
            && let Some(found) = self.if_small(|options| Routes { options, ..*self }.groebner())?
        {
            return Ok((found, Method::Groebner));
        }
        if plain && let Some(found) = attempt(first)? {
            return Ok(found);
        }
        let square = n > 1 && problem.is_square();
        if square
            && Forecast::classical(problem).beats_lines(problem)
            && let Some(found) = attempt(Method::Classical)?
        {
            return Ok(found);
        }
        if is_lopsided(problem)
            && self.if_small(|bounded| self.probe.degree(bounded))?.is_none()
            && let Some(found) = attempt(Method::Iterated)?
        {
            return Ok(found);
        }
        for method in if square { self.resultants_for_base_points()? } else { Vec::new() } {
            if let Some(found) = attempt(method)? {
                return Ok(found);
            }
        }
        Ok((self.groebner()?, Method::Groebner))
    }

    /// The resultants that survive base points and cost less than lines, the cheapest first. With one
    /// parameter, finding the eliminant's degree is most of the Gröbner route.
    fn resultants_for_base_points(&self) -> Result<Vec<Method>> {
        let Self { problem, options, .. } = *self;
        if problem.parameters.len() < 2 || problem.unknowns.len() > MOST_UNKNOWNS {
            return Ok(Vec::new());
        }
        let wanted = self.probe.degree(options)?.unwrap_or(0) as f64;
        let mut costs = Vec::new();
        for (method, forecast) in [
            (Method::Residual, Forecast::residual(problem, options)),
            (Method::Sparse, Forecast::sparse(problem, options)),
            (Method::Bezoutian, Forecast::bezoutian(problem, options)),
            (Method::Iterated, Forecast::iterated(problem, wanted, options)),
        ] {
            let Some(forecast) = self.unless_unfit(method, forecast)?.flatten() else { continue };
            // With too low a degree, it would miss a factor other than a parameter.
            let enough = forecast.degree + problem.parameters.len() as f64 >= wanted;
            let fit = enough && forecast.beats_lines_of_degree(problem, wanted);
            options.explain(|| {
                let Forecast { work, degree, .. } = forecast;
                let verdict = if fit { "cheaper than F4 on lines" } else { "left" };
                format!(
                    "{method}: degree {degree} for {wanted}, {work:.0} products a point: {verdict}"
                )
            });
            costs.extend(fit.then(|| (forecast.cost(problem, wanted), method)));
        }
        costs.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(costs.into_iter().map(|(_, method)| method).collect())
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
        self.of_multiple(&iterated::multiple(self.problem, &order, self.options)?.0)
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

    /// The result of work with F4 that may explode, which is given up at the first large matrix.
    fn if_small<T>(&self, work: impl FnOnce(&Options) -> Result<T>) -> Result<Option<T>> {
        let bytes = self.options.limit(Limit::Memory).min(SMALL_MATRIX);
        match work(&self.options.clone().with_limit(Limit::Memory, bytes)) {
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
            // A block order stays in the prime field, which has vector kernels.
            && let Some(found) = self.if_small(|bounded| by_block_order(problem, bounded))?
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
