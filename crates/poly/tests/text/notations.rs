//! Names and numbers in other programs' notations.

use eliminant_poly::{Notation, Printer, Ring};

fn print(notation: Notation, names: &[&str], text: &str) -> String {
    let f = Ring::new(names.iter().copied()).unwrap().parse(text).unwrap();
    Printer::new(notation, [&f]).polynomial(&f)
}

#[test]
fn distinct_names_stay_distinct_and_none_is_reserved() {
    let names = ["x[1]", "x_1", "x1", "if", "α", "alpha", "degree", "a_1"];
    for (notation, expected) in [
        (Notation::Python, "x_1_*x_1*x1*if_*alpha_*alpha*degree*a_1"),
        (Notation::Singular, "x_1_*x_1*x1*if_*alpha_*alpha*degree_*a_1"),
        (Notation::Macaulay2, "x_1*x'1*x1*if'*alpha'*alpha*degree'*a_1"),
        (
            Notation::Latex,
            r"x_{1} \texttt{x\_1} \texttt{x1} \mathit{if} \alpha \texttt{alpha} \mathit{degree} a_{1}",
        ),
    ] {
        assert_eq!(print(notation, &names, &names.join("*")), expected);
    }
    assert_eq!(print(Notation::Macaulay2, &["a", "a_1"], "a*a_1"), "a*a'1");
}

#[test]
fn python_gets_no_float_and_nothing_too_long_to_compile() {
    assert_eq!(
        print(Notation::Python, &["x"], "-x^2/2 + x - 1/3"),
        "-Rational(1, 2)*x**2 + x - Rational(1, 3)"
    );
    assert!(
        print(Notation::Python, &["x"], "(x + 1)^300")
            .starts_with("Add(\n    x**300,\n    300*x**299,")
    );
    assert!(print(Notation::Python, &["x"], "2^20000*x").starts_with("0x1000"));
}

#[test]
fn text_stays_text() {
    let text = "\"\\input{a}%\n";
    assert_eq!(
        Printer::new(Notation::Latex, []).string(text),
        r#"\text{"\textbackslash{}input\{a\}\% }"#
    );
    assert_eq!(Printer::new(Notation::Python, []).string(text), r#""\"\\input{a}% ""#);
}
