//! Determinantal resultants, on random matrices of every kind of shape.

use eliminant_control::{ErrorKind, Options, Random};
use eliminant_det::maximal_minor;
use eliminant_poly::{Matrix, Polynomial, Ring, monomials};
use eliminant_resultant::{
    determinantal_degrees, determinantal_matrix, determinantal_resultant, resultant,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The kᵢ, the dⱼ and the rank.
type Shape = (&'static [i64], &'static [i64], usize);

const SHAPES: [Shape; 9] = [
    (&[0, 0], &[1, 2], 1),
    (&[0, -1], &[1, 1, 2], 1),
    (&[0, 0], &[1, 1, 2, 2], 1),
    (&[0, -1, 0], &[1, 1], 1),
    (&[0, 0], &[1, 2], 0),
    (&[0, 0, 0], &[1, 1, 1], 1),
    (&[0, 0, -1], &[1, 1, 1], 1),
    (&[0, 0, 0, 0], &[1, 1, 1], 1),
    (&[0, 0, 0, 0], &[1, 1, 1, 1], 2),
];

fn options() -> Options {
    Options::new().with_threads(1)
}

fn unknowns((k, d, rank): Shape) -> &'static [&'static str] {
    &["x", "y", "z", "u", "v", "w"][..(k.len() - rank) * (d.len() - rank)]
}

/// A random matrix whose columns that `moves` picks vary in a pencil with t.
fn pencil(shape: Shape, seed: u64, moves: impl Fn(usize) -> bool) -> Matrix {
    let ((k, d, _), mut random) = (shape, Random::new(seed));
    let ring = Ring::new(unknowns(shape).iter().copied().chain(["t"])).unwrap();
    Matrix::from_fn(&ring, k.len(), d.len(), |i, j| {
        let powers = || 0..=u32::from(moves(j));
        let terms = monomials(unknowns(shape).len(), d[j] - k[i])
            .flat_map(|e| powers().map(move |power| [e.as_slice(), &[power]].concat()));
        Polynomial::from_terms(&ring, terms.map(|e| (e, (random.below(199) as i64 - 99).into())))
    })
}

fn of(matrix: &Matrix, shape: Shape) -> Polynomial {
    determinantal_resultant(matrix, shape.2, unknowns(shape), &options()).unwrap()
}

fn parse(ring: &Ring, text: &str) -> Matrix {
    let row = |row: &str| row.split(',').map(|entry| ring.parse(entry).unwrap()).collect();
    Matrix::from_rows(text.split(';').map(row).collect()).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4), failure_persistence: None, cases: 2, ..Default::default()
    })]

    #[test]
    fn the_degrees_are_the_predicted_ones(seed: u64) {
        for shape in SHAPES {
            for j in [0, shape.1.len() - 1] {
                let matrix = pencil(shape, seed, |column| column == j);
                let predicted = determinantal_degrees(&matrix, shape.2, unknowns(shape), &options());
                prop_assert_eq!(of(&matrix, shape).total_degree(), predicted.unwrap()[j]);
            }
        }
    }

    #[test]
    fn a_planted_point_gives_zero_and_substitution_commutes(seed: u64) {
        for shape @ (k, d, rank) in SHAPES {
            // At (1 : 0 : … : 0) the last rows become t times what they were.
            let general = pencil(shape, seed, |_| false);
            let (ring, t) = (general.ring(), unknowns(shape).len());
            let matrix = Matrix::from_fn(ring, k.len(), d.len(), |i, j| {
                general[(i, j)].map_monomials(ring, |old, new| {
                    new.copy_from_slice(old);
                    new[t] = u32::from(i >= rank && i64::from(old[0]) == d[j] - k[i]);
                    true
                })
            });
            let found = of(&matrix, shape);
            let at = |value: i64| found.substitute(&[(t, ring.integer(value))], &options()).unwrap();
            prop_assert!(at(0).is_zero() && !at(1).is_zero());
            prop_assert_eq!(at(1), of(&general, shape));
        }
    }

    #[test]
    fn modulo_any_prime_it_vanishes_exactly_when_the_first_map_loses_rank(seed: u64) {
        for shape in SHAPES {
            let matrix = pencil(shape, seed, |j| j == 0);
            let over_integers = of(&matrix, shape);
            for p in [2, 3, 17, 32003] {
                let field = matrix.ring().modulo(p).unwrap();
                let reduced = matrix.map(&field, |entry| entry.to_ring(&field)).unwrap();
                let found = of(&reduced, shape);
                prop_assert_eq!(&found, &over_integers.to_ring(&field).unwrap());
                let first = determinantal_matrix(&reduced, shape.2, unknowns(shape), &options()).unwrap();
                let rank = maximal_minor(first.entries(), &options()).unwrap().0.len();
                prop_assert_eq!(found.is_zero(), rank < first.entries().rows());
            }
        }
    }

    #[test]
    fn rank_zero_gives_the_classical_resultant_and_transposing_at_most_a_sign(seed: u64) {
        for shape in SHAPES {
            let matrix = pencil(shape, seed, |_| false);
            let (found, dual) = (of(&matrix, shape), of(&matrix.transpose(), shape));
            prop_assert!(found == dual || found == -dual);
            if shape.2 == 0 {
                let entries: Vec<_> = matrix.entries().map(|(.., entry)| entry.clone()).collect();
                prop_assert_eq!(found, resultant(&entries, unknowns(shape), &options()).unwrap());
            }
        }
    }
}

#[test]
fn an_affine_matrix_is_homogenised_to_the_least_grading() {
    let ring = Ring::new(["x", "z", "t"]).unwrap();
    let affine = parse(&ring, "x + t, 1, x^2 + 1; x^2 - 2, x^2 + x, x^3 + t");
    let forms = parse(&ring, "x + t*z, z, x^2 + z^2; x^2 - 2z^2, x^2 + x*z, x^3 + t*z^3");
    let expected = determinantal_resultant(&forms, 1, &["x", "z"], &options()).unwrap();
    assert!(!expected.is_constant());
    assert_eq!(determinantal_resultant(&affine, 1, &["x"], &options()).unwrap(), expected);

    let affine = parse(&ring, "x + t, 1, x^2 + 1; x^2 - 2, x, x^3 + t*x + 3");
    let degrees = determinantal_degrees(&affine, 1, &["x"], &options()).unwrap();
    assert_eq!(degrees, determinantal_degrees(&forms, 1, &["x", "z"], &options()).unwrap());
}

#[test]
fn each_failed_hypothesis_is_named() {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    let refusal = |text: &str, rank: usize, unknowns: &[&str]| {
        let error = determinantal_resultant(&parse(&ring, text), rank, unknowns, &options());
        assert_eq!(error.as_ref().unwrap_err().kind(), ErrorKind::Hypothesis);
        error.unwrap_err().to_string()
    };
    assert!(refusal("x, y, z; y, z, x; z, x, y", 1, &["x", "y", "z"]).contains("4 unknowns"));
    assert!(refusal("x, y, x; y, x, x^2", 1, &["x", "y"]).contains("no grading"));
    assert!(refusal("x, y, 1; y, x, 2", 1, &["x", "y"]).contains("positive degree"));
    assert!(refusal("x, y, x; y, x, y", 2, &["x", "y"]).contains("less than 2"));
}
