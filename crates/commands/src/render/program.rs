//! An answer as a script for another program, or as LaTeX.

use eliminant::poly::{Formula, Notation, Polynomial, Printer};
use serde_json::Value as Json;

use crate::answer::{Answer, Block, Value};

pub(super) fn answer(answer: &Answer, notation: Notation) -> String {
    let mut values: Vec<(&str, &Value)> = Vec::new();
    for block in &answer.blocks {
        if let Block::Value(name, value) = block {
            values.push((name, value));
        }
    }
    // Where the text is all prose, a program is given what the JSON holds.
    let recorded =
        if values.is_empty() && notation != Notation::Latex { &answer.keys[..] } else { &[] };
    values.extend(recorded.iter().map(|(name, value)| (name.as_str(), &**value)));
    let (mut polynomials, mut formulas) = (Vec::new(), Vec::new());
    values.iter().for_each(|(_, value)| gather(value, &mut polynomials, &mut formulas));
    let mut printer = Printer::with_formulas(notation, &polynomials, &formulas);
    let mut script = printer.preamble();
    let statement = |printer: &mut Printer, name: &str, value: &Value| {
        if let (Notation::Latex, Value::List(rows)) = (notation, value)
            && matches!(rows.first(), Some(Value::Solution(_)))
        {
            let display = |row| format!("\\[ {} \\]\n", print(printer, notation, row));
            return rows.iter().map(display).collect();
        }
        let text = print(printer, notation, value);
        match notation {
            Notation::Latex if values.len() == 1 => text + "\n",
            Notation::Latex => format!("\\[ {} \\]\n", printer.assignment(name, &text).trim_end()),
            _ => printer.assignment(short(name), &text),
        }
    };
    for block in &answer.blocks {
        script += &match block {
            Block::Value(name, value) => statement(&mut printer, name, value),
            Block::Line(text) if notation == Notation::Latex => {
                text.lines().map(|line| format!("\\[ {} \\]\n", printer.string(line))).collect()
            }
            Block::Line(text) | Block::Comment(text) => printer.comment(text),
        };
    }
    recorded.iter().for_each(|(name, value)| script += &statement(&mut printer, name, value));
    script
}

/// What a mathematician would call the value.
fn short(name: &str) -> &str {
    match name {
        "polynomial" => "f",
        "polynomials" => "F",
        "entries" => "M",
        _ => name,
    }
}

fn gather<'a>(value: &'a Value, found: &mut Vec<&'a Polynomial>, formulas: &mut Vec<&'a Formula>) {
    match value {
        Value::Polynomial(f) => found.push(f),
        Value::Fraction(f) => found.extend([f.numerator(), f.denominator()]),
        Value::Product(constant, factors) => {
            found.extend(factors.iter().map(|(f, _)| f).chain([constant]))
        }
        Value::Matrix(matrix) => {
            // A zero matrix too must tell its field.
            found.extend((matrix.rows() * matrix.columns() > 0).then(|| &matrix[(0, 0)]));
            found.extend(matrix.entries().map(|(_, _, entry)| entry));
        }
        Value::Formula(formula) => formulas.push(formula),
        Value::Solution(coordinates) => {
            found.extend(coordinates.iter().map(|(x, _)| x));
            formulas.extend(coordinates.iter().map(|(_, value)| value));
        }
        Value::List(values) => values.iter().for_each(|value| gather(value, found, formulas)),
        Value::Plain(_) => {}
    }
}

fn print(printer: &Printer, notation: Notation, value: &Value) -> String {
    match value {
        Value::Polynomial(f) => printer.polynomial(f),
        Value::Fraction(f) => printer.fraction(f),
        Value::Product(constant, factors) => printer.product(constant, factors),
        Value::Matrix(matrix) => printer.matrix(matrix),
        Value::Formula(formula) => printer.formula(formula),
        Value::Solution(coordinates) => {
            let pair = |(x, value): &_| (printer.polynomial(x), printer.formula(value));
            printer.solution(&coordinates.iter().map(pair).collect::<Vec<_>>())
        }
        Value::List(values) => printer
            .list(&values.iter().map(|value| print(printer, notation, value)).collect::<Vec<_>>()),
        Value::Plain(json) => plain(printer, notation, json),
    }
}

fn plain(printer: &Printer, notation: Notation, json: &Json) -> String {
    let plain = |json| plain(printer, notation, json);
    match (json, notation) {
        (Json::Array(values), _) => printer.list(&values.iter().map(plain).collect::<Vec<_>>()),
        (Json::Object(keys), Notation::Mathematica | Notation::Maple) => {
            let pair = |(key, value): (&String, _)| (printer.string(key), plain(value));
            let pairs = printer.solution(&keys.iter().map(pair).collect::<Vec<_>>());
            match notation {
                Notation::Maple => format!("table({pairs})"),
                _ => format!("Association[{pairs}]"),
            }
        }
        (Json::Object(keys), _) => {
            let pair =
                |(key, value): (&String, _)| printer.list(&[printer.string(key), plain(value)]);
            let pairs = printer.list(&keys.iter().map(pair).collect::<Vec<_>>());
            match notation {
                Notation::Python => format!("dict({pairs})"),
                Notation::Macaulay2 => format!("hashTable {pairs}"),
                _ => pairs,
            }
        }
        (Json::String(text), _) if is_integer(text) => text.clone(),
        (Json::String(text), _) => printer.string(text),
        (Json::Bool(truth), Notation::Python | Notation::Mathematica) => {
            if *truth { "True" } else { "False" }.to_owned()
        }
        (Json::Bool(truth), Notation::Singular) => u8::from(*truth).to_string(),
        (Json::Null, Notation::Python | Notation::Mathematica) => "None".to_owned(),
        (Json::Null, Notation::Singular | Notation::Maple) => printer.list(&[]),
        (Json::Number(x), Notation::Mathematica) => x.to_string().replace('e', "*^"),
        (Json::Bool(_) | Json::Null, Notation::Latex) => printer.string(&json.to_string()),
        _ => json.to_string(),
    }
}

/// JSON holds long integers as strings.
fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits == "0"
        || (digits.starts_with(|c| c != '0') && digits.bytes().all(|byte| byte.is_ascii_digit()))
}
