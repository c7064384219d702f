//! Identities between the rules of the crate, on small random shapes.

use std::collections::BTreeMap;

use eliminant_schur::{BigInt, BigUint, Error, Integers, Partition, Tableau, concatenate};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Rows = Vec<Vec<BigInt>>;

fn shape(text: &str) -> Partition {
    text.parse().unwrap()
}

fn shapes(rows: usize, columns: usize) -> impl Strategy<Value = Partition> {
    prop::sample::select(Partition::in_box(rows, columns).collect_vec())
}

fn matrices(rows: usize, columns: usize) -> impl Strategy<Value = Rows> {
    prop::collection::vec(prop::collection::vec((-4..5).prop_map(BigInt::from), columns), rows)
}

fn functor(shape: &Partition, a: &Rows) -> Rows {
    let Ok(image) = shape.functor(&Integers, (a.len(), a[0].len()), |i, j| a[i][j].clone());
    image
}

fn product(a: &Rows, b: &Rows) -> Rows {
    let entry = |row: &[BigInt], j: usize| row.iter().zip(b).map(|(x, y)| x * &y[j]).sum();
    a.iter().map(|row| (0..b[0].len()).map(|j| entry(row, j)).collect()).collect()
}

#[test]
fn partitions_are_counted_and_read() {
    let counts = (0..10).map(|n| Partition::of_weight(n).count()).collect_vec();
    assert_eq!(counts, [1, 1, 2, 3, 5, 7, 11, 15, 22, 30]);
    assert_eq!(Partition::in_box(3, 4).count(), 35);
    assert_eq!(shape("[4 2 1 0]").conjugate(), shape("3,2,1,1"));
    assert_eq!((shape("4,2,1").durfee(), shape("").durfee()), (2, 0));
    assert!(shape("4,2,1").contains(&shape("2,2")) && !shape("4,2,1").contains(&shape("3,3")));
    assert_eq!("1,2".parse::<Partition>(), Err(Error::Increasing(1, 2)));
    assert_eq!("2,-1".parse::<Partition>(), Err(Error::NotAPart("-1".into())));
    assert_eq!("99999999999999999999999".parse::<Partition>(), Err(Error::TooLarge));
    assert_eq!(Tableau::from_rows(&[[0]]), Err(Error::ZeroLetter));
}

#[test]
fn dimensions_are_the_known_ones() {
    assert_eq!(shape("4,2,1").dimension(5), 700u32.into());
    assert_eq!(shape("1,1,1").dimension(2), 0u32.into());
    assert_eq!(shape("").dimension(0), 1u32.into());
    assert_eq!(shape("100000").dimension(2), 100_001u32.into());
}

#[test]
fn concatenation_follows_lemma_6_2_1() {
    for (cauchy, r) in Partition::in_box(3, 6).cartesian_product(1..4) {
        let (p, parts) = (cauchy.durfee(), cauchy.parts());
        let expected = (p == 0 || parts[p - 1] >= p + r).then(|| {
            let top = parts[..p].iter().map(|part| part - r);
            let all = top.chain(vec![p; r]).chain(parts[p..].iter().copied());
            (Partition::new(all.collect_vec()).unwrap(), p * r)
        });
        let found = concatenate(&vec![0; r], &parts.iter().map(|&part| part as i32).collect_vec());
        assert_eq!(found.map(|c| (c.partition().clone(), c.amplitude())), expected);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4), failure_persistence: None, cases: 40, ..Default::default()
    })]

    #[test]
    fn tableaux_give_the_dimension_and_the_characters(shape in shapes(4, 4), n in 0..5usize) {
        let degrees = &[3, -1, 0, 3][..n];
        let mut weights = BTreeMap::<Vec<usize>, BigUint>::new();
        let mut graded = BTreeMap::<i128, BigUint>::new();
        for tableau in shape.tableaux(n) {
            prop_assert!(tableau.is_semistandard() && tableau.shape() == shape);
            let weight = (1..=n).map(|i| tableau.letters().filter(|&a| a == i).count()).collect();
            *weights.entry(weight).or_default() += 1u32;
            *graded.entry(tableau.letters().map(|a| degrees[a - 1] as i128).sum()).or_default() += 1u32;
        }
        prop_assert_eq!(weights.values().sum::<BigUint>(), shape.dimension(n));
        prop_assert_eq!(shape.character(n), weights);
        prop_assert_eq!(shape.graded_character(degrees), graded);
    }

    #[test]
    fn products_multiply_characters(a in shapes(3, 3), b in shapes(3, 3), k in 0..4usize) {
        let mut expected = BTreeMap::<Vec<usize>, BigUint>::new();
        for ((u, x), (v, y)) in a.character(4).iter().cartesian_product(&b.character(4)) {
            *expected.entry(u.iter().zip(v).map(|(u, v)| u + v).collect()).or_default() += x * y;
        }
        let (mut found, mut dimension) = (BTreeMap::<_, BigUint>::new(), BigUint::ZERO);
        for (summand, count) in a.littlewood_richardson(&b) {
            dimension += summand.dimension(7) * count;
            summand.character(4).into_iter().for_each(|(w, c)| *found.entry(w).or_default() += c * count);
        }
        prop_assert_eq!(found, expected);
        prop_assert_eq!(dimension, a.dimension(7) * b.dimension(7));
        let column = a.littlewood_richardson(&Partition::new(vec![1; k]).unwrap());
        prop_assert_eq!(a.pieri_column(k).into_iter().map(|s| (s, 1)).collect::<BTreeMap<_, _>>(), column);
    }

    #[test]
    fn the_functor_of_a_product_is_the_product_of_the_functors(
        shape in shapes(3, 3), a in matrices(3, 4), b in matrices(4, 3),
    ) {
        let expected = product(&functor(&shape, &a), &functor(&shape, &b));
        prop_assert_eq!(functor(&shape, &product(&a, &b)), expected);
    }

    #[test]
    fn pieri_inclusions_commute_with_matrices(large in shapes(3, 3), a in matrices(3, 3)) {
        for small in Partition::in_box(3, 3) {
            let Some(images) = large.pieri_inclusion(&small, 3) else { continue };
            let boxes = large.weight() - small.weight();
            let wedges = (1..=3).combinations(boxes).collect_vec();
            let (left, right) = (functor(&Partition::new(vec![1; boxes]).unwrap(), &a), functor(&small, &a));
            let mut inclusion = vec![vec![BigInt::ZERO; images.len()]; left.len() * right.len()];
            for (j, term) in images.iter().enumerate().flat_map(|(j, terms)| terms.iter().map(move |t| (j, t))) {
                let wedge = wedges.iter().position(|wedge| wedge == term.letters()).unwrap();
                inclusion[wedge * right.len() + term.tableau()][j] = term.coefficient().clone();
            }
            let tensor = left.iter().cartesian_product(&right)
                .map(|(u, v)| u.iter().cartesian_product(v).map(|(x, y)| x * y).collect()).collect();
            prop_assert!(images.iter().all(|terms| !terms.is_empty()));
            prop_assert_eq!(product(&tensor, &inclusion), product(&inclusion, &functor(&large, &a)));
        }
    }
}
