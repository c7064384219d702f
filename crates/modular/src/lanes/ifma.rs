//! Eight lanes of Montgomery arithmetic with R = 2⁵², on AVX-512 IFMA, for odd p < 2⁵⁰.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Lanes, Task};
use crate::{Field, PrimeField};

/// Only [`run`] makes one, after it has found the instructions.
#[derive(Clone, Copy)]
struct Ifma {
    p: __m512i,
    inverse: __m512i,
    r_squared: __m512i,
    reciprocal: __m512i,
}

pub(super) fn available() -> bool {
    is_x86_feature_detected!("avx512ifma")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("bmi2")
}

pub(super) fn run<T: Task>(field: &PrimeField, task: T) -> T::Output {
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma,bmi2")]
    fn enabled<T: Task>(field: &PrimeField, task: T) -> T::Output {
        task.run(Ifma {
            p: _mm512_set1_epi64(field.characteristic() as i64),
            inverse: _mm512_set1_epi64(field.word_inverse as i64),
            r_squared: _mm512_set1_epi64(field.r52_squared as i64),
            // ⌊2⁶²/p⌋. Below 2⁴⁰ a full sum needs no quotient, and this would not fit 52 bits.
            reciprocal: _mm512_set1_epi64(field.reciprocal62 as i64),
        })
    }
    assert!(available());
    // SAFETY: the line above found every feature that `enabled` uses.
    unsafe { enabled(field, task) }
}

impl Ifma {
    /// Brings a value of (−p, p) into [0, p).
    #[inline(always)]
    fn lift(self, a: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_min_epu64(a, _mm512_add_epi64(a, self.p)) }
    }

    /// A value congruent to (high·R + low)/R, above `high` − p. Ignores `low`'s bits from 52 up.
    #[inline(always)]
    fn montgomery(self, low: __m512i, high: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let m = _mm512_madd52lo_epu64(self.zero(), low, self.inverse);
            _mm512_sub_epi64(high, _mm512_madd52hi_epu64(self.zero(), m, self.p))
        }
    }

    /// The same for a sum, whose `low` has carries.
    #[inline(always)]
    fn montgomery_of_sum(self, (low, high): (__m512i, __m512i)) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { self.montgomery(low, _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low))) }
    }
}

fn mask(length: usize) -> __mmask8 {
    ((1u32 << length.min(8)) - 1) as __mmask8
}

impl Lanes for Ifma {
    type Vector = __m512i;
    type Sum = (__m512i, __m512i);
    const WIDTH: usize = 8;

    #[inline(always)]
    fn splat(self, a: u64) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_set1_epi64(a as i64) }
    }
    #[inline(always)]
    fn load(self, from: &[u64]) -> __m512i {
        // SAFETY: `self` proves the instructions, and the slice has eight words.
        unsafe { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
    }
    #[inline(always)]
    fn store(self, a: __m512i, to: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has eight words.
        unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), a) }
    }
    #[inline(always)]
    fn load_partial(self, from: &[u64]) -> __m512i {
        // SAFETY: `self` proves the instructions, and the mask keeps to the slice.
        unsafe { _mm512_maskz_loadu_epi64(mask(from.len()), from.as_ptr().cast()) }
    }
    #[inline(always)]
    fn store_partial(self, a: __m512i, to: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the mask keeps to the slice.
        unsafe { _mm512_mask_storeu_epi64(to.as_mut_ptr().cast(), mask(to.len()), a) }
    }
    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let sum = _mm512_add_epi64(a, b);
            _mm512_min_epu64(sum, _mm512_sub_epi64(sum, self.p))
        }
    }
    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { self.lift(_mm512_sub_epi64(a, b)) }
    }
    #[inline(always)]
    fn mul(self, a: __m512i, b: __m512i) -> __m512i {
        let (low, high) = self.mul_add(self.empty(), a, b);
        self.lift(self.montgomery(low, high))
    }
    #[inline(always)]
    fn enter(self, a: __m512i) -> __m512i {
        self.mul(a, self.r_squared)
    }
    #[inline(always)]
    fn empty(self) -> Self::Sum {
        (self.zero(), self.zero())
    }
    #[inline(always)]
    fn mul_add(self, (low, high): Self::Sum, a: __m512i, b: __m512i) -> Self::Sum {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { (_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)) }
    }
    #[inline(always)]
    fn reduce(self, sum: Self::Sum) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let t = _mm512_add_epi64(self.montgomery_of_sum(sum), self.p);
            // Barrett's quotient of t < 2⁶⁰ is short by less than 2.
            let q = _mm512_madd52hi_epu64(self.zero(), _mm512_srli_epi64::<10>(t), self.reciprocal);
            self.sub(_mm512_sub_epi64(t, _mm512_mullo_epi64(q, self.p)), self.p)
        }
    }
    #[inline(always)]
    fn short_dot<const N: usize>(self, a: [__m512i; N], b: [__m512i; N]) -> __m512i {
        const { assert!(N <= 4) };
        let mut sum = self.empty();
        for i in 0..N {
            sum = self.mul_add(sum, a[i], b[i]);
        }
        // 4p² < pR, so one correction is enough.
        self.lift(self.montgomery_of_sum(sum))
    }
    /// Below 2p in the low 52 bits, which are all that a product reads.
    #[inline(always)]
    fn loose(self, sum: Self::Sum) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let t = _mm512_add_epi64(self.montgomery_of_sum(sum), self.p);
            let q = _mm512_madd52hi_epu64(self.zero(), _mm512_srli_epi64::<10>(t), self.reciprocal);
            _mm512_madd52lo_epu64(t, q, _mm512_sub_epi64(self.zero(), self.p))
        }
    }
    /// Below 3p, since 8p² < 2pR.
    #[inline(always)]
    fn loose_dot<const N: usize>(self, a: [__m512i; N], b: [__m512i; N]) -> __m512i {
        const { assert!(N <= 4) };
        let mut sum = (self.zero(), self.p);
        for i in 0..N {
            sum = self.mul_add(sum, a[i], b[i]);
        }
        if N == 1 { self.montgomery(sum.0, sum.1) } else { self.montgomery_of_sum(sum) }
    }
    #[inline(always)]
    fn zeros(self, a: __m512i) -> u32 {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { u32::from(_mm512_testn_epi64_mask(a, a)) }
    }
}
