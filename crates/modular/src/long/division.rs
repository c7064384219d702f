//! Division by a reciprocal from Newton's iteration, as in Barrett's reduction.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::product;

/// The bits of divisor and quotient from which computing a reciprocal beats `num-bigint`'s
/// recursive division.
const NEWTON: u64 = 64 * 700;
/// The same, when the reciprocal serves many divisions.
const KNOWN: u64 = 64 * 256;
/// A quotient of so few bits is read from the leading words, in one pass.
const SHORT: u64 = 64 * 32;
/// The bits kept beyond those needed, so that an estimate is off by one at most.
const GUARD: u64 = 32;

/// A positive integer, ready to divide many others.
#[derive(Clone, Debug)]
pub struct Divisor {
    value: BigInt,
    /// The bits of quotient that one step gives, and the reciprocal to that precision.
    reciprocal: Option<(u64, BigInt)>,
}

/// About 2^(n + `precision`)/d, where d has n bits.
fn reciprocal(d: &BigInt, precision: u64) -> BigInt {
    let d = d >> d.bits().saturating_sub(precision + GUARD);
    let n = d.bits();
    if precision < KNOWN {
        return (BigInt::one() << (n + precision)) / d;
    }
    let half = precision / 2 + GUARD;
    let x = reciprocal(&d, half);
    // With dx = 1 − ε, the next value is x + xε; only the top of ε counts.
    let dropped = (n + half).saturating_sub(precision + GUARD);
    let error = ((BigInt::one() << (n + half)) - product(&d, &x)) >> dropped;
    (&x << (precision - half)) + (product(&x, &error) >> (n + 2 * half - precision - dropped))
}

impl Divisor {
    /// For quotients of about so many bits; longer ones take several steps. Panics unless `value` is
    /// positive.
    pub fn new(value: BigInt, quotient_bits: u64) -> Self {
        assert!(value.is_positive(), "a divisor is positive");
        let step = quotient_bits.min(value.bits()).max(GUARD);
        let reciprocal = (value.bits() >= KNOWN).then(|| (step, reciprocal(&value, step + GUARD)));
        Self { value, reciprocal }
    }

    /// The integer itself.
    pub fn value(&self) -> &BigInt {
        &self.value
    }

    /// The quotient, rounded down, and the remainder.
    pub fn div_rem(&self, a: &BigInt) -> (BigInt, BigInt) {
        let (d, n) = (&self.value, self.value.bits());
        let excess = a.bits().saturating_sub(n);
        let Some((step, reciprocal)) = &self.reciprocal else { return a.div_mod_floor(d) };
        if excess > step + GUARD / 2 {
            let cut = excess / 2;
            let high = a >> cut;
            let (upper, rest) = self.div_rem(&high);
            let (lower, rest) = self.div_rem(&(a + ((rest - high) << cut)));
            return ((upper << cut) + lower, rest);
        }
        let unneeded = step.saturating_sub(excess);
        let estimate = product(&(a >> (n - GUARD)), &(reciprocal >> unneeded));
        let mut quotient = estimate >> (step + 2 * GUARD - unneeded);
        let mut rest = a - product(&quotient, d);
        while rest.is_negative() {
            (quotient, rest) = (quotient - 1, rest + d);
        }
        while rest >= *d {
            (quotient, rest) = (quotient + 1, rest - d);
        }
        (quotient, rest)
    }
}

/// The quotient, rounded down, and the remainder, which has the sign of d. Panics if d is zero.
#[inline]
pub fn div_rem(a: &BigInt, d: &BigInt) -> (BigInt, BigInt) {
    let excess = a.bits().saturating_sub(d.bits());
    if d.bits() < KNOWN || (excess.max(d.bits()) < NEWTON && excess > SHORT) {
        a.div_mod_floor(d)
    } else if d.is_negative() {
        let (quotient, rest) = Divisor::new(-d, excess).div_rem(&-a);
        (quotient, -rest)
    } else {
        Divisor::new(d.clone(), excess).div_rem(a)
    }
}

/// a/d, rounded down. Panics if d is zero.
#[inline]
pub fn quotient(a: &BigInt, d: &BigInt) -> BigInt {
    div_rem(a, d).0
}

/// The residue of a in [0, d), for d > 0.
#[inline]
pub fn modulo(a: &BigInt, d: &BigInt) -> BigInt {
    div_rem(a, d).1
}

/// ⌊√n⌋, by one step of Newton's iteration from the root of the upper half. Panics if n < 0.
pub fn square_root(n: &BigInt) -> BigInt {
    if n.bits() < NEWTON {
        return n.sqrt();
    }
    let shift = n.bits() / 4 - GUARD;
    let above = (square_root(&(n >> (2 * shift))) + 1u32) << shift;
    let mut root = (quotient(n, &above) + above) >> 1u32;
    while product(&root, &root) > *n {
        root -= 1u32;
    }
    root
}
