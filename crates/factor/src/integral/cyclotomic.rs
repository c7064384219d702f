//! The factors of xⁿ ± 1, whose images split far more than they do.

use eliminant_control::{Options, Result};
use eliminant_poly::BigInt;

/// The prime factors of `n`, with repeats.
pub(crate) fn prime_factors(mut n: usize) -> Vec<usize> {
    let (mut factors, mut p) = (Vec::new(), 2);
    while n > 1 {
        p = (p..=n.isqrt()).find(|&p| n.is_multiple_of(p)).unwrap_or(n);
        factors.push(p);
        n /= p;
    }
    factors
}

/// Φₙ, for n > 1 as the series ∏ (1 − x^(n/d))^μ(d).
fn cyclotomic(n: usize, options: &Options) -> Result<Vec<BigInt>> {
    if n == 1 {
        return Ok(vec![BigInt::from(-1), BigInt::from(1)]);
    }
    let mut primes = prime_factors(n);
    primes.dedup();
    let mut f = vec![BigInt::ZERO; primes.iter().fold(n, |phi, p| phi / p * (p - 1)) + 1];
    f[0] = 1.into();
    for subset in 0..1u32 << primes.len() {
        options.checkpoint()?;
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let (shift, length) = (chosen.fold(n, |n, (_, p)| n / p), f.len());
        for k in shift..length {
            let multiply = subset.count_ones().is_multiple_of(2);
            let (low, high) = f.split_at_mut(if multiply { length - 1 + shift - k } else { k });
            let term = &low[low.len() - shift];
            if multiply { high[0] -= term } else { high[0] += term }
        }
    }
    Ok(f)
}

/// The irreducible factors of xⁿ + 1 or of xⁿ − 1.
pub(crate) fn factors(n: usize, plus: bool, options: &Options) -> Result<Vec<Vec<BigInt>>> {
    let order = if plus { 2 * n } else { n };
    let divides = |&d: &usize| order.is_multiple_of(d) && !(plus && n.is_multiple_of(d));
    (1..=order).filter(divides).map(|d| cyclotomic(d, options)).collect()
}
