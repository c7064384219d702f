//! The prepared solver against the exact one.

use eliminant_control::ErrorKind;
use eliminant_solve::{Precision, PreparedSolver, solve};
use proptest::prelude::*;

use crate::{options, plane, seeded};

fn prepare(text: &str) -> PreparedSolver {
    PreparedSolver::new(&plane(text), &options()).unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Small integers make many of the rows degenerate.
    #[test]
    fn floats_agree_with_exact_solutions(
        text in prop::sample::select(vec![
            "a*x^2 + y^2 - 3, x*y + b*x - 1",
            "x^3 + a*y - b*x, y^2 - x^2*b - y | x, y",
            "(x^2 + y^2 - sqrt(2) - a)/(x - 1), x*y - b",
            "x^2 - a, y - b*x, x*y - a*b",
        ]),
        values in [-3i32..4, -3i32..4],
    ) {
        let instance = prepare(text).solve(&values.map(f64::from), &options()).unwrap();
        let [a, b] = values.map(|value| format!("({value})"));
        let exact = solve(&plane(&text.replace('a', &a).replace('b', &b)), 17, &options()).unwrap();
        prop_assert_eq!(instance.solutions().len(), exact.len());
        for expected in &exact {
            let parts = || expected.point().iter().flat_map(|x| [x.re().to_f64(), x.im().to_f64()]);
            let found = instance.solutions().iter().any(|found| {
                found.point().as_flattened().iter().zip(parts()).all(|(x, y)| (x - y).abs() < 1e-10)
                    && (found.is_real(), found.multiplicity()) == (expected.is_real(), expected.multiplicity())
            });
            prop_assert!(found, "{expected:?} is not in {instance:?}");
        }
    }
}

#[test]
fn general_values_stay_in_floats() {
    let solver = prepare("x^3 + a*x*y + y^2 - 1, y^3 - b*x^2 + x - sqrt(3)");
    for k in 1..40 {
        let instance =
            solver.solve(&[0.37 * f64::from(k), 1.0 / f64::from(k)], &options()).unwrap();
        assert_eq!((instance.count(), instance.precision()), (9, Precision::Float));
        assert!(instance.solutions().iter().all(|solution| solution.residual() < 1e-15));
    }
}

#[test]
fn a_large_solution_stays_in_floats() {
    let instance =
        prepare("a*x^20 + x^19 - 3x^7 + x - 2, y - 1").solve(&[0.001], &options()).unwrap();
    assert_eq!((instance.count(), instance.precision()), (20, Precision::Float));
    assert!((instance.solutions()[0].point()[0][0] + 1000.0).abs() < 1e-9);
}

#[test]
fn special_values_can_add_solutions() {
    // The general solution stays simple when a line joins it.
    let line = prepare("x*(x - 1), x*y + (a + b - 0.3)*(x - 1)");
    assert_eq!(line.solve(&[0.1, 0.3], &options()).unwrap().count(), 1);
    assert_eq!(line.solve(&[0.1, 0.2], &options()).unwrap_err().kind(), ErrorKind::Hypothesis);
    let point = prepare("x - a, x - b, y");
    assert_eq!(
        [[1.0, 2.0], [2.0, 2.0]].map(|v| point.solve(&v, &options()).unwrap().count()),
        [0, 1]
    );
}

#[test]
fn nearly_double_solutions_are_told_apart() {
    let solver = prepare("(x - 1)^2 - a, y - x");
    let real = |a| {
        solver.solve(&[a], &options()).unwrap().solutions().iter().filter(|s| s.is_real()).count()
    };
    assert_eq!([1e-30, 0.0, -1e-30, 1e-300, 1e300].map(real), [2, 1, 0, 2, 2]);
}

#[test]
fn bad_values_are_refused() {
    let solver = prepare("x - a, y");
    for values in [&[][..], &[f64::NAN], &[1.0, 2.0]] {
        assert_eq!(solver.solve(values, &options()).unwrap_err().kind(), ErrorKind::Input);
    }
}
