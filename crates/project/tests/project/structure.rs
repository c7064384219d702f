//! Structured systems: the presolve and the compiled lines, against routes that use neither.

use std::sync::{Arc, Mutex};

use eliminant_control::{Event, Options, Random};
use eliminant_factor::{gcd, squarefree_part};
use eliminant_ideal::Ideal;
use eliminant_poly::{BigInt, Polynomial, Ring, read_names};
use eliminant_presolve::shrink;
use eliminant_project::{Method, eliminate, eliminate_by};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::eliminate::outcome;

fn ring(names: &str, p: u64) -> Ring {
    let ring = Ring::new(read_names(names).unwrap()).unwrap();
    if p == 0 { ring } else { ring.modulo(p).unwrap() }
}

fn list(ring: &Ring, text: &str) -> Vec<Polynomial> {
    text.split_terminator(',').map(|item| ring.parse(item).unwrap()).collect()
}

/// The eliminant, and all that was explained on the way.
fn explained(
    method: Option<Method>,
    ring: &Ring,
    [equations, unknowns, nonzero]: [&str; 3],
    options: Options,
) -> (Polynomial, String) {
    let log = Arc::new(Mutex::new(String::new()));
    let lines = Arc::clone(&log);
    let options = options.with_threads(1).with_observer(move |event| {
        if let Event::Explanation(line) = event {
            *lines.lock().unwrap() += &format!("{line}\n");
        }
    });
    let (equations, nonzero) = (list(ring, equations), list(ring, nonzero));
    let unknowns: Vec<_> = unknowns.split(' ').collect();
    let found = match method {
        None => eliminate(&equations, &unknowns, &nonzero, &options),
        Some(method) => eliminate_by(method, &equations, &unknowns, &nonzero, &options),
    };
    (found.unwrap().polynomial().clone(), log.lock().unwrap().clone())
}

/// The default route takes this `step`, and agrees with F4 replayed on lines.
#[track_caller]
fn takes(step: &str, names: &str, problem: [&str; 3]) -> Polynomial {
    let ring = ring(names, 0);
    let (found, log) = explained(None, &ring, problem, Options::new());
    assert!(log.contains(step), "{log}");
    let replayed = Options::new().with_threshold("project.longest_program", 0.0);
    assert_eq!(found, explained(Some(Method::Groebner), &ring, problem, replayed).0);
    found
}

#[test]
fn circles_subtract_to_lines() {
    let circles = "x^2 + y^2 - r^2, (x - a)^2 + y^2 - (r + 1)^2, (x - b)^2 + (y - c)^2 - (r + 2)^2";
    takes("subtracted", "x y a b c r", [circles, "x y", ""]);
}

#[test]
fn herons_formula() {
    let triangle = "x^2 - a^2, y^2 + z^2 - b^2, (y - x)^2 + z^2 - c^2, x*z - 2*A";
    let found = takes("Cramer: solved", "x y z A a b c", [triangle, "x y z", ""]);
    let heron = "16*A^2 - (a + b + c)*(-a + b + c)*(a - b + c)*(a + b - c)";
    assert_eq!(found, found.ring().parse(heron).unwrap());
}

#[test]
fn a_vanishing_determinant_keeps_its_component() {
    // Where a = ±b the two lines coincide, and meet the conic.
    let lines = "a*x + b*y - a, b*x + a*y - b, x^2 + 3*x*y + y^2 + c";
    let found = takes("a denominator vanishes", "x y a b c", [lines, "x y", ""]);
    assert_eq!(found, found.ring().parse("(a^2 - b^2)*(c + 1)").unwrap());
}

#[test]
fn extraneous_factors_are_divided_out_at_each_point() {
    let offset = "u^2*b + v^2*a - a*b, (x - u)^2 + (y - v)^2 - r, a*(x - u) - m*u, b*(y - v) - m*v";
    takes("divided out at each point", "u v m x y a b r", [offset, "u v m", "a, b"]);
}

#[test]
fn the_logistic_map_is_rescaled() {
    let orbit = "y - r*x*(1 - x), x - r*y*(1 - y), r^2*(1 - 2*x)*(1 - 2*y) + 1";
    let found = takes("scaled the unknowns by r", "x y r", [orbit, "x y", ""]);
    assert_eq!(found, found.ring().parse("(r^2 - 2*r - 5)*(r^2 + 1)*(r^2 - 4*r + 5)").unwrap());
}

#[test]
fn a_parameter_that_scales_keeps_its_own_component() {
    let orbit = "y - r*x*(1 - x), x - r*y*(1 - y), r^2*(x^2 + y^2) + r*(x + y)";
    let found =
        takes("scaled the unknowns by r", "x y r b", [&format!("{orbit} + r*b"), "x y", ""]);
    assert!(found.divide_exact(&found.ring().parse("r").unwrap()).is_some());
}

#[test]
fn a_block_that_is_a_condition_alone_still_needs_the_rest() {
    let blocks = "x^2 + x - a, x^3 + b*x^2 + a*b, a*y^2 + a*z^2 + a*y - 1, a*y*z + a*z^3 - b - 1";
    let found = takes("are a condition", "x y z a b", [blocks, "x y z", ""]);
    assert!(found.divide_exact(&found.ring().parse("a").unwrap()).is_none());
}

#[test]
fn compiled_lines_agree_with_replayed_ones_in_every_chart_and_field() {
    let graded = "x^2 + y^2 - a*x, x*y - b*c, x^3 + c*y^2 + d^3";
    let slanted = "a*x^2 + b*y + c, b*y^2 + c*x + d, d*x*y + a*x + 1";
    let repeated = "x^2 + y^2 - a, x*y - b, x^4 + y^4 + x*y*(x^2 + y^2) - c";
    for (equations, p) in [graded, slanted, repeated].into_iter().zip([0, 65521, 0]).chain([
        (graded, 1009),
        (graded, 3),
        (slanted, 0),
        (repeated, (1 << 61) - 1),
    ]) {
        let (ring, problem) = (ring("x y a b c d", p), [equations, "x y", ""]);
        let by = |options| explained(Some(Method::Groebner), &ring, problem, options);
        let (compiled, log) = by(Options::new());
        assert!(log.contains("F4 compiled"), "{log}");
        assert_eq!(compiled, explained(Some(Method::Iterated), &ring, problem, Options::new()).0);
        let other = Options::new().with_threshold("project.sheared_parameters", 4.0);
        assert_eq!(compiled, by(other.with_threshold("project.longest_program", 0.0)).0);
    }
}

#[test]
fn a_race_with_tiny_budgets_gives_the_same_answer() {
    let (ring, problem) = (
        ring("x y z a b c", 0),
        ["a*x + y*z - b, x*y + z^2 - c, x^2 + y^2 + z - a, x*z + b*y - 1", "x y z", ""],
    );
    let hurried = Options::new().with_threshold("project.first_budget", 100.0);
    assert_eq!(
        explained(None, &ring, problem, hurried).0,
        explained(None, &ring, problem, Options::new()).0
    );
}

/// A few terms in the variables x, y, z, a and b, of which the first three have at most these degrees.
fn draw(ring: &Ring, degrees: [u64; 3], terms: usize, random: &mut Random) -> Polynomial {
    let term = |_| {
        let [x, y, z] = degrees.map(|d| random.below(d + 1) * random.below(2));
        let exponents = [x, y, z, random.below(3) / 2, random.below(3) / 2];
        (exponents.map(|e| e as u32), BigInt::from(random.below(5)) - 2)
    };
    Polynomial::from_terms(ring, (0..terms).map(term))
}

/// Equations that are linear in some unknowns, share terms, or factor.
fn degenerate(ring: &Ring, count: usize, random: &mut Random) -> Vec<Polynomial> {
    let mut equations = Vec::<Polynomial>::new();
    for _ in 0..count {
        let f = draw(ring, [1, 1, 2], 3, random);
        equations.push(match (random.below(5), equations.last()) {
            (0, Some(last)) => last + draw(ring, [1, 0, 0], 2, random),
            (1, _) => f * draw(ring, [0, 0, 1], 2, random),
            (2, _) => ring.variable(random.below(3) as usize) + f,
            _ => f + draw(ring, [1, 0, 0], 1, random),
        });
    }
    equations
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        cases: 96,
        ..Default::default()
    })]

    #[test]
    fn the_presolve_keeps_the_projection(seed: u64, p in prop::sample::select(&[0, 0, 3, 65521][..])) {
        let (ring, options) = (ring("x y z a b", p), Options::new().with_threads(1).with_seed(seed));
        let (random, unknowns) = (&mut Random::new(seed), ["x", "y", "z"]);
        let equations = degenerate(&ring, 4, random);
        let nonzero = [if seed % 3 == 0 { draw(&ring, [1, 0, 1], 2, random) } else { ring.one() }];
        let ideal = Ideal::new(&equations, &options)?.saturation(&nonzero[0], &options)?;
        let ideal = ideal.elimination(&unknowns, &options)?;
        let expected = squarefree_part(&gcd(&[ideal.basis(), &[ring.zero()]].concat(), &options)?, &options)?;
        let expected = (ideal.is_unit() || !expected.is_constant()).then_some(expected);
        prop_assert_eq!(&outcome(eliminate(&equations, &unknowns, &nonzero, &options)), &expected);
        let by_cases = eliminate_by(Method::Iterated, &equations, &unknowns, &nonzero, &options);
        prop_assert_eq!(&outcome(by_cases), &expected);
    }

    #[test]
    fn shrinking_keeps_the_ideal(seed: u64, most in prop::sample::select(&[0.0, 4.0, 1e4][..])) {
        let (ring, options) = (ring("x y z a b", 65521), Options::new().with_threads(1));
        let equations = degenerate(&ring, 3, &mut Random::new(seed));
        let shrunk = shrink(&equations, &[0, 1, 2], most, &options)?;
        let definitions = shrunk.values.iter().map(|(x, value)| ring.variable(*x) - value);
        let generators: Vec<_> = definitions.chain(shrunk.equations.clone()).chain([ring.zero()]).collect();
        prop_assert_eq!(Ideal::new(&generators, &options)?, Ideal::new(&equations, &options)?);
        for (x, _) in &shrunk.values {
            let rewritten = shrunk.apply(&ring.variable(*x), &options)?;
            let mut left = shrunk.equations.iter().chain([&rewritten]);
            prop_assert!(left.all(|f| shrunk.values.iter().all(|(y, _)| f.degree(*y) == 0)));
        }
    }
}
