//! `resultant` of the classical kind, `discriminant` and `matrix`.

use insta::assert_snapshot;

use crate::harness::eliminant;

const CONICS: &str = "x^2 + y^2 - z^2, x y - t z^2, x^2 - y z";

#[test]
fn the_sign_is_exact() {
    assert_eq!(eliminant(&["resultant", "--vars", "x"], "x - a\nx - b").answer(), "a - b");
    assert_eq!(eliminant(&["resultant", "--vars", "x,y,z"], "x^2, y^3, z").answer(), "1");
    assert_eq!(eliminant(&["resultant", "--vars", "y,x,z"], "x, y, z").answer(), "-1");
}

#[test]
fn degrees_are_those_after_reduction() {
    let run =
        |p| eliminant(&["resultant", "--degrees", "--json", "--mod", p], "2x^3 + x^2 + 1, x + 1");
    assert_eq!(
        [run("2").answer(), run("3").answer()],
        [r#"{"degrees":[1,2]}"#, r#"{"degrees":[1,3]}"#]
    );
}

#[test]
fn no_option_changes_the_bytes() {
    let run = |options: &[&str]| {
        eliminant(&[&["resultant", "--vars", "x,y,z"], options].concat(), CONICS)
    };
    let first = run(&["--threads", "1"]);
    assert_snapshot!(first);
    for options in
        [["--threads", "3"], ["--seed", "7"], ["--kernel", "portable"], ["--kernel", "avx2"]]
    {
        assert_eq!(run(&options).answer(), first.answer());
    }
    let explained = run(&["--explain"]);
    assert!(explained.answer() == first.answer() && explained.stderr.lines().count() > 1);
}

#[test]
fn a_wrong_count_is_refused() {
    assert_snapshot!(eliminant(&["resultant", "--vars", "x"], "x + y, x - y, x + 1"));
}

#[test]
fn the_unknowns_are_not_guessed() {
    assert_snapshot!(eliminant(&["resultant"], "x + y, x - y"));
}

#[test]
fn the_discriminant_of_a_cubic() {
    assert_eq!(
        eliminant(&["discriminant", "--vars", "x"], "x^3 + p x + q").answer(),
        "-4*p^3 - 27*q^2"
    );
}

#[test]
fn each_matrix_has_its_labels() {
    let matrix = |kind, vars, input| eliminant(&["matrix", "--kind", kind, "--vars", vars], input);
    for kind in ["sylvester", "bezout"] {
        assert_snapshot!(kind, matrix(kind, "x", "a x^2 + b x + c, x^2 - 2"));
    }
    for kind in ["macaulay", "jouanolou", "morley"] {
        assert_snapshot!(kind, matrix(kind, "x,y,z", CONICS));
    }
    assert_snapshot!(
        "json",
        eliminant(&["matrix", "--kind", "sylvester", "--json"], "x - 1, 2x + 3")
    );
}
