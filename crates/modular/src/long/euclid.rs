//! Euclid's algorithm on long integers, by halves: gcds, and fractions from residues.
//!
//! The leading bits of two numbers decide their first quotients (Lehmer). Taken recursively, that
//! costs a product for each level (Schönhage); the rule for stopping is Möller's.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{div_rem, modulo, product};

/// The bits up to which steps are taken a word at a time: below 32 words, `num-bigint`'s
/// product is quadratic too.
const HALVED: u64 = 64 * 32;

/// Two consecutive remainders, and their cofactors of one or both of the first two.
struct Remainders {
    pair: [BigInt; 2],
    cofactors: Vec<[BigInt; 2]>,
}

fn unit(k: usize) -> [BigInt; 2] {
    [0, 1].map(|i| u8::from(i == k).into())
}

/// The steps on u > v that keep v and u − v at 2^`floor` or more, with quotients below 2^`cap`.
/// Column k holds the cofactors of the k-th input; with `floor` above half of u's bits, they fit.
fn word_steps([mut u, mut v]: [u128; 2], floor: u64, cap: u64) -> Option<[[i64; 2]; 2]> {
    let mut columns = [[1, 0], [0, 1]];
    while v >> floor != 0 {
        // Most quotients are small, and a division of double words is slow.
        let (mut q, mut r) = (1, u.checked_sub(v)?);
        if r >> 2 >= v {
            (q, r) = (u / v, u % v);
        }
        while r >= v {
            (q, r) = (q + 1, r - v);
        }
        if r.min(v - r) >> floor == 0 || q >> cap.min(64) != 0 {
            break;
        }
        (u, v, columns) = (v, r, columns.map(|[a, b]| [b, a - q as i64 * b]));
    }
    (columns[1][0] != 0).then_some(columns)
}

impl Remainders {
    fn take(&mut self, quotient: &BigInt, rest: BigInt) {
        self.pair = [std::mem::take(&mut self.pair[1]), rest];
        for column in &mut self.cofactors {
            column[0] -= product(quotient, &column[1]);
            column.swap(0, 1);
        }
    }

    fn step(&mut self) {
        let (quotient, rest) = div_rem(&self.pair[0], &self.pair[1]);
        self.take(&quotient, rest);
    }

    /// Takes the steps that keep v and u − v at 2^`floor` or more, with quotients below 2^`cap`.
    ///
    /// Steps on the top t bits that stay above t/2 + 2 bits have cofactors below 2^(t/2 − 1). So
    /// the lower bits move v and u − v by less than half, and these are steps of the whole numbers.
    fn descend(&mut self, floor: u64, cap: u64) {
        let half = self.pair[0].bits() / 2;
        while self.pair[1].bits() > floor {
            let bits = self.pair[0].bits();
            let most = if bits <= HALVED { 128 } else { half };
            let top = (2 * (bits - floor)).min(most).min(bits);
            if !self.by_leading_bits(top, cap) {
                let (quotient, rest) = div_rem(&self.pair[0], &self.pair[1]);
                let least = rest.bits().min((&self.pair[1] - &rest).bits());
                if least <= floor || quotient.bits() > cap {
                    return;
                }
                self.take(&quotient, rest);
            }
        }
    }

    /// Whether the `top` bits decided any step.
    fn by_leading_bits(&mut self, top: u64, cap: u64) -> bool {
        let (shift, floor) = (self.pair[0].bits() - top, top / 2 + 2);
        let leading = [&self.pair[0] >> shift, &self.pair[1] >> shift];
        if let [Some(u), Some(v)] = leading.each_ref().map(ToPrimitive::to_u128) {
            let Some([a, b]) = word_steps([u, v], floor, cap) else { return false };
            for column in self.cofactors.iter_mut().chain([&mut self.pair]) {
                *column = [0, 1].map(|i| &column[0] * a[i] + &column[1] * b[i]);
            }
            return true;
        }
        let low = [0, 1].map(|i| &self.pair[i] - (&leading[i] << shift));
        let mut upper = Self { pair: leading, cofactors: vec![unit(0), unit(1)] };
        upper.descend(floor, cap);
        let (a, b) = (&upper.cofactors[0], &upper.cofactors[1]);
        if b[0].is_zero() {
            return false;
        }
        self.pair = low;
        for column in self.cofactors.iter_mut().chain([&mut self.pair]) {
            *column = [0, 1].map(|i| product(&column[0], &a[i]) + product(&column[1], &b[i]));
        }
        self.pair.iter_mut().zip(upper.pair).for_each(|(low, high)| *low += high << shift);
        true
    }

    /// From a positive modulus and a residue, with the residue's cofactors.
    fn of_residue(residue: &BigInt, modulus: &BigInt) -> Self {
        Self { pair: [modulus.clone(), modulo(residue, modulus)], cofactors: vec![unit(1)] }
    }

    fn fraction(&self) -> (BigInt, BigInt) {
        let denominator = &self.cofactors[0][1];
        (&self.pair[1] * denominator.signum(), denominator.abs())
    }
}

/// The greatest common divisor, never negative. Many times faster than `num-bigint`'s own.
pub fn integer_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = if a.magnitude() >= b.magnitude() { (a, b) } else { (b, a) };
    if let Some(word) = b.magnitude().to_u64().filter(|&word| word != 0) {
        return (a.magnitude() % word).to_u64().unwrap_or(0).gcd(&word).into();
    }
    let mut remainders = Remainders { pair: [a.abs(), b.abs()], cofactors: Vec::new() };
    while remainders.pair[1].bits() > 64 {
        remainders.descend(remainders.pair[0].bits() / 3, u64::MAX);
        remainders.step();
    }
    let [u, v] = remainders.pair;
    if v.is_zero() { u } else { integer_gcd(&u, &v) }
}

/// The fraction (n, d) in lowest terms with n ≡ d·`residue`, d > 0 and 2n², 2d² < `modulus`, if
/// there is one (Wang).
pub fn rational_reconstruction(residue: &BigInt, modulus: &BigInt) -> Option<(BigInt, BigInt)> {
    if !modulus.is_positive() {
        return None;
    }
    let small = |n: &BigInt| 2 * n.bits() <= modulus.bits() + 2 && product(n, n) << 1u8 < *modulus;
    let mut remainders = Remainders::of_residue(residue, modulus);
    remainders.descend(modulus.bits() / 2 + 1, u64::MAX);
    while !small(&remainders.pair[1]) {
        remainders.step();
    }
    let (n, d) = remainders.fraction();
    (small(&d) && integer_gcd(&n, &d).is_one()).then_some((n, d))
}

/// A fraction (n, d) with n ≡ d·`residue`, d > 0 and |n|·d about 2^`margin` times smaller than
/// `modulus`, however the size is shared between the two: Monagan's rule of the large quotient.
pub fn simplest_fraction(
    residue: &BigInt,
    modulus: &BigInt,
    margin: u64,
) -> Option<(BigInt, BigInt)> {
    if !modulus.is_positive() {
        return None;
    }
    let mut remainders = Remainders::of_residue(residue, modulus);
    loop {
        remainders.descend(remainders.pair[0].bits() / 3, margin.saturating_sub(1));
        let [u, v] = &remainders.pair;
        if u.bits() >= v.bits().saturating_add(margin) {
            return Some(remainders.fraction());
        } else if v.is_zero() {
            return None;
        }
        remainders.step();
    }
}
