//! An answer as one JSON object.

use std::rc::Rc;

use eliminant::{Options, Result};
use serde_json::Value as Json;

use super::text;
use crate::answer::{Answer, Value};

/// Written piece by piece: a tree of a large matrix's entries would be many times its text.
pub(super) fn answer(answer: &Answer, options: &Options) -> Result<String> {
    let member = |(key, found): &(String, Rc<Value>)| {
        Ok(format!("{}:{}", string(key.clone()), value(found, options)?))
    };
    let members: Vec<String> = answer.keys.iter().map(member).collect::<Result<_>>()?;
    Ok(enclosed('{', members, '}') + "\n")
}

fn value(found: &Value, options: &Options) -> Result<String> {
    Ok(match found {
        Value::Polynomial(_)
        | Value::Fraction(_)
        | Value::Product(..)
        | Value::Formula(_)
        | Value::Solution(_) => string(text::value(found, options)?),
        Value::Matrix(matrix) => {
            let row = |i| {
                let entries = (0..matrix.columns()).map(|j| string(matrix[(i, j)].to_string()));
                Ok(enclosed('[', entries, ']'))
            };
            enclosed('[', options.map(matrix.rows(), row)?, ']')
        }
        Value::List(values) => {
            enclosed('[', options.map(values.len(), |k| value(&values[k], options))?, ']')
        }
        Value::Plain(plain) => plain.to_string(),
    })
}

fn string(text: String) -> String {
    Json::String(text).to_string()
}

fn enclosed(open: char, parts: impl IntoIterator<Item = String>, close: char) -> String {
    let mut text = String::from(open);
    for (k, part) in parts.into_iter().enumerate() {
        text += if k == 0 { "" } else { "," };
        text += &part;
    }
    text.push(close);
    text
}
