//! The straightening law: any tableau as a combination of semistandard ones.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::Tableau;

/// A tableau in the order that an exchange raises: by the lowest box of the last column where two
/// differ (Fulton, 8.1). Treating the least first meets each tableau once.
#[derive(PartialEq, Eq)]
struct Pending(Tableau);

impl Ord for Pending {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.columns.iter().flatten().rev().cmp(other.0.columns.iter().flatten().rev())
    }
}

impl PartialOrd for Pending {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Tableau {
    /// The coordinates of this tableau on the semistandard ones, without the zeros.
    ///
    /// ```
    /// use eliminant_schur::Tableau;
    ///
    /// let terms = Tableau::from_rows(&[vec![2, 1], vec![3]])?.straighten();
    /// let terms: Vec<_> = terms.iter().map(|(tableau, c)| format!("{c} [{tableau}]")).collect();
    /// assert_eq!(terms, ["-1 [1 3 / 2]", "1 [1 2 / 3]"]);
    /// # Ok::<(), eliminant_schur::Error>(())
    /// ```
    pub fn straighten(&self) -> BTreeMap<Self, BigInt> {
        straighten([(self.clone(), BigInt::one())])
    }

    /// Sorts each column, and the columns of each length, which commute. Says whether the sign
    /// changed; `None` when a column repeats a letter, so that the tableau is zero.
    fn sort(&mut self) -> Option<bool> {
        let mut odd = false;
        for column in self.columns.iter_mut().filter(|column| !column.is_sorted_by(|a, b| a < b)) {
            odd ^= column.iter().tuple_combinations().filter(|(a, b)| a > b).count() % 2 == 1;
            column.sort_unstable();
            if column.windows(2).any(|pair| pair[0] == pair[1]) {
                return None;
            }
        }
        self.columns
            .sort_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())));
        Some(odd)
    }
}

/// The coordinates of a combination of tableaux of one shape.
pub(crate) fn straighten(
    terms: impl IntoIterator<Item = (Tableau, BigInt)>,
) -> BTreeMap<Tableau, BigInt> {
    fn add(pending: &mut BTreeMap<Pending, BigInt>, mut tableau: Tableau, c: &BigInt) {
        match tableau.sort() {
            Some(true) => *pending.entry(Pending(tableau)).or_default() -= c,
            Some(false) => *pending.entry(Pending(tableau)).or_default() += c,
            None => {}
        }
    }
    let (mut pending, mut straight) = (BTreeMap::new(), BTreeMap::new());
    terms.into_iter().for_each(|(tableau, c)| add(&mut pending, tableau, &c));
    while let Some((Pending(tableau), c)) = pending.pop_first() {
        if c.is_zero() {
            continue;
        }
        let Some((j, i)) = tableau.descent() else {
            straight.insert(tableau, c);
            continue;
        };
        // The top of the right column is exchanged, in order, with each part of the left one.
        // A letter that both hold must cross, or the left column would hold it twice.
        let (left, top) = (&tableau.columns[j], &tableau.columns[j + 1][..=i]);
        let (forced, free): (Vec<usize>, Vec<usize>) =
            (0..left.len()).partition(|&row| top.contains(&left[row]));
        for chosen in free.into_iter().combinations(i + 1 - forced.len()) {
            let mut exchanged = tableau.clone();
            for (place, &row) in forced.iter().merge(&chosen).enumerate() {
                exchanged.columns[j][row] = top[place];
                exchanged.columns[j + 1][place] = left[row];
            }
            add(&mut pending, exchanged, &c);
        }
    }
    straight
}
