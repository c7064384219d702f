//! Andoyer's identities and examples.

mod examples;
mod identities;
mod roots;

use eliminant_control::Options;
use eliminant_forms::BinaryForm;
use eliminant_poly::{Polynomial, Ring};
use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(1895), failure_persistence: None, cases, ..Config::default() }
}

fn options() -> Options {
    Options::new().with_threads(1)
}

fn ring() -> Ring {
    Ring::new(["x1", "x2", "y1", "y2", "a0", "a1", "a2", "a3", "a4", "a5"]).unwrap()
}

fn parse(text: &str) -> Polynomial {
    ring().parse(text).unwrap()
}

fn form(f: &Polynomial) -> BinaryForm {
    BinaryForm::new(f, &["x1", "x2"], ["y1", "y2"]).unwrap()
}

fn product(factors: impl IntoIterator<Item = Polynomial>) -> Polynomial {
    factors.into_iter().fold(ring().one(), |product, factor| product * factor)
}

/// The polynomial with y in place of x.
fn at_y(f: &Polynomial) -> Polynomial {
    let y = |k: usize| f.ring().variable(k + 2);
    f.substitute(&[(0, y(0)), (1, y(1))], &options()).unwrap()
}

/// (−1)^k·f.
fn signed(f: Polynomial, k: usize) -> Polynomial {
    if k % 2 == 1 { -f } else { f }
}
