//! Pseudo-division and subresultants, and the gcd that they give.

use eliminant_control::{ErrorKind, Limit, Random};
use eliminant_factor::{content, gcd, least_pseudo_division, primitive_part};
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::{BigInt, Polynomial, SubresultantChain};
use proptest::prelude::*;

use crate::samples::{config, options, polynomial, ring, rings};

/// Bareiss's elimination.
fn determinant(mut rows: Vec<Vec<Polynomial>>) -> Polynomial {
    let mut pivot = rows[0][0].ring().one();
    let mut sign = pivot.clone();
    while !rows.is_empty() {
        let Some(k) = rows.iter().position(|row| !row[0].is_zero()) else {
            return pivot.ring().zero();
        };
        let top = rows.remove(k);
        sign = if k % 2 == 1 { -sign } else { sign };
        for row in &mut rows {
            let minor = |j: usize| &row[j] * &top[0] - &row[0] * &top[j];
            *row = (1..top.len()).map(|j| minor(j).divide_exact(&pivot).unwrap()).collect();
        }
        pivot = top[0].clone();
    }
    sign * pivot
}

fn defining_determinant(f: &Polynomial, g: &Polynomial, j: u32) -> Polynomial {
    let (ring, m, n) = (f.ring(), f.degree(0), g.degree(0));
    let shifts = (0..n - j).rev().map(|k| (f, k)).chain((0..m - j).rev().map(|k| (g, k)));
    let row = |(h, k): (&Polynomial, u32)| {
        let shifted = h * ring.variable(0).pow(k);
        let coefficients = shifted.coefficients(0);
        let entry = |e: u32| coefficients.get(e as usize).cloned().unwrap_or_else(|| ring.zero());
        (j + 1..m + n - j).rev().map(entry).chain([shifted]).collect()
    };
    determinant(shifts.map(row).collect())
}

/// Méray 17: the gcd of the contents times the last primitive remainder.
fn by_remainders(f: &Polynomial, g: &Polynomial) -> Polynomial {
    let options = options();
    let contents = [f, g].map(|h| content(h, &["x"], &options).unwrap());
    let [mut a, mut b] = [f, g].map(|h| primitive_part(h, &["x"], &options).unwrap());
    while !b.is_zero() {
        let division = least_pseudo_division(&a, &b, "x", &options).unwrap();
        (a, b) = (b, primitive_part(division.remainder(), &["x"], &options).unwrap());
    }
    a * gcd(&contents, &options).unwrap()
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn subresultants_equal_their_determinants(
        p in prop::sample::select(vec![0, 0, 2, 5]),
        variables in 1..3usize,
        seed: u64,
    ) {
        let (ring, random) = (ring(variables, p), &mut Random::new(seed));
        let common = polynomial(&ring, 2, seed % 3, random);
        let [f, g] = [(); 2].map(|()| polynomial(&ring, 4, 5, random) * &common);
        let chain = SubresultantChain::with_cofactors(&f, &g, "x", &options()).unwrap();
        for (member, j) in chain.iter().zip(0..) {
            prop_assert_eq!(member.polynomial(), &defining_determinant(&f, &g, j));
            let [u, v] = member.cofactors().unwrap();
            prop_assert_eq!(member.polynomial(), &(u * &f + v * &g));
            prop_assert!(u.is_zero() || u.degree(0) + j < g.degree(0));
            prop_assert!(v.is_zero() || v.degree(0) + j < f.degree(0));
        }
        if f.degree(0) > 0 && g.degree(0) > 0 {
            let identity = chain.elimination().unwrap();
            prop_assert_eq!(identity.polynomial(), &defining_determinant(&f, &g, 0));
            prop_assert!(identity.cofactors().unwrap().iter().all(|c| !c.is_zero()));
        }
    }

    #[test]
    fn the_least_multiplier_is_prime_to_the_quotient(ring in rings(), seed: u64) {
        let random = &mut Random::new(seed);
        let (f, g) = (polynomial(&ring, 7, 5, random), polynomial(&ring, 4, 2, random));
        let classical = f.pseudo_divide(&g, "x", &options()).unwrap();
        let least = least_pseudo_division(&f, &g, "x", &options()).unwrap();
        for d in [&classical, &least] {
            prop_assert_eq!(d.multiplier() * &f, d.quotient() * &g + d.remainder());
            prop_assert!(d.remainder().is_zero() || d.remainder().degree(0) < g.degree(0));
        }
        let power = (f.degree(0) + 1).saturating_sub(g.degree(0));
        prop_assert_eq!(classical.multiplier(), &g.coefficients(0).pop().unwrap().pow(power));
        let pair = [least.multiplier().clone(), least.quotient().clone()];
        prop_assert!(gcd(&pair, &options()).unwrap().is_one());
    }

    #[test]
    fn the_gcd_is_that_of_the_remainder_sequence(ring in rings(), seed: u64) {
        let random = &mut Random::new(seed);
        let [a, b, c] = [(); 3].map(|()| polynomial(&ring, 4, 3, random));
        let pair = [a * &c, b * &c];
        prop_assert_eq!(gcd(&pair, &options()).unwrap(), by_remainders(&pair[0], &pair[1]));
    }
}

#[test]
fn the_power_of_a_factor_is_counted_in_any_characteristic() {
    for p in [0, 2] {
        let parse = |text| ring(2, p).parse(text).unwrap();
        let (f, factor) = (parse("(x*y + 1)^6*(x + y)"), parse("x*y + 1"));
        assert_eq!(f.multiplicity(&factor, &options()).unwrap(), (6, parse("x + y")));
        assert!(parse("0").multiplicity(&factor, &options()).is_err());
        assert!(f.multiplicity(&parse("1"), &options()).is_err());
    }
}

#[test]
fn a_quotient_does_not_grow_without_end() {
    let parse = |text| ring(2, 0).parse(text).unwrap();
    let small = options().with_limit(Limit::Memory, 1 << 20);
    let divide = |f, g| parse(f).checked_divide_exact(&parse(g), &small);
    assert_eq!(divide("x^100000 + 1", "x - 3"), Ok(None));
    assert_eq!(divide("x^100000 - y^100000", "x - y - 1"), Ok(None));
    assert_eq!(divide("x^3000 - y^3000", "x - y").unwrap().unwrap().term_count(), 3000);
    let refusal = divide("x^100000 - 1", "x - 1").unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit(Limit::Memory));
}

#[test]
fn dense_products_and_quotients_agree_with_their_values() {
    for (p, power) in [(0, 1), (0, 400), (7, 1), (32003, 1)] {
        let (ring, random) = (ring(2, p), &mut Random::new(power.into()));
        let mut dense = |x: u32, y: u32| {
            let monomials = (0..x).flat_map(|i| (0..y).map(move |j| [i, j]));
            let coefficient = |word: u64| BigInt::from(word as i32).pow(power);
            Polynomial::from_terms(&ring, monomials.map(|e| (e, coefficient(random.word()))))
        };
        let (a, b) = (dense(20, 15), dense(17, 16));
        let product = &a * &b;
        let field = ring.field().unwrap_or(PrimeField::new(1_000_003).unwrap());
        for point in [[2, 3], [5, 4], [1, 6]] {
            let [a, b, ab] = [&a, &b, &product].map(|f| f.evaluate(&field, &point).unwrap());
            assert_eq!(field.mul(a, b), ab);
        }
        assert_eq!(product.divide_exact(&b), Some(a));
        assert_eq!((product + ring.variable(1)).divide_exact(&b), None);
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn exact_division_undoes_a_product_at_any_density(ring in rings(), seed: u64) {
        let random = &mut Random::new(seed);
        let degree = 1 + random.below(60 / ring.variable_count().pow(2) as u64);
        let [a, b, c] = [120, 120, 2].map(|terms| polynomial(&ring, terms, degree, random));
        let product = &a * &b;
        prop_assert_eq!(product.divide_exact(&b), Some(a));
        prop_assert_eq!((product + &c).divide_exact(&b).is_some(), c.divide_exact(&b).is_some());
    }
}
