//! Orders, parameters, images and components, each against an independent route.

mod components;
mod images;
mod orders;

use eliminant_control::{Options, Random};
use eliminant_poly::{BigInt, Polynomial, Ring};
use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(16), failure_persistence: None, cases, ..Config::default() }
}

fn options() -> Options {
    Options::new().with_threads(1)
}

/// The ring with these names, over Q when p is 0.
fn ring(names: &str, p: u64) -> Ring {
    let ring = Ring::new(names.split(' ')).unwrap();
    ring.modulo(p).unwrap_or(ring)
}

fn parse(ring: &Ring, text: &str) -> Vec<Polynomial> {
    text.split(',').map(|f| ring.parse(f).unwrap()).collect()
}

/// A few terms of degree at most 2.
fn draw(ring: &Ring, terms: usize, random: &mut Random) -> Polynomial {
    let n = ring.variable_count();
    let term = |_| {
        let mut exponents = vec![0; n + 1];
        (0..2).for_each(|_| exponents[random.below(n as u64 + 1) as usize] += 1);
        (exponents[..n].to_vec(), BigInt::from([-2, -1, 1, 3][random.below(4) as usize]))
    };
    Polynomial::from_terms(ring, (0..terms).map(term))
}
