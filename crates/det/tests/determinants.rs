//! The engine against expansion by minors, on ordinary input and on bad luck.

use eliminant_control::{Cancellation, ErrorKind, Kernel, Limit, Options, Random};
use eliminant_det::*;
use eliminant_modular::{Field, word_primes};
use eliminant_poly::{BigInt, Matrix, Polynomial, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MODULI: [u64; 6] = [0, 2, 3, 65521, 1073741827, (1 << 63) - 25];

fn ring(variables: usize, modulus: u64) -> Ring {
    let ring = Ring::new((0..variables).map(|i| format!("t{i}"))).unwrap();
    if modulus == 0 { ring } else { ring.modulo(modulus).unwrap() }
}

fn polynomial(ring: &Ring, terms: u64, degree: u64, random: &mut Random) -> Polynomial {
    let term = |_| {
        let exponents: Vec<u32> =
            ring.names().iter().map(|_| random.below(degree + 1) as u32).collect();
        (exponents, BigInt::from(random.below(199) as i64 - 99))
    };
    Polynomial::from_terms(ring, (0..terms).map(term))
}

fn expanded(matrix: &Matrix) -> Polynomial {
    let mut columns = vec![Vec::new(); matrix.columns()];
    matrix.entries().for_each(|(i, j, entry)| columns[j].push((i, 0, entry.clone())));
    graded_determinant(matrix.ring(), &columns, 0, &Options::new()).unwrap()
}

/// The determinant by evaluation, however small the matrix.
fn interpolated(matrix: &Matrix, options: &Options) -> Polynomial {
    let integers = matrix.ring().over(None);
    let lifted = matrix.map(&integers, |entry| entry.to_ring(&integers)).unwrap();
    resultant_of_integer_complex(&[lifted], matrix.ring(), options).unwrap()
}

/// Koszul's complex of (a, b) with its first map times p and its second times q.
fn scaled_koszul([a, b, p, q]: &[Polynomial; 4]) -> [Matrix; 2] {
    [vec![vec![a * p, b * p]], vec![vec![-(b * q)], vec![a * q]]]
        .map(|rows| Matrix::from_rows(rows).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 96, ..Default::default() })]

    #[test]
    fn interpolation_equals_expansion(seed: u64, n in 1..7usize, variables in 0..6usize, field in 0..6usize, terms in 1..4u64, degree in 1..4u64) {
        let (ring, random) = (ring(variables, MODULI[field]), &mut Random::new(seed));
        let matrix = Matrix::from_fn(&ring, n, n, |i, j| {
            let constant = (seed >> i | seed >> (8 + j)) & 1 == 0;
            polynomial(&ring, random.below(terms + 1), if constant { 0 } else { degree }, random)
        });
        let kernel = [Kernel::Portable, Kernel::Avx2, Kernel::Avx512Ifma][(seed % 3) as usize];
        let options = Options::new().with_seed(seed).with_kernel(kernel).with_threads(1 + seed as usize % 2);
        prop_assert_eq!(interpolated(&matrix, &options), expanded(&matrix));
    }

    #[test]
    fn a_complex_gives_its_planted_fraction(seed: u64, variables in 1..4usize, field in 0..6usize, divisible: bool) {
        let (ring, random) = (ring(variables, MODULI[field]), &mut Random::new(seed));
        let mut parts = [(); 4].map(|()| polynomial(&ring, 3, 2, random));
        prop_assume!(parts.iter().all(|f| !f.is_zero()));
        if divisible {
            parts[2] = &parts[2] * &parts[3];
            parts[3] = parts[3].scale(&BigInt::from(35).pow(20));
        }
        let found = determinant_of_complex(&scaled_koszul(&parts), &Options::new()).unwrap();
        prop_assert_eq!(found.numerator() * &parts[3], found.denominator() * &parts[2]);
        prop_assert!(!divisible || found.denominator().is_one());
    }
}

#[test]
fn the_generic_determinant_has_a_term_for_each_permutation() {
    let ring = ring(49, 0);
    let matrix = Matrix::from_fn(&ring, 7, 7, |i, j| ring.variable(7 * i + j));
    let found = interpolated(&matrix, &Options::new());
    assert_eq!(found.term_count(), 5040);
    assert_eq!(found, determinant(&matrix, &Options::new()).unwrap());
}

#[test]
fn sparse_answers_of_high_degree_and_even_exponents_are_found() {
    let random = &mut Random::new(2);
    for (variables, degree, stride) in [(1, 50_000, 1), (3, 9_000, 2), (5, 9, 4), (4, 12, 1)] {
        let ring = ring(variables, 0);
        let matrix = Matrix::from_fn(&ring, 3, 3, |_, _| {
            let entry = polynomial(&ring, 3, degree, random).scale(&BigInt::from(3).pow(40));
            entry.map_monomials(&ring, |old, new| {
                new.iter_mut().zip(old).for_each(|(new, old)| *new = stride * old + 1);
                true
            })
        });
        assert_eq!(interpolated(&matrix, &Options::new()), expanded(&matrix));
    }
}

#[test]
fn batched_determinants_of_every_tiling_equal_those_of_elimination() {
    let random = &mut Random::new(4);
    let primes = [65521, (1 << 40) - 87, (1 << 40) + 15, (1 << 50) - 27];
    for (n, p) in [31, 34, 36, 38, 44, 255].into_iter().zip(primes.into_iter().cycle().skip(2)) {
        let ring = ring(1, p);
        let field = ring.field().unwrap();
        // In t and t², so that it is no pencil. Their matrix has rank 1, which keeps the degree low.
        let t = ring.parse("t0^2 + t0").unwrap();
        let matrix = Matrix::from_fn(&ring, n, n, |_, _| &t + ring.integer(field.random(random)));
        let point = [field.random(random)];
        let expected = matrix.evaluate(&field, &point).unwrap().determinant();
        for kernel in [Kernel::Portable, Kernel::Avx2, Kernel::Avx512Ifma].into_iter().skip(n / 100)
        {
            let found = determinant(&matrix, &Options::new().with_kernel(kernel)).unwrap();
            assert_eq!(found.evaluate(&field, &point), Some(expected), "{n} modulo {p}");
        }
    }
}

/// L·diag·U with unit triangular integer factors, so that the determinant is known.
#[test]
fn large_matrices_and_pencils_give_their_planted_determinant() {
    let (options, random) = (Options::new(), &mut Random::new(3));
    for (n, text) in
        [(30, "t0 + 2"), (30, "t0*t1^2 - 1"), (20, "t0 + t1 + 1"), (260, "t0^2 + t0 + 1")]
    {
        let ring = ring(2, if n > 100 { 1073741827 } else { 0 });
        let mut triangular = || {
            Matrix::from_fn(&ring, n, n, |i, j| {
                ring.integer(if i > j && (j < 3 || i - j < 8) {
                    1 + random.below(3)
                } else {
                    u64::from(i == j)
                })
            })
        };
        let (lower, upper) = (triangular(), triangular().transpose());
        let mut diagonal = Matrix::zero(&ring, n, n);
        let entry = |i: usize| {
            if i < 3 || n < 100 { ring.parse(text).unwrap() + ring.integer(i) } else { ring.one() }
        };
        (0..n).for_each(|i| diagonal.set(i, i, entry(i)));
        let matrix = lower.mul(&diagonal, &options).unwrap().mul(&upper, &options).unwrap();
        assert_eq!(
            determinant(&matrix, &options).unwrap(),
            (0..n).fold(ring.one(), |product, i| product * entry(i))
        );
    }
}

#[test]
fn coefficients_divisible_by_the_first_primes_change_nothing() {
    let (options, random) = (Options::new(), &mut Random::new(4));
    let primes: Vec<BigInt> =
        word_primes(&options).take(40).map(|field| field.order().into()).collect();
    for variables in [0, 1, 2, 7] {
        let ring = ring(variables, 0);
        for unlucky in [&primes[..1], &primes[1..3], &primes[..]] {
            let factor: BigInt = unlucky.iter().product();
            let mut matrix = Matrix::from_fn(&ring, 3, 3, |_, _| polynomial(&ring, 2, 3, random));
            // First some terms of the answer vanish, leading ones among them; then all do.
            matrix.set(0, 0, polynomial(&ring, 2, 5, random).scale(&factor));
            assert_eq!(interpolated(&matrix, &options), expanded(&matrix));
            (1..3).for_each(|j| matrix.set(0, j, matrix[(0, j)].scale(&factor)));
            assert_eq!(interpolated(&matrix, &options), expanded(&matrix));
        }
    }
}

/// The pivot and the planned minor vanish at a tenth of the field, so at many of the points.
#[test]
fn minors_that_vanish_at_the_points_are_planned_again() {
    let ring = ring(1, 4099);
    let t = ring.variable(0);
    let vanishing = (0..20).fold(ring.one(), |product, root| product * (&t - ring.integer(root)));
    for seed in 0..60 {
        let options = Options::new().with_seed(seed).with_threads(1);
        let rows = vec![vec![vanishing.clone(), t.clone()], vec![&t + ring.one(), t.pow(30)]];
        let matrix = Matrix::from_rows(rows).unwrap();
        assert_eq!(interpolated(&matrix, &options), expanded(&matrix));
        let parts = [t.pow(2) + ring.one(), vanishing.clone(), t.pow(20) + &t, ring.one()];
        assert_eq!(resultant_of_complex(&scaled_koszul(&parts), &options).unwrap(), parts[2]);
    }
}

#[test]
fn what_is_no_exact_complex_is_refused() {
    let (ring, options) = (ring(2, 0), Options::new());
    let [a, b] = [0, 1].map(|i| ring.variable(i));
    let kind = |maps: &[Matrix]| determinant_of_complex(maps, &options).unwrap_err().kind();
    let [first, second] = scaled_koszul(&[a.clone(), b.clone(), ring.one(), a.clone()]);
    assert_eq!(kind(&[]), ErrorKind::Input);
    assert_eq!(kind(&[first.clone(), first.clone()]), ErrorKind::Input);
    assert_eq!(kind(&[first.clone(), first.transpose()]), ErrorKind::Hypothesis);
    assert_eq!(kind(std::slice::from_ref(&first)), ErrorKind::Hypothesis);
    assert_eq!(
        resultant_of_complex(&[first.clone(), second], &options).unwrap_err().kind(),
        ErrorKind::Hypothesis
    );
    assert_eq!(determinant(&first, &options).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(maximal_minor(&first, &options).unwrap(), (vec![0], vec![0]));
}

#[test]
fn limits_and_cancellation_stop_the_work() {
    let (ring, random) = (ring(3, 0), &mut Random::new(5));
    let matrix = Matrix::from_fn(&ring, 9, 9, |_, _| polynomial(&ring, 4, 3, random));
    for limit in [Limit::MatrixSize, Limit::Terms, Limit::Exponent, Limit::Memory] {
        let options = Options::new().with_limit(limit, 8);
        assert_eq!(determinant(&matrix, &options).unwrap_err().kind(), ErrorKind::Limit(limit));
    }
    let switch = Cancellation::new();
    let options =
        Options::new().with_cancellation(switch.clone()).with_observer(move |_| switch.cancel());
    assert_eq!(determinant(&matrix, &options).unwrap_err().kind(), ErrorKind::Cancelled);
}

/// The word primes are 1 modulo 2³⁶, so that 1/2³⁶ is a small integer modulo each of them.
#[test]
fn a_power_of_two_in_the_denominator_is_not_taken_for_an_integer() {
    let ring = ring(0, 0);
    let first = Matrix::from_rows(vec![vec![ring.one(), ring.zero()]]).unwrap();
    for exponent in [24, 30, 36, 72] {
        let power = BigInt::from(2).pow(exponent);
        let second = Matrix::from_fn(&ring, 2, 1, |i, _| ring.integer(&power * i));
        let found = resultant_of_complex(&[first.clone(), second], &Options::new()).unwrap();
        assert_eq!(found, ring.fraction(1, power).unwrap());
    }
}
