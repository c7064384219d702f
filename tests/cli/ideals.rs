//! `--ideal`, `groebner`, `determinant`, `decompose` and `solve --field-equations`.

use serde_json::{Value, json};

use crate::harness::eliminant;

fn answer(arguments: &str, input: &str) -> Value {
    let arguments = Vec::from_iter(arguments.split(' ').chain(["--json"]));
    eliminant(&arguments, input).json()
}

fn refusal(arguments: &str, input: &str) -> (Option<i32>, String) {
    let run = eliminant(&Vec::from_iter(arguments.split(' ')), input);
    (run.code, run.stderr)
}

/// The dimension and degree of each component.
fn sizes(arguments: &str, input: &str) -> Value {
    let found = answer(arguments, input);
    let components = found["components"].as_array().unwrap();
    components.iter().map(|c| json!([c["dimension"], c["degree"]])).collect()
}

#[test]
fn the_twisted_cubic() {
    let map = "x = t, y = t^2, z = t^3";
    assert_eq!(
        answer("implicitize --ideal --vars t", map),
        json!({"polynomials": ["x*z - y^2", "x*y - z", "x^2 - y"], "dimension": 1, "degree": 3})
    );
    let minimal = answer("implicitize --ideal --minimal --vars t", map);
    assert_eq!(minimal["polynomials"], json!(["x*y - z", "x^2 - y"]));
}

#[test]
fn a_common_factor_of_a_fraction_adds_no_component() {
    let found = answer("implicitize --ideal --vars t", "x = (t^2 - t)/(t - 1), y = 1/t, z = 2");
    assert_eq!(found["polynomials"], json!(["z - 2", "x*y - 1"]));
}

#[test]
fn an_elimination_ideal_keeps_multiplicities_and_drops_excluded_solutions() {
    let double = answer("eliminate --ideal --vars x", "x^2, x - a, b - a*x - 1");
    assert_eq!(double, json!({"polynomials": ["b - 1", "a^2"], "dimension": 0, "degree": 2}));
    let system = "x*(x - a), x*(x^2 - b), x*(x^3 - c)";
    assert_eq!(answer("eliminate --ideal --vars x", system)["polynomials"], json!([]));
    assert_eq!(answer("eliminate --ideal --vars x --nonzero x", system)["degree"], 3);
}

#[test]
fn nothing_has_dimension_minus_one() {
    for (arguments, input) in [
        ("eliminate --ideal --vars x", "x - a, x - a - 1"),
        ("eliminate --ideal --vars x", "x, x - 1"),
        ("eliminate --ideal --vars x --nonzero 0", "x - a"),
        ("groebner --order lex", "x*y - 1, x"),
        ("groebner --vars x", "x - a, x - b"),
    ] {
        let found = answer(arguments, input);
        assert_eq!((&found["polynomials"], &found["dimension"]), (&json!(["1"]), &json!(-1)));
    }
}

#[test]
fn orders() {
    let leading = |order: &str| {
        answer(&format!("groebner --vars x,y,z --order {order}"), "x + y^3 + x*z^2 + x*y")["leading"][0].clone()
    };
    assert_eq!(leading("grevlex"), "y^3");
    assert_eq!(leading("grlex"), "x*z^2");
    assert_eq!(leading("lex"), "x*y");
    assert_eq!(leading("lex:1,grevlex"), "x*z^2");
    assert_eq!(leading("grevlex --weights 9,4,1"), "x*y");
}

#[test]
fn a_bad_order_is_refused() {
    for (order, cause) in [
        ("revlex", "`revlex` is not an order"),
        ("lex,lex", "needs its size"),
        ("lex:3,lex", "more than the 2 unknowns"),
        ("lex:1", "no block takes y"),
        ("grlex --weights 1", "1 weights for 2"),
        ("grlex --weights 0,1", "the weight 0"),
    ] {
        let (code, message) = refusal(&format!("groebner --order {order}"), "x + y");
        assert!(code == Some(2) && message.contains(cause), "{message}");
    }
}

#[test]
fn a_normal_form_has_the_parameters_in_its_denominator() {
    let found = answer("groebner --vars x,y --reduce x^2", "x^2 + y^2 - 1, y - a*x");
    assert_eq!((&found["polynomial"], &found["denominator"]), (&json!("1"), &json!("a^2 + 1")));
}

#[test]
fn determinants() {
    assert_eq!(answer("determinant", "[[a, b], [c, d]]"), json!({"polynomial": "a*d - b*c"}));
    let fraction = answer("determinant", "[[1/a, 1], [b, c]]");
    assert_eq!(fraction, json!({"polynomial": "-a*b + c", "denominator": "a"}));
    assert_eq!(refusal("determinant", "[[a, b, c], [d, e, f]]").0, Some(2));
}

#[test]
fn a_circle_and_two_points() {
    let system = "x*(m + 1), y*(m - 1), z*(m - 1), x^2 + y^2 + z^2 - 2";
    let found = answer("decompose --vars x,y,z,m --digits 6", system);
    assert_eq!(found["components"][0]["polynomials"], json!(["m - 1", "x", "y^2 + z^2 - 2"]));
    assert_eq!(found["components"][1]["solutions"][1]["point"][0], json!(["1.41421", "0"]));
    assert_eq!(sizes("decompose --nonzero x", system), json!([[0, 2]]));
}

#[test]
fn components_depend_on_the_field() {
    assert_eq!(sizes("decompose", "x^2 + y^2"), json!([[1, 2]]));
    assert_eq!(sizes("decompose --mod 5", "x^2 + y^2"), json!([[1, 1], [1, 1]]));
    assert_eq!(sizes("decompose --mod 2", "x^2 + y^2"), json!([[1, 1]]));
    assert_eq!(sizes("decompose --vars x,y", "a*(x^2 - a), y^2 - a"), json!([[0, 2], [0, 2]]));
}

#[test]
fn the_points_of_a_field() {
    let points = |p: &str, input| {
        answer(&format!("solve --field-equations --mod {p}"), input)["points"].clone()
    };
    assert_eq!(
        points("5", "x^2 + y^2 - 1"),
        json!([["0", "1"], ["0", "4"], ["1", "0"], ["4", "0"]])
    );
    assert_eq!(points("2", "x*y + z, x + y + z + 1, x*z").as_array().unwrap().len(), 2);
    assert_eq!(points("1009", "x*y - 1").as_array().unwrap().len(), 1008);
    // As −1 is no square modulo 2⁶¹ − 1, these conjugate lines have only their crossing.
    assert_eq!(points("2305843009213693951", "(x - 3)^2 + (y - 4)^2"), json!([["3", "4"]]));
    let (code, message) = refusal("solve --field-equations --mod 2305843009213693951", "x*y - 1");
    assert!(code == Some(4) && message.contains("decompose"), "{message}");
}

#[test]
fn the_points_of_a_field_are_those_found_by_trial() {
    let system = "x^2*y + 3*y*z + z^2 + w, x*w^2 + y^3 + z + 1, x*y*z*w + x + 2*y^2";
    for p in [2u64, 3, 5, 7, 11, 23] {
        let all = (0..p.pow(4)).map(|k| [k / p.pow(3), k / p / p % p, k / p % p, k % p]);
        let zeros = all.filter(|[w, x, y, z]| {
            let values = [
                x * x * y + 3 * y * z + z * z + w,
                x * w * w + y * y * y + z + 1,
                x * y * z * w + x + 2 * y * y,
            ];
            values.iter().all(|value| value % p == 0)
        });
        let expected = Vec::from_iter(zeros.map(|point| point.map(|x| x.to_string())));
        let found = answer(&format!("solve --field-equations --vars w,x,y,z --mod {p}"), system);
        assert_eq!(found["points"], json!(expected), "modulo {p}");
    }
}

#[test]
fn the_dual_of_the_dual_is_the_curve() {
    let dual = answer("dual --vars x,y,z --dual u,v,w", "y^2*z - x^3 - x^2*z");
    let back = answer("dual --vars u,v,w --dual x,y,z", dual["polynomial"].as_str().unwrap());
    assert_eq!(back["polynomial"], "x^3 + x^2*z - y^2*z");
    let (code, message) = refusal("dual --vars x,y,z,w", "x*z - (y + w)^2");
    assert!(code == Some(3) && message.contains("--ideal"), "{message}");
}

#[test]
fn the_chow_form_of_a_conic_is_its_equation_at_the_cross_product() {
    let form = answer("chow --vars x,y,z --planes a,b --plucker", "x*z - y^2");
    assert_eq!(form["polynomial"], "p01*p12 - p02^2");
}

#[test]
fn sparse_discriminants() {
    let sparse = |input| answer("discriminant --sparse --vars x,y", input)["polynomial"].clone();
    assert_eq!(sparse("a + b*x + c*y + d*x*y"), "a*d - b*c");
    assert_eq!(sparse("a + b*x + c*y"), "1");
}
