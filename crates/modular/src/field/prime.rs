//! The field with p elements.

use eliminant_control::{Error, Kernel, Result};
use num_bigint::{BigInt, Sign};

use super::{Field, vectors};
use crate::{is_prime, lanes, matrix, ntt};

/// The digits of a long integer that are summed before one reduction.
const RUN: usize = 16;

/// The integers modulo a prime below 2⁶³.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    p: u64,
    shift: u32,
    /// Möller and Granlund's reciprocal of p shifted to the top of a word.
    reciprocal: u64,
    kernel: Kernel,
    /// The widest kernel allowed, which also binds the other primes that a product goes through.
    pub(crate) ceiling: Kernel,
    /// 1/p modulo 2⁶⁴.
    pub(crate) word_inverse: u64,
    pub(crate) r64_squared: u64,
    #[cfg(target_arch = "x86_64")]
    pub(crate) r52_squared: u64,
    #[cfg(target_arch = "x86_64")]
    pub(crate) reciprocal62: u64,
}

impl PartialEq for PrimeField {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

impl Eq for PrimeField {}

impl PrimeField {
    /// The field with `p` elements, on the widest kernel that the processor has.
    pub fn new(p: u64) -> Result<Self> {
        if p >> 63 != 0 {
            return Err(Error::input(format!("the modulus {p} is not a prime below 2^63")));
        }
        if !is_prime(p) {
            return Err(Error::input(format!("the modulus {p} is not prime")));
        }
        Ok(Self::modulo(p))
    }

    /// Arithmetic modulo any `p` of 2..2⁶³, prime or not.
    pub(crate) fn modulo(p: u64) -> Self {
        let shift = p.leading_zeros();
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let wide = u128::from(p);
        Self {
            p,
            shift,
            reciprocal: (u128::MAX / u128::from(p << shift)) as u64,
            kernel: lanes::widest(Kernel::Avx512Ifma, p),
            ceiling: Kernel::Avx512Ifma,
            word_inverse: (0..5).fold(p, newton),
            r64_squared: if p == 2 { 1 } else { ((u128::MAX % wide + 1) % wide) as u64 },
            #[cfg(target_arch = "x86_64")]
            r52_squared: ((1 << 104) % wide) as u64,
            #[cfg(target_arch = "x86_64")]
            reciprocal62: if p >> 40 == 0 { 0 } else { (1 << 62) / p },
        }
    }

    /// The same field, on no wider kernel than `ceiling`.
    #[must_use]
    pub fn with_kernel(mut self, ceiling: Kernel) -> Self {
        (self.kernel, self.ceiling) = (lanes::widest(ceiling, self.p), ceiling);
        self
    }

    /// The kernel in use. Primes of more than 50 bits take AVX2 or the portable one.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// ⌊2⁷⁴/p⌋, for p > 2⁵⁰.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub(crate) fn reciprocal74(&self) -> u64 {
        (1 << 63 | self.reciprocal >> 1) >> (53 - self.shift)
    }

    /// The remainder of t < 2⁶⁴p.
    #[inline(always)]
    pub(crate) fn remainder(&self, t: u128) -> u64 {
        let (t, divisor) = (t << (self.shift & 63), self.p << self.shift);
        let estimate = ((t >> 64) * u128::from(self.reciprocal)).wrapping_add(t);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let r = (t as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let r = std::hint::select_unpredictable(r > estimate as u64, r.wrapping_add(divisor), r);
        r.min(r.wrapping_sub(divisor)) >> self.shift
    }

    /// The image of a double word.
    #[inline]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        let high = self.reduce((n >> 64) as u64);
        self.remainder(u128::from(high) << 64 | u128::from(n as u64))
    }

    /// The image of a signed word.
    #[inline]
    pub fn reduce_signed(&self, n: i64) -> u64 {
        let residue = self.reduce(n.unsigned_abs());
        if n < 0 { self.neg(residue) } else { residue }
    }

    /// The image of an integer.
    #[inline]
    pub fn reduce_integer(&self, n: &BigInt) -> u64 {
        let mut digits = n.iter_u64_digits();
        let residue = if digits.len() <= 1 {
            self.reduce(digits.next().unwrap_or(0))
        } else {
            self.reduce_long(n)
        };
        std::hint::select_unpredictable(n.sign() == Sign::Minus, self.neg(residue), residue)
    }

    /// Horner's rule on runs of digits, so that the products do not wait for each other.
    fn reduce_long(&self, n: &BigInt) -> u64 {
        let mut digits = n.iter_u64_digits().rev();
        let shift = |r: u64, digit: u64| self.remainder(u128::from(r) << 64 | u128::from(digit));
        if digits.len() < 4 * RUN {
            return digits.fold(0, shift);
        }
        let mut powers = [1; RUN + 1];
        (0..RUN).rev().for_each(|k| powers[k] = shift(powers[k + 1], 0));
        let odd = digits.len() % RUN;
        let mut residue = digits.by_ref().take(odd).fold(0, shift);
        while digits.len() > 0 {
            let (mut sum, mut carries) = (u128::from(residue) * u128::from(powers[0]), 0);
            for (&power, digit) in powers[1..].iter().zip(digits.by_ref()) {
                let (total, carry) = sum.overflowing_add(u128::from(power) * u128::from(digit));
                (sum, carries) = (total, carries + u64::from(carry));
            }
            residue = shift(shift(self.reduce(carries), (sum >> 64) as u64), sum as u64);
        }
        residue
    }

    /// The integer of (−p/2, p/2] that stands for `a`.
    #[inline]
    pub fn balanced(&self, a: u64) -> i64 {
        if a > self.p / 2 { a as i64 - self.p as i64 } else { a as i64 }
    }
}

impl Field for PrimeField {
    #[inline(always)]
    fn characteristic(&self) -> u64 {
        self.p
    }
    fn prime_field(&self) -> Self {
        *self
    }
    fn degree(&self) -> u32 {
        1
    }
    fn element(&self, rank: u64) -> u64 {
        rank
    }
    #[inline(always)]
    fn reduce(&self, n: u64) -> u64 {
        if n < self.p { n } else { self.remainder(n.into()) }
    }
    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }
    #[inline(always)]
    fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }
    #[inline(always)]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.remainder(u128::from(a) * u128::from(b))
    }

    fn inv(&self, a: u64) -> u64 {
        let (mut r, mut next_r, mut t, mut next_t) = (self.p, a, 0i64, 1i64);
        while next_r != 0 {
            let q = r / next_r;
            (r, next_r) = (next_r, r - q * next_r);
            (t, next_t) = (next_t, t - q as i64 * next_t);
        }
        self.reduce_signed(t)
    }

    fn scale(&self, x: &mut [u64], a: u64) {
        lanes::run(self, vectors::Scale { x, a });
    }
    fn mul_each(&self, y: &mut [u64], x: &[u64]) {
        lanes::run(self, vectors::MulEach { y, x });
    }
    fn add_multiple(&self, y: &mut [u64], a: u64, x: &[u64]) {
        lanes::run(self, vectors::AddMultiple { y, a, x });
    }
    fn dot(&self, x: &[u64], y: &[u64]) -> u64 {
        lanes::run(self, vectors::Dot { field: self, x, y })
    }
    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        ntt::convolve(self, a, b)
    }
    fn subtract_product(
        &self,
        shape: [usize; 3],
        c: (&mut [u64], usize),
        a: (&[u64], usize),
        b: (&[u64], usize),
    ) {
        lanes::run(self, matrix::SubtractProduct { shape, c, a, b });
    }
}
