//! Finite fields whose elements fit a word.

mod extension;
mod prime;
mod vectors;

use std::fmt::Debug;

use eliminant_control::Random;

pub use extension::ExtensionField;
pub use prime::PrimeField;

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::PrimeField {}
    impl Sealed for super::ExtensionField {}
}

/// A finite field with fewer than 2⁶⁴ elements.
///
/// Each element has one `u64` that stands for it; those of the prime field are 0, 1, …, p − 1.
/// Every method expects such words and returns such words.
pub trait Field: sealed::Sealed + Clone + Debug + PartialEq + Send + Sync {
    /// The prime p.
    fn characteristic(&self) -> u64;
    /// The subfield with p elements.
    fn prime_field(&self) -> PrimeField;
    /// The degree over the prime field.
    fn degree(&self) -> u32;
    /// The element of this rank below the [`order`](Self::order); the prime field comes first.
    fn element(&self, rank: u64) -> u64;
    /// The image of an integer.
    fn reduce(&self, n: u64) -> u64;
    /// a + b.
    fn add(&self, a: u64, b: u64) -> u64;
    /// a − b.
    fn sub(&self, a: u64, b: u64) -> u64;
    /// ab.
    fn mul(&self, a: u64, b: u64) -> u64;

    /// The number of elements.
    fn order(&self) -> u64 {
        self.characteristic().pow(self.degree())
    }

    /// −a.
    #[inline]
    fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// 1/a, and 0 for 0.
    fn inv(&self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.pow(a, self.order() - 2) }
    }

    /// a/b, and 0 when b is 0.
    fn div(&self, a: u64, b: u64) -> u64 {
        self.mul(a, self.inv(b))
    }

    /// A power, with 0⁰ = 1.
    fn pow(&self, mut a: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, a);
            }
            exponent >>= 1;
            if exponent > 0 {
                a = self.mul(a, a);
            }
        }
        power
    }

    /// 1, a, a², …: `count` powers.
    fn powers(&self, a: u64, count: usize) -> Vec<u64> {
        let mut powers = Vec::with_capacity(count);
        powers.extend((count > 0).then_some(1));
        let mut step = a;
        while powers.len() < count {
            let known = powers.len();
            powers.extend_from_within(..known.min(count - known));
            self.scale(&mut powers[known..], step);
            step = self.mul(step, step);
        }
        powers
    }

    /// A uniform element.
    fn random(&self, random: &mut Random) -> u64 {
        self.element(random.below(self.order()))
    }

    /// A uniform element other than zero.
    fn random_unit(&self, random: &mut Random) -> u64 {
        self.element(1 + random.below(self.order() - 1))
    }

    /// Inverts every entry at the price of one inversion (Montgomery's trick). Zeros stay.
    fn invert_all(&self, values: &mut [u64]) {
        let mut before = Vec::with_capacity(values.len());
        let mut product = 1;
        for &value in values.iter().filter(|&&value| value != 0) {
            before.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.inv(product);
        let units = values.iter_mut().filter(|value| **value != 0);
        for (value, before) in units.rev().zip(before.into_iter().rev()) {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }

    /// x ← ax.
    fn scale(&self, x: &mut [u64], a: u64) {
        x.iter_mut().for_each(|x| *x = self.mul(*x, a));
    }

    /// yᵢ ← xᵢyᵢ, as far as both go.
    fn mul_each(&self, y: &mut [u64], x: &[u64]) {
        y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.mul(*y, x));
    }

    /// y ← y + ax, as far as both go.
    fn add_multiple(&self, y: &mut [u64], a: u64, x: &[u64]) {
        y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.add(*y, self.mul(a, x)));
    }

    /// Σ xᵢyᵢ, as far as both go.
    fn dot(&self, x: &[u64], y: &[u64]) -> u64 {
        x.iter().zip(y).fold(0, |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// The coefficients of the product of two polynomials; empty if either is.
    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        let mut product = vec![0; a.len() + b.len() - 1];
        for (i, &a) in a.iter().enumerate().filter(|(_, a)| **a != 0) {
            self.add_multiple(&mut product[i..], a, b);
        }
        product
    }

    /// C ← C − AB, each matrix given as its words and the distance between its rows.
    #[doc(hidden)]
    fn subtract_product(
        &self,
        [rows, depth, columns]: [usize; 3],
        (c, c_stride): (&mut [u64], usize),
        (a, a_stride): (&[u64], usize),
        (b, b_stride): (&[u64], usize),
    ) {
        for (i, k) in (0..rows).flat_map(|i| (0..depth).map(move |k| (i, k))) {
            if a[i * a_stride + k] != 0 && columns > 0 {
                let row = &mut c[i * c_stride..][..columns];
                self.add_multiple(row, self.neg(a[i * a_stride + k]), &b[k * b_stride..]);
            }
        }
    }
}
