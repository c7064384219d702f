//! `solve`, `roots` and `matrix --kind multiplication`.

use std::fs;

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Outcome, eliminant, scratch};

const CIRCLES: &str = "x^2 + y^2 + y, 2x^2 + 2y^2 = 1";

fn at(name: &str, table: &[u8], more: &[&str]) -> Outcome {
    let path = scratch(name).join("values.csv");
    fs::write(&path, table).unwrap();
    let arguments = ["solve", "--vars", "x,y", "--digits", "6", "--at", path.to_str().unwrap()];
    eliminant(&[&arguments, more].concat(), "a x^2 = b, y = 2x")
}

#[test]
fn solutions_as_text() {
    assert_snapshot!(eliminant(&["solve", "--digits", "8"], "x^2 + y^2 + z^2, x + y + z, x + y z"));
}

#[test]
fn solutions_as_json() {
    assert_snapshot!(eliminant(&["solve", "--json"], CIRCLES));
}

#[test]
fn points_of_a_small_field() {
    let found = eliminant(&["solve", "--json", "--mod", "2"], "x^4 + x, y^2 + y").json();
    assert_eq!(found["count"], 8);
    assert_eq!(found["points"], json!([["0", "0"], ["0", "1"], ["1", "0"], ["1", "1"]]));
}

#[test]
fn the_stewart_platform_has_eight_real_poses() {
    let nonzero = "1 + c1^2 + c2^2 + c3^2";
    let arguments = ["solve", "docs/src/stewart.txt", "--nonzero", nonzero, "--real", "--json"];
    let found = eliminant(&arguments, "").json();
    assert_eq!((&found["count"], found["solutions"].as_array().unwrap().len()), (&json!(40), 8));
}

#[test]
fn exact_descriptions() {
    let commands = [
        "solve --rur",
        "solve --chow",
        "solve --u-resultant",
        "matrix --kind multiplication --vars x,y",
    ];
    let run = |command: &str| eliminant(&Vec::from_iter(command.split(' ')), CIRCLES).to_string();
    assert_snapshot!(commands.map(run).join("\n"));
}

#[test]
fn refusals() {
    let code = |arguments: &[&str], input: &str| eliminant(arguments, input).code;
    assert_eq!(code(&["solve"], "x y"), Some(3));
    assert_eq!(code(&["solve", "--vars", "x", "--chow"], "x - a"), Some(2));
    assert_eq!(code(&["solve", "--mod", "7", "--real"], "x"), Some(2));
    assert_eq!(code(&["solve", "--digits", "9999999999"], "x"), Some(4));
    assert_eq!(code(&["roots"], "x - x"), Some(3));
    assert_eq!(code(&["roots", "--vars", "x"], "x - x + a"), Some(2));
    assert_eq!(at("no-column", b"a\n1\n", &[]).code, Some(2));
}

#[test]
fn roots_with_intervals() {
    assert_snapshot!(eliminant(
        &["roots", "--digits", "3", "--intervals"],
        "x (x^2 - 2)(3x - 1)^3"
    ));
}

#[test]
fn a_spreadsheet_keeps_its_good_rows() {
    let table = "\u{feff}name;b;a\r\n\r\n\"p;\r\nq\";0,5;2\r\n;;\r\n\"stray;0;1\r\n;0;0\r\n;=1+1;1\r\n;1.000;1\r\n;1;0\r\n;1\r\n;−4;1";
    assert_snapshot!(at("spreadsheet", table.as_bytes(), &[]));
}

#[test]
fn rows_as_json() {
    let found = at("rows", b"a,b\n1,4\n1,-4\n1,2,5\n", &["--json", "--real"]).json();
    let rows = &found["rows"];
    assert_eq!(rows[0]["solutions"][1]["point"], json!([["2", "0"], ["4", "0"]]));
    assert_eq!((&rows[1]["count"], &rows[1]["solutions"]), (&json!(2), &json!([])));
    assert_eq!((&rows[2]["status"], &found["flagged"]), (&json!("error"), &json!(1)));
}
