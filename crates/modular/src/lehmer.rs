//! Euclid's algorithm on long integers, by Lehmer's method: gcds and fractions from residues.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The greatest common divisor, never negative. Many times faster than `num-bigint`'s own.
pub fn integer_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = if a.magnitude() >= b.magnitude() { (a, b) } else { (b, a) };
    let (mut u, mut v) = (a.abs(), b.abs());
    while !v.is_zero() {
        if let (Some(u), Some(v)) = (u.to_u64(), v.to_u64()) {
            return u.gcd(&v).into();
        }
        (u, v) = match lehmer(&u, &v, 62) {
            Some([a, b, c, d]) => (&u * a + &v * b, &u * c + &v * d),
            None => (v.clone(), u % v),
        };
    }
    u
}

/// The fraction (n, d) in lowest terms with n ≡ d·`residue`, d > 0 and 2n², 2d² < `modulus`, if
/// there is one (Wang). Lehmer's method takes the quotients from the leading words.
pub fn rational_reconstruction(residue: &BigInt, modulus: &BigInt) -> Option<(BigInt, BigInt)> {
    if !modulus.is_positive() {
        return None;
    }
    let bound: BigInt = ((modulus - 1u32) >> 1u32).sqrt();
    let (mut r, mut next_r) = (modulus.clone(), residue.mod_floor(modulus));
    let (mut t, mut next_t) = (BigInt::zero(), BigInt::one());
    while next_r > bound {
        // One batch of quotients takes off fewer than 64 bits, so it cannot pass the bound.
        let batch = (next_r.bits() > bound.bits() + 128).then(|| lehmer(&r, &next_r, 62)).flatten();
        if let Some([a, b, c, d]) = batch {
            (r, next_r) = (&r * a + &next_r * b, &r * c + &next_r * d);
            (t, next_t) = (&t * a + &next_t * b, &t * c + &next_t * d);
        } else {
            let (quotient, remainder) = r.div_rem(&next_r);
            (r, next_r) = (next_r, remainder);
            t -= quotient * &next_t;
            std::mem::swap(&mut t, &mut next_t);
        }
    }
    (next_t.abs() <= bound && integer_gcd(&next_r, &next_t).is_one())
        .then(|| (next_r * next_t.signum(), next_t.abs()))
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
    let (mut r, mut next_r) = (modulus.clone(), residue.mod_floor(modulus));
    let (mut t, mut next_t) = (BigInt::zero(), BigInt::one());
    while r.bits() < next_r.bits() + margin {
        if next_r.is_zero() {
            return None;
        }
        match lehmer(&r, &next_r, margin.clamp(1, 62) as u32 - 1) {
            Some([a, b, c, d]) => {
                (r, next_r) = (&r * a + &next_r * b, &r * c + &next_r * d);
                (t, next_t) = (&t * a + &next_t * b, &t * c + &next_t * d);
            }
            None => {
                let (quotient, remainder) = r.div_rem(&next_r);
                (r, next_r, t, next_t) = (next_r, remainder, next_t.clone(), t - quotient * next_t);
            }
        }
    }
    Some((next_r * next_t.signum(), next_t.abs()))
}

/// The matrix of the Euclidean steps that the leading bits of u ≥ v decide (Knuth 4.5.2, L).
/// It stops before a quotient of more than `bits` bits.
fn lehmer(u: &BigInt, v: &BigInt, bits: u32) -> Option<[i64; 4]> {
    let shift = u.bits().saturating_sub(62);
    let (mut x, mut y) = ((u >> shift).to_i64()?, (v >> shift).to_i64()?);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c != 0 && y + d != 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let q = (x + a) / (y + c);
        if q >> bits != 0 {
            break;
        }
        [a, b, c, d, x, y] = [c, d, a - q * c, b - q * d, y, x - q * y];
    }
    (b != 0).then_some([a, b, c, d])
}
