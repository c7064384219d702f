//! `gcd`, `lcm`, `factor`, `divide`, `subresultants` and `--factor`.

use insta::assert_snapshot;
use serde_json::json;

use crate::harness::eliminant;

#[test]
fn gcd_and_lcm_take_any_number_of_polynomials() {
    let input = "2x^2 - 2y^2, -4(x + y)^2, 6x z + 6y z";
    assert_eq!(eliminant(&["gcd"], input).answer(), "2*x + 2*y");
    assert_eq!(eliminant(&["lcm", "--factor"], input).answer(), "12*z*(x - y)*(x + y)^2");
    assert_eq!(eliminant(&["gcd", "--mod", "2"], "x^2 + 1, x y + y").answer(), "x + 1");
}

#[test]
fn factors_are_listed_with_their_powers() {
    let input = "-(x^2 - 1)^2 y/2";
    assert_eq!(eliminant(&["factor"], input).answer(), "-1/2*y*(x - 1)^2*(x + 1)^2");
    assert_eq!(
        eliminant(&["factor", "--squarefree", "--json"], input).json(),
        json!({"constant": "-1/2", "factors": [
            {"factor": "y", "power": 1},
            {"factor": "x^2 - 1", "power": 2},
        ]})
    );
    assert_snapshot!(eliminant(&["factor", "--content", "--vars", "x"], "(a^2 - 1) x + 1 - a"));
}

#[test]
fn the_factor_option_keeps_the_expanded_json() {
    assert_snapshot!(eliminant(&["lcm", "--factor", "--json"], "x^2 - 1, 2x"));
    assert_snapshot!(eliminant(&["divide", "--factor", "--json"], "x^3 - x, x"));
}

#[test]
fn a_division_that_is_not_exact_says_so() {
    assert_eq!(eliminant(&["divide"], "x^2 - y^2, 2x + 2y").answer(), "1/2*x - 1/2*y");
    assert_snapshot!(eliminant(&["divide"], "x^2 + 1, x + 1"));
    assert_snapshot!(eliminant(&["divide"], "x, 0"));
    assert_snapshot!(eliminant(&["divide"], "x, y, z"));
}

#[test]
fn divide_gives_remainders_and_powers() {
    let input = "a x^2 + 1, a x - 1";
    assert_snapshot!(eliminant(&["divide", "--pseudo", "--vars", "x"], input));
    assert_snapshot!(eliminant(&["divide", "--least", "--vars", "x"], input));
    assert_snapshot!(eliminant(&["divide", "--power"], "(x^2 - 1)^3, x - 1"));
}

#[test]
fn a_defective_chain_has_its_cofactors() {
    assert_snapshot!(eliminant(&["subresultants", "--vars", "x"], "x^4 + a, x^3 + b"));
    assert_snapshot!(eliminant(&["subresultants", "--eliminate"], "x^2 - 1, x^2 + x - 2"));
}
