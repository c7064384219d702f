//! `eliminant solve`, with parameters.

use insta::assert_snapshot;

use crate::harness::eliminant;

fn solve(options: &str, input: &str) -> String {
    let arguments: Vec<_> = ["solve", "--vars"].into_iter().chain(options.split(' ')).collect();
    format!("$ {options}: {input}\n{}", eliminant(&arguments, input))
}

#[test]
fn formulas_read_as_a_person_would_write_them() {
    let answers = [
        solve("x,y", "a x + y = 1, x - y = b"),
        solve("x", "a x^2 + b x + c"),
        solve("x,y", "a x + b y, x^2 + y^2 = 1"),
        solve("x,y", "x^3 + a x + b, y = x^2 + c"),
        solve("x,y", "(x - a)^2 (x^2 - b), x y = 1"),
        solve("x,y", "x^3 = a, (y - x)(y - 1)"),
        solve("x,y,z", "x^2 + y^2 = a, x^2 - y^2 = b, c z = 1"),
        solve("x,y", "x/y = a, x + y = 1/b"),
        solve("x,y --base x,y", "x (x - a), y (y - b)"),
        solve("x", "x^2 = sqrt(2) a x + 1"),
        solve("x", "x^2 = a, x^3 = b"),
        solve("x --mod 7", "x^2 + b x + c"),
        solve("x --mod 2", "x^2 + b x + c"),
        solve("x,y --rur", "x^2 = a, y = x + b"),
    ];
    assert_snapshot!(answers.join("\n"));
}

#[test]
fn every_format_holds_the_branches_and_the_condition() {
    let formats = ["json", "latex", "python", "mathematica", "maple", "macaulay2", "singular"];
    let run = |format| solve(&format!("x --format {format}"), "(a x^2 - 1)(x - b)(x^3 + x + a)");
    assert_snapshot!(formats.map(run).join("\n"));
}

#[test]
fn what_has_no_formulas_is_refused_with_its_cause() {
    let refusals =
        [solve("x,y", "x + y = a"), solve("x --real", "x^2 = a"), solve("x --mod 3", "x^3 = a")];
    assert_snapshot!(refusals.join("\n"));
}
