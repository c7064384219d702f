//! The parameters at which two roots of the polynomial of t meet.

use eliminant_control::{Options, Result, Threshold};
use eliminant_poly::Polynomial;
use eliminant_resultant::{discriminant, resultant};

use crate::family::T;
use crate::hypersurface::Hypersurface;

/// The most terms foreseen for a discriminant that is written out. In many parameters it is far
/// longer than the solutions themselves, and would take most of the time.
const DISCRIMINANT_TERMS: Threshold = Threshold::new("parametric.discriminant_terms", 3e4);

/// A bound on the terms of the discriminant of f, which is a form of degree 2d − 2 in its
/// coefficients.
pub(super) fn foreseen_terms(f: &Polynomial) -> f64 {
    let power = f64::from(2 * f.degree(T) - 2);
    let monomials = |variables: usize, degree: f64| -> f64 {
        (1..=variables).map(|k| (degree + k as f64) / k as f64).product()
    };
    let parameters: Vec<usize> =
        (T + 1..f.ring().variable_count()).filter(|&v| f.degree(v) > 0).collect();
    let in_a_box: f64 = parameters.iter().map(|&v| power * f64::from(f.degree(v)) + 1.0).product();
    let in_a_simplex = monomials(parameters.len(), power * f.degree_in(&parameters) as f64);
    in_a_box.min(in_a_simplex).min(monomials(f.term_count() - 1, power))
}

/// Adds the parameters at which the product of these factors has a multiple root. Where that is
/// too long to write, adds the derivative of the product, in which t occurs.
pub(super) fn add_meetings(
    hypersurface: &mut Hypersurface,
    factors: &[Polynomial],
    options: &Options,
) -> Result<()> {
    let Some(ring) = factors.first().map(Polynomial::ring) else { return Ok(()) };
    let product =
        factors.iter().try_fold(ring.one(), |product, f| product.checked_mul(f, options))?;
    if product.degree(T) > 2 && foreseen_terms(&product) > options.threshold(DISCRIMINANT_TERMS) {
        hypersurface.insert(product.derivative(T).primitive());
        return Ok(());
    }
    let t = [ring.names()[T].as_str()];
    for (k, f) in factors.iter().enumerate() {
        if f.degree(T) > 1 {
            hypersurface.add(&discriminant(f, &t, options)?, options)?;
        }
        for g in &factors[..k] {
            hypersurface.add(&resultant(&[f.clone(), g.clone()], &t, options)?, options)?;
        }
    }
    Ok(())
}
