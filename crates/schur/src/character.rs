//! Dimensions and characters of Schur modules.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::Partition;

impl Partition {
    /// The rank of S_λ(Zⁿ), by the hook-content formula.
    pub fn dimension(&self, n: usize) -> BigUint {
        if self.length() > n {
            return BigUint::zero();
        }
        // Most hook lengths equal some factor of the numerator, so we cancel before multiplying.
        let (columns, mut exponents) = (self.conjugate(), BTreeMap::<u128, i32>::new());
        for (i, &part) in self.parts().iter().enumerate() {
            for j in 0..part {
                *exponents.entry((n - i) as u128 + j as u128).or_default() += 1;
                *exponents.entry((part - j + columns.part(j) - i - 1) as u128).or_default() -= 1;
            }
        }
        let product = |sign: i32| {
            let powers = exponents.iter().filter(|(_, e)| e.signum() == sign);
            let powers = powers.map(|(&base, e)| BigUint::from(base).pow(e.unsigned_abs()));
            powers.tree_reduce(|a, b| a * b).unwrap_or_else(BigUint::one)
        };
        product(1) / product(-1)
    }

    /// The Schur polynomial s_λ(x₁, …, xₙ): the exponents of each monomial, with its coefficient,
    /// a Kostka number.
    pub fn character(&self, n: usize) -> BTreeMap<Vec<usize>, BigUint> {
        self.branch(n, Vec::new(), |later, _, count| [&[count], later.as_slice()].concat())
    }

    /// For each degree, how many generators S_λ(V) has there when those of V have these `degrees`.
    pub fn graded_character(&self, degrees: &[i64]) -> BTreeMap<i128, BigUint> {
        let add =
            |sum: &i128, letter: usize, count| sum + i128::from(degrees[letter]) * count as i128;
        self.branch(degrees.len(), 0, add)
    }

    /// Counts the tableaux by a key, which `fold(key, letter − 1, occurrences)` builds from the last
    /// letter down. Each letter fills a horizontal strip (Gelfand and Tsetlin).
    fn branch<K: Ord>(
        &self,
        n: usize,
        start: K,
        fold: impl Fn(&K, usize, usize) -> K,
    ) -> BTreeMap<K, BigUint> {
        let mut shapes = BTreeMap::new();
        if self.length() <= n {
            shapes.insert(self.clone(), BTreeMap::from([(start, BigUint::one())]));
        }
        for letter in (0..n).rev() {
            let mut smaller: BTreeMap<Self, BTreeMap<K, BigUint>> = BTreeMap::new();
            for (shape, counts) in &shapes {
                let rows =
                    (0..shape.length().min(letter)).map(|i| shape.part(i + 1)..=shape.part(i));
                for inner in rows.multi_cartesian_product().map(Self::from_sorted) {
                    let strip = shape.weight() - inner.weight();
                    let sums = smaller.entry(inner).or_default();
                    for (key, count) in counts {
                        *sums.entry(fold(key, letter, strip)).or_default() += count;
                    }
                }
            }
            shapes = smaller;
        }
        shapes.remove(&Self::default()).unwrap_or_default()
    }
}
