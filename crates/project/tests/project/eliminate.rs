//! `eliminate`: its routes against each other and against the elimination ideal.

use eliminant_control::{ErrorKind, Options, Random, Result};
use eliminant_factor::{gcd, squarefree_part};
use eliminant_ideal::Ideal;
use eliminant_poly::{BigInt, Polynomial, Ring, read_names};
use eliminant_project::{Elimination, Method, eliminate, eliminate_by};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const METHODS: [Method; 6] = [
    Method::Iterated,
    Method::Classical,
    Method::Sparse,
    Method::Residual,
    Method::Bezoutian,
    Method::Groebner,
];

fn ring(names: &str, p: u64) -> Ring {
    let ring = Ring::new(read_names(names).unwrap()).unwrap();
    if p == 0 { ring } else { ring.modulo(p).unwrap() }
}

fn list(ring: &Ring, text: &str) -> Vec<Polynomial> {
    text.split_terminator(',').map(|item| ring.parse(item).unwrap()).collect()
}

/// In the unknowns x and y, with the parameters a, b and c; every route must agree.
fn by_all(p: u64, equations: &str, nonzero: &str) -> Result<String> {
    let (ring, options) = (ring("x y a b c", p), Options::new());
    let (equations, nonzero) = (list(&ring, equations), list(&ring, nonzero));
    let text = |answer: Elimination| answer.polynomial().to_string();
    let chosen = eliminate(&equations, &["x", "y"], &nonzero, &options).map(text);
    for method in METHODS {
        let forced = eliminate_by(method, &equations, &["x", "y"], &nonzero, &options).map(text);
        assert_eq!(forced, chosen, "{method}");
    }
    chosen
}

#[test]
fn factors_from_infinity_and_repeated_factors_go() {
    assert_eq!(by_all(0, "a*x^2 + x + 1, a*x^2 + 2*x + a", "").unwrap(), "a^3 - 2*a^2 + 2");
    assert_eq!(by_all(0, "x^2 - a, x^4 - b", "").unwrap(), "a^2 - b");
    assert_eq!(by_all(0, "(x - a)^2, x^3 - b", "").unwrap(), "a^3 - b");
}

#[test]
fn components_that_a_vanishing_coefficient_hides_stay() {
    assert_eq!(by_all(0, "a*(x - 1), a*x^2 - a*b", "").unwrap(), "a*b - a");
    // Over a = 0 the fibre is a line, and over (a + 1)(b − 1) = 0 a point.
    let mixed = by_all(0, "a*(x - 1), x*y - 1 + a*(y - 1), a*(y - b)", "");
    assert_eq!(mixed.unwrap(), "a^2*b - a^2 + a*b - a");
    // The root x = 0 is outside the torus.
    assert_eq!(by_all(0, "x^2 - x, a*x^2 + b", "").unwrap(), "a*b + b^2");
}

#[test]
fn any_number_of_equations() {
    let sums = "x*y - a, x + y - b, x^2 + y^2 - c, x^3 + y^3 - b*(c - a)";
    assert_eq!(by_all(0, sums, "").unwrap(), "2*a - b^2 + c");
    assert_eq!(by_all(0, "x*y - a, x^2*y^2 + x*y - b", "").unwrap(), "a^2 + a - b");
    assert_eq!(by_all(0, "a^2*(b - 1), x*y - c", "").unwrap(), "a*b - a");
}

#[test]
fn two_equations_without_unknowns_are_not_lost_in_a_classical_resultant() {
    assert_eq!(by_all(0, "x^2 + x*y + y + a, c, b*c", "").unwrap(), "c");
}

#[test]
fn inequations() {
    assert_eq!(by_all(0, "x*(x - a), x*(x^2 - b)", "x").unwrap(), "a^2 - b");
    assert_eq!(by_all(0, "x^2 - x, a*x^2 + b", "b").unwrap(), "a + b");
    assert_eq!(by_all(0, "x - a, x - b", "0").unwrap(), "1");
    assert_eq!(by_all(0, "x - a, x - b", "a - b").unwrap(), "1");
}

#[test]
fn inseparable_projections() {
    assert_eq!(by_all(2, "x^2 - a^2, x^2 - b^2", "").unwrap(), "a + b");
    assert_eq!(by_all(2, "x^2 + a, x + b", "").unwrap(), "a + b^2");
    assert_eq!(by_all(3, "x^3 - a, x^4 + x - b", "").unwrap(), "a^4 + a + 2*b^3");
    // It vanishes at every point of the prime field, so no direction there will do.
    assert_eq!(by_all(2, "a*b*(a + b)*x, x^2 + x + 1", "").unwrap(), "a^2*b + a*b^2");
}

#[test]
fn projections_that_are_no_hypersurface() {
    for p in [0, 2, 1_073_741_827] {
        assert_eq!(by_all(p, "x - a, x - a - 1", "").unwrap(), "1");
        assert_eq!(by_all(p, "x*y - 1, a*x, a*y^2 + b*x, (a + b)*x - 1", "").unwrap(), "1");
        let refusal = |equations| {
            let error = by_all(p, equations, "").unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Hypothesis);
            error.message().to_owned()
        };
        assert!(refusal("x*(x - a), x*(x^2 - b)").contains("generic"));
        assert!(refusal("0").contains("no parameter"));
        assert!(refusal("x - a, x^2 - b, x^3 - c").contains("codimension 2"));
        assert!(refusal("x*y - 1, a*x, b*y, c").contains("codimension 3"));
    }
}

fn circles(ring: &Ring, quartic: bool) -> Vec<Polynomial> {
    let curve = |k: &str| {
        let top = if quartic && k != "a" { format!("+ {k}4*(x^2 + y^2)^2") } else { String::new() };
        ring.parse(&format!("{k}0 + {k}1*x + {k}2*y + {k}3*(x^2 + y^2) {top}")).unwrap()
    };
    ["a", "b", "c"].map(curve).into()
}

const CIRCLES: &str = "x y a0 a1 a2 a3 b0 b1 b2 b3 b4 c0 c1 c2 c3 c4";

#[test]
fn three_circles_by_the_routes_that_survive_base_points() {
    let (equations, options) = (circles(&ring(CIRCLES, 0), false), Options::new());
    let chosen = eliminate(&equations, &["x", "y"], &[], &options).unwrap();
    assert_eq!(chosen.polynomial().term_count(), 75);
    for method in [Method::Residual, Method::Bezoutian, Method::Groebner] {
        let forced = eliminate_by(method, &equations, &["x", "y"], &[], &options).unwrap();
        assert_eq!((forced.method(), forced.polynomial()), (method, chosen.polynomial()));
    }
    let small = ring(CIRCLES, 5);
    let reduced =
        eliminate_by(Method::Groebner, &circles(&small, false), &["x", "y"], &[], &options);
    assert_eq!(
        *reduced.unwrap().polynomial(),
        chosen.polynomial().to_ring(&small).unwrap().primitive()
    );
}

/// Busé 3.1.3.
#[test]
fn a_circle_and_two_bicircular_quartics() {
    let equations = circles(&ring(CIRCLES, 0), true);
    let answer = eliminate(&equations, &["x", "y"], &[], &Options::new()).unwrap();
    assert_eq!(answer.polynomial().term_count(), 2495);
}

/// Busé 3.1.3.
#[test]
fn the_hypersurface_of_degree_13() {
    let ring = ring("s t u x y z w", 0);
    let denominator = ring.parse("s*t^2 + s^2*t - u^3").unwrap();
    let numerators = list(&ring, "s*t, t^2, u, s^3 + t^3 + u^3");
    let graph: Vec<_> =
        (3..).zip(numerators).map(|(v, f)| ring.variable(v) * &denominator - f).collect();
    let answer = eliminate(&graph, &["s", "t", "u"], &[denominator], &Options::new()).unwrap();
    assert_eq!((answer.polynomial().total_degree(), answer.polynomial().term_count()), (13, 29));
}

#[test]
fn dixons_matrix_takes_bilinear_equations() {
    let ring = ring("x y a b", 0);
    let equations = list(&ring, "x*y + x + 2*y - a, 3*x*y - x + y - b, 2*x*y + 5*x - y + 1");
    let [chosen, lines] = [
        eliminate_by(Method::Bezoutian, &equations, &["x", "y"], &[], &Options::new()),
        eliminate_by(Method::Groebner, &equations, &["x", "y"], &[], &Options::new()),
    ]
    .map(Result::unwrap);
    assert_eq!((chosen.method(), chosen.polynomial()), (Method::Bezoutian, lines.polynomial()));
}

#[test]
fn homogeneous_systems_have_lines_for_fibres() {
    assert_eq!(by_all(0, "a*x^2 + b*x*y + c*y^2, 2*a*x + b*y", "y").unwrap(), "4*a*c - b^2");
}

/// A few terms of degree up to 2 in x and y, and up to 1 in each of a and b.
fn draw(ring: &Ring, random: &mut Random) -> Polynomial {
    let term = |_| {
        let x = random.below(3);
        let exponents = [x, random.below(3 - x), random.below(3) / 2, random.below(3) / 2];
        (exponents.map(|e| e as u32), BigInt::from(random.below(9)) - 4)
    };
    Polynomial::from_terms(ring, (0..4).map(term))
}

pub(crate) fn outcome(answer: Result<Elimination>) -> Option<Polynomial> {
    if let Err(error) = &answer {
        assert_eq!(error.kind(), ErrorKind::Hypothesis, "{error}");
    }
    answer.ok().map(|answer| answer.polynomial().clone())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        cases: 16,
        ..Default::default()
    })]

    #[test]
    fn every_route_gives_the_hypersurface_of_the_elimination_ideal(
        seed: u64,
        p in prop::sample::select(&[0, 0, 2, 65521, (1 << 61) - 1][..]),
    ) {
        let (ring, options) = (ring("x y a b", p), Options::new().with_seed(seed));
        let random = &mut Random::new(seed);
        let equations = [0; 3].map(|_| draw(&ring, random));
        let ideal = Ideal::new(&equations, &options)?.elimination(&["x", "y"], &options)?;
        let common = gcd(&[ideal.basis(), &[ring.zero()]].concat(), &options)?;
        let expected = squarefree_part(&common, &options)?;
        let expected = (ideal.is_unit() || !expected.is_constant()).then_some(expected);
        prop_assert_eq!(&outcome(eliminate(&equations, &["x", "y"], &[], &options)), &expected);
        for method in METHODS {
            let forced = outcome(eliminate_by(method, &equations, &["x", "y"], &[], &options));
            prop_assert_eq!(&forced, &expected, "{}", method);
        }
    }

    #[test]
    fn other_generators_of_the_ideal_change_nothing(seed: u64) {
        let (ring, options, random) = (ring("x y a b", 0), Options::new(), &mut Random::new(seed));
        let [f, g, h, u] = [0; 4].map(|_| draw(&ring, random));
        let more = [h.clone(), &f * &u + &g, g.clone(), f.clone()];
        prop_assert_eq!(
            outcome(eliminate(&more, &["y", "x"], &[], &options)),
            outcome(eliminate(&[f, g, h], &["x", "y"], &[], &options))
        );
    }

    #[test]
    fn a_planted_solution_makes_the_answer_vanish(seed: u64) {
        let (ring, options, random) = (ring("x y a b", 0), Options::new(), &mut Random::new(seed));
        let point: Vec<_> = (0..4).map(|v| (v, ring.integer(2 + random.below(50)))).collect();
        // These terms leave no zero at infinity, so the projection is a hypersurface.
        let equations = ["x^3 + a", "y^3 + b", "a*b + x*y"].map(|terms| {
            let f = draw(&ring, random) + ring.parse(terms).unwrap();
            &f - f.substitute(&point, &options).unwrap()
        });
        let answer = eliminate(&equations, &["x", "y"], &[], &options)?;
        prop_assert!(answer.polynomial().substitute(&point, &options)?.is_zero());
    }
}

#[test]
fn sparse_equations_of_high_degree_go_by_iterated_resultants() {
    let (ring, options) = (ring("x y a b c", 0), Options::new());
    let equations = list(&ring, "x^5000*y - a, x*y^3 - b, x^2*y^2 - c");
    let found = eliminate(&equations, &["x", "y"], &[], &options).unwrap();
    // x⁴ = c³/b² and y⁴ = b²/c.
    assert_eq!(found.polynomial(), &ring.parse("a^4*b^9998 - c^14999").unwrap());
    assert_eq!(found.method(), Method::Iterated);
}

#[test]
fn a_shared_factor_x_keeps_its_own_component() {
    let (ring, options) = (ring("x y a b c", 0), Options::new());
    let equations = list(&ring, "x*(x^2 - a), x*(x - b) + y - c, y^2 - y + x^2, x*y + y - c");
    let square =
        ["x*(x^2 - a), x*(x^3 - b), (y - c)*(x - 1), y^2 - a", "x*y - x, x^2*y - a*x, y^2 - b"];
    for equations in [equations, list(&ring, square[0]), list(&ring, square[1])] {
        let by = |method| eliminate_by(method, &equations, &["x", "y"], &[], &options);
        let text = |method| by(method).map(|found| found.polynomial().clone());
        assert_eq!(text(Method::Iterated), text(Method::Groebner));
    }
    let equations = list(&ring, "x^2*y + x*a, x^3 - b*x, y^2 - c - x, y^3 + x^2 - 1");
    let found = eliminate_by(Method::Iterated, &equations, &["x", "y"], &[], &options).unwrap();
    assert_eq!(
        (found.polynomial().to_string(), found.method()),
        ("c^3 - 1".into(), Method::Iterated)
    );
}

#[test]
fn a_bezoutian_loses_its_extraneous_factors() {
    let (ring, options) = (ring("x y a b c", 0), Options::new());
    let text = "9*a*x^2*y^2 + 8*y^2 + 4*y^3 + 6, 7*c*x^2*y + 6*b*x*y^2 + 9*y + 3, y^4 + 9*a*x*y + 5*c*y + 9*a*x + 3*x*y^3 + 4";
    let equations = list(&ring, text);
    let chosen = eliminate_by(Method::Bezoutian, &equations, &["x", "y"], &[], &options).unwrap();
    let minor = eliminant_resultant::bezoutian_minor(&equations, &["x", "y"], &options).unwrap();
    let on_lines = eliminate_by(Method::Groebner, &equations, &["x", "y"], &[], &options).unwrap();
    assert_eq!((chosen.method(), chosen.polynomial()), (Method::Bezoutian, on_lines.polynomial()));
    assert!(minor.total_degree() > chosen.polynomial().total_degree());
}
