//! Exact solving over Q and over prime fields.

use eliminant_control::ErrorKind;
use eliminant_poly::{Polynomial, Ring};
use eliminant_solve::{Method, Representation, System, solve, solve_modular};
use itertools::{Itertools, iproduct};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

use crate::{listed, options, plane, seeded, system_over};

/// A polynomial in x and y with a term of this degree.
pub(crate) fn curve(degree: u32) -> impl Strategy<Value = String> {
    let monomials =
        iproduct!(0..=degree, 0..=degree).filter(move |(i, j)| i + j <= degree).collect_vec();
    vec(prop_oneof![-60..-1, 1..60], monomials.len()).prop_map(move |coefficients| {
        monomials
            .iter()
            .zip(coefficients)
            .map(|((i, j), c)| format!("({c})*x^{i}*y^{j}"))
            .join(" + ")
    })
}

/// The equation at the representation's point, with its denominators cleared.
fn substituted(equation: &Polynomial, rur: &Representation) -> Polynomial {
    let (ring, degree) = (rur.polynomial().ring(), equation.total_degree() as u32);
    let term = |(e, c): (&[u32], _)| {
        let powers = rur.numerators()[0].pow(e[0]) * rur.numerators()[1].pow(e[1]);
        (powers * rur.denominator().pow(degree - e[0] - e[1])).scale(c)
    };
    Polynomial::sum(ring, equation.terms().map(term))
}

proptest! {
    #![proptest_config(seeded(24))]

    /// A grid with powers, sheared. Most of its multiple points lie on no smooth curve.
    #[test]
    fn planted_points_and_multiplicities_come_back(
        us in btree_map(-5i32..6, 1usize..4, 1..4),
        vs in btree_map(-5i32..6, 1usize..3, 1..4),
        shear in -2i32..3,
    ) {
        let f = us.iter().map(|(u, a)| format!("(x + ({shear})*y^2 - ({u}))^{a}")).join("*");
        let g = vs.iter().map(|(v, b)| format!("(y - ({v}))^{b}")).join("*");
        let points = iproduct!(&us, &vs).map(|((u, a), (v, b))| (u - shear * v * v, v, a * b));
        let expected = points.sorted().map(|(x, y, m)| format!("{x}, {y} ×{m}")).collect_vec();
        prop_assert_eq!(listed(&plane(&format!("{f} + x*{g}, {g}")), 15), expected);
    }

    #[test]
    fn the_representation_satisfies_the_equations(f in curve(2), g in curve(3), h in curve(1)) {
        let ring = Ring::new(["x", "y"]).unwrap();
        let equations = [format!("({f})*({h})^2"), g].map(|text| ring.parse(&text).unwrap());
        let rur = Representation::new(&System::new(&equations, &["x", "y"]).unwrap(), &options()).unwrap();
        prop_assert_eq!((rur.count(), rur.polynomial().total_degree()), (12, 9));
        for equation in &equations {
            prop_assert!(substituted(equation, &rur).divide_exact(rur.polynomial()).is_some());
        }
        let form = substituted(rur.form(), &rur) - rur.polynomial().ring().variable(0) * rur.denominator();
        prop_assert!(form.divide_exact(rur.polynomial()).is_some());
    }

    #[test]
    fn matrices_and_f4_agree(f in curve(3), g in curve(4), p in prop_oneof![Just(0), Just(1_000_003)]) {
        let system = system_over(p, &["x", "y"], &format!("{f}, {g}"));
        let by = |method| Representation::new(&system.clone().with_method(method), &options()).unwrap();
        prop_assert_eq!(by(Method::Resultant), by(Method::Groebner));
    }

    #[test]
    fn residual_matrices_and_saturation_agree(a in curve(2), b in curve(1), c in curve(2), d in curve(1)) {
        let system = plane(&format!("({a})*(x - y) + ({b})*(y^2 - 2), ({c})*(x - y) + ({d})*(y^2 - 2) | x - y, y^2 - 2"));
        let by = |method| Representation::new(&system.clone().with_method(method), &options()).unwrap();
        prop_assert_eq!(by(Method::Resultant).count(), 7);
        prop_assert_eq!(by(Method::Resultant), by(Method::Groebner));
    }

    #[test]
    fn small_fields_agree_with_a_search(
        f in curve(2),
        base in vec(curve(1), 2),
        p in prop::sample::select(vec![2u64, 3, 5]),
    ) {
        let text = format!("(x^{p} - x)^2, (y^{p} - y)*(y + 1), ({f})*x | {}", base.join(", "));
        let found = solve_modular(&system_over(p, &["x", "y"], &text), &options()).unwrap();
        let ring = Ring::new(["x", "y"]).unwrap().modulo(p).unwrap();
        let zero = |text: &str, point: &[u64]| ring.parse(text).unwrap().evaluate(&ring.field().unwrap(), point) == Some(0);
        let wanted = |point: &Vec<u64>| zero(&format!("({f})*x"), point) && !base.iter().all(|g| zero(g, point));
        let expected = iproduct!(0..p, 0..p).map(|(x, y)| vec![x, y]).filter(wanted).collect_vec();
        prop_assert_eq!(found.points(), expected);
        prop_assert_eq!(found.multiplicities().iter().sum::<usize>(), found.count());
    }
}

#[test]
fn no_form_separates_the_plane_over_two_elements() {
    let found =
        solve_modular(&system_over(2, &["x", "y"], "x^4 + x^2, y^2 + y"), &options()).unwrap();
    assert_eq!(
        (found.count(), found.multiplicities(), found.representation()),
        (8, &[2; 4][..], None)
    );
}

#[test]
fn loci_of_positive_dimension_are_left_out() {
    let text = "(x - y)(x + 1)^2, (x - y)(y + 2)";
    assert_eq!(solve(&plane(text), 5, &options()).unwrap_err().kind(), ErrorKind::Hypothesis);
    assert_eq!(listed(&plane(&format!("{text} | x - y")), 5), ["-1, -2 ×2"]);
    assert_eq!(listed(&plane("x^2 - x, y^2 - y | x, y"), 5), ["0, 1 ×1", "1, 0 ×1", "1, 1 ×1"]);
    assert_eq!(listed(&plane("(x^2 - x)/(x y), y^2 - y"), 5), ["1, 1 ×1"]);
    assert_eq!(listed(&plane("x y - 1, x y - 2"), 5), [""; 0]);
}

#[test]
fn square_roots_are_positive_even_when_they_are_dependent() {
    // With the wrong sign for one root, the first equation would vanish.
    let system = plane("(sqrt(2) sqrt(3) + sqrt(6)) x = sqrt(24), y^2 = -sqrt(2)^2");
    assert_eq!(listed(&system, 6), ["1, -1.41421*I ×1", "1, 1.41421*I ×1"]);
    assert_eq!(
        listed(&plane("(x - sqrt(2))^2, y^2 = x"), 4),
        ["1.414, -1.189 ×2", "1.414, 1.189 ×2"]
    );
}

#[test]
fn zero_and_reality_are_exact() {
    assert_eq!(listed(&plane("y^2 - y, 10^900 x = y"), 3), ["0, 0 ×1", "1e-900, 1 ×1"]);
    let found = listed(&plane("10^600 (x - 1)^2 + 1, y - 2"), 3);
    assert_eq!(found, ["1 - 1e-300*I, 2 ×1", "1 + 1e-300*I, 2 ×1"]);
}

#[test]
fn the_seed_and_the_threads_change_nothing() {
    let system = plane("x^4 + y^4 - 3, x^2 y^2 - 1 | x - 1, y");
    let run = |seed, threads| {
        let options = options().with_seed(seed).with_threads(threads);
        let rur = Representation::new(&system, &options).unwrap();
        (rur.solutions(20, &options).unwrap(), rur)
    };
    assert_eq!(run(1, 1), run(2, 3));
}

#[test]
fn a_prime_of_the_list_may_divide_a_coefficient() {
    use eliminant_modular::{Field, narrow};
    for p in narrow::primes(&options()).step_by(7).take(2).map(|field| field.characteristic()) {
        let found = listed(&plane(&format!("x (x - {p}), {p} y = x")), 20);
        assert_eq!(found, ["0, 0 ×1".to_owned(), format!("{p}, 1 ×1")]);
        let found = listed(&plane(&format!("x^2 - x, y = {p} x")), 20);
        assert_eq!(found, ["0, 0 ×1".to_owned(), format!("1, {p} ×1")]);
    }
}

#[test]
fn a_form_gives_one_representation_as_a_matrix_and_as_a_variable() {
    let cyclic = "a + b + c + d + e, a b + b c + c d + d e + e a, \
        a b c + b c d + c d e + d e a + e a b, \
        a b c d + b c d e + c d e a + d e a b + e a b c, a b c d e - 1";
    let fat = "a^2 (a - 1), b^2 (b - 2), c^2 - a, d - c, e^2 - 2";
    for (p, (text, count, distinct)) in iproduct!([0, 65521], [(cyclic, 70, 70), (fat, 36, 12)]) {
        let system = system_over(p, &["a", "b", "c", "d", "e"], text);
        let [variable, matrix] = [0.0, 1e9].map(|threshold| {
            let options = options().with_threshold("solve.adjoined_form", threshold);
            Representation::new(&system, &options).unwrap()
        });
        assert_eq!((matrix.count(), matrix.polynomial().total_degree()), (count, distinct));
        assert_eq!(variable, matrix);
    }
}

#[test]
fn one_unknown_takes_no_lifting_and_agrees_with_it() {
    for text in [
        "(2x - 1)^3 (x^2 + 3) x^3 (x - 5), (2x - 1)^4 (x^2 + 3) x^3",
        "(3x^2 - 2)^2 (x - 7)^2 (1 - 4x)",
        "x^2 - 1, x - 2",
    ] {
        let system = system_over(0, &["x"], text);
        let by = |method| Representation::new(&system.clone().with_method(method), &options());
        assert_eq!(by(Method::Groebner).unwrap(), by(Method::Resultant).unwrap());
    }
    let system =
        system_over(0, &["x"], "x^2 (x - 1)^2 (x - 2)(x - 3)/(x^2 - 2x) | x^2 - x, x^2 - 1");
    assert_eq!(listed(&system, 5), ["3 ×1"]);
}
