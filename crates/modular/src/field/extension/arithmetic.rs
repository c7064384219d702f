//! Sums and products of packed coordinates.

use crate::{Field, PrimeField};

pub(super) fn coordinate_bits(p: u64) -> u32 {
    (p - 1).ilog2() + 1
}

/// The length from which a product by a constant goes by tables of 16 entries a nibble, or of
/// p entries a coordinate: building them takes about as long as this many products.
const TABULATED: usize = 24;

pub(super) struct Arithmetic {
    pub(super) base: PrimeField,
    pub(super) degree: u32,
    pub(super) bits: u32,
    /// The coordinates of z^degree, without the zeros that end them.
    overflow: Vec<u64>,
    packed_overflow: u64,
    /// The lowest bit of every second coordinate.
    ones: u64,
    /// ⌊2⁶⁴/p⌋.
    reciprocal: u64,
}

impl Arithmetic {
    pub(super) fn new(base: PrimeField, degree: u32, overflow: Vec<u64>) -> Self {
        let bits = coordinate_bits(base.order());
        let ones = (0..degree).step_by(2).fold(0, |ones, i| ones | 1 << (i * bits));
        let packed_overflow = overflow.iter().rev().fold(0, |word, c| word << bits | c);
        let reciprocal = ((1 << 64) / u128::from(base.order())) as u64;
        Self { base, degree, bits, overflow, packed_overflow, ones, reciprocal }
    }

    pub(super) fn coordinates(&self, a: u64) -> impl Iterator<Item = u64> + use<> {
        let bits = self.bits;
        (0..self.degree).map(move |i| a >> (i * bits) & ((1 << bits) - 1))
    }

    pub(super) fn element(&self, rank: u64) -> u64 {
        let p = self.base.order();
        let digits = std::iter::successors(Some(rank), |r| Some(r / p)).map(|r| r % p);
        digits.zip(0..self.degree).fold(0, |word, (c, i)| word | c << (i * self.bits))
    }

    /// Applies `sum`, whose coordinates are below 2p, to the even coordinates and to the odd ones.
    /// Each then has the next one's bits to spare, so all are reduced at once.
    #[inline(always)]
    fn by_halves(&self, a: u64, b: u64, sum: impl Fn(u64, u64) -> u64) -> u64 {
        let (p, bits) = (self.base.characteristic(), self.bits);
        let mask = (self.ones << bits) - self.ones;
        let half = |a: u64, b: u64| {
            let sum = sum(a & mask, b & mask);
            sum - ((sum + ((1 << bits) - p) * self.ones) >> bits & self.ones) * p
        };
        half(a, b) | half(a >> bits, b >> bits) << bits
    }

    #[inline(always)]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.bits == 1 { a ^ b } else { self.by_halves(a, b, |a, b| a + b) }
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        let p = self.base.characteristic() * self.ones;
        if self.bits == 1 { a ^ b } else { self.by_halves(a, b, |a, b| a + (p - b)) }
    }

    /// Barrett's remainder.
    #[inline(always)]
    fn reduce(&self, n: u64) -> u64 {
        let p = self.base.characteristic();
        let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * p;
        rest.min(rest.wrapping_sub(p))
    }

    /// A product of coordinates. A slot gathers fewer than 64: of 29 bits each, they fit unreduced.
    #[inline(always)]
    fn term(&self, a: u64, b: u64) -> u64 {
        if self.bits <= 29 { a * b } else { self.base.mul(a, b) }
    }

    /// The element that a polynomial in z of 2·degree − 1 unreduced coefficients stands for.
    #[inline(always)]
    pub(super) fn fold(&self, wide: &mut [u64]) -> u64 {
        let degree = wide.len().div_ceil(2);
        for i in (0..degree - 1).rev() {
            let top = self.reduce(wide[degree + i]);
            wide[i..].iter_mut().zip(&self.overflow).for_each(|(s, &c)| *s += self.term(top, c));
        }
        wide[..degree].iter().rev().fold(0, |word, &c| word << self.bits | self.reduce(c))
    }

    /// The schoolbook product, in buffers of `N` ≥ 2·`degree` − 1 words.
    #[inline(always)]
    fn schoolbook<const N: usize>(&self, degree: usize, a: u64, b: u64) -> u64 {
        let coordinate = |a: u64, i: usize| a >> (i as u32 * self.bits) & ((1 << self.bits) - 1);
        let (mut wide, mut right) = ([0; N], [0; N]);
        (0..degree).for_each(|j| right[j] = coordinate(b, j));
        for i in 0..degree {
            let (a, sums) = (coordinate(a, i), &mut wide[i..i + degree]);
            sums.iter_mut().zip(&right).for_each(|(sum, &b)| *sum += self.term(a, b));
        }
        self.fold(&mut wide[..2 * degree - 1])
    }

    fn binary_product(&self, a: u64, b: u64) -> u64 {
        // Integer products of every fifth bit: 13 carries at most, which stop short of the next.
        const FIFTHS: u128 = (u128::MAX >> 3) / 31 * 32 + 1;
        let [a, b] = [a, b].map(|x| [0, 1, 2, 3, 4].map(|k| u128::from(x & (FIFTHS as u64) << k)));
        let class = |k: usize| (0..5).fold(0, |sum, i| sum ^ (a[i] * b[(5 + k - i) % 5]));
        let mut product = (0..5).fold(0, |product, k| product | class(k) & FIFTHS << k);
        while product >> self.degree != 0 {
            let (high, mut terms) = (product >> self.degree, self.packed_overflow);
            product &= (1 << self.degree) - 1;
            while terms != 0 {
                product ^= high << terms.trailing_zeros();
                terms &= terms - 1;
            }
        }
        product as u64
    }

    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        match self.degree as usize {
            _ if self.bits == 1 => self.binary_product(a, b),
            2 => self.schoolbook::<3>(2, a, b),
            3 => self.schoolbook::<5>(3, a, b),
            4 => self.schoolbook::<7>(4, a, b),
            degree @ ..=8 => self.schoolbook::<15>(degree, a, b),
            degree => self.schoolbook::<63>(degree, a, b),
        }
    }

    /// y ← y + ax. Multiplication by a is linear, so for small p it is a sum of table entries.
    pub(super) fn add_multiple(&self, y: &mut [u64], a: u64, x: &[u64]) {
        if self.bits > 5 || self.degree < 2 || x.len().min(y.len()) < TABULATED {
            return y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.add(*y, self.mul(a, x)));
        }
        let group = (4 / self.bits).max(1);
        let (width, count) = (group * self.bits, self.degree.div_ceil(group) as usize);
        let (mut tables, mut multiple) = ([[0; 32]; 21], a);
        for table in &mut tables[..count] {
            for place in (0..group).map(|k| 1 << (k * self.bits)) {
                for index in place..place * self.base.order() as usize {
                    table[index] = self.add(table[index - place], multiple);
                }
                multiple = self.times_z(multiple);
            }
        }
        for (y, &x) in y.iter_mut().zip(x) {
            let entry =
                |k: usize| tables[k][(x >> (k as u32 * width) & ((1 << width) - 1)) as usize];
            *y = (0..count).fold(*y, |sum, k| self.add(sum, entry(k)));
        }
    }

    /// The product with z, when the degree is at least 2.
    pub(super) fn times_z(&self, a: u64) -> u64 {
        let low = (self.degree - 1) * self.bits;
        let carry = |word, &c: &u64| word << self.bits | self.reduce((a >> low) * c);
        self.add((a & ((1 << low) - 1)) << self.bits, self.overflow.iter().rev().fold(0, carry))
    }
}
