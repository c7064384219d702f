//! Fields of prime-power order, for when a prime field has too few points.

use std::sync::Arc;

use eliminant_control::{Error, Random, Result};

use super::{Field, PrimeField};
use crate::Univariate;

/// F_p\[z\]/(m), with an element's coordinates packed side by side in one word.
///
/// The modulus depends only on p and the degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtensionField {
    base: PrimeField,
    degree: u32,
    bits: u32,
    /// The coordinates of z^degree.
    overflow: Arc<[u64]>,
    packed_overflow: u64,
}

fn coordinate_bits(p: u64) -> u32 {
    (p - 1).ilog2() + 1
}

impl ExtensionField {
    /// The largest degree whose elements fit a word.
    pub fn max_degree(base: PrimeField) -> u32 {
        let p = base.characteristic();
        (64 / coordinate_bits(p)).min(u64::MAX.ilog(p))
    }

    /// The extension of this degree, from 1 to [`max_degree`](Self::max_degree).
    pub fn new(base: PrimeField, degree: u32) -> Result<Self> {
        if degree == 0 || degree > Self::max_degree(base) {
            let p = base.characteristic();
            return Err(Error::input(format!("no field of order {p}^{degree} fits a word")));
        }
        let mut random = Random::new(degree.into());
        let modulus = loop {
            let low = (0..degree).map(|_| base.random(&mut random));
            let candidate = Univariate::new(base, low.chain([1]).collect());
            if candidate.is_irreducible() {
                break candidate;
            }
        };
        let overflow: Arc<[u64]> =
            modulus.coefficients()[..degree as usize].iter().map(|&c| base.neg(c)).collect();
        let bits = coordinate_bits(base.characteristic());
        let mut field = Self { base, degree, bits, overflow, packed_overflow: 0 };
        field.packed_overflow = field.pack(field.overflow.iter().copied());
        Ok(field)
    }

    /// The smallest extension with `order` elements or more, or else the largest that fits a word.
    pub fn with_order_at_least(base: PrimeField, order: u64) -> Self {
        let degree = (order.max(2) - 1).ilog(base.characteristic()) + 1;
        Self::new(base, degree.min(Self::max_degree(base))).expect("the degree is in range")
    }

    /// The coordinates of `a` on 1, z, z², ….
    pub fn coordinates(&self, a: u64) -> impl Iterator<Item = u64> + use<> {
        let bits = self.bits;
        (0..self.degree).map(move |i| a >> (i * bits) & ((1 << bits) - 1))
    }

    fn pack(&self, coordinates: impl Iterator<Item = u64>) -> u64 {
        coordinates.zip(0..self.degree).fold(0, |word, (c, i)| word | c << (i * self.bits))
    }

    fn binary_product(&self, a: u64, b: u64) -> u64 {
        let reduction = self.packed_overflow | 1 << self.degree;
        (0..self.degree).rev().fold(0, |product, i| {
            let shifted = product << 1;
            shifted ^ ((shifted >> self.degree) * reduction) ^ ((b >> i & 1) * a)
        })
    }
}

impl Field for ExtensionField {
    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }
    fn prime_field(&self) -> PrimeField {
        self.base
    }
    fn degree(&self) -> u32 {
        self.degree
    }
    fn element(&self, rank: u64) -> u64 {
        let p = self.characteristic();
        self.pack(std::iter::successors(Some(rank), |r| Some(r / p)).map(|r| r % p))
    }
    fn reduce(&self, n: u64) -> u64 {
        self.base.reduce(n)
    }
    fn add(&self, a: u64, b: u64) -> u64 {
        if self.bits == 1 {
            return a ^ b;
        }
        self.pack(self.coordinates(a).zip(self.coordinates(b)).map(|(a, b)| self.base.add(a, b)))
    }
    fn sub(&self, a: u64, b: u64) -> u64 {
        if self.bits == 1 {
            return a ^ b;
        }
        self.pack(self.coordinates(a).zip(self.coordinates(b)).map(|(a, b)| self.base.sub(a, b)))
    }
    fn mul(&self, a: u64, b: u64) -> u64 {
        if self.bits == 1 {
            return self.binary_product(a, b);
        }
        let (base, degree) = (&self.base, self.degree as usize);
        let mut product = [0u64; 64];
        // A slot gathers fewer than 64 products: of 29-bit coordinates, they fit unreduced.
        let mul = |a, b| if self.bits <= 29 { a * b } else { base.mul(a, b) };
        for (i, a) in self.coordinates(a).enumerate().filter(|&(_, a)| a != 0) {
            product[i..].iter_mut().zip(self.coordinates(b)).for_each(|(s, b)| *s += mul(a, b));
        }
        for i in (0..degree - 1).rev() {
            let top = base.reduce(product[degree + i]);
            product[i..].iter_mut().zip(&*self.overflow).for_each(|(s, &c)| *s += mul(top, c));
        }
        self.pack(product[..degree].iter().map(|&c| base.reduce(c)))
    }
}
