//! Rings and random polynomials for the tests.

use eliminant_control::{Options, Random};
use eliminant_poly::{BigInt, Polynomial, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(3);
    ProptestConfig { rng_seed, failure_persistence: None, cases, ..Default::default() }
}

pub(crate) fn options() -> Options {
    Options::new().with_threads(1)
}

/// The ring in the first of x, y, z, u, v, w, with this characteristic.
pub(crate) fn ring(variables: usize, characteristic: u64) -> Ring {
    let ring = Ring::new(["x", "y", "z", "u", "v", "w"].into_iter().take(variables)).unwrap();
    if characteristic == 0 { ring } else { ring.modulo(characteristic).unwrap() }
}

pub(crate) fn rings() -> impl Strategy<Value = Ring> {
    let characteristics = vec![0, 0, 0, 2, 2, 3, 5, 101, 32003, (1 << 31) - 1, (1 << 63) - 25];
    (1..=4usize, prop::sample::select(characteristics)).prop_map(|(n, p)| ring(n, p))
}

/// A polynomial other than zero, with at most so many terms and this degree in each variable.
pub(crate) fn polynomial(ring: &Ring, terms: u64, degree: u64, random: &mut Random) -> Polynomial {
    let words = [0, 0, 0, 1, 3][random.below(5) as usize];
    let count = 1 + random.below(terms);
    let term = |_| {
        let exponents: Vec<u32> =
            (0..ring.variable_count()).map(|_| random.below(degree + 1) as u32).collect();
        let small = BigInt::from(random.below(19)) - 9;
        (exponents, (0..words).fold(small, |c: BigInt, _| (c << 64) + random.word()))
    };
    let f = Polynomial::from_terms(ring, (0..count).map(term));
    if f.is_zero() { ring.one() } else { f }
}
