//! `eliminant eliminate`.

use insta::assert_snapshot;

use crate::harness::eliminant;

#[test]
fn the_condition_and_its_route() {
    let run = eliminant(&["eliminate", "--vars", "x", "--json"], "t*x^2 + x + 1\nt*x^2 + 2*x + t");
    assert_eq!(run.json()["polynomial"], "t^3 - 2*t^2 + 2");
    assert_eq!(run.json()["method"], "iterated");
    let run = eliminant(&["eliminate", "--vars", "x", "--json"], "x^3 + a*x + b, 3*x^2 + a");
    assert_eq!(run.json()["polynomial"], "4*a^3 + 27*b^2");
    assert_eq!(run.json()["method"], "classical");
}

#[test]
fn denominators_do_not_vanish() {
    let run = eliminant(&["eliminate", "--vars", "x"], "(x^2 - a*x)/x = 0, (x^3 - b*x)/x = 0");
    assert_eq!(run.answer(), "a^2 - b");
}

#[test]
fn nonzero_drops_solutions_in_a_prime_field_too() {
    let arguments = ["eliminate", "--vars", "x", "--mod", "2", "--nonzero", "x, a + 1"];
    assert_eq!(eliminant(&arguments, "x*(x - a), x*(a + 1)*(x^2 - b)").answer(), "a^2 + b");
}

#[test]
fn a_route_that_vanishes_gives_way() {
    let arguments = ["eliminate", "--vars", "x,y", "--method", "classical"];
    assert_snapshot!(eliminant(&arguments, "x*y - a, x^2*y - b, x*y^2 - c"));
}

#[test]
fn no_condition_and_several_conditions_are_refused() {
    let run = |input| eliminant(&["eliminate", "--vars", "x"], input);
    let (none, several) = (run("x*(x - a), x*(x^2 - b)"), run("x - a, x^2 - b, x^3 - c"));
    assert_snapshot!(format!("{none}{several}"));
}
