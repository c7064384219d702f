//! A discriminant variety (Lazard and Rouillier): off it the solutions form a covering.
//!
//! It holds the parameters at which a solution goes to infinity, two solutions meet, a solution
//! reaches the border of an inequality, or the system has solutions of their own.

use eliminant_control::{Options, Result};
use eliminant_det::determinant;
use eliminant_factor::{gcd, primitive_part};
use eliminant_poly::{Inequality, Matrix, Polynomial};
use eliminant_resultant::discriminant;

use crate::family::{Family, T};
use crate::generic::{Fractions, Generic, infinitely_many};
use crate::hypersurface::Hypersurface;
use crate::special::cover;

/// The generic solutions. The zeros of the strict inequalities are left out only where they may be
/// in the way, since each adds an unknown.
fn generic(family: &Family, inequalities: &[Inequality], options: &Options) -> Result<Generic> {
    let strict = inequalities.iter().filter(|g| g.is_strict()).map(|g| g.polynomial().clone());
    let strict: Vec<Polynomial> = strict.collect();
    match Generic::new(family, options)? {
        Ok(generic) if generic.count == generic.distinct => Ok(generic),
        found if strict.is_empty() => found.map_err(infinitely_many),
        _ => Generic::new(&family.inverting(&strict), options)?.map_err(infinitely_many),
    }
}

/// A polynomial that vanishes where two finite solutions meet.
///
/// The Jacobian vanishes at every multiple solution of a square system, and nowhere else. The
/// discriminant also vanishes where t takes one value at two solutions.
fn meetings(generic: &Generic, polynomial: &Polynomial, options: &Options) -> Result<Polynomial> {
    let Family { ring, unknowns, equations, .. } = &generic.family;
    if generic.distinct < 2 {
        return Ok(ring.one());
    } else if equations.len() == unknowns.len() && generic.distinct == generic.count {
        let n = unknowns.len();
        let jacobian = Matrix::from_fn(ring, n, n, |i, j| equations[i].derivative(unknowns[j]));
        return generic.norm(&determinant(&jacobian, options)?, 0, options);
    }
    let t = [generic.family.name(T)];
    discriminant(&primitive_part(polynomial, &t, options)?, &t, options)
}

/// The variety of a family under inequalities in its unknowns, and the values of those at the
/// generic solutions.
pub(super) fn discriminant_variety(
    family: &Family,
    inequalities: &[Inequality],
    options: &Options,
) -> Result<(Hypersurface, Fractions)> {
    let generic = generic(family, inequalities, options)?;
    let sides: Vec<Polynomial> = inequalities.iter().map(|g| g.polynomial().clone()).collect();
    let mut whole = generic.whole(&sides, options)?;
    let polynomial = whole.fractions.polynomial;
    let numerators = whole.fractions.numerators.split_off(family.unknowns.len());
    let mut variety = Hypersurface::default();
    variety.add(&whole.denominator, options)?;
    variety.add(&meetings(&generic, &polynomial, options)?, options)?;
    for g in &family.units {
        variety.add(&generic.norm(g, 0, options)?, options)?;
    }
    for (g, values) in sides.iter().zip(&numerators) {
        let zeros = gcd(&[polynomial.clone(), values.clone()], options)?.degree(T);
        variety.add(&generic.norm(g, zeros as usize, options)?, options)?;
    }
    cover(&generic.family, &whole.eliminants, &mut variety, options)?;
    Ok((variety, Fractions { polynomial, numerators }))
}
