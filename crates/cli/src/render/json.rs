//! An answer as one JSON object.

use std::rc::Rc;

use eliminant::Options;
use serde_json::Value as Json;

use super::text;
use crate::answer::{Answer, Value};

/// Written piece by piece: a tree of a large matrix's entries would be many times its text.
pub(super) fn answer(answer: &Answer, options: &Options) -> String {
    let member = |(key, found): &(String, Rc<Value>)| {
        format!("{}:{}", string(key.clone()), value(found, options))
    };
    enclosed('{', answer.keys.iter().map(member), '}') + "\n"
}

fn value(found: &Value, options: &Options) -> String {
    match found {
        Value::Polynomial(_) | Value::Fraction(_) | Value::Product(..) => {
            string(text::value(found, options))
        }
        Value::Matrix(matrix) => {
            let row = |i| {
                enclosed(
                    '[',
                    (0..matrix.columns()).map(|j| string(matrix[(i, j)].to_string())),
                    ']',
                )
            };
            enclosed('[', (0..matrix.rows()).map(row), ']')
        }
        Value::List(values) => enclosed('[', values.iter().map(|item| value(item, options)), ']'),
        Value::Plain(plain) => plain.to_string(),
    }
}

fn string(text: String) -> String {
    Json::String(text).to_string()
}

fn enclosed(open: char, parts: impl Iterator<Item = String>, close: char) -> String {
    let mut text = String::from(open);
    for (k, part) in parts.enumerate() {
        text += if k == 0 { "" } else { "," };
        text += &part;
    }
    text.push(close);
    text
}
