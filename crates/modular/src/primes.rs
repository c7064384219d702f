//! Primality, and the primes that multi-modular algorithms use.

use eliminant_control::{Options, Random};

use crate::lanes::VECTOR_PRIME_BOUND;
use crate::{Field, PrimeField};

/// Whether `n` is prime: Miller–Rabin on Sinclair's seven bases, which decide every word.
pub fn is_prime(n: u64) -> bool {
    const SMALL: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    if n < 2 || SMALL.iter().any(|&q| n.is_multiple_of(q)) {
        return SMALL.contains(&n);
    }
    let ring = (n >> 63 == 0).then(|| PrimeField::modulo(n));
    let mul = |a: u64, b: u64| match &ring {
        Some(ring) => ring.mul(a, b),
        None => (u128::from(a) * u128::from(b) % u128::from(n)) as u64,
    };
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022].into_iter().all(|base| {
        let base = base % n;
        let step = |x, bit: u32| if odd >> bit & 1 == 1 { mul(mul(x, x), base) } else { mul(x, x) };
        let start = (0..odd.ilog2()).rev().fold(base, step);
        let mut squares = std::iter::successors(Some(start), |&x| Some(mul(x, x)));
        base == 0 || start == 1 || squares.by_ref().take(twos as usize).any(|x| x == n - 1)
    })
}

/// Distinct 50-bit primes, always in the same order, on the kernel that `options` allows.
///
/// Each is 1 modulo 2²⁴, and the first 400 modulo 2³⁶, so that they have roots of unity for fast
/// products and easy discrete logarithms. There are about two million.
pub fn word_primes(options: &Options) -> impl Iterator<Item = PrimeField> + Send + use<> {
    let multiples = |twos: u32| {
        let top = VECTOR_PRIME_BOUND >> twos;
        (top / 2..top).rev().map(move |c| (c << twos) + 1)
    };
    let kernel = options.kernel();
    multiples(36)
        .chain(multiples(24).filter(|p| (p - 1).trailing_zeros() < 36))
        .filter(|&p| is_prime(p))
        .map(move |p| PrimeField::modulo(p).with_kernel(kernel))
}

/// A uniform 50-bit prime that is not among the [`word_primes`], for checks. There are over 2⁴³.
pub fn random_prime(random: &mut Random, options: &Options) -> PrimeField {
    loop {
        let p = (VECTOR_PRIME_BOUND / 2 + random.below(VECTOR_PRIME_BOUND / 2)) | 1;
        if (p - 1).trailing_zeros() < 24 && is_prime(p) {
            return PrimeField::modulo(p).with_kernel(options.kernel());
        }
    }
}

impl PrimeField {
    /// An element of order exactly 2^`twos`, if there is one.
    pub fn root_of_unity(&self, twos: u32) -> Option<u64> {
        let p = self.characteristic();
        if twos == 0 {
            return Some(1);
        }
        if twos > (p - 1).trailing_zeros() {
            return None;
        }
        let non_square = (2..p).find(|&a| self.pow(a, (p - 1) / 2) != 1)?;
        Some(self.pow(non_square, (p - 1) >> twos))
    }
}
