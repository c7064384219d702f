//! `resultant --sparse`, and the matrices of Canny–Emiris and of Dixon.

use insta::assert_snapshot;

use crate::harness::eliminant;

const BILINEAR: &str = "x y - a, x y + x - 3, x y + y - b";

#[test]
fn negative_powers_are_allowed() {
    let run = |input| eliminant(&["resultant", "--sparse", "--vars", "x,y"], input);
    assert_eq!(run("y - a/x, x y + x - 3, 1 + x^-1 - b/(x y)").answer(), run(BILINEAR).answer());
    assert_snapshot!(run(BILINEAR));
}

#[test]
fn the_degrees_are_mixed_volumes() {
    let arguments = ["resultant", "--sparse", "--degrees", "--json", "--vars", "x,y"];
    let input = "1 + x y + x^2 y + x, y + x^2 y^2 + x^2 y + x, 1 + y + x y + x";
    assert_eq!(eliminant(&arguments, input).json()["degrees"], serde_json::json!([4, 3, 4]));
}

#[test]
fn canny_emiris_matrix() {
    assert_snapshot!(eliminant(&["matrix", "--kind", "canny-emiris", "--vars", "x,y"], BILINEAR));
}

#[test]
fn bezoutian_matrix() {
    assert_snapshot!(eliminant(&["matrix", "--kind", "bezoutian", "--vars", "x,y"], BILINEAR));
}
