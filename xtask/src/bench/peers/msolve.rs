//! msolve's input and output formats.

use eliminant_poly::{BigInt, Polynomial};

use crate::bench::Result;
use crate::bench::answer::Answer;
use crate::bench::families::parse_all;
use crate::bench::job::{Job, Task, joined};

/// With one parameter modulo p, msolve is faster solving for it than eliminating the rest.
fn parametrizes(job: &Job) -> bool {
    job.ring.characteristic() > 0 && job.parameter_names().len() == 1
}

pub(super) fn input(job: &Job) -> String {
    let (names, generators) = (job.ring.names(), job.generators());
    let equations = joined(generators, ",\n").replace(' ', "");
    format!("{}\n{}\n{equations}\n", names.join(","), job.ring.characteristic())
}

pub(super) fn options(job: &Job) -> Vec<String> {
    let options = match job.task {
        // Its probabilistic linear algebra, `-l 44`, is its fastest modulo a prime.
        Task::Solve | Task::FieldPoints if job.ring.characteristic() > 0 => "-P 2 -l 44".to_owned(),
        Task::SolveReal | Task::Solve => "-P 1".to_owned(),
        _ if parametrizes(job) => "-P 2 -l 44".to_owned(),
        _ => format!("-e {} -g 2", job.unknowns),
    };
    format!("-t 1 {options} -f").split(' ').map(str::to_owned).collect()
}

/// The items of a list in brackets.
fn items(list: &str) -> Vec<&str> {
    let list = list.trim().trim_end_matches(':');
    let inner = list.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or_default();
    let mut depth = 0;
    let outer_comma = |c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        c == ',' && depth == 0
    };
    inner.split(outer_comma).map(str::trim).filter(|item| !item.is_empty()).collect()
}

/// The item at this path through nested lists.
fn item<'a>(list: &'a str, path: &[usize]) -> Result<&'a str> {
    let found = path.iter().try_fold(list, |list, &k| items(list).get(k).copied());
    Ok(found.ok_or_else(|| format!("cannot read msolve's answer: {list:.80}"))?)
}

/// `n` or `n / 2^k`.
fn dyadic(text: &str) -> Result<f64> {
    let (numerator, twos) = text.split_once(" / 2^").unwrap_or((text, "0"));
    let numerator: BigInt = numerator.parse()?;
    let excess = numerator.bits().saturating_sub(64);
    let leading: f64 = (numerator >> excess).to_string().parse()?;
    Ok(leading * (excess as f64 - twos.parse::<f64>()?).exp2())
}

pub(super) fn read(job: &Job, output: &str) -> Result<Answer> {
    let output = joined(output.lines().filter(|line| !line.starts_with('#')), "");
    let names = || -> Result<Vec<&str>> {
        Ok(items(item(&output, &[1, 3])?).iter().map(|name| name.trim_matches('\'')).collect())
    };
    if matches!(job.task, Task::Solve | Task::FieldPoints) && job.ring.characteristic() > 0 {
        return Ok(Answer::Counts(item(&output, &[1, 2])?.parse()?, None));
    }
    if matches!(job.task, Task::ImageIdeal) {
        return Ok(Answer::Bases(vec![parse_all(&job.ring, items(&output))?]));
    }
    if matches!(job.task, Task::SolveReal | Task::Solve) {
        let names = names()?;
        let point = |intervals: &&str| {
            let coordinate = |unknown: &String| {
                let k =
                    names.iter().position(|name| name == unknown).ok_or("an unknown is lost")?;
                dyadic(item(intervals, &[k, 0])?)
            };
            job.unknown_names().iter().map(coordinate).collect()
        };
        let real = items(item(&output, &[2, 1])?).iter().map(point).collect::<Result<_>>()?;
        return Ok(Answer::Solutions(item(&output, &[1, 2])?.parse()?, real));
    }
    if parametrizes(job) {
        if names()?.last().copied() != job.parameter_names().first().map(String::as_str) {
            return Err("msolve parametrized the solutions by another variable".into());
        }
        let term = |(k, coefficient): (usize, &&str)| {
            let power = job.ring.variable(job.unknowns).pow(k as u32);
            Ok(power.scale(&coefficient.parse()?))
        };
        let coefficients = items(item(&output, &[1, 5, 1, 0, 1])?);
        let terms = coefficients.iter().enumerate().map(term).collect::<Result<Vec<_>>>()?;
        return Ok(Answer::UpToConstant(Polynomial::sum(&job.ring, terms)));
    }
    // The basis is sorted by increasing leading monomials.
    Ok(Answer::UpToConstant(job.ring.parse(item(&output, &[0])?)?))
}
