//! Each family gives a complex, exact at a general point, with the known ranks.

mod determinantal;
mod koszul;
mod residual;

use eliminant_complex::Complex;
use eliminant_control::{Options, Random};
use eliminant_poly::{Matrix, Polynomial, Ring, monomials};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        cases,
        ..Default::default()
    }
}

fn options() -> Options {
    Options::new().with_threads(1)
}

fn names(ring: &Ring) -> Vec<&str> {
    ring.names().iter().map(String::as_str).collect()
}

/// A matrix of distinct variables, over Q for `p` = 0.
fn generic(rows: usize, columns: usize, p: u64) -> Matrix {
    let ring = Ring::new((0..rows * columns).map(|k| format!("a{k}"))).unwrap();
    let ring = if p == 0 { ring } else { ring.modulo(p).unwrap() };
    Matrix::from_fn(&ring, rows, columns, |i, j| ring.variable(i * columns + j))
}

/// A dense form in every variable of the ring.
fn form(ring: &Ring, degree: i64, random: &mut Random) -> Polynomial {
    let term = |exponents| (exponents, (random.below(2001) as i64 - 1000).into());
    Polynomial::from_terms(ring, monomials(ring.variable_count(), degree).map(term))
}

/// Checks d∘d = 0, exactness, and that every entry has the degree that the grading says.
#[track_caller]
fn assert_sound(complex: &Complex) {
    assert!(complex.is_complex(&options()).unwrap());
    assert!(complex.is_generically_exact(&options()).unwrap());
    let (maps, degrees) = (complex.maps().to_vec(), complex.degrees().unwrap().to_vec());
    assert_eq!(&Complex::new(maps, degrees, &complex.unknowns()).unwrap(), complex);
}
