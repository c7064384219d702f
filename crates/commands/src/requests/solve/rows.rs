//! `eliminant solve --at`: one prepared solver, called on each row of a table.

use std::path::Path;

use eliminant::poly::{Input, Polynomial};
use eliminant::solve::{FloatSolution, Instance, Precision, PreparedSolver, System};
use eliminant::{Error, ErrorKind, Result};
use serde_json::{Map, Value, json};

pub(super) use super::table::Names;
use super::table::{Layout, Row, Table};
use super::{Solve, counted};
use crate::answer::Answer;
use crate::session::Session;
use crate::spool::Spool;

/// The rows solved at a time, for each thread. Only their solutions are in memory.
const BATCH: usize = 512;

/// What solves the system at one row's values, which come in the order of the parameters.
pub(super) type Solver<'a> = dyn Fn(&[Polynomial]) -> Result<Instance> + Sync + 'a;

/// What became of one row.
struct Outcome {
    line: usize,
    /// The text of each parameter's value; empty where it could not be read.
    values: Vec<String>,
    result: Result<Instance>,
}

impl Outcome {
    fn of(row: &Row, layout: &Layout, solver: &Solver<'_>) -> Result<Self> {
        let cells = layout.values(row);
        let values = cells.iter().map(|cell| cell.iter().map(|c| c.0.as_str()).collect()).collect();
        let numbers = cells.into_iter().map(|cell| Ok(cell?.1)).collect::<Result<Vec<_>>>();
        let result = numbers.and_then(|numbers| solver(&numbers));
        let result = if layout.is_typed { Ok(result?) } else { result };
        Ok(Self { line: row.line, values, result })
    }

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

/// The first line of the CSV. A parameter that has the name of another column gets a suffix.
fn header(Names { unknowns, parameters }: Names<'_>) -> String {
    let parts = unknowns.iter().flat_map(|x| ["re", "im"].map(|part| format!("{x}_{part}")));
    let ends = ["real", "multiplicity", "residual", "message"].map(String::from);
    let mut columns: Vec<String> =
        ["row", "status", "count"].map(String::from).into_iter().chain(parts).chain(ends).collect();
    for (k, &parameter) in parameters.iter().enumerate() {
        let mut name = parameter.to_owned();
        while columns.contains(&name) || (name != parameter && parameters.contains(&name.as_str()))
        {
            name += "_value";
        }
        columns.insert(k + 1, name);
    }
    columns.iter().map(|name| cell(name)).collect::<Vec<_>>().join(",")
}

pub(super) fn solve(
    command: &Solve,
    path: &Path,
    input: &Input,
    system: &System,
    session: &Session,
) -> Result<Answer> {
    let (names, options) = (
        Names { unknowns: &system.unknowns(), parameters: &system.parameters() },
        session.options(),
    );
    let rows = Rows::open(command, path, names, input.declares_unknowns(), session)?;
    let solver = PreparedSolver::new(system, options)?;
    rows.solve(solver.generic_count(), &|values| solver.solve_rational(values, options), session)
}

/// The rows that a command is to solve.
pub(super) struct Rows<'a> {
    command: &'a Solve,
    names: Names<'a>,
    table: Table,
}

impl<'a> Rows<'a> {
    pub(super) fn open(
        command: &'a Solve,
        path: &Path,
        names: Names<'a>,
        declares_unknowns: bool,
        session: &Session,
    ) -> Result<Self> {
        if command.digits.is_some_and(|digits| !(1..=17).contains(&digits)) {
            return Err(Error::input("--at works in floating point, so --digits is from 1 to 17"));
        }
        Ok(Self { command, names, table: Table::open(path, names, declares_unknowns, session)? })
    }

    pub(super) fn solve(
        mut self,
        generic_count: usize,
        solver: &Solver<'_>,
        session: &Session,
    ) -> Result<Answer> {
        let (Self { command, names, .. }, options, total) =
            (&self, session.options(), self.table.count);
        let (command, names, is_json) = (*command, *names, session.is_json());
        let print = |number: usize, outcome: &Outcome| match is_json {
            true => format!(
                "{}{}",
                if number > 1 { "," } else { "" },
                record(number, outcome, names.parameters, command)
            ),
            false => csv(number, outcome, names.unknowns.len(), command).join("\n") + "\n",
        };
        let (mut answer, mut spool) = (Answer::new().line(header(names)), Spool::default());
        let (mut done, mut exact, mut flagged, mut first_flagged) = (0, 0, 0, None);
        let (mut rows, layout) = self.table.rows()?;
        while done < total {
            let batch: Vec<Row> =
                rows.by_ref().take(BATCH * options.threads()).collect::<Result<_>>()?;
            let solved = options.map(batch.len(), |k| {
                options.progress("rows", (done + k) as u64, Some(total as u64))?;
                let outcome = Outcome::of(&batch[k], layout, solver)?;
                options.checkpoint().map(|()| (outcome.status(), print(done + k + 1, &outcome)))
            })?;
            for (row, (status, text)) in batch.iter().zip(solved) {
                exact += usize::from(status == "exact");
                if matches!(status, "infinite" | "error") {
                    (flagged, first_flagged) = (flagged + 1, first_flagged.or(Some(row.line)));
                }
                if is_json || session.is_text() {
                    spool.push(&text, session.host())?;
                } else {
                    answer = text.lines().fold(answer, Answer::line);
                }
            }
            done = if batch.is_empty() { total } else { done + batch.len() };
        }
        options.explain(|| {
            format!(
                "{} in floating point, {exact} exactly",
                counted(total - exact - flagged, "row")
            )
        });
        if let Some(line) = first_flagged {
            session.note(&format!("{} flagged, the first on line {line}", counted(flagged, "row")));
        }
        if is_json {
            answer = (answer.record("unknowns", names.unknowns.to_vec()))
                .record("generic_count", generic_count)
                .record("exact", exact)
                .record("flagged", flagged);
        }
        answer.rows = Some(spool);
        Ok(answer)
    }
}
