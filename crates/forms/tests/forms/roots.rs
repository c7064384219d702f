//! The determinants against the sums over the roots (sections 6 to 8), and real roots.

use eliminant_forms::Pair;
use eliminant_poly::Polynomial;
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::*;

/// A point (α₁ : α₂) of the projective line.
type Root = (i64, i64);

fn roots(count: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Vec<Root>> {
    vec((-4..=4i64, 0..=2i64).prop_filter("no point", |&root| root != (0, 0)), count)
}

/// (xα) or (yα).
fn linear(x: &str, root: Root) -> Polynomial {
    parse(&format!("({})*{x}1 - ({})*{x}2", root.1, root.0))
}

fn bracket(a: Root, b: Root) -> i64 {
    a.0 * b.1 - a.1 * b.0
}

fn with_roots(roots: &[Root]) -> Polynomial {
    product(roots.iter().map(|&root| linear("x", root)))
}

/// The sum of `term(chosen, others)` over each choice of `count` roots.
fn sum_over(
    roots: &[Root],
    count: usize,
    term: impl Fn(&[Root], &[Root]) -> Polynomial,
) -> Polynomial {
    let split = |chosen: Vec<usize>| {
        let side = |inside| {
            (0..roots.len())
                .filter(|k| chosen.contains(k) == inside)
                .map(|k| roots[k])
                .collect_vec()
        };
        term(&side(true), &side(false))
    };
    Polynomial::sum(&ring(), (0..roots.len()).combinations(count).map(split))
}

/// φᵢ of section 8.
fn phi(roots: &[Root], i: usize) -> Polynomial {
    sum_over(roots, i + 1, |chosen, others| {
        let squares =
            chosen.iter().tuple_combinations().map(|(&a, &b)| ring().integer(bracket(a, b).pow(2)));
        product(squares) * with_roots(others) * at_y(&with_roots(others)).pow(2 * i as u32 - 1)
    })
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn sigmas_and_sturm_functions_are_sums_over_the_roots(roots in roots(1..=6)) {
        let g = with_roots(&roots);
        let (sigmas, functions) = (form(&g).sigmas(&options()).unwrap(), form(&g).sturm_functions(&options()).unwrap());
        prop_assert_eq!(&sigmas[0], &ring().integer(roots.len()));
        for i in 1..roots.len() {
            prop_assert_eq!(&functions[i + 1], &phi(&roots, i));
            prop_assert_eq!(&sigmas[i], &at_y(&phi(&roots, i)));
        }
        for p in [2, 3, 5] {
            let small = ring().modulo(p).unwrap();
            let reduced = g.to_ring(&small).unwrap();
            if !reduced.is_zero() {
                let expected = sigmas.iter().map(|sigma| sigma.to_ring(&small).unwrap()).collect_vec();
                prop_assert_eq!(form(&reduced).sigmas(&options()).unwrap(), expected);
            }
        }
    }

    #[test]
    fn deltas_are_sums_over_the_roots_of_either_form(alphas in roots(3..=5), betas in roots(1..=3)) {
        let (n, p) = (alphas.len(), betas.len());
        let deltas = Pair::new(form(&with_roots(&alphas)), form(&with_roots(&betas))).unwrap().deltas(&options()).unwrap();
        for (roots, of_other) in [(&alphas, &betas), (&betas, &alphas)] {
            if roots.iter().tuple_combinations().any(|(&a, &b)| bracket(a, b) == 0) {
                continue;
            }
            for (i, delta) in deltas.iter().enumerate() {
                let sum = sum_over(roots, p - i, |chosen, others| {
                    let brackets = |left: &[Root], right: &[Root]| {
                        left.iter().cartesian_product(right).map(|(&a, &b)| BigInt::from(bracket(a, b))).product::<BigInt>()
                    };
                    let power = at_y(&with_roots(chosen)).pow((n - p + 2 * i) as u32);
                    power * ring().fraction(brackets(others, of_other), brackets(chosen, others)).unwrap()
                });
                prop_assert!(*delta == sum || *delta == -sum);
            }
        }
    }

    #[test]
    fn the_conditions_for_multiple_factors_count_them(
        multiplicities in vec(1..=4usize, 1..=3), complex in 0..=2usize, p in 2..=4usize, q in 1..=3usize,
    ) {
        let real = multiplicities.iter().zip([(1, 0), (2, 1), (-1, 3)]).map(|(&m, root)| linear("x", root).pow(m as u32));
        let g = product(real) * parse("x1^2 + x1*x2 + x2^2").pow(complex as u32);
        prop_assume!(g.total_degree() <= 8);
        let counted: usize = multiplicities.iter().chain(&[complex; 2]).map(|m| (m + 1).saturating_sub(p)).sum();
        prop_assert_eq!(form(&g).multiple_factor_conditions(q, p, &options()).unwrap().is_empty(), counted >= q);
        prop_assert_eq!(form(&g).multiple_factor_covariant(q, p, &options()).unwrap().is_zero(), counted >= q);
    }
}

use eliminant_poly::BigInt;

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn planted_real_roots_are_counted_once(
        roots in roots(0..=6), gaps in vec(1..=3u32, 0..=2), low in -9..=9i64, width in 0..=9i64,
    ) {
        // The factors x₁²ᵏ + 3x₂²ᵏ make degrees drop by more than one.
        let g = with_roots(&roots) * product(gaps.iter().map(|k| parse(&format!("x1^{0} + 3*x2^{0}", 2 * k))));
        let g = form(&g.divide_by_integer(&BigInt::from(-7)).unwrap());
        let distinct = (0..roots.len()).filter(|&k| roots[..k].iter().all(|&other| bracket(other, roots[k]) != 0));
        let distinct = distinct.map(|k| roots[k]).collect_vec();
        prop_assert_eq!(g.real_root_count(&options()).unwrap(), distinct.len());
        let [a, b] = [low, low + width].map(|end| ring().fraction(end, 2).unwrap());
        let count = |a, b| g.real_root_count_between(a, b, &options()).unwrap();
        let above = |root: &&Root| root.1 > 0 && 2 * root.0 >= low * root.1;
        let below = |root: &&Root| root.1 > 0 && 2 * root.0 <= (low + width) * root.1;
        prop_assert_eq!(count(Some(&a), Some(&b)), distinct.iter().filter(above).filter(below).count());
        prop_assert_eq!(count(Some(&a), None), distinct.iter().filter(above).count());
        prop_assert_eq!(count(None, Some(&b)), distinct.iter().filter(below).count());
    }
}

/// The three rules of section 10, with the pole to the right of the interval, to its left, and
/// inside it; and the pairs of imaginary roots as the variations of the σᵢ.
#[test]
fn the_variations_of_the_sturm_functions_count_roots_from_any_pole() {
    let g = with_roots(&[(-3, 1), (1, 2), (2, 1), (9, 1)]) * parse("x1^2 + x1*x2 + 5*x2^2");
    let functions = form(&g).sturm_functions(&options()).unwrap();
    let variations = |x: i64, y: i64| {
        let point = [x, 1, y, 1].map(|c| ring().integer(c)).into_iter().enumerate().collect_vec();
        let value = |f: &Polynomial| f.substitute(&point, &options()).unwrap();
        let scaled = |(k, f)| if k < 2 { value(f) * value(&at_y(&g)) } else { value(f) };
        let signs =
            functions.iter().enumerate().map(scaled).map(|c| c.to_string().starts_with('-'));
        signs.dedup().count() - 1
    };
    let (a, b) = (-5, 4);
    assert_eq!(variations(a, 7) - variations(b, 7), 3);
    assert_eq!(variations(b, -8) - variations(a, -8), 3);
    assert_eq!(variations(a, 1) + variations(b, 1) - 2 * variations(1, 1), 3);
    for y in [-8, 1, 7] {
        assert_eq!(6 - 2 * variations(y, y), form(&g).real_root_count(&options()).unwrap());
    }
}
