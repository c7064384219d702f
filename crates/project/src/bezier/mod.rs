//! Bézier curves and patches, from their control points.

mod reader;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{Polynomial, RationalFunction, Ring};
use itertools::Itertools;

pub use reader::read_bezier_nets;

use crate::{Implicitization, implicitize};

/// The degrees of a net, and the order of its control points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BezierShape {
    /// A plane curve of degree n, with n + 1 points.
    Curve(u32),
    /// A tensor-product patch of degrees m and n, with m + 1 rows of n + 1 points.
    Rectangle(u32, u32),
    /// A triangular patch of degree n, with rows of n + 1, n, …, 1 points.
    Triangle(u32),
}

impl BezierShape {
    fn point_count(self) -> u128 {
        let next = |n: u32| u128::from(n) + 1;
        match self {
            Self::Curve(n) => next(n),
            Self::Rectangle(m, n) => next(m) * next(n),
            Self::Triangle(n) => next(n) * (next(n) + 1) / 2,
        }
    }

    /// The dimension of the space that it lies in.
    fn space(self) -> usize {
        if matches!(self, Self::Curve(_)) { 2 } else { 3 }
    }
}

/// The control points of a polynomial or rational Bézier curve or patch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BezierNet {
    shape: BezierShape,
    /// The ring of the points, then the coordinates, then the unknowns.
    ring: Ring,
    /// Each point's Cartesian coordinates, then its weight.
    points: Vec<Vec<Polynomial>>,
}

impl BezierNet {
    /// The net with these points: x and y for a curve, x, y and z for a patch, then a weight if it is
    /// not 1. The coordinates are Cartesian, not multiplied by the weight, and may hold parameters.
    pub fn new(shape: BezierShape, points: &[Vec<Polynomial>]) -> Result<Self> {
        let (wanted, space) = (shape.point_count(), shape.space());
        if points.len() as u128 != wanted {
            let count = points.len();
            return Err(Error::input(format!(
                "the net takes {wanted} control points, and has {count}"
            )));
        }
        if let Some(i) = points.iter().position(|p| p.len() != space && p.len() != space + 1) {
            let place = i + 1;
            return Err(Error::input(format!(
                "control point {place} needs {space} coordinates, and may have a weight"
            )));
        }
        let names = ["x", "y", "z"][..space].iter().chain(&["s", "t"][3 - space..]);
        let ring =
            names.fold(Ring::common(points.iter().flatten())?, |ring, name| ring.extended(name));
        let weighted = |point: &Vec<Polynomial>| {
            point.iter().map(|c| c.to_ring(&ring)).chain([Ok(ring.one())]).take(space + 1).collect()
        };
        let points: Vec<Vec<Polynomial>> = points.iter().map(weighted).collect::<Result<_>>()?;
        if points.iter().all(|point| point[space].is_zero()) {
            return Err(Error::input("every weight of the net is zero"));
        }
        Ok(Self { shape, ring, points })
    }

    /// The degrees.
    pub fn shape(&self) -> BezierShape {
        self.shape
    }

    /// Each control point's Cartesian coordinates, then its weight.
    pub fn points(&self) -> &[Vec<Polynomial>] {
        &self.points
    }

    /// The coordinates, as functions of t for a curve, and of s and t for a patch.
    ///
    /// Their ring is that of the points with x, y, (z, s,) t added. A name that is taken gets a number.
    pub fn parametrization(&self, options: &Options) -> Result<Vec<RationalFunction>> {
        let (ring, space) = (&self.ring, self.shape.space());
        let count = self.points.len() as f64;
        options.require(Limit::Terms, count * count, "the Bernstein basis")?;
        let variable = |back: usize| ring.variable(ring.variable_count() - back);
        let (one, t) = (ring.one(), variable(1));
        let basis = match self.shape {
            BezierShape::Curve(n) => bernstein(n, &(&one - &t), &t, options)?,
            BezierShape::Rectangle(m, n) => {
                let rows = bernstein(m, &(&one - variable(2)), &variable(2), options)?;
                let columns = bernstein(n, &(&one - &t), &t, options)?;
                rows.iter().cartesian_product(&columns).map(|(a, b)| a * b).collect()
            }
            BezierShape::Triangle(n) => {
                let (rest, mut basis) = (&one - variable(2) - &t, Vec::new());
                for (row, i) in bernstein(n, &one, &variable(2), options)?.iter().zip(0..) {
                    basis.extend(bernstein(n - i, &rest, &t, options)?.iter().map(|b| row * b));
                }
                basis
            }
        };
        let weighted =
            basis.iter().zip(&self.points).map(|(b, point)| b * &point[space]).collect_vec();
        let denominator = Polynomial::sum(ring, weighted.clone());
        if denominator.is_zero() {
            return Err(Error::hypothesis("the denominator of the net is zero in this field"));
        }
        let coordinate = |k| {
            options.checkpoint()?;
            let terms = weighted.iter().zip(&self.points).map(|(b, point)| b * &point[k]);
            RationalFunction::new(Polynomial::sum(ring, terms), denominator.clone())
        };
        (0..space).map(coordinate).collect()
    }

    /// The equation in x, y and, for a patch, z; see [`implicitize`].
    pub fn implicitize(&self, options: &Options) -> Result<Implicitization> {
        let space = self.shape.space();
        let added = &self.ring.names()[self.ring.variable_count() + 1 - 2 * space..];
        let names = added.iter().map(String::as_str).collect_vec();
        implicitize(&self.parametrization(options)?, &names[..space], &names[space..], options)
    }
}

/// The terms of the binomial expansion of (a + b)ⁿ, from aⁿ to bⁿ.
fn bernstein(n: u32, a: &Polynomial, b: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    let term = |k: u32| {
        let binomial = num_integer::binomial(eliminant_poly::BigInt::from(n), k.into());
        Ok((a.checked_pow(n - k, options)? * b.checked_pow(k, options)?).scale(&binomial))
    };
    (0..=n).map(term).collect()
}
