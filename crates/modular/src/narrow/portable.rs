//! The lanes as plain arrays, which a compiler can vectorise for any processor.

use std::array::from_fn;

use super::{LANES, Narrow, Pack, Vectors};

#[derive(Clone, Copy)]
pub(super) struct Portable<'a>(pub(super) &'a Narrow);

impl Vectors for Portable<'_> {
    type Factor = Pack;
    type Sum = Pack<i64>;

    #[inline(always)]
    fn load(self, words: &Pack) -> Pack {
        *words
    }
    #[inline(always)]
    fn splat(self, word: i32) -> Pack {
        [word; LANES]
    }
    #[inline(always)]
    fn mul(self, a: Pack, b: Pack) -> Pack<i64> {
        from_fn(|i| i64::from(a[i]) * i64::from(b[i]))
    }
    #[inline(always)]
    fn mul_sub(self, sum: Pack<i64>, a: Pack, b: Pack) -> Pack<i64> {
        from_fn(|i| sum[i] - i64::from(a[i]) * i64::from(b[i]))
    }
    #[inline(always)]
    fn fold(self, sum: Pack<i64>) -> Pack<i64> {
        from_fn(|i| (sum[i] >> 32) * i64::from(self.0.one[i]) + (sum[i] & 0xffff_ffff))
    }
    #[inline(always)]
    fn reduce(self, sum: Pack<i64>) -> Pack {
        from_fn(|i| {
            let (p, multiple) =
                (self.0.primes[i], (sum[i] as i32).wrapping_mul(self.0.inverses[i]));
            let r = ((sum[i] - i64::from(multiple) * i64::from(p)) >> 32) as i32;
            r - p * i32::from(r > p / 2) + p * i32::from(r < -(p / 2))
        })
    }
}
