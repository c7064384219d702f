//! The forms of input that are read, each with its value.

use eliminant_control::{Limit, Options};
use eliminant_poly::{BigInt, Polynomial, Reader, Ring, read_names};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{input, joined, read};

#[test]
fn a_system_is_read_from_every_program() {
    for text in [
        "x^2 + y^2 - 1\nx - y\n",
        "x^2 + y^2 = 1\r\nx == y",
        "x^2 +\n y^2 - 1\n\n(x\n - y)",
        "x^2 + y^2 \\\n - 1\nx - y",
        "# a circle, a line;\nx^2+y^2-1 // unit\nx-y # (",
        "[x**2 + y**2 - 1, x - y]",
        "[Eq(x**2 + y**2, 1), Eq(x, y)]",
        "(x**2 + y**2 - 1, x - y,)",
        "Matrix([[x**2 + y**2 - 1], [x - y]])",
        "I = ideal(x^2+y^2-1,\n x-y);",
        "ideal {x^2+y^2-1, x-y}",
        "poly f = x^2+y^2-1;\npoly g = x-y;",
        "ideal i = x^2+y^2-1, x-y;",
        "_[1]=x^2+y^2-1\n_[2]=x-y",
        "f1 := x^2 + y^2\n   - 1;\nf2 := x - y:\n",
        "eqs = {-1 + x^2 + y^2 == 0,\n x - y == 0}",
        "\u{feff}x² + y²\u{a0}− 1\nx − 1·y",
        "x^{2} + [y + 1]{y - 1}; x - y",
        "2x(x+y) - (x+y)(x-y) - 2x y - 1\nx - y",
    ] {
        assert_eq!(read(text).as_deref(), Ok("x^2 + y^2 - 1; x - y"), "{text}");
    }
}

#[test]
fn expressions_have_their_usual_meaning() {
    for (text, value) in [
        ("-x^2", "-x^2"),
        ("-2^2", "-4"),
        ("x^2y", "x^2*y"),
        ("x - -y*-2", "x - 2*y"),
        ("x--3", "x + 3"),
        ("1/2x", "1/2*x"),
        ("x/2*y", "1/2*x*y"),
        ("x/2/3", "1/6*x"),
        ("x/-2^2", "-1/4*x"),
        ("x/(1/2 + 1)", "2/3*x"),
        ("x/(2/3)", "3/2*x"),
        ("x/2^-1", "2*x"),
        ("x^(2*3 - 4) + x^0 + x^2.0", "2*x^2 + 1"),
        ("0.1 + .5 + 2.", "13/5"),
        ("2.5e-3 + 1E2 + 1.5*^1", "46001/400"),
        ("2e + 3", "2*e + 3"),
        ("1.0e-1*e", "1/10*e"),
        ("18446744073709551616 - 9999999999999999999", "8446744073709551617"),
        ("sqrt(9/4) + 4^(3/2)", "19/2"),
        ("a (x + 1)", "a*x + a"),
        ("x[1] + x[ 1 ] + x[1, 2][3]", "x[1,2][3] + 2*x[1]"),
        ("a_1 + a_{1} + a_(1,2) + a_{1, 2}", "2*a_1 + 2*a_(1,2)"),
        ("α₁¹² β", "α₁^12*β"),
        ("𝑥 + x + 𝛼 + α", "2*x + 2*α"),
        ("2*a^0*b1^12*c^123*d**2*e*f^2.0*g", "2*b1^12*c^123*d^2*e*f^2*g"),
        ("x\n-y\n- 1", "x; -y; -1"),
        ("+x - 1\n+ y", "x - 1; y"),
        ("x - 1,2y", "x - 1; 2*y"),
    ] {
        let found = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let terms = |text: &str| {
            text.split(" + ").map(str::to_owned).collect::<std::collections::BTreeSet<_>>()
        };
        assert_eq!(terms(&found), terms(value), "{text}");
    }
}

#[test]
fn unknowns_come_first_and_parameters_in_natural_order() {
    let reader = Reader::new().with_unknowns(&["y", "x"]);
    let inputs = reader.read_together(&["a10*x + a2", "y + a1 + b"], &Options::new()).unwrap();
    assert_eq!(inputs[0].ring().names(), ["y", "x", "a1", "a2", "a10", "b"]);
    assert_eq!(inputs[0].ring(), inputs[1].ring());
    assert_eq!(read_names("{x[1, 2], y z}").unwrap(), ["x[1,2]", "y", "z"]);
}

#[test]
fn coefficients_are_reduced_and_exponents_are_not() {
    let input = input(&Reader::new().with_modulus(5), "5x^9 + x^(3 + 4)/2 - 0.5").unwrap();
    assert_eq!(input.polynomial().unwrap().to_string(), "3*x^7 + 2");
}

#[test]
fn clearing_keeps_every_divisor() {
    for (text, numerator, divisors) in [
        ("1/x + 1/(2x^2) = 1", "-x^2 + x + 1/2", "x"),
        ("1/(x + 1) - 1/(2x + 2)^2", "x + 3/4", "x + 1"),
        ("x^2/x", "x^2", "x"),
        ("1/(1/x)", "x", "x"),
        ("1/x^-2", "x^2", "x"),
        ("1/(1 + 1/x)", "x", "x; x + 1"),
        ("y/(-x*(y - 1))", "-y", "x; y - 1"),
    ] {
        let cleared = input(&Reader::new(), text).unwrap().cleared().unwrap();
        assert_eq!(
            [joined(cleared.numerators()), joined(cleared.divisors())],
            [numerator, divisors]
        );
    }
}

#[test]
fn negative_powers_of_unknowns_are_shifted_away() {
    let laurent =
        |text| input(&Reader::new().with_unknowns(&["x", "y"]), text)?.laurent_polynomials();
    assert_eq!(joined(&laurent("a*x^-1 + y⁻² + 1/(x*y)").unwrap()), "x + y^2*a + y");
    assert!(laurent("x/a + y").is_err() && laurent("x/(y + 1)").is_err());
}

#[test]
fn assignments_keep_their_sides() {
    let reader = Reader::new().with_unknowns(&["t"]);
    let circle = input(&reader, "y = 2t/(1 + t^2)\nx = (t + 1)").unwrap();
    let lines: Vec<_> =
        circle.assignments().unwrap().iter().map(|(name, f)| format!("{name} = {f}")).collect();
    assert_eq!(lines, ["y = (2*t)/(t^2 + 1)", "x = t + 1"]);
    for text in ["x = t, x = t^2", "x = t, y = x + t", "2x = t", "t = 1", "x - t"] {
        assert!(input(&reader, text).unwrap().assignments().is_err(), "{text}");
    }
}

#[test]
fn square_roots_become_variables() {
    let input = input(&Reader::new().with_square_roots(), "x - sqrt(8) + √2 + Sqrt[1/3] + 3^(1/2)")
        .unwrap();
    assert_eq!(input.square_roots(), [("sqrt(2)", 2.into()), ("sqrt(3)", 3.into())]);
    assert_eq!(input.unknowns(), ["x"]);
    assert_eq!(input.polynomial().unwrap().to_string(), "x - sqrt(2) + 4/3*sqrt(3)");
}

#[test]
fn a_matrix_is_a_list_of_rows() {
    for text in [
        "[[a, b], [c, 0]]",
        "matrix{{a,b},{c,0}}",
        "M = Matrix([[a,b],[c,0]])",
        "[a,b]\n[c,0]",
        "[a,b;c,0]",
    ] {
        let input = input(&Reader::new(), text).unwrap();
        assert!(input.is_matrix(), "{text}");
        assert_eq!(input.matrix().unwrap().to_string(), "[[a, b],\n [c, 0]]");
    }
    assert!(!input(&Reader::new(), "[a, b]").unwrap().is_matrix());
}

#[test]
fn long_numbers_are_exact() {
    for exponent in [1274, 1275, 2549, 30_000] {
        let n = BigInt::from(3).pow(exponent);
        assert_eq!(read(&n.to_string()).unwrap(), n.to_string());
    }
}

#[test]
fn the_default_depth_and_a_raised_one_fit_the_stack() {
    for depth in [200, 20_000] {
        let options = Options::new().with_limit(Limit::Nesting, depth as u64);
        for (open, close, value) in
            [("(0 + 1*", ")", "2"), ("1/(", ")", "2"), ("1^(", ")", "1"), ("sqrt(0*", ")", "0")]
        {
            let text = format!("{}2{}", open.repeat(depth), close.repeat(depth));
            let input = Reader::new().read(&text, &options).unwrap();
            assert_eq!(input.polynomial().unwrap().to_string(), value);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printing_then_reading_gives_the_same_polynomial(
        terms in prop::collection::vec(([0u32..4, 0..4, 0..1000, 0..2], any::<i128>(), 0u32..128), 0..12),
        denominator in 1u64..1000,
        p in prop::sample::select(vec![0, 2, 101, (1 << 61) - 1]),
    ) {
        let ring = Ring::new(["e", "x[1,2]", "α", "E1"]).unwrap();
        let terms = terms.into_iter().map(|(exponents, c, shift)| (exponents, BigInt::from(c >> shift)));
        let f = Polynomial::from_terms(&ring, terms);
        let f = if p == 0 { f.divide_by_integer(&denominator.into()) } else { f.to_ring(&ring.modulo(p).unwrap()) };
        let f = f.unwrap();
        prop_assert_eq!(f.ring().parse(&f.to_string()).unwrap(), f);
    }
}
