//! Gröbner bases against their definition, and the operations built on them.

mod exact;
mod graded;
mod words;

use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(4), failure_persistence: None, cases, ..Config::default() }
}
