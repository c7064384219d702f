//! Homogeneous ideals by linear algebra, against Gröbner bases.

use eliminant_control::Options;
use eliminant_det::determinant;
use eliminant_ideal::{GradedIdeal, Ideal, codimension};
use eliminant_poly::{Polynomial, Ring};

const UNKNOWNS: &[&str] = &["x", "y", "z", "w"];

fn forms(text: &str) -> Vec<Polynomial> {
    let ring = Ring::new(["x", "y", "z", "w", "a"]).unwrap();
    text.split(',').map(|item| ring.parse(item).unwrap()).collect()
}

fn graded(text: &str) -> GradedIdeal {
    GradedIdeal::new(&forms(text), UNKNOWNS, &Options::new()).unwrap()
}

#[test]
fn minimal_generators_depend_on_the_ideal_alone() {
    let given = "x*w + 3y^2 + z^2, 0, 2x + 4y, (x + 2y)*z, (x + 2y)*w - z^2";
    let (ideal, options) = (graded(given), Options::new());
    assert_eq!(ideal.generators(), forms("x + 2y, y^2 - 2/3*y*w, z^2"));
    let same = Ideal::new(ideal.generators(), &options).unwrap();
    assert_eq!(same, Ideal::new(&forms(given), &options).unwrap());
}

#[test]
fn cofactors_may_need_a_denominator_in_the_parameters() {
    let ideal = graded("x + a*y, x + a^2*y");
    let found = ideal.cofactors(&forms("y*z, z^2"), &Options::new()).unwrap();
    assert_eq!(found[0].as_ref().unwrap().denominator(), &forms("a^2 - a")[0]);
    assert_eq!(found[1], None);
}

#[test]
fn the_minors_of_the_hilbert_burch_matrix_are_the_generators() {
    let options = Options::new();
    for (text, degrees) in
        [("y^2 - x*z, y*z - x*w, z^2 - y*w", [3, 3]), ("x*y, 2x*z, y^2*z - y*z^2", [3, 4])]
    {
        let ideal = graded(text);
        let syzygies = ideal.hilbert_burch(&options).unwrap().unwrap();
        assert_eq!(syzygies.degrees(), degrees);
        for (rows, g) in [[1, 2], [2, 0], [0, 1]].iter().zip(ideal.generators()) {
            assert_eq!(
                &determinant(&syzygies.matrix().select(rows, &[0, 1]), &options).unwrap(),
                g
            );
        }
    }
    for text in ["x*z, x*w, y*z, y*w", "x, y, z", "x*y, x*z", "x^2, y^2, x*y*z"] {
        assert_eq!(graded(text).hilbert_burch(&options).unwrap(), None);
    }
}

#[test]
fn codimension_is_for_general_parameters() {
    let of = |text: &str| codimension(&forms(text), UNKNOWNS, &Options::new()).unwrap();
    assert_eq!(
        [of("0"), of("a*x, a*y"), of("x*y, x*z"), of("x, y, z, w"), of("a")],
        [0, 2, 1, 4, 5]
    );
}
