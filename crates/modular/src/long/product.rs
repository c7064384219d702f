//! Products by transforms modulo three primes, with one word for each coefficient (Pollard).

use num_bigint::BigInt;
use num_traits::One;

use super::from_words;
use crate::{Field, ntt};

/// The bits of the shorter factor from which transforms beat the Toom–Cook product.
const TRANSFORMED: u64 = 64 * 256;
/// The words of the shorter factor up to which a coefficient stays below the three primes' product.
const LONGEST: u64 = 1 << 21;

/// ab.
#[inline]
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < TRANSFORMED { a * b } else { by_transforms(a, b, LONGEST) }
}

/// aᵏ.
pub fn power(a: &BigInt, exponent: u64) -> BigInt {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(BigInt::one(), |half, bit| {
        let square = product(&half, &half);
        if exponent >> bit & 1 == 1 { product(&square, a) } else { square }
    })
}

fn by_transforms(a: &BigInt, b: &BigInt, longest: u64) -> BigInt {
    let (short, long) = if a.bits() <= b.bits() { (a, b) } else { (b, a) };
    let (x, y) = (short.magnitude().to_u64_digits(), long.magnitude().to_u64_digits());
    // The longer factor goes in pieces that fill a transform, so that little of one is padding.
    let mut words = vec![0; x.len() + y.len()];
    for (i, x) in (0..).step_by(longest as usize).zip(x.chunks(longest as usize)) {
        let work = |size: usize| y.len().div_ceil(size + 1 - x.len()) * size;
        let least = (x.len() + 1).next_power_of_two();
        let size = [1, 2, 4, 8].map(|k| k * least).into_iter().min_by_key(|&size| work(size));
        let piece = size.unwrap_or(least) + 1 - x.len();
        for (j, y) in (0..).step_by(piece).zip(y.chunks(piece)) {
            add_product(&mut words[i + j..], x, y);
        }
    }
    let magnitude = from_words(&words);
    if a.sign() == b.sign() { magnitude } else { -magnitude }
}

/// Adds xy to `words`, which have room for the sum.
fn add_product(words: &mut [u64], x: &[u64], y: &[u64]) {
    let primes = ntt::transform_primes();
    let digits = ntt::mixed_radix_product(&primes[..3], x, y);
    let (p, q) = (u128::from(primes[0].order()), u128::from(primes[1].order()));
    let (mut carry, mut words) = (0, words.iter_mut());
    for (((&d0, &d1), &d2), word) in
        digits[0].iter().zip(&digits[1]).zip(&digits[2]).zip(&mut words)
    {
        // d₀ + p(d₁ + qd₂) has 150 bits, and is multiplied out in two halves.
        let inner = u128::from(d1) + q * u128::from(d2);
        let low = carry + u128::from(*word) + u128::from(d0) + p * u128::from(inner as u64);
        (*word, carry) = (low as u64, (low >> 64) + p * (inner >> 64));
    }
    for word in words {
        if carry == 0 {
            break;
        }
        carry += u128::from(*word);
        (*word, carry) = (carry as u64, carry >> 64);
    }
}

#[test]
fn a_factor_too_long_for_three_primes_is_cut() {
    let (a, b) = ((BigInt::one() << 6400u32) - 1, BigInt::one() - (BigInt::one() << 9000u32));
    assert_eq!(by_transforms(&a, &b, 33), a * b);
}
