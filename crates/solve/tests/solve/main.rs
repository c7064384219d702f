//! The crate's tests, as one binary.

mod matrices;
mod prepared;
mod roots;
mod systems;

use eliminant_control::Options;
use eliminant_poly::Reader;
use eliminant_solve::{System, solve};
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(4), failure_persistence: None, cases, ..Config::default() }
}

fn options() -> Options {
    Options::new().with_threads(1)
}

/// The system of a text, over Q if `p` is 0. After a `|` come the generators of a base locus.
fn system_over(p: u64, unknowns: &[&str], text: &str) -> System {
    let reader = Reader::new().with_unknowns(unknowns);
    let reader = if p == 0 { reader.with_square_roots() } else { reader.with_modulus(p) };
    let inputs = reader.read_together(&Vec::from_iter(text.split('|')), &options()).unwrap();
    let cleared = inputs[0].cleared().unwrap();
    let mut system = System::new(cleared.numerators(), unknowns)
        .unwrap()
        .with_nonzero(cleared.divisors())
        .unwrap();
    for (name, square) in inputs[0].square_roots() {
        system = system.with_square_root(name, &inputs[0].ring().integer(square)).unwrap();
    }
    let base = inputs.get(1).map_or(Vec::new(), |base| base.polynomials().unwrap());
    system.with_base(&base).unwrap()
}

fn plane(text: &str) -> System {
    system_over(0, &["x", "y"], text)
}

/// Each solution as its coordinates and its multiplicity.
fn listed(system: &System, digits: usize) -> Vec<String> {
    let line = |solution: &eliminant_solve::Solution| {
        let point: Vec<_> = solution.point().iter().map(ToString::to_string).collect();
        format!("{} ×{}", point.join(", "), solution.multiplicity())
    };
    solve(system, digits, &options()).unwrap().iter().map(line).collect()
}
