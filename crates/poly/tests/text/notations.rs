//! Names and numbers in other programs' notations.

use eliminant_poly::{Formula, Notation, Printer, Ring};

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
        (Notation::Mathematica, "x1v*x1vv*x1*if*alphav*alpha*degree*a1"),
        (Notation::Maple, "x_1_*x_1*x1*if_*alpha_*alpha*degree_*a_1"),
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
    assert_eq!(Printer::new(Notation::Mathematica, []).comment("*) (*"), "(* * ) ( * *)\n");
    let text = "\"\\input{a}%\n";
    assert_eq!(
        Printer::new(Notation::Latex, []).string(text),
        r#"\text{"\textbackslash{}input\{a\}\% }"#
    );
    assert_eq!(Printer::new(Notation::Python, []).string(text), r#""\"\\input{a}% ""#);
}

#[test]
fn names_that_are_calls_print_as_calls() {
    let ring = Ring::new(["cos(θ/2)", "sqrt(-3)", "2^(1/3)", "sin(2*pi/7)", "cos"]).unwrap();
    let f = ring.monomial(&[2, 1, 2, 1, 1]);
    for (notation, expected) in [
        (Notation::Python, "cos(theta/2)**2*sqrt(-3)*(2**(Integer(1)/3))**2*sin(2*pi/7)*cos_"),
        (Notation::Mathematica, "Cos[theta/2]^2*Sqrt[-3]*(2^(1/3))^2*Sin[2*Pi/7]*cos"),
        (Notation::Maple, "cos(theta/2)^2*sqrt(-3)*(2^(1/3))^2*sin(2*Pi/7)*cos_"),
        (
            Notation::Latex,
            r"\cos\left(\theta/2\right)^{2} \sqrt{-3} \left(2^{1/3}\right)^{2} \sin\left(2 \pi/7\right) \mathit{cos}",
        ),
    ] {
        assert_eq!(Printer::new(notation, [&f]).polynomial(&f), expected);
    }
    let preamble = Printer::new(Notation::Python, [&f]).preamble();
    assert!(preamble.contains("Symbol, cos, pi, sin, sqrt\ntheta = Symbol(\"θ\")"), "{preamble}");
}

#[test]
fn formulas_get_the_brackets_that_they_need() {
    let ring = Ring::new(["a", "b"]).unwrap();
    let f = |text| Formula::from(ring.parse(text).unwrap());
    let root = Formula::product(vec![f("-2*a"), f("a - b").square_root()]);
    let above = Formula::sum(vec![f("a + b").negated(), root, f("-a").power(2)]);
    let formula = above.over(Formula::product(vec![f("2"), f("b - 1").power(2)]));
    assert_eq!(formula.to_string(), "(-(a + b) - 2*a*sqrt(a - b) + a^2)/(2*(b - 1)^2)");
    let print = |notation, formula: &Formula| {
        Printer::with_formulas(notation, &[], &[formula]).formula(formula)
    };
    assert_eq!(
        print(Notation::Latex, &formula),
        r"\frac{-\left(a + b\right) - 2 a \sqrt{a - b} + a^{2}}{2 \left(b - 1\right)^{2}}"
    );
    assert_eq!(print(Notation::Python, &f("1").over(f("-2"))), "-Integer(1)/2");
    assert_eq!(f("a/2").over(f("a*b")).power(3).to_string(), "(1/2*a/(a*b))^3");
}
