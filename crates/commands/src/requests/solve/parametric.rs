//! `eliminant solve`, with parameters.

use eliminant::parametric::{Branch, ParametricSolutions, solve_with_relations};
use eliminant::poly::{Formula, Input, Polynomial};
use eliminant::solve::System;
use eliminant::{Error, Options, Result};
use serde_json::json;

use super::{Solve, counted};
use crate::answer::{Answer, Value};
use crate::session::Session;

pub(super) fn solve(
    request: &Solve,
    _: &Input,
    system: &System,
    session: &Session,
) -> Result<Answer> {
    with_relations(request, system, &[], session)
}

/// The answer for a system whose parameters satisfy these relations.
pub(super) fn with_relations(
    request: &Solve,
    system: &System,
    relations: &[Polynomial],
    session: &Session,
) -> Result<Answer> {
    let names = system.parameters().join(", ");
    if request.real || request.digits.is_some() || request.plot.plot.is_some() {
        return Err(Error::input(format!(
            "--real, --digits and --plot need a value for each parameter: {names}"
        ))
        .with_help(
            "give the values with --at; `classify` counts the real solutions for all values",
        ));
    }
    let found = solve_with_relations(system, relations, session.options())?;
    let multiple = found.branches().iter().any(|branch| branch.multiplicity() > 1);
    let count =
        counted(found.count(), "solution") + if multiple { " with multiplicity" } else { "" };
    let answer = Answer::new().comment(format!("{count}, for generic {names}"));
    if session.is_json() {
        return recorded(&found, session.options());
    } else if request.rur {
        let unless = found.representation_unless(session.options())?;
        return Ok(condition(representation(answer, &found, session), &found, &unless, session));
    }
    let answer = if session.is_text() { lines(answer, &found) } else { script(answer, &found) };
    Ok(condition(answer, &found, found.unless(), session))
}

fn recorded(found: &ParametricSolutions, options: &Options) -> Result<Answer> {
    let text = |f: &Polynomial| f.to_text(options);
    let texts = |all: &[Polynomial]| all.iter().map(text).collect::<Result<Vec<_>>>();
    let (mut factors, mut branches) = (Vec::new(), Vec::new());
    for (branch, f) in found.branches().iter().zip(found.factors()) {
        let point = |point: &Vec<Formula>| point.iter().map(Formula::to_string).collect::<Vec<_>>();
        let mut record = json!({
            "degree": branch.degree(),
            "multiplicity": branch.multiplicity(),
            "points": branch.points().iter().map(point).collect::<Vec<_>>(),
        });
        if let Some((variable, polynomial)) = branch.root() {
            (record["variable"], record["polynomial"]) =
                (variable.into(), text(polynomial)?.into());
        }
        branches.push(record);
        factors.push(json!({ "factor": text(f)?, "multiplicity": branch.multiplicity() }));
    }
    let rur = json!({
        "variable": found.variable(),
        "form": found.form().to_string(),
        "polynomial": text(found.polynomial())?,
        "denominator": text(found.denominator())?,
        "coordinates": found.unknowns(),
        "numerators": texts(found.numerators())?,
        "factors": factors,
    });
    let product = |factors: &[Polynomial]| {
        factors.iter().try_fold(found.ring().one(), |product, f| product.checked_mul(f, options))
    };
    Ok(Answer::new()
        .record("count", found.count())
        .record("eliminants", found.eliminants().to_vec())
        .record("rur", rur)
        .record("unless", product(&found.representation_unless(options)?)?)
        .record("branches", branches)
        .record("branches_unless", found.unless().to_vec()))
}

/// The coordinates of one point, each with its unknown. One that names the root is left out.
fn coordinates(found: &ParametricSolutions, point: &[Formula]) -> Vec<(Polynomial, Formula)> {
    let ring = found.ring();
    let variables = found.unknowns().iter().filter_map(|x| Some(ring.variable(ring.index(x)?)));
    let pairs = variables.zip(point.iter().cloned());
    pairs.filter(|(x, value)| *value != x.clone().into()).collect()
}

fn heading(found: &ParametricSolutions, branch: &Branch, variable: &str, of: &str) -> String {
    let (degree, form) = (branch.degree(), found.form());
    match variable == found.variable() {
        true => format!("{degree} solutions, one for each root {variable} = {form} of {of}"),
        false => format!("{degree} solutions, one for each root {variable} of {of}"),
    }
}

fn lines(mut answer: Answer, found: &ParametricSolutions) -> Answer {
    for branch in found.branches() {
        let remark = match branch.multiplicity() {
            1 => String::new(),
            multiplicity => format!("  # multiplicity {multiplicity}"),
        };
        for point in branch.points() {
            let pairs = coordinates(found, point).into_iter();
            let mut equations: Vec<_> = pairs.map(|(x, value)| format!("{x} = {value}")).collect();
            if let Some((variable, f)) = branch.root() {
                answer = answer.comment(heading(found, branch, variable, "the first polynomial"));
                equations.insert(0, format!("{f} = 0"));
            }
            let between = if branch.root().is_some() { ",\n " } else { ", " };
            answer = answer.line(format!("[{}]{remark}", equations.join(between)));
        }
    }
    answer
}

fn script(mut answer: Answer, found: &ParametricSolutions) -> Answer {
    let (mut closed, mut multiplicities, mut k) = (Vec::new(), Vec::new(), 0);
    for branch in found.branches() {
        let points = branch.points().iter().map(|point| Value::Solution(coordinates(found, point)));
        let Some((variable, f)) = branch.root() else {
            closed.extend(points);
            multiplicities.extend(vec![branch.multiplicity(); branch.degree()]);
            continue;
        };
        k += 1;
        let mut heading = heading(found, branch, variable, "the next polynomial");
        if branch.multiplicity() > 1 {
            heading += &format!(", each of multiplicity {}", branch.multiplicity());
        }
        answer = answer.line(heading).print(&format!("f_{k}"), f.clone());
        if found.unknowns() != [variable] {
            answer = answer.print(&format!("branch_{k}"), points.collect::<Vec<_>>());
        }
    }
    if k > 0 && !closed.is_empty() {
        answer = answer.line("the other solutions");
    }
    if k == 0 || !closed.is_empty() {
        answer = answer.print("solutions", closed);
    }
    match multiplicities.iter().any(|&multiplicity| multiplicity > 1) {
        true => answer.print("multiplicities", multiplicities),
        false => answer,
    }
}

fn representation(mut answer: Answer, found: &ParametricSolutions, session: &Session) -> Answer {
    let (t, form, f) = (found.variable(), found.form(), found.polynomial());
    answer =
        answer.comment(format!("{t} = {form}; one solution for each root of the first polynomial"));
    let below = found.denominator();
    let value = |above: &Polynomial| Formula::from(above.clone()).over(below.clone().into());
    let point: Vec<_> =
        found.numerators().iter().filter(|_| found.count() > 0).map(value).collect();
    let point = coordinates(found, &point);
    if session.is_text() {
        answer = answer.line(format!("{f} = 0"));
        answer =
            point.iter().fold(answer, |answer, (x, value)| answer.line(format!("{x} = {value}")));
    } else {
        answer = answer.print("f", f.clone()).print("solutions", vec![Value::Solution(point)]);
    }
    for (branch, f) in found.branches().iter().zip(found.factors()) {
        if branch.multiplicity() > 1 {
            answer =
                answer.comment(format!("multiplicity {} where {f} = 0", branch.multiplicity()));
        }
    }
    answer
}

fn condition(
    answer: Answer,
    found: &ParametricSolutions,
    unless: &[Polynomial],
    session: &Session,
) -> Answer {
    let t = found.variable();
    let place = match unless.iter().any(|f| f.variables().contains(&t)) {
        true => format!(" at some root {t} = {}", found.form()),
        false => String::new(),
    };
    let product = Formula::product(unless.iter().cloned().map(Formula::from).collect());
    match unless {
        [] => answer,
        _ if session.is_text() => answer.comment(format!("unless {product} = 0{place}")),
        _ => answer
            .line(format!("these hold unless the next polynomial is zero{place}"))
            .print("unless", product),
    }
}
