//! Changes of order, parameters and minimal generators.

use eliminant_control::Random;
use eliminant_ideal::{GroebnerBasis, Ideal, MonomialOrder};
use eliminant_poly::{BigInt, Polynomial};
use proptest::prelude::*;

use super::{draw, options, parse, ring};

fn orders() -> [MonomialOrder; 4] {
    let names = &["x", "y", "z"];
    [
        MonomialOrder::lex(names),
        MonomialOrder::grlex(names),
        MonomialOrder::grevlex(names).with_weights(&[3, 1, 2]).unwrap(),
        MonomialOrder::grevlex(&["z", "x"]).then(MonomialOrder::lex(&["y"])),
    ]
}

fn primitive(basis: &GroebnerBasis) -> Vec<Polynomial> {
    basis.polynomials().iter().map(Polynomial::primitive).collect()
}

proptest! {
    #![proptest_config(super::config(24))]

    #[test]
    fn fglm_agrees_with_f4(seed: u64, k in 0..4usize, p in prop_oneof![Just(0), Just(3)]) {
        let (ring, random, options) = (ring("x y z", p), &mut Random::new(seed), options());
        let system = [0; 3].map(|_| draw(&ring, 4, random));
        let basis = GroebnerBasis::new(&system, &orders()[k], &options).unwrap();
        let without_fglm = options.clone().with_threshold("ideal.fglm_dimension", 0.0);
        let direct = GroebnerBasis::new(&system, &orders()[k], &without_fglm).unwrap();
        prop_assert_eq!(basis.polynomials(), direct.polynomials());
        let back = basis.with_order(&MonomialOrder::grevlex(&["x", "y", "z"]), &options).unwrap();
        let ideal = Ideal::new(&system, &options).unwrap();
        prop_assert_eq!(primitive(&back), Vec::from_iter(ideal.basis().iter().map(Polynomial::primitive)));
        prop_assert_eq!(basis.degree(), &ideal.degree(&options).unwrap());
    }

    /// Over Q the basis is interpolated. Modulo a small prime it comes from a block order.
    #[test]
    fn the_two_routes_with_parameters_agree(seed: u64, k in 0..4usize, count in 2..4usize) {
        let (rationals, small) = (ring("x y z a", 0), ring("x y z a", 32003));
        let (random, options) = (&mut Random::new(seed), options());
        let system = Vec::from_iter((0..count).map(|_| draw(&rationals, 3, random)));
        let f = draw(&rationals, 3, random).pow(2);
        let reduced = |f: &Polynomial| small.parse(&f.to_string()).unwrap();
        let basis = GroebnerBasis::new(&system, &orders()[k], &options).unwrap();
        let images = Vec::from_iter(system.iter().map(reduced));
        let image = GroebnerBasis::new(&images, &orders()[k], &options).unwrap();
        let expected = Vec::from_iter(basis.polynomials().iter().map(|g| reduced(g).primitive()));
        prop_assert_eq!(primitive(&image), expected);
        prop_assert_eq!((basis.dimension(), basis.degree()), (image.dimension(), image.degree()));
        let form = basis.normal_form(&f, &options).unwrap();
        let other = image.normal_form(&reduced(&f), &options).unwrap();
        prop_assert_eq!(
            reduced(form.numerator()) * other.denominator(),
            other.numerator() * reduced(form.denominator())
        );
    }

    #[test]
    fn minimal_generators_generate_and_none_is_spare(seed: u64) {
        let (ring, random, options) = (ring("x y z w", 0), &mut Random::new(seed), options());
        let ideal = Ideal::new(&[0; 3].map(|_| draw(&ring, 2, random)), &options).unwrap();
        let mut generators = ideal.minimal_generators(&options).unwrap();
        generators.push(ring.zero());
        prop_assert_eq!(&Ideal::new(&generators, &options).unwrap(), &ideal);
        for k in 0..generators.len() - 1 {
            let others = [&generators[..k], &generators[k + 1..]].concat();
            prop_assert_ne!(&Ideal::new(&others, &options).unwrap(), &ideal);
        }
    }
}

#[test]
fn a_degree_may_pass_a_word() {
    let (ring, options) = (ring("w x y z", 0), options());
    let powers = parse(&ring, "w^100000, x^100000, y^100000, z^100000");
    let degree = Ideal::new(&powers, &options).unwrap().degree(&options).unwrap();
    assert_eq!(degree, BigInt::from(10).pow(20));
}
