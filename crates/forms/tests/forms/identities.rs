//! The identities of sections 1 to 5, and covariance.

use eliminant_control::ErrorKind;
use eliminant_forms::{BinaryForm, Pair, rank_conditions, rank_covariant};
use eliminant_poly::{Matrix, Polynomial};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::*;

fn forms(degrees: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Polynomial> {
    let build = |a: Vec<i32>| {
        let n = a.len() - 1;
        parse(&a.iter().enumerate().map(|(k, a)| format!("({a})*x1^{}*x2^{k}", n - k)).join("+"))
    };
    let coefficients = vec(-4..=4, degrees.start() + 1..=degrees.end() + 1);
    coefficients.prop_map(build).prop_filter("zero", |f| !f.is_zero())
}

fn pair(g: &Polynomial, f: &Polynomial) -> Pair {
    Pair::new(form(g), form(f)).unwrap()
}

fn bracket(power: usize) -> Polynomial {
    parse("x1*y2 - x2*y1").pow(power as u32)
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn the_division_is_an_identity(g in forms(0..=5), f in forms(0..=4)) {
        let pair = pair(&g, &f);
        let (g, f) = pair.forms();
        let gap = g.degree() - f.degree() + 1;
        let (q, f1) = pair.divide(&options()).unwrap();
        let (g, f) = (g.polynomial(), f.polynomial());
        prop_assert_eq!(q.denominator(), f1.denominator());
        prop_assert_eq!(q.denominator().primitive(), at_y(&f).pow(gap as u32).primitive());
        prop_assert!((g * q.denominator() + f * q.numerator() + bracket(gap) * f1.numerator()).is_zero());
    }

    #[test]
    fn the_sequence_satisfies_andoyers_relations(g in forms(1..=4), f in forms(1..=4)) {
        let pair = pair(&g, &f);
        let (n, p) = (pair.forms().0.degree(), pair.forms().1.degree());
        let (g, f) = (pair.forms().0.polynomial(), pair.forms().1.polynomial());
        let (deltas, sequence) = (pair.deltas(&options()).unwrap(), pair.sequence(&options()).unwrap());
        for (i, step) in (1..).zip(&sequence) {
            let (a, (b, c)) = (step.form(), step.cofactors());
            prop_assert!((a * bracket(n - p + 2 * i - 1) + b * &g + c * &f).is_zero());
            prop_assert_eq!(at_y(a), signed(deltas[i].clone(), p - i));
            prop_assert_eq!(at_y(b), signed(at_y(&f) * &deltas[i - 1], p));
            prop_assert_eq!(at_y(c), signed(at_y(&g) * &deltas[i - 1], p + 1));
        }
        prop_assert_eq!(sequence[0].scale().numerator() * sequence[0].cofactors().0, sequence[0].scale().denominator().clone());
        for (i, (this, next)) in (1..).zip(sequence.iter().tuple_windows()) {
            // GᵢFᵢ₊₁ − FᵢGᵢ₊₁ = (xy)^(n−p+2i−1) fixes the scales.
            let (l, m) = (this.scale(), next.scale());
            let cross = this.cofactors().0 * next.cofactors().1 - this.cofactors().1 * next.cofactors().0;
            prop_assert_eq!(
                cross * l.numerator() * m.numerator(),
                bracket(n - p + 2 * i - 1) * l.denominator() * m.denominator()
            );
        }
    }

    #[test]
    fn covariants_commute_with_unimodular_substitutions(
        g in forms(1..=5), f in forms(1..=4), s in -3..=3, t in -3..=3,
    ) {
        let images = |x| [format!("{x}1 + ({s})*{x}2"), format!("({t})*{x}1 + ({})*{x}2", 1 + s * t)];
        let values: Vec<_> = ["x", "y"].into_iter().flat_map(images).map(|text| parse(&text)).enumerate().collect();
        let moved = |f: &Polynomial| f.substitute(&values, &options()).unwrap();
        let all = |g: &Polynomial, f: &Polynomial| {
            let (pair, options) = (pair(g, f), options());
            let mut all = pair.deltas(&options).unwrap();
            all.extend(pair.sequence(&options).unwrap().iter().map(|step| step.form().clone()));
            all.extend(form(g).sigmas(&options).unwrap());
            all.extend(form(g).sturm_functions(&options).unwrap());
            all.push(form(g).multiple_factor_covariant(2, 3, &options).unwrap());
            all
        };
        prop_assert_eq!(all(&moved(&g), &moved(&f)), all(&g, &f).iter().map(moved).collect_vec());
    }

    #[test]
    fn the_covariants_give_the_gcd_in_every_characteristic(
        g in forms(0..=3), f in forms(0..=3), common in forms(0..=3), p in prop::sample::select(vec![0, 2, 3, 101]),
    ) {
        let ring = if p == 0 { ring() } else { ring().modulo(p).unwrap() };
        let both = [g * &common, f * &common].map(|f| f.to_ring(&ring).unwrap());
        prop_assume!(!both[0].is_zero() && !both[1].is_zero());
        let (pair, gcd) = (pair(&both[0], &both[1]), eliminant_factor::gcd(&both, &options()).unwrap());
        prop_assert_eq!(pair.common_factors(&options()).unwrap() as u64, gcd.total_degree());
        prop_assert_eq!(pair.gcd(&options()).unwrap(), gcd.primitive());
        if p == 0 {
            let deltas = pair.deltas(&options()).unwrap();
            prop_assert_eq!(deltas.iter().filter(|delta| delta.is_zero()).count() as u64, gcd.total_degree());
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_rank_conditions_are_weighted_sums_of_minors(
        (p, q) in (1..=6usize).prop_flat_map(|p| (Just(p), 1..=p)), entries in vec(-1..=1, 36),
    ) {
        let ring = ring();
        let matrix = Matrix::from_fn(&ring, p, q, |i, j| ring.integer(entries[6 * i + j]));
        let vandermonde = |rows: &[usize]| rows.iter().tuple_combinations().map(|(i, j)| j - i).product::<usize>();
        let first = (0..q).collect_vec();
        let (mut expected, mut full) = (vec![ring.zero(); q * (p - q) + 1], false);
        for rows in (0..p).combinations(q) {
            let minor = eliminant_det::determinant(&matrix.select(&rows, &first), &options()).unwrap();
            full |= !minor.is_zero();
            let k = rows.iter().sum::<usize>() - first.iter().sum::<usize>();
            expected[k] = &expected[k] + minor.scale(&(vandermonde(&rows) / vandermonde(&first)).into());
        }
        let conditions = rank_conditions(&matrix, &options()).unwrap();
        prop_assert_eq!(&conditions, &expected);
        prop_assert_eq!(conditions.iter().any(|c| !c.is_zero()), full);
        prop_assert_eq!(rank_conditions(&matrix.transpose(), &options()).unwrap(), expected);
    }
}

#[test]
fn parameters_stay_out_of_the_gcd() {
    let pair =
        pair(&parse("a0*(a1*x1 - x2)*(x1^2 + a2*x2^2)"), &parse("a0*(a1*x1 - x2)*(x1 + a3*x2)"));
    assert_eq!(pair.common_factors(&options()).unwrap(), 1);
    assert_eq!(pair.gcd(&options()).unwrap(), parse("a1*x1 - x2"));
}

#[test]
fn an_early_delta_that_vanishes_modulo_two_does_not_count() {
    let ring = ring().modulo(2).unwrap();
    let pair = pair(&ring.parse("x1^2").unwrap(), &ring.parse("x2^2").unwrap());
    assert!(pair.deltas(&options()).unwrap()[1].is_zero());
    assert_eq!(pair.common_factors(&options()).unwrap(), 0);
    let matrix = Matrix::from_fn(&ring, 3, 2, |i, j| ring.integer(u8::from(i == 2 * j)));
    let refusal = rank_covariant(&matrix, ["y1", "y2"], &options()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Hypothesis);
}

#[test]
fn one_unknown_is_homogenised_and_the_dual_variables_are_added() {
    let ring = Ring::new(["t", "b", "c"]).unwrap();
    let form = BinaryForm::new(&ring.parse("t^2 + b*t + c").unwrap(), &["t"], ["u", "v"]).unwrap();
    let functions = form.sturm_functions(&options()).unwrap();
    assert_eq!(functions[1], form.ring().parse("u*(2*t + b) + v*(b*t + 2*c)").unwrap());
    assert_eq!(functions[2].to_string(), "b^2 - 4*c");
}

#[test]
fn what_is_no_binary_form_is_refused() {
    let refused = |text, unknowns: &[&str], dual| {
        BinaryForm::new(&parse(text), unknowns, dual).unwrap_err().kind()
    };
    assert_eq!(refused("0", &["x1", "x2"], ["y1", "y2"]), ErrorKind::Input);
    assert_eq!(refused("x1^2 + x2", &["x1", "x2"], ["y1", "y2"]), ErrorKind::Input);
    assert_eq!(refused("x1*y1", &["x1", "x2"], ["y1", "y2"]), ErrorKind::Input);
    assert_eq!(refused("x1", &["x1", "x2"], ["x2", "y2"]), ErrorKind::Input);
    assert_eq!(refused("x1", &["x1", "x2"], ["u", "u"]), ErrorKind::Input);
    assert_eq!(refused("x1", &[], ["y1", "y2"]), ErrorKind::Input);
    let huge = form(&parse("x1^100000 + x2^100000")).sigmas(&options());
    assert!(matches!(huge.unwrap_err().kind(), ErrorKind::Limit(_)));
}
