//! Orders of contact, bundles of branches, and Dubreil's bounds on the exponent (chapter III).

use std::cmp::Ordering;
use std::fmt;

use eliminant_control::{Limit, Options, Result};
use eliminant_factor::squarefree_decomposition;
use eliminant_poly::{BigInt, Polynomial};
use itertools::Itertools;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::puiseux::{self, Tree};
use crate::system::{agreed, order};

/// An order of contact ν, a fraction in lowest terms: in axes not tangent to them, the two
/// branches' series for y differ at the order ν + 1 in x. It is 0 for distinct tangents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contact(usize, usize);

impl Contact {
    pub(super) fn new(numerator: usize, denominator: usize) -> Self {
        let gcd = numerator.gcd(&denominator);
        Self(numerator / gcd, denominator / gcd)
    }

    /// The numerator.
    pub fn numerator(self) -> usize {
        self.0
    }

    /// The denominator.
    pub fn denominator(self) -> usize {
        self.1
    }
}

impl Ord for Contact {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0 as u128 * other.1 as u128).cmp(&(other.0 as u128 * self.1 as u128))
    }
}

impl PartialOrd for Contact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Contact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.1 == 1 { write!(f, "{}", self.0) } else { write!(f, "{}/{}", self.0, self.1) }
    }
}

/// The sum, rounded by `Integer::div_floor` or `Integer::div_ceil`.
fn rounded_sum(
    contacts: impl Iterator<Item = Contact>,
    round: fn(&BigInt, &BigInt) -> BigInt,
) -> usize {
    let add = |(n, d): (BigInt, BigInt), c: Contact| {
        let common = d.lcm(&c.1.into());
        (n * (&common / d) + &common / c.1 * c.0, common)
    };
    let (numerator, denominator) = contacts.fold((0.into(), 1.into()), add);
    round(&numerator, &denominator).to_usize().unwrap_or(usize::MAX)
}

/// A *faisceau* (III.6): all the branches of g that have the same contacts with each branch of f.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bundle {
    branches: Vec<usize>,
    conjugate: Vec<usize>,
    contact: Contact,
    principal: bool,
    bound: usize,
}

impl Bundle {
    /// Its branches, numbered as in [`Contacts::contact`].
    pub fn branches(&self) -> &[usize] {
        &self.branches
    }

    /// The branches of f with which it has the closest contact.
    pub fn conjugate(&self) -> &[usize] {
        &self.conjugate
    }

    /// That contact, ν.
    pub fn contact(&self) -> Contact {
        self.contact
    }

    /// Whether no other bundle has a closer contact with a branch of its conjugate (III.7).
    pub fn is_principal(&self) -> bool {
        self.principal
    }

    /// The integer part of r + s − 1 + N + Θ + (size − 1)·ν, where N and Θ add up the contacts of
    /// one of its branches with f and with the rest of g (III.8, III.10).
    pub fn bound(&self) -> usize {
        self.bound
    }
}

/// How the branches of two curves f and g touch.
///
/// A branch is one Puiseux series, so a curve of order r has r of them: a cusp has two, and a
/// repeated component repeats its own. Those of f are numbered from 0, and those of g from r.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contacts {
    r: usize,
    matrix: Vec<Vec<Option<Contact>>>,
    bundles: Vec<Bundle>,
}

impl Contacts {
    pub(super) fn new(germs: &[Polynomial; 2], options: &Options) -> Result<Self> {
        let [r, s] = germs.each_ref().map(order);
        let bytes = ((r + s) as f64).powi(2) * size_of::<Option<Contact>>() as f64;
        options.require(Limit::Memory, bytes, "the table of contacts")?;
        let (mut curves, mut owners) = (Vec::new(), Vec::new());
        for (side, germ) in germs.iter().enumerate() {
            for (curve, power) in squarefree_decomposition(germ, options)?.into_factors() {
                if order(&curve) > 0 {
                    curves.push(curve);
                    owners.push((side, power as usize));
                }
            }
        }
        let mut precision = 2 * (r + s);
        let tree = loop {
            let tree = |field| puiseux::tree(&curves, field, precision, options);
            match agreed(germs[0].ring(), options, tree)? {
                Some(tree) => break tree,
                None => precision *= 2,
            }
        };
        options.explain(|| {
            format!("the branches, by Newton's polygon on the terms below degree {precision}")
        });
        let mut contacts = Self { r, matrix: vec![vec![None; r + s]; r + s], bundles: Vec::new() };
        contacts.number(&tree, &owners, &mut [0, r]);
        contacts.bundles = contacts.find_bundles();
        Ok(contacts)
    }

    /// Gives the tree's branches the next numbers of their sides, and enters their contacts.
    fn number(
        &mut self,
        tree: &Tree,
        owners: &[(usize, usize)],
        next: &mut [usize; 2],
    ) -> Vec<usize> {
        match tree {
            Tree::Branch(curve) => {
                let (side, power) = owners[*curve];
                next[side] += power;
                (next[side] - power..next[side]).collect()
            }
            Tree::Fork(contact, children) => {
                let mut all: Vec<usize> = Vec::new();
                for child in children {
                    let branches = self.number(child, owners, next);
                    for (&i, &j) in all.iter().cartesian_product(&branches) {
                        (self.matrix[i][j], self.matrix[j][i]) = (Some(*contact), Some(*contact));
                    }
                    all.extend(branches);
                }
                all
            }
        }
    }

    fn find_bundles(&self) -> Vec<Bundle> {
        let (r, count) = (self.r, self.matrix.len());
        let with_f = |j: usize| &self.matrix[j][..r];
        let mut bundles: Vec<Bundle> = Vec::new();
        for first in (r..count).filter(|&j| (r..j).all(|earlier| with_f(earlier) != with_f(j))) {
            let branches = (r..count).filter(|&j| with_f(j) == with_f(first)).collect_vec();
            let contact = with_f(first).iter().flatten().copied().max().unwrap_or(Contact(0, 1));
            let conjugate = with_f(first).iter().positions(|&c| c == Some(contact)).collect_vec();
            let closest = conjugate.iter().flat_map(|&i| &self.matrix[i][r..]).flatten().max();
            // Within the bundle a contact counts as ν, however close it is.
            let others = (0..count).filter(|&j| j != first);
            let counted = others.map(|j| self.matrix[first][j].map_or(contact, |c| c.min(contact)));
            let bound = count - 1 + rounded_sum(counted, Integer::div_floor);
            bundles.push(Bundle {
                branches,
                conjugate,
                contact,
                principal: closest == Some(&contact),
                bound,
            });
        }
        bundles
    }

    /// The order of contact of two branches; `None` if they are the same series, or if there is no
    /// branch of that number.
    pub fn contact(&self, i: usize, j: usize) -> Option<Contact> {
        *self.matrix.get(i)?.get(j)?
    }

    /// The bundles into which g falls with respect to f.
    pub fn bundles(&self) -> &[Bundle] {
        &self.bundles
    }

    /// Dubreil's upper bound δ on the exponent: the greatest [bound](Bundle::bound) of a principal
    /// bundle. Curves with these contacts reach it, save for special coefficients (III.9).
    pub fn upper_bound(&self) -> usize {
        self.bundles.iter().filter(|bundle| bundle.principal).map(Bundle::bound).max().unwrap_or(0)
    }

    /// The lower bound r + s − 1 + N, rounded up, where N is the greatest sum of the contacts of a
    /// branch with the other curve (II.2).
    pub fn lower_bound(&self) -> usize {
        let sum = |(i, row): (usize, &Vec<Option<Contact>>)| {
            let other = if i < self.r { &row[self.r..] } else { &row[..self.r] };
            rounded_sum(other.iter().flatten().copied(), Integer::div_ceil)
        };
        self.matrix.len() - 1 + self.matrix.iter().enumerate().map(sum).max().unwrap_or(0)
    }
}
