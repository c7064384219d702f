//! Arctangents and logarithms in fixed point: the integer n stands for n/2^bits.
//!
//! Square roots bring the argument near 0 or 1, where the series gains many bits a term. Each
//! step errs by a few units, which the guard bits absorb.

use eliminant_control::{Options, Result};
use eliminant_modular::long::{product, quotient, square_root};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// The number of square roots, and the bits to work with.
fn plan(bits: u64) -> (u64, u64) {
    let halvings = bits.isqrt() / 4 + 4;
    (halvings, bits + halvings + 64)
}

/// x − x³/3 + x⁵/5 − …, or with every sign positive, for a small x.
fn odd_series(x: &BigInt, alternating: bool, bits: u64, options: &Options) -> Result<BigInt> {
    let (mut power, square) = (x.abs(), product(x, x) >> bits);
    let (mut sum, mut k) = (BigInt::zero(), 0u64);
    while !power.is_zero() {
        options.checkpoint()?;
        let term = &power / (2 * k + 1);
        sum += if alternating && k % 2 == 1 { -term } else { term };
        (power, k) = (product(&power, &square) >> bits, k + 1);
    }
    Ok(sum * x.signum())
}

/// Both integers times the power of two that gives the greater one `bits` bits.
fn scaled(pair: [&BigInt; 2], bits: u64) -> [BigInt; 2] {
    let size = pair[0].bits().max(pair[1].bits());
    pair.map(|n| if size > bits { n >> (size - bits) } else { n << (bits - size) })
}

/// The argument of x + iy, for x ≥ 0, within 2 units. Adding the modulus to x halves it.
fn arctangent(x: &BigInt, y: &BigInt, bits: u64, options: &Options) -> Result<BigInt> {
    let (halvings, working) = plan(bits);
    let [mut x, y] = scaled([x, y], working);
    let square = product(&y, &y);
    for _ in 0..halvings {
        options.checkpoint()?;
        x += square_root(&(product(&x, &x) + &square));
    }
    let small = odd_series(&quotient(&(y << working), &x), true, working, options)?;
    Ok(small >> (working - bits - halvings))
}

/// π·2^bits, within 2.
#[doc(hidden)]
pub fn pi(bits: u64, options: &Options) -> Result<BigInt> {
    arctangent(&BigInt::one(), &BigInt::one(), bits + 2, options)
}

/// The argument of x + iy, which is not zero, within 4 units. Left of the origin it is near π if
/// `upper`, and else near −π.
pub(super) fn argument(
    x: &BigInt,
    y: &BigInt,
    upper: bool,
    bits: u64,
    options: &Options,
) -> Result<BigInt> {
    if !x.is_negative() {
        return arctangent(x, y, bits, options);
    }
    let half_turn = pi(bits, options)?;
    Ok(if upper { half_turn } else { -half_turn } - arctangent(&-x, y, bits, options)?)
}

/// The natural logarithm of a/b, which lies between 1/2 and 2, within 2 units.
fn log_ratio(a: &BigInt, b: &BigInt, bits: u64, options: &Options) -> Result<BigInt> {
    let (halvings, working) = plan(bits);
    let ([a, b], one) = (scaled([a, b], working), BigInt::one() << working);
    let mut x = quotient(&(a << working), &b);
    for _ in 0..halvings {
        options.checkpoint()?;
        x = square_root(&(x << working));
    }
    let small =
        odd_series(&quotient(&((&x - &one) << working), &(x + one)), false, working, options)?;
    Ok(small >> (working - bits - halvings - 1))
}

/// The natural logarithm of n·2^exponent, for a positive n, within 2 units.
pub(super) fn logarithm(n: &BigInt, exponent: i64, bits: u64, options: &Options) -> Result<BigInt> {
    let of_mantissa = log_ratio(n, &(BigInt::one() << n.bits()), bits + 64, options)?;
    let of_two = log_ratio(&2.into(), &BigInt::one(), bits + 64, options)?;
    Ok((of_mantissa + of_two * (exponent + n.bits() as i64)) >> 64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_digits() {
        let (options, one) = (&Options::new(), BigInt::one());
        let digits =
            |n: Result<BigInt>| ((n.unwrap() * BigInt::from(10).pow(40)) >> 200u32).to_string();
        assert_eq!(digits(pi(200, options)), "31415926535897932384626433832795028841971");
        assert_eq!(
            digits(logarithm(&5.into(), 1, 200, options)),
            "23025850929940456840179914546843642076011"
        );
        assert_eq!(
            digits(argument(&-&one, &one, true, 200, options)),
            "23561944901923449288469825374596271631478"
        );
    }
}
