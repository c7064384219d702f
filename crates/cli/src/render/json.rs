//! An answer as one JSON object.

use serde_json::{Map, Value as Json, json};

use super::text;
use crate::answer::{Answer, Value};

pub(super) fn answer(answer: &Answer) -> String {
    let keys: Map<_, _> =
        answer.keys.iter().map(|(key, found)| (key.clone(), value(found))).collect();
    format!("{}\n", Json::Object(keys))
}

fn value(found: &Value) -> Json {
    match found {
        Value::Polynomial(_) | Value::Fraction(_) | Value::Product(..) => text::value(found).into(),
        Value::Matrix(matrix) => {
            let row = |i| {
                (0..matrix.columns()).map(|j| json!(matrix[(i, j)].to_string())).collect::<Json>()
            };
            (0..matrix.rows()).map(row).collect()
        }
        Value::List(values) => values.iter().map(value).collect(),
        Value::Plain(plain) => plain.clone(),
    }
}
