//! Definitions, derivatives, determinants, relations and functions.

use eliminant_poly::{Function, Reader};

use crate::{input, joined, read};

#[test]
fn a_label_that_is_used_is_a_definition() {
    for (text, value) in [
        ("u := x + y; f := u^2 - 1; u - 2", "x^2 + 2*x*y + y^2 - 1; x + y - 2"),
        ("n := 1 + 2\nx^n = n*y*n*x", "x^3 - 9*x*y"),
        ("u := x + 1\nu^2, u = y", "x^2 + 2*x + 1; x - y + 1"),
        ("u := x; u := u^2; u + 1", "x^2 + 1"),
        ("e := x = 1; e", "x - 1"),
        ("f(s, x) := s*x^2 + y\nf(x, 2) - f(1, f(1, 0))", "4*x - y^2"),
        ("f[t_] := t + 1; f[x^2]", "x^2 + 1"),
    ] {
        assert_eq!(read(text).as_deref(), Ok(value), "{text}");
    }
}

#[test]
fn a_long_chain_of_definitions_is_evaluated_once_each() {
    let chain: String =
        (1..=3000).map(|k| format!("u{k} := u{0} + u{0} - u{0} + 1;", k - 1)).collect();
    assert_eq!(read(&format!("u0 := x; {chain} u3000")).unwrap(), "x + 3000");
}

#[test]
fn derivatives_and_matrices_are_computed() {
    for (text, value) in [
        ("diff(x^3*y, x), D[x^3 y, {x, 2}], diff(x^3*y, x, y)", "3*x^2*y; 6*x*y; 3*x^2"),
        ("(x + 1)^3*diff(x/(x + 1)^2, x)", "-x + 1"),
        ("M := [[a, b], [c, d]]; det(M)", "a*d - b*c"),
        ("Det[{{1, x, x^2}, {1, y, y^2}, {1, 0, 0}}]", "-x^2*y + x*y^2"),
        (r"\begin{vmatrix} a & b \\ c & d \end{vmatrix}", "a*d - b*c"),
        (
            "A := [[1, a], [0, 1]]; A.transpose(A).[x, y] = [1, 2]",
            "a^2*x + a*y + x - 1; a*x + y - 2",
        ),
        ("[x, y].[x, 2]", "x^2 + 2*y"),
    ] {
        assert_eq!(read(text).as_deref(), Ok(value), "{text}");
    }
}

#[test]
fn relations_are_kept_apart() {
    let input = input(&Reader::new(), "x^2 = 2 and 0 < x ≤ 1/y, x <> 3, (x - 1)/y^2 >= 0").unwrap();
    let equations = input.equations().unwrap();
    assert_eq!(
        [joined(equations.numerators()), joined(equations.divisors())],
        ["x^2 - 2", "x - 3"]
    );
    let shown = |g: &eliminant_poly::Inequality| {
        (g.polynomial().to_string(), g.is_strict(), joined(g.divisors()))
    };
    let found: Vec<_> = input.inequalities().unwrap().iter().map(shown).collect();
    let wanted = [("x", true, ""), ("-x*y^2 + y", false, "y"), ("x - 1", false, "y")];
    assert_eq!(found, wanted.map(|(g, strict, below)| (g.to_owned(), strict, below.to_owned())));
    assert!(input.cleared().is_err());
}

#[test]
fn functions_become_variables() {
    let reader = Reader::new().with_functions();
    let value = |text: &str| joined(&input(&reader, text).unwrap().fractions().unwrap());
    for text in
        ["cos(2t)^2", "Cos[2 t]^2", "cos^2(2*t)", "cos² 2t", r"\cos^{2} 2t", "sp.cos(2*t)**2"]
    {
        assert_eq!(value(text), "cos(2*t)^2", "{text}");
    }
    assert_eq!(value("tan t"), "(sin(t))/(cos(t))");
    assert_eq!(value("diff(cos(t^2) + e^t, t)"), "-2*t*sin(t^2) + exp(t)");
    assert_eq!(value("diff(√(x + 1), x)"), "(1/2*sqrt(x + 1))/(x + 1)");
    let nested = input(&reader, "|x - (1/y)^(2/3)|").unwrap().applications().unwrap();
    let found: Vec<_> = nested.iter().map(|a| (a.function(), joined(a.divisors()))).collect();
    assert_eq!(found, [(Function::Root(3), "y".to_owned()), (Function::Abs, String::new())]);
}

#[test]
fn a_denominator_may_cancel() {
    assert_eq!(read("(x - 1)*(x + a/(x - 1))").unwrap(), "a + x^2 - x");
    let error = read("x + 1/x^2").unwrap_err();
    assert_eq!(error.help(), Some("clear the denominator: multiply through by `x^2`"));
}

#[test]
fn a_comma_between_digits_raises_a_doubt() {
    let doubt = |text| input(&Reader::new(), text).unwrap().decimal_comma().map(|(_, bare)| bare);
    assert_eq!(["x = 0,5", "1,5x = 3", "[2x^2 = 1,5]"].map(doubt), [Some(true); 3]);
    assert_eq!(doubt("y = 1,5x"), Some(false));
    assert_eq!(["x-1,2*y", "x^2,3*y = 1", "x = 0, 5", "[[1,2],[3,4]]"].map(doubt), [None; 4]);
}
