//! F4, its trace and the quotient algebra over finite fields.

use std::collections::BTreeMap;

use eliminant_control::{Kernel, Options, Random};
use eliminant_ideal::modular::{Basis, Comparison, MonomialOrder, Multiplication, Order, Sparse};
use eliminant_modular::{ExtensionField, Field, Matrix, PrimeField, Univariate};
use eliminant_poly::monomials;
use proptest::prelude::*;

type Naive = BTreeMap<(Vec<i64>, Vec<u32>), u64>;

/// The rows of the matrix of an order on three variables.
type Weights = [[i64; 3]; 3];
const GREVLEX: Weights = [[1, 1, 1], [0, 0, -1], [0, -1, 0]];

fn orders() -> [(MonomialOrder, Weights); 8] {
    use Comparison::{Grevlex, Grlex, Lex};
    let weighted = |blocks: &[_]| MonomialOrder::blocks(blocks.to_vec()).with_weights(&[2, 5, 3]);
    [
        (Order::Grevlex.into(), GREVLEX),
        (Order::Block(1).into(), [[1, 0, 0], [0, 1, 1], [0, 0, -1]]),
        (Order::Block(2).into(), [[1, 1, 0], [0, -1, 0], [0, 0, 1]]),
        (Order::Lex.into(), [[1, 0, 0], [0, 1, 0], [0, 0, 1]]),
        (Order::Grlex.into(), [[1, 1, 1], [1, 0, 0], [0, 1, 0]]),
        (weighted(&[(Grevlex, 3)]), [[2, 5, 3], [0, 0, -1], [0, -1, 0]]),
        (weighted(&[(Lex, 1), (Grlex, 2)]), [[1, 0, 0], [0, 5, 3], [0, 1, 0]]),
        (weighted(&[(Grevlex, 2), (Grlex, 1)]), [[2, 5, 0], [0, -1, 0], [0, 0, 1]]),
    ]
}

fn key(e: &[u32], order: Weights) -> (Vec<i64>, Vec<u32>) {
    let value = |row: [i64; 3]| row.iter().zip(e).map(|(w, &e)| w * i64::from(e)).sum();
    (order.map(value).to_vec(), e.to_vec())
}

/// Adds c·f·`over`/`under`.
fn add(k: &impl Field, sum: &mut Naive, c: u64, f: &Sparse, by: [&[u32]; 2], order: Weights) {
    for (e, a) in f.terms() {
        let e: Vec<u32> = (0..e.len()).map(|i| e[i] + by[0][i] - by[1][i]).collect();
        let entry = sum.entry(key(&e, order)).or_default();
        *entry = k.add(*entry, k.mul(c, a));
    }
}

fn lead(f: &Sparse) -> &[u32] {
    f.terms().next().unwrap().0
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn reduces_to_zero(k: &impl Field, mut f: Naive, basis: &[Sparse], order: Weights) -> bool {
    loop {
        f.retain(|_, c| *c != 0);
        let Some(((_, e), &c)) = f.last_key_value() else { return true };
        let e = e.clone();
        let Some(g) = basis.iter().find(|g| divides(lead(g), &e)) else { return false };
        add(k, &mut f, k.neg(c), g, [&e, lead(g)], order);
    }
}

/// Buchberger's criterion, on a few polynomials with a common zero.
fn check_definition<F: Field>(k: &F, seed: u64, (packed, order): (&MonomialOrder, Weights)) {
    let random = &mut Random::new(seed);
    let zero: Vec<u64> = (0..3).map(|_| k.random(random)).collect();
    let value = |f: &Sparse| {
        let term = |(e, c): (&[u32], u64)| {
            e.iter().zip(&zero).fold(c, |c, (&e, &x)| k.mul(c, k.pow(x, e.into())))
        };
        f.terms().map(term).fold(0, |a, b| k.add(a, b))
    };
    let generators: Vec<Sparse> = (0..1 + random.below(4))
        .map(|_| {
            let term = |_| ([0; 3].map(|_| random.below(3) as u32), k.random(random));
            let mut f = Sparse::from_terms(3, (0..3).map(term));
            f.push(&[0; 3], k.neg(value(&f)));
            f
        })
        .collect();
    let basis = Basis::new(k, 3, &generators, packed, &Options::new()).unwrap().polynomials();
    for f in &generators {
        let mut naive = Naive::new();
        add(k, &mut naive, 1, f, [&[0; 3]; 2], order);
        assert!(reduces_to_zero(k, naive, &basis, order));
    }
    for (i, f) in basis.iter().enumerate() {
        assert_eq!((value(f), f.coefficients()[0]), (0, 1));
        for g in &basis[..i] {
            assert!(f.terms().all(|(e, _)| !divides(lead(g), e)));
            let lcm: Vec<u32> = lead(f).iter().zip(lead(g)).map(|(a, b)| *a.max(b)).collect();
            let mut s = Naive::new();
            add(k, &mut s, 1, f, [&lcm, lead(f)], order);
            add(k, &mut s, k.neg(1), g, [&lcm, lead(g)], order);
            assert!(reduces_to_zero(k, s, &basis, order));
        }
    }
}

fn dense(k: &impl Field, n: usize, degree: i64, random: &mut Random) -> Vec<Sparse> {
    let mut one = |_| {
        let all = monomials(n + 1, degree);
        Sparse::from_terms(n, all.map(|m| (m[1..].to_vec(), k.random(random))))
    };
    (0..n).map(&mut one).collect()
}

proptest! {
    #![proptest_config(super::config(24))]

    #[test]
    fn bases_meet_the_definition(seed: u64) {
        for (order, matrix) in orders() {
            for p in [2, 3, 65521, (1 << 63) - 25] {
                check_definition(&PrimeField::new(p).unwrap(), seed, (&order, matrix));
            }
        }
        let nine = ExtensionField::new(PrimeField::new(3).unwrap(), 2).unwrap();
        check_definition(&nine, seed, (&Order::Grevlex.into(), GREVLEX));
    }

    #[test]
    fn minimal_polynomials_are_exact_in_tiny_fields(seed: u64) {
        let (k, options) = (PrimeField::new(2).unwrap(), Options::new().with_seed(seed));
        let generators = dense(&k, 3, 2, &mut Random::new(seed));
        let basis = Basis::new(&k, 3, &generators, Order::Grevlex, &options).unwrap();
        if let Some(quotient) = basis.quotient(&options).unwrap() {
            let x = quotient.multiplication(2, &options).unwrap();
            let block = Basis::new(&k, 3, &generators, Order::Block(2), &options).unwrap();
            let least = &block.polynomials()[0];
            let mut expected = vec![0; lead(least)[2] as usize + 1];
            least.terms().for_each(|(e, c)| expected[e[2] as usize] = c);
            prop_assert_eq!(x.minimal_polynomial(&options).unwrap(), Univariate::new(k, expected));
        }
    }
}

#[test]
fn a_replay_equals_a_run_on_every_kernel_and_notices_bad_luck() {
    let (options, random) = (Options::new().with_threads(2), &mut Random::new(1));
    let k = PrimeField::new((1 << 50) - 27).unwrap();
    let (_, trace) =
        Basis::learn(&k, 4, &dense(&k, 4, 3, random), Order::Grevlex, &options).unwrap();
    let k = PrimeField::new(1_073_741_827).unwrap();
    let generators = dense(&k, 4, 3, random);
    let run = Basis::new(&k, 4, &generators, Order::Grevlex, &options).unwrap();
    let mut words: Vec<u64> = generators.iter().flat_map(Sparse::coefficients).copied().collect();
    for kernel in [Kernel::Portable, Kernel::Avx2, Kernel::Avx512Ifma] {
        let replayed = trace.replay(&k.with_kernel(kernel), &words, &options).unwrap().unwrap();
        assert_eq!(replayed.polynomials(), run.polynomials());
    }
    let quotient = run.quotient(&options).unwrap().unwrap();
    assert_eq!(quotient.dimension(), 81);
    let [x, y] = [0, 3].map(|v| quotient.multiplication(v, &options).unwrap());
    assert_eq!(x.matrix().mul(&y.matrix()), y.matrix().mul(&x.matrix()));
    assert_eq!(x.times(&quotient.variable(3)), y.times(&quotient.variable(0)));
    assert_eq!(
        x.minimal_polynomial(&options).unwrap(),
        x.matrix().characteristic_polynomial(&options).unwrap()
    );

    words.copy_within(..35, 35);
    assert!(trace.replay(&k, &words, &options).unwrap().is_none());
}

/// Three cubics in the field, with and without combinations of rows, run and replayed.
fn check_combinations<F: Field>(k: &F) {
    let generators = dense(k, 3, 3, &mut Random::new(5));
    let [plain, combined] =
        [1e9, -1e9].map(|rows| Options::new().with_threshold("ideal.combined_rows", rows));
    let expected = Basis::new(k, 3, &generators, Order::Grevlex, &plain).unwrap().polynomials();
    let found = Basis::new(k, 3, &generators, Order::Grevlex, &combined).unwrap();
    assert_eq!(found.polynomials(), expected);
    let (_, trace) = Basis::learn(k, 3, &generators, Order::Grevlex, &combined).unwrap();
    let words: Vec<u64> = generators.iter().flat_map(Sparse::coefficients).copied().collect();
    let mut systems = vec![words; 9];
    systems[2].fill(0);
    for (i, basis) in trace.replay_many(k, &systems, &plain).unwrap().iter().enumerate() {
        assert_eq!(basis.as_ref().map(Basis::polynomials), (i != 2).then(|| expected.clone()));
    }
}

#[test]
fn combinations_of_rows_find_the_whole_basis_in_every_field() {
    for p in [2, 3, 65521, (1 << 31) - 1, (1 << 50) - 27, (1 << 63) - 25] {
        for kernel in [Kernel::Portable, Kernel::Avx512Ifma] {
            check_combinations(&PrimeField::new(p).unwrap().with_kernel(kernel));
        }
    }
    check_combinations(&ExtensionField::new(PrimeField::new(2).unwrap(), 3).unwrap());
}

#[test]
fn each_lane_replays_its_own_prime() {
    let (options, random) = (Options::new(), &mut Random::new(6));
    let generators = dense(&PrimeField::new(65521).unwrap(), 4, 2, random);
    let large = PrimeField::new((1 << 50) - 27).unwrap();
    let (_, trace) = Basis::learn(&large, 4, &generators, Order::Block(1), &options).unwrap();
    let words: Vec<u64> = generators.iter().flat_map(Sparse::coefficients).copied().collect();
    let fields: Vec<_> = eliminant_modular::narrow::primes(&options).take(11).collect();
    let bases = trace.replay_primes(&fields, &vec![words; 11], &options).unwrap();
    for (k, basis) in fields.iter().zip(bases) {
        let run = Basis::new(k, 4, &generators, Order::Block(1), &options).unwrap();
        assert_eq!(basis.unwrap().polynomials(), run.polynomials());
    }
}

#[test]
fn a_truncated_basis_is_the_start_of_the_whole() {
    let (k, options, random) = (PrimeField::new(101).unwrap(), Options::new(), &mut Random::new(4));
    let mut form = || Sparse::from_terms(3, monomials(3, 3).map(|m| (m, k.random(random))));
    let (generators, lex) = ([form(), form()], MonomialOrder::from(Order::Lex));
    let mut whole = Basis::new(&k, 3, &generators, &lex, &options).unwrap().polynomials();
    let part = Basis::new(&k, 3, &generators, lex.up_to_degree(5), &options).unwrap();
    assert_eq!(lead(&whole[0]), [0, 9, 0]);
    whole.retain(|f| lead(f).iter().sum::<u32>() <= 5);
    assert_eq!(part.polynomials(), whole);
}

#[test]
fn exponents_widen_as_needed() {
    let (k, options) = (PrimeField::new(101).unwrap(), Options::new());
    for d in [11, 12, 127, 128, 200] {
        let binomial = |a, b| Sparse::from_terms(3, [(a, 1), (b, 100)]);
        let generators = [binomial([1, 0, 0], [0, d, 0]), binomial([d, 0, 0], [0, 0, 1])];
        let basis = Basis::new(&k, 3, &generators, Order::Block(1), &options).unwrap();
        assert_eq!(basis.polynomials()[0], binomial([0, d * d, 0], [0, 0, 1]));
    }
}

#[test]
fn an_algebraic_variable_has_a_minimal_polynomial_on_a_curve() {
    let (k, options) = (PrimeField::new(101).unwrap(), Options::new());
    // t² = xy, and (xy)² = 2 − t.
    let square = Sparse::from_terms(3, [([0, 0, 2], 1), ([1, 1, 0], 100)]);
    let product = Sparse::from_terms(3, [([2, 2, 0], 1), ([0, 0, 1], 1), ([0, 0, 0], 99)]);
    let basis = Basis::new(&k, 3, &[square, product], Order::Grevlex, &options).unwrap();
    let bound = basis.orbit_bound(2, &options).unwrap().unwrap();
    let t = basis.bounded_multiplication(2, bound, &options).unwrap().unwrap();
    assert_eq!(t.minimal_polynomial(&options).unwrap().coefficients(), [99, 1, 0, 0, 1]);
    assert_eq!(basis.orbit_bound(0, &options).unwrap(), None);
}

#[test]
fn saturation_removes_a_component() {
    let (k, options) = (PrimeField::new(7).unwrap(), Options::new());
    let generators = [Sparse::from_terms(2, [([3, 1], 1), ([2, 0], 1)])];
    let basis = Basis::new(&k, 2, &generators, Order::Grevlex, &options).unwrap();
    let saturated = basis.saturation(&Sparse::from_terms(2, [([1, 0], 1)]), &options).unwrap();
    assert_eq!(saturated.polynomials(), [Sparse::from_terms(2, [([1, 1], 1), ([0, 0], 1)])]);
}

#[test]
fn sequences_from_a_short_run_equal_those_from_every_product() {
    let (options, random) = (Options::new(), &mut Random::new(2));
    // With two equal blocks the matrix has no cyclic vector, and the short run must be given up.
    for (p, blocks) in [(2, 1), (3, 1), (65521, 1), ((1 << 63) - 25, 1), (65521, 2)] {
        let (k, n) = (PrimeField::new(p).unwrap(), 80 / blocks);
        let block = Matrix::from_fn(k, n, n, |_, _| k.random(random));
        let entry = |i: usize, j: usize| if i / n == j / n { block[(i % n, j % n)] } else { 0 };
        let times = Multiplication::new(&Matrix::from_fn(k, 80, 80, entry));
        let mut form: Vec<u64> = (0..80).map(|_| k.random(random)).collect();
        let elements = [(&[0, 1][..], 170), (&[1], 50)];
        let found = times.sequences(form.clone(), &elements, &options).unwrap();
        let blocked = options.clone().with_threshold("ideal.block_entries", 0.0);
        assert_eq!(times.sequences(form.clone(), &elements, &blocked).unwrap(), found);
        assert_eq!([found[0].len(), found[1].len()], [170, 50]);
        for (step, &term) in found[0].iter().enumerate() {
            assert_eq!((term, *found[1].get(step).unwrap_or(&form[0])), (form[1], form[0]));
            form = times.pull_back(&form);
        }
    }
}

#[test]
fn large_matrices_in_parts_keep_a_planted_zero() {
    let (k, random) = (PrimeField::new(1_073_741_827).unwrap(), &mut Random::new(3));
    let mut generators = dense(&k, 3, 9, random);
    for f in &mut generators {
        f.push(&[0; 3], k.neg(f.coefficients().iter().fold(0, |sum, &c| k.add(sum, c))));
    }
    let [one, two] = [1, 2].map(|threads| {
        let entries = if threads == 1 { 1e9 } else { 0.0 };
        let options =
            Options::new().with_threads(threads).with_threshold("ideal.block_entries", entries);
        let basis = Basis::new(&k, 3, &generators, Order::Grevlex, &options).unwrap();
        let z = basis.quotient(&options).unwrap().unwrap().multiplication(2, &options).unwrap();
        z.minimal_polynomial(&options).unwrap()
    });
    assert_eq!((one.degree(), one.evaluate(1), &one), (Some(729), 0, &two));
}
