//! Each kernel against plain arithmetic, and identities on seeded random input.

use eliminant_control::{Cancellation, Kernel, Options, Random};
use eliminant_modular::*;
use num_bigint::BigInt;

/// Small, medium and large primes, with and without roots of unity, on every kernel.
fn fields() -> Vec<PrimeField> {
    let first = word_primes(&Options::new()).next().unwrap().order();
    let primes = [2, 3, 65521, 1073741827, (1 << 40) + 15, first, (1 << 50) - 27];
    let primes = [&primes[..], &[(1 << 50) + 55, 29 << 57 | 1, (1 << 63) - 25]].concat();
    let kernels = [Kernel::Portable, Kernel::Avx2, Kernel::Avx512Ifma];
    let on_each = |&p| kernels.map(|k| PrimeField::new(p).unwrap().with_kernel(k));
    let mut fields: Vec<_> = primes.iter().flat_map(on_each).collect();
    fields.dedup_by_key(|field| (field.order(), field.kernel()));
    fields
}

fn vector(field: &impl Field, length: usize, random: &mut Random) -> Vec<u64> {
    (0..length).map(|_| field.random(random)).collect()
}

fn monic(field: PrimeField, degree: usize, random: &mut Random) -> Univariate {
    Univariate::new(field, [vector(&field, degree, random), vec![1]].concat())
}

fn matrix<F: Field>(field: &F, rows: usize, columns: usize, random: &mut Random) -> Matrix<F> {
    Matrix::from_fn(field.clone(), rows, columns, |_, _| field.random(random))
}

fn plain_dot(field: &PrimeField, x: &[u64], y: &[u64]) -> u64 {
    let p = u128::from(field.order());
    x.iter().zip(y).fold(0, |sum, (&x, &y)| (sum + u128::from(x) * u128::from(y)) % p) as u64
}

#[test]
fn vector_kernels_equal_plain_arithmetic() {
    let random = &mut Random::new(1);
    for field in fields() {
        for length in [0, 1, 7, 8, 33, 40_000] {
            let largest = vec![field.neg(1); length];
            for (x, y) in [
                (vector(&field, length, random), vector(&field, length, random)),
                (largest.clone(), largest),
            ] {
                assert_eq!(field.dot(&x, &y), plain_dot(&field, &x, &y), "{field:?}");
                let a = field.random(random);
                let (mut sum, mut scaled, mut each) = (y.clone(), x.clone(), y.clone());
                field.add_multiple(&mut sum, a, &x);
                field.scale(&mut scaled, a);
                field.mul_each(&mut each, &x);
                for i in 0..length {
                    assert_eq!(sum[i], plain_dot(&field, &[a, 1], &[x[i], y[i]]));
                    assert_eq!(scaled[i], plain_dot(&field, &[a], &[x[i]]));
                    assert_eq!(each[i], plain_dot(&field, &[x[i]], &[y[i]]));
                    assert_eq!(each[i], field.mul(x[i], y[i]));
                }
            }
        }
    }
}

#[test]
fn polynomial_products_equal_their_definition() {
    let random = &mut Random::new(2);
    for field in fields() {
        for (m, n) in [(1, 1), (5, 40), (60, 61), (120, 137), (201, 312), (700, 900), (50, 2100)] {
            let (a, b) = (vector(&field, m, random), vector(&field, n, random));
            let mut expected = vec![0; m + n - 1];
            (0..m).for_each(|i| field.add_multiple(&mut expected[i..], a[i], &b));
            assert_eq!(field.convolve(&a, &b), expected, "{field:?} {m} {n}");
            assert_eq!(field.convolve(&a, &a), field.convolve(&a, &a.clone()));
        }
    }
}

#[test]
fn a_prepared_modulus_leaves_the_remainder_of_long_division() {
    let random = &mut Random::new(12);
    for field in fields() {
        for n in [0, 1, 9, 128, 256, 300] {
            let m = monic(field, n, random).scale(field.random_unit(random));
            let modulus = Modulus::new(&m);
            for degree in [0, n, n + 1, n + n / 2, 2 * n, 3 * n + 7] {
                let remainder = Univariate::new(field, vector(&field, n, random));
                let f = &(&monic(field, degree.saturating_sub(n), random) * &m) + &remainder;
                assert_eq!(modulus.reduce(f), remainder, "{field:?} {n} {degree}");
            }
        }
    }
}

/// Short sums of products, true and loose, at residues on the edges of their range.
struct ShortSums(PrimeField);

impl lanes::Task for ShortSums {
    type Output = ();
    #[inline(always)]
    fn run<L: lanes::Lanes>(self, l: L) {
        let (field, random) = (self.0, &mut Random::new(13));
        for _ in 0..3000 {
            let mut residue = || match random.below(4) {
                0 => field.random(random),
                edge => field.reduce(
                    [field.order() - 3, 0, field.order() / 2][edge as usize - 1] + random.below(3),
                ),
            };
            let (x, y): ([u64; 4], [u64; 4]) =
                ([(); 4].map(|()| residue()), [(); 4].map(|()| residue()));
            let (mut a, mut b, mut loose) = ([l.zero(); 4], [l.zero(); 4], [l.zero(); 4]);
            for i in 0..4 {
                (a[i], b[i]) = (l.constant(x[i]), l.splat(y[i]));
                loose[i] = l.loose(l.mul_add(l.empty(), l.constant(1), b[i]));
            }
            let centred = [l.centred(a[0]), l.centred(a[1]), l.centred(a[2])];
            let sums = [
                (3, l.neg(l.neg(l.centred_dot(centred, [b[0], b[1], b[2]])))),
                (2, l.short_dot([a[0], a[1]], [b[0], b[1]])),
                (3, l.short_dot([a[0], a[1], a[2]], [b[0], b[1], b[2]])),
                (4, l.short_dot(a, b)),
                (2, l.mul(l.constant(1), l.loose_dot([a[0], a[1]], [loose[0], loose[1]]))),
                (4, l.mul(l.constant(1), l.loose_dot(a, loose))),
            ];
            for (count, sum) in sums {
                let (mut words, expected) = ([0; 8], plain_dot(&field, &x[..count], &y));
                l.store(sum, &mut words);
                assert_eq!(words[L::WIDTH - 1], expected, "{field:?} {x:?} {y:?}");
                assert_eq!(l.zeros(sum), u32::from(expected == 0) * ((1 << L::WIDTH) - 1));
            }
        }
    }
}

#[test]
fn short_sums_equal_plain_arithmetic() {
    fields().into_iter().filter(|f| f.order() > 2).for_each(|f| lanes::run(&f, ShortSums(f)));
}

#[test]
fn the_default_kernel_is_the_widest_and_a_ceiling_holds_on_every_processor() {
    let kernels = [Kernel::Portable, Kernel::Neon, Kernel::Avx2, Kernel::Avx512Ifma];
    assert!(kernels.is_sorted());
    let field = word_primes(&Options::new()).next().unwrap();
    for ceiling in kernels {
        assert!(field.with_kernel(ceiling).kernel() <= ceiling.min(field.kernel()));
    }
    assert_eq!(field.kernel() == Kernel::Neon, cfg!(target_arch = "aarch64"));
}

#[test]
fn the_fourier_transform_evaluates() {
    let field = word_primes(&Options::new()).next().unwrap();
    for twos in [9, 0, 1, 2, 3, 4, 5] {
        let f = vector(&field, 1 << twos, &mut Random::new(3));
        let points = field.powers(field.root_of_unity(twos).unwrap(), 1 << twos);
        assert_eq!(
            ntt::fourier(&field, f.clone()),
            Univariate::new(field, f).evaluate_all(&points)
        );
    }
}

#[test]
fn matrix_products_equal_their_definition() {
    let random = &mut Random::new(4);
    for field in fields() {
        for (m, k, n) in [(1, 1, 1), (7, 257, 17), (13, 9, 257), (3, 0, 2)] {
            let (a, b) = (matrix(&field, m, k, random), matrix(&field, k, n, random));
            let columns = b.transpose();
            let expected =
                Matrix::from_fn(field, m, n, |i, j| plain_dot(&field, a.row(i), columns.row(j)));
            assert_eq!(a.mul(&b), expected);
        }
    }
}

fn check_elimination<F: Field>(field: &F, n: usize, random: &mut Random) {
    let (a, b) = (matrix(field, n, n, random), matrix(field, n, n, random));
    assert_eq!(a.mul(&b).determinant(), field.mul(a.determinant(), b.determinant()));
    assert_eq!(a.inverse().is_some(), a.determinant() != 0);
    assert_eq!(a.mul(&a.solve(&a.mul(&b)).unwrap()), a.mul(&b));
    let x = field.random(random);
    let shifted = Matrix::from_fn(field.clone(), n, n, |i, j| {
        field.sub(if i == j { x } else { 0 }, a[(i, j)])
    });
    assert_eq!(
        a.characteristic_polynomial(&Options::new()).unwrap().evaluate(x),
        shifted.determinant()
    );

    let low = matrix(field, n + 3, n / 2, random).mul(&matrix(field, n / 2, n + 9, random));
    let echelon = low.clone().checked_echelon(&Options::new()).unwrap();
    let kernel = echelon.kernel();
    assert!(echelon.rank() <= n / 2);
    assert_eq!(kernel.rank() + echelon.rank(), n + 9);
    assert_eq!(low.mul(&kernel.transpose()).rank(), 0);
    assert_eq!(
        low.select(echelon.pivot_rows(), echelon.pivot_columns()).determinant(),
        echelon.pivot_minor()
    );
}

#[test]
fn elimination_satisfies_its_identities() {
    let random = &mut Random::new(5);
    for field in fields() {
        for n in [0, 1, 2, 16, 17, 70] {
            check_elimination(&field, n, random);
        }
    }
    check_elimination(&ExtensionField::new(PrimeField::new(3).unwrap(), 5).unwrap(), 20, random);
}

#[test]
fn extensions_are_fields() {
    let random = &mut Random::new(6);
    for p in [2, 3, 5, 251, 65521, 4294967291, (1 << 63) - 25] {
        for order in [2, 4, 5000, 1 << 20, u64::MAX] {
            let field = ExtensionField::with_order_at_least(PrimeField::new(p).unwrap(), order);
            let [a, b, c] = [(); 3].map(|()| field.random_unit(random));
            assert_eq!(field.mul(a, field.inv(a)), 1, "{field:?}");
            assert_eq!(field.mul(a, field.add(b, c)), field.add(field.mul(a, b), field.mul(a, c)));
            assert_eq!(field.add(field.sub(a, b), b), a);
            for (m, n) in [(5, 40), (300, 310)] {
                let [f, g] =
                    [m, n].map(|n| Univariate::new(field.clone(), vector(&field, n, random)));
                assert_eq!((&f * &g).evaluate(a), field.mul(f.evaluate(a), g.evaluate(a)));
            }
        }
    }
}

#[test]
fn euclid_recovers_planted_data() {
    let random = &mut Random::new(7);
    let large = word_primes(&Options::new()).next().unwrap();
    let small = PrimeField::new(3).unwrap();
    for (field, n) in [(large, 1), (large, 6), (small, 9), (small, 5000), (large, 5000)] {
        let [a, b, c] = [n, n + 3, n / 2].map(|degree| monic(field, degree, random));
        let (g, s, t) = (&a * &c).extended_gcd(&(&b * &c));
        assert_eq!(g, &a.gcd(&b) * &c);
        assert_eq!(g, &(&(&s * &a) + &(&t * &b)) * &c);
        assert_eq!((&(&a * &b) + &c).div_rem(&b), (a.clone(), c.clone()));

        let roots = vector(&field, n, random);
        let product = b.scale(2).evaluate_all(&roots).iter().fold(1, |r, &v| field.mul(r, v));
        assert_eq!(Univariate::from_roots(field, &roots).resultant(&b.scale(2)), product);
    }
}

#[test]
fn interpolation_and_recurrences_recover_planted_data() {
    let random = &mut Random::new(8);
    let field = PrimeField::new((1 << 61) - 1).unwrap();
    for n in [1, 2, 33, 200] {
        let (f, points) = (monic(field, n - 1, random), vector(&field, n, random));
        assert_eq!(Univariate::interpolate(field, &points, &f.evaluate_all(&points)), Some(f));
        for length in [2 * n, 2 * n + 1, 2 * n + 7] {
            let mut sums = vec![0; length];
            points.iter().for_each(|&a| field.add_multiple(&mut sums, 1, &field.powers(a, length)));
            assert_eq!(
                Univariate::minimal_polynomial(field, &sums),
                Univariate::from_roots(field, &points)
            );
        }
    }
}

#[test]
fn an_operator_applies_its_matrix() {
    let (random, options) = (&mut Random::new(5), Options::new().with_threads(2));
    for field in fields() {
        for (rows, columns) in [(0, 3), (1, 1), (9, 0), (23, 7), (41, 2100), (130, 2050)] {
            let (a, x) = (matrix(&field, rows, columns, random), vector(&field, columns, random));
            let expected: Vec<u64> = (0..rows).map(|i| plain_dot(&field, a.row(i), &x)).collect();
            assert_eq!(Operator::new(&a).apply(&x, rows % 2 == 1, &options).unwrap(), expected);
        }
    }
}

#[test]
fn remaindering_recovers_integers_and_fractions() {
    for count in [1, 2, 64, 65, 300] {
        let fields: Vec<_> = word_primes(&Options::new()).take(count).collect();
        let crt = Remaindering::new(&fields);
        let n = -BigInt::from(3).pow(14 * count as u32);
        let d = BigInt::from(5).pow(10 * count as u32);
        assert_eq!(crt.integer(fields.iter().map(|f| f.reduce_integer(&n))), n);
        let residues: Vec<u64> = fields.iter().map(|f| f.reduce_integer(&(&n * &n * &n))).collect();
        assert_eq!(crt.residues(&(&n * &n * &n)), residues);
        let fraction =
            crt.integer(fields.iter().map(|f| f.div(f.reduce_integer(&n), f.reduce_integer(&d))));
        assert_eq!(rational_reconstruction(&fraction, crt.modulus()), Some((n, d)));
    }
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in 0..3000u64 {
        assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0));
    }
    assert!(!is_prime(3_825_123_056_546_413_051), "a strong pseudoprime to the bases up to 23");
    assert!(word_primes(&Options::new()).take(400).all(|f| f.root_of_unity(36).is_some()));
}

#[test]
fn long_computations_notice_cancellation() {
    let (field, random) = (PrimeField::new(65521).unwrap(), &mut Random::new(9));
    let (switch, [a, b]) =
        (Cancellation::new(), [40, 30].map(|degree| monic(field, degree, random)));
    let options = Options::new().with_cancellation(switch.clone());
    assert_eq!(a.checked_resultant(&b, &options), Ok(a.resultant(&b)));
    switch.cancel();
    assert!(a.checked_gcd(&b, &options).is_err() && a.checked_resultant(&b, &options).is_err());
    assert!(matrix(&field, 40, 40, random).checked_echelon(&options).is_err());
    assert!(matrix(&field, 4, 4, random).characteristic_polynomial(&options).is_err());
}
