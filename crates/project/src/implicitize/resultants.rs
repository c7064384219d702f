//! The equation as a factor of a resultant of the graph's equations, for a map with finite fibres.

use eliminant_control::{Error, ErrorKind, Limit, Options, Result};
use eliminant_det::determinant;
use eliminant_factor::{Factorization, factor, lcm, squarefree_decomposition};
use eliminant_poly::{Matrix, Polynomial, monomial_count};
use eliminant_resultant::{bezoutian_submatrix, residual_degrees, resultant};

use super::map::{Coordinate, RationalMap};
use crate::base_locus::BaseLocus;

/// A Bezoutian that could be larger is not built: it could have millions of entries.
const LARGEST_BEZOUTIAN: u64 = 2000;

/// A determinant that is divisible by the equation to the degree of the map.
pub(super) enum Multiple {
    /// For a curve in lowest terms it is that power, times a polynomial in the parameters (Busé 5.1).
    Sylvester,
    /// A maximal minor. The Bezoutian splits off one block for the generic fibre of n coordinates,
    /// which is multiplication by the last equation (Proposition 3.1.4), and whose determinant holds
    /// that power. The base points, of whatever kind, only add other factors.
    Bezoutian(Matrix),
}

/// The largest degree of a coordinate in these variables.
fn degree(map: &RationalMap, variables: &[usize]) -> f64 {
    map.coordinates.iter().map(|c| c.degree_in(variables)).max().unwrap_or(0) as f64
}

impl Multiple {
    /// `None` if the fibres are infinite, or the matrix may be too large.
    pub(super) fn new(map: &RationalMap, options: &Options) -> Result<Option<Self>> {
        let n = map.unknowns.len();
        if n + 1 != map.coordinates.len() {
            return Ok(None);
        }
        if n == 1 {
            return Ok(Some(Self::Sylvester));
        }
        let sides = map.unknowns.iter().zip(1..).map(|(&v, k)| f64::from(k) * degree(map, &[v]));
        let in_simplex = monomial_count(n + 1, n as i64 * (degree(map, &map.unknowns) as i64 - 1));
        let most = LARGEST_BEZOUTIAN.min(options.limit(Limit::MatrixSize));
        if in_simplex.min(sides.product()) > most as f64 {
            return Ok(None);
        }
        let matrix = bezoutian_submatrix(&map.equations(), &map.unknown_names(), options)?;
        Ok(Some(Self::Bezoutian(matrix)))
    }

    /// About how many products one prime takes: Euclid's algorithm or a determinant, for each monomial
    /// that the answer can have.
    pub(super) fn cost(&self, map: &RationalMap) -> f64 {
        let (size, each) = match self {
            Self::Sylvester => (degree(map, &map.unknowns), degree(map, &map.unknowns).powi(2)),
            Self::Bezoutian(matrix) => (matrix.rows() as f64, (matrix.rows() as f64).powi(3) / 3.0),
        };
        each * monomial_count(map.coordinates.len() + 1, size as i64)
    }

    /// The equation, and its power in the determinant: a bound on the degree of the map.
    pub(super) fn equation(
        &self,
        map: &RationalMap,
        options: &Options,
    ) -> Result<(Polynomial, u32)> {
        let multiple = match self {
            Self::Sylvester => resultant(&map.equations(), &map.unknown_names(), options)?,
            Self::Bezoutian(matrix) => determinant(matrix, options)?,
        };
        let is_power = matches!(self, Self::Sylvester) && map.parameters.is_empty();
        let split = if is_power { squarefree_decomposition } else { factor };
        vanishing_factor(map, &split(&multiple, options)?, options)
    }
}

/// The products below which a Bezoutian takes no longer than the search for the base points.
const WORTH_A_BASE: f64 = 1e8;

/// The equation of a surface and its power in the residual resultant (Busé, Theorem 5.2.3).
///
/// `None` unless the base points are a local complete intersection and the resultant should take
/// fewer products than `budget`.
pub(super) fn by_residual(
    map: &RationalMap,
    budget: f64,
    options: &Options,
) -> Result<Option<(Polynomial, u32)>> {
    if map.unknowns.len() != 2
        || map.coordinates.len() != 3
        || !map.parameters.is_empty()
        || budget < WORTH_A_BASE
    {
        return Ok(None);
    }
    let attempt = || {
        let denominators: Vec<_> = map.coordinates.iter().map(|c| c.denominator.clone()).collect();
        let common = lcm(&denominators, options)?;
        let cleared = |c: &Coordinate| Some(c.equation() * common.divide_exact(&c.denominator)?);
        let Some(equations) = map.coordinates.iter().map(cleared).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let base = BaseLocus::of(&equations, &map.unknowns, options)?;
        let degrees = residual_degrees(&base.forms, &base.generators, &base.names(), options)?;
        let least = base.generators.iter().map(Polynomial::total_degree).min().unwrap_or(0) as i64;
        let strand = equations.iter().map(|f| f.degree_in(&map.unknowns) as i64).sum::<i64>()
            - 2 * (least + 1);
        let points = monomial_count(4, degrees.into_iter().max().unwrap_or(0) as i64);
        if points * monomial_count(3, strand).powi(3) / 3.0 > budget {
            return Ok(None);
        }
        let power = base.resultant(&map.ring, options)?;
        if power.is_zero() {
            return Ok(None);
        }
        vanishing_factor(map, &factor(&power, options)?, options).map(Some)
    };
    attempt().or_else(|error| match error.kind() {
        ErrorKind::Cancelled | ErrorKind::Internal => Err(error),
        _ => {
            options.explain(|| format!("residual: left, as {error}"));
            Ok(None)
        }
    })
}

fn vanishing_factor(
    map: &RationalMap,
    factors: &Factorization,
    options: &Options,
) -> Result<(Polynomial, u32)> {
    let mut found = None;
    for (f, power) in factors.factors() {
        let f = f.primitive();
        let kept = map.lies_in(&f, options)?;
        options.explain(|| {
            let (degree, terms) = (f.total_degree(), f.term_count());
            let fate = if kept { "kept" } else { "dropped, as it does not vanish on the image" };
            format!("factor of degree {degree} with {terms} terms, to the power {power}: {fate}")
        });
        if kept {
            found = Some((f, *power));
        }
    }
    found.ok_or_else(|| Error::internal("no factor of the resultant vanishes on the image"))
}
