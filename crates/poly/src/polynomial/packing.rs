//! Monomials packed into one integer, so that products are sums and the order is kept.

use std::ops::{Add, Sub};

use num_bigint::BigUint;
use num_traits::Zero;

use super::Polynomial;

/// An integer wide enough for a packed monomial.
pub(super) trait Key: Clone + Ord + Zero + Add<Output = Self> + Sub<Output = Self> {
    fn append(self, bits: u32, exponent: u32) -> Self;
    fn take_last(&mut self, bits: u32) -> u32;
    fn hash(&self) -> u64;
}

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

macro_rules! word_key {
    ($($word:ty),*) => {$(
        impl Key for $word {
            fn append(self, bits: u32, exponent: u32) -> Self {
                self << bits | Self::from(exponent)
            }
            fn take_last(&mut self, bits: u32) -> u32 {
                let last = *self & ((1 << bits) - 1);
                *self >>= bits;
                last as u32
            }
            fn hash(&self) -> u64 {
                let wide = u128::from(*self);
                let mixed = (wide as u64 ^ ((wide >> 64) as u64).wrapping_mul(GOLDEN)).wrapping_mul(GOLDEN);
                (mixed ^ mixed >> 32).wrapping_mul(GOLDEN)
            }
        }
    )*};
}
word_key!(u64, u128);

impl Key for BigUint {
    fn append(self, bits: u32, exponent: u32) -> Self {
        (self << bits) + exponent
    }
    fn take_last(&mut self, bits: u32) -> u32 {
        let last = self.iter_u64_digits().next().unwrap_or(0) & ((1 << bits) - 1);
        *self >>= bits;
        last as u32
    }
    fn hash(&self) -> u64 {
        self.iter_u64_digits().fold(0, |hash, digit| (hash ^ digit).hash())
    }
}

/// The bits that each variable takes.
pub(super) struct Packing(Vec<u32>);

impl Packing {
    pub(super) fn new(degrees: impl IntoIterator<Item = u32>) -> Self {
        Self(degrees.into_iter().map(|d| u32::BITS - d.leading_zeros()).collect())
    }

    pub(super) fn bits(&self) -> u32 {
        self.0.iter().sum()
    }

    pub(super) fn keys<K: Key>(&self, f: &Polynomial) -> Vec<K> {
        let pack = |e: &[u32]| self.0.iter().zip(e).fold(K::zero(), |k, (&b, &e)| k.append(b, e));
        f.terms().map(|(exponents, _)| pack(exponents)).collect()
    }

    pub(super) fn unpack<K: Key>(&self, mut key: K, exponents: &mut [u32]) {
        exponents.iter_mut().zip(&self.0).rev().for_each(|(e, &bits)| *e = key.take_last(bits));
    }
}

pub(super) fn sort_decreasing<K: Key>(keyed: &mut [(K, usize)]) {
    keyed.sort_unstable_by(|x, y| y.0.cmp(&x.0));
}

/// The positions of unsorted terms, from the largest monomial down.
pub(super) fn decreasing_order(raw: &Polynomial) -> Vec<usize> {
    let packing = Packing::new(raw.degrees());
    if packing.bits() <= 64 {
        let mut keyed: Vec<(u64, usize)> = packing.keys(raw).into_iter().zip(0..).collect();
        sort_decreasing(&mut keyed);
        return keyed.into_iter().map(|(_, i)| i).collect();
    }
    let mut order: Vec<usize> = (0..raw.term_count()).collect();
    order.sort_unstable_by(|&i, &j| raw.monomial(j).cmp(raw.monomial(i)));
    order
}
