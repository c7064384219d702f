//! `eliminant solve --at`: one prepared solver, called on each row of a table.

use std::path::Path;

use eliminant::poly::{Input, Ring};
use eliminant::solve::{FloatSolution, Instance, Precision, PreparedSolver, System};
use eliminant::{Error, ErrorKind, Result};
use serde_json::{Map, Value, json};

use super::table::Table;
use super::{Solve, counted};
use crate::answer::Answer;
use crate::session::Session;

/// What became of one row.
struct Outcome {
    line: usize,
    /// The text of each parameter's value; empty where it could not be read.
    values: Vec<String>,
    result: Result<Instance>,
}

impl Outcome {
    fn status(&self) -> &'static str {
        match self.result.as_ref().map(Instance::precision).map_err(Error::kind) {
            Ok(Precision::Exact) => "exact",
            Ok(_) => "float",
            Err(ErrorKind::Hypothesis) => "infinite",
            Err(_) => "error",
        }
    }

    fn listed(&self, real: bool) -> impl Iterator<Item = &FloatSolution> {
        self.result.iter().flat_map(Instance::solutions).filter(move |s| s.is_real() || !real)
    }
}

fn decimal(x: f64, digits: Option<usize>) -> String {
    let x = digits.and_then(|n| format!("{x:.*e}", n - 1).parse().ok()).unwrap_or(x);
    if x == 0.0 || (1e-5..1e15).contains(&x.abs()) { x.to_string() } else { format!("{x:e}") }
}

/// No text here can start a formula: it is a name, or a message that starts with a word.
fn cell(text: &str) -> String {
    if text.contains([',', ';', '"', '\n']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.to_owned()
    }
}

/// One line for each solution, and one for a row that has none to list.
fn csv(number: usize, outcome: &Outcome, unknowns: usize, command: &Solve) -> Vec<String> {
    let count = outcome.result.as_ref().map_or(String::new(), |found| found.count().to_string());
    let values: String = outcome.values.iter().map(|value| format!("{value},")).collect();
    let start = format!("{number},{values}{},{count}", outcome.status());
    let line = |solution: &FloatSolution| {
        let parts =
            solution.point().as_flattened().iter().map(|&x| decimal(x, command.digits) + ",");
        let (real, multiplicity) = (solution.is_real(), solution.multiplicity());
        let (parts, residual): (String, _) =
            (parts.collect(), decimal(solution.residual(), Some(2)));
        format!("{start},{parts}{real},{multiplicity},{residual},")
    };
    let mut lines: Vec<String> = outcome.listed(command.real).map(line).collect();
    if lines.is_empty() {
        let message = match &outcome.result {
            Ok(found) => counted(0, if found.count() == 0 { "solution" } else { "real solution" }),
            Err(error) => format!("line {}: {error}", outcome.line),
        };
        lines.push(format!("{start},{}{}", ",".repeat(2 * unknowns + 3), cell(&message)));
    }
    lines
}

fn record(number: usize, outcome: &Outcome, parameters: &[&str], command: &Solve) -> Value {
    let solution = |solution: &FloatSolution| {
        let parts = solution.point().iter().map(|x| x.map(|part| decimal(part, command.digits)));
        json!({
            "point": parts.collect::<Vec<_>>(),
            "real": solution.is_real(),
            "multiplicity": solution.multiplicity(),
            "residual": decimal(solution.residual(), Some(2)).parse::<f64>().ok(),
        })
    };
    let values =
        parameters.iter().zip(&outcome.values).map(|(&name, text)| (name.into(), json!(text)));
    let (line, values) = (outcome.line, values.collect::<Map<_, _>>());
    let mut row =
        json!({ "row": number, "line": line, "values": values, "status": outcome.status() });
    match &outcome.result {
        Ok(found) => {
            row["count"] = found.count().into();
            row["solutions"] = outcome.listed(command.real).map(solution).collect();
        }
        Err(error) => row["error"] = error.message().into(),
    }
    row
}

pub(super) fn solve(
    command: &Solve,
    path: &Path,
    input: &Input,
    system: &System,
    session: &Session,
) -> Result<Answer> {
    let options = session.options();
    if command.digits.is_some_and(|digits| !(1..=17).contains(&digits)) {
        return Err(Error::input("--at works in floating point, so --digits is from 1 to 17"));
    }
    let table = Table::new(&session.read(path)?.content)?;
    let (unknowns, parameters) = (system.unknowns(), system.parameters());
    if let Some(name) = unknowns.iter().find(|&name| table.header.iter().any(|h| h == name)) {
        let error =
            Error::input(format!("`{name}` is an unknown, but the table has a column for it"));
        return Err(match input.declares_unknowns() {
            true => error,
            false => error.with_help("name the unknowns with --vars"),
        });
    }
    let columns = parameters.iter().map(|name| table.column(name)).collect::<Result<Vec<_>>>()?;
    let (solver, constants) = (PreparedSolver::new(system, options)?, Ring::new([""; 0])?);
    let outcomes = options.map(table.rows.len(), |k| {
        options.progress("rows", k as u64, Some(table.rows.len() as u64))?;
        let row = &table.rows[k];
        let cells: Vec<_> = columns.iter().map(|&j| table.number(row, j, &constants)).collect();
        let values = cells.iter().map(|cell| cell.iter().map(|c| c.0.as_str()).collect()).collect();
        let numbers = cells.into_iter().map(|cell| Ok(cell?.1)).collect::<Result<Vec<_>>>();
        let result = numbers.and_then(|numbers| solver.solve_rational(&numbers, options));
        options.checkpoint().map(|()| Outcome { line: row.line, values, result })
    })?;

    let tally = |status| outcomes.iter().filter(|outcome| outcome.status() == status).count();
    let (exact, flagged) = (tally("exact"), tally("infinite") + tally("error"));
    options.explain(|| {
        format!("{} in floating point, {exact} exactly", counted(tally("float"), "row"))
    });
    if let Some(first) = outcomes.iter().find(|outcome| outcome.result.is_err()) {
        session.note(&format!(
            "{} flagged, the first on line {}",
            counted(flagged, "row"),
            first.line
        ));
    }
    let numbered = (1..).zip(&outcomes);
    if session.is_json() {
        let rows = numbered.map(|(k, outcome)| record(k, outcome, &parameters, command));
        return Ok(Answer::new()
            .record("unknowns", unknowns)
            .record("generic_count", solver.generic_count())
            .record("exact", exact)
            .record("flagged", flagged)
            .record("rows", rows.collect::<Value>()));
    }
    let given: String = parameters.iter().map(|name| cell(name) + ",").collect();
    let parts =
        unknowns.iter().flat_map(|x| ["re", "im"].map(|part| cell(&format!("{x}_{part}")) + ","));
    let header = format!(
        "row,{given}status,count,{}real,multiplicity,residual,message",
        String::from_iter(parts)
    );
    let lines = numbered.flat_map(|(k, outcome)| csv(k, outcome, unknowns.len(), command));
    Ok(lines.fold(Answer::new().line(header), Answer::line))
}
