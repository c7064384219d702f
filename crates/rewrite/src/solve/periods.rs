//! From a point on the circles to the user's angles.
//!
//! The polynomial system knows θ = step·t only up to 2π. So t is (θ + 2πk)/step for each k that
//! puts it in its period, or between its bounds.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::{BigInt, Rational};
use eliminant_solve::{Coordinate, Logarithm, Point, pi};
use itertools::Itertools;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::problem::{Angle, AngleUnit, Bound, Problem};

/// A bound on the bytes of one coordinate of a listed solution.
const BYTES_A_COORDINATE: f64 = 512.0;

/// The bits to which a sum of angles must vanish before its exact test is built.
const SUSPICIOUS_BITS: u64 = 128;

/// How the unknown angles of a problem are listed.
pub(super) struct Periods<'a> {
    problem: &'a Problem,
    /// For each angle of the problem, `None` if it is a parameter.
    pub(super) logarithms: Vec<Option<Logarithm>>,
    /// For each angle that is bounded on both sides, a range that holds every k within the bounds.
    ranges: Vec<Option<RangeInclusive<i64>>>,
}

/// How many times θ goes round in a period of t.
fn copies(angle: &Angle) -> f64 {
    angle.step.numerator().to_f64().unwrap_or(f64::INFINITY)
}

fn logarithm(
    problem: &Problem,
    multiples: &[i64],
    hyperbolic: bool,
    options: &Options,
) -> Result<Logarithm> {
    let [mut even, mut odd] = problem.turn(multiples, hyperbolic, options)?;
    if hyperbolic {
        (even, odd) = (
            (&even + &odd).divide_by_integer(&2.into())?,
            (even - odd).divide_by_integer(&2.into())?,
        );
    }
    Ok(Logarithm { even, odd, hyperbolic })
}

/// The least and the greatest value of an angle, in turns of θ, that the bounds on it alone allow.
fn extent(problem: &Problem, k: usize) -> [f64; 2] {
    let mut ends = [f64::NEG_INFINITY, f64::INFINITY];
    let alone = |bound: &&Bound| {
        bound.weights.iter().enumerate().all(|(j, w)| (j == k) != w.numerator().is_zero())
    };
    for bound in problem.bounds.iter().filter(alone) {
        let scale = &problem.angles[k].step / &bound.weights[k];
        let end = -((&bound.of_pi * &scale).to_f64()
            + (&bound.constant * &scale).to_f64() / std::f64::consts::PI)
            / 2.0;
        ends = match bound.weights[k].numerator().is_positive() {
            true => [ends[0].max(end), ends[1]],
            false => [ends[0], ends[1].min(end)],
        };
    }
    ends
}

impl Problem {
    /// The angles that are bounded on one side only, and so are listed over one period.
    pub fn half_bounded_angles(&self) -> Vec<&str> {
        let half = |&k: &usize| {
            !self.angles[k].hyperbolic
                && extent(self, k).iter().filter(|end| end.is_finite()).count() == 1
        };
        self.names(
            &(0..self.angles.len()).filter(half).map(|k| self.angles[k].variable).collect_vec(),
        )
    }
}

impl<'a> Periods<'a> {
    pub(super) fn new(problem: &'a Problem, options: &Options) -> Result<Self> {
        let (mut logarithms, mut ranges, mut count) = (Vec::new(), Vec::new(), 1.0);
        for (k, angle) in problem.angles.iter().enumerate() {
            let unknown = problem.unknowns.contains(&angle.variable);
            logarithms.push(
                unknown
                    .then(|| logarithm(problem, &angle.multiples, angle.hyperbolic, options))
                    .transpose()?,
            );
            let [low, high] = extent(problem, k);
            let bounded = !angle.hyperbolic && (high - low).is_finite();
            let reach = if bounded { low.abs().max(high.abs()) } else { copies(angle) };
            options.require(Limit::Exponent, reach, "the number of turns of an angle")?;
            count *= if bounded { (high - low + 3.0).max(copies(angle)) } else { copies(angle) };
            ranges.push(bounded.then(|| low.floor() as i64 - 1..=high.ceil() as i64 + 1));
        }
        let bytes = count * BYTES_A_COORDINATE * problem.unknowns.len() as f64;
        options.require(Limit::Memory, bytes, "the list of the angles over their periods")?;
        Ok(Self { problem, logarithms, ranges })
    }

    /// How many solutions in one period each point of the polynomial system gives.
    pub(super) fn copies(&self) -> usize {
        self.problem.angles.iter().map(copies).product::<f64>() as usize
    }

    /// The k to try for one angle, given whether θ in (−π, π] is positive.
    pub(super) fn turns(&self, k: usize, positive: bool, only_real: bool) -> RangeInclusive<i64> {
        let angle = &self.problem.angles[k];
        let n = copies(angle) as i64;
        let first = -(n - 1) / 2 - i64::from(n % 2 == 0 && positive);
        match &self.ranges[k] {
            Some(range) => range.clone(),
            None if angle.hyperbolic && only_real => 0..=0,
            None => first..=first + n - 1,
        }
    }

    pub(super) fn are_real(&self, point: &mut Point<'_>) -> Result<bool> {
        for z in self.logarithms.iter().flatten() {
            if !point.has_real_angle(z)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The values of the user's unknowns that a point gives within the bounds. With each comes
    /// whether it adds no multiple of 2πi to a hyperbolic angle.
    pub(super) fn points(
        &self,
        point: &mut Point<'_>,
        only_real: bool,
        digits: usize,
        options: &Options,
    ) -> Result<Vec<(Vec<Coordinate>, bool)>> {
        let problem = self.problem;
        let mut choices: Vec<Vec<(i64, Coordinate)>> = Vec::new();
        for (k, (angle, z)) in problem.angles.iter().zip(&self.logarithms).enumerate() {
            let Some(z) = z else {
                choices.push(vec![Default::default()]);
                continue;
            };
            let positive = angle.step.numerator().is_even() && point.has_positive_argument(z)?;
            let turns = self.turns(k, positive, only_real).collect_vec();
            let in_degrees = problem.unit == AngleUnit::Degrees && !angle.hyperbolic;
            let scale = Rational::from(if in_degrees { 180 } else { 1 }) / &angle.step;
            let values = point.angles(z, &turns, (&scale, in_degrees), digits)?;
            choices.push(turns.into_iter().zip(values).collect());
        }
        let mut values = Vec::new();
        for &x in &problem.unknowns {
            let is_plain = problem.angle(x).is_none();
            values.push(if is_plain {
                point.value(&problem.ring.variable(x), digits)?
            } else {
                Coordinate::default()
            });
        }
        let mut found = Vec::new();
        'choices: for choice in choices.iter().multi_cartesian_product() {
            options.checkpoint()?;
            let turns = choice.iter().map(|(turn, _)| *turn).collect_vec();
            for bound in &problem.bounds {
                let sign = self.sign(bound, &turns, point, options)?;
                if sign.is_lt() || (sign.is_eq() && bound.strict) {
                    continue 'choices;
                }
            }
            for (angle, (_, value)) in problem.angles.iter().zip(choice) {
                values.get_mut(angle.variable).into_iter().for_each(|slot| *slot = value.clone());
            }
            let principal = problem
                .angles
                .iter()
                .zip(turns)
                .all(|(angle, turn)| !angle.hyperbolic || turn == 0);
            found.push((values.clone(), principal));
        }
        Ok(found)
    }

    /// The sign of a bound's sum, at real angles with these turns.
    ///
    /// Times a common denominator it is Σ mθ + aπ + b, in integers. With b ≠ 0 that is not zero, by
    /// Lindemann's theorem. Else it is a multiple of π, and so zero if small, where sin(Σ mθ) = 0.
    fn sign(
        &self,
        bound: &Bound,
        turns: &[i64],
        point: &mut Point<'_>,
        options: &Options,
    ) -> Result<Ordering> {
        let angles = &self.problem.angles;
        let weights = bound
            .weights
            .iter()
            .zip(angles)
            .map(|(weight, angle)| weight / &angle.step)
            .collect_vec();
        let all = weights.iter().chain([&bound.of_pi, &bound.constant]);
        let common = Rational::from(
            all.fold(BigInt::one(), |common, number| common.lcm(number.denominator())),
        );
        let whole = |number: &Rational| (number * &common).numerator().clone();
        let weights = weights.iter().map(whole).collect_vec();
        let of_pi = whole(&bound.of_pi)
            + weights.iter().zip(turns).map(|(m, turn)| m * (2 * turn)).sum::<BigInt>();
        let error = (weights.iter().map(Signed::abs).sum::<BigInt>() + of_pi.abs()) * 8u32;
        let (mut bits, mut tested) = (64 + error.bits(), !bound.constant.numerator().is_zero());
        loop {
            let mut sum = (whole(&bound.constant) << bits) + &of_pi * pi(bits, options)?;
            let mut hyperbolic = false;
            for (m, z) in weights.iter().zip(&self.logarithms).filter(|(m, _)| !m.is_zero()) {
                let Some(z) = z else { continue };
                hyperbolic = z.hyperbolic;
                let [modulus, argument] = point.logarithm(z, bits)?;
                sum += m * if hyperbolic { modulus } else { argument }.unwrap_or_default();
            }
            if sum.abs() > error {
                return Ok(sum.cmp(&BigInt::zero()));
            }
            if !tested && bits >= SUSPICIOUS_BITS + error.bits() {
                tested = true;
                let multiple = |j: usize| {
                    weights
                        .iter()
                        .zip(angles)
                        .map(|(m, angle)| m * angle.multiples[j])
                        .sum::<BigInt>()
                };
                let multiples = (0..angles.len())
                    .map(|j| multiple(j).to_i64().unwrap_or(i64::MAX))
                    .collect_vec();
                if point.is_zero(&logarithm(self.problem, &multiples, hyperbolic, options)?.odd)? {
                    return Ok(Ordering::Equal);
                }
            }
            bits *= 2;
        }
    }
}
