//! Changes of exponents that keep divisibility: monomial factors and common strides.

use std::borrow::Cow;

use eliminant_control::{Error, Options, Result};
use eliminant_poly::Polynomial;
use num_integer::Integer;

/// The exponents of the greatest monomial that divides `f`, and the primitive part of the rest.
pub(crate) fn split_monomial(f: &Polynomial) -> (Vec<u32>, Cow<'_, Polynomial>) {
    let mut least = vec![if f.is_zero() { 0 } else { u32::MAX }; f.ring().variable_count()];
    // The last terms have the lowest exponents, so the search seldom goes far.
    for (exponents, _) in f.terms().rev() {
        least.iter_mut().zip(exponents).for_each(|(least, &e)| *least = e.min(*least));
        if least.iter().all(|&e| e == 0) {
            let is_primitive = f.constant_content().is_one();
            return (
                least,
                if is_primitive { Cow::Borrowed(f) } else { Cow::Owned(f.primitive()) },
            );
        }
    }
    let rest = map_exponents(f, |v, e| e - least[v]).primitive();
    (least, Cow::Owned(rest))
}

/// The polynomial in which variable v has the exponent `image(v, e)` in place of e.
pub(crate) fn map_exponents(f: &Polynomial, image: impl Fn(usize, u32) -> u32) -> Polynomial {
    f.map_monomials(f.ring(), |old, new| {
        new.iter_mut().zip(old).enumerate().for_each(|(v, (new, &e))| *new = image(v, e));
        true
    })
}

/// For each variable, the gcd of its exponents; 1 if it does not occur.
pub(crate) fn strides(polynomials: &[&Polynomial]) -> Vec<u32> {
    let stride = |v: usize| {
        let mut stride = 0;
        for (exponents, _) in polynomials.iter().flat_map(|f| f.terms()) {
            stride = exponents[v].gcd(&stride);
            if stride == 1 {
                break;
            }
        }
        stride.max(1)
    };
    (0..polynomials[0].ring().variable_count()).map(stride).collect()
}

/// The variables that occur, by increasing degree.
pub(crate) fn variables(f: &Polynomial) -> Vec<usize> {
    let degrees = f.degrees();
    let mut variables: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
    variables.sort_by_key(|&v| degrees[v]);
    variables
}

/// The quotient by what is known to be a divisor.
pub(crate) fn quotient(f: &Polynomial, g: &Polynomial, options: &Options) -> Result<Polynomial> {
    if g.is_one() {
        return Ok(f.clone());
    }
    f.checked_divide_exact(g, options)?.ok_or_else(|| Error::internal("a divisor left a remainder"))
}
