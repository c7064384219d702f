//! The ring axioms and exact division, on every width of monomial and coefficient.

use eliminant_control::{ErrorKind, Limit, Options, Random};
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::{BigInt, Polynomial, Ring, monomial_count, monomials};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn polynomials(
    seed: u64,
    variables: usize,
    modulus: u64,
    degree: u64,
    bits: u32,
) -> [Polynomial; 3] {
    let ring = Ring::new((0..variables).map(|i| format!("x{i}"))).unwrap();
    let ring = if modulus == 0 { ring } else { ring.modulo(modulus).unwrap() };
    let mut random = Random::new(seed);
    [(); 3].map(|()| {
        let term = |_| {
            let exponents: Vec<u32> =
                (0..variables).map(|_| random.below(degree + 1) as u32).collect();
            (exponents, BigInt::from(random.word() as i64).pow(3) >> (189 - bits))
        };
        let denominator = BigInt::from([1, 5, 35][(seed % 3) as usize]);
        Polynomial::from_terms(&ring, (0..seed % 9).map(term))
            .divide_by_integer(&denominator)
            .unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 400, ..Default::default() })]

    #[test]
    fn arithmetic_is_that_of_a_ring(
        seed: u64,
        variables in 0..12usize,
        modulus in prop::sample::select(vec![0, 0, 0, 2, 65521, (1 << 63) - 25]),
        degree in prop::sample::select(vec![1, 3, 200, 100_000]),
        bits in prop::sample::select(vec![2, 30, 61, 63, 64, 150]),
    ) {
        let [f, g, h] = polynomials(seed, variables, modulus, degree, bits);
        let product = &f * &g;
        prop_assert_eq!(&f * (&g - &h), &product - &h * &f);
        prop_assert_eq!(f.pow(5), f.pow(2) * &f * f.pow(2));
        prop_assert_eq!(f.primitive() * f.constant_content(), f.clone());
        prop_assert_eq!(Polynomial::sum(f.ring(), [f.clone(), g.clone(), -&f]), g.clone());

        let field = f.ring().field().unwrap_or(PrimeField::new(1_000_003).unwrap());
        let point: Vec<u64> = (0..variables as u64).map(|i| field.reduce(seed ^ i)).collect();
        let value = |f: &Polynomial| f.evaluate(&field, &point).unwrap();
        prop_assert_eq!(value(&product), field.mul(value(&f), value(&g)));

        prop_assert_eq!(product.divide_exact(&g), (!g.is_zero()).then_some(f));
        if !g.is_constant() {
            prop_assert_eq!((product + g.ring().one()).divide_exact(&g), None);
        }
    }
}

#[test]
fn substitution_is_simultaneous() {
    let ring = Ring::new(["x", "y"]).unwrap();
    let values = [(0, ring.parse("y + 1").unwrap()), (1, ring.variable(0))];
    let swapped =
        ring.parse("x^5*y - x^2/3").unwrap().substitute(&values, &Options::new()).unwrap();
    assert_eq!(swapped, ring.parse("(y + 1)^5*x - (y + 1)^2/3").unwrap());
}

#[test]
fn checked_operations_refuse_what_the_operators_cannot_do() {
    let (ring, options) = (Ring::new(["x"]).unwrap(), Options::new());
    let high = ring.monomial(&[900_000]);
    assert_eq!(
        high.checked_mul(&high, &options).unwrap_err().kind(),
        ErrorKind::Limit(Limit::Exponent)
    );
    assert_eq!(
        high.checked_mul(&ring.extended("y").one(), &options).unwrap_err().kind(),
        ErrorKind::Input
    );
}

#[test]
fn monomials_come_in_order_and_are_counted() {
    for (variables, degree) in [(0, 0), (0, 2), (1, 3), (3, -1), (3, 0), (4, 7)] {
        let all: Vec<_> = monomials(variables, degree).collect();
        assert!(all.is_sorted_by(|a, b| a > b));
        assert_eq!(all.len() as f64, monomial_count(variables, degree));
    }
}

#[test]
fn a_shorter_ring_takes_a_polynomial_without_the_last_variables() {
    let (long, short) = (Ring::new(["x", "y", "h"]).unwrap(), Ring::new(["x", "y"]).unwrap());
    let moved = |text| long.parse(text).unwrap().into_ring(&short);
    assert_eq!(moved("x^2*y/3 - y^5 + 7"), short.parse("x^2*y/3 - y^5 + 7"));
    assert_eq!(moved("x + h").unwrap_err().kind(), ErrorKind::Input);
}
