//! Parametric answers, against plain solving at many values of the parameters.

mod formulas;
mod regions;

use eliminant_control::{Options, Random};
use eliminant_poly::{Polynomial, Rational, Ring};
use eliminant_solve::System;

const UNKNOWNS: [&str; 2] = ["x", "y"];

fn options() -> Options {
    Options::new().with_threads(1)
}

fn parsed(ring: &Ring, text: &str) -> Vec<Polynomial> {
    text.split(',').filter(|f| !f.is_empty()).map(|f| ring.parse(f).unwrap()).collect()
}

fn ring() -> Ring {
    Ring::new(["x", "y", "a", "b"]).unwrap()
}

fn system(equations: &[Polynomial], nonzero: &[Polynomial]) -> System {
    System::new(equations, &UNKNOWNS).unwrap().with_nonzero(nonzero).unwrap()
}

/// The polynomials with these values for a and b.
fn at(polynomials: &[Polynomial], point: &[Rational]) -> Vec<Polynomial> {
    let put = |f: &Polynomial| {
        let value = |k: usize| (["a", "b"][k], f.ring().constant(&point[k]).unwrap());
        f.replace(&[0, 1].map(value), &options()).unwrap()
    };
    polynomials.iter().map(put).collect()
}

/// A few terms with small coefficients, so that many such systems are degenerate.
fn sparse(random: &mut Random) -> String {
    let mut pick = |words: &[&'static str]| words[random.below(words.len() as u64) as usize];
    let term = |_| {
        let coefficient = pick(&["1", "-1", "2", "a", "b", "(a - 1)", "(a + b)"]);
        format!("{coefficient}*{}", pick(&["1", "x", "y", "x*y", "x^2", "y^2"]))
    };
    (0..3).map(term).collect::<Vec<_>>().join(" + ")
}
