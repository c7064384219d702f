//! Exact answers about the value of a polynomial at a solution: whether it is zero, whether it is
//! real, and its sign.
//!
//! Ball arithmetic proves that two numbers differ. That they are equal follows from a count modulo
//! random primes, of the solutions at which the polynomial vanishes or of its distinct values: once
//! the balls tell that many apart, those that still overlap hold equal numbers.

mod ball;
mod gaps;
mod logarithm;
mod series;

use std::cmp::Ordering;

use eliminant_control::{Error, Options, Result};
use eliminant_poly::Polynomial;
use num_traits::Signed;

pub use self::logarithm::Logarithm;
pub use self::series::pi;

use self::gaps::{Gaps, Question};
use crate::isolate::{Domain, Root, isolate};
use crate::numeric::{Ball, Decimal, Dense, Dyadic, bits_for};
use crate::{Coordinate, Representation, Solution};

/// The precision of a first look, which settles nearly every question.
const FIRST_BITS: f64 = 96.0;

/// The solutions of one multiplicity: the roots of one factor of the representation's polynomial.
struct Family<'a> {
    representation: &'a Representation,
    factor: Dense,
    multiplicity: usize,
    denominator: &'a Dense,
    numerators: &'a [Dense],
    gaps: Gaps,
    options: &'a Options,
}

/// One solution of a representation, held exactly.
///
/// The polynomials that it is asked about are over Q, in variables named like its coordinates.
#[doc(hidden)]
pub struct Point<'a> {
    family: &'a Family<'a>,
    root: Root,
    /// Whether the solution is the conjugate of the one at `root`.
    conjugate: bool,
    /// The bits to which the root is worked with.
    precision: f64,
    coordinates: Vec<Option<Ball>>,
}

impl Representation {
    /// What `visit` finds at each solution, or at each real one, with every choice of the signs
    /// of the square roots.
    #[doc(hidden)]
    pub fn visit<T: Send>(
        &self,
        only_real: bool,
        visit: &(dyn Fn(&mut Point<'_>) -> Result<T> + Sync),
        options: &Options,
    ) -> Result<Vec<T>> {
        if self.polynomial().ring().field().is_some() {
            return Err(Error::input("solutions modulo a prime have no signs"));
        }
        let denominator = &Dense::of(&self.denominator(), 0);
        let numerators: Vec<_> = self.numerators().iter().map(|g| Dense::of(g, 0)).collect();
        let mut found = Vec::new();
        for (factor, power) in self.factors() {
            let family = Family {
                representation: self,
                factor: Dense::of(factor, 0),
                multiplicity: *power as usize,
                denominator,
                numerators: &numerators,
                gaps: Gaps::default(),
                options,
            };
            let roots = isolate(
                &family.factor,
                if only_real { Domain::Real } else { Domain::Complex },
                options,
            )?;
            let visits = options.map(roots.len(), |k| {
                options.progress("solutions", k as u64, Some(roots.len() as u64))?;
                let mut point = Point::new(&family, roots[k].clone());
                let mut found = vec![visit(&mut point)?];
                if !point.is_real_point() {
                    point.conjugate = true;
                    found.push(visit(&mut point)?);
                }
                Ok(found)
            })?;
            found.extend(visits.into_iter().flatten());
        }
        Ok(found)
    }
}

impl Solution {
    /// A solution in other coordinates than those that were solved for.
    #[doc(hidden)]
    pub fn from_parts(point: Vec<Coordinate>, real: bool, multiplicity: usize) -> Self {
        Self { point, real, multiplicity }
    }
}

impl<'a> Point<'a> {
    fn new(family: &'a Family<'a>, root: Root) -> Self {
        let coordinates = vec![None; family.numerators.len()];
        Self { family, root, conjugate: false, precision: FIRST_BITS, coordinates }
    }

    /// The dimension of the local algebra.
    pub fn multiplicity(&self) -> usize {
        self.family.multiplicity
    }

    fn is_real_point(&self) -> bool {
        self.root.is_real()
    }

    /// A ball around one coordinate at the root, with about `bits` right bits after the point.
    fn coordinate_ball(&mut self, x: usize, bits: f64) -> Result<Ball> {
        let Family { representation, factor, denominator, numerators, options, .. } = self.family;
        loop {
            if let Some(ball) = self.coordinates[x].as_ref().filter(|ball| ball.radius <= -bits) {
                return Ok(ball.clone());
            }
            // The next question asks for more bits, and they cost little beside those that cancel.
            let bits = bits + 2.0 * FIRST_BITS;
            self.precision = self.precision.max(bits + 32.0);
            self.root.refine(factor, self.precision, options)?;
            let below = denominator.evaluate_ball(&self.root.ball(), self.precision, options)?;
            if !below.excludes_zero() {
                self.precision *= 2.0;
                continue;
            }
            let scale = Dyadic::real(representation.numerators()[x].denominator().clone(), 0);
            let below = Ball { centre: &below.centre * &scale, radius: below.radius + scale.log() };
            let ball = numerators[x]
                .evaluate_ball(&self.root.ball(), self.precision, options)?
                .div(&below);
            if ball.radius > -bits {
                self.precision += (ball.radius + bits + 32.0).max(self.precision / 4.0);
            }
            self.coordinates[x] = Some(ball);
        }
    }

    /// A ball around the value of g. It shrinks to the value as `bits` grows.
    fn ball(&mut self, g: &Polynomial, bits: f64) -> Result<Ball> {
        let mut values = Vec::new();
        for place in self.family.places(g)? {
            values.push(place.map(|x| self.coordinate_ball(x, bits)).transpose()?);
        }
        let ball = ball::evaluate(g, &values, bits, self.family.options)?;
        Ok(if self.conjugate { ball::conjugate(&ball) } else { ball })
    }

    /// A ball around a number that is not zero, tight enough to show that; `None` for zero. The
    /// number is the value of g, or for [`Question::Real`] its imaginary part.
    fn unless_zero(&mut self, g: &Polynomial, question: Question) -> Result<Option<Ball>> {
        let (mut bits, mut gap) = (FIRST_BITS, None);
        loop {
            let mut ball = self.ball(g, bits)?;
            if question == Question::Real {
                ball.centre = ball.centre.imaginary_part();
            }
            if ball.excludes_zero() {
                return Ok(Some(ball));
            }
            let gap = *gap.insert(gap.map_or_else(|| self.family.gap(g, question), Ok)?);
            if ball::reach(&ball) < gap {
                return Ok(None);
            }
            bits *= 2.0;
        }
    }

    /// Whether g vanishes here.
    pub fn is_zero(&mut self, g: &Polynomial) -> Result<bool> {
        Ok(g.is_zero() || self.unless_zero(g, Question::Zero)?.is_none())
    }

    /// The sign of the imaginary part of g.
    fn imaginary_sign(&mut self, g: &Polynomial) -> Result<Ordering> {
        if self.is_real_point() || g.is_constant() {
            return Ok(Ordering::Equal);
        }
        Ok(self.unless_zero(g, Question::Real)?.map_or(Ordering::Equal, |ball| sign_of(&ball)))
    }

    /// Whether the value of g is real.
    pub fn is_real(&mut self, g: &Polynomial) -> Result<bool> {
        Ok(self.imaginary_sign(g)?.is_eq())
    }

    /// The sign of the value of g; `None` if it is not real.
    pub fn sign(&mut self, g: &Polynomial) -> Result<Option<Ordering>> {
        if !self.is_real(g)? {
            return Ok(None);
        }
        let ball = if g.is_zero() { None } else { self.unless_zero(g, Question::Zero)? };
        Ok(Some(ball.map_or(Ordering::Equal, |ball| sign_of(&ball))))
    }

    /// A ball around the value of g, which is not zero, with `bits` right bits.
    fn accurate(&mut self, g: &Polynomial, bits: f64) -> Result<Ball> {
        let mut working = bits + 32.0;
        loop {
            let ball = self.ball(g, working)?;
            if ball.accuracy() >= bits {
                return Ok(ball);
            }
            working *= 2.0;
        }
    }

    /// Whether the value of r is the principal root of its power with this exponent: whether it
    /// is zero, or its argument lies in (−π/index, π/index].
    pub fn is_principal(&mut self, r: &Polynomial, index: u32) -> Result<bool> {
        if self.is_zero(r)? {
            return Ok(true);
        }
        let z = self.accurate(r, 60.0)?.centre;
        let [re, im] = [z.real_part(), z.imaginary_part()]
            .map(|part| part.times_power(-z.log() as i64).to_f64());
        let sectors = im.atan2(re) / std::f64::consts::PI * f64::from(index);
        // The float errs by far less than this. Near an edge, the power is near the negative axis,
        // and the side that it lies on decides.
        if (sectors.abs() - 1.0).abs() > 1e-3 {
            return Ok(sectors.abs() < 1.0);
        }
        let side = self.imaginary_sign(&r.checked_pow(index, self.family.options)?)?;
        Ok((sectors > 0.0) == side.is_ge())
    }

    /// The value of g to this many significant digits. A part is 0 only if it is exactly zero.
    pub fn value(&mut self, g: &Polynomial, digits: usize) -> Result<Coordinate> {
        let bits = bits_for(digits, self.family.options)?;
        if self.is_zero(g)? {
            return Ok(Coordinate::default());
        }
        let real = self.is_real(g)?;
        let (mut working, mut imaginary) = (bits + 8.0, None);
        loop {
            let Ball { centre, radius } = self.accurate(g, working)?;
            let mut parts = [centre.real_part(), centre.imaginary_part()].map(Some);
            let is_known = |part: &Dyadic| part.log() - radius >= bits;
            if real {
                parts[1] = None;
            } else if centre.real_part().log() < radius + 2.0 {
                let negative_square =
                    || Ok::<_, Error>(self.sign(&(g * g))? == Some(Ordering::Less));
                if *imaginary.insert(imaginary.map_or_else(negative_square, Ok)?) {
                    parts[0] = None;
                }
            }
            if parts.iter().flatten().all(is_known) {
                let [re, im] = parts.map(|part| Decimal::round(&part.unwrap_or_default(), digits));
                return Ok(Coordinate { re, im });
            }
            working *= 2.0;
        }
    }
}

/// The sign of the real number in a ball that excludes zero.
fn sign_of(ball: &Ball) -> Ordering {
    if ball.centre.re.is_positive() { Ordering::Greater } else { Ordering::Less }
}

impl Family<'_> {
    /// The coordinate that each variable of g's ring is, if it occurs in g.
    fn places(&self, g: &Polynomial) -> Result<Vec<Option<usize>>> {
        let place = |(name, degree): (&String, u32)| {
            let place = || self.representation.variables().iter().position(|known| known == name);
            let missing = || Error::input(format!("`{name}` is a parameter, and has no value"));
            (degree > 0).then(|| place().ok_or_else(missing)).transpose()
        };
        g.ring().names().iter().zip(g.degrees()).map(place).collect()
    }
}
