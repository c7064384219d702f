//! `eliminant classify`.

use std::fs;

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{eliminant, scratch};

#[test]
fn each_region_has_a_sample_and_a_count() {
    let run = |format| {
        eliminant(&["classify", "--vars", "x", "--format", format], "x^2 + p x + q = 0, x > 0")
            .to_string()
    };
    assert_snapshot!(["text", "json", "python", "latex"].map(run).join("\n"));
}

#[test]
fn an_ellipse_has_four_normals_inside_its_evolute() {
    let path = scratch("evolute").join("regions.svg");
    let arguments = ["classify", "--vars", "x,y", "--json", "--plot", path.to_str().unwrap()];
    let answer = eliminant(&arguments, "x^2 + 4y^2 = 4, 4y(x - p) = x(y - q)").json();
    assert_eq!(answer["regions"].as_array().unwrap().len(), 2);
    assert_eq!(answer["regions"][1], json!({ "sample": ["-1", "0"], "real_count": 4 }));
    let picture = fs::read_to_string(path).unwrap();
    assert!(picture.contains(">2 real solutions<") && picture.contains(">4 real solutions<"));
}

#[test]
fn what_cannot_be_classified_is_refused() {
    let code = |options: &[&str], input| eliminant(&[&["classify"], options].concat(), input).code;
    assert_eq!(code(&["--vars", "x"], "x^2 = 2"), Some(2));
    assert_eq!(code(&["--vars", "x", "--mod", "7"], "x^2 = a"), Some(2));
    assert_eq!(code(&["--vars", "x", "--plot", "unused.svg"], "a x^2 + b x + c"), Some(2));
    assert_eq!(code(&["--vars", "x,y"], "x^2 + y^2 = a"), Some(3));
}
