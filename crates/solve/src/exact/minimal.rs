//! The minimal polynomials of one coordinate, from the traces of its powers modulo primes.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::lift;

use crate::Representation;
use crate::numeric::Dense;

fn reduced(f: &Polynomial, field: &PrimeField) -> Option<Univariate> {
    let mut coefficients = vec![0; f.degree(0) as usize + 1];
    for ((exponents, _), c) in f.terms().zip(f.residues(field)?) {
        coefficients[exponents[0] as usize] = c;
    }
    Some(Univariate::new(*field, coefficients))
}

/// The traces of 1, a, …, aᵈ modulo a monic f of degree d, by baby steps and giant steps.
///
/// The traces of b, bt, bt², … are the coefficients of (b·f′ mod f)/f as a series in 1/t.
fn power_traces(a: &Univariate, f: &Univariate, d: usize) -> Option<Vec<u64>> {
    let (field, stride) = (*f.field(), d.isqrt() + 1);
    let reversed = |g: &Univariate, n: usize| (0..n).rev().map(|k| g.coefficient(k)).collect();
    let series = Univariate::new(field, reversed(f, d + 1)).series_inverse(d)?;
    let mut powers = vec![Univariate::constant(field, 1)];
    for k in 0..stride {
        powers.push((&powers[k] * a).rem(f));
    }
    let (mut giant, mut traces) = (f.derivative(), Vec::new());
    while traces.len() <= d {
        let form = &Univariate::new(field, reversed(&giant, d)) * &series;
        let trace = |power: &Univariate| field.dot(form.coefficients(), power.coefficients());
        traces.extend(powers[..stride].iter().map(trace));
        giant = (&giant * &powers[stride]).rem(f);
    }
    Some(traces)
}

/// The coefficients, from the top down, of the monic polynomial of degree d whose roots have
/// these power sums (Newton's identities).
fn from_power_sums(field: &PrimeField, sums: &[u64], d: usize) -> Vec<u64> {
    let mut inverses: Vec<u64> = (1..=d as u64).collect();
    field.invert_all(&mut inverses);
    let mut coefficients = vec![0; d + 1];
    coefficients[d] = 1;
    for k in 1..=d {
        let sum = field.dot(&coefficients[d + 1 - k..], &sums[1..]);
        coefficients[d - k] = field.neg(field.mul(sum, inverses[k - 1]));
    }
    coefficients.reverse();
    coefficients
}

/// The distinct minimal polynomials of a coordinate, at the roots of these irreducible factors of
/// the representation's polynomial. Its characteristic polynomial on each is a power of one.
pub(super) fn polynomials(
    rur: &Representation,
    factors: &[(Polynomial, u32)],
    coordinate: usize,
    options: &Options,
) -> Result<Vec<Dense>> {
    let (above, below) = (&rur.numerators()[coordinate], rur.denominator());
    let lengths: Vec<usize> = factors.iter().map(|(f, _)| f.degree(0) as usize + 1).collect();
    let image = |field: &PrimeField| {
        let (above, below) = (reduced(above, field)?, reduced(&below, field)?);
        let mut coefficients = Vec::new();
        for (f, _) in factors {
            let d = f.degree(0) as usize;
            let f = reduced(f, field).filter(|f| f.degree() == Some(d))?.monic();
            let a = (&above.rem(&f) * &below.rem(&f).inverse_mod(&f)?).rem(&f);
            coefficients.extend(from_power_sums(field, &power_traces(&a, &f, d)?, d));
        }
        Some(coefficients)
    };
    let (ring, mut found) = (Ring::new(["x"])?, Vec::new());
    let quiet = &options.clone().without_observer();
    for mut fractions in lift(&lengths, |field: &PrimeField| Ok(image(field)), quiet)? {
        fractions.numerators.reverse();
        let power = Dense::new(fractions.numerators).to_polynomial(&ring);
        let minimal = Dense::of(&eliminant_factor::squarefree_part(&power, quiet)?, 0);
        if !found.contains(&minimal) {
            found.push(minimal);
        }
    }
    Ok(found)
}
