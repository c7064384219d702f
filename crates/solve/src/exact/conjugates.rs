//! Which root of which minimal polynomial a decimal number stands for.

use std::f64::consts::LOG2_10;

use eliminant_control::{Options, Result};
use eliminant_modular::long::power;
use eliminant_poly::{Formula, Polynomial, Ring};
use itertools::Itertools;

use super::surd::Surd;
use super::{Algebraic, radicals};
use crate::isolate::{Domain, Root, isolate};
use crate::numeric::{Ball, Dense, Dyadic, log_sum};
use crate::{Coordinate, Decimal};

/// A ball that holds the number whose first `digits` digits are these.
pub(super) fn enclosure(z: &Coordinate, digits: usize) -> Ball {
    let bits = (digits as f64 * LOG2_10) as i64;
    let part = |x: &Decimal| {
        let [up, down] = [x.exponent(), -x.exponent()].map(|k| power(&10.into(), k.max(0) as u64));
        let (above, below) = (Dyadic::real(x.significand() * up, 0), Dyadic::real(down, 0));
        match x.is_zero() {
            true => above,
            false => above.div(&below, (above.log() - below.log()) as i64 - bits - 8),
        }
    };
    let Dyadic { re: im, exponent, .. } = part(z.im());
    let centre = &part(z.re()) + &Dyadic { re: 0.into(), im, exponent };
    Ball { radius: centre.log() - bits as f64 + 6.0, centre }
}

/// False only if the balls are proved to be disjoint.
fn meet(a: &Ball, b: &Ball) -> bool {
    let gap = &a.centre - &b.centre;
    gap.is_zero() || gap.log() < log_sum(a.radius, b.radius) + 1.0
}

/// A minimal polynomial with its roots.
struct Orbit {
    dense: Dense,
    polynomial: Polynomial,
    /// The real roots, and one of each conjugate pair.
    roots: Vec<Root>,
    /// A formula for each root, or none.
    surds: Vec<Surd>,
}

/// All the values that one coordinate can take.
pub(super) struct Conjugates(Vec<Orbit>);

impl Orbit {
    /// A ball around each root, with whether it is real.
    fn balls(&mut self, bits: f64, options: &Options) -> Result<Vec<(Ball, bool)>> {
        let mut balls = Vec::new();
        for root in &mut self.roots {
            root.refine(&self.dense, bits, options)?;
            let mut ball = root.ball();
            balls.push((ball.clone(), root.is_real()));
            ball.centre.im = -ball.centre.im;
            balls.extend((!root.is_real()).then_some((ball, false)));
        }
        Ok(balls)
    }

    /// The formula of the root in ball k, to which z is near; `None` if it needs more precision.
    fn formula(
        &self,
        balls: &[(Ball, bool)],
        k: usize,
        z: &Coordinate,
        [precision, digits]: [usize; 2],
    ) -> Option<Formula> {
        let (ball, real) = &balls[k];
        if !self.surds.is_empty() {
            let bits = (precision as f64 * LOG2_10) as i64;
            let may_be = |surd: &&Surd| surd.value(bits).is_none_or(|value| meet(&value, ball));
            let surd = self.surds.iter().filter(may_be).exactly_one().ok()?;
            return Some(surd.formula(self.polynomial.ring()));
        }
        let others = balls.iter().enumerate().filter(|(j, _)| *j != k).map(|(_, other)| other);
        let (mut gap, mut rank) = (f64::INFINITY, 0);
        for (other, other_is_real) in others {
            let difference = &other.centre - &ball.centre;
            if difference.log() < log_sum(other.radius, ball.radius) + 4.0 {
                return None;
            }
            gap = gap.min(difference.log());
            rank += usize::from(*other_is_real && difference.re < 0.into());
        }
        // With so many digits, the number lies within a quarter of the gap from its root.
        let needed = ((ball.centre.log() - gap + 4.0) / LOG2_10).max(0.0) as usize + 2;
        let (digits, centre) = (digits.max(needed), enclosure(z, precision).centre);
        let near = [centre.real_part(), centre.imaginary_part()];
        (digits + 10 <= precision).then(|| Formula::Root {
            polynomial: self.polynomial.clone(),
            near: near.map(|part| Decimal::round(&part, digits).to_string()),
            rank: real.then_some(rank),
        })
    }
}

impl Conjugates {
    /// The roots of these distinct irreducible polynomials, as values of the variable x of a ring.
    pub(super) fn new(
        minimal: Vec<Dense>,
        ring: &Ring,
        x: usize,
        options: &Options,
    ) -> Result<Self> {
        let (line, mut orbits) = (Ring::new([&ring.names()[x]])?, Vec::new());
        let options = &options.clone().without_observer();
        for dense in minimal {
            let polynomial = dense.to_polynomial(&line);
            orbits.push(Orbit {
                roots: isolate(&dense, Domain::Complex, options)?,
                surds: radicals::roots(&polynomial, options)?,
                polynomial: polynomial.to_ring(ring)?,
                dense,
            });
        }
        Ok(Self(orbits))
    }

    /// The roots that these values of `precision` digits stand for; `None` if that is too few to
    /// tell. A root without a formula is shown to at least `digits` digits.
    pub(super) fn identify(
        &mut self,
        values: &[&Coordinate],
        precision: usize,
        digits: usize,
        options: &Options,
    ) -> Result<Option<Vec<Algebraic>>> {
        let refined = |orbit: &mut Orbit| orbit.balls(precision as f64 * LOG2_10, options);
        let balls: Vec<_> = self.0.iter_mut().map(refined).collect::<Result<_>>()?;
        let identified = |z: &Coordinate| {
            let (value, mut meeting) = (enclosure(z, precision), Vec::new());
            for (j, own) in balls.iter().enumerate() {
                meeting
                    .extend(own.iter().positions(|(ball, _)| meet(ball, &value)).map(|k| (j, k)));
            }
            let [(j, k)] = meeting[..] else { return None };
            let formula = self.0[j].formula(&balls[j], k, z, [precision, digits])?;
            Some(Algebraic { minimal: self.0[j].polynomial.clone(), formula })
        };
        Ok(options.map(values.len(), |k| Ok(identified(values[k])))?.into_iter().collect())
    }
}
