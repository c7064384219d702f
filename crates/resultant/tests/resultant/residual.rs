//! Residual resultants: the examples of Busé 3.2.5 and 3.3.4, and identities on random systems.

use eliminant_control::{ErrorKind, Options, Random, Result};
use eliminant_det::{determinant, resultant_of_complex};
use eliminant_poly::{Polynomial, Ring, monomials};
use eliminant_resultant::{
    residual_complex, residual_degrees, residual_gcd_of_minors, residual_matrix,
    residual_resultant, resultant,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PLANE: &[&str] = &["x", "y", "z"];
const SPACE: &[&str] = &["x", "y", "z", "w"];
const TWISTED_CUBIC: &str = "y^2 - x*z, y*z - x*w, z^2 - y*w";

/// The unknowns, a base, the degrees of the system, and the degree ν of its strand.
type Family = (&'static [&'static str], &'static str, &'static [u64], i64);

const FAMILIES: [Family; 9] = [
    (PLANE, "x, z", &[2, 2, 3], 3),
    (PLANE, "z, x^2 + y^2", &[2, 3, 2], 3),
    (PLANE, "x^2, y^2 - x*z", &[3, 3, 4], 4),
    (PLANE, "x*y, x*z, y*z", &[3, 3, 4], 4),
    (PLANE, "x*y, x*z, y*z*(y - z)", &[3, 3, 3], 3),
    (SPACE, "x, y, z", &[2, 2, 2, 2], 3),
    (SPACE, "x + w, y - z", &[2, 2, 2, 3], 3),
    (SPACE, TWISTED_CUBIC, &[3, 3, 3, 3], 3),
    (&["x", "y"], "x^2 + y^2", &[3, 4], 2),
];

fn options() -> Options {
    Options::new().with_threads(1)
}

fn ring(unknowns: &[&str], parameters: &str) -> Ring {
    Ring::new(unknowns.iter().copied().chain(parameters.split_whitespace())).unwrap()
}

fn list(ring: &Ring, text: &str) -> Vec<Polynomial> {
    text.split(',').map(|item| ring.parse(item).unwrap()).collect()
}

/// A random form in the ideal of `base`, in the first `n` variables.
fn member(base: &[Polynomial], n: usize, degree: u64, random: &mut Random) -> Polynomial {
    let ring = base[0].ring();
    let multiple = |g: &Polynomial| {
        let room = degree as i64 - g.degree_in(&Vec::from_iter(0..n)) as i64;
        let term = |mut exponents: Vec<u32>| {
            exponents.resize(ring.variable_count(), 0);
            (exponents, (random.below(199) as i64 - 99).into())
        };
        g * Polynomial::from_terms(ring, monomials(n, room).map(term))
    };
    Polynomial::sum(ring, base.iter().map(multiple))
}

/// A base, and a system in which the polynomials that `moves` picks vary in a pencil with t.
fn pencil(family: Family, seed: u64, moves: impl Fn(usize) -> bool) -> [Vec<Polynomial>; 2] {
    let (unknowns, base, degrees, _) = family;
    let (ring, n, mut random) = (ring(unknowns, "t"), unknowns.len(), Random::new(seed));
    let base = list(&ring, base);
    let form = |(i, &degree): (usize, &u64)| {
        let [f, g] = [(); 2].map(|()| member(&base, n, degree, &mut random));
        if moves(i) { f + g * ring.variable(n) } else { f }
    };
    let system = degrees.iter().enumerate().map(form).collect();
    [system, base]
}

fn of_text(system: &str, base: &str, unknowns: &[&str], parameters: &str) -> Result<Polynomial> {
    let ring = ring(unknowns, parameters);
    residual_resultant(&list(&ring, system), &list(&ring, base), unknowns, &options())
}

fn at(f: &Polynomial, name: &str, value: i64) -> Polynomial {
    let ring = f.ring();
    f.substitute(&[(ring.index(name).unwrap(), ring.integer(value))], &options()).unwrap()
}

fn all_at(polynomials: &[Polynomial], name: &str, value: i64) -> Vec<Polynomial> {
    polynomials.iter().map(|f| at(f, name, value)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4), failure_persistence: None, cases: 2, ..Default::default()
    })]

    #[test]
    fn the_degrees_are_the_predicted_ones(seed: u64) {
        for family in FAMILIES {
            for i in 0..family.2.len() {
                let [system, base] = pencil(family, seed, |j| j == i);
                let found = residual_resultant(&system, &base, family.0, &options()).unwrap();
                let predicted = residual_degrees(&system, &base, family.0, &options()).unwrap();
                prop_assert_eq!(found.total_degree(), predicted[i]);
            }
        }
    }

    #[test]
    fn two_degrees_and_the_gcd_of_minors_agree(seed: u64) {
        for family @ (unknowns, _, _, nu) in FAMILIES {
            let [system, base] = pencil(family, seed, |i| i < 2);
            let found = residual_resultant(&system, &base, unknowns, &options()).unwrap();
            let complex = residual_complex(&system, &base, unknowns, &options()).unwrap();
            for degree in [nu, nu + 1] {
                let strand = complex.strand(degree, &options()).unwrap();
                let other = resultant_of_complex(strand.maps(), &options()).unwrap();
                prop_assert!(!found.is_zero() && (other == found || other == -&found));
            }
            let gcd = residual_gcd_of_minors(&system, &base, unknowns, &options()).unwrap();
            prop_assert_eq!(gcd, found.primitive());
        }
    }

    #[test]
    fn a_planted_point_off_the_base_gives_zero(seed: u64) {
        for family @ (unknowns, ..) in FAMILIES {
            let [system, base] = pencil(family, seed, |_| true);
            let value = |f: &Polynomial| unknowns.iter().zip([1, 2, 5, 3]).fold(f.clone(), |f, (x, a)| at(&f, x, a));
            let through = |f: &Polynomial| {
                let (a, b) = (at(f, "t", 0), at(f, "t", 1));
                &a * value(&b) - &b * value(&a)
            };
            let planted: Vec<_> = system.iter().map(through).collect();
            prop_assert!(planted.iter().all(|f| !f.is_zero()));
            prop_assert!(residual_resultant(&planted, &base, unknowns, &options()).unwrap().is_zero());
        }
    }

    #[test]
    fn the_constant_depends_only_on_the_ideal_and_the_degrees(seed: u64) {
        for family @ (unknowns, ..) in FAMILIES {
            let [system, base] = pencil(family, seed, |i| i == 1);
            let found = residual_resultant(&system, &base, unknowns, &options()).unwrap();
            let mut other: Vec<_> = base.iter().rev().map(|g| g.scale(&(-3).into())).collect();
            other.insert(0, member(&base, unknowns.len(), base[base.len() - 1].total_degree(), &mut Random::new(seed)));
            other.push(&base[0] * &base[0]);
            let special = residual_resultant(&all_at(&system, "t", 7), &other, unknowns, &options());
            prop_assert_eq!(special.unwrap(), at(&found, "t", 7));
        }
    }

    #[test]
    fn reduction_modulo_any_prime_commutes(seed: u64) {
        for (family, p) in FAMILIES.into_iter().flat_map(|f| [2, 3, 101, (1 << 61) - 1].map(|p| (f, p))) {
            let [system, base] = pencil(family, seed, |i| i != 1);
            let field = base[0].ring().modulo(p).unwrap();
            let reduce = |list: &[Polynomial]| list.iter().map(|f| f.to_ring(&field).unwrap()).collect::<Vec<_>>();
            let found = residual_resultant(&reduce(&system), &reduce(&base), family.0, &options());
            let expected = residual_resultant(&system, &base, family.0, &options()).unwrap();
            prop_assert_eq!(found.unwrap(), expected.to_ring(&field).unwrap());
        }
    }

    #[test]
    fn an_empty_base_or_a_hypersurface_gives_the_classical_resultant(seed: u64) {
        let [system, base] = pencil((PLANE, "x, y^2, z", &[2, 2, 3], 4), seed, |_| true);
        let classical = resultant(&system, PLANE, &options()).unwrap();
        prop_assert_eq!(&residual_resultant(&system, &base, PLANE, &options()).unwrap(), &classical);
        let strand = residual_complex(&system, &base, PLANE, &options()).unwrap().strand(4, &options());
        let other = resultant_of_complex(strand.unwrap().maps(), &options()).unwrap();
        prop_assert!(other == classical || other == -&classical);

        let conic = list(base[0].ring(), "x^2 + y*z");
        let multiples: Vec<_> = system.iter().map(|f| f * &conic[0]).collect();
        prop_assert_eq!(residual_resultant(&multiples, &conic, PLANE, &options()).unwrap(), classical);
    }

    #[test]
    fn parameters_of_the_base_can_be_given_values_before_or_after(seed: u64) {
        for (base, degrees) in [
            ("x - t*z, y - t^2*z", &[2, 2, 2]),
            ("t*x + (t + 1)*y + t^2*z, (t - 1)*x^2 + t*y^2 + (t + 2)*z^2", &[2, 2, 3]),
            ("x*y, x*(z - t*x), y*z", &[3, 3, 3]),
        ] {
            let [system, base] = pencil((PLANE, base, degrees, 0), seed, |_| false);
            let [other, _] = pencil((PLANE, "x", degrees, 0), seed, |_| false);
            prop_assert!(residual_resultant(&other, &base, PLANE, &options()).is_err());
            // The constant may depend on t, but not on the system.
            let second: Vec<_> = degrees.iter().zip(1..).map(|(&d, i)| member(&base, 3, d, &mut Random::new(seed ^ i))).collect();
            let [[a, b], [c, d]] = [system, second].map(|system| [
                at(&residual_resultant(&system, &base, PLANE, &options()).unwrap(), "t", 3),
                residual_resultant(&all_at(&system, "t", 3), &all_at(&base, "t", 3), PLANE, &options()).unwrap(),
            ]);
            prop_assert!(!a.is_zero() && !d.is_zero());
            prop_assert_eq!(a * d, b * c);
        }
    }
}

#[test]
fn the_matrices_and_degrees_are_those_of_the_thesis() {
    let examples: [(Family, [usize; 2], &[u64]); 6] = [
        ((PLANE, "x, z", &[2, 2, 2], 2), [6, 6], &[3, 3, 3]),
        ((PLANE, "z, x^2 + y^2", &[2, 2, 2], 2), [6, 12], &[2, 2, 2]),
        ((SPACE, "w, x^2 + y^2 + z^2", &[3; 4], 6), [84, 200], &[15; 4]),
        ((PLANE, "x*y, x*z, y*z", &[3, 3, 3], 3), [10, 10], &[6, 6, 6]),
        ((PLANE, "x*y, x*z, y*z", &[3, 3, 4], 4), [15, 18], &[9, 9, 6]),
        ((SPACE, TWISTED_CUBIC, &[3; 4], 3), [20, 20], &[10; 4]),
    ];
    for (family @ (unknowns, ..), size, degrees) in examples {
        let [system, base] = pencil(family, 1, |i| i == 0);
        let matrix = residual_matrix(&system, &base, unknowns, &options()).unwrap();
        assert_eq!([matrix.entries().rows(), matrix.entries().columns()], size);
        assert_eq!(residual_degrees(&system, &base, unknowns, &options()).unwrap(), degrees);
        let found = residual_resultant(&system, &base, unknowns, &options()).unwrap();
        assert_eq!(found.total_degree(), degrees[0]);
        if size[0] == size[1] {
            assert_eq!(determinant(matrix.entries(), &options()).unwrap(), found);
        }
    }
}

#[test]
fn three_general_circles_meet_when_their_radical_centre_lies_on_them() {
    let circle = |c: char| format!("{c}0*z^2 + {c}1*x*z + {c}2*y*z + x^2 + y^2");
    let system = ['a', 'b', 'c'].map(circle).join(",");
    let found = of_text(&system, "z, x^2 + y^2", PLANE, "a0 a1 a2 b0 b1 b2 c0 c1 c2").unwrap();
    let x = "((a2 - b2)(a0 - c0) - (a0 - b0)(a2 - c2))";
    let y = "((a0 - b0)(a1 - c1) - (a1 - b1)(a0 - c0))";
    let z = "((a1 - b1)(a2 - c2) - (a2 - b2)(a1 - c1))";
    let expected = format!("a0*{z}^2 + a1*{x}*{z} + a2*{y}*{z} + {x}^2 + {y}^2");
    assert_eq!(found.primitive(), found.ring().parse(&expected).unwrap().primitive());
}

#[test]
fn an_affine_base_is_homogenised_or_else_closed() {
    let (affine, forms) =
        ("x + y^2, y + x^2, x - t*y + x*y", "x*z + y^2, y*z + x^2, x*z - t*y*z + x*y");
    let expected = of_text(forms, "x, y", PLANE, "t").unwrap().to_string();
    assert_eq!(of_text(affine, "x, y", &["x", "y"], "t").unwrap().to_string(), expected);
    assert_eq!(of_text(affine, "x + y^2, y", &["x", "y"], "t").unwrap().to_string(), expected);
}

#[test]
fn each_failed_hypothesis_is_named() {
    let refusal = |system: &str, base: &str, unknowns: &[&str]| {
        let error = of_text(system, base, unknowns, "").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Hypothesis);
        error.to_string()
    };
    let (plane, space) = ("x^3, y^3, x*y*z", "x*z^2, y*w^2, x*w^2, y*z^2");
    assert!(refusal(plane, "x, z", PLANE).contains("polynomial 2 is not in the base ideal"));
    assert!(refusal("x^2, y^2, x^2 + y^2", "x^2, y^2", PLANE).contains("too low"));
    assert!(refusal(plane, "x^2, x*y, y^2", PLANE).contains("more than two generators"));
    assert!(refusal(plane, "x*y, x*z", PLANE).contains("codimension 1"));
    assert!(refusal(plane, "0", PLANE).contains("zero"));
    assert!(refusal(space, "x*z, x*w, y*z, y*w", SPACE).contains("not Cohen–Macaulay"));
    assert!(of_text("x^2, 0, x*z", "x, z", PLANE, "").unwrap().is_zero());
}
