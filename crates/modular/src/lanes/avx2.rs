//! The instructions of AVX2 and FMA, on four doubles or four words.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::floating::{Doubles, instructions};
use super::{Lanes, Task};

/// Only [`Avx2::found`] makes one, after it has found the instructions.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

pub(super) fn available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi2")
}

impl Avx2 {
    /// Panics unless the instructions are [`available`].
    #[inline]
    pub(super) fn found() -> Self {
        assert!(available());
        Self(())
    }

    /// Runs `task`, compiled for these instructions, on the lanes that `new` builds on them.
    #[inline]
    pub(super) fn run<L: Lanes, T: Task>(self, new: impl FnOnce(Self) -> L, task: T) -> T::Output {
        #[target_feature(enable = "avx2,fma,bmi2")]
        fn enabled<L: Lanes, T: Task>(d: Avx2, new: impl FnOnce(Avx2) -> L, task: T) -> T::Output {
            task.run(new(d))
        }
        // SAFETY: `self` proves that the processor has every feature that `enabled` uses.
        unsafe { enabled(self, new, task) }
    }
}

impl Doubles for Avx2 {
    type Real = __m256d;
    type Words = __m256i;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn load(self, from: &[u64]) -> __m256i {
        // SAFETY: `self` proves the instructions, and the slice has four words.
        unsafe { _mm256_loadu_si256(from[..4].as_ptr().cast()) }
    }
    #[inline(always)]
    fn store(self, a: __m256i, to: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has four words.
        unsafe { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), a) }
    }
    #[inline(always)]
    fn shift_right<const N: i32>(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_srli_epi64::<N>(a) }
    }
    instructions! {
        fn splat(a: u64) -> __m256i { _mm256_set1_epi64x(a as i64) }
        fn bits(a: __m256d) -> __m256i { _mm256_castpd_si256(a) }
        fn with_bits(a: __m256i) -> __m256d { _mm256_castsi256_pd(a) }
        fn add_words(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn xor(a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn add(a: __m256d, b: __m256d) -> __m256d { _mm256_add_pd(a, b) }
        fn sub(a: __m256d, b: __m256d) -> __m256d { _mm256_sub_pd(a, b) }
        fn mul(a: __m256d, b: __m256d) -> __m256d { _mm256_mul_pd(a, b) }
        fn mul_add(a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fmadd_pd(a, b, c) }
        fn mul_sub(a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fmsub_pd(a, b, c) }
        fn sub_mul(a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fnmadd_pd(a, b, c) }
        fn round(a: __m256d) -> __m256d {
            _mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(a)
        }
        fn unless_negative(a: __m256d, b: __m256d) -> __m256d { _mm256_blendv_pd(a, b, a) }
        fn zeros(a: __m256d) -> u32 {
            _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_EQ_OQ>(a, _mm256_setzero_pd())) as u32
        }
    }
}
