//! Two lanes of doubles, on NEON.
#![allow(unsafe_code)]

use std::arch::aarch64::*;

use super::Task;
use super::floating::{Doubles, Floating, instructions};
use crate::PrimeField;

/// This module is compiled only for targets that have NEON, so any value proves the instructions.
#[derive(Clone, Copy)]
struct Neon;

pub(super) fn run<T: Task>(field: &PrimeField, task: T) -> T::Output {
    task.run(Floating::new(Neon, field))
}

impl Doubles for Neon {
    type Real = float64x2_t;
    type Words = uint64x2_t;
    const WIDTH: usize = 2;

    #[inline(always)]
    fn load(self, from: &[u64]) -> uint64x2_t {
        // SAFETY: `self` proves the instructions, and the slice has two words.
        unsafe { vld1q_u64(from[..2].as_ptr()) }
    }
    #[inline(always)]
    fn store(self, a: uint64x2_t, to: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has two words.
        unsafe { vst1q_u64(to[..2].as_mut_ptr(), a) }
    }
    #[inline(always)]
    fn shift_right<const N: i32>(self, a: uint64x2_t) -> uint64x2_t {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { vshrq_n_u64::<N>(a) }
    }
    instructions! {
        fn splat(a: u64) -> uint64x2_t { vdupq_n_u64(a) }
        fn bits(a: float64x2_t) -> uint64x2_t { vreinterpretq_u64_f64(a) }
        fn with_bits(a: uint64x2_t) -> float64x2_t { vreinterpretq_f64_u64(a) }
        fn add_words(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vaddq_u64(a, b) }
        fn and(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vandq_u64(a, b) }
        fn xor(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { veorq_u64(a, b) }
        fn add(a: float64x2_t, b: float64x2_t) -> float64x2_t { vaddq_f64(a, b) }
        fn sub(a: float64x2_t, b: float64x2_t) -> float64x2_t { vsubq_f64(a, b) }
        fn mul(a: float64x2_t, b: float64x2_t) -> float64x2_t { vmulq_f64(a, b) }
        fn mul_add(a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
            vfmaq_f64(c, a, b)
        }
        fn mul_sub(a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
            vfmaq_f64(vnegq_f64(c), a, b)
        }
        fn sub_mul(a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
            vfmsq_f64(c, a, b)
        }
        fn round(a: float64x2_t) -> float64x2_t { vrndnq_f64(a) }
        fn unless_negative(a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vbslq_f64(vcltzq_f64(a), b, a)
        }
        fn zeros(a: float64x2_t) -> u32 {
            let mask = vceqzq_f64(a);
            (vgetq_lane_u64::<0>(mask) & 1 | vgetq_lane_u64::<1>(mask) & 2) as u32
        }
    }
}
