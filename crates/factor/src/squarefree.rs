//! Squarefree decomposition, in any characteristic.

use std::collections::BTreeMap;

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;

use crate::Factorization;
use crate::gcd::cofactors;
use crate::shape::{map_exponents, quotient, split_monomial, variables};

/// `f` as a constant times powers of squarefree, pairwise coprime polynomials, one for each power
/// that occurs, by increasing power.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
///
/// let f = Ring::new(["x", "y"])?.parse("3*(x^2 - y^2)*(x*y + 1)^2")?;
/// let parts = eliminant_factor::squarefree_decomposition(&f, &Options::new())?;
/// assert_eq!(parts.to_string(), "3*(x^2 - y^2)*(x*y + 1)^2");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn squarefree_decomposition(f: &Polynomial, options: &Options) -> Result<Factorization> {
    let mut by_power: BTreeMap<u32, Polynomial> = BTreeMap::new();
    for (part, power) in parts(f, options)? {
        let product = match by_power.remove(&power) {
            Some(others) => others.checked_mul(&part, options)?,
            None => part,
        };
        by_power.insert(power, product);
    }
    Ok(Factorization::new(f, by_power.into_iter().map(|(power, part)| (part, power)).collect()))
}

/// The [`primitive`](Polynomial::primitive) product of the distinct irreducible factors of `f`.
///
/// It is 1 for a constant, and zero stays zero.
pub fn squarefree_part(f: &Polynomial, options: &Options) -> Result<Polynomial> {
    let start = if f.is_zero() { f.clone() } else { f.ring().one() };
    parts(f, options)?
        .iter()
        .try_fold(start, |product, (part, _)| product.checked_mul(part, options))
}

/// Primitive, squarefree and coprime parts with their powers, which may repeat. A part is a
/// variable or has no monomial factor.
pub(crate) fn parts(f: &Polynomial, options: &Options) -> Result<Vec<(Polynomial, u32)>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let (monomial, rest) = split_monomial(f);
    let mut parts = decompose(rest.into_owned(), options)?;
    let powers = monomial.into_iter().enumerate().filter(|&(_, power)| power > 0);
    parts.extend(powers.map(|(v, power)| (f.ring().variable(v), power)));
    Ok(parts)
}

fn decompose(f: Polynomial, options: &Options) -> Result<Vec<(Polynomial, u32)>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let p = f.ring().characteristic();
    let mut derivatives = variables(&f).into_iter().map(|v| (v, f.derivative(v)));
    let Some((variable, derivative)) = derivatives.find(|(_, derivative)| !derivative.is_zero())
    else {
        // Every exponent is a multiple of p, and Frobenius fixes the coefficients.
        let root = decompose(map_exponents(&f, |_, e| e / p as u32), options)?;
        return Ok(root.into_iter().map(|(part, power)| (part, power * p as u32)).collect());
    };
    let (mut parts, rest) = yun(&f, &derivative, variable, options)?;
    let mut later = decompose(rest, options)?;
    // In characteristic p, Yun's method sees powers modulo p, and leaves the rest to `later`.
    if p > 0 && u64::from(f.degree(variable)) > p {
        let mut shared = Vec::new();
        for (a, low) in &mut parts {
            for (b, high) in later.iter_mut().filter(|(_, high)| u64::from(*high) % p == 0) {
                let common;
                [common, *a, *b] = cofactors(a, b, options)?;
                shared.push((common, *low + *high));
            }
        }
        later.extend(shared);
    }
    parts.extend(later);
    parts.retain(|(part, _)| !part.is_constant());
    Ok(parts)
}

/// Yun's method in one variable: the parts that it sees, and the rest, whose derivative is zero.
fn yun(
    f: &Polynomial,
    derivative: &Polynomial,
    variable: usize,
    options: &Options,
) -> Result<(Vec<(Polynomial, u32)>, Polynomial)> {
    // Cofactors come back primitive, and the recurrence needs the constant of the second.
    let split = |a: &Polynomial, b: &Polynomial| -> Result<[Polynomial; 3]> {
        if b.is_zero() {
            return Ok([a.clone(), a.ring().one(), b.clone()]);
        }
        let [common, a, rest] = cofactors(a, b, options)?;
        Ok([common, a, rest.checked_mul(&b.constant_content(), options)?])
    };
    let [mut repeated, mut radical, mut slope] = split(f, derivative)?;
    if repeated.is_one() {
        return Ok((vec![(radical, 1)], repeated));
    }
    let (mut parts, mut power) = (Vec::new(), 0);
    while !radical.is_constant() {
        options.checkpoint()?;
        power += 1;
        let part;
        [part, radical, slope] = split(&radical, &(slope - radical.derivative(variable)))?;
        if !part.is_constant() {
            parts.push((part, power));
        }
    }
    let seen: u64 = parts.iter().map(|(part, power)| part.total_degree() * u64::from(*power)).sum();
    if seen == f.total_degree() {
        return Ok((parts, f.ring().one()));
    }
    for (part, power) in &parts {
        for _ in 1..*power {
            repeated = quotient(&repeated, part, options)?;
        }
    }
    Ok((parts, repeated))
}
