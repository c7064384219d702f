//! The complex of Bruns, Kustin and Miller.

use eliminant_complex::Morphism;

use super::*;

/// The complex of n variables gᵢ and a generic n × p matrix.
fn generic_complex(n: usize, p: usize, characteristic: u64) -> Complex {
    let all = generic(n, p + 1, characteristic);
    let base: Vec<_> = (0..n).map(|i| all[(i, p)].clone()).collect();
    let cofactors = all.select(&Vec::from_iter(0..n), &Vec::from_iter(0..p));
    let map = Morphism::with_degrees(cofactors, &names(all.ring()), &vec![1; n], &vec![2; p]);
    Complex::bruns_kustin_miller(&base, &map.unwrap(), &options()).unwrap()
}

#[test]
fn generic_residual_intersections_are_resolved_in_every_characteristic() {
    assert_eq!(generic_complex(2, 3, 0).ranks(), [1, 6, 8, 3]);
    assert_eq!(generic_complex(3, 4, 0).ranks(), [1, 8, 21, 20, 6]);
    for characteristic in [0, 2, 3] {
        for (n, p) in (1..=4).flat_map(|n| (n..=5).map(move |p| (n, p))) {
            assert_sound(&generic_complex(n, p, characteristic));
        }
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn the_strand_of_proposition_3_2_11_is_exact(
        k in prop::collection::vec(1..3i64, 1..4), extra in prop::collection::vec(1..3i64, 3), seed: u64,
    ) {
        let (ring, mut random) = (Ring::new(["x", "y", "z"]).unwrap(), Random::new(seed));
        let d: Vec<i64> = extra.iter().map(|e| e + k.iter().max().unwrap()).collect();
        let base: Vec<_> = k.iter().map(|&k| form(&ring, k, &mut random)).collect();
        let h = Matrix::from_fn(&ring, k.len(), 3, |i, j| form(&ring, d[j] - k[i], &mut random));
        let map = Morphism::with_degrees(h, &names(&ring), &k, &d).unwrap();
        let complex = Complex::bruns_kustin_miller(&base, &map, &options()).unwrap();
        assert_sound(&complex);
        let nu = d.iter().sum::<i64>() - 2 - (4 - k.len() as i64) * k.iter().min().unwrap();
        prop_assert!(complex.strand(nu, &options()).unwrap().is_generically_exact(&options()).unwrap());
    }
}
