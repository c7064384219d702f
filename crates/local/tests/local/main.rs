//! Dubreil's examples and theorems.

mod components;
mod examples;
mod theorems;

use eliminant_control::Options;
use eliminant_local::{LocalIdeal, PlaneCurves};
use eliminant_poly::{Polynomial, Ring};
use proptest::test_runner::{Config, RngSeed};

const XY: [&str; 2] = ["x", "y"];

fn config(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(1930), failure_persistence: None, cases, ..Config::default() }
}

fn options() -> Options {
    Options::new().with_threads(1)
}

/// The ring of x, y and z, over Q for 0.
fn ring(characteristic: u64) -> Ring {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    if characteristic == 0 { ring } else { ring.modulo(characteristic).unwrap() }
}

fn parse(text: &str) -> Polynomial {
    ring(0).parse(text).unwrap()
}

fn list(characteristic: u64, text: &str) -> Vec<Polynomial> {
    text.split(',').map(|item| ring(characteristic).parse(item).unwrap()).collect()
}

/// At the origin of the plane; `None` if that is no isolated zero.
fn try_origin(generators: &[Polynomial]) -> Option<LocalIdeal> {
    let zero = generators[0].ring().zero();
    match LocalIdeal::new(generators, &XY, &[zero.clone(), zero], &options()) {
        Err(error) if error.kind() == eliminant_control::ErrorKind::Hypothesis => None,
        found => Some(found.unwrap()),
    }
}

fn origin(text: &str) -> LocalIdeal {
    try_origin(&list(0, text)).unwrap()
}

fn curves(text: &str) -> PlaneCurves {
    origin(text).plane_curves().unwrap()
}

fn order(f: &Polynomial) -> usize {
    f.terms().map(|(m, _)| m.iter().sum::<u32>() as usize).min().unwrap()
}
