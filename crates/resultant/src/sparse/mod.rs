//! The sparse resultant (Busé 1.3), in D'Andrea and Sombra's form, which holds for all supports.

mod cell;
mod family;
mod koszul;
mod points;
mod subdivision;
mod support;
mod volume;

use eliminant_control::{Limit, Options, Result};
use eliminant_det::resultant_of_complex;
use eliminant_poly::Polynomial;
use itertools::Itertools;

use family::Family;
pub use subdivision::{MixedSubdivision, canny_emiris_matrix};
use support::{Support, overflow};
use volume::mixed_volumes;

/// The degree of the [`sparse_resultant`] in each polynomial's coefficients: the mixed volume of the
/// Newton polytopes of the others.
pub fn sparse_degrees(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Vec<u64>> {
    mixed_volumes(&Family::new(polynomials, unknowns)?.supports, options)
}

/// The sparse resultant of n + 1 polynomials in n unknowns, for their own supports.
///
/// It vanishes when they have a common root on the toric variety of their Newton polytopes, and so
/// whenever they have one with no zero coordinate. Its degrees are the [`sparse_degrees`]: it is a
/// power of the irreducible condition when the supports span a sublattice or only some are essential,
/// and 1 when a common root takes more than one condition. Its sign depends on the supports alone.
///
/// A monomial factor changes nothing, so a Laurent polynomial is given by its numerator. A zero
/// polynomial gives 0.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let ring = Ring::new(["x", "y", "a"])?;
/// let system = [ring.parse("x*y - a")?, ring.parse("x - 2")?, ring.parse("y - 3")?];
/// let condition = eliminant_resultant::sparse_resultant(&system, &["x", "y"], &Options::new())?;
/// assert_eq!(condition.primitive().to_string(), "a - 6");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn sparse_resultant(
    polynomials: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let (ring, _) = Family::check(polynomials, unknowns)?;
    if polynomials.iter().any(Polynomial::is_zero) {
        return Ok(ring.zero());
    }
    let family = Family::new(polynomials, unknowns)?;
    let degrees = mixed_volumes(&family.supports, options)?;
    options.explain(|| format!("sparse resultant: mixed volumes {}", degrees.iter().join(", ")));
    // Sturmfels, "On the Newton polytope of the resultant", Corollary 1.1.
    let members: Vec<usize> = degrees.iter().positions(|&degree| degree > 0).collect();
    if members.is_empty() {
        options.explain(|| "no subfamily is the one essential one, so the resultant is 1".into());
        return Ok(ring.one());
    }
    let essential = family.restricted(&members)?;
    let own_degrees = mixed_volumes(&essential.supports, options)?;
    let power = degrees[members[0]] / own_degrees[0];
    if power > 1 || members.len() < degrees.len() {
        let members = members.iter().map(|i| i + 1).join(", ");
        options.explain(|| {
            format!("it is the power {power} of that of polynomials {members} in their own lattice")
        });
    }
    let condition = irreducible_resultant(&essential, &own_degrees, options)?;
    condition.checked_pow(u32::try_from(power).map_err(|_| overflow())?, options)
}

/// The resultant of an essential family that spans its lattice.
fn irreducible_resultant(
    family: &Family,
    degrees: &[u64],
    options: &Options,
) -> Result<Polynomial> {
    if family.unknowns.is_empty() {
        return Ok(family.coefficients[0][0].clone());
    }
    if family.supports.iter().all(Support::fills_simplex) {
        options.explain(|| "the Newton polytopes are simplices: the classical resultant".into());
        let names = family.unknowns.iter().map(|&v| family.ring.names()[v].as_str()).collect_vec();
        return crate::resultant(&family.polynomials()?, &names, options);
    }
    let least_size = degrees.iter().map(|&degree| degree as f64).sum();
    options.require(Limit::MatrixSize, least_size, "the sparse Koszul complex")?;
    let maps = koszul::differentials(family, options)?;
    options.explain(|| {
        let ranks = maps.iter().take(1).map(|d| d.rows()).chain(maps.iter().map(|d| d.columns()));
        format!("Koszul complex on the shifted Minkowski sums, of ranks {}", ranks.format(", "))
    });
    resultant_of_complex(&maps, options)
}
