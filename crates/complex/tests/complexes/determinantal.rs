//! The complexes of Eagon–Northcott and Lascoux.

use eliminant_complex::{Morphism, Strand, schur_functor};
use eliminant_control::{ErrorKind, Result};

use super::*;

fn lascoux(rows: usize, columns: usize, rank: usize, p: u64) -> Result<Complex> {
    let matrix = generic(rows, columns, p);
    Complex::lascoux(&Morphism::new(matrix.clone(), &names(matrix.ring()))?, rank, &options())
}

#[test]
fn generic_matrices_have_the_ranks_of_their_minimal_resolutions() {
    let known: [(_, _, _, &[usize]); 10] = [
        (2, 2, 0, &[1, 4, 6, 4, 1]),
        (2, 4, 1, &[1, 6, 8, 3]),
        (5, 3, 2, &[1, 10, 15, 6]),
        (3, 3, 1, &[1, 9, 16, 9, 1]),
        (3, 4, 1, &[1, 18, 52, 60, 34, 12, 3]),
        (4, 4, 2, &[1, 16, 30, 16, 1]),
        (5, 4, 2, &[1, 40, 120, 132, 65, 20, 6]),
        (5, 5, 3, &[1, 25, 48, 25, 1]),
        (3, 5, 1, &[1, 30, 120, 210, 218, 170, 105, 40, 6]),
        (4, 4, 1, &[1, 36, 160, 315, 388, 388, 315, 160, 36, 1]),
    ];
    for (rows, columns, rank, ranks) in known {
        let complex = lascoux(rows, columns, rank, 0).unwrap();
        assert_eq!(complex.ranks(), ranks);
        assert_sound(&complex);
    }
}

#[test]
fn small_characteristics_give_a_resolution_or_a_refusal() {
    for p in [2, 3] {
        assert_sound(&lascoux(2, 6, 1, p).unwrap());
        assert_sound(&lascoux(2, 3, 0, p).unwrap());
    }
    assert_eq!(lascoux(3, 3, 1, 3).unwrap_err().kind(), ErrorKind::Hypothesis);
    assert_sound(&lascoux(3, 3, 1, 5).unwrap());
    assert_sound(&lascoux(3, 4, 1, 7).unwrap());
}

#[test]
fn large_minors_by_elimination_satisfy_cramers_rule() {
    let (ring, mut random) = (Ring::new(["x"]).unwrap(), Random::new(1));
    let entry = |i: usize, j: usize| {
        form(&ring, if (i + j).is_multiple_of(3) { -1 } else { 1 }, &mut random)
    };
    let map = Morphism::new(Matrix::from_fn(&ring, 16, 17, entry), &["x"]).unwrap();
    assert_sound(&Complex::eagon_northcott(&map, &options()).unwrap());
}

#[test]
fn the_top_exterior_power_is_the_determinant() {
    let matrix = generic(3, 3, 0);
    let map = Morphism::new(matrix.clone(), &[]).unwrap();
    let image = schur_functor(&"1,1,1".parse().unwrap(), &matrix, &options()).unwrap();
    assert_eq!(image[(0, 0)].term_count(), 6);
    assert_eq!(image, Complex::eagon_northcott(&map, &options()).unwrap().maps()[0]);
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn graded_matrices_give_complexes_with_the_same_strands_either_way(
        (n, m, rank) in prop::sample::select(vec![(2, 3, 1), (2, 4, 1), (3, 3, 1), (3, 4, 1), (2, 2, 0)]),
        k in prop::collection::vec(-1..1i64, 3), d in prop::collection::vec(1..3i64, 4),
        degree in 0..8i64, seed: u64,
    ) {
        let (ring, mut random) = (Ring::new(["x", "y"]).unwrap(), Random::new(seed));
        let matrix = Matrix::from_fn(&ring, n, m, |i, j| form(&ring, d[j] - k[i], &mut random));
        let map = Morphism::new(matrix, &["x", "y"]).unwrap();
        let complex = Complex::lascoux(&map, rank, &options()).unwrap();
        assert_sound(&complex);
        let direct = Strand::lascoux(&map, rank, degree, &options()).unwrap();
        prop_assert_eq!(complex.strand(degree, &options()).unwrap().maps().to_vec(), direct.maps());
    }
}
