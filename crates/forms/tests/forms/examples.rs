//! The paper's worked examples.

use eliminant_forms::rank_conditions;
use eliminant_poly::{Matrix, Polynomial, Ring};
use itertools::Itertools;

use crate::*;

/// Section 3: the thirteen conditions for a 7×4 matrix, by the minors that enter each.
#[test]
fn the_minors_of_a_seven_by_four_matrix_fall_into_thirteen_conditions() {
    let table = "1234; 1235; 1236 1245; 1237 1246 1345; 1247 1256 1346 2345; 1257 1347 1356 2346; \
                 1267 1357 1456 2347 2356; 1367 1457 2357 2456; 1467 2367 2457 3456; \
                 1567 2467 3457; 2567 3467; 3567; 4567";
    let ring = Ring::new(["t"]).unwrap();
    for (k, minors) in table.split(';').enumerate() {
        for rows in minors.split_whitespace() {
            let entry =
                |i: usize, j: usize| ring.integer(u8::from(rows.as_bytes()[j] == b'1' + i as u8));
            let conditions =
                rank_conditions(&Matrix::from_fn(&ring, 7, 4, entry), &options()).unwrap();
            assert_eq!(conditions.len(), 13);
            assert_eq!(conditions.iter().positions(|c| !c.is_zero()).collect_vec(), [k]);
        }
    }
}

/// The quintic u, and Salmon's covariants H, S and T, in y.
fn quintic() -> [Polynomial; 4] {
    let u =
        parse("a0*x1^5 + 5a1*x1^4*x2 + 10a2*x1^3*x2^2 + 10a3*x1^2*x2^3 + 5a4*x1*x2^4 + a5*x2^5");
    let polar = |k: usize| parse(&format!("a{k}*y1 + a{}*y2", k + 1));
    let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(polar);
    let n = |n: i32| ring().integer(n);
    let s = &a * &e - n(4) * &b * &d + n(3) * &c * &c;
    let t = &a * &c * &e + n(2) * &b * &c * &d - &a * &d * &d - &e * &b * &b - c.pow(3);
    let second = |i, j| at_y(&u.derivative(i).derivative(j));
    let h = (second(0, 0) * second(1, 1) - second(0, 1).pow(2)) * parse("1/400");
    [u, h, s, t]
}

fn covariant(u: &Polynomial, count: usize, multiplicity: usize) -> Polynomial {
    form(u).multiple_factor_covariant(count, multiplicity, &options()).unwrap().primitive()
}

/// Section 12, first example.
#[test]
fn a_quintic_has_a_triple_factor_when_s_cubed_is_27_t_squared() {
    let [u, _, s, t] = quintic();
    assert_eq!(covariant(&u, 1, 3), (s.pow(3) - parse("27") * t.pow(2)).primitive());
    // It then has two factors in common with its polar.
    let sigmas = form(&u).sigmas(&options()).unwrap();
    assert_eq!(covariant(&u, 2, 2), sigmas[3].primitive());
    let triple = parse("(2x1 - x2)^3*(x1^2 + 3x2^2)");
    assert!(covariant(&triple, 1, 3).is_zero() && covariant(&triple, 2, 2).is_zero());
    assert!(!covariant(&triple, 1, 4).is_zero());
}

/// Section 12, second example.
#[test]
fn the_three_conditions_for_a_quadruple_factor_of_a_quintic() {
    let [u, h, s, t] = quintic();
    let combination = |a: i32, b: i32| {
        ((&h * &s).scale(&a.into()) - (at_y(&u) * &t).scale(&b.into())).primitive()
    };
    assert_eq!(covariant(&u, 1, 4), combination(1, 1));
    assert_eq!(covariant(&u, 3, 2), combination(5, 9));
    assert_eq!(covariant(&u, 2, 3), combination(2, 3));
}

/// Section 10: at y = (1, 0) the σᵢ of a cubic are the leading coefficients of Sturm's functions.
#[test]
fn the_sturm_functions_of_a_cubic_are_the_ordinary_ones_at_infinity() {
    let functions =
        form(&parse("x1^3 + a2*x1*x2^2 + a3*x2^3")).sturm_functions(&options()).unwrap();
    let chart = [(1, parse("1")), (2, parse("1")), (3, parse("0"))];
    let ordinary =
        functions.iter().map(|f| f.substitute(&chart, &options()).unwrap()).collect_vec();
    let expected = ["x1^3 + a2*x1 + a3", "3x1^2 + a2", "-6a2*x1 - 9a3", "-4a2^3 - 27a3^2"];
    assert_eq!(ordinary, expected.map(parse));
}
