//! Factors and roots in one variable over finite fields.

use eliminant_control::Random;
use eliminant_factor::finite;
use eliminant_modular::{ExtensionField, Field, PrimeField, Univariate};
use proptest::prelude::*;

use crate::samples::{config, options};

/// Ben-Or's test.
fn is_irreducible<F: Field>(f: &Univariate<F>) -> bool {
    let x = Univariate::x(f.field().clone());
    let mut power = x.clone();
    (0..f.degree().unwrap() / 2).all(|_| {
        power = power.pow_mod(f.field().order(), f);
        f.gcd(&(&power - &x)).degree() == Some(0)
    })
}

fn check<F: Field>(field: F, random: &mut Random) {
    let mut f = Univariate::constant(field.clone(), 1);
    for _ in 0..4 {
        let low: Vec<u64> = (0..random.below(9)).map(|_| field.random(random)).collect();
        let g = Univariate::new(field.clone(), [low, vec![1]].concat());
        f = (0..=random.below(4)).fold(f, |f, _| &f * &g);
    }
    let factors = finite::factor(&f, &options()).unwrap();
    let mut product = Univariate::constant(field.clone(), 1);
    for (g, power) in &factors {
        assert!(is_irreducible(g));
        product = (0..*power).fold(product, |product, _| &product * g);
    }
    assert_eq!(product, f);
    assert!(factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
    let linear = factors.iter().filter(|(g, _)| g.degree() == Some(1));
    let mut roots: Vec<u64> = linear.map(|(g, _)| field.neg(g.coefficient(0))).collect();
    roots.sort_unstable();
    assert_eq!(finite::roots(&f, &options()).unwrap(), roots);
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn irreducible_factors_multiply_back(
        p in prop::sample::select(vec![2, 3, 7, 32003, (1 << 61) - 1]),
        degree in 1..4u32,
        seed: u64,
    ) {
        let field = PrimeField::new(p).unwrap();
        match ExtensionField::new(field, degree) {
            Ok(extension) if degree > 1 => check(extension, &mut Random::new(seed)),
            _ => check(field, &mut Random::new(seed)),
        }
    }
}

#[test]
fn the_field_equation_has_the_irreducibles_that_gauss_counts() {
    let field = PrimeField::new(2).unwrap();
    let f = Univariate::new(field, (0..=256).map(|k| u64::from(k == 1 || k == 256)).collect());
    let factors = finite::factor(&f, &options()).unwrap();
    let count = |d| factors.iter().filter(|(g, _)| g.degree() == Some(d)).count();
    assert_eq!([1, 2, 4, 8].map(count), [2, 1, 3, 30]);
}

#[test]
fn zero_is_refused() {
    let zero = Univariate::constant(PrimeField::new(5).unwrap(), 0);
    assert!(finite::roots(&zero, &options()).is_err());
    assert!(finite::factor(&zero, &options()).is_err());
}
