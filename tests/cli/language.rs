//! Angles, roots, inequalities and definitions, through the commands.

use crate::harness::eliminant;

/// The lines of an answer that are no comments, joined by `; `.
#[track_caller]
fn answer(command: &str, text: &str) -> String {
    let outcome = eliminant(&command.split(' ').collect::<Vec<_>>(), text);
    let lines = outcome.answer().lines().filter(|line| !line.starts_with('#'));
    lines.collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn check(command: &str, cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        assert_eq!(answer(command, text), *wanted, "{text}");
    }
}

#[test]
fn angles_are_solved_for() {
    check(
        "solve --digits 6 --angles degrees",
        &[
            (
                "2cos(a) + cos(a + b) = 2, 2sin(a) + sin(a + b) = 1",
                "[a = 0, b = 90]; [a = 53.1301, b = -90]",
            ),
            ("sin(t) = 0", "[t = 0]; [t = 180]"),
            ("cos(t/2) = -1", "[t = 360]  # multiplicity 2"),
            ("cos(2t) = 1/2, 0 <= t < 360", "[t = 30]; [t = 150]; [t = 210]; [t = 330]"),
            ("tan(t) = 2 sin(t)", "[t = -60]; [t = 0]; [t = 60]; [t = 180]"),
            ("cos(t)*tan(t) = 1", ""),
            ("sin(t + 20°) = cos(pi/7)", "[t = 44.2857]; [t = 95.7143]"),
            (
                "sin(a) = 1/2, cos(b) = 1/2, 90 <= a + b <= 90",
                "[a = 30, b = 60]; [a = 150, b = -60]",
            ),
        ],
    );
    check(
        "solve --digits 6 --imaginary I",
        &[
            ("cos(t) = -2", "[t = 3.14159 - 1.31696*I]; [t = 3.14159 + 1.31696*I]"),
            ("exp(2x) = 4", "[x = 0.693147]; [x = 0.693147 + 3.14159*I]"),
            ("cosh(x) = 2, x > 1", "[x = 1.31696]"),
            ("exp(I*t) = I", "[t = 1.5708]"),
        ],
    );
}

#[test]
fn roots_take_their_principal_branch() {
    check(
        "solve --digits 6",
        &[
            ("sqrt(x + 2) = x", "[x = 2]"),
            ("x^(1/3) = -2", ""),
            ("sqrt(x)*sqrt(y) = -2, x = 4y", "[x = -4, y = -1]"),
            ("x = -8, y = x^(1/3)", "[x = -8, y = 1 + 1.73205*I]"),
            ("sqrt(x) + x^(1/4) = 6", "[x = 16]"),
            ("sqrt(x + sqrt(x)) = 2", "[x = 2.43845]"),
            ("|x - 1| + |x + 2| = 5", "[x = -3]; [x = 2]"),
            ("x = RootOf(z^3 - z - 1, -0.7 + 0.6*I)^3", "[x = 0.337641 + 0.56228*I]"),
        ],
    );
    assert_eq!(eliminant(&["solve", "--json"], "sqrt(x + 2) = x").json()["count"], 1);
    assert_eq!(eliminant(&["solve", "--json"], "x^2 = 2, x > 0").json()["count"], 2);
    assert_eq!(answer("solve --exact", "sqrt(x + 1) = x"), "[x = (1 + sqrt(5))/2]");
    assert_eq!(answer("roots --digits 4", "x^3 + sqrt(2)*x^2 - 1"), "0.6895");
    assert_eq!(answer("roots", "(x^2 - 1)/(x - 1)"), "-1");
}

#[test]
fn angles_and_roots_are_eliminated() {
    check(
        "eliminate --vars t",
        &[
            ("x = cos(t), y = cos(3t)", "4*x^3 - 3*x - y"),
            // The factor c + 1 comes from t = π alone.
            ("cos(t) + 1 = sin(t), cos(t) = c", "c^2 + c"),
            ("F := x*cos(t) + y*sin(t) - 1; F; diff(F, t)", "x^2 + y^2 - 1"),
            ("t = x, t*cos(a) + y*sin(a) = 1", "x*cos(a) + y*sin(a) - 1"),
            ("t = x, t = tan(a/2)", "x*cos(a/2) - sin(a/2)"),
            ("t = x, t = cosh(a) + 2 sinh(a)", "x - cosh(a) - 2*sinh(a)"),
            ("t^2 = a, t + sqrt(2) = b", "a - b^2 + 2*b*sqrt(2) - 2"),
            // With a parameter in place of √2, the answer would be a square.
            ("t^2 + a, t^2 + 2 sqrt(2) t + 2", "a + 2"),
            ("t^2 = 2, t = sqrt(2), a = t^2", "a - 2"),
        ],
    );
    check("eliminate", &[("sqrt(a) + sqrt(b) = 1", "a^2 - 2*a*b - 2*a + b^2 - 2*b + 1")]);
    check(
        "implicitize --vars t",
        &[
            ("x = cosh t, y = sinh t", "x^2 - y^2 - 1"),
            ("x = t, y = sqrt(1 - t^2)", "x^2 + y^2 - 1"),
            ("x = sqrt(3) cos t, y = sin t", "x^2 + 3*y^2 - 3"),
        ],
    );
    let doubled = eliminant(&["implicitize", "--json", "--vars", "t"], "x = cos(2t), y = sin(2t)");
    assert_eq!(doubled.json()["map_degree"], 2);
}

#[test]
fn real_solutions_are_counted_with_angles_and_roots() {
    for (text, counts) in
        [("cos(x) = p", [0, 2]), ("sqrt(x) = p", [0, 1]), ("x^2 = p*sqrt(2)", [0, 2])]
    {
        let found = eliminant(&["classify", "--json", "--vars", "x"], text).json();
        assert_eq!(found["counts"], serde_json::json!(counts), "{text}");
    }
}

#[test]
fn rows_hold_the_users_angles() {
    let arguments = [
        "solve",
        "--json",
        "--vars",
        "t",
        "--angles",
        "degrees",
        "--digits",
        "9",
        "--at",
        "a=180,h=0.5",
    ];
    let rows = eliminant(&arguments, "sin(t - a) = h, t > -90").json();
    assert_eq!(rows["rows"][0]["solutions"][0]["point"][0][0], "-30");
    assert_eq!(rows["rows"][0]["solutions"].as_array().map(Vec::len), Some(1));
}

#[test]
fn denominators_in_the_parameters_are_kept() {
    for (command, text, wanted) in [
        ("resultant --vars x", "x/a - 1, x^2 - b", ["a^2 - b", "a^2"]),
        ("resultant --vars x --sparse", "1/(a*x) - 1, x - b", ["a*b - 1", "a"]),
        ("discriminant --vars x", "x^2/a + x + 1", ["a - 4", "a"]),
        ("gcd --vars x", "(x^2 - 1)/a, x - 1", ["x - 1", "a"]),
    ] {
        let found =
            eliminant(&format!("{command} --json").split(' ').collect::<Vec<_>>(), text).json();
        let above = found["polynomial"].as_str().unwrap();
        let negated = answer("expand", &format!("-({above})"));
        assert!(
            [above, &negated].contains(&wanted[0]) && found["denominator"] == wanted[1],
            "{command}: {found}"
        );
    }
}

#[test]
fn what_is_not_algebraic_or_too_large_is_refused() {
    let roots: Vec<String> = (0..20).map(|k| format!("sqrt(a{k})")).collect();
    for (command, text, code, cause) in [
        ("implicitize --vars t", "x = t - sin(t), y = 1 - cos(t)", 2, "not algebraic"),
        ("solve", "x = cos(x)", 2, "not algebraic"),
        ("solve", "x = cos(1)", 2, "not algebraic"),
        ("solve", "cos(x^2) = 0", 2, "not algebraic"),
        ("solve", "cos(x) = exp(x)", 2, "not algebraic"),
        ("solve", "x = log(2)", 2, "not algebraic"),
        ("solve --mod 7", "x = sqrt(2)", 2, "modulo a prime"),
        ("solve --vars x", "sqrt(x) = a", 2, "--at"),
        ("solve", "x = 0,5", 2, "comma"),
        ("eliminate --vars x", "x = a, 2x = 1,5", 2, "comma"),
        ("eliminate --vars x", "x = a, x > 0", 2, "classify"),
        ("eliminate --vars x", "# nothing yet", 2, "no polynomial"),
        ("resultant --vars t", "x - cos(t), y - sin(t)", 2, "eliminate"),
        ("gcd", "x^2 - 2, x - sqrt(2)", 2, "rational coefficients"),
        ("solve", "cos(100000t) = cos(t)", 4, "multiple of an angle"),
        ("eliminate", &roots.join(" + "), 4, "branches"),
    ] {
        let outcome = eliminant(&command.split(' ').collect::<Vec<_>>(), text);
        assert!(outcome.code == Some(code) && outcome.stderr.contains(cause), "{text}: {outcome}");
    }
}

/// Over Q(i), x² + y² is (x + iy)(x − iy), so the answer over Q would be wrong.
#[test]
fn nothing_is_called_irreducible_over_a_field_that_was_not_searched() {
    for command in ["factor", "decompose"] {
        let outcome = eliminant(&[command, "--imaginary", "I"], "x^2 + y^2");
        assert_eq!(outcome.code, Some(2), "{outcome}");
        assert!(outcome.stderr.contains("not over the field that --imaginary gives"), "{outcome}");
    }
}
