//! The solutions of a problem, in the user's unknowns.

mod periods;
mod prepared;

use eliminant_control::{Error, ErrorKind, Options, Result};
use eliminant_poly::Polynomial;
use eliminant_solve::{Coordinate, Method, Point, Representation, Solution};

pub use self::prepared::PreparedProblem;

use self::periods::Periods;
use crate::problem::{Algebraic, Branch, Disc, Problem, explain, rational_parts};

/// What solving a [`Problem`] gives.
#[derive(Clone, Debug)]
pub struct Solved {
    representation: Representation,
    count: usize,
    multiple: bool,
    solutions: Vec<Solution>,
}

impl Solved {
    /// The number of complex solutions of the equations, with multiplicity, on the principal
    /// branches of the roots and in one period of each angle. Inequalities do not change it.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Whether one of those has a multiplicity above 1.
    pub fn has_multiple(&self) -> bool {
        self.multiple
    }

    /// The solutions that were asked for and meet the inequalities: the real ones first, then by
    /// increasing coordinates.
    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// The exact solutions of the problem's polynomial [`system`](Problem::system).
    pub fn representation(&self) -> &Representation {
        &self.representation
    }
}

impl Problem {
    /// Every complex solution, to this many significant digits; with an inequality, the real ones
    /// that meet it. Roots have their principal values.
    ///
    /// An angle's real part lies in (−π, π], or in the longer period that a fraction of it needs.
    /// One that is bounded on both sides is listed over all of that range.
    pub fn solutions(&self, digits: usize, options: &Options) -> Result<Solved> {
        self.solve(self.representation(Method::default(), options)?, false, digits, options)
    }

    /// The real ones among the [`solutions`](Self::solutions).
    pub fn real_solutions(&self, digits: usize, options: &Options) -> Result<Solved> {
        self.solve(self.representation(Method::default(), options)?, true, digits, options)
    }

    /// The representation of the polynomial [`system`](Self::system).
    #[doc(hidden)]
    pub fn representation(&self, method: Method, options: &Options) -> Result<Representation> {
        if let Some(name) = self.parameters().first() {
            return Err(Error::input(format!("`{name}` is a parameter, and has no value"))
                .with_remedy(eliminant_control::Remedy::GiveValues));
        }
        let system = self.system()?.with_method(method);
        explain(&system.unknowns(), &self.all_equations(), &self.nonzero, options);
        Representation::new(&system, options).map_err(|error| match error.kind() {
            ErrorKind::Hypothesis if self.has_branches() => {
                Error::hypothesis(format!("with every branch of the roots, {error}"))
                    .with_help("give the roots names, and leave out the unwanted branch with `!=`")
            }
            _ => error,
        })
    }

    /// The solutions from that representation.
    #[doc(hidden)]
    pub fn solve(
        &self,
        representation: Representation,
        only_real: bool,
        digits: usize,
        options: &Options,
    ) -> Result<Solved> {
        let periods = Periods::new(self, options)?;
        let only_real = only_real || self.has_inequalities();
        let visit = |point: &mut Point<'_>| {
            if !self.is_on_branches(point)? {
                return Ok((0, Vec::new()));
            }
            let real = self.is_real(point, &periods)?;
            if (only_real && !real) || !self.meets_inequalities(point)? {
                return Ok((point.multiplicity(), Vec::new()));
            }
            let multiplicity = point.multiplicity();
            let points = periods.points(point, only_real, digits, options)?;
            let solution =
                |(point, principal)| Solution::from_parts(point, real && principal, multiplicity);
            Ok((multiplicity, points.into_iter().map(solution).collect()))
        };
        // A real solution may have a root that is not real, and only the branches give the count.
        let visits = representation.visit(only_real && !self.has_branches(), &visit, options)?;
        let (count, multiple) = match self.has_branches() {
            true => (
                visits.iter().map(|(count, _)| count).sum(),
                visits.iter().any(|&(count, _)| count > 1),
            ),
            false => (
                representation.count(),
                representation.factors().iter().any(|(_, power)| *power > 1),
            ),
        };
        let solutions = sorted(visits.into_iter().flat_map(|(_, solutions)| solutions).collect());
        Ok(Solved { representation, count: count * periods.copies(), multiple, solutions })
    }

    /// The solutions in the first unknowns of the polynomial [`system`](Self::system): all but the
    /// roots. Bounds on angles are not applied.
    #[doc(hidden)]
    pub fn algebraic_solutions(
        &self,
        representation: &Representation,
        only_real: bool,
        digits: usize,
        options: &Options,
    ) -> Result<Vec<Solution>> {
        let (periods, mut unknowns) = (Periods::new(self, options)?, self.polynomial_unknowns());
        unknowns.truncate(unknowns.len() - self.algebraics.len());
        let only_real = only_real || self.has_inequalities();
        let visit = |point: &mut Point<'_>| {
            let real = self.is_real(point, &periods)?;
            if (only_real && !real)
                || !self.is_on_branches(point)?
                || !self.meets_inequalities(point)?
            {
                return Ok(None);
            }
            let values = unknowns.iter().map(|&x| point.value(&self.ring.variable(x), digits));
            let values = values.collect::<Result<Vec<Coordinate>>>()?;
            Ok(Some(Solution::from_parts(values, real, point.multiplicity())))
        };
        let visits = representation.visit(only_real && !self.has_branches(), &visit, options)?;
        Ok(sorted(visits.into_iter().flatten().collect()))
    }

    /// The names of the coordinates of the [`algebraic_solutions`](Self::algebraic_solutions).
    #[doc(hidden)]
    pub fn algebraic_unknowns(&self) -> Vec<&str> {
        let unknowns = self.polynomial_unknowns();
        self.names(&unknowns[..unknowns.len() - self.algebraics.len()])
    }

    fn is_on_branches(&self, point: &mut Point<'_>) -> Result<bool> {
        // These numbers are real, so that they are positive if they lie right of the imaginary axis.
        for &(x, _) in &self.square_roots {
            if !point.is_principal(&self.ring.variable(x), 2)? {
                return Ok(false);
            }
        }
        for Algebraic { rule, branch, .. } in &self.algebraics {
            let root = self.ring.variable(rule.variable);
            let is_on = match branch {
                Branch::Principal => point.is_principal(&root, rule.degree)?,
                Branch::Absolute => holds(point, &root, false)?,
                Branch::Above(g) => point.is_principal(g, 2)?,
                Branch::Within(disc) => {
                    let value = rational_parts(&point.value(&root, disc.digits)?)?;
                    Disc::squared_distance(&value, &disc.centre) < disc.squared_radius
                }
            };
            if !is_on {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the user's unknowns are real, in some period.
    fn is_real(&self, point: &mut Point<'_>, periods: &Periods<'_>) -> Result<bool> {
        for &x in self.unknowns.iter().filter(|&&x| self.angle(x).is_none()) {
            if !point.is_real(&self.ring.variable(x))? {
                return Ok(false);
            }
        }
        periods.are_real(point)
    }

    fn meets_inequalities(&self, point: &mut Point<'_>) -> Result<bool> {
        for inequality in &self.inequalities {
            if !holds(point, inequality.polynomial(), inequality.is_strict())? {
                return Ok(false);
            }
            for divisor in inequality.divisors() {
                if point.is_zero(divisor)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// Whether g is real and positive, or unless `strict` zero.
fn holds(point: &mut Point<'_>, g: &Polynomial, strict: bool) -> Result<bool> {
    Ok(point.sign(g)?.is_some_and(|sign| if strict { sign.is_gt() } else { sign.is_ge() }))
}

fn sorted(mut solutions: Vec<Solution>) -> Vec<Solution> {
    solutions.sort_by(|a, b| (!a.is_real(), a.point()).cmp(&(!b.is_real(), b.point())));
    solutions
}
