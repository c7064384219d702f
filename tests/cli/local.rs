//! `eliminant local`.

use insta::assert_snapshot;

use crate::harness::eliminant;

const KAPFERER: &str = "x^3 + y^4, x^2 + y^3";

fn local(runs: &[(&str, &str)]) -> String {
    let run = |(options, input): &(&str, &str)| {
        let arguments = format!("local --vars x,y {options}");
        eliminant(&arguments.split_whitespace().collect::<Vec<_>>(), input).to_string()
    };
    runs.iter().map(run).collect::<Vec<_>>().join("\n")
}

#[test]
fn at_a_point() {
    assert_snapshot!(local(&[
        ("--at 0,0 --power 2 --cofactors", KAPFERER),
        ("--at 0,0 --json", KAPFERER),
        ("--at (-1,-1) --mod 2", KAPFERER),
        ("--at 1/2,0 --no-subresultant", "(2x - 1)^3, (2x - 1)*y, y^4, y^5"),
    ]));
}

#[test]
fn every_component() {
    assert_snapshot!(local(&[
        ("--primary", "(x - 1)*(x^2 - 2)^2, (y - x)^2"),
        ("--json", "x^2 + y^2 - 3, (y - 1)^2"),
        ("", "x^2 + y^3 - 3, x*y - 1"),
        ("--mod 2", "x^2 + x, y^3 + y^2"),
        ("", "x*y - 1, x"),
    ]));
}

#[test]
fn membership() {
    assert_snapshot!(local(&[
        ("--member x*y^4 --at 0,0", KAPFERER),
        ("--member x*y^4", KAPFERER),
        ("--member y^6+y^5 --json", KAPFERER),
    ]));
}

#[test]
fn refusals() {
    assert_snapshot!(local(&[
        ("--at 1,0", KAPFERER),
        ("--at 0,0", "x*y, x^2"),
        ("", "x*y, x^2"),
        ("--at 0", KAPFERER),
        ("--at 0,0", "x + a*y, y^2"),
        ("--at 0,0 --max-matrix 5", KAPFERER),
    ]));
}
