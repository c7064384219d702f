//! Monomial orders: products of weighted blocks.

use std::cmp::Ordering;

/// The common monomial orders. The first variable is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// By degree, then reverse lexicographic.
    Grevlex,
    /// Grevlex on this many first variables, then on the others: it eliminates the first.
    Block(usize),
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    Grlex,
}

/// How the monomials in one block of variables compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// By weighted degree, then reverse lexicographic.
    Grevlex,
    /// By weighted degree, then lexicographic.
    Grlex,
    /// Lexicographic. The weights only give the grading.
    Lex,
}

/// A product of orders on consecutive blocks of variables, each variable with a positive weight.
///
/// The last block takes all the remaining variables, and a weight that is not given is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MonomialOrder {
    blocks: Vec<(Comparison, usize)>,
    weights: Vec<u32>,
    pub(super) highest_degree: Option<u64>,
}

impl From<Order> for MonomialOrder {
    fn from(order: Order) -> Self {
        match order {
            Order::Grevlex => Self::blocks([(Comparison::Grevlex, 0)]),
            Order::Block(k) => Self::blocks([(Comparison::Grevlex, k), (Comparison::Grevlex, 0)]),
            Order::Lex => Self::blocks([(Comparison::Lex, 0)]),
            Order::Grlex => Self::blocks([(Comparison::Grlex, 0)]),
        }
    }
}

impl From<&Self> for MonomialOrder {
    fn from(order: &Self) -> Self {
        order.clone()
    }
}

impl MonomialOrder {
    /// Blocks with so many variables each, the greatest first. Panics if there is none.
    pub fn blocks(blocks: impl IntoIterator<Item = (Comparison, usize)>) -> Self {
        let blocks = Vec::from_iter(blocks);
        assert!(!blocks.is_empty(), "an order has a block");
        Self { blocks, weights: Vec::new(), highest_degree: None }
    }

    /// The same blocks, with a weight for each variable. Panics if one is zero.
    #[must_use]
    pub fn with_weights(self, weights: &[u32]) -> Self {
        assert!(!weights.contains(&0), "weights are positive");
        Self { weights: weights.to_vec(), ..self }
    }

    /// Makes F4 stop after this weighted degree. For generators that are homogeneous in the
    /// weights, the result is the part of the reduced basis up to that degree.
    #[must_use]
    pub fn up_to_degree(self, degree: u64) -> Self {
        Self { highest_degree: Some(degree), ..self }
    }

    /// The weighted degree of a monomial.
    pub fn degree(&self, exponents: &[u32]) -> u64 {
        let weighted = |(x, &e)| u64::from(self.weight(x)) * u64::from(e);
        exponents.iter().enumerate().map(weighted).fold(0, u64::saturating_add)
    }

    /// Compares two monomials in the same variables.
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let in_block = |(comparison, block): (Comparison, std::ops::Range<usize>)| {
            let degree = |m: &[u32]| -> u128 {
                block.clone().map(|x| u128::from(self.weight(x)) * u128::from(m[x])).sum()
            };
            let graded = degree(a).cmp(&degree(b));
            let (a, b) = (&a[block.clone()], &b[block]);
            match comparison {
                Comparison::Grevlex => graded.then_with(|| b.iter().rev().cmp(a.iter().rev())),
                Comparison::Grlex => graded.then_with(|| a.cmp(b)),
                Comparison::Lex => a.cmp(b),
            }
        };
        self.ranges(a.len()).into_iter().map(in_block).fold(Ordering::Equal, Ordering::then)
    }

    pub(super) fn weight(&self, x: usize) -> u32 {
        self.weights.get(x).copied().unwrap_or(1)
    }

    /// The variables of each block. Empty blocks are dropped, and lexicographic ones are merged.
    pub(super) fn ranges(&self, variables: usize) -> Vec<(Comparison, std::ops::Range<usize>)> {
        let (mut ranges, mut start) = (Vec::<(Comparison, std::ops::Range<usize>)>::new(), 0usize);
        for (k, &(comparison, size)) in self.blocks.iter().enumerate() {
            let last = k + 1 == self.blocks.len();
            let end = if last { variables } else { start.saturating_add(size).min(variables) };
            let comparison = if end - start == 1 { Comparison::Lex } else { comparison };
            match ranges.last_mut() {
                _ if start == end => {}
                Some((Comparison::Lex, range)) if comparison == Comparison::Lex => range.end = end,
                _ => ranges.push((comparison, start..end)),
            }
            start = end;
        }
        if ranges.is_empty() {
            ranges.push((Comparison::Grevlex, 0..0));
        }
        ranges
    }

    /// Whether a monomial of higher weighted degree is always the greater.
    pub(super) fn is_graded(&self, variables: usize) -> bool {
        matches!(&self.ranges(variables)[..], [(c, r)] if *c != Comparison::Lex || r.len() == 1)
    }

    /// Grevlex with the same weights.
    pub(super) fn graded(&self) -> Self {
        Self::from(Order::Grevlex).with_weights(&self.weights)
    }

    /// An order with one more variable h, of weight 1. It compares monomials of one weighted degree
    /// as this order compares them at h = 1.
    pub(super) fn homogenized(&self, variables: usize) -> Self {
        let mut blocks: Vec<_> =
            self.ranges(variables).iter().map(|(c, r)| (*c, r.len())).collect();
        if blocks.last().is_some_and(|block| block.0 == Comparison::Grlex) {
            blocks.push((Comparison::Lex, 1));
        }
        Self::blocks(blocks).with_weights(&Vec::from_iter((0..variables).map(|x| self.weight(x))))
    }
}
