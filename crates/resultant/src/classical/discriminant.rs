//! Discriminants, as resultants of derivatives.

use eliminant_control::{Error, Options, Result};
use eliminant_poly::Polynomial;

use super::{dehomogenize, of_system, power, products_of_others};
use crate::system::System;

/// The discriminant of a polynomial in one unknown, or of a form in several. Any other polynomial
/// is homogenised by a last variable. It vanishes exactly where the hypersurface is singular.
///
/// In one unknown, or for a binary form, it is lc²ᵈ⁻²·∏(αᵢ − αⱼ)² over the pairs of roots: b² − 4ac
/// for a quadratic. In n + 1 ≥ 3 unknowns it is Res(∂₀F, …, ∂ₙF)/dᵃ, where
/// a = ((d − 1)ⁿ⁺¹ + (−1)ⁿ)/d makes it primitive, and so valid in every characteristic (Demazure).
pub fn discriminant(
    polynomial: &Polynomial,
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let positions = polynomial.ring().indices(unknowns)?;
    if polynomial.is_zero() {
        return Ok(polynomial.clone());
    }
    let degree = polynomial.degree_in(&positions) as i64;
    if degree == 0 {
        return Err(Error::input("a polynomial of degree 0 in the unknowns has no discriminant"));
    }
    if degree == 1 {
        return Ok(polynomial.ring().one());
    }
    let is_form = unknowns.len() > 1 && polynomial.is_homogeneous_in(&positions);
    match (is_form, &positions[..]) {
        (false, [_]) => univariate(polynomial, unknowns[0], degree, options),
        (true, &[_, h]) => univariate(&dehomogenize(polynomial, h), unknowns[0], degree, options),
        _ => {
            let copies = vec![polynomial.clone(); unknowns.len() + usize::from(!is_form)];
            hypersurface(System::new(&copies, unknowns)?, degree, options)
        }
    }
}

/// (−1)^(d(d−1)/2)·Res(f, f′)/lc(f), for the formal degree d.
fn univariate(f: &Polynomial, unknown: &str, degree: i64, options: &Options) -> Result<Polynomial> {
    let (ring, x) = (f.ring(), f.ring().indices(&[unknown])?[0]);
    let (exponent, leading) = f.coefficients_in(&[x]).swap_remove(0);
    match degree - i64::from(exponent[0]) {
        0 if degree == 1 => return Ok(ring.one()),
        0 => {}
        // A root at infinity: simple, or else multiple.
        1 => {
            return univariate(f, unknown, degree - 1, options)?
                .checked_mul(&leading.checked_pow(2, options)?, options);
        }
        _ => return Ok(ring.zero()),
    }
    let mut system = System::new(&[f.clone(), f.clone()], &[unknown])?;
    system.forms[1] = system.forms[0].derivative(x);
    let resultant = of_system(&system, &[degree, degree - 1], options)?;
    let quotient = resultant.checked_divide_exact(&leading, options)?;
    let quotient = quotient
        .ok_or_else(|| Error::internal("the leading coefficient does not divide Res(f, f')"))?;
    Ok(if degree % 4 >= 2 { -quotient } else { quotient })
}

fn hypersurface(mut system: System, degree: i64, options: &Options) -> Result<Polynomial> {
    let (ring, count) = (system.input_ring.clone(), system.unknowns.len());
    if ring.field().is_some() && (degree as u64).is_multiple_of(ring.characteristic()) {
        // The division by dᵃ must come before the reduction.
        (system.ring, system.input_ring) = (system.ring.over(None), ring.over(None));
    }
    let form = system.forms[0].to_ring(&system.ring)?;
    system.forms = system.unknowns.iter().map(|&x| form.derivative(x)).collect();
    let degrees = vec![degree - 1; count];
    let resultant = of_system(&system, &degrees, options)?;
    if resultant.is_zero() {
        return Ok(ring.zero());
    }
    let all = i128::from(products_of_others(&degrees)?[0]) * i128::from(degree - 1);
    let exponent = (all + if count % 2 == 1 { 1 } else { -1 }) / i128::from(degree);
    let factor = power(&system.input_ring.fraction(1, degree)?, exponent as u64, options)?;
    resultant.checked_mul(&factor, options)?.to_ring(&ring)
}
