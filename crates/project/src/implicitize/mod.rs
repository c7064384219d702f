//! The equation of the image of a rational map (Busé, chapter 5).

mod fibre;
mod interpolation;
mod map;
mod resultants;

use eliminant_control::{Error, Limit, Options, Remedy, Result, Threshold};
use eliminant_poly::{Polynomial, RationalFunction};
use eliminant_presolve::System;
use itertools::Itertools;

use crate::budget::within;
use crate::eliminate::{eliminant_degree, eliminate};
use fibre::Fibre;
use interpolation::Search;
use map::RationalMap;
use resultants::Multiple;

/// A hypersurface, as the image of a rational map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Implicitization {
    polynomial: Polynomial,
    map_degree: Option<u64>,
}

impl Implicitization {
    /// The irreducible equation, [`primitive`](Polynomial::primitive).
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// How many points go to a generic point of the image, with multiplicity; `None` when infinitely
    /// many do, as there are more unknowns than dimensions.
    pub fn map_degree(&self) -> Option<u64> {
        self.map_degree
    }
}

/// The equation of the hypersurface where each of the `coordinates` equals its function of the
/// `unknowns`. Every other variable is a parameter, and stays in the equation.
///
/// The map may have common factors and base points of any kind, and may cover its image many times.
/// It is an error of kind [`Hypothesis`](eliminant_control::ErrorKind::Hypothesis) if the image is not
/// a hypersurface.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let ring = Ring::new(["x", "y", "t"])?;
/// let cusp = [ring.parse("t^4")?.into(), ring.parse("t^6")?.into()];
/// let image = eliminant_project::implicitize(&cusp, &["x", "y"], &["t"], &Options::new())?;
/// assert_eq!(image.polynomial().to_string(), "x^3 - y^2");
/// assert_eq!(image.map_degree(), Some(2));
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn implicitize(
    functions: &[RationalFunction],
    coordinates: &[&str],
    unknowns: &[&str],
    options: &Options,
) -> Result<Implicitization> {
    let map = RationalMap::new(functions, coordinates, unknowns, options)?;
    let dimension = map.image_dimension(options)?;
    if dimension + 1 != coordinates.len() {
        return Err(not_a_hypersurface(dimension, coordinates.len()));
    }
    if unknowns.len() > dimension {
        options
            .explain(|| format!("the image has dimension {dimension}, so the fibres are infinite"));
        let slice = map.finite_slice(dimension, options)?;
        let (polynomial, _) = equation(slice.as_ref().unwrap_or(&map), options)?;
        if !map.lies_in(&polynomial, options)? {
            return Err(Error::internal("the equation of a slice does not vanish on the image"));
        }
        return Ok(Implicitization { polynomial, map_degree: None });
    }
    let (polynomial, power) = equation(&map, options)?;
    let degree = if power == Some(1) { 1 } else { map_degree(&map, &polynomial, options)? };
    Ok(Implicitization { polynomial, map_degree: Some(degree) })
}

/// Past this many products for one prime, some seconds' work, sparser methods are given their chance.
const DENSE_COST: f64 = 1e11;
/// The products of the search for a relation that comes before any look at the degree: 2 ms.
const FIRST_SEARCH: Threshold = Threshold::new("project.first_search", 4e6);
/// The most products of a search for a relation of unknown degree: half a second.
const BLIND_SEARCH: f64 = DENSE_COST / 64.0;
/// The most products for a relation of known degree. Past that, lines of F4 take fewer.
const LARGEST_RELATION: f64 = DENSE_COST / 16.0;
/// The degree of the image is asked of F4 only for a map of at most this degree. F4 builds a matrix
/// before its work is counted, and past this the matrix alone can fill the memory.
const LARGEST_PROBED_DEGREE: u64 = 256;

/// The equation, and a bound on the degree of the map if the method gives one.
fn equation(map: &RationalMap, options: &Options) -> Result<(Polynomial, Option<u32>)> {
    if map.unknowns.is_empty() {
        return Ok((map.coordinates[0].equation().primitive(), Some(1)));
    }
    let degrees = map.coordinates.iter().map(|c| c.degree_in(&map.unknowns));
    let second_degree = degrees.sorted().nth_back(1).unwrap_or(0);
    if second_degree <= 1 {
        // All the equations but one are linear, and substitution needs no matrix.
        return Ok((projection(map, options)?, None));
    }
    let multiple = Multiple::new(map, options)?;
    let cost = multiple.as_ref().map_or(f64::INFINITY, |multiple| multiple.cost(map));
    if let Some(found) = by_relation(map, cost, options)? {
        return Ok((found, None));
    }
    if multiple.is_some()
        && let Some((found, power)) = resultants::by_residual(map, cost.min(DENSE_COST), options)?
    {
        return Ok((found, Some(power)));
    }
    if let Some(multiple) = multiple.filter(|_| cost <= DENSE_COST) {
        return multiple.equation(map, options).map(|(found, power)| (found, Some(power)));
    }
    options.require(Limit::MatrixSize, second_degree as f64, "the resultant of two coordinates")?;
    Ok((projection(map, options)?, None))
}

/// The eliminant of the graph. The graph is irreducible, and so is its projection.
fn projection(map: &RationalMap, options: &Options) -> Result<Polynomial> {
    options.explain(|| "the unknowns are eliminated from the equations of the graph".into());
    let image = eliminate(&map.equations(), &map.unknown_names(), &map.poles(), options)?;
    if !map.lies_in(image.polynomial(), options)? {
        return Err(Error::internal("the eliminant does not vanish on the image"));
    }
    Ok(image.polynomial().clone())
}

/// The equation as a linear relation, if that beats a determinant of this cost.
///
/// A covering and fat base points lower the degree of the equation, but not the cost of a resultant.
/// A relation takes twice as many primes, so it gets half the cost.
fn by_relation(map: &RationalMap, cost: f64, options: &Options) -> Result<Option<Polynomial>> {
    let (mut search, budget) = (Search::new(map), cost / 2.0);
    let first = options.threshold(FIRST_SEARCH);
    let found = search.up_to(budget.min(first), options)?;
    if found.is_some() || budget <= first {
        return Ok(found);
    }
    let graph = System::new(&map.ring, &map.equations(), &map.poles(), &map.unknowns);
    let degree = match map.degree() {
        ..=LARGEST_PROBED_DEGREE => {
            within(budget.min(DENSE_COST) / 8.0, options, |o| eliminant_degree(&graph, o))?
        }
        _ => None,
    };
    match degree.flatten() {
        Some(degree) => search.of_degree(degree, budget.min(LARGEST_RELATION), options),
        None => Search::new(map).up_to(budget.min(BLIND_SEARCH), options),
    }
}

fn map_degree(map: &RationalMap, equation: &Polynomial, options: &Options) -> Result<u64> {
    if let [x, y] = &map.coordinates[..] {
        // The tower K(x) ⊂ K(x, y) ⊂ K(t), for a coordinate x that is not constant.
        let (x, y) = if x.degree_in(&map.unknowns) > 0 { (x, y) } else { (y, x) };
        return Ok(x.degree_in(&map.unknowns) / u64::from(equation.degree(y.variable)).max(1));
    }
    match map.generic_fibre(options)? {
        Fibre::Finite(degree) => {
            options.explain(|| format!("a generic fibre has length {degree}"));
            Ok(degree)
        }
        Fibre::Infinite(_) => Err(Error::internal("a map between equal dimensions has no degree")),
    }
}

fn not_a_hypersurface(dimension: usize, space: usize) -> Error {
    if dimension == space {
        return Error::hypothesis(format!(
            "the image has dimension {dimension} and fills the space, so it has no equation"
        ))
        .with_remedy(Remedy::MoreCoordinates);
    }
    let shape = ["a point, ", "a curve, ", "a surface, "].get(dimension).unwrap_or(&"");
    Error::hypothesis(format!(
        "the image is {shape}of dimension {dimension} in a space of dimension {space}, so it is not a hypersurface"
    ))
    .with_remedy(Remedy::WholeIdeal)
}
