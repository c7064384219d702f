//! The inclusions S_λ → Λˢ ⊗ S_μ that Pieri's rule predicts, by Olver's formula.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::straightening::straighten;
use crate::{Partition, Tableau};

/// A multiple of e_{i₁} ∧ … ∧ e_{iₛ} ⊗ T, in the image of a Pieri inclusion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PieriTerm {
    letters: Vec<usize>,
    tableau: usize,
    coefficient: BigInt,
}

impl PieriTerm {
    /// The letters i₁ < … < iₛ.
    pub fn letters(&self) -> &[usize] {
        &self.letters
    }

    /// The position of T among the [`tableaux`](Partition::tableaux) of the smaller shape.
    pub fn tableau(&self) -> usize {
        self.tableau
    }

    /// The coefficient, which is not zero.
    pub fn coefficient(&self) -> &BigInt {
        &self.coefficient
    }
}

impl Partition {
    /// The column, and how many boxes it loses, if `smaller` is this shape with one column cut.
    pub fn cut_column(&self, smaller: &Self) -> Option<(usize, usize)> {
        let (long, short) = (self.conjugate(), smaller.conjugate());
        let column = (0..long.length()).filter(|&j| long.part(j) != short.part(j)).exactly_one();
        column.ok().filter(|_| self.contains(smaller)).map(|j| (j, long.part(j) - short.part(j)))
    }

    /// The map S_λ(Zⁿ) → ΛˢZⁿ ⊗ S_μ(Zⁿ) that commutes with GLₙ, when μ is λ with s boxes
    /// [cut from one column](Self::cut_column): the image of each of the
    /// [`tableaux`](Self::tableaux). It is unique up to sign, its coefficients being coprime.
    pub fn pieri_inclusion(&self, smaller: &Self, n: usize) -> Option<Vec<Vec<PieriTerm>>> {
        let (column, boxes) = self.cut_column(smaller)?;
        let positions: HashMap<Tableau, usize> = smaller.tableaux(n).zip(0..).collect();
        let mut known: HashMap<Tableau, Vec<(usize, Tableau, BigInt)>> = HashMap::new();
        let mut image = |tableau: Tableau| -> Vec<PieriTerm> {
            // The map is alternating in the boxes of one column, so its values on increasing words
            // determine it.
            let mut terms = BTreeMap::from([((Vec::new(), tableau), BigInt::one())]);
            for later in (0..boxes).rev() {
                let mut shorter: BTreeMap<_, BigInt> = BTreeMap::new();
                for ((letters, tableau), a) in terms {
                    let step = known.entry(tableau).or_insert_with_key(|t| remove_box(t, column));
                    let fits =
                        |letter: &usize| Some(letter) > letters.last() && letter + later <= n;
                    for (letter, rest, b) in step.iter().filter(|(letter, ..)| fits(letter)) {
                        let key = ([letters.as_slice(), &[*letter]].concat(), rest.clone());
                        *shorter.entry(key).or_default() += &a * b;
                    }
                }
                shorter.retain(|_, c| !c.is_zero());
                terms = shorter;
            }
            let term = |((letters, rest), coefficient)| PieriTerm {
                letters,
                tableau: positions[&rest],
                coefficient,
            };
            terms.into_iter().map(term).collect()
        };
        let mut images: Vec<Vec<PieriTerm>> = self.tableaux(n).map(&mut image).collect();
        let content =
            images.iter().flatten().fold(BigInt::zero(), |g, term| g.gcd(&term.coefficient));
        images.iter_mut().flatten().for_each(|term| term.coefficient /= &content);
        Some(images)
    }
}

/// Olver's map S_λ → V ⊗ S_μ for a box of column k, times the product of its denominators.
///
/// A letter leaves column k, and passes through any of the earlier columns j, where it takes the
/// place of another; the last one displaced comes out. Each column met divides by λ'ⱼ − λ'ₖ + k − j.
fn remove_box(tableau: &Tableau, k: usize) -> Vec<(usize, Tableau, BigInt)> {
    let height = tableau.columns[k].len();
    let mut moving: BTreeMap<(usize, Tableau), BigInt> = BTreeMap::new();
    for place in 0..height {
        let mut rest = tableau.clone();
        let letter = rest.columns[k].remove(place);
        rest.columns.retain(|column| !column.is_empty());
        moving.insert((letter, rest), if place % 2 == 0 { 1 } else { -1 }.into());
    }
    for j in (0..k).rev() {
        let mut passed: BTreeMap<_, BigInt> = BTreeMap::new();
        for ((letter, rest), c) in moving {
            let column = &rest.columns[j];
            let twin = column.iter().position(|&other| other == letter);
            for place in twin.map_or(0..column.len(), |twin| twin..twin + 1) {
                let mut changed = rest.clone();
                changed.columns[j][place] = letter;
                *passed.entry((column[place], changed)).or_default() += &c;
            }
            let denominator = column.len() - height + k - j;
            *passed.entry((letter, rest)).or_default() += c * denominator;
        }
        moving = passed;
    }
    let mut terms = Vec::new();
    for (letter, group) in &moving.into_iter().chunk_by(|((letter, _), _)| *letter) {
        let straight = straighten(group.map(|((_, rest), c)| (rest, c)));
        terms.extend(straight.into_iter().map(|(rest, c)| (letter, rest, c)));
    }
    terms
}
