//! An answer as text for a person, in a form that the reader takes back.

use eliminant::poly::{Matrix, Polynomial};
use eliminant::{Options, Result};

use crate::answer::{Answer, Block, Value};

/// Wider rows are not aligned, since no terminal would show the columns.
const WIDEST_ALIGNED: usize = 160;

pub(super) fn answer(answer: &Answer, options: &Options) -> Result<String> {
    let alone =
        answer.blocks.iter().filter(|block| !matches!(block, Block::Comment(_))).count() == 1;
    let block = |block: &Block| match block {
        Block::Value(name, found) => Ok(match &**found {
            Value::List(values) if alone && !values.is_empty() => {
                items(values, options)?.join("\n") + "\n"
            }
            found if alone => value(found, options)? + "\n",
            found @ Value::Matrix(_) => format!("{name} :=\n{}\n", value(found, options)?),
            found => format!("{name} := {}\n", value(found, options)?),
        }),
        Block::Line(text) => Ok(format!("{text}\n")),
        Block::Comment(text) => Ok(comment(text)),
    };
    answer.blocks.iter().map(block).collect()
}

fn items(values: &[Value], options: &Options) -> Result<Vec<String>> {
    options.map(values.len(), |k| value(&values[k], options))
}

fn comment(text: &str) -> String {
    text.split('\n').map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect()
}

pub(super) fn value(found: &Value, options: &Options) -> Result<String> {
    Ok(match found {
        Value::Polynomial(f) => f.to_text(options)?,
        Value::Fraction(fraction) => fraction.to_string(),
        Value::Product(constant, factors) => product(constant, factors),
        Value::Matrix(entries) => matrix(entries),
        Value::Formula(formula) => formula.to_string(),
        Value::Solution(coordinates) => {
            let equations: Vec<_> =
                coordinates.iter().map(|(x, value)| format!("{x} = {value}")).collect();
            format!("[{}]", equations.join(", "))
        }
        Value::List(values) => format!("[{}]", items(values, options)?.join(", ")),
        Value::Plain(serde_json::Value::String(text)) => text.clone(),
        Value::Plain(plain) => plain.to_string(),
    })
}

fn product(constant: &Polynomial, factors: &[(Polynomial, u32)]) -> String {
    let power = |(f, power): &(Polynomial, u32)| {
        let is_variable =
            f.term_count() == 1 && f.total_degree() == 1 && f.constant_content().is_one();
        let bare = is_variable || (constant.is_one() && factors.len() == 1 && *power == 1);
        let base = if bare { f.to_string() } else { format!("({f})") };
        if *power == 1 { base } else { format!("{base}^{power}") }
    };
    let powers = factors.iter().map(power).collect::<Vec<_>>().join("*");
    match constant.to_string().as_str() {
        constant if factors.is_empty() => constant.to_owned(),
        "1" => powers,
        "-1" => format!("-{powers}"),
        constant => format!("{constant}*{powers}"),
    }
}

fn matrix(matrix: &Matrix) -> String {
    let mut widths = vec![1; matrix.columns()];
    for (_, j, entry) in matrix.entries() {
        widths[j] = widths[j].max(entry.to_string().chars().count());
    }
    if widths.iter().map(|width| width + 2).sum::<usize>() > WIDEST_ALIGNED {
        return matrix.to_string();
    }
    let row = |i| {
        let entry = |(j, width): (usize, &usize)| format!("{:>width$}", matrix[(i, j)].to_string());
        format!("[{}]", widths.iter().enumerate().map(entry).collect::<Vec<_>>().join(", "))
    };
    format!("[{}]", (0..matrix.rows()).map(row).collect::<Vec<_>>().join(",\n "))
}
