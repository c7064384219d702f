//! `eliminant covariants`.

use insta::assert_snapshot;

use crate::harness::{Outcome, eliminant};

fn covariants(options: &str, input: &str) -> Outcome {
    eliminant(&format!("covariants {options}").split_whitespace().collect::<Vec<_>>(), input)
}

#[test]
fn two_forms() {
    let pair = "x1^2 - x2^2, x1^3 - x2^3";
    let runs = ["", "--json --dual u,v", "--divide", "--sequence"]
        .map(|o| covariants(o, pair).to_string());
    assert_snapshot!(runs.join("\n"));
}

#[test]
fn one_form() {
    let options = ["--vars x", "--vars x --sturm", "--vars x --multiplicity 3", "--vars x --mod 3"];
    assert_snapshot!(options.map(|o| covariants(o, "x^3 + p x + q").to_string()).join("\n"));
}

#[test]
fn a_matrix() {
    assert_snapshot!(covariants("", "[[a, b], [c, d], [e, f], [g, h]]"));
}

#[test]
fn real_roots_on_the_projective_line_and_in_closed_intervals() {
    let count =
        |options| covariants(options, "y*(x^2 - 2y^2)*(2x + y)^2*(x^2 + y^2)").answer().to_owned();
    let options =
        ["--real", "--real --from -1/2", "--real --to -0.6", "--real --from -1/2 --to -1/2"];
    assert_eq!(options.map(count), ["4", "2", "1", "1"]);
}

#[test]
fn refusals() {
    let runs = [
        covariants("--vars x,y", "x^2 + y"),
        covariants("--vars x", "x^2 + y1"),
        covariants("--dual u", "x^2"),
        covariants("", "x, x^2, x^3"),
        covariants("--vars x --real", "x^2 + a"),
        covariants("--real --from 1 --to 0", "x^2"),
        covariants("--mod 2", "[[1, 0], [0, 0], [0, 1]]"),
        covariants("", "x^30000 + 1"),
    ];
    assert_snapshot!(runs.map(|run| run.to_string()).join("\n"));
}

#[test]
fn sturm_counts_equal_those_of_roots() {
    for k in 0..24i64 {
        let term =
            |i: i64| format!("({})*x^{i}", (k * k * 31 + i * i * i * 17 + k * i * 7) % 19 - 9);
        let sum: Vec<_> = (0..3 + k % 9).map(term).collect();
        let f = format!("(x^{} + {})*(3x - {})^{}", 3 + k % 9, sum.join(" + "), k % 4, k % 3);
        let isolated = eliminant(&["roots", "--json"], &f).json();
        assert_eq!(
            covariants("--real --json", &f).json()["real_count"],
            isolated["real_count"],
            "{f}"
        );
    }
}
