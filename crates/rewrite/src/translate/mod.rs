//! From what the reader has read to a [`Problem`].

mod angles;
mod basis;
mod constants;
mod nearest;
mod roots;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{Application, Function, Inequality, Input, Polynomial, RationalFunction};

use crate::problem::{AngleUnit, Problem};

/// Turns an input with angles, roots and inequalities into a [`Problem`].
///
/// The input comes from a reader [`with_functions`](eliminant_poly::Reader::with_functions).
#[derive(Clone, Debug, Default)]
pub struct Rewriter<'a> {
    nonzero: Option<&'a Input>,
    base: Option<&'a Input>,
    unit: AngleUnit,
    own_angles: bool,
    no_unknowns: bool,
}

impl<'a> Rewriter<'a> {
    /// Angles are in radians.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out the solutions at which any of these items vanishes. They must have been
    /// [read together](eliminant_poly::Reader::read_together) with the system.
    #[must_use]
    pub fn with_nonzero(self, items: Option<&'a Input>) -> Self {
        Self { nonzero: items, ..self }
    }

    /// Leaves out the solutions at which all of these items vanish.
    #[must_use]
    pub fn with_base(self, items: Option<&'a Input>) -> Self {
        Self { base: items, ..self }
    }

    /// Chooses the unit of the angles.
    #[must_use]
    pub fn with_unit(self, unit: AngleUnit) -> Self {
        Self { unit, ..self }
    }

    /// Keeps the cosine and the sine of each of the user's angles as the variables. Otherwise they
    /// are those of the multiples and sums that give the lowest degrees.
    #[must_use]
    pub fn with_own_angles(self) -> Self {
        Self { own_angles: true, ..self }
    }

    /// Takes every name for a parameter, so that only the roots are left to eliminate.
    #[must_use]
    pub fn without_unknowns(self) -> Self {
        Self { no_unknowns: true, ..self }
    }

    /// The problem of a system of equations and inequalities.
    pub fn rewrite(&self, input: &Input, options: &Options) -> Result<Problem> {
        let cleared = input.equations()?;
        let mut problem = self.blank(input)?;
        (problem.equations, problem.nonzero) =
            (cleared.numerators().to_vec(), cleared.divisors().to_vec());
        problem.inequalities = input.inequalities()?;
        if let Some(excluded) = self.nonzero.map(Input::cleared).transpose()? {
            problem
                .nonzero
                .extend(excluded.numerators().iter().chain(excluded.divisors()).cloned());
        }
        problem.base = self.base.map_or(Ok(Vec::new()), Input::polynomials)?;
        self.translate(problem, input, options)
    }

    /// The problem of a parametrization, whose items are `coordinate = value`.
    pub fn rewrite_map(&self, input: &Input, options: &Options) -> Result<Problem> {
        let mut problem = self.blank(input)?;
        for (name, value) in input.assignments()? {
            problem.map.push((input.ring().indices(&[name])?[0], value));
        }
        self.translate(problem, input, options)
    }

    fn blank(&self, input: &Input) -> Result<Problem> {
        let ring = input.ring().clone();
        let root = |(name, square)| Ok((ring.indices(&[name])?[0], square));
        Ok(Problem {
            unknowns: (0..if self.no_unknowns { 0 } else { input.unknowns().len() }).collect(),
            square_roots: input.square_roots().into_iter().map(root).collect::<Result<_>>()?,
            ring,
            parameters: Vec::new(),
            equations: Vec::new(),
            nonzero: Vec::new(),
            base: Vec::new(),
            inequalities: Vec::new(),
            bounds: Vec::new(),
            map: Vec::new(),
            angles: Vec::new(),
            circles: Vec::new(),
            algebraics: Vec::new(),
            unit: self.unit,
        })
    }

    /// Replaces the functions in a problem that is still in the reader's variables.
    fn translate(&self, mut problem: Problem, input: &Input, options: &Options) -> Result<Problem> {
        let all = input.applications()?;
        let user_count = problem.ring.variable_count() - all.len() - problem.square_roots.len();
        let (calls, occurring) = occurring(&problem, &all)?;
        problem.square_roots.retain(|&(x, _)| occurring[x]);
        let (roots, circular): (Vec<Call<'_>>, Vec<Call<'_>>) =
            calls.into_iter().partition(|call| {
                matches!(
                    call.application.function(),
                    Function::Root(_) | Function::Abs | Function::RootOf
                )
            });
        let imaginary = roots
            .iter()
            .filter(|call| call.is_imaginary_unit())
            .map(|call| call.variable)
            .collect();
        let survey = angles::Survey::new(&problem, &circular, user_count, imaginary)?;
        problem.parameters = (problem.unknowns.len()..user_count)
            .filter(|&x| occurring[x] && !survey.is_pi(x))
            .collect();
        survey.take_bounds(&mut problem)?;
        let (mut problem, values) = survey.into_circles(problem, self.own_angles, options)?;
        roots::translate(&mut problem, &roots, values, options)?;
        angles::refuse_bare(&problem, &circular, user_count)?;
        let branches = problem.algebraics.iter().map(|algebraic| f64::from(algebraic.rule.degree));
        options.require(
            Limit::MatrixSize,
            branches.product(),
            "the algebra of the roots' branches",
        )?;
        Ok(problem)
    }
}

/// A function whose value is this variable.
struct Call<'a> {
    variable: usize,
    application: &'a Application,
}

impl Call<'_> {
    fn argument(&self) -> &RationalFunction {
        self.application.argument()
    }

    fn is_imaginary_unit(&self) -> bool {
        let (above, below) = (self.argument().numerator(), self.argument().denominator());
        self.application.function() == Function::Root(2) && (-above).is_one() && below.is_one()
    }

    fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).with_span(self.application.span())
    }
}

/// The functions that occur in a problem or in each other, and for each variable whether it does.
fn occurring<'a>(problem: &Problem, all: &'a [Application]) -> Result<(Vec<Call<'a>>, Vec<bool>)> {
    let mut occurs = vec![false; problem.ring.variable_count()];
    let mark = |occurs: &mut [bool], f: &Polynomial| {
        occurs.iter_mut().zip(f.degrees()).for_each(|(occurs, degree)| *occurs |= degree > 0);
    };
    problem.polynomials().for_each(|f| mark(&mut occurs, f));
    problem.map.iter().for_each(|&(x, _)| occurs[x] = true);
    let mut calls = Vec::new();
    for application in all.iter().rev() {
        let variable = problem.ring.indices(&[application.name()])?[0];
        if occurs[variable] {
            let argument = application.argument();
            let parts = [argument.numerator(), argument.denominator()];
            parts.into_iter().chain(application.divisors()).for_each(|f| mark(&mut occurs, f));
            calls.push(Call { variable, application });
        }
    }
    calls.reverse();
    Ok((calls, occurs))
}

/// The position of a variable of the problem's ring, which is added if it is new. The problem's
/// polynomials stay in the ring that they were in.
fn variable(problem: &mut Problem, name: &str) -> usize {
    problem.ring.index(name).unwrap_or_else(|| {
        problem.ring = problem.ring.extended(name);
        problem.ring.variable_count() - 1
    })
}

/// Whether an inequality, or anything that it divides by, has one of these variables.
fn involves(g: &Inequality, variables: &[usize]) -> bool {
    g.divisors().iter().chain([g.polynomial()]).any(|f| f.degree_in(variables) > 0)
}
