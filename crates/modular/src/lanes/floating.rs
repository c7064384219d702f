//! Exact arithmetic in vectors of doubles, with R = 1, for p < 2⁵⁰.
//!
//! A fused multiply-add recovers the rounding error of a product (van der Hoeven, Lecerf and
//! Quintin), so no step is approximate but the quotient, which is off by less than 1.

use super::Lanes;
use crate::{Field, PrimeField};

/// The instructions that [`Floating`] needs, on vectors of doubles and of words.
pub(super) trait Doubles: Copy {
    type Real: Copy;
    type Words: Copy;
    const WIDTH: usize;

    fn splat(self, a: u64) -> Self::Words;
    fn load(self, from: &[u64]) -> Self::Words;
    fn store(self, a: Self::Words, to: &mut [u64]);
    fn bits(self, a: Self::Real) -> Self::Words;
    fn with_bits(self, a: Self::Words) -> Self::Real;
    /// Wraps around.
    fn add_words(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn xor(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn shift_right<const N: i32>(self, a: Self::Words) -> Self::Words;
    fn add(self, a: Self::Real, b: Self::Real) -> Self::Real;
    fn sub(self, a: Self::Real, b: Self::Real) -> Self::Real;
    fn mul(self, a: Self::Real, b: Self::Real) -> Self::Real;
    /// ab + c, rounded once.
    fn mul_add(self, a: Self::Real, b: Self::Real, c: Self::Real) -> Self::Real;
    /// ab − c, rounded once.
    fn mul_sub(self, a: Self::Real, b: Self::Real, c: Self::Real) -> Self::Real;
    /// c − ab, rounded once.
    fn sub_mul(self, a: Self::Real, b: Self::Real, c: Self::Real) -> Self::Real;
    /// The nearest integer.
    fn round(self, a: Self::Real) -> Self::Real;
    /// a where it is not negative, and b elsewhere. No lane of a is −0.
    fn unless_negative(self, a: Self::Real, b: Self::Real) -> Self::Real;
    /// One bit for each lane that holds zero.
    fn zeros(self, a: Self::Real) -> u32;
}

/// Added to an integer of [0, 2⁵²), this leaves the integer in the low bits of the double.
const UNSIGNED: f64 = (1u64 << 52) as f64;
/// The same for (−2⁵¹, 2⁵¹); adding and subtracting it rounds.
const SIGNED: f64 = (3u64 << 51) as f64;
/// Added to a number of (−2¹⁰², 2¹⁰²), this leaves the nearest multiple of 2⁵¹ in the low bits.
const UPPER: f64 = (3u128 << 102) as f64;

#[derive(Clone, Copy)]
pub(super) struct Floating<D: Doubles> {
    d: D,
    p: D::Real,
    reciprocal: D::Real,
    /// The residue of 2⁵¹ that has the least absolute value.
    radix: D::Real,
}

/// A sum of products, each cut into two integers as 2⁵¹·high + low. The halves are added as the bits
/// of `UPPER` + 2⁵¹·high and of `SIGNED` + low, and the count tells how much to take off.
#[derive(Clone, Copy)]
pub(super) struct Halves<W> {
    high: W,
    low: W,
    count: u64,
}

impl<D: Doubles> Floating<D> {
    #[inline(always)]
    pub(super) fn new(d: D, field: &PrimeField) -> Self {
        let p = field.characteristic() as f64;
        let radix = field.balanced(field.reduce(1 << 51)) as f64;
        Self {
            d,
            p: d.with_bits(d.splat(p.to_bits())),
            reciprocal: d.with_bits(d.splat(p.recip().to_bits())),
            radix: d.with_bits(d.splat(radix.to_bits())),
        }
    }

    #[inline(always)]
    fn real(self, a: f64) -> D::Real {
        self.d.with_bits(self.d.splat(a.to_bits()))
    }

    /// Words below 2⁵² as doubles, times `unit`, a power of two, and less `bias`.
    #[inline(always)]
    fn doubles(self, words: D::Words, unit: f64, bias: f64) -> D::Real {
        let (d, base) = (self.d, UNSIGNED * unit);
        d.sub(d.with_bits(d.xor(words, d.splat(base.to_bits()))), self.real(base + bias))
    }

    /// Brings a value of (−p, p) into [0, p).
    #[inline(always)]
    fn lift(self, a: D::Real) -> D::Real {
        self.d.unless_negative(a, self.d.add(a, self.p))
    }

    /// a − qp, where q is the rounded quotient of `estimate` by p, which must be below 2⁵¹.
    #[inline(always)]
    fn less_multiple(self, a: D::Real, estimate: D::Real) -> D::Real {
        let (d, round) = (self.d, self.real(SIGNED));
        d.sub_mul(d.sub(d.mul_add(estimate, self.reciprocal, round), round), self.p, a)
    }

    /// A value of (−p, p) congruent to high + low, for |high + low| < 2⁵¹p and |low| ≤ 2⁵².
    #[inline(always)]
    fn balanced_sum(self, high: D::Real, low: D::Real) -> D::Real {
        self.d.add(self.less_multiple(high, self.d.add(high, low)), low)
    }

    /// A value of (−p, p) congruent to ab, for |ab| < 2⁵⁰p.
    #[inline(always)]
    fn balanced_product(self, a: D::Real, b: D::Real) -> D::Real {
        let high = self.d.mul(a, b);
        self.d.add(self.less_multiple(high, high), self.d.mul_sub(a, b, high))
    }

    /// Σ aᵢbᵢ as high + low, with |low| ≤ 2⁵⁰N. The upper halves add up exactly beside `UPPER`, and
    /// each step's rounding error is kept.
    #[inline(always)]
    fn exact_dot<const N: usize>(self, a: [D::Real; N], b: [D::Real; N]) -> (D::Real, D::Real) {
        let (d, start) = (self.d, self.real(UPPER));
        let mut high = d.mul_add(a[0], b[0], start);
        let mut low = d.mul_add(a[0], b[0], d.sub(start, high));
        for i in 1..N {
            let next = d.mul_add(a[i], b[i], high);
            (high, low) = (next, d.add(low, d.mul_add(a[i], b[i], d.sub(high, next))));
        }
        (d.sub(high, start), low)
    }

    /// A value within p/2 + 2³³ of zero, congruent to the word less `bias`, a multiple of 2³². That
    /// difference is below 2⁵⁰p.
    #[inline(always)]
    fn shortened(self, word: D::Words, bias: f64) -> D::Real {
        let d = self.d;
        let high = self.doubles(d.shift_right::<32>(word), (1u64 << 32) as f64, bias);
        let low = self.doubles(d.and(word, d.splat(u32::MAX.into())), 1.0, 0.0);
        d.add(self.less_multiple(high, high), low)
    }
}

impl<D: Doubles> Lanes for Floating<D> {
    type Vector = D::Real;
    type Sum = Halves<D::Words>;
    const WIDTH: usize = D::WIDTH;

    #[inline(always)]
    fn splat(self, a: u64) -> D::Real {
        self.doubles(self.d.splat(a), 1.0, 0.0)
    }
    #[inline(always)]
    fn load(self, from: &[u64]) -> D::Real {
        self.doubles(self.d.load(from), 1.0, 0.0)
    }
    #[inline(always)]
    fn store(self, a: D::Real, to: &mut [u64]) {
        let (d, shift) = (self.d, self.real(UNSIGNED));
        d.store(d.xor(d.bits(d.add(a, shift)), d.bits(shift)), to);
    }
    #[inline(always)]
    fn splat_native(self, a: u64) -> D::Real {
        self.d.with_bits(self.d.splat(a))
    }
    #[inline(always)]
    fn load_native(self, from: &[u64]) -> D::Real {
        self.d.with_bits(self.d.load(from))
    }
    #[inline(always)]
    fn store_native(self, a: D::Real, to: &mut [u64]) {
        self.d.store(self.d.bits(a), to);
    }
    #[inline(always)]
    fn reduce_to_native(self, _: &PrimeField, words: &mut [u64]) {
        for words in words.chunks_exact_mut(D::WIDTH) {
            let a = self.shortened(self.d.load(words), 0.0);
            self.store_native(self.lift(self.less_multiple(a, a)), words);
        }
    }
    #[inline(always)]
    fn add(self, a: D::Real, b: D::Real) -> D::Real {
        let sum = self.d.add(a, b);
        self.d.unless_negative(self.d.sub(sum, self.p), sum)
    }
    #[inline(always)]
    fn sub(self, a: D::Real, b: D::Real) -> D::Real {
        self.lift(self.d.sub(a, b))
    }
    #[inline(always)]
    fn mul(self, a: D::Real, b: D::Real) -> D::Real {
        self.lift(self.balanced_product(a, b))
    }
    #[inline(always)]
    fn enter(self, a: D::Real) -> D::Real {
        a
    }
    #[inline(always)]
    fn leave(self, a: D::Real) -> D::Real {
        a
    }
    #[inline(always)]
    fn empty(self) -> Self::Sum {
        Halves { high: self.d.splat(0), low: self.d.splat(0), count: 0 }
    }
    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, a: D::Real, b: D::Real) -> Self::Sum {
        let d = self.d;
        let high = d.mul_add(a, b, self.real(UPPER));
        let low = d.mul_add(a, b, d.sub(self.real(UPPER + SIGNED), high));
        Halves {
            high: d.add_words(sum.high, d.bits(high)),
            low: d.add_words(sum.low, d.bits(low)),
            count: sum.count.wrapping_add(1),
        }
    }
    #[inline(always)]
    fn reduce(self, sum: Self::Sum) -> D::Real {
        self.lift(self.loose(sum))
    }
    /// In (−p, p).
    #[inline(always)]
    fn loose(self, Halves { high, low, count }: Self::Sum) -> D::Real {
        let d = self.d;
        // The halves are below 2⁶⁰ and 2⁶¹ in absolute value, and a bias makes each positive.
        let (high_bias, low_bias) = (1u64 << 61, (1u64 << 62) + (1 << 50));
        let low_shift = low_bias.wrapping_sub(count.wrapping_mul(SIGNED.to_bits()));
        let high_shift = (high_bias - (1 << 11)).wrapping_sub(count.wrapping_mul(UPPER.to_bits()));
        let low = d.add_words(low, d.splat(low_shift));
        let high = d.add_words(d.add_words(high, d.splat(high_shift)), d.shift_right::<51>(low));
        let low = self.doubles(d.and(low, d.splat((1 << 51) - 1)), 1.0, (1u64 << 50) as f64);
        let high = self.shortened(high, high_bias as f64);
        let product = d.mul(high, self.radix);
        self.balanced_sum(product, d.add(low, d.mul_sub(high, self.radix, product)))
    }
    #[inline(always)]
    fn short_dot<const N: usize>(self, a: [D::Real; N], b: [D::Real; N]) -> D::Real {
        self.lift(self.loose_dot(a, b))
    }
    /// In (−p, p).
    #[inline(always)]
    fn loose_dot<const N: usize>(self, a: [D::Real; N], b: [D::Real; N]) -> D::Real {
        const { assert!(N <= 4) };
        if N == 1 {
            return self.balanced_product(a[0], b[0]);
        }
        let (d, (high, low)) = (self.d, self.exact_dot(a, b));
        if N == 2 {
            return self.balanced_sum(high, low);
        }
        // A quotient up to 2⁵² may be off by more than 1, so a second one follows.
        let rest = d.add(d.sub_mul(d.round(d.mul(high, self.reciprocal)), self.p, high), low);
        self.less_multiple(rest, rest)
    }
    #[inline(always)]
    fn centred(self, a: D::Real) -> D::Real {
        self.less_multiple(a, a)
    }
    #[inline(always)]
    fn centred_dot(self, a: [D::Real; 3], b: [D::Real; 3]) -> D::Real {
        let (high, low) = self.exact_dot(a, b);
        self.balanced_sum(high, low)
    }
    #[inline(always)]
    fn zeros(self, a: D::Real) -> u32 {
        self.d.zeros(a)
    }
}

/// Defines methods of [`Doubles`] by intrinsics, for a type whose values prove that the processor has
/// them.
macro_rules! instructions {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves that the processor has the instructions, and none touches memory.
            unsafe { $body }
        }
    )*};
}
pub(super) use instructions;
