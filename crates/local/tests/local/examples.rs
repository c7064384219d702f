//! The paper's worked examples, in its order.

use eliminant_local::{
    Contacts, Decomposition, Membership, noether_test, subresultant, subresultant_cofactors,
};
use itertools::Itertools;

use crate::*;

fn contacts(text: &str) -> Contacts {
    curves(text).contacts(&options()).unwrap()
}

/// Each bundle's size, its conjugate's size, their contact, and whether it is principal.
fn bundles(text: &str) -> Vec<String> {
    let describe = |b: &eliminant_local::Bundle| {
        format!(
            "{} {} {} {}",
            b.branches().len(),
            b.conjugate().len(),
            b.contact(),
            b.is_principal()
        )
    };
    contacts(text).bundles().iter().map(describe).sorted().collect()
}

#[test]
fn i_1_axes_normal_for_one_variable_and_not_for_the_other() {
    let ideal = list(0, "x, y^2");
    assert_eq!(subresultant(&ideal, &XY, &options()).unwrap(), parse("x"));
    assert_eq!(subresultant(&ideal, &["y", "x"], &options()).unwrap(), parse("y^2"));
    let local = origin("x, y^2");
    assert_eq!((local.exponent(), local.subresultant_order(), local.is_normal()), (2, 1, false));
    assert!(origin("y, x^2").is_normal());
    let decomposition = Decomposition::new(&ideal, &XY, &options()).unwrap();
    assert_eq!(decomposition.normal_coordinate(), Some(&parse("x + y")));
}

#[test]
fn i_2_a_prime_that_splits_in_an_extension() {
    let degrees = |p| {
        let decomposition = Decomposition::new(&list(p, "x^2 - 2"), &["x"], &options()).unwrap();
        decomposition.components().iter().map(|c| (c.degree(), c.exponent())).collect_vec()
    };
    assert_eq!(degrees(0), [(2, 1)]);
    assert_eq!(degrees(7), [(1, 1), (1, 1)]);
    assert_eq!(degrees(2), [(1, 2)]);
}

#[test]
fn i_3_neither_leading_coefficient_is_constant() {
    let ideal = list(0, "-x^2 + y^2*(x^2 + 1), x - x^2 + x^3 + y^2*(x^2 + 1)");
    let (found, cofactors) = subresultant_cofactors(&ideal, &XY, &options()).unwrap();
    assert_eq!(found, parse("x"));
    assert_eq!(&cofactors[0] * &ideal[0] + &cofactors[1] * &ideal[1], found);
}

#[test]
fn ii_4_kapferers_curves_by_divisions_and_three_tests_of_membership() {
    let local = origin("x^3 + y^4, x^2 + y^3");
    let divisions = local.plane_curves().unwrap().divisions(&options()).unwrap();
    assert_eq!((divisions.powers(), divisions.last_order()), (&[3, 2][..], 1));
    assert_eq!((divisions.exponent(), local.exponent()), (5, 5));
    let members =
        ["y^4 - x*y^3", "x*y^4", "y^4"].map(|f| local.contains(&parse(f), &options()).unwrap());
    assert_eq!(members, [true, true, false]);
    // x·y⁴ is in the component at the origin, and not in the one at (−1, −1).
    let ideal = list(0, "x^3 + y^4, x^2 + y^3");
    let Membership::FailsAt(failing) =
        noether_test(&parse("x*y^4"), &ideal, &XY, &options()).unwrap()
    else {
        panic!("x*y^4 is not a member");
    };
    assert_eq!(failing.iter().map(|c| c.point().unwrap()).collect_vec(), [list(0, "-1, -1")]);
}

#[test]
fn iii_3_the_exponent_passes_sigma() {
    let local = origin("(y^2 + 2x^3*y - x^4)*(y^2 + 2x*y + x^2*(1 - x^4)), y^2 - x^6");
    assert_eq!((local.subresultant_order(), local.exponent()), (6, 7));
    assert_eq!(local.plane_curves().unwrap().cofactor_order(), Some(2));
}

#[test]
fn iii_6_conjugate_bundles_of_two_pairs_of_branches() {
    let pair = |n, p| bundles(&format!("y^2 - x^{}, (y - x^{p})^2 - x^{}", 2 * n, 2 * p + 2));
    assert_eq!(pair(4, 2), ["2 2 1 true"]);
    assert_eq!(pair(2, 4), ["2 2 1 true"]);
    assert_eq!(pair(3, 3), ["2 1 3 true"]);
}

#[test]
fn iii_6_separated_bundles_reach_delta() {
    for (r, s, contact) in [(1, 3, 2), (2, 2, 1), (3, 2, 4)] {
        let text = format!("(y - x^{})^{r}, y^{s}", contact + 1);
        assert_eq!(origin(&text).exponent(), (r + s - 1) * (contact + 1));
        assert_eq!(contacts(&text).upper_bound(), (r + s - 1) * (contact + 1));
    }
}

#[test]
fn iii_6_bundles_that_are_not_separated_reach_delta_when_s_is_1_modulo_r() {
    for (r, s, n) in itertools::iproduct!(2..=4, 1..=7, 2..=3) {
        let text = format!("y^{r} - x^{}, y^{s}", n * r);
        let (local, contacts) = (origin(&text), contacts(&text));
        let (quotient, rest) = ((s - 1) / r, (s - 1) % r + 1);
        assert_eq!(local.subresultant_order(), (quotient + 1) * n * r);
        assert_eq!(local.exponent(), (r + s - 1) * n - (rest - 1) * (n - 1));
        assert_eq!(contacts.upper_bound() == local.exponent(), s % r == 1);
        if s % r == 0 {
            assert_eq!(contacts.lower_bound(), local.exponent());
        }
    }
}

#[test]
fn iii_7_two_bundles_with_one_conjugate() {
    let text =
        "(y - x^4)*(y + x^4), (y - x^2 - x^3)*(y - x^2 + x^3)*(y - x^3 - x^4)*(y - x^3 + x^4)";
    assert_eq!(bundles(text), ["2 2 1 false", "2 2 2 true"]);
}

#[test]
fn iii_10_two_cusps_and_their_ramified_images() {
    let text = "y^2 - 2(x^2 + x^3)*y - x^3*(1 - 2x^2 - x^3), y^2 - 2(x^2 - x^3)*y - x^3*(1 - 2x + 2x^2 - x^3)";
    assert_eq!(
        subresultant(&list(0, text), &XY, &options()).unwrap(),
        parse("x^5*(1 - 4x + 4x^4)")
    );
    assert_eq!(bundles(text), ["1 1 3/2 true", "1 1 3/2 true"]);
    assert_eq!(contacts(text).contact(2, 3).unwrap().to_string(), "1/2");
    assert_eq!((origin(text).exponent(), contacts(text).upper_bound()), (5, 5));
    let ramified = text.replace('x', "(x^2)");
    assert_eq!((origin(&ramified).exponent(), contacts(&ramified).upper_bound()), (10, 11));
}

#[test]
fn iii_10_kapferers_exponent_between_the_two_bounds() {
    let contacts = contacts("y^3 + x^4, y^2 + x^3");
    assert_eq!(contacts.contact(0, 3).unwrap().to_string(), "1/3");
    assert_eq!(contacts.contact(3, 4).unwrap().to_string(), "1/2");
    assert_eq!((contacts.lower_bound(), contacts.upper_bound()), (5, 5));
}

#[test]
fn iv_1_powers_of_an_ideal_whose_common_tangents_are_simple() {
    // r = 3, s = 2 and ν = 2.
    let curves = curves("(y - x^3)*(y - x)*(y + x), y*(y - 2x)");
    for power in 1..=4 {
        let exponent = curves.power_exponent(power as u32, &options()).unwrap();
        assert_eq!(exponent, power * 3 + 2 - 1 + power * 2);
    }
}
