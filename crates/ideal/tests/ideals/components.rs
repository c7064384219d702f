//! Decompositions.

use eliminant_control::{Options, Random};
use eliminant_ideal::{Component, Ideal, decompose};
use eliminant_poly::{Polynomial, Ring};
use proptest::prelude::*;

use super::{draw, options, parse, ring};

fn components(system: &[Polynomial], options: &Options) -> Vec<Component> {
    let names = Vec::from_iter(system[0].ring().names().iter().map(String::as_str));
    decompose(system, &names, &[], options).unwrap()
}

/// The dimension and degree of each component, as in "1:2 0:1".
fn sizes(names: &str, p: u64, system: &str) -> String {
    let found = components(&parse(&ring(names, p), system), &options());
    Vec::from_iter(found.iter().map(|c| format!("{}:{}", c.dimension(), c.degree()))).join(" ")
}

/// I ∩ J is tI + (1 − t)J without t.
fn intersection(ring: &Ring, first: &[Polynomial], second: &[Polynomial]) -> Vec<Polynomial> {
    let (large, options) = (ring.extended("t"), options());
    let t = large.variable(ring.variable_count());
    let mut generators = vec![large.zero()];
    generators.extend(first.iter().map(|f| f.to_ring(&large).unwrap() * &t));
    generators.extend(second.iter().map(|f| f.to_ring(&large).unwrap() * (large.one() - &t)));
    let ideal = Ideal::new(&generators, &options).unwrap().elimination(&["t"], &options).unwrap();
    ideal.basis().iter().map(|f| f.to_ring(ring).unwrap()).collect()
}

proptest! {
    #![proptest_config(super::config(48))]

    #[test]
    fn the_components_meet_in_the_radical(
        seed: u64,
        count in 2..4usize,
        p in prop_oneof![Just(0), Just(0), Just(2), Just(3), Just(32003)],
    ) {
        let (ring, random, options) = (ring("x y z", p), &mut Random::new(seed), options());
        let [f, g] = [0; 2].map(|_| draw(&ring, 2, random));
        let member = |_| &f * draw(&ring, 2, random) + &g * draw(&ring, 1, random);
        let system = Vec::from_iter((0..count).map(member));
        let found = components(&system, &options);
        let mut radical = vec![ring.one()];
        for component in &found {
            let smaller = intersection(&ring, &radical, component.polynomials());
            prop_assert_ne!(&smaller, &radical, "a component is redundant");
            radical = smaller;
        }
        let ideal = Ideal::new(&system, &options).unwrap();
        for f in &radical {
            prop_assert!(ideal.saturation(f, &options).unwrap().is_unit());
        }
        radical.push(ring.zero());
        let forms = Ideal::new(&radical, &options).unwrap().normal_forms(&system, &options);
        prop_assert!(forms.unwrap().iter().all(Polynomial::is_zero));
        let unfactored = options.with_threshold("ideal.factored_terms", 0.0).with_seed(seed);
        prop_assert_eq!(&components(&radical, &unfactored), &found);
    }

    /// A graph is irreducible, so the components of a union of graphs are known.
    #[test]
    fn a_union_of_curves_is_taken_apart(seed: u64, p in prop_oneof![Just(0), Just(2), Just(5)]) {
        let (ring, random, options) = (ring("x y z", p), &mut Random::new(seed), options());
        let mut graph = |t: usize| {
            let mut coordinate = |k| {
                let term = |e| ring.variable(t).pow(e).scale(&random.below(5).into());
                ring.variable((t + k) % 3) - Polynomial::sum(&ring, (0..3).map(term))
            };
            Ideal::new(&[coordinate(1), coordinate(2)], &options).unwrap()
        };
        let curves = [graph(0), graph(0), graph(1)];
        let union = curves.iter().fold(vec![ring.one()], |i, j| intersection(&ring, &i, j.basis()));
        let ideal = |c: &Component| Ideal::new(c.polynomials(), &options).unwrap();
        let found = Vec::from_iter(components(&union, &options).iter().map(ideal));
        prop_assert!(found.iter().all(|c| curves.contains(c)) && curves.iter().all(|c| found.contains(c)));
    }
}

#[test]
fn conjugate_components_stay_together() {
    assert_eq!(sizes("x y", 0, "x^2 - 2, y^2 - 3"), "0:4");
    assert_eq!(sizes("x y", 0, "x^2 - 2, y^2 - 8"), "0:2 0:2");
    assert_eq!(sizes("x y z", 0, "x^2 - 2*z, y^2 - 3*z"), "1:4");
    assert_eq!(sizes("x y u v", 0, "x^2 - u, y^2 - u*(v + 1)^2"), "2:3 2:3");
}

#[test]
fn inseparable_fibres() {
    assert_eq!(sizes("x y u v", 2, "x^2 - u, y^2 - v"), "2:4");
    assert_eq!(sizes("x y u v", 2, "x^2 - u, y^2 - u*v^2"), "2:3");
    assert_eq!(sizes("x y u v", 3, "x^3 - u, y^3 - u*v^3 - 1"), "2:4");
}

#[test]
fn no_linear_form_separates_the_points_of_a_small_field() {
    assert_eq!(sizes("x y z", 2, "x^2 + x + 1, y^2 + y + 1, z^2 + z + 1"), "0:2 0:2 0:2 0:2");
}

#[test]
fn nothing_and_everything() {
    assert_eq!(sizes("x y", 0, "x, x - 1"), "");
    assert_eq!(sizes("x y", 0, "0"), "2:1");
}
