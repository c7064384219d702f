//! Multiplication matrices, Chow forms and U-resultants.

use eliminant_poly::{Polynomial, Ring};
use eliminant_solve::{
    Method, MultiplicationMatrices, chow_form, residual_u_resultant, u_resultant,
};
use proptest::prelude::*;

use crate::systems::curve;
use crate::{options, plane, seeded, system_over};

fn assert_proportional(found: &Polynomial, expected: &str) {
    assert_eq!(found.primitive(), found.ring().parse(expected).unwrap().primitive());
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_u_resultant_is_the_determinant_of_a_multiplication(f in curve(2), g in curve(3)) {
        let ring = Ring::new(["x", "y"]).unwrap();
        let equations = [&f, &g].map(|text| ring.parse(text).unwrap());
        let resultant = u_resultant(&equations, &["x", "y"], &options()).unwrap();
        prop_assert_eq!(resultant.primitive(), chow_form(&plane(&format!("{f}, {g}")), &options()).unwrap());
    }

    #[test]
    fn both_routes_give_the_same_commuting_matrices(
        h in [curve(1), curve(1), curve(1), curve(1)],
        p in prop_oneof![Just(0), Just(1_000_003)],
    ) {
        let text = format!("({})*x + ({})*y, ({})*x + ({})*y | x, y", h[0], h[1], h[2], h[3]);
        let system = system_over(p, &["x", "y"], &text);
        let by = |method| MultiplicationMatrices::new(&system.clone().with_method(method), &options()).unwrap();
        let found = by(Method::Groebner);
        prop_assert_eq!(&found, &by(Method::Resultant));
        let [x, y] = found.matrices() else { panic!("two unknowns") };
        prop_assert_eq!((x.rows(), x.mul(y, &options())), (3, y.mul(x, &options())));
    }
}

/// Busé 4.1 and 4.2.3.
#[test]
fn two_circles_meet_in_two_points_off_the_cyclic_ones() {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    let parse = |texts: [&str; 2]| texts.map(|text| ring.parse(text).unwrap());
    let (circles, base) =
        (parse(["y z + x^2 + y^2", "2x^2 + 2y^2 - z^2"]), parse(["z", "x^2 + y^2"]));
    let points = "(u0 + u1 - 2u2)(u0 - u1 + 2u2)";
    let whole = u_resultant(&circles, &["x", "y", "z"], &options()).unwrap();
    assert_proportional(&whole, &format!("{points}(u0^2 + u1^2)"));
    let residual = residual_u_resultant(&circles, &base, &["x", "y", "z"], &options()).unwrap();
    assert_proportional(&residual, points);

    let affine =
        MultiplicationMatrices::new(&plane("y + x^2 + y^2, 2x^2 + 2y^2 - 1"), &options()).unwrap();
    let generic = affine.generic().unwrap();
    let entries: Vec<_> =
        generic.entries().entries().map(|(_, _, entry)| entry.to_string()).collect();
    assert_eq!(entries, ["u0 - 1/2*u2", "1/4*u1", "u1", "u0 - 1/2*u2"]);
}

#[test]
fn a_residual_u_resultant_may_have_parameters() {
    let ring = Ring::new(["x", "y", "a"]).unwrap();
    let parse = |texts: [&str; 2]| texts.map(|text| ring.parse(text).unwrap());
    let (conics, base) = (parse(["x^2 - a x", "y^2 - y"]), parse(["x", "y"]));
    let found = residual_u_resultant(&conics, &base, &["x", "y"], &options()).unwrap();
    assert_proportional(&found, "(u0 + u2)(u0 + a u1)(u0 + a u1 + u2)");
}

#[test]
fn every_member_of_the_base_may_vanish_at_a_solution_over_two_elements() {
    let ring = Ring::new(["x", "y"]).unwrap().modulo(2).unwrap();
    let parse = |texts: [&str; 2]| texts.map(|text| ring.parse(text).unwrap());
    let (conics, base) = (parse(["x^2 + x", "y^2 + y"]), parse(["x", "y"]));
    let found = residual_u_resultant(&conics, &base, &["x", "y"], &options()).unwrap();
    assert_proportional(&found, "(u0 + u2)(u0 + u1)(u0 + u1 + u2)");
}
