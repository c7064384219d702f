//! Complete factorisation.

use eliminant_control::Random;
use eliminant_factor::factor;
use eliminant_poly::{BigInt, Polynomial, Ring};
use proptest::prelude::*;

use crate::samples::{config, options, polynomial, ring, rings};

/// A polynomial that is irreducible by Eisenstein's criterion, at y or else at 2.
fn irreducible(ring: &Ring, random: &mut Random) -> Polynomial {
    let (x, degree) = (ring.variable(0), 1 + random.below(5) as u32);
    let prime = if ring.variable_count() > 1 { ring.variable(1) } else { ring.integer(2) };
    let lower = polynomial(ring, 6, 3, random).map_monomials(ring, |old, new| {
        new.copy_from_slice(old);
        new[0] %= degree;
        true
    });
    let middle = lower.coefficients(0).into_iter().zip(0..).map(|(c, e)| match e {
        0 => c * &prime + ring.one(),
        _ => c * x.pow(e),
    });
    let f = x.pow(degree) + prime.clone() * Polynomial::sum(ring, middle);
    // Reversing keeps irreducibility, and makes the leading coefficient a polynomial.
    let reverse = random.below(2) == 0 && f.term_count() > 1;
    f.map_monomials(ring, |old, new| {
        new.copy_from_slice(old);
        new[0] = if reverse { degree - old[0] } else { old[0] };
        true
    })
}

fn powers(f: &Polynomial) -> Vec<(Polynomial, u32)> {
    let factors = factor(f, &options()).unwrap();
    assert_eq!(&factors.expand(), f);
    factors.into_factors()
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_planted_product_of_irreducibles_is_recovered(ring in rings(), seed: u64) {
        prop_assume!(ring.variable_count() > 1 || ring.field().is_none());
        let random = &mut Random::new(seed);
        let planted: Vec<_> = (0..3).map(|_| irreducible(&ring, random).primitive()).collect();
        let found = powers(&planted.iter().fold(ring.one(), |product, g| product * g));
        prop_assert_eq!(found.iter().map(|(_, power)| power).sum::<u32>(), 3);
        prop_assert!(found.iter().all(|(g, _)| planted.contains(g)));
    }

    #[test]
    fn the_factors_of_a_product_are_those_of_its_parts(ring in rings(), seed: u64) {
        let random = &mut Random::new(seed);
        let [a, b] = [(); 2].map(|()| polynomial(&ring, 5, 4, random));
        let separate = [powers(&a), powers(&b)].concat();
        for (g, power) in powers(&(&a * &b)) {
            let sum: u32 = separate.iter().filter(|part| part.0 == g).map(|part| part.1).sum();
            prop_assert_eq!(power, sum);
        }
    }
}

/// ∏ (x ± √a ± √b …) over all signs, for these radicands.
fn swinnerton_dyer(ring: &Ring, radicands: &[Polynomial]) -> Polynomial {
    let x = ring.variable(0);
    radicands.iter().fold(x.clone(), |f, radicand| {
        let (mut even, mut odd) = (ring.zero(), ring.zero());
        for c in f.coefficients(0).into_iter().rev() {
            (even, odd) = (&even * &x + &odd * radicand + c, odd * &x + even);
        }
        even.pow(2) - odd.pow(2) * radicand
    })
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_combined() {
    let ring = ring(1, 0);
    let over = |primes: &[i32]| {
        swinnerton_dyer(&ring, &primes.iter().map(|&p| ring.integer(p)).collect::<Vec<_>>())
    };
    let shift = [(0, ring.parse("3*x + 1").unwrap())];
    let a = over(&[2, 3, 5, 7, 11, 13]);
    let b = over(&[2, 3, 5, 7, 17]).substitute(&shift, &options()).unwrap().primitive();
    assert_eq!(powers(&(&a * &b)), [(b, 1), (a, 1)]);
}

#[test]
fn a_polynomial_that_splits_on_every_plane_is_irreducible() {
    for p in [0, 5] {
        let ring = ring(4, p);
        let f = swinnerton_dyer(&ring, &[1, 2, 3].map(|v| ring.variable(v)));
        assert_eq!(powers(&f), [(f, 1)]);
    }
}

#[test]
fn sparse_factors_of_high_degree_are_recovered() {
    for p in [0, 2, 32003] {
        let parse = |text| ring(3, p).parse(text).unwrap();
        let a = parse("x^41*z^3 + x^20*y^70*z + x^20*y*z^65 + x^20*y + y");
        let b = parse("x^50 + x^7*y^33*z^80 + x^7*y^90*z + x^7*y^2 + y*z + y");
        assert_eq!(powers(&(&a * &b)), [(a, 1), (b, 1)]);
    }
}

#[test]
fn long_coefficients_are_recovered() {
    let (ring, long) = (ring(3, 0), BigInt::from(7).pow(900));
    let a = ring.parse("x^2*y + z").unwrap().scale(&long) + ring.parse("y*z^2 + 1").unwrap();
    let b = ring.parse("x*z^2 - y^2").unwrap().scale(&(long + 2)) + ring.parse("x^2").unwrap();
    assert_eq!(powers(&(&a * &b)), [(b, 1), (a.clone(), 1)]);
    // Equal supports cannot tell the factors of different primes apart.
    let twin = &a + ring.one();
    assert_eq!(powers(&(&a * &twin)), [(a, 1), (twin, 1)]);
}

#[test]
fn high_degrees_give_the_same_factors_on_any_threads() {
    for (p, text) in [(0, "x^830 + x + 1"), (32003, "x^600 + 5*x^77 + 3")] {
        let f = ring(1, p).parse(text).unwrap();
        let threaded = factor(&f, &options().with_threads(3).with_seed(1)).unwrap();
        assert_eq!(threaded.factors(), powers(&f));
        // Selmer: for n ≡ 2 modulo 3, xⁿ + x + 1 is x² + x + 1 times an irreducible.
        assert!(p > 0 || threaded.factors().iter().map(|g| g.0.degree(0)).eq([2, 828]));
    }
}

#[test]
fn known_factorisations_are_printed_in_order() {
    for (p, text, answer) in [
        (0, "0", "0"),
        (0, "-7/2", "-7/2"),
        (0, "y - x", "-(x - y)"),
        (0, "x^2/4 - y^2", "1/4*(x - 2*y)*(x + 2*y)"),
        (0, "x^6 + y^6", "(x^2 + y^2)*(x^4 - x^2*y^2 + y^4)"),
        (0, "x^4 + 4*y^8", "(x^2 - 2*x*y^2 + 2*y^4)*(x^2 + 2*x*y^2 + 2*y^4)"),
        (0, "x^1000 + y*x + z", "x^1000 + x*y + z"),
        (
            0,
            "((x + y)^2 + z^2)*(x^2 - 2*(y + 1)^2)",
            "(x^2 + 2*x*y + y^2 + z^2)*(x^2 - 2*y^2 - 4*y - 2)",
        ),
        (0, "x^30000 - 12", "x^30000 - 12"),
        (0, "x^40 - 4", "(x^20 - 2)*(x^20 + 2)"),
        (0, "x^30000 + y^29999 + x*y + 1", "x^30000 + x*y + y^29999 + 1"),
        (0, "(x^35 + y^36 + 1)*(x^34 - y^37 + x)", "(x^35 + y^36 + 1)*(x^34 + x - y^37)"),
        (2, "x^4 + y^2 + z^2", "(x^2 + y + z)^2"),
        (2, "(x + 1)*(y + 1)*(x*y + 1)*(x + y^2)", "(x + 1)*(y + 1)*(x*y + 1)*(x + y^2)"),
        (
            2,
            "(x^2 + x*y + y^2 + x + 1)*(x^2 + x*z + z^2)",
            "(x^2 + x*z + z^2)*(x^2 + x*y + x + y^2 + 1)",
        ),
    ] {
        let f = ring(3, p).parse(text).unwrap();
        assert_eq!(factor(&f, &options()).unwrap().to_string(), answer);
    }
}
