//! `classify`.

use eliminant_control::{ErrorKind, Random};
use eliminant_parametric::classify;
use eliminant_poly::{Inequality, Polynomial, Rational, Ring};
use eliminant_solve::{Solution, System, solve};

use crate::{at, options, parsed, ring, sparse, system};

/// The number of real solutions at one point, from their digits. x and y are positive where
/// `signs` has `>`, and not negative where it has `=`.
fn real_count(equations: &[Polynomial], signs: &str, point: &[Rational]) -> usize {
    let allowed = |solution: &&Solution| {
        let fits = |(x, sign): (f64, char)| sign == ' ' || x > 0.0 || (sign == '=' && x == 0.0);
        solution.is_real()
            && solution.point().iter().map(|x| x.re().to_f64()).zip(signs.chars()).all(fits)
    };
    let strict = signs.match_indices('>').map(|(x, _)| ring().variable(x)).collect::<Vec<_>>();
    let found = solve(&system(&at(equations, point), &strict), 3, &options());
    found
        .unwrap_or_else(|error| panic!("{equations:?} at {point:?}: {error}"))
        .iter()
        .filter(allowed)
        .count()
}

#[test]
fn the_counts_are_those_of_plain_solving() {
    let (random, ring, mut tested) = (&mut Random::new(2), ring(), 0);
    for k in 0..30 {
        let text = format!("{}, {}", sparse(random), sparse(random));
        let (equations, signs) = (parsed(&ring, &text), ["  ", "> ", "=>", ">>", "=="][k % 5]);
        let stated = signs.chars().enumerate().filter(|(_, sign)| *sign != ' ');
        let inequalities: Vec<_> =
            stated.map(|(x, sign)| Inequality::new(ring.variable(x), sign == '>')).collect();
        let plain = system(&equations, &[]);
        let finite = eliminant_parametric::solve_parametric(&plain, &options()).is_ok();
        let found = match classify(&plain, &inequalities, &options()) {
            _ if plain.parameters().len() < 2 || !finite => continue,
            found => found.unwrap_or_else(|error| panic!("{text}: {error}")),
        };
        for region in found.regions() {
            assert_eq!(
                real_count(&equations, signs, region.sample()),
                region.real_count(),
                "{text}"
            );
        }
        // Points that the decomposition did not choose, on a line whose coordinate is 3/7.
        let [low, high] = [299, 301].map(|n| Rational::new(n, 700).unwrap());
        let transect = found.transect(&low, &high, &options()).unwrap();
        for y in [-3001, -1303, -211, 307, 1103, 4001] {
            let mut point = [Rational::new(3, 7).unwrap(), Rational::new(y, 997).unwrap()];
            let k = transect.crossings.partition_point(|&x| x < point[1].to_f64());
            point.rotate_left(found.base_parameter());
            assert_eq!(transect.counts[k], Some(real_count(&equations, signs, &point)), "{text}");
        }
        tested += 1;
    }
    assert!(tested > 15, "{tested}");
}

fn counts(names: &[&str], equation: &str, positive: &str) -> Vec<usize> {
    let ring = Ring::new(names.iter().copied()).unwrap();
    let inequalities: Vec<_> =
        parsed(&ring, positive).into_iter().map(|g| Inequality::new(g, true)).collect();
    let found = classify(
        &System::new(&parsed(&ring, equation), &["x"]).unwrap(),
        &inequalities,
        &options(),
    );
    found.unwrap().regions().iter().map(|region| region.real_count()).collect()
}

#[test]
fn a_very_thin_region_has_its_sample() {
    assert_eq!(counts(&["x", "a", "b"], "x^2 + (a^2 + b^2 - 2)^2 - 1/10^60", ""), [0, 0, 2]);
    assert_eq!(counts(&["x", "a"], "x^2 + (a^2 - 2)^2 - 1/10^60", "a"), [0, 0, 2]);
}

#[test]
fn more_parameters_give_the_classical_counts() {
    let mut quartic = counts(&["x", "p", "q", "r"], "x^4 + p*x^2 + q*x + r", "");
    quartic.dedup();
    assert_eq!(quartic, [0, 2, 4]);
    // Descartes' rule.
    let cubic = counts(&["x", "a", "b", "c", "d"], "a*x^3 + b*x^2 + c*x - d", "x, a, b, c, d");
    assert!(!cubic.is_empty() && cubic.iter().all(|&count| count == 1));
}

#[test]
fn strict_inequalities_leave_out_a_line_of_solutions() {
    let ring = ring();
    let system = system(&parsed(&ring, "x*(x^2 - a), x*(y - b)"), &[]);
    let run = |strict| classify(&system, &[Inequality::new(ring.variable(0), strict)], &options());
    assert_eq!(run(true).unwrap().counts(), [0, 1]);
    assert_eq!(run(false).unwrap_err().kind(), ErrorKind::Hypothesis);
}
