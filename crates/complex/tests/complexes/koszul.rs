//! Koszul complexes, strands, and callers' own complexes.

use eliminant_complex::Strand;
use eliminant_control::{ErrorKind, Limit};

use super::*;

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn strands_are_exact_from_macaulays_degree_on(
        degrees in prop::collection::vec(1..4i64, 3), seed: u64,
    ) {
        let (ring, mut random) = (Ring::new(["x", "y", "z"]).unwrap(), Random::new(seed));
        let forms: Vec<_> = degrees.iter().map(|&d| form(&ring, d, &mut random)).collect();
        let complex = Complex::koszul(&forms, &names(&ring), &options()).unwrap();
        assert_sound(&complex);
        let nu = degrees.iter().sum::<i64>() - 2;
        for degree in nu - 1..nu + 2 {
            let strand = complex.strand(degree, &options()).unwrap();
            prop_assert_eq!(strand.is_generically_exact(&options()).unwrap(), degree >= nu);
            let direct = Strand::koszul(&forms, &degrees, &names(&ring), degree, &options());
            prop_assert_eq!(direct.unwrap().maps().to_vec(), strand.maps());
        }
    }
}

#[test]
fn a_strand_of_many_linear_forms_skips_the_rest_of_the_complex() {
    let ring = generic(1, 40, 0).ring().clone();
    let forms: Vec<_> = (0..40).map(|i| ring.variable(i)).collect();
    let refusal = Complex::koszul(&forms, &names(&ring), &options()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit(Limit::MatrixSize));
    let strand = Strand::koszul(&forms, &[1; 40], &names(&ring), 1, &options()).unwrap();
    assert_eq!(strand.ranks(), [40, 40]);
}

#[test]
fn extreme_degrees_are_refused_or_empty() {
    let ring = Ring::new(["x", "y"]).unwrap();
    let complex = Complex::koszul(&[ring.variable(0)], &["x", "y"], &options()).unwrap();
    assert!(matches!(
        complex.strand(i64::MAX, &options()).unwrap_err().kind(),
        ErrorKind::Limit(_)
    ));
    assert_eq!(complex.strand(i64::MIN, &options()).unwrap().ranks(), [0, 0]);
}

#[test]
fn polynomials_that_are_not_forms_give_a_complex_without_strands() {
    let ring = Ring::new(["x"]).unwrap();
    let polynomials = [ring.variable(0) + ring.one(), ring.variable(0)];
    let complex = Complex::koszul(&polynomials, &["x"], &options()).unwrap();
    assert!(complex.is_complex(&options()).unwrap() && complex.betti_numbers().is_none());
    assert_eq!(complex.strand(2, &options()).unwrap_err().kind(), ErrorKind::Hypothesis);
}

#[test]
fn the_checks_can_fail() {
    let ring = Ring::new(["x"]).unwrap();
    let map = |f: Polynomial| Matrix::from_rows(vec![vec![f]]).unwrap();
    let maps = vec![map(ring.variable(0)); 2];
    let complex = Complex::new(maps.clone(), vec![vec![0], vec![1], vec![2]], &["x"]).unwrap();
    assert!(!complex.is_complex(&options()).unwrap());
    assert!(Complex::new(maps, vec![vec![0], vec![1], vec![3]], &["x"]).is_err());
    let zero = Complex::new(vec![map(ring.zero())], vec![vec![0], vec![1]], &["x"]).unwrap();
    assert!(!zero.is_generically_exact(&options()).unwrap());
}
