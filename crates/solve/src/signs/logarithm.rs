//! The angle that has a given cosine and sine at a solution, and its hyperbolic twin.

use std::cmp::Ordering;

use eliminant_control::Result;
use eliminant_modular::long::{product, quotient};
use eliminant_poly::{Polynomial, Rational};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Point, ball, series};
use crate::Coordinate;
use crate::numeric::{Decimal, Dyadic, bits_for};

/// The principal logarithm of z = cos + i·sin, or of z = cosh + sinh.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Logarithm {
    /// The cosine, (z + 1/z)/2.
    pub even: Polynomial,
    /// The sine.
    pub odd: Polynomial,
    /// Whether they are hyperbolic.
    pub hyperbolic: bool,
}

/// What is known exactly of z.
struct Position {
    on_circle: bool,
    /// The sign of z, if it is real.
    sign: Option<Ordering>,
}

impl Point<'_> {
    /// z + 1/z is real just where z is real or on the unit circle, and its size tells which.
    fn position(&mut self, z: &Logarithm) -> Result<Position> {
        if !self.is_real(&z.even)? {
            return Ok(Position { on_circle: false, sign: None });
        }
        let size =
            self.sign(&(&z.even * &z.even - z.even.ring().one()))?.unwrap_or(Ordering::Equal);
        let sign = if size.is_ge() { self.sign(&z.even)? } else { None };
        Ok(Position { on_circle: size.is_le(), sign })
    }

    /// Whether the angle is real, or the hyperbolic angle.
    pub fn has_real_angle(&mut self, z: &Logarithm) -> Result<bool> {
        let Position { on_circle, sign } = self.position(z)?;
        Ok(if z.hyperbolic { sign == Some(Ordering::Greater) } else { on_circle })
    }

    /// The logarithm of the modulus of z, and its argument in (−π, π], times 2^bits and within 8.
    /// `None` stands for an exact zero.
    pub fn logarithm(&mut self, z: &Logarithm, bits: u64) -> Result<[Option<BigInt>; 2]> {
        let (position, options) = (self.position(z)?, self.family.options);
        let mut working = bits as f64 + 32.0;
        let Dyadic { re, im, exponent } = loop {
            let mut odd = self.ball(&z.odd, working)?;
            if !z.hyperbolic {
                odd.centre =
                    Dyadic { re: -odd.centre.im, im: odd.centre.re, exponent: odd.centre.exponent };
            }
            let value = ball::sum(&self.ball(&z.even, working)?, &odd);
            let side_is_known =
                position.sign.is_some() || value.centre.imaginary_part().log() > value.radius + 2.0;
            if value.accuracy() > bits as f64 + 2.0 && side_is_known {
                break value.centre;
            }
            working *= 2.0;
        };
        let norm = product(&re, &re) + product(&im, &im);
        let modulus =
            (!position.on_circle).then(|| series::logarithm(&norm, 2 * exponent, bits, options));
        let argument = match position.sign {
            Some(Ordering::Greater) => None,
            Some(_) => Some(series::pi(bits, options)?),
            None => Some(series::argument(&re, &im, im.is_positive(), bits, options)?),
        };
        Ok([modulus.transpose()?.map(|twice| twice >> 1), argument])
    }

    /// Whether the argument of z, in (−π, π], is positive.
    pub fn has_positive_argument(&mut self, z: &Logarithm) -> Result<bool> {
        let mut bits = 64;
        loop {
            match &self.logarithm(z, bits)?[1] {
                None => return Ok(false),
                Some(argument) if argument.bits() > 4 => return Ok(argument.is_positive()),
                Some(_) => bits *= 2,
            }
        }
    }

    /// For each count of `turns`, the angle plus that many periods, times `scale`, to this many
    /// significant digits: in radians, or in units of π if `over_pi`.
    pub fn angles(
        &mut self,
        z: &Logarithm,
        turns: &[i64],
        (scale, over_pi): (&Rational, bool),
        digits: usize,
    ) -> Result<Vec<Coordinate>> {
        let options = self.family.options;
        let wanted = bits_for(digits, options)? as u64 + 8;
        let mut bits = wanted + 64;
        let parts = loop {
            let parts = self.logarithm(z, bits)?;
            if parts.iter().flatten().all(|part| part.bits() > wanted) {
                break parts;
            }
            bits *= 2;
        };
        let ([modulus, argument], pi) =
            (parts.map(Option::unwrap_or_default), series::pi(bits, options)?);
        let below =
            if over_pi { product(scale.denominator(), &pi) } else { scale.denominator() << bits };
        let round = |part: &BigInt| {
            if part.is_zero() {
                return Decimal::default();
            }
            let value = quotient(&(product(part, scale.numerator()) << below.bits()), &below);
            Decimal::round(&Dyadic::real(value, -(below.bits() as i64)), digits)
        };
        let mut angles = Vec::new();
        for &turn in turns {
            options.checkpoint()?;
            let argument = round(&(&argument + &pi * (2 * turn)));
            angles.push(match z.hyperbolic {
                true => Coordinate { re: round(&modulus), im: argument },
                false => Coordinate { re: argument, im: round(&-&modulus) },
            });
        }
        Ok(angles)
    }
}
