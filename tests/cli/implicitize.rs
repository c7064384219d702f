//! `implicitize`, with `--bezier`.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::eliminant;

const TWO_NETS: &str = "2\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 0.5\n2\n0 0\n0 0\n1 2\n";

#[test]
fn a_covering_is_told_in_a_comment() {
    assert_snapshot!(eliminant(&["implicitize", "--vars", "t"], "x = t^4\ny = t^6"));
}

#[test]
fn infinite_fibres_have_no_degree() {
    let answer =
        eliminant(&["implicitize", "--vars", "s,t", "--json"], "x = s t, y = 1/(s t)").json();
    assert_eq!(answer, json!({ "polynomial": "x*y - 1", "map_degree": null }));
}

#[test]
fn a_space_curve_is_refused() {
    assert_snapshot!(eliminant(&["implicitize", "--vars", "t"], "x = t, y = t^2, z = t^3"));
}

#[test]
fn each_net_has_its_equation() {
    assert_snapshot!(eliminant(&["implicitize", "--bezier"], TWO_NETS));
    let second =
        eliminant(&["implicitize", "--bezier", "--patch", "2", "--mod", "7", "--json"], TWO_NETS)
            .json();
    assert_eq!((&second["map_degree"], &second["map_degrees"]), (&json!(2), &json!([2])));
    assert_eq!(eliminant(&["implicitize", "--bezier", "--patch", "3"], TWO_NETS).code, Some(2));
}

#[test]
fn a_collapsed_net_is_named() {
    assert_snapshot!(eliminant(&["implicitize", "--bezier"], TWO_NETS.replace("1 2\n", "0 0\n")));
}

#[test]
fn a_decimal_comma_is_refused_at_its_line() {
    assert_snapshot!(eliminant(&["implicitize", "--bezier"], TWO_NETS.replace("0.5", "0,5")));
}
