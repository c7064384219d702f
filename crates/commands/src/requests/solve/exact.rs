//! `eliminant solve --exact`.

use eliminant::poly::{Formula, Input};
use eliminant::solve::{ExactSolution, Representation, System};
use eliminant::{Error, Result};
use serde_json::json;

use super::{Solve, assignments, counted, representation_json};
use crate::answer::{Answer, Value};
use crate::session::Session;

pub(super) fn solve(
    request: &Solve,
    input: &Input,
    system: &System,
    session: &Session,
) -> Result<Answer> {
    if input.ring().field().is_some() {
        return Err(Error::input("--exact has no meaning modulo a prime")
            .with_help("leave it out: the points are exact, and --rur gives all the solutions"));
    }
    let options = session.options();
    let rur = Representation::new(system, options)?;
    let listed = |digits| match request.real {
        true => rur.real_solutions(digits, options),
        false => rur.solutions(digits, options),
    };
    let solutions = rur.exact_among(request.digits.unwrap_or(15), &listed, options)?;
    let picture = request.plot.system(input, &rur, options)?;
    Ok(answer(&rur, &solutions, &system.unknowns(), session)?.with_picture(picture))
}

fn record(exact: &ExactSolution) -> serde_json::Value {
    let solution = exact.solution();
    let parts = solution.point().iter().map(|x| [x.re().to_string(), x.im().to_string()]);
    let minimal = exact.point().iter().map(|x| x.minimal_polynomial().to_string());
    json!({
        "point": parts.collect::<Vec<_>>(),
        "real": solution.is_real(),
        "multiplicity": solution.multiplicity(),
        "exact": exact.point().iter().map(ToString::to_string).collect::<Vec<_>>(),
        "minimal": minimal.collect::<Vec<_>>(),
    })
}

fn value(exact: &ExactSolution) -> Value {
    let coordinates = exact.point().iter().enumerate();
    let pairs = coordinates.map(|(k, x)| -> (_, Formula) {
        (x.minimal_polynomial().ring().variable(k), x.formula().clone())
    });
    Value::Solution(pairs.collect())
}

/// The answer that lists these solutions of a representation.
pub(super) fn answer(
    rur: &Representation,
    solutions: &[ExactSolution],
    unknowns: &[&str],
    session: &Session,
) -> Result<Answer> {
    let real = solutions.iter().filter(|exact| exact.solution().is_real()).count();
    let multiple = rur.factors().iter().any(|(_, power)| *power > 1);
    let count = counted(rur.count(), "solution");
    let mut answer = Answer::new().record("count", rur.count()).comment(match multiple {
        _ if rur.count() == 0 => count,
        true => format!("{count} with multiplicity; {real} distinct real"),
        false => format!("{count}, {real} real"),
    });
    if session.is_json() {
        let records: Vec<_> = solutions.iter().map(record).collect();
        return Ok(answer
            .record("solutions", records)
            .record("rur", representation_json(rur, session)?));
    } else if session.is_text() {
        for exact in solutions {
            let values = exact.point().iter().map(ToString::to_string);
            answer = answer.line(assignments(unknowns, values, exact.solution().multiplicity()));
        }
        return Ok(answer);
    }
    let multiplicities = solutions.iter().map(|exact| exact.solution().multiplicity());
    let answer = answer.print("solutions", solutions.iter().map(value).collect::<Vec<_>>());
    Ok(match multiple {
        true => answer.print("multiplicities", multiplicities.collect::<Vec<_>>()),
        false => answer,
    })
}
