//! Tensor products of Schur modules: the rules of Pieri and of Littlewood and Richardson.

use std::collections::BTreeMap;
use std::convert::Infallible;

use crate::Partition;

impl Partition {
    /// The summands of S_λ ⊗ Sᵏ: the ways to add `k` boxes, no two in one column.
    pub fn pieri_row(&self, k: usize) -> Vec<Self> {
        let Ok(strips) = self.strips(k, None, |_| Ok::<(), Infallible>(()));
        strips.iter().map(|strip| self.with_strip(strip)).collect()
    }

    /// The summands of S_λ ⊗ Λᵏ: the ways to add `k` boxes, no two in one row.
    pub fn pieri_column(&self, k: usize) -> Vec<Self> {
        self.conjugate().pieri_row(k).iter().map(Self::conjugate).collect()
    }

    /// The summands of S_λ ⊗ S_μ with their multiplicities, which stop at 2⁶⁴ − 1.
    pub fn littlewood_richardson(&self, other: &Self) -> BTreeMap<Self, u64> {
        let Ok(product) = self.try_littlewood_richardson(other, |_| Ok::<(), Infallible>(()));
        product
    }

    /// The same, stopped by the first error of `watch`, which is often told about how many numbers
    /// the work holds.
    pub fn try_littlewood_richardson<E>(
        &self,
        other: &Self,
        watch: impl Fn(usize) -> Result<(), E>,
    ) -> Result<BTreeMap<Self, u64>, E> {
        // Each row of μ adds a horizontal strip. The next strip depends only on the last one, so
        // fillings that end alike are counted together.
        let mut fillings = BTreeMap::from([((self.clone(), None::<Vec<usize>>), 1u64)]);
        for &part in other.parts() {
            let mut longer = BTreeMap::new();
            for ((shape, last), count) in fillings {
                for strip in shape.strips(part, last.as_deref(), &watch)? {
                    watch(2 * longer.len() * strip.len())?;
                    let sum = longer.entry((shape.with_strip(&strip), Some(strip))).or_insert(0u64);
                    *sum = sum.saturating_add(count);
                }
            }
            fillings = longer;
        }
        let mut product = BTreeMap::new();
        for ((shape, _), count) in fillings {
            let sum = product.entry(shape).or_insert(0u64);
            *sum = sum.saturating_add(count);
        }
        Ok(product)
    }

    fn with_strip(&self, strip: &[usize]) -> Self {
        Self::from_sorted(strip.iter().enumerate().map(|(i, added)| self.part(i) + added).collect())
    }

    /// The horizontal strips of `k` boxes, as the boxes added to each row. After the strip `last`,
    /// only those that keep the word a lattice word.
    fn strips<E>(
        &self,
        k: usize,
        last: Option<&[usize]>,
        watch: impl Fn(usize) -> Result<(), E>,
    ) -> Result<Vec<Vec<usize>>, E> {
        let mut strips = vec![(Vec::new(), 0)];
        let mut allowed = if last.is_some() { 0 } else { k };
        for i in 0..=self.length() {
            let room = if i == 0 { k } else { self.part(i - 1) - self.part(i) };
            let mut longer = Vec::new();
            for (strip, used) in strips {
                watch(longer.len() * (i + 1))?;
                // The rows below take no more boxes than this one has.
                let least = (k - used).saturating_sub(self.part(i));
                for added in least..=room.min(allowed.min(k) - used) {
                    longer.push(([strip.as_slice(), &[added]].concat(), used + added));
                }
            }
            strips = longer;
            allowed += last.and_then(|last| last.get(i)).unwrap_or(&0);
        }
        Ok(strips.into_iter().map(|(strip, _)| strip).collect())
    }
}
