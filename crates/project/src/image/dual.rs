//! Dual varieties: the closure of the set of hyperplanes that are tangent at a smooth point.

use eliminant_control::{Error, ErrorKind, Options, Remedy, Result};
use eliminant_det::determinant;
use eliminant_factor::primitive_part;
use eliminant_ideal::{Ideal, codimension, elimination_ideal};
use eliminant_poly::{Matrix, Polynomial};
use eliminant_resultant::discriminant;
use itertools::Itertools;

use super::projective::{Space, Variety, dehomogenized};
use crate::eliminate;

/// The equation of the dual of the projective variety of `forms`, in the coefficients `dual` of a
/// hyperplane. Its ring has those names, and then the parameters.
///
/// The variety may be singular or reducible, and is taken without multiplicities. It is an error of
/// kind [`Hypothesis`](ErrorKind::Hypothesis) if the dual of a component is no hypersurface.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let cusp = [Ring::new(["x", "y", "z"])?.parse("y^2*z - x^3")?];
/// let dual = eliminant_project::dual(&cusp, &["x", "y", "z"], &["u", "v", "w"], &Options::new())?;
/// assert_eq!(dual.to_string(), "4*u^3 + 27*v^2*w");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn dual(
    forms: &[Polynomial],
    unknowns: &[&str],
    dual: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let space = space(forms, unknowns, dual, options)?;
    let mut product = space.ring.one();
    for variety in &space.components {
        let equation = match of_smooth_hypersurface(&space, variety, options)? {
            Some(equation) => equation,
            None => by_elimination(&space, variety, options)?,
        };
        product = product.checked_mul(&primitive_part(&equation, dual, options)?, options)?;
    }
    Ok(product.to_ring(&space.target()?)?.primitive())
}

/// The radical ideal of the [`dual`] variety, in any codimension. There are no parameters.
pub fn dual_ideal(
    forms: &[Polynomial],
    unknowns: &[&str],
    dual: &[&str],
    options: &Options,
) -> Result<Ideal> {
    let space = space(forms, unknowns, dual, options)?;
    let target = space.target()?;
    if let Some(name) = target.names().get(dual.len()) {
        return Err(Error::input(format!(
            "the ideal of a dual takes no parameter, such as `{name}`"
        )));
    }
    let mut ideal = Ideal::new(&[target.one()], options)?;
    for variety in &space.components {
        let own = match of_smooth_hypersurface(&space, variety, options)? {
            Some(equation) => Ideal::new(&[equation.to_ring(&target)?], options)?,
            None => {
                let (equations, minor) = conormal(&space, variety, options)?;
                elimination_ideal(&equations, &[minor], &target, options)?
            }
        };
        ideal = ideal.intersection(&own, options)?;
    }
    Ok(ideal)
}

fn space(
    forms: &[Polynomial],
    unknowns: &[&str],
    dual: &[&str],
    options: &Options,
) -> Result<Space> {
    if dual.len() != unknowns.len() {
        let (dual, unknowns) = (dual.len(), unknowns.len());
        return Err(Error::input(format!(
            "there are {dual} dual coordinates for {unknowns} unknowns"
        )));
    }
    Space::new(forms, unknowns, dual, options)
}

/// A hyperplane is tangent to a smooth hypersurface when its section is singular, so the dual is
/// the discriminant of that section. In characteristic p this may be a power.
fn of_smooth_hypersurface(
    space: &Space,
    variety: &Variety,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let (ring, n) = (&space.ring, space.coordinates);
    let [f] = &variety.forms[..] else { return Ok(None) };
    let (degree, partials) = (f.degree_in(&Vec::from_iter(0..n)), (0..n).map(|x| f.derivative(x)));
    let partials = partials.filter(|g| !g.is_zero()).collect_vec();
    if n < 3 || degree < 2 || (ring.field().is_some() && ring.characteristic() <= degree.max(2)) {
        return Ok(None);
    }
    if partials.len() < n || codimension(&partials, &space.names(0..n), options)? < n {
        return Ok(None);
    }
    options.explain(|| "a smooth hypersurface: the discriminant of a hyperplane section".into());
    // The first coefficient of the hyperplane is set to 1, and comes back by homogeneity.
    let first = ring.variable(0) - &dehomogenized(&[space.hyperplane(0)], &[n])[0];
    let section = f.substitute(&[(0, first)], options)?;
    let affine = match section.degree_in(&Vec::from_iter(1..n)) == degree {
        true => discriminant(&section, &space.names(1..n), options)?,
        false => return Ok(None),
    };
    let others = Vec::from_iter(n + 1..2 * n);
    let class = affine.degree_in(&others) as u32;
    Ok(Some(affine.map_monomials(ring, |old, new| {
        new.copy_from_slice(old);
        new[n] = class - old[n + 1..2 * n].iter().sum::<u32>();
        true
    })))
}

fn by_elimination(space: &Space, variety: &Variety, options: &Options) -> Result<Polynomial> {
    let (equations, minor) = conormal(space, variety, options)?;
    let unknowns = space.names(space.affine(variety.chart).into_iter());
    let is_dual =
        |f: &Polynomial| f.degree_in(&Vec::from_iter(space.coordinates..2 * space.coordinates)) > 0;
    match eliminate(&equations, &unknowns, &[minor], options) {
        Ok(found) if is_dual(found.polynomial()) => Ok(found.polynomial().clone()),
        Err(error) if error.kind() != ErrorKind::Hypothesis => Err(error),
        _ => Err(Error::hypothesis("the dual variety is not a hypersurface")
            .with_remedy(Remedy::WholeIdeal)),
    }
}

/// The equations of the pairs of a point of the chart and a tangent hyperplane, where a minor of the
/// Jacobian matrix does not vanish; and that minor.
fn conormal(
    space: &Space,
    variety: &Variety,
    options: &Options,
) -> Result<(Vec<Polynomial>, Polynomial)> {
    let (ring, n, affine) = (&space.ring, space.coordinates, space.affine(variety.chart));
    let (forms, basis) = (&variety.forms, space.basis(variety, options)?);
    // The last row holds the hyperplane.
    let jacobian = Matrix::from_fn(ring, forms.len() + 1, n, |i, x| {
        forms.get(i).map_or(ring.variable(n + x), |f| f.derivative(x))
    });
    let bordered = |rows: &[usize], columns: &[usize], (i, x): (usize, usize)| {
        determinant(&jacobian.select(&[rows, &[i]].concat(), &[columns, &[x]].concat()), options)
    };
    let (mut rows, mut columns, mut minor) = (Vec::new(), Vec::new(), ring.one());
    'ranks: while rows.len() + variety.dimension + 1 < n {
        for (i, &x) in (0..forms.len()).cartesian_product(&affine) {
            if !rows.contains(&i) && !columns.contains(&x) {
                minor = bordered(&rows, &columns, (i, x))?;
                if !basis.normal_form(&minor, options)?.numerator().is_zero() {
                    rows.push(i);
                    columns.push(x);
                    continue 'ranks;
                }
            }
        }
        return Err(Error::hypothesis("the variety has no smooth point"));
    }
    let mut equations = [&forms[..], &[space.hyperplane(0)]].concat();
    for &x in affine.iter().filter(|x| !columns.contains(x)) {
        equations.push(bordered(&rows, &columns, (forms.len(), x))?);
    }
    let chart = &[variety.chart];
    Ok((dehomogenized(&equations, chart), dehomogenized(&[minor], chart).remove(0)))
}
