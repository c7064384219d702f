//! All the equations of a projection or of the image of a map, in any codimension; and the
//! images that projective geometry asks for: duals, Chow forms and sparse discriminants.

mod chow;
mod dual;
mod projective;
mod toric;

pub use chow::ChowForm;
pub use dual::{dual, dual_ideal};
use eliminant_control::{Error, ErrorKind, Options, Result};
use eliminant_factor::gcd;
use eliminant_ideal::{Graph, Ideal, elimination_ideal, image_ideal};
use eliminant_poly::{Polynomial, RationalFunction, Ring};
use itertools::Itertools;
pub use toric::sparse_discriminant;

use crate::{eliminate, implicitize};

/// The elimination ideal: the polynomials in the variables `kept` that are combinations of the
/// `equations`, once each member of `nonzero` is inverted. Multiplicities stay.
///
/// Its zeros are the closure of the projection of the solutions. Its ring has just the variables
/// `kept`, in that order.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let (ring, options) = (Ring::new(["x", "a", "b", "c"])?, Options::new());
/// let f = ring.parse("x^3 + a*x^2 + b*x + c")?;
/// let equations = [f.derivative(0).derivative(0), f.derivative(0), f];
/// let triple = eliminant_project::eliminate_ideal(&equations, &["a", "b", "c"], &[], &options)?;
/// assert_eq!((triple.dimension(&options)?, triple.degree(&options)?), (Some(1), 3.into()));
/// assert_eq!(triple.minimal_generators(&options)?.len(), 2);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn eliminate_ideal(
    equations: &[Polynomial],
    kept: &[&str],
    nonzero: &[Polynomial],
    options: &Options,
) -> Result<Ideal> {
    Ring::common(equations)?;
    let ring = Ring::common(equations.iter().chain(nonzero))?;
    ring.indices(kept)?;
    let target = Ring::new(kept.iter().copied())?.over(ring.field());
    let names = ring.names().iter().map(String::as_str);
    let unknowns = names.filter(|name| !kept.contains(name)).collect_vec();
    let Some(graph) = Graph::of(&ring, equations) else {
        return elimination_ideal(equations, nonzero, &target, options);
    };
    if equations.len() == unknowns.len() + 1
        && let Some(found) = unless_refused(eliminate(equations, &unknowns, nonzero, options))?
    {
        return principal(found.polynomial(), &target, options);
    }
    match nonzero {
        [] => image_ideal(&graph, &target, options),
        _ => elimination_ideal(equations, nonzero, &target, options),
    }
}

/// The prime ideal of the image of the map where each of the `coordinates` equals its function of
/// the `unknowns`. Its ring has all the other variables, in their order, so parameters count as
/// coordinates.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let ring = Ring::new(["x", "y", "z", "t"])?;
/// let map = [1, 2, 3].map(|e| ring.variable(3).pow(e).into());
/// let cubic = eliminant_project::implicitize_ideal(&map, &["x", "y", "z"], &["t"], &Options::new())?;
/// assert_eq!(cubic.basis().len(), 3);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn implicitize_ideal(
    functions: &[RationalFunction],
    coordinates: &[&str],
    unknowns: &[&str],
    options: &Options,
) -> Result<Ideal> {
    // This also refuses a map that is badly formed.
    let hypersurface = unless_refused(implicitize(functions, coordinates, unknowns, options))?;
    let ring = Ring::common(functions.iter().map(RationalFunction::numerator))?;
    let kept = ring.names().iter().filter(|name| !unknowns.contains(&name.as_str()));
    let target = Ring::new(kept)?.over(ring.field());
    if let Some(hypersurface) = hypersurface {
        return principal(hypersurface.polynomial(), &target, options);
    }
    let mut steps = Vec::new();
    for (f, y) in functions.iter().zip(ring.indices(coordinates)?) {
        let common = gcd(&[f.numerator().clone(), f.denominator().clone()], options)?;
        let divided = |g: &Polynomial| {
            let quotient = g.checked_divide_exact(&common, options)?;
            quotient.ok_or_else(|| Error::internal("a common factor does not divide"))
        };
        steps.push((y, divided(f.numerator())?, divided(f.denominator())?));
    }
    image_ideal(&Graph::new(&ring, &steps), &target, options)
}

/// `None` where a method for hypersurfaces finds that the image is none.
fn unless_refused<T>(found: Result<T>) -> Result<Option<T>> {
    match found {
        Err(error) if error.kind() == ErrorKind::Hypothesis => Ok(None),
        found => found.map(Some),
    }
}

fn principal(f: &Polynomial, target: &Ring, options: &Options) -> Result<Ideal> {
    options.explain(|| "the image is an irreducible hypersurface, so it has one equation".into());
    Ideal::new(&[f.to_ring(target)?], options)
}
