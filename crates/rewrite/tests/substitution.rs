//! Answers are put back into the expressions as they were written, in arithmetic that shares
//! nothing with the solver; and planted solutions must be found.

use eliminant_control::{Options, Random};
use eliminant_poly::{BigInt, Rational, Reader};
use eliminant_rewrite::{AngleUnit, PreparedProblem, Problem, Rewriter};
use eliminant_solve::{Decimal, Solution};
use num_traits::{Signed, Zero};

/// Numbers are integers over 10^PLACES.
const PLACES: u32 = 80;
const DIGITS: usize = 60;

fn one() -> BigInt {
    BigInt::from(10).pow(PLACES)
}

fn fixed(x: &Decimal) -> BigInt {
    x.significand() * BigInt::from(10).pow((i64::from(PLACES) + x.exponent()) as u32)
}

/// The cosine and the sine, by Taylor's series.
fn turn(x: &BigInt) -> [BigInt; 2] {
    let (mut sums, mut term) = ([BigInt::zero(), BigInt::zero()], one());
    for k in 0..400usize {
        sums[k % 2] += if k % 4 < 2 { term.clone() } else { -&term };
        term = term * x / one() / (k + 1);
    }
    sums
}

fn is_small(x: &BigInt) -> bool {
    x.abs() < BigInt::from(10).pow(PLACES - 50)
}

fn problem(text: &str, unknowns: &[&str], unit: AngleUnit) -> Problem {
    let options = &Options::new();
    let input = Reader::new().with_functions().with_unknowns(unknowns).read(text, options).unwrap();
    Rewriter::new().with_unit(unit).rewrite(&input, options).unwrap()
}

fn real_solutions(text: &str, unknowns: &[&str], unit: AngleUnit) -> Vec<Solution> {
    let found = problem(text, unknowns, unit).real_solutions(DIGITS, &Options::new());
    found.unwrap_or_else(|error| panic!("{text}: {error}")).solutions().to_vec()
}

fn small(random: &mut Random, bound: u64) -> i64 {
    random.below(2 * bound + 1) as i64 - bound as i64
}

/// c·cos(ma + nb) + s·sin(ma + nb), as [c, s, m, n].
type Wave = [i64; 4];

fn waves(random: &mut Random, first: [i64; 2]) -> Vec<Wave> {
    let multiples = [first, [small(random, 2), small(random, 1)], [1, small(random, 1)]];
    multiples.map(|[m, n]| [small(random, 9), 10 + small(random, 9), m, n]).to_vec()
}

fn written(waves: &[Wave], [a, b]: [&str; 2]) -> String {
    let wave =
        |[c, s, m, n]: &Wave| format!("{c}*cos({m}*{a} + {n}*{b}) + {s}*sin({m}*{a} + {n}*{b})");
    waves.iter().map(wave).collect::<Vec<_>>().join(" + ")
}

#[test]
fn angles_satisfy_their_equations() {
    let (mut random, mut checked) = (Random::new(1), 0);
    for _ in 0..12 {
        let sides =
            [[2, 0], [0, 1]].map(|first| (waves(&mut random, first), small(&mut random, 5)));
        let text = sides
            .iter()
            .map(|(waves, value)| format!("{} = {value};", written(waves, ["a", "b"])))
            .collect::<String>();
        for solution in real_solutions(&text, &["a", "b"], AngleUnit::Radians) {
            let [a, b] = [0, 1].map(|k| fixed(solution.point()[k].re()));
            for (waves, value) in &sides {
                let wave = |[c, s, m, n]: &Wave| {
                    let [cos, sin] = turn(&(&a * m + &b * n));
                    cos * c + sin * s
                };
                assert!(
                    is_small(&(waves.iter().map(wave).sum::<BigInt>() - one() * value)),
                    "{text}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 30);
}

#[test]
fn planted_angles_are_found_even_at_a_half_turn() {
    let mut random = Random::new(2);
    for planted in [[180, 180], [180, 30], [0, -90], [45, 180], [-120, 60], [90, 0]] {
        let values = planted.map(|degrees| format!("({degrees}°)"));
        let side = |first| {
            let waves = waves(&mut random, first);
            format!(
                "{} = {}",
                written(&waves, ["a", "b"]),
                written(&waves, [&values[0], &values[1]])
            )
        };
        let text = [[1, 0], [0, 1]].map(side).join(", ");
        let is_planted = |solution: &Solution| {
            (0..2).all(|k| solution.point()[k].to_string() == planted[k].to_string())
        };
        assert!(
            real_solutions(&text, &["a", "b"], AngleUnit::Degrees).iter().any(is_planted),
            "{text}"
        );
    }
}

#[test]
fn roots_have_their_principal_values() {
    let mut random = Random::new(3);
    for _ in 0..20 {
        // a·√(x² + p) + b·√(x + q) + c·|x − r| = d, with a solution planted at x.
        let [a, b, c] = [(); 3].map(|()| 2 * small(&mut random, 3) + 1);
        let [x, r] = [(); 2].map(|()| small(&mut random, 4));
        let [u, v] = [5 + random.below(3) as i64, random.below(4) as i64];
        let (p, q, d) = (u * u - x * x, v * v - x, a * u + b * v + c * (x - r).abs());
        let text = format!("{a}*sqrt(x^2 + {p}) + {b}*sqrt(x + {q}) + {c}*abs(x - {r}) = {d}");
        let found = real_solutions(&text, &["x"], AngleUnit::Radians);
        assert!(
            found.iter().any(|solution| solution.point()[0].to_string() == x.to_string()),
            "{text}"
        );
        for solution in found {
            let x = fixed(solution.point()[0].re());
            let roots =
                (&x * &x + one() * one() * p).sqrt() * a + ((&x + one() * q) * one()).sqrt() * b;
            assert!(is_small(&(roots + (x - one() * r).abs() * c - one() * d)), "{text}");
        }
    }
}

#[test]
fn a_border_is_told_from_a_near_miss() {
    let count = |text: &str| real_solutions(text, &["x"], AngleUnit::Radians).len();
    let equation = "(x^2 - 2)*(x^3 - 5) = 0";
    for (inequality, wanted) in [
        ("x^2 >= 2", 3),
        ("x^2 > 2", 1),
        ("x^2 >= 2 + 1e-200", 1),
        ("x^2 > 2 - 1e-200", 3),
        ("x <= sqrt(2)", 2),
        ("1/(x^2 - 2) >= 0", 1),
    ] {
        assert_eq!(count(&format!("{equation}, {inequality}")), wanted, "{inequality}");
    }
    assert_eq!(
        ["x >= pi/6", "x > pi/6", "-2pi < x < 4pi"]
            .map(|bound| count(&format!("2 sin(x) = 1, {bound}"))),
        [2, 1, 6]
    );
    // The principal root of a number just under the negative axis lies under the real one.
    assert_eq!(
        count("sqrt(-1 + x*sqrt(-1)) = sqrt(-1)*sqrt(1 - x*sqrt(-1)), x*(x^2 - 1e-200) = 0"),
        2
    );
}

#[test]
fn rows_agree_with_exact_solutions() {
    let options = &Options::new();
    let text = |t: &str, d: &str| format!("sqrt(x) + cos(a - {t}) = {d}, x + sin(2a) = 2, a > 0");
    let prepared =
        PreparedProblem::new(&problem(&text("t", "d"), &["x", "a"], AngleUnit::Degrees), options)
            .unwrap();
    let mut compared = 0;
    for (t, d) in [(30, 2), (180, 1), (-45, 1), (90, 2), (0, 1)] {
        let exact = real_solutions(
            &text(&format!("({t}°)"), &d.to_string()),
            &["x", "a"],
            AngleUnit::Degrees,
        );
        let row = prepared.solve(&[d, t].map(Rational::from), options).unwrap();
        assert_eq!(row.solutions().len(), exact.len(), "t = {t}");
        for solution in &exact {
            let close = |float: &[[f64; 2]]| {
                (0..2).all(|k| (float[k][0] - solution.point()[k].re().to_f64()).abs() < 1e-8)
            };
            assert!(row.solutions().iter().any(|float| close(float.point())), "t = {t}");
            compared += 1;
        }
    }
    assert!(compared >= 4);
}
