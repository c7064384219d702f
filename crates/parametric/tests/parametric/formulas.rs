//! `solve_parametric`.

use eliminant_control::{ErrorKind, Random};
use eliminant_parametric::solve_parametric;
use eliminant_poly::{Polynomial, Rational, Ring};
use eliminant_solve::{Representation, solve_modular};
use itertools::Itertools;

use crate::{at, options, parsed, ring, sparse, system};

/// Off `unless`, on a grid of small values, plain solving finds as many solutions, and the
/// eliminants vanish at all of them. Returns the number of points that were off it.
fn holds_on_a_grid(ring: &Ring, text: &str, nonzero: &str) -> usize {
    let (equations, nonzero) = (parsed(ring, text), parsed(ring, nonzero));
    let found = match solve_parametric(&system(&equations, &nonzero), &options()) {
        Err(error) if error.kind() == ErrorKind::Hypothesis => return 0,
        found => found.unwrap_or_else(|error| panic!("{text}: {error}")),
    };
    let (strong, mut tested) = (found.representation_unless(&options()).unwrap(), 0);
    for (a, b) in (-2..3).cartesian_product(-1..3) {
        let point = [a, b].map(Rational::from);
        let off = |unless: &[Polynomial]| !at(unless, &point).iter().any(Polynomial::is_zero);
        if !off(found.unless()) {
            continue;
        }
        let count = |equations: &[Polynomial], more: &[Polynomial]| {
            let more: Vec<_> = more.iter().map(|g| g.to_ring(ring).unwrap()).collect();
            let system =
                system(&at(equations, &point), &at(&[&nonzero[..], &more].concat(), &point));
            let count = match ring.field() {
                Some(_) => solve_modular(&system, &options()).map(|found| found.count()),
                None => Representation::new(&system, &options()).map(|found| found.count()),
            };
            count.unwrap_or_else(|error| panic!("{text} at {a}, {b}: {error}"))
        };
        assert_eq!(count(&equations, &[]), found.count(), "{text} at {a}, {b}");
        assert_eq!(count(&equations, &found.eliminants()[tested % 2..][..1]), 0, "{text}");
        if off(&strong) && found.count() > 0 {
            let below = found.denominator().replace(&[("t", found.form().clone())], &options());
            assert_eq!(count(&equations, &[below.unwrap()]), found.count(), "{text} at {a}, {b}");
        }
        tested += 1;
    }
    tested
}

#[test]
fn unless_covers_the_solutions_that_only_special_parameters_have() {
    for (text, nonzero) in [
        ("a*x - a, y", ""),
        ("a*(x - 1), a*(y - b)", ""),
        ("x*(x - 1), (1 - x)*y + a*x", ""),
        ("x*(x - 1), (1 - x)*y + a*x, b*x", ""),
        ("a*x, b*x, y - 1", ""),
        ("x^2 - a, x^3 - b, y", ""),
        ("x - a, x - b, x - 1, y", ""),
        ("(x - a)^2*(x^2 - b), x*y - 1", ""),
        ("x^2 - a, y^2 - b", "x - y, a + 1"),
        ("x*(x - a), x*(y - b)", "x"),
    ] {
        assert!(holds_on_a_grid(&ring(), text, nonzero) > 0, "{text}");
    }
}

#[test]
fn random_systems_specialise_as_their_formulas_say() {
    let (random, mut tested) = (&mut Random::new(1), 0);
    for k in 0..25 {
        let ring = match [0, 0, 5, 32003, (1 << 61) - 1][k % 5] {
            0 => ring(),
            p => ring().modulo(p).unwrap(),
        };
        let (f, g, h) = (sparse(random), sparse(random), sparse(random));
        tested += match k % 4 {
            0 => holds_on_a_grid(&ring, &format!("{f}, {g}"), &h),
            1 => holds_on_a_grid(&ring, &format!("{f}, ({g})*(x - b), ({h})*(x - b)"), ""),
            _ => holds_on_a_grid(&ring, &format!("{f}, {g}"), ""),
        };
    }
    assert!(tested > 120, "{tested}");
}

#[test]
fn a_long_discriminant_gives_way_to_the_derivative() {
    let system = system(&parsed(&ring(), "x^3 + a*y^2 + b*x - 1, y^2 + x*y - b*x - a"), &[]);
    let options = options().with_threshold("parametric.discriminant_terms", 0.0);
    let found = solve_parametric(&system, &options).unwrap();
    assert!(found.unless().contains(&found.polynomial().derivative_by("t").unwrap().primitive()));
}
