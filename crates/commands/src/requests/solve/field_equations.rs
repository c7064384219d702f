//! `eliminant solve --field-equations`.

use eliminant::solve::{System, field_points};
use eliminant::{ErrorKind, Limit, Result};
use serde_json::json;

use super::{assignments, counted};
use crate::answer::Answer;
use crate::session::Session;

/// The bytes of one coordinate while the answer is printed.
const COORDINATE_BYTES: f64 = 96.0;

pub(super) fn solve(system: &System, session: &Session) -> Result<Answer> {
    let points = field_points(system, session.options()).map_err(|error| match error.kind() {
        ErrorKind::Limit(Limit::Terms) => error.with_help("`decompose` describes the solutions"),
        _ => error,
    })?;
    let names = system.unknowns();
    let bytes = COORDINATE_BYTES * points.len() as f64 * names.len() as f64;
    session.options().require(Limit::Memory, bytes, "printing the points")?;
    let texts = |point: &Vec<u64>| point.iter().map(u64::to_string).collect::<Vec<_>>();
    let mut answer = Answer::new()
        .record("count", points.len())
        .comment(format!("{} in the prime field", counted(points.len(), "solution")));
    if !session.is_text() {
        answer = answer.record("points", json!(points.iter().map(texts).collect::<Vec<_>>()));
    }
    for point in points.iter().filter(|_| !session.is_json()) {
        answer = answer.line(assignments(&names, texts(point).into_iter(), 1));
    }
    Ok(answer)
}
