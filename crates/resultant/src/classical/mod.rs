//! The classical resultant of n + 1 forms in n + 1 unknowns (Busé 1.1, 1.2).

mod discriminant;
mod expansion;
mod hybrid;
mod matrices;

use eliminant_complex::Strand;
use eliminant_control::{Error, ErrorKind, Limit, Options, Result};
use eliminant_det::{determinant, resultant_of_integer_complex, sylvester_determinant};
use eliminant_poly::{Matrix, Polynomial, Ring, monomial_count};

pub use discriminant::discriminant;
pub use matrices::{
    bezout_matrix, jouanolou_matrix, macaulay_matrix, morley_matrix, sylvester_matrix,
};

use crate::system::System;

/// The resultant of n + 1 forms in n + 1 unknowns, or of n + 1 polynomials in n unknowns, which
/// are homogenised by a last variable. The other variables of the ring are parameters.
///
/// It vanishes exactly where the forms have a common projective root. It is normalised by
/// Res(x₀^d₀, …, xₙ^dₙ) = 1, so that Res(x − a, x − b) = a − b. A zero polynomial gives 0.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
/// use eliminant_resultant::resultant;
///
/// let ring = Ring::new(["x", "y"])?;
/// let system = [ring.parse("x^2 + y^2 - 1")?, ring.parse("x - y")?];
/// assert_eq!(resultant(&system, &["x"], &Options::new())?.to_string(), "2*y^2 - 1");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn resultant(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let system = System::new(polynomials, unknowns)?;
    of_system(&system, &system.degrees(), options)
}

/// The degree of the [`resultant`] in each polynomial's coefficients: by Bézout's theorem, the
/// product of the other degrees.
pub fn resultant_degrees(polynomials: &[Polynomial], unknowns: &[&str]) -> Result<Vec<u64>> {
    products_of_others(&System::new(polynomials, unknowns)?.degrees())
}

fn products_of_others(degrees: &[i64]) -> Result<Vec<u64>> {
    let product = |i: usize| {
        let mut others =
            degrees.iter().enumerate().filter(|&(j, _)| j != i).map(|(_, &d)| d as u64);
        if others.clone().any(|d| d == 0) { Some(0) } else { others.try_fold(1, u64::checked_mul) }
    };
    let too_large = || {
        Error::new(
            ErrorKind::Limit(Limit::Exponent),
            "the resultant is too large: its degree passes 2^64",
        )
    };
    (0..degrees.len()).map(|i| product(i).ok_or_else(too_large)).collect()
}

/// c^exponent, for a coefficient c of the answer's ring.
fn power(c: &Polynomial, exponent: u64, options: &Options) -> Result<Polynomial> {
    match u32::try_from(exponent) {
        Ok(exponent) => c.checked_pow(exponent, options),
        Err(_) if c.is_one() => Ok(c.clone()),
        Err(_) => Err(Error::new(
            ErrorKind::Limit(Limit::Exponent),
            "the resultant is too large: its degree passes 2^32",
        )),
    }
}

/// The resultant for these formal degrees.
fn of_system(system: &System, degrees: &[i64], options: &Options) -> Result<Polynomial> {
    let ring = &system.ring;
    if system.forms.iter().any(Polynomial::is_zero) {
        return Ok(system.input_ring.zero());
    }
    if let Some(i) = degrees.iter().position(|&d| d == 0) {
        return power(&system.forms[i], products_of_others(degrees)?[i], options)?
            .to_ring(&system.input_ring);
    }
    // The resultant has integer coefficients in those of the forms, and is homogeneous in each
    // form. So contents come out, and a prime field's forms may be read over the integers.
    let integers = ring.over(None);
    let part = |f: &Polynomial| {
        if ring.field().is_some() { f.to_ring(&integers) } else { Ok(f.primitive()) }
    };
    let forms = system.forms.iter().map(part).collect::<Result<_>>()?;
    let lifted = System { forms, ring: integers.clone(), ..system.clone() };
    let mut answer = over_integers(&lifted, degrees, ring, options)?;
    if ring.field().is_none() {
        for (f, exponent) in system.forms.iter().zip(products_of_others(degrees)?) {
            let factor = power(&f.constant_content(), exponent, options)?;
            answer = if factor.is_one() { answer } else { answer.checked_mul(&factor, options)? };
        }
    }
    answer.into_ring(&system.input_ring)
}

/// Chooses the smallest exact formula, for forms of positive degrees with integer coefficients.
fn over_integers(
    system: &System,
    degrees: &[i64],
    ring: &Ring,
    options: &Options,
) -> Result<Polynomial> {
    let (n, critical) = (degrees.len(), hybrid::critical_degree(degrees));
    if critical == 0 || n == 1 {
        options.explain(|| "resultant: the determinant of the coefficients".to_owned());
        let mut matrix = Matrix::zero(ring, n, n);
        for (j, f) in system.forms.iter().enumerate() {
            for (monomial, c) in f.coefficients_in(&system.unknowns) {
                matrix.set(monomial.iter().position(|&e| e > 0).unwrap_or(0), j, c.to_ring(ring)?);
            }
        }
        return determinant(&matrix, options);
    }
    if let ([f, g], &[x, h]) = (&system.forms[..], &system.unknowns[..]) {
        let (f, g) = (dehomogenize(f, h), dehomogenize(g, h));
        if [&f, &g].map(|f| i64::from(f.degree(x))) == degrees {
            let pair = [f.to_ring(ring)?, g.to_ring(ring)?];
            if let Some(expanded) = expansion::expand_if_cheap(pair.each_ref(), x, options)? {
                return Ok(expanded);
            }
        }
        options.explain(|| {
            format!("resultant of degrees {degrees:?}: Euclid's algorithm at each point")
        });
        let degrees = [degrees[0] as usize, degrees[1] as usize];
        return sylvester_determinant([&f, &g], x, degrees, ring, options);
    }
    // Morley's form takes 2ⁿ minors to expand. Only with many linear forms does that outweigh
    // Koszul's matrix, of Macaulay's size, which is otherwise several times the hybrid one.
    let macaulay = monomial_count(n, critical + 1);
    let degree =
        if n < 64 && (n as f64).exp2() <= 4.0 * macaulay { critical / 2 } else { critical + 1 };
    options.explain(|| {
        let name = if degree > critical { "Koszul's complex" } else { "Jouanolou's hybrid complex, with Morley's form," };
        format!("resultant of degrees {degrees:?}: {name} in degree {degree}; Macaulay's matrix has size {macaulay}")
    });
    let value = || {
        let maps = hybrid::complex(system, degrees, degree, options)?;
        match &maps[..] {
            // Only a small matrix can be cheap to expand by minors, and then a copy costs nothing.
            [matrix] if matrix.rows() <= 16 && matrix.rows() == matrix.columns() => {
                determinant(&matrix.map(ring, |entry| entry.to_ring(ring))?, options)
            }
            _ => resultant_of_integer_complex(&maps, ring, options),
        }
    };
    let (value, negated) =
        options.join(value, || hybrid::is_negated(system, degrees, degree, options))?;
    Ok(if negated { -value } else { value })
}

/// The form with this variable set to 1.
fn dehomogenize(form: &Polynomial, variable: usize) -> Polynomial {
    form.map_monomials(form.ring(), |old, new| {
        new.copy_from_slice(old);
        new[variable] = 0;
        true
    })
}

fn koszul(system: &System, degrees: &[i64], degree: i64, options: &Options) -> Result<Strand> {
    Strand::koszul(&system.forms, degrees, &system.names(), degree, options)
}
