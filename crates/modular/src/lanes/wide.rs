//! Four lanes of Montgomery arithmetic with R = 2⁶⁴, on AVX2, for 2⁵⁰ < p < 2⁶³.
//!
//! The instructions multiply the low 32 bits of two words and ignore the rest, so a product of
//! residues takes four of them, and a digit needs no masking.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Lanes;
use super::avx2::Avx2;
use super::floating::{Doubles, instructions};
use crate::{Field, PrimeField};

type Words = __m256i;

#[derive(Clone, Copy)]
pub(super) struct Wide {
    d: Avx2,
    p: Words,
    /// 1/p modulo R.
    inverse: Words,
    r_squared: Words,
    /// ⌊2⁷⁴/p⌋.
    reciprocal: Words,
}

impl Wide {
    #[inline(always)]
    pub(super) fn new(d: Avx2, field: &PrimeField) -> Self {
        Self {
            d,
            p: d.splat(field.characteristic()),
            inverse: d.splat(field.word_inverse),
            r_squared: d.splat(field.r64_squared),
            reciprocal: d.splat(field.reciprocal74()),
        }
    }

    instructions! {
        fn plus(a: Words, b: Words) -> Words { _mm256_add_epi64(a, b) }
        fn minus(a: Words, b: Words) -> Words { _mm256_sub_epi64(a, b) }
        fn times(a: Words, b: Words) -> Words { _mm256_mul_epu32(a, b) }
        fn low(a: Words) -> Words { _mm256_blend_epi32::<0xaa>(a, _mm256_setzero_si256()) }
        fn high(a: Words) -> Words { _mm256_srli_epi64::<32>(a) }
        fn raised(a: Words) -> Words { _mm256_slli_epi64::<32>(a) }
        fn equal(a: Words, b: Words) -> u32 {
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(a, b))) as u32
        }
    }

    /// Brings a value of [−p, p) into [0, p). The choice reads the sign bit alone.
    #[inline(always)]
    fn lift(self, a: Words) -> Words {
        let d = self.d;
        d.bits(d.unless_negative(d.with_bits(a), d.with_bits(self.plus(a, self.p))))
    }

    /// The two low digits of ab, and its upper word. No sum overflows, since a, b < 2⁶³.
    #[inline(always)]
    fn product(self, a: Words, b: Words) -> [Words; 3] {
        let (a1, b1, first) = (self.high(a), self.high(b), self.times(a, b));
        let second = self.plus(self.plus(self.times(a, b1), self.times(a1, b)), self.high(first));
        [first, second, self.plus(self.times(a1, b1), self.high(second))]
    }

    /// t/R, for t < pR in the form of a [`product`](Self::product).
    #[inline(always)]
    fn montgomery(self, [first, second, upper]: [Words; 3]) -> Words {
        // The digits of m = t/p modulo R. Then t − mp has no low word.
        let m0 = self.times(first, self.inverse);
        let cross = self.times(first, self.high(self.inverse));
        let m1 = self.plus(self.plus(self.times(second, self.inverse), cross), self.high(m0));
        let (p0, p1) = (self.p, self.high(self.p));
        let left = self.plus(self.times(m1, p0), self.high(self.times(m0, p0)));
        let right = self.plus(self.times(m0, p1), self.low(left));
        let carries = self.plus(self.high(left), self.high(right));
        self.sub(upper, self.plus(self.times(m1, p1), carries))
    }
}

impl Lanes for Wide {
    type Vector = Words;
    /// The sums of the first digits, the second digits, the upper words modulo R, and the top digits.
    type Sum = [Words; 4];
    const WIDTH: usize = 4;

    #[inline(always)]
    fn splat(self, a: u64) -> Words {
        self.d.splat(a)
    }
    #[inline(always)]
    fn load(self, from: &[u64]) -> Words {
        self.d.load(from)
    }
    #[inline(always)]
    fn store(self, a: Words, to: &mut [u64]) {
        self.d.store(a, to);
    }
    #[inline(always)]
    fn add(self, a: Words, b: Words) -> Words {
        let (d, sum) = (self.d, self.plus(a, b));
        d.bits(d.unless_negative(d.with_bits(self.minus(sum, self.p)), d.with_bits(sum)))
    }
    #[inline(always)]
    fn sub(self, a: Words, b: Words) -> Words {
        self.lift(self.minus(a, b))
    }
    #[inline(always)]
    fn mul(self, a: Words, b: Words) -> Words {
        self.montgomery(self.product(a, b))
    }
    #[inline(always)]
    fn enter(self, a: Words) -> Words {
        self.mul(a, self.r_squared)
    }
    #[inline(always)]
    fn empty(self) -> Self::Sum {
        [self.zero(); 4]
    }
    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, a: Words, b: Words) -> Self::Sum {
        let [first, second, upper] = self.product(a, b);
        [
            self.plus(sum[0], self.low(first)),
            self.plus(sum[1], self.low(second)),
            self.plus(sum[2], upper),
            self.plus(sum[3], self.high(upper)),
        ]
    }
    #[inline(always)]
    fn reduce(self, [first, second, upper, top]: Self::Sum) -> Words {
        let second = self.plus(second, self.high(first));
        // Barrett's quotient of the upper part, which is below 2⁷³, is short by less than 2.
        let q = self.high(self.times(self.d.shift_right::<10>(top), self.reciprocal));
        let qp = self.plus(self.times(q, self.p), self.raised(self.times(q, self.high(self.p))));
        let upper = self.minus(self.plus(upper, self.high(second)), qp);
        self.montgomery([first, second, self.sub(upper, self.p)])
    }
    #[inline(always)]
    fn short_dot<const N: usize>(self, a: [Words; N], b: [Words; N]) -> Words {
        const { assert!(N <= 4) };
        let [mut first, mut second, mut upper] = self.product(a[0], b[0]);
        for i in 1..N {
            let next = self.product(a[i], b[i]);
            first = self.plus(self.low(first), self.low(next[0]));
            second = self.plus(self.plus(self.low(second), self.low(next[1])), self.high(first));
            upper = self.plus(self.plus(upper, next[2]), self.high(second));
        }
        // Each product is below pR/2.
        self.montgomery([first, second, if N > 2 { self.sub(upper, self.p) } else { upper }])
    }
    #[inline(always)]
    fn zeros(self, a: Words) -> u32 {
        self.equal(a, self.zero())
    }
}
