//! `eliminant solve`, with angles, roots or inequalities.

use std::rc::Rc;

use eliminant::poly::{Input, Polynomial};
use eliminant::rewrite::{PreparedProblem, Problem, Solved};
use eliminant::solve::chow_form;
use eliminant::{Error, Result};

use super::rows::Rows;
use super::table::Names;
use super::{Listing, Solve, exact, parametric, representation_text};
use crate::answer::{Answer, Block};
use crate::session::Session;
use crate::source::note_periods;

pub(super) fn solve(
    request: &Solve,
    input: &Input,
    [nonzero, base]: [Option<&Input>; 2],
    session: &Session,
) -> Result<Answer> {
    let options = session.options();
    let rewriter = request.angles.rewriter().with_nonzero(nonzero).with_base(base);
    let problem = rewriter.rewrite(input, options)?;
    if request.u_resultant || request.field_equations || request.plot.plot.is_some() {
        return Err(Error::input(
            "--u-resultant, --field-equations and --plot take only polynomial equations",
        )
        .with_help("--explain shows the polynomial system"));
    }
    note_periods(&problem, session);
    if let Some(path) = &request.at {
        let names = Names { unknowns: &problem.unknowns(), parameters: &problem.parameters() };
        let rows = Rows::open(request, path, names, input.declares_unknowns(), session)?;
        let solver = PreparedProblem::new(&problem, options)?;
        let solve = |row: &[Polynomial]| {
            solver
                .solve(&row.iter().filter_map(Polynomial::to_rational).collect::<Vec<_>>(), options)
        };
        return rows.solve(solver.generic_count(), &solve, session);
    }
    let only_real = request.real || input.asks_for_reals();
    if problem.parameters().is_empty() && !(request.exact || request.rur || request.chow) {
        let representation = problem.representation(request.method(), options)?;
        let found =
            problem.solve(representation, only_real, request.digits.unwrap_or(15), options)?;
        return listing(&problem, &found).answer(
            found.solutions(),
            &problem.unknowns(),
            found.representation(),
            session,
        );
    }
    // These answers are algebraic, so they give the cosine and the sine of each of the user's angles.
    let problem = rewriter.with_own_angles().rewrite(input, options)?;
    if problem.parameters().is_empty() && request.exact {
        return exactly(request, &problem, only_real, session);
    }
    require_equations(&problem)?;
    if request.chow {
        Ok(Answer::polynomial(chow_form(&problem.system()?, options)?))
    } else if problem.parameters().is_empty() {
        representation_text(&problem.representation(request.method(), options)?, session)
    } else {
        if input.asks_for_reals() {
            session.note(
                "the formulas hold over the complex numbers; `classify` tells where they are real",
            );
        }
        parametric::with_relations(request, &problem.system()?, &problem.relations(), session)
    }
}

/// Refuses what only digits can decide, for an answer that has none.
fn require_equations(problem: &Problem) -> Result<()> {
    let cause = match (problem.has_inequalities(), problem.has_branches()) {
        (false, false) => return Ok(()),
        (true, _) => "an inequality",
        (_, true) => "the branch of a root",
    };
    Err(match problem.parameters().first() {
        Some(name) => Error::input(format!("{cause} is decided only where each parameter has a value, and `{name}` has none"))
            .with_help("give the values with --at; `classify` counts the real solutions for all values, and `eliminate` takes every branch"),
        None => Error::input(format!("--rur and --chow describe the solutions of equations, and cannot hold {cause}"))
            .with_help("--exact gives the solutions exactly, and --json has the representation with every branch"),
    })
}

fn exactly(
    request: &Solve,
    problem: &Problem,
    only_real: bool,
    session: &Session,
) -> Result<Answer> {
    if problem.has_bounds_on_angles() {
        return Err(Error::input("--exact gives the cosine and the sine of an angle, so it takes no bound on the angle itself")
            .with_help("bound those, as in `sin(t) > 0`"));
    }
    let options = session.options();
    let found =
        problem.solve(problem.representation(request.method(), options)?, true, 1, options)?;
    let representation = found.representation();
    let listed = |digits| problem.algebraic_solutions(representation, only_real, digits, options);
    let solutions = representation.exact_among(request.digits.unwrap_or(15), &listed, options)?;
    let mut answer =
        exact::answer(representation, &solutions, &problem.algebraic_unknowns(), session)?;
    // That answer counts the solutions on every branch.
    let real = solutions.iter().filter(|exact| exact.solution().is_real()).count();
    for (_, count) in answer.keys.iter_mut().filter(|(key, _)| key == "count") {
        *count = Rc::new(found.count().into());
    }
    if let Some(Block::Comment(heading)) = answer.blocks.first_mut() {
        *heading = listing(problem, &found).heading(real);
    }
    Ok(answer)
}

fn listing(problem: &Problem, found: &Solved) -> Listing {
    Listing {
        count: found.count(),
        multiple: found.has_multiple(),
        constrained: problem.has_inequalities(),
    }
}
