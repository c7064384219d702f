//! Critical pairs, pruned by Gebauer and Möller's criteria.

use super::monomials::Monomial;
use super::symbolic::Reducers;

pub(super) struct Pair {
    pub(super) lcm: Monomial,
    pub(super) members: [usize; 2],
    degree: u64,
}

/// The pairs whose S-polynomials are still to be reduced.
#[derive(Default)]
pub(super) struct Pairs(Vec<Pair>);

impl Pairs {
    pub(super) fn least_degree(&self) -> Option<u64> {
        self.0.iter().map(|pair| pair.degree).min()
    }

    pub(super) fn take(&mut self, degree: u64) -> Vec<Pair> {
        self.0.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Accounts for a polynomial with this leading monomial, about to join `basis`.
    pub(super) fn update(&mut self, basis: &mut Reducers, lead: Monomial) {
        let table = &basis.monomials;
        let width = table.width();
        let mut scratch = vec![0; width];
        self.0.retain(|pair| {
            let lcm = table.words(pair.lcm);
            !table.divides(table.words(lead), lcm)
                || pair.members.iter().any(|&k| {
                    table.lcm(basis.lead(k), lead, &mut scratch);
                    scratch == lcm
                })
        });

        let own = table.degree(table.words(lead));
        let mut lcms = vec![0; width * basis.minimal().len()];
        let mut candidates = Vec::with_capacity(basis.minimal().len());
        for (slot, (&k, lcm)) in basis.minimal().iter().zip(lcms.chunks_mut(width)).enumerate() {
            table.lcm(basis.lead(k), lead, lcm);
            let degree = table.degree(lcm);
            let overlap = degree < own + table.degree(table.words(basis.lead(k)));
            candidates.push((degree, overlap, slot, k));
        }
        // Among equal lcms a coprime pair comes first. It makes the others redundant, and is then
        // dropped by Buchberger's first criterion.
        candidates.sort_unstable();
        let mut kept: Vec<&[u64]> = Vec::new();
        for (degree, overlap, slot, k) in candidates {
            let words = &lcms[slot * width..][..width];
            if kept.iter().any(|smaller| basis.monomials.divides(smaller, words)) {
                continue;
            }
            kept.push(words);
            let lcm = basis.monomials.intern_words(words);
            if overlap {
                self.0.push(Pair { lcm, members: [k, basis.len()], degree });
            }
        }
    }
}
