//! `complex`, `schur`, and the residual and determinantal resultants.

use insta::assert_snapshot;

use crate::harness::{Outcome, eliminant};

const GENERIC: &str = "[[a, b, c], [d, e, f], [g, h, i]]";
const CIRCLES: &str = "x^2 + y^2 - 25z^2, x^2 + y^2 - 6x*z - 7z^2, x^2 + y^2 - 2y*z - a*z^2";
const PENCIL: &str = "[[x, y, x + y], [y, x, t*x]]";

fn run(arguments: &str, input: &str) -> Outcome {
    eliminant(&arguments.split(' ').collect::<Vec<_>>(), input)
}

#[test]
fn a_koszul_complex_and_its_strand() {
    let forms = "x^2 + t*y^2, x*y";
    assert_snapshot!(run("complex --kind koszul --vars x,y --check", forms));
    assert_snapshot!(run("complex --kind koszul --vars x,y --degree 3 --check --json", forms));
    assert_eq!(
        run("complex --kind koszul --vars x,y --degree 2 --check --json", forms).json()["exact"],
        false
    );
}

#[test]
fn lascoux_over_the_rationals_and_in_characteristic_three() {
    assert_snapshot!(run("complex --kind lascoux --rank 1 --check --no-maps", GENERIC));
    assert_snapshot!(run("complex --kind lascoux --rank 1 --mod 3", GENERIC));
}

#[test]
fn the_other_complexes() {
    assert_snapshot!(run("complex --kind eagon-northcott --check", "[[a, b, c], [d, e, f]]"));
    assert_snapshot!(run("complex --kind residual --vars x,y,z --base z,x^2+y^2 --check", CIRCLES));
    assert_eq!(run("complex --kind koszul --rank 1", "x").code, Some(2));
}

#[test]
fn a_schur_functor() {
    assert_snapshot!(run("schur --partition 2,1 --dim 3 --tableaux --character --times 2", ""));
    assert_snapshot!(run("schur --partition 2 --matrix", "[[a, b], [c, d]]"));
    assert_eq!(run("schur --partition 4,2,1 --dim 5 --json", "").json()["dimension"], 700);
    assert_eq!(run("schur --partition 1,2 --dim 5", "").code, Some(2));
}

#[test]
fn a_residual_resultant() {
    assert_snapshot!(run("resultant --vars x,y,z --base z,x^2+y^2", CIRCLES));
    assert_snapshot!(run("matrix --kind residual --vars x,y,z --base z,x^2+y^2", CIRCLES));
    assert_snapshot!(run("resultant --vars x,y,z --base x,y", CIRCLES));
}

#[test]
fn a_determinantal_resultant() {
    assert_snapshot!(run("resultant --vars x,y --rank 1", PENCIL));
    assert_snapshot!(run("resultant --vars x,y --rank 1 --degrees --json", PENCIL));
    assert_snapshot!(run("matrix --kind determinantal --vars x,y --rank 1", PENCIL));
}
