//! `eliminant eliminate`.

use eliminant::Result;
use eliminant::poly::{Function, Input, Polynomial};
use eliminant::project::{Method, eliminate, eliminate_by};
use eliminant::rewrite::{Problem, Rewriter};

use super::Command;
use super::ideal::WholeIdeal;
use super::route::Route;
use crate::answer::Answer;
use crate::plot::Plot;
use crate::session::Session;
use crate::source::{Source, Unknowns, require_unknowns};

/// The condition on the parameters for a solution to exist, with no extraneous factor
#[derive(clap::Args)]
#[command(after_help = "Examples:
  eliminant eliminate --vars x,y -e 'x*y = a, x + y = b, x^2 + y^2 = c'
  eliminant eliminate --keep x,y -e 'x = cos(t)^3, y = sin(t)^3'
  eliminant eliminate --vars x --nonzero x -e 'x*(x - a), x*(x^2 - b)'")]
pub struct Eliminate {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Drop the solutions at which one of these vanishes, such as 'x, y - 1'
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub nonzero: Vec<String>,
    /// The route to try first; the answer is the same
    #[arg(long, value_enum, default_value_t = Route::Auto)]
    pub method: Route,
    /// All the equations, in place of one
    #[command(flatten)]
    pub whole: WholeIdeal,
    /// The picture
    #[command(flatten)]
    pub plot: Plot,
}

impl Command for Eliminate {
    fn run(&self, session: &Session) -> Result<Answer> {
        let listed = (!self.nonzero.is_empty()).then(|| self.nonzero.join(", "));
        let extras = [("--nonzero", listed.as_deref())];
        let (input, [excluded]) = self.source.read_problem(session, Unknowns::EveryName, extras)?;
        if input.has_applications() || input.has_inequalities() || !input.square_roots().is_empty()
        {
            return self.rewritten(&input, excluded.as_ref(), session);
        }
        require_unknowns(&input)?;
        let cleared = input.cleared()?;
        let mut nonzero = cleared.divisors().to_vec();
        if let Some(excluded) = excluded {
            let excluded = excluded.cleared()?;
            nonzero.extend_from_slice(excluded.numerators());
            nonzero.extend_from_slice(excluded.divisors());
        }
        let (equations, unknowns) = (cleared.numerators(), input.unknowns());
        let names = input.ring().names().iter().map(String::as_str);
        let parameters: Vec<&str> = names.filter(|name| !unknowns.contains(name)).collect();
        if self.whole.ideal {
            return self.ideal(equations, &parameters, &nonzero, session);
        }
        self.plot.check(input.ring(), &parameters)?;
        let answer = match self.method.method() {
            None => eliminate(equations, &unknowns, &nonzero, session.options())?,
            Some(method) => {
                eliminate_by(method, equations, &unknowns, &nonzero, session.options())?
            }
        };
        self.answer(answer.polynomial(), answer.method(), &parameters, session)
    }
}

impl Eliminate {
    /// The answer for a system with angles or roots.
    fn rewritten(
        &self,
        input: &Input,
        excluded: Option<&Input>,
        session: &Session,
    ) -> Result<Answer> {
        let (options, rewriter) = (session.options(), Rewriter::new().with_nonzero(excluded));
        let is_root = |function| matches!(function, Function::Root(_) | Function::Abs);
        let has_roots = input
            .applications()?
            .iter()
            .any(|call| is_root(call.function()) && !call.argument().numerator().is_constant());
        let problem = if has_roots && !input.declares_unknowns() {
            rewriter.without_unknowns().rewrite(input, options)?
        } else {
            require_unknowns(input)?;
            rewriter.rewrite(input, options)?
        };
        note_branches(&problem, session);
        if self.whole.ideal {
            let graph = problem.projection()?;
            return self.ideal(
                graph.equations(),
                &kept(&problem, &graph.kept()),
                graph.nonzero(),
                session,
            );
        }
        self.plot.check(input.ring(), &problem.parameters())?;
        let condition = problem.eliminate_by(self.method.method(), options)?;
        let plane = kept(&problem, &condition.polynomial().variables());
        self.plot.check(input.ring(), &plane)?;
        self.answer(
            condition.polynomial(),
            condition.method().unwrap_or(Method::Groebner),
            &plane,
            session,
        )
    }

    /// All the equations in these names, those of `--keep` first and in its order.
    fn ideal(
        &self,
        equations: &[Polynomial],
        names: &[&str],
        nonzero: &[Polynomial],
        session: &Session,
    ) -> Result<Answer> {
        let (order, mut names) = (self.source.kept(session)?.unwrap_or_default(), names.to_vec());
        names.sort_by_key(|name| order.iter().position(|kept| kept == name).unwrap_or(order.len()));
        self.whole.eliminate(equations, &names, nonzero, session)
    }

    fn answer(
        &self,
        condition: &Polynomial,
        used: Method,
        plane: &[&str],
        session: &Session,
    ) -> Result<Answer> {
        let picture = self.plot.curve(condition, plane, session.options())?;
        if let Some(asked) = self.method.method().filter(|&asked| asked != used) {
            session
                .note(&format!("the {asked} route gave way to the {used} one; --explain says why"));
        }
        Ok(Answer::polynomial(condition.clone())
            .record("method", used.to_string())
            .with_picture(picture))
    }
}

/// The problem's parameters other than angles, and then the rest of these variables.
pub(super) fn kept<'a>(problem: &'a Problem, occurring: &[&'a str]) -> Vec<&'a str> {
    let angles = problem.angles();
    let mut names = problem.parameters();
    names.retain(|name| !angles.contains(name) || occurring.contains(name));
    let others: Vec<&str> =
        occurring.iter().copied().filter(|name| !names.contains(name)).collect();
    [names, others].concat()
}

pub(super) fn note_branches(problem: &Problem, session: &Session) {
    if problem.has_variable_roots() {
        session.note(
            "every branch of each root is taken, so the answer may hold where the input does not",
        );
    }
}
