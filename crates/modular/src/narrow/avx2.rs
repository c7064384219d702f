//! The lanes on AVX2. Its product takes the even words of a vector, so the odd words are moved down
//! and summed in a second vector.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Narrow, Pack, Task, Vectors};

/// The even lanes and the odd lanes.
type Halves = [__m256i; 2];

/// Only [`run`] makes one, after it has found the instructions.
#[derive(Clone, Copy)]
struct Avx2<'a>(&'a Narrow);

pub(super) fn run(narrow: &Narrow, task: impl Task) {
    #[target_feature(enable = "avx2,bmi2")]
    fn enabled(narrow: &Narrow, task: impl Task) {
        task.run(Avx2(narrow), narrow);
    }
    assert!(is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2"));
    // SAFETY: the line above found every feature that `enabled` uses.
    unsafe { enabled(narrow, task) }
}

impl Avx2<'_> {
    /// The high word of each 64 bits, in both of its words.
    #[inline(always)]
    fn high(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(a))) }
    }
}

impl Vectors for Avx2<'_> {
    type Factor = Halves;
    type Sum = Halves;

    #[inline(always)]
    fn load(self, words: &Pack) -> Halves {
        // SAFETY: both types are 32 bytes, and any bits are valid in either.
        let even = unsafe { transmute::<Pack, __m256i>(*words) };
        [even, self.high(even)]
    }
    #[inline(always)]
    fn splat(self, word: i32) -> Halves {
        // SAFETY: `self` proves that the processor has the instructions.
        [unsafe { _mm256_set1_epi32(word) }; 2]
    }
    #[inline(always)]
    fn prefetch<T>(self, address: *const T) {
        // SAFETY: `self` proves the instruction, which reads nothing and faults on no address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
    }
    #[inline(always)]
    fn mul(self, a: Halves, b: Halves) -> Halves {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { [_mm256_mul_epi32(a[0], b[0]), _mm256_mul_epi32(a[1], b[1])] }
    }
    #[inline(always)]
    fn mul_sub(self, sum: Halves, a: Halves, b: Halves) -> Halves {
        let product = self.mul(a, b);
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { [_mm256_sub_epi64(sum[0], product[0]), _mm256_sub_epi64(sum[1], product[1])] }
    }
    #[inline(always)]
    fn fold(self, sum: Halves) -> Halves {
        let high = self.mul([self.high(sum[0]), self.high(sum[1])], self.load(&self.0.one));
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let mask = _mm256_set1_epi64x(0xffff_ffff);
            let low = [_mm256_and_si256(sum[0], mask), _mm256_and_si256(sum[1], mask)];
            [_mm256_add_epi64(high[0], low[0]), _mm256_add_epi64(high[1], low[1])]
        }
    }
    #[inline(always)]
    fn reduce(self, sum: Halves) -> Pack {
        let primes = self.load(&self.0.primes);
        let [even, odd] = self.mul_sub(sum, self.mul(sum, self.load(&self.0.inverses)), primes);
        // SAFETY: `self` proves the instructions. The two types of the transmutation are 32 bytes,
        // and any bits are valid in either.
        unsafe {
            let (r, p) = (_mm256_blend_epi32::<0b1010_1010>(self.high(even), odd), primes[0]);
            let far = _mm256_cmpgt_epi32(_mm256_abs_epi32(r), _mm256_srli_epi32::<1>(p));
            transmute::<__m256i, Pack>(_mm256_sub_epi32(
                r,
                _mm256_and_si256(far, _mm256_sign_epi32(p, r)),
            ))
        }
    }
}
