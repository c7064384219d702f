//! Ideals over Q and prime fields.

use eliminant_control::{Options, Random};
use eliminant_ideal::{Ideal, cofactors, syzygies};
use eliminant_modular::{Field, word_primes};
use eliminant_poly::{BigInt, Polynomial, Ring};
use proptest::prelude::*;

fn space() -> (Ring, [Polynomial; 3]) {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    (ring.clone(), [0, 1, 2].map(|i| ring.variable(i)))
}

fn draw(ring: &Ring, random: &mut Random) -> Polynomial {
    let term =
        |_| ([2, 2, 3].map(|d| random.below(d) as u32), BigInt::from(random.below(199)) - 99u32);
    Polynomial::from_terms(ring, (0..3).map(term))
}

proptest! {
    #![proptest_config(super::config(24))]

    #[test]
    fn the_basis_and_the_generators_give_one_ideal(seed: u64, p in prop_oneof![Just(0), Just(3)]) {
        let (options, random) = (Options::new(), &mut Random::new(seed));
        let ring = space().0.modulo(p).unwrap_or(space().0);
        let [f, g, h, a] = [0; 4].map(|_| draw(&ring, random));
        let generators = [f.clone(), g.clone()];
        let ideal = Ideal::new(&generators, &options).unwrap();
        prop_assert_eq!(&ideal, &Ideal::new(&[&g + &a * &f, f.clone()], &options).unwrap());
        let remainder = ideal.normal_form(&h, &options).unwrap();
        prop_assert_eq!(&remainder, &ideal.normal_form(&(&h + &a * &g), &options).unwrap());
        for member in ideal.basis().iter().chain([&(&h - &remainder)]) {
            let a = cofactors(member, &generators, &options).unwrap().unwrap();
            prop_assert_eq!(member, &(&a[0] * &f + &a[1] * &g));
        }
        prop_assert_eq!(cofactors(&h, &generators, &options).unwrap().is_some(), remainder.is_zero());
    }
}

#[test]
fn dimensions_and_degrees() {
    let ((ring, [x, y, z]), options) = (space(), Options::new());
    let dimension =
        |f: &[Polynomial]| Ideal::new(f, &options).unwrap().dimension(&options).unwrap();
    assert_eq!(dimension(&[ring.zero()]), Some(3));
    assert_eq!(dimension(&[&x * &y, &x * &z]), Some(2));
    assert_eq!(dimension(&[&x * &y, &x * &z, &y * &z]), Some(1));
    assert_eq!(dimension(&[&x * &y - ring.one(), x.clone()]), None);
    let points = Ideal::new(&[x.pow(2) - &y, y.pow(3) - &z, z.pow(2)], &options).unwrap();
    assert_eq!(points.standard_monomials(&options).unwrap().unwrap().len(), 12);
}

#[test]
fn saturation_and_syzygies() {
    let ((_, [x, y, z]), options) = (space(), Options::new());
    let ideal = Ideal::new(&[x.pow(2) * &y, &x * &z], &options).unwrap();
    assert_eq!(ideal.saturation(&x, &options).unwrap().basis(), [z.clone(), y.clone()]);
    assert_eq!(syzygies(&[&x * &y, &x * &z], &options).unwrap(), [[-z, y]]);
}

#[test]
fn primes_that_divide_a_leading_coefficient_are_passed_over() {
    let ((ring, [x, y, _]), options) = (space(), Options::new());
    let unlucky: BigInt = word_primes(&options).take(5).map(|k| BigInt::from(k.order())).product();
    let ideal = Ideal::new(&[x.scale(&unlucky) - ring.one(), &y - &x], &options).unwrap();
    assert_eq!(ideal.normal_form(&y, &options).unwrap(), ring.fraction(1, unlucky).unwrap());
}
