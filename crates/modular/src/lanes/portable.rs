//! One lane of Montgomery arithmetic with R = 2⁶⁴, for any processor and any prime.

use super::Lanes;
use crate::{Field, PrimeField};

#[derive(Clone, Copy)]
pub(super) struct Portable(PrimeField);

impl Portable {
    pub(super) fn new(field: &PrimeField) -> Self {
        Self(*field)
    }

    /// t/R, for t < pR. Modulo 2, R is 1.
    #[inline(always)]
    fn montgomery(self, t: u128) -> u64 {
        let p = self.0.characteristic();
        if p == 2 {
            return t as u64 & 1;
        }
        let multiple = u128::from((t as u64).wrapping_mul(self.0.word_inverse)) * u128::from(p);
        self.0.sub((t >> 64) as u64, (multiple >> 64) as u64)
    }
}

impl Lanes for Portable {
    type Vector = u64;
    type Sum = (u128, u64);
    const WIDTH: usize = 1;

    #[inline(always)]
    fn splat(self, a: u64) -> u64 {
        a
    }
    #[inline(always)]
    fn load(self, from: &[u64]) -> u64 {
        from[0]
    }
    #[inline(always)]
    fn store(self, a: u64, to: &mut [u64]) {
        to[0] = a;
    }
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.0.add(a, b)
    }
    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        self.0.sub(a, b)
    }
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.montgomery(u128::from(a) * u128::from(b))
    }
    #[inline(always)]
    fn enter(self, a: u64) -> u64 {
        self.mul(a, self.0.r64_squared)
    }
    #[inline(always)]
    fn empty(self) -> Self::Sum {
        (0, 0)
    }
    #[inline(always)]
    fn mul_add(self, (low, carries): Self::Sum, a: u64, b: u64) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        (low, carries + u64::from(carry))
    }
    #[inline(always)]
    fn reduce(self, (low, carries): Self::Sum) -> u64 {
        let mut high = u128::from(carries) << 64 | low >> 64;
        if high >= u128::from(self.0.characteristic()) {
            high = u128::from(self.0.reduce_wide(high));
        }
        self.montgomery(high << 64 | u128::from(low as u64))
    }
    #[inline(always)]
    fn zeros(self, a: u64) -> u32 {
        u32::from(a == 0)
    }
}
