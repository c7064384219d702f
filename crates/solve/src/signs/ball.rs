//! The value of a polynomial on balls.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;

use crate::numeric::{Ball, Dyadic, log_sum};

fn exact(centre: Dyadic) -> Ball {
    Ball { centre, radius: f64::NEG_INFINITY }
}

/// A bound on log₂ of the modulus of every number in a ball.
pub(super) fn reach(ball: &Ball) -> f64 {
    log_sum(ball.centre.log(), ball.radius)
}

pub(super) fn conjugate(ball: &Ball) -> Ball {
    Ball { centre: Dyadic { im: -&ball.centre.im, ..ball.centre.clone() }, radius: ball.radius }
}

/// A ball that holds this one, with a centre of about `bits` bits.
fn shortened(Ball { centre, radius }: Ball, bits: f64) -> Ball {
    if centre.is_zero() {
        return Ball { centre: Dyadic::default(), radius };
    }
    let unit = (centre.log() - bits).floor();
    Ball { centre: centre.rounded(unit as i64), radius: log_sum(radius, unit + 1.0) }
}

pub(super) fn sum(a: &Ball, b: &Ball) -> Ball {
    Ball { centre: &a.centre + &b.centre, radius: log_sum(a.radius, b.radius) }
}

pub(super) fn difference(a: &Ball, b: &Ball) -> Ball {
    Ball { centre: &a.centre - &b.centre, radius: log_sum(a.radius, b.radius) }
}

fn product(a: &Ball, b: &Ball, bits: f64) -> Ball {
    let radius = log_sum(reach(a) + b.radius, reach(b) + a.radius);
    shortened(Ball { centre: &a.centre * &b.centre, radius }, bits)
}

fn power(base: &Ball, exponent: u32, bits: f64) -> Ball {
    let step = |power: Ball, bit: u32| {
        let square = product(&power, &power, bits);
        if exponent >> bit & 1 == 1 { product(&square, base, bits) } else { square }
    };
    (0..exponent.ilog2()).rev().fold(base.clone(), step)
}

/// A ball that holds every value of g on these balls, one for each variable that occurs in it.
pub(super) fn evaluate(
    g: &Polynomial,
    values: &[Option<Ball>],
    bits: f64,
    options: &Options,
) -> Result<Ball> {
    let mut total = exact(Dyadic::default());
    for (exponents, c) in g.terms() {
        options.checkpoint()?;
        let mut term = shortened(exact(Dyadic::real(c.clone(), 0)), bits);
        for (value, &exponent) in values.iter().zip(exponents).filter(|&(_, &e)| e > 0) {
            term = value
                .iter()
                .fold(term, |term, value| product(&term, &power(value, exponent, bits), bits));
        }
        total = shortened(sum(&total, &term), bits);
    }
    Ok(total.div(&exact(Dyadic::real(g.denominator().clone(), 0))))
}
