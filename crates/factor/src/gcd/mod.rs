//! Greatest common divisors, least common multiples and contents.

mod images;
mod modular;

use std::borrow::Cow;

use eliminant_control::{Options, Result};
use eliminant_modular::integer_gcd;
use eliminant_poly::{BigInt, Polynomial, Ring};
use num_traits::{Signed, Zero};

use crate::shape::{map_exponents, quotient, split_monomial, strides};

/// The greatest common divisor of one or more polynomials of a ring.
///
/// Over F_p it is monic. Over Q its first term is positive and its constant content is the gcd of
/// the inputs' contents, so that for integer polynomials it is their gcd over Z; coprimality over
/// Q is therefore [`is_constant`](Polynomial::is_constant). Zeros are ignored, and the gcd of
/// zeros alone is zero. The answer is proved.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
///
/// let ring = Ring::new(["x", "y"])?;
/// let inputs = [ring.parse("6*x^2 - 6*y^2")?, ring.parse("-4*(x + y)^2")?];
/// assert_eq!(eliminant_factor::gcd(&inputs, &Options::new())?.to_string(), "2*x + 2*y");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn gcd(polynomials: &[Polynomial], options: &Options) -> Result<Polynomial> {
    let ring = Ring::common(polynomials)?;
    let divisor = primitive_gcd(&ring, polynomials.iter().collect(), options)?;
    if ring.field().is_some() {
        return Ok(divisor);
    }
    let (mut numerator, mut denominator) = (BigInt::zero(), BigInt::from(1));
    for (n, d) in polynomials.iter().map(rational_content) {
        (numerator, denominator) = (integer_gcd(&numerator, &n), integer_lcm(&denominator, &d));
    }
    divisor.scale(&numerator).divide_by_integer(&denominator)
}

/// The least common multiple of one or more polynomials of a ring; zero if one of them is.
///
/// It is normalised like the [`gcd`], so that gcd(f, g)·lcm(f, g) = ±fg over Q.
pub fn lcm(polynomials: &[Polynomial], options: &Options) -> Result<Polynomial> {
    let ring = Ring::common(polynomials)?;
    if polynomials.iter().any(Polynomial::is_zero) {
        return Ok(ring.zero());
    }
    let mut multiple = ring.one();
    for f in polynomials {
        multiple = multiple.checked_mul(&cofactors(&multiple, f, options)?[2], options)?;
    }
    if ring.field().is_some() {
        return Ok(multiple);
    }
    let (mut numerator, mut denominator) = (BigInt::from(1), BigInt::zero());
    for (n, d) in polynomials.iter().map(rational_content) {
        (numerator, denominator) = (integer_lcm(&numerator, &n), integer_gcd(&denominator, &d));
    }
    multiple.scale(&numerator).divide_by_integer(&denominator)
}

/// The content of `f` in these variables: the [`gcd`] of its coefficients, with the sign or unit
/// that leaves a [`primitive_part`] whose first term is positive, or over F_p is 1.
pub fn content(f: &Polynomial, variables: &[&str], options: &Options) -> Result<Polynomial> {
    let content = content_in(f, &f.ring().indices(variables)?, options)?;
    content.checked_mul(&f.constant_content(), options)
}

/// The quotient of `f` by its [`content`] in these variables. Zero stays zero.
pub fn primitive_part(f: &Polynomial, variables: &[&str], options: &Options) -> Result<Polynomial> {
    let content = content_in(f, &f.ring().indices(variables)?, options)?;
    if f.is_zero() { Ok(f.clone()) } else { quotient(&f.primitive(), &content, options) }
}

/// The primitive gcd of the coefficients in these variables.
pub(crate) fn content_in(
    f: &Polynomial,
    variables: &[usize],
    options: &Options,
) -> Result<Polynomial> {
    let coefficients = f.coefficients_in(variables);
    primitive_gcd(f.ring(), coefficients.iter().map(|c| &c.1).collect(), options)
}

fn rational_content(f: &Polynomial) -> (BigInt, BigInt) {
    let numerator = f.constant_content().terms().next().map(|term| term.1.abs());
    (numerator.unwrap_or_default(), f.denominator().clone())
}

fn integer_lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a / integer_gcd(a, b) * b
}

fn primitive_gcd(
    ring: &Ring,
    mut polynomials: Vec<&Polynomial>,
    options: &Options,
) -> Result<Polynomial> {
    polynomials.retain(|f| !f.is_zero());
    polynomials.sort_by_key(|f| f.term_count());
    let Some((first, others)) = polynomials.split_first() else { return Ok(ring.zero()) };
    let mut divisor = Cow::Borrowed(*first);
    for f in others {
        if divisor.is_constant() {
            break;
        }
        let [gcd, _, _] = cofactors(&divisor, f, options)?;
        divisor = Cow::Owned(gcd);
    }
    Ok(divisor.primitive())
}

/// The primitive parts of g, a/g and b/g, for the gcd g of two polynomials other than zero.
pub(crate) fn cofactors(
    a: &Polynomial,
    b: &Polynomial,
    options: &Options,
) -> Result<[Polynomial; 3]> {
    let ((a_monomial, mut a), (b_monomial, mut b)) = (split_monomial(a), split_monomial(b));
    let strides = strides(&[&a, &b]);
    let deflated = strides.iter().any(|&stride| stride > 1);
    if deflated {
        [a, b] = [a, b].map(|f| Cow::Owned(map_exponents(&f, |v, e| e / strides[v])));
    }
    let one = a.ring().one();
    let found = if a == b {
        Some([(*a).clone(), one.clone(), one.clone()])
    } else if a.is_one() || b.is_one() {
        None
    } else if a.term_count() <= b.term_count() {
        modular::cofactors(&a, &b, options)?
    } else {
        modular::cofactors(&b, &a, options)?.map(|[g, b, a]| [g, a, b])
    };
    let mut parts = found.unwrap_or_else(|| [one, a.into_owned(), b.into_owned()]);
    let common: Vec<u32> = a_monomial.iter().zip(&b_monomial).map(|(a, b)| *a.min(b)).collect();
    let rest = |m: Vec<u32>| m.iter().zip(&common).map(|(e, c)| e - c).collect::<Vec<u32>>();
    let monomials = [common.clone(), rest(a_monomial), rest(b_monomial)];
    for (part, monomial) in parts.iter_mut().zip(monomials) {
        if deflated || monomial.iter().any(|&e| e > 0) {
            *part = map_exponents(part, |v, e| e * strides[v] + monomial[v]);
        }
    }
    Ok(parts)
}
