//! The Bezoutian, on the examples of Busé 3.1.3.

use eliminant_control::Options;
use eliminant_factor::factor;
use eliminant_poly::{Polynomial, Ring};
use eliminant_resultant::{bezoutian_matrix, bezoutian_minor, resultant, sparse_resultant};

fn parse(names: &str, system: &str) -> Vec<Polynomial> {
    let ring = Ring::new(names.split(' ')).unwrap();
    system.split(',').map(|text| ring.parse(text).unwrap()).collect()
}

#[test]
fn it_is_the_resultant_without_base_points() {
    let options = Options::new();
    let pair = parse("x a", "x^3 + a x - 1/2, 2x^3 - x^2 + a");
    let [minor, classical] =
        [bezoutian_minor, resultant].map(|f| f(&pair, &["x"], &options).unwrap());
    assert!(minor == classical || minor == -classical);
    let net = parse(
        "x y a",
        "x^2 y + 2x^2 - a y + 3, x^2 y - x^2 + x y + 5y + a, 3x^2 y + x^2 - x + y - 1",
    );
    let [minor, sparse] =
        [bezoutian_minor, sparse_resultant].map(|f| f(&net, &["x", "y"], &options).unwrap());
    assert!(minor == sparse || minor == -sparse);
}

#[test]
fn circles_and_bicircular_quartics_have_a_factor_of_2495_terms() {
    let options = Options::new();
    let system = parse(
        "s t a0 a1 a2 a3 b0 b1 b2 b3 b4 c0 c1 c2 c3 c4",
        "a0 + a1 s + a2 t + a3 (s^2 + t^2),
         b0 + b1 s + b2 t + b3 (s^2 + t^2) + b4 (s^2 + t^2)^2,
         c0 + c1 s + c2 t + c3 (s^2 + t^2) + c4 (s^2 + t^2)^2",
    );
    let matrix = bezoutian_matrix(&system, &["s", "t"], &options).unwrap();
    assert_eq!([matrix.entries().rows(), matrix.entries().columns()], [12, 12]);
    let minor = bezoutian_minor(&system, &["s", "t"], &options).unwrap();
    let factors = factor(&minor, &options).unwrap();
    assert_eq!(factors.factors().iter().map(|(f, _)| f.term_count()).max(), Some(2495));
}

#[test]
fn dependent_polynomials_have_an_empty_matrix() {
    let system = parse("x y", "x + y, 2x + 2y, x y - 1");
    let matrix = bezoutian_matrix(&system, &["x", "y"], &Options::new()).unwrap();
    assert_eq!([matrix.entries().rows(), matrix.entries().columns()], [0, 0]);
    assert!(bezoutian_minor(&system, &["x", "y"], &Options::new()).unwrap().is_one());
}
