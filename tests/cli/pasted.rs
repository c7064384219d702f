//! Output that reads back, and hints that work when they are followed.

use crate::harness::eliminant;

const FORMATS: [&str; 7] =
    ["text", "latex", "python", "macaulay2", "singular", "mathematica", "maple"];

fn printed(arguments: &[&str], format: &str, text: &str) -> String {
    eliminant(&[arguments, &["--format", format]].concat(), text).answer().to_owned()
}

#[test]
fn every_format_reads_back() {
    let long: Vec<String> = (0..250).map(|k| format!("x^{k}/3")).collect();
    for (modulus, text) in [
        ("", "x^2*y/2 - 3*speed*lambda + x_1^10 - 1"),
        ("", "x - 1, 2, y^2 - 1/2"),
        ("", "[[x, 1/2], [0, -y^2]]"),
        ("", "x*cos(t)^2 - sqrt(2)*sin(t/2) + 2^(2/3)*exp(u)"),
        ("", &long.join(" - ")),
        ("7", "x^2 + 8*y"),
    ] {
        let expand = ["expand", "--mod", modulus];
        let expand = &expand[..if modulus.is_empty() { 1 } else { 3 }];
        let wanted = printed(expand, "text", text);
        for format in FORMATS {
            let output = printed(expand, format, text);
            assert_eq!(printed(expand, "text", &output), wanted, "{format}:\n{output}");
        }
    }
}

#[test]
fn renamed_variables_get_their_names_back() {
    let text = "α*b[1,2] + x₁";
    for format in FORMATS.into_iter().filter(|&format| format != "latex") {
        let output = printed(&["expand"], format, text);
        assert_eq!(
            printed(&["expand"], "text", &output),
            printed(&["expand"], "text", text),
            "{output}"
        );
    }
}

#[test]
fn each_exact_solution_reads_back() {
    let system = "(x^2 - x + 1)*(x^3 - x - 1), y = x^2";
    let rounded = printed(&["solve"], "text", system);
    for format in ["text", "latex"] {
        let exact = printed(&["solve", "--exact"], format, system);
        assert_eq!(exact.lines().count(), 6);
        for (row, wanted) in exact.lines().zip(rounded.lines()).skip(1) {
            assert_eq!(printed(&["solve"], "text", row).lines().nth(1), Some(wanted), "{row}");
        }
    }
}

/// Each case is a command, a refused text, what its hint proposes, the text after following that,
/// and the answer.
#[test]
fn following_a_hint_works() {
    let (expand, solve) = ("expand", "solve --real --digits 3");
    for (command, refused, proposal, followed, answer) in [
        (
            "resultant --vars x",
            "x + a/(x - 1), x - b",
            "`x - 1`",
            "(x - 1)*(x + a/(x - 1)), x - b",
            "a + b^2 - b",
        ),
        ("factor", "x - 1/x^3", "`x^3`", "x^3*(x - 1/x^3)", "(x - 1)*(x + 1)*(x^2 + 1)"),
        (expand, "x + y + xy", "`x*y`", "x + y + x*y", "x*y + x + y"),
        (expand, "x + y + x2y", "`x^2*y`", "x + y + x^2*y", "x^2*y + x + y"),
        ("expand --vars x", "X + 1", "`X`", "X + 1 + x", "x + X + 1"),
        (expand, "a(x + 1)", "`a*(...)`", "a*(x + 1)", "a*x + a"),
        (expand, "f(x) + 1", "`f(u) := ...`", "f(u) := u^2; f(x) + 1", "x^2 + 1"),
        ("implicitize --vars t", "x(t) = t, y(t) = t^2", "`x = ...`", "x = t, y = t^2", "x^2 - y"),
        (expand, "x(1) + x(2)", "`x[1]`", "x[1] + x[2]", "x[1] + x[2]"),
        (expand, "x[i]", "`x_i`", "x_i", "x_i"),
        (expand, "x/2y", "`a/b*c`", "x/2*y", "1/2*x*y"),
        (expand, "x^2^3", "`a^(b^c)`", "x^(2^3)", "x^8"),
        (expand, "e + 2e-1", "`1.0e-3`", "e + 2.0e-1", "e + 1/5"),
        (expand, "e + 2e-1", "`*e`", "e + 2*e-1", "3*e - 1"),
        (expand, "x*1.5b-1", "`e`", "x*1.5e-1", "3/20*x"),
        (expand, "x -- y", "`+`", "x + y", "x + y"),
        (expand, "x - 1 // 4", "`/`", "x - 1 / 4", "x - 1/4"),
        (expand, "x/2//3", "`a/(b/c)`", "x/(2/3)", "3/2*x"),
        (expand, "(x + 1", "`)`", "(x + 1)", "x + 1"),
        (expand, "f = x = 1", "`name := ...`", "f := x = 1", "x - 1"),
        (expand, "f := x; f(2)", "`f(x) := ...`", "f(x) := x; f(2)", "2"),
        (expand, "f(x) := x^2", "`f := ...`", "f := x^2", "x^2"),
        (expand, "x.y", "`*`", "x*y", "x*y"),
        (expand, "diff(x, x^2 + 1)", "`diff(f, x)`", "diff(x^2 + 1, x)", "2*x"),
        (expand, "| a b |", "`[[a, b], [c, d]]`", "[[a, b]]", "[[a, b]]"),
        (expand, "_[1]=x2", "`ring`", "ring r = 0, (x), dp;\n_[1]=x2", "x^2"),
        ("expand --vars u", "u := x; u", "`u == ...`", "u == x", "u - x"),
        (solve, "x = 0,5", "`0.5`", "x = 0.5", "[x = 0.5]"),
        (solve, "x = 1 or x = 1", "`f*g = 0`", "(x - 1)*(x^2 + 1) = 0", "[x = 1]"),
        (solve, "u = log(2)", "`exp(u) = x`", "exp(u) = 2", "[u = 0.693]"),
        (solve, "u = arcsin(1)", "`sin(u) = x`", "sin(u) = 1", "[u = 1.57]  # multiplicity 2"),
        (solve, "x = cbrt(8)", "`x^(1/3)`", "x = 8^(1/3)", "[x = 2]"),
        (solve, "x = cos(60)", "`30°`", "x = cos(60°)", "[x = 0.5]"),
        (solve, "x = sin^-1(pi/6)", "`sin(x)^-1`", "x = sin(pi/6)^-1", "[x = 2]"),
        (solve, "sin(t) = 0, t != 0", "`cos(t) != 1`", "sin(t) = 0, cos(t) != 1", "[t = 3.14]"),
        (
            solve,
            "c + a = pi, cos(c) = 1, sin(a) = 0",
            "`c := pi - a - b`",
            "c := pi - a; cos(c) = 1, sin(a) = 0",
            "[a = 3.14]",
        ),
        (
            solve,
            "x = RootOf(x^3 - x - 1)",
            "`RootOf(x^3 - x - 1, 1.32)`",
            "x = RootOf(x^3 - x - 1, 1.32)",
            "[x = 1.32]",
        ),
        (
            "solve --mod 7",
            "x = sqrt(2), x = 3",
            "`r^2 = 2`",
            "r^2 = 2, x = r, x = 3",
            "[r = 3, x = 3]",
        ),
    ] {
        let arguments: Vec<&str> = command.split(' ').collect();
        let refusal = eliminant(&arguments, refused);
        let hint = refusal.stderr.split("help:").nth(1).unwrap_or("");
        assert!(refusal.code == Some(2) && hint.contains(proposal), "{refused}: {refusal}");
        assert_eq!(
            eliminant(&arguments, followed).answer().lines().last(),
            Some(answer),
            "{followed}"
        );
    }
}

#[test]
fn surprising_readings_come_with_a_note() {
    for (command, text, note) in [
        ("eliminate --vars x", "f1 = x^2 - a; f2 = x - b", "`f1 := ...`"),
        ("expand", "x^2 + I", "--imaginary I"),
        ("gcd", "12,18", "comma"),
        ("expand", "x2+y2-1", "Singular"),
        ("expand", "[x 1]\n[0 y]", "matrix"),
        ("eliminate", "sqrt(x) = y", "every branch"),
    ] {
        let outcome = eliminant(&command.split(' ').collect::<Vec<_>>(), text);
        assert!(outcome.code == Some(0) && outcome.stderr.contains(note), "{text}: {outcome}");
    }
}
