//! The primary decomposition and Noether's test.

use eliminant_control::ErrorKind;
use eliminant_ideal::Ideal;
use eliminant_local::{Component, Decomposition, Membership, noether_test, subresultant};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::*;

fn decomposition(generators: &[Polynomial]) -> Decomposition {
    Decomposition::new(generators, &XY, &options()).unwrap()
}

fn shape(component: &Component) -> [usize; 3] {
    [component.degree(), component.multiplicity(), component.exponent()]
}

/// With z, so that it is finite in the ring of three variables.
fn ideal(generators: &[Polynomial]) -> Ideal {
    Ideal::new(&[generators, &[generators[0].ring().variable(2)]].concat(), &options()).unwrap()
}

fn products() -> impl Strategy<Value = String> {
    let factors = vec![
        "x",
        "y",
        "x - 1",
        "y + 1",
        "x + y",
        "x^2 - 2",
        "y^2 + y + 1",
        "y - x^2",
        "x^2 + y^2 - 1",
        "x^3 - y - 2",
    ];
    vec((select(factors), 1..=2), 1..=2)
        .prop_map(|powers| powers.iter().map(|(f, k)| format!("({f})^{k}")).join("*"))
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_components_are_primary_and_their_points_are_solutions(
        f in products(), g in products(), probe in products(), p in select(vec![0, 0, 2, 3, 5, 32003]),
    ) {
        let generators = list(p, &format!("{f}, {g}"));
        let Some(standard) = ideal(&generators).standard_monomials(&options()).unwrap() else {
            let refusal = Decomposition::new(&generators, &XY, &options()).unwrap_err();
            prop_assert_eq!(refusal.kind(), ErrorKind::Hypothesis);
            return Ok(());
        };
        let (found, probe) = (decomposition(&generators), ring(p).parse(&probe).unwrap());
        let (mut length, mut outside) = (0, Vec::new());
        for component in found.components() {
            let [degree, multiplicity, exponent] = shape(component);
            let primary = ideal(&component.generators(&options()).unwrap());
            prop_assert_eq!(primary.standard_monomials(&options()).unwrap().unwrap().len(), degree * multiplicity);
            length += degree * multiplicity;
            if !primary.contains(&probe, &options()).unwrap() {
                outside.push(shape(component));
            }
            // The generators vanish where the factor does and the unknowns have their coordinates.
            let large = component.factor().ring();
            let fixed = component.coordinates().iter().enumerate().map(|(i, x)| large.variable(i) * x.denominator() - x.numerator());
            let prime = ideal(&fixed.chain([component.factor().clone()]).collect_vec());
            prop_assert!(generators.iter().all(|f| prime.contains(&f.to_ring(large).unwrap(), &options()).unwrap()));
            if let Some(point) = component.point() {
                let local = LocalIdeal::new(&generators, &XY, &point, &options()).unwrap();
                prop_assert_eq!((local.multiplicity(), local.exponent()), (multiplicity, exponent));
            }
        }
        prop_assert_eq!(length, standard.len());
        match noether_test(&probe, &generators, &XY, &options()).unwrap() {
            Membership::FailsAt(failing) => prop_assert_eq!(failing.iter().map(shape).collect_vec(), outside),
            _ => prop_assert!(outside.is_empty()),
        }
        let eliminated = ideal(&generators).elimination(&["y", "z"], &options()).unwrap();
        prop_assert_eq!(subresultant(&generators, &XY, &options()).unwrap(), eliminated.basis()[0].primitive());
    }

    #[test]
    fn noethers_test_finds_cofactors(a in products(), b in products(), p in select(vec![0, 2, 101])) {
        let generators = list(p, "x^3 + y^4, x^2 + y^3");
        let combine = |c: &[Polynomial]| &c[0] * &generators[0] + &c[1] * &generators[1];
        let f = combine(&list(p, &format!("{a}, {b}")));
        match noether_test(&f, &generators, &XY, &options()).unwrap() {
            Membership::Member(cofactors) => prop_assert_eq!(combine(&cofactors), f),
            other => prop_assert!(false, "{other:?}"),
        }
    }
}

#[test]
fn irrational_points_have_their_multiplicity_and_exponent() {
    let found = decomposition(&list(0, "(x^2 - 2)^2*(x - 1), (y - x)^3"));
    assert_eq!(found.components().iter().map(shape).collect_vec(), [[1, 3, 3], [2, 6, 4]]);
    assert_eq!(found.components()[0].point(), Some(list(0, "1, 1")));
}

#[test]
fn over_two_elements_no_coordinate_tells_the_points_apart() {
    let found = decomposition(&list(2, "x^2*(x + 1)*(x^2 + x + 1)^2, y^3*(y + 1)*(y^2 + y + 1)^2"));
    assert_eq!(found.normal_coordinate(), None);
    let shapes = found.components().iter().map(shape).sorted().collect_vec();
    let rational = [[1, 1, 1], [1, 2, 2], [1, 3, 3], [1, 6, 4]];
    let quadratic = [[2, 2, 2], [2, 2, 2], [2, 4, 3], [2, 4, 3], [2, 4, 3], [2, 6, 4]];
    assert_eq!(shapes, [&rational[..], &quadratic].concat());
}

#[test]
fn the_subresultant_of_an_empty_or_infinite_set() {
    for p in [0, 2] {
        let found = |text| subresultant(&list(p, text), &XY, &options()).unwrap().to_string();
        assert_eq!(found("x*y - 1, x"), "1");
        assert_eq!(found("x*y, y^2"), "0");
        assert_eq!(found("x*y, x^2"), "x^2");
        assert_eq!(found("0"), "0");
        assert!(decomposition(&list(p, "x*y - 1, x")).components().is_empty());
    }
}
