//! Mixed volumes, Canny–Emiris matrices and the sparse resultant.

use eliminant_control::{ErrorKind, Limit, Options, Random};
use eliminant_det::determinant;
use eliminant_poly::{BigInt, Polynomial, Ring};
use eliminant_resultant::{
    MixedSubdivision, canny_emiris_matrix, resultant, sparse_degrees, sparse_resultant,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const NAMES: [&str; 4] = ["x", "y", "z", "w"];

fn options() -> Options {
    Options::new().with_threads(1)
}

fn parse(names: &str, system: &str) -> Vec<Polynomial> {
    let ring = Ring::new(names.split(' ')).unwrap();
    system.split(',').map(|text| ring.parse(text).unwrap()).collect()
}

fn in_plane(system: &[Polynomial]) -> Polynomial {
    sparse_resultant(system, &["x", "y"], &options()).unwrap()
}

/// n + 1 polynomials with exponents up to `most`, in a ring with one parameter.
fn system(n: usize, most: u64, random: &mut Random) -> Vec<Polynomial> {
    let ring = Ring::new(NAMES[..n].iter().copied().chain(["a"])).unwrap();
    let mut polynomial = |_| {
        let term = |_| {
            let exponents: Vec<u32> =
                (0..n).map(|_| random.below(most + 1) as u32).chain([0]).collect();
            (exponents, BigInt::from(1 + random.below(1 << 20)))
        };
        Polynomial::from_terms(&ring, (0..n + 2).map(term))
    };
    (0..=n).map(&mut polynomial).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 40, ..Default::default()
    })]

    /// One count comes from the tropical homotopy, the other from the lattice points of a subdivision.
    #[test]
    fn the_first_polynomial_has_its_mixed_volume_of_columns(n in 1usize..=4, seed: u64) {
        let system = system(n, [30, 6, 2, 1][n - 1], &mut Random::new(seed));
        let degrees = sparse_degrees(&system, &NAMES[..n], &options()).unwrap();
        let matrix = canny_emiris_matrix(&system, &NAMES[..n], &options()).unwrap();
        let columns = matrix.column_labels().iter().filter(|label| label.ends_with("f1"));
        prop_assert_eq!(columns.count() as u64, degrees[0]);
    }

    #[test]
    fn mixed_cells_add_up_to_the_mixed_volumes(seed: u64) {
        let system = system(2, 9, &mut Random::new(seed));
        let subdivision = MixedSubdivision::new(&system, &NAMES[..2], &options()).unwrap();
        let mut areas = vec![0; 3];
        for cell in subdivision.cells().iter().filter(|cell| cell.iter().all(|face| face.len() < 3)) {
            let edges = cell.iter().zip(subdivision.supports()).filter(|(face, _)| face.len() == 2);
            let edges: Vec<_> = edges.map(|(f, s)| [0, 1].map(|k| s[f[0]][k] - s[f[1]][k])).collect();
            let vertex = cell.iter().position(|face| face.len() == 1).unwrap();
            areas[vertex] += (edges[0][0] * edges[1][1]).abs_diff(edges[0][1] * edges[1][0]);
        }
        prop_assert_eq!(areas, sparse_degrees(&system, &NAMES[..2], &options()).unwrap());
    }

    /// The other factor of the determinant does not involve the first polynomial.
    #[test]
    fn the_resultant_divides_the_canny_emiris_determinant(n in 2usize..=3, seed: u64) {
        let random = &mut Random::new(seed);
        let mut system = system(n, [3, 1][n - 2], random);
        let a = system[0].ring().variable(n);
        let leading = system[0].ring().monomial(system[0].terms().next().unwrap().0);
        system[0] = &system[0] + a * leading;
        let condition = sparse_resultant(&system, &NAMES[..n], &options()).unwrap();
        let matrix = canny_emiris_matrix(&system, &NAMES[..n], &options()).unwrap();
        let multiple = determinant(matrix.entries(), &options()).unwrap();
        let extraneous = multiple.divide_exact(&condition).unwrap();
        prop_assert!(extraneous.is_constant() && !extraneous.is_zero());
        prop_assert_eq!(extraneous.denominator(), &BigInt::from(1));
    }

    #[test]
    fn a_planted_root_makes_it_vanish(seed: u64) {
        let system = system(2, 3, &mut Random::new(seed));
        let ring = system[0].ring();
        let root = [(0, ring.integer(2)), (1, ring.integer(-3))];
        let planted = |f: &Polynomial| f - f.substitute(&root, &options()).unwrap();
        prop_assert!(in_plane(&system.iter().map(planted).collect::<Vec<_>>()).is_zero());
    }

    #[test]
    fn it_is_multiplicative(seed: u64) {
        let random = &mut Random::new(seed);
        let (f, g) = (system(2, 2, random), system(2, 1, random));
        let with = |first: Polynomial| in_plane(&[first, f[1].clone(), f[2].clone()]);
        let (whole, parts) = (with(&f[0] * &g[0]), with(f[0].clone()) * with(g[0].clone()));
        prop_assert!(whole == parts || whole == -parts);
    }

    /// Coefficients ±1 make the minors of any fixed formula vanish often.
    #[test]
    fn substitution_and_reduction_commute_with_it(seed: u64) {
        let random = &mut Random::new(seed);
        let shape = system(2, 2, random);
        let ring = shape[0].ring();
        let mut coefficient = || {
            ring.integer(2 * random.below(2) as i64 - 1) + ring.variable(2).scale(&random.below(9).into())
        };
        let system: Vec<Polynomial> = shape.iter().map(|f| {
            Polynomial::sum(ring, f.terms().map(|(e, _)| ring.monomial(e) * coefficient()).collect::<Vec<_>>())
        }).collect();
        let special = |f: &Polynomial| f.substitute(&[(2, ring.zero())], &options()).unwrap();
        let binary = |f: &Polynomial| f.to_ring(&ring.modulo(2).unwrap()).unwrap();
        let general = in_plane(&system);
        prop_assert_eq!(in_plane(&system.iter().map(special).collect::<Vec<_>>()), special(&general));
        prop_assert_eq!(in_plane(&system.iter().map(binary).collect::<Vec<_>>()), binary(&general));
    }
}

#[test]
fn a_change_of_basis_of_the_lattice_gives_the_classical_resultant() {
    let dense = parse("x y a", "x^2 + a y^2 + 3x y - 1, 2x - y + a, x^2 - 5y^2 + x + 7");
    let ring = dense[0].ring();
    let sheared =
        |f: &Polynomial| f.substitute(&[(0, ring.parse("x*y").unwrap())], &options()).unwrap();
    let classical = resultant(&dense, &["x", "y"], &options()).unwrap();
    let sparse = in_plane(&dense.iter().map(sheared).collect::<Vec<_>>());
    assert_eq!(in_plane(&dense), classical);
    assert!(sparse == classical || sparse == -classical);
}

#[test]
fn a_sublattice_and_an_inessential_support_give_powers() {
    for (system, degrees, condition) in [
        ("x^2 y^2 - a, x^2 - 2, y^2 - 3", [4, 4, 4], "(a - 6)^4"),
        ("x y - a, x y - 2, x^3 + y^2 + 1", [5, 5, 0], "(a - 2)^5"),
        ("a x y, x^2 - 2, y^3 + x + 1", [6, 0, 0], "a^6"),
        ("x - a, x - 2, x^2 - 3", [0, 0, 0], "1"),
    ] {
        let system = parse("x y a", system);
        assert_eq!(sparse_degrees(&system, &["x", "y"], &options()).unwrap(), degrees);
        assert_eq!(in_plane(&system).primitive(), parse("x y a", condition)[0]);
    }
}

#[test]
fn a_zero_polynomial_gives_zero_and_has_no_polytope() {
    let system = parse("x y", "0, x + y, x y - 1");
    assert!(in_plane(&system).is_zero());
    let error = sparse_degrees(&system, &["x", "y"], &options()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Hypothesis);
}

#[test]
fn large_exponents_have_degrees_but_no_matrix() {
    let system = parse("x y", "x^100000 y + y^3 + 1 + x, x y^100000 + x^2 + 1, x + y + 1");
    assert_eq!(sparse_degrees(&system, &["x", "y"], &options()).unwrap()[2], 10_000_000_004);
    let error = sparse_resultant(&system, &["x", "y"], &options()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::MatrixSize));
}

/// The cyclic 7-roots have mixed volume 924 (Emiris and Canny, 1995).
#[test]
fn cyclic_roots() {
    let names = ["a", "b", "c", "d", "e", "f", "g"];
    let product =
        |i: usize, k: usize| (i..i + k).map(|j| names[j % 7]).collect::<Vec<_>>().join("*");
    let sums = (1..7).map(|k| (0..7).map(|i| product(i, k)).collect::<Vec<_>>().join("+"));
    let text = sums.chain([product(0, 7) + "-1", "a".into()]).collect::<Vec<_>>().join(",");
    let degrees = sparse_degrees(&parse(&names.join(" "), &text), &names, &options()).unwrap();
    assert_eq!(degrees, [0, 0, 0, 0, 0, 0, 0, 924]);
}
