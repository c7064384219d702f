//! Four lanes of exact floating-point arithmetic with R = 1, on AVX2 and FMA, for p < 2⁵⁰.
//!
//! A fused multiply-add recovers the rounding error of a product (van der Hoeven, Lecerf and
//! Quintin), so no step is approximate but the quotient, which is off by less than 1.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Lanes, Task};
use crate::{Field, PrimeField};

/// Added to an integer of [0, 2⁵²), this leaves the integer in the low bits of the double.
const UNSIGNED: f64 = (1u64 << 52) as f64;
/// The same for (−2⁵¹, 2⁵¹); adding and subtracting it rounds.
const SIGNED: f64 = (3u64 << 51) as f64;

/// Only [`run`] makes one, after it has found the instructions.
#[derive(Clone, Copy)]
struct Avx2 {
    p: __m256d,
    reciprocal: __m256d,
    /// Turns the bits of r + `SIGNED` into r + p.
    offset: __m256i,
    two_to_32: __m256d,
}

pub(super) fn available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi2")
}

pub(super) fn run<T: Task>(field: &PrimeField, task: T) -> T::Output {
    #[target_feature(enable = "avx2,fma,bmi2")]
    fn enabled<T: Task>(field: &PrimeField, task: T) -> T::Output {
        let p = field.characteristic();
        task.run(Avx2 {
            p: _mm256_set1_pd(p as f64),
            reciprocal: _mm256_set1_pd(1.0 / p as f64),
            offset: _mm256_set1_epi64x(p.wrapping_sub(SIGNED.to_bits()) as i64),
            two_to_32: _mm256_set1_pd(field.reduce(1 << 32) as f64),
        })
    }
    assert!(available());
    // SAFETY: the line above found every feature that `enabled` uses.
    unsafe { enabled(field, task) }
}

impl Avx2 {
    /// Brings a value of (−p, p) into [0, p).
    #[inline(always)]
    fn lift(self, a: __m256d) -> __m256d {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd());
            _mm256_add_pd(a, _mm256_and_pd(negative, self.p))
        }
    }

    /// A value of (−p, p) congruent to ab, for ab < 2⁵⁰p.
    #[inline(always)]
    fn balanced_product(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let (high, round) = (_mm256_mul_pd(a, b), _mm256_set1_pd(SIGNED));
            let quotient = _mm256_sub_pd(_mm256_fmadd_pd(high, self.reciprocal, round), round);
            _mm256_add_pd(_mm256_fnmadd_pd(quotient, self.p, high), _mm256_fmsub_pd(a, b, high))
        }
    }

    #[inline(always)]
    fn doubles(self, words: __m256i) -> __m256d {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let shift = _mm256_set1_pd(UNSIGNED);
            _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(words), shift), shift)
        }
    }
}

impl Lanes for Avx2 {
    type Vector = __m256d;
    type Sum = __m256i;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn splat(self, a: u64) -> __m256d {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { self.doubles(_mm256_set1_epi64x(a as i64)) }
    }
    #[inline(always)]
    fn load(self, from: &[u64]) -> __m256d {
        // SAFETY: `self` proves the instructions, and the slice has four words.
        unsafe { self.doubles(_mm256_loadu_si256(from[..4].as_ptr().cast())) }
    }
    #[inline(always)]
    fn store(self, a: __m256d, to: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has four words.
        unsafe {
            let shift = _mm256_set1_pd(UNSIGNED);
            let words = _mm256_castpd_si256(_mm256_xor_pd(_mm256_add_pd(a, shift), shift));
            _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), words);
        }
    }
    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { self.sub(_mm256_add_pd(a, b), self.p) }
    }
    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { self.lift(_mm256_sub_pd(a, b)) }
    }
    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        self.lift(self.balanced_product(a, b))
    }
    #[inline(always)]
    fn enter(self, a: __m256d) -> __m256d {
        a
    }
    #[inline(always)]
    fn leave(self, a: __m256d) -> __m256d {
        a
    }
    #[inline(always)]
    fn empty(self) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_setzero_si256() }
    }
    #[inline(always)]
    fn mul_add(self, sum: __m256i, a: __m256d, b: __m256d) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let shifted = _mm256_add_pd(self.balanced_product(a, b), _mm256_set1_pd(SIGNED));
            _mm256_add_epi64(sum, _mm256_add_epi64(_mm256_castpd_si256(shifted), self.offset))
        }
    }
    #[inline(always)]
    fn reduce(self, sum: __m256i) -> __m256d {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let high = self.doubles(_mm256_srli_epi64::<32>(sum));
            let low = self.doubles(_mm256_and_si256(sum, _mm256_set1_epi64x(0xffff_ffff)));
            self.add(self.mul(high, self.two_to_32), self.mul(low, _mm256_set1_pd(1.0)))
        }
    }
    #[inline(always)]
    fn zeros(self, a: __m256d) -> u32 {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_EQ_OQ>(a, _mm256_setzero_pd())) as u32 }
    }
}
