//! Implicit equations, checked by exact substitution and by factoring.

use eliminant_control::{ErrorKind, Event, Limit, Options, Random, Result};
use eliminant_factor::factor;
use eliminant_poly::{BigInt, Matrix, Polynomial, RationalFunction, Ring, monomials};
use eliminant_project::{Implicitization, implicitize};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const COORDINATES: [&str; 4] = ["x", "y", "z", "w"];
const UNKNOWNS: [&str; 4] = ["s", "t", "u", "v"];

fn options() -> Options {
    Options::new().with_threads(1)
}

fn ring(p: u64) -> Ring {
    let ring = Ring::new(COORDINATES.into_iter().chain(UNKNOWNS).chain(["a", "b"])).unwrap();
    if p == 0 { ring } else { ring.modulo(p).unwrap() }
}

/// The image of the map whose last form is the common denominator.
fn image(forms: &[Polynomial], unknowns: usize) -> Result<Implicitization> {
    let (q, numerators) = forms.split_last().unwrap();
    let quotient = |p: &Polynomial| RationalFunction::new(p.clone(), q.clone()).unwrap();
    let functions: Vec<_> = numerators.iter().map(quotient).collect();
    implicitize(&functions, &COORDINATES[..functions.len()], &UNKNOWNS[..unknowns], &options())
}

fn parse(p: u64, forms: &str) -> Vec<Polynomial> {
    forms.split(':').map(|text| ring(p).parse(text).unwrap()).collect()
}

#[track_caller]
fn check(p: u64, forms: &str, unknowns: usize, equation: &str, degree: Option<u64>) {
    let found = image(&parse(p, forms), unknowns).unwrap();
    assert_eq!(found.polynomial(), &ring(p).parse(equation).unwrap().primitive());
    assert_eq!(found.map_degree(), degree);
}

#[track_caller]
fn assert_is_the_equation(f: &Polynomial, forms: &[Polynomial]) {
    let n = forms.len() - 1;
    let degree = f.degree_in(&(0..n).collect::<Vec<_>>()) as u32;
    let form = f.map_monomials(f.ring(), |old, new| {
        new.copy_from_slice(old);
        new[n] = degree - old[..n].iter().sum::<u32>();
        true
    });
    let values: Vec<_> = forms.iter().cloned().enumerate().collect();
    assert!(form.substitute(&values, &options()).unwrap().is_zero());
    assert_eq!(factor(f, &options()).unwrap().factors(), [(f.clone(), 1)]);
}

/// A polynomial in the first unknowns, with terms of these total degrees.
fn dense(
    ring: &Ring,
    n: usize,
    degrees: std::ops::RangeInclusive<i64>,
    random: &mut Random,
) -> Polynomial {
    let term = |m: Vec<u32>| {
        let mut exponents = vec![0; ring.variable_count()];
        exponents[4..4 + n].copy_from_slice(&m);
        (exponents, BigInt::from(random.below(199)) - 99)
    };
    Polynomial::from_terms(ring, degrees.flat_map(|d| monomials(n, d)).map(term))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2), failure_persistence: None, cases: 12, ..Default::default()
    })]

    /// A base point of order k takes k² from the degree. It is no complete intersection when k > 1.
    #[test]
    fn a_fat_base_point_lowers_the_degree(order in 0i64..3, p in prop::sample::select(vec![0, 32003]), seed: u64) {
        let random = &mut Random::new(seed);
        let forms: Vec<_> = (0..4).map(|_| dense(&ring(p), 2, order..=3, random)).collect();
        let found = image(&forms, 2).unwrap();
        assert_is_the_equation(found.polynomial(), &forms);
        prop_assert_eq!(found.polynomial().total_degree() as i64, 9 - order * order);
        prop_assert_eq!(found.map_degree(), Some(1));
    }

    #[test]
    fn a_covering_and_a_common_factor_keep_the_equation(n in 1usize..=2, seed: u64) {
        let (ring, random) = (ring(0), &mut Random::new(seed));
        let forms: Vec<_> = (0..n + 2).map(|_| dense(&ring, n, 0..=[5, 2][n - 1], random)).collect();
        let covering: Vec<_> = (4..4 + n).map(|v| (v, dense(&ring, n, 0..=2, random))).collect();
        let common = dense(&ring, n, 0..=1, random);
        let composed = |f: &Polynomial| f.substitute(&covering, &options()).unwrap() * &common;
        let (once, often) = (image(&forms, n).unwrap(), image(&forms.iter().map(composed).collect::<Vec<_>>(), n).unwrap());
        assert_is_the_equation(once.polynomial(), &forms);
        prop_assert_eq!(once.polynomial(), often.polynomial());
        prop_assert_eq!([once.map_degree(), often.map_degree()], [Some(1), Some(1 << n)]);
    }
}

#[test]
fn the_threefold_of_buse_3_1_3_has_degree_13() {
    let forms = parse(0, "s t : t^2 : u : s^3 + t^3 + u^3 : s t^2 + s^2 t - u^3");
    let found = image(&forms, 3).unwrap();
    assert_is_the_equation(found.polynomial(), &forms);
    assert_eq!((found.polynomial().total_degree(), found.map_degree()), (13, Some(1)));
}

#[test]
fn degenerate_images() {
    check(0, "s^2 : s^3 : t^2 : s^3 + t^3", 2, "x^3 y^2 - 2x^3 y + x^3 - y^2 z^3", Some(1));
    check(0, "3 : s^4 + s : 1", 1, "x - 3", Some(4));
    check(0, "s^2 : s^3 : t^3 + s t : 1", 2, "x^3 - y^2", Some(3));
    check(0, "s^2 + t : t^2 : 0 : 1", 2, "z", Some(4));
    check(0, "s + t : (s + t)^2 : 1", 2, "x^2 - y", None);
    check(0, "s u : s u v : s u^2 + t : s u^2 v + t v : 1", 4, "y z - x w", None);
    check(0, "5 : 7", 0, "7x - 5", Some(1));
}

#[test]
fn parameters_stay_in_the_equation() {
    check(0, "a (1 - s^2) : 2b s : 1 + s^2", 1, "b^2 x^2 + a^2 y^2 - a^2 b^2", Some(1));
    check(0, "a s^2 : a s^6 + b : 1", 1, "x^3 - a^2 (y - b)", Some(2));
    check(
        0,
        "(a (1 + s^2) + b (1 - s^2)) (1 - t^2) : (a (1 + s^2) + b (1 - s^2)) * 2t : 2b s (1 + t^2) : (1 + s^2) (1 + t^2)",
        2,
        "(x^2 + y^2 + z^2 + a^2 - b^2)^2 - 4a^2 (x^2 + y^2)",
        Some(1),
    );
}

#[test]
fn inseparable_maps_have_the_degree_of_their_extension() {
    check(2, "s^2 : s^6 : 1", 1, "x^3 + y", Some(2));
    check(2, "s^2 : t^2 : s^2 t^4 : 1", 2, "x y^2 + z", Some(4));
    check(3, "s^3 : t^3 : s t : 1", 2, "x y - z^3", Some(3));
    check(2, "(s t)^2 : (s t)^6 + 1 : 1", 2, "x^3 + y + 1", None);
    // Over F_2, every value of t makes these functions constant.
    check(2, "s (t^2 + t) : s^2 (t^2 + t)^2 + 1 : 1", 2, "x^2 + y + 1", None);
}

#[test]
fn sparse_maps_of_high_degree() {
    check(0, "s^101 : s^200 : 1", 1, "x^200 - y^101", Some(1));
    check(0, "s^40 : t^30 : s t : 1", 2, "x^3 y^4 - z^120", Some(10));
    check(0, "s + t : t : s t^500 : 1", 2, "(x - y) y^500 - z", Some(1));
    let error = image(&parse(0, "s^100000 : s^99999 + s : 1"), 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::MatrixSize));
}

#[test]
fn other_dimensions_are_refused() {
    for (p, forms, unknowns, word) in [
        (0, "s + t : (s + t)^2 : (s + t)^3 : 1", 2, "a curve"),
        (0, "s : 2s : s", 1, "a point"),
        (0, "s : t : 1", 2, "fills"),
        (2, "s^2 : t^2 : 1", 2, "fills"),
    ] {
        let error = image(&parse(p, forms), unknowns).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Hypothesis);
        assert!(error.message().contains(word), "{error}");
    }
}

/// Septics through the 21 points where a 7×6 matrix of linear forms loses rank: degree 49 − 21.
#[test]
fn many_simple_base_points_take_the_residual_resultant() {
    let (ring, mut random) = (ring(1_073_741_827), Random::new(7));
    let mut linear = || {
        let term =
            |m: Vec<u32>| ([0, 0, 0, 0, m[0], m[1], 0, 0, 0, 0], BigInt::from(random.below(999)));
        Polynomial::from_terms(&ring, monomials(3, 1).map(term))
    };
    let mut matrix = Matrix::from_fn(&ring, 7, 7, |_, _| linear());
    let [x, y, z, q] = [(); 4].map(|()| {
        (0..7).for_each(|i| matrix.set(i, 6, linear()));
        eliminant_det::determinant(&matrix, &options()).unwrap()
    });
    let functions = [x, y, z].map(|p| RationalFunction::new(p, q.clone()).unwrap());
    let (sender, lines) = std::sync::mpsc::channel();
    let observed = options().with_observer(move |event| {
        if let Event::Explanation(line) = event {
            sender.send(line.to_owned()).unwrap();
        }
    });
    let found = implicitize(&functions, &COORDINATES[..3], &UNKNOWNS[..2], &observed).unwrap();
    assert!(lines.try_iter().any(|line| line.starts_with("residual: a base locus")));
    assert_eq!((found.polynomial().total_degree(), found.map_degree()), (28, Some(1)));
}

#[test]
fn a_denominator_may_vanish_on_the_whole_prime_field() {
    check(2, "1 : s^4*(s^2 + s) : s^2 + s", 1, "x^4*y^2 + x^4*y + 1", Some(1));
}

#[test]
fn the_pentad_is_found_in_its_own_multidegree() {
    let pairs = (0..5).flat_map(|i| (i + 1..5).map(move |j| (i, j)));
    let coordinates: Vec<_> = pairs.clone().map(|(i, j)| format!("s{i}{j}")).collect();
    let unknowns: Vec<_> = (0..5).flat_map(|i| [format!("u{i}"), format!("v{i}")]).collect();
    let ring = Ring::new(coordinates.iter().chain(&unknowns)).unwrap();
    let function = |(i, j)| ring.parse(&format!("u{i}*u{j} + v{i}*v{j}")).unwrap().into();
    let functions: Vec<RationalFunction> = pairs.map(function).collect();
    let [coordinates, unknowns] =
        [&coordinates, &unknowns].map(|names| names.iter().map(String::as_str).collect::<Vec<_>>());
    // The second run finds the degree first.
    for options in [options(), options().with_threshold("project.first_search", 0.0)] {
        let pentad = implicitize(&functions, &coordinates, &unknowns, &options).unwrap();
        assert_eq!((pentad.polynomial().total_degree(), pentad.polynomial().term_count()), (5, 12));
    }
}
