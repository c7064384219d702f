//! Real and complex roots of one polynomial.

use std::collections::BTreeMap;

use eliminant_control::ErrorKind;
use eliminant_poly::{Polynomial, Ring};
use eliminant_solve::{System, real_roots, solve};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

use crate::{listed, options, seeded, system_over};

fn parse(text: &str) -> Polynomial {
    Ring::new(["x"]).unwrap().parse(text).unwrap()
}

fn values(text: &str, digits: usize) -> Vec<String> {
    real_roots(&parse(text), digits, &options())
        .unwrap()
        .iter()
        .map(|r| r.value().to_string())
        .collect()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn planted_roots_come_back(planted in btree_map(-400i32..400, 1usize..4, 0..9), c in 1..50) {
        let factors = planted.iter().map(|(n, power)| format!("*(80x - ({n}))^{power}"));
        let f = parse(&format!("(x^2 + x + {c}){}", String::from_iter(factors)));
        let roots = real_roots(&f, 15, &options()).unwrap();
        let found = roots.iter().map(|r| ((r.value().to_f64() * 80.0).round() as i32, r.multiplicity()));
        prop_assert_eq!(found.collect::<BTreeMap<_, _>>(), planted.clone());
        for (root, &n) in roots.iter().zip(planted.keys()) {
            let [(a, b), (c, d)] = root.interval();
            prop_assert!(a * 80 <= b * n && d * n <= c * 80);
            prop_assert_eq!(root.value().to_f64(), f64::from(n) / 80.0);
        }
    }

    #[test]
    fn descartes_and_aberth_agree(coefficients in vec((-9i32..10, 0u32..40), 2..25)) {
        let terms = coefficients.iter().enumerate().map(|(k, (c, e))| format!(" + ({c})*3^{e}*x^{k}"));
        let f = parse(&format!("x^{}{}", coefficients.len(), String::from_iter(terms)));
        let all = solve(&System::new(std::slice::from_ref(&f), &["x"]).unwrap(), 30, &options()).unwrap();
        prop_assert_eq!(all.iter().map(|s| s.multiplicity()).sum::<usize>(), coefficients.len());
        let real: Vec<_> = all.iter().filter(|s| s.is_real()).map(|s| s.point()[0].re()).collect();
        let roots = real_roots(&f, 30, &options()).unwrap();
        prop_assert_eq!(real, roots.iter().map(|r| r.value()).collect::<Vec<_>>());
    }
}

#[test]
fn digits_are_rounded_and_trimmed() {
    let root = "1.4142135623730950488016887242096980785696718753769";
    assert_eq!(values("x^2 - 2", 50), [format!("-{root}"), root.to_owned()]);
    assert_eq!(values("(8x - 1)(1000x - 999)(x - 1250)", 2), ["0.13", "1", "1300"]);
    assert_eq!(values("x(10^40 x - 3)(x + 7*10^300)", 5), ["-7e300", "0", "3e-40"]);
}

#[test]
fn mignotte_roots_are_parted() {
    let close = values("x^60 - 2(1000x - 1)^2", 100);
    assert_eq!(close.len(), 4);
    // They are 1/1000 ± 10^-93/√2.
    assert_eq!(close[2], format!("0.001{}707106781", "0".repeat(90)));
    assert_eq!(values("x^60 + 2(1000x - 1)^2", 5), [""; 0]);
}

#[test]
fn wilkinson_roots_are_integers() {
    let product = String::from_iter((1..=60).map(|k| format!("(x - {k})")));
    assert_eq!(values(&product, 20), Vec::from_iter((1..=60).map(|k| k.to_string())));
    let expected = Vec::from_iter((1..=60).map(|k| format!("{k} ×1")));
    assert_eq!(listed(&system_over(0, &["x"], &product), 20), expected);
}

#[test]
fn a_cluster_off_the_axis_keeps_its_parts() {
    let found = listed(&system_over(0, &["x"], "(10^400 (x - 1)^4 + 4)(x - 3)"), 101);
    let (above, below) = (format!("1.{}1", "0".repeat(99)), format!("0.{}", "9".repeat(100)));
    let pair = |re: &str| ["-", "+"].map(|sign| format!("{re} {sign} 1e-100*I ×1"));
    assert_eq!(found, [&["3 ×1".to_owned()][..], &pair(&below), &pair(&above)].concat());
}

#[test]
fn what_has_no_finite_list_of_roots_is_refused() {
    let kind = |f: &Polynomial, digits| real_roots(f, digits, &options()).unwrap_err().kind();
    assert_eq!(kind(&parse("0"), 5), ErrorKind::Hypothesis);
    assert_eq!(kind(&parse("x"), 0), ErrorKind::Input);
    assert_eq!(kind(&Ring::new(["x", "y"]).unwrap().parse("x y").unwrap(), 5), ErrorKind::Input);
    assert_eq!(values("7", 5), [""; 0]);
}
