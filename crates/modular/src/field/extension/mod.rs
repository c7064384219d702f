//! Fields of prime-power order, for when a prime field has too few points.

mod arithmetic;
mod logarithms;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use eliminant_control::{Error, Random, Result};

use super::{Field, PrimeField};
use crate::Univariate;
use arithmetic::Arithmetic;
use logarithms::Logarithms;

/// F_p\[z\]/(m), with an element's coordinates packed side by side in one word.
///
/// The modulus depends only on p and the degree.
#[derive(Clone)]
pub struct ExtensionField {
    base: PrimeField,
    shared: Arc<Shared>,
}

struct Shared {
    arithmetic: Arithmetic,
    logarithms: Option<Logarithms>,
}

/// The fields made last. Small gcds ask for the same ones again and again, and finding a modulus
/// and its tables would cost more than they do.
static RECENT: Mutex<Vec<Arc<Shared>>> = Mutex::new(Vec::new());
const REMEMBERED: usize = 8;

impl PartialEq for ExtensionField {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.degree() == other.degree()
    }
}

impl Eq for ExtensionField {}

impl fmt::Debug for ExtensionField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "GF({}^{})", self.characteristic(), self.degree())
    }
}

/// The coordinates of z^`degree` for an irreducible modulus: few, so that reduction is short.
fn overflow(base: PrimeField, degree: usize) -> Vec<u64> {
    let mut random = Random::new(degree as u64);
    let mut trials = 0;
    loop {
        let length = degree.min(2 + trials / (2 * degree));
        let overflow: Vec<u64> = (0..length).map(|_| base.random(&mut random)).collect();
        let mut modulus: Vec<u64> = overflow.iter().map(|&c| base.neg(c)).collect();
        modulus.resize(degree, 0);
        modulus.push(1);
        if Univariate::new(base, modulus).is_irreducible() {
            return overflow;
        }
        trials += 1;
    }
}

impl ExtensionField {
    /// The largest degree whose elements fit a word.
    pub fn max_degree(base: PrimeField) -> u32 {
        let p = base.characteristic();
        (64 / arithmetic::coordinate_bits(p)).min(u64::MAX.ilog(p))
    }

    /// The extension of this degree, from 1 to [`max_degree`](Self::max_degree).
    pub fn new(base: PrimeField, degree: u32) -> Result<Self> {
        if degree == 0 || degree > Self::max_degree(base) {
            let p = base.characteristic();
            return Err(Error::input(format!("no field of order {p}^{degree} fits a word")));
        }
        let mut recent = RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let same = |s: &Arc<Shared>| (s.arithmetic.base, s.arithmetic.degree) == (base, degree);
        let shared = match recent.iter().position(same) {
            Some(position) => recent.remove(position),
            None => {
                let arithmetic = Arithmetic::new(base, degree, overflow(base, degree as usize));
                Arc::new(Shared { logarithms: Logarithms::new(&arithmetic), arithmetic })
            }
        };
        recent.insert(0, Arc::clone(&shared));
        recent.truncate(REMEMBERED);
        Ok(Self { base, shared })
    }

    /// The smallest extension with `order` elements or more, or else the largest that fits a word.
    pub fn with_order_at_least(base: PrimeField, order: u64) -> Self {
        let degree = (order.max(2) - 1).ilog(base.characteristic()) + 1;
        Self::new(base, degree.min(Self::max_degree(base))).expect("the degree is in range")
    }

    /// The coordinates of `a` on 1, z, z², ….
    pub fn coordinates(&self, a: u64) -> impl Iterator<Item = u64> + use<> {
        self.shared.arithmetic.coordinates(a)
    }

    /// Kronecker's substitution: z becomes a low power of x, and the prime field multiplies.
    fn convolve_in_base(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (arithmetic, width) = (&self.shared.arithmetic, 2 * self.degree() as usize - 1);
        let spread = |f: &[u64]| {
            let mut words = vec![0; f.len() * width - width / 2];
            for (slots, &c) in words.chunks_mut(width).zip(f) {
                slots.iter_mut().zip(self.coordinates(c)).for_each(|(slot, c)| *slot = c);
            }
            words
        };
        let mut product = self.base.convolve(&spread(a), &spread(b));
        product.chunks_mut(width).map(|wide| arithmetic.fold(wide)).collect()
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
        self.shared.arithmetic.degree
    }
    fn element(&self, rank: u64) -> u64 {
        self.shared.arithmetic.element(rank)
    }
    fn reduce(&self, n: u64) -> u64 {
        self.base.reduce(n)
    }
    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.shared.arithmetic.add(a, b)
    }
    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        self.shared.arithmetic.sub(a, b)
    }
    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        match &self.shared.logarithms {
            Some(tables) => tables.exp(tables.log(a) + tables.log(b)),
            None => self.shared.arithmetic.mul(a, b),
        }
    }

    fn inv(&self, a: u64) -> u64 {
        match &self.shared.logarithms {
            _ if a < self.characteristic() => self.base.inv(a),
            Some(tables) => tables.inv(a),
            None => self.pow(a, self.order() - 2),
        }
    }

    fn add_multiple(&self, y: &mut [u64], a: u64, x: &[u64]) {
        let (arithmetic, pairs) = (&self.shared.arithmetic, y.iter_mut().zip(x));
        match &self.shared.logarithms {
            _ if a == 1 => pairs.for_each(|(y, &x)| *y = arithmetic.add(*y, x)),
            _ if a == self.characteristic() - 1 => {
                pairs.for_each(|(y, &x)| *y = arithmetic.sub(*y, x))
            }
            Some(tables) => {
                let log = tables.log(a);
                pairs.for_each(|(y, &x)| *y = arithmetic.add(*y, tables.exp(log + tables.log(x))));
            }
            None => arithmetic.add_multiple(y, a, x),
        }
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Vec::new();
        }
        // Through the prime field, a coefficient costs about as much as 20 table look-ups for
        // each coordinate, or as 12 products without tables.
        let rows = if self.shared.logarithms.is_some() { 20 * self.degree() as usize } else { 12 };
        if short.iter().filter(|&&c| c != 0).count() > rows {
            return self.convolve_in_base(a, b);
        }
        let mut product = vec![0; a.len() + b.len() - 1];
        for (i, &c) in short.iter().enumerate().filter(|(_, c)| **c != 0) {
            self.add_multiple(&mut product[i..], c, long);
        }
        product
    }
}
