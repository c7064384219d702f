//! One isolated root, and its refinement at a quadratic rate.

use eliminant_control::{Options, Result};
use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::numeric::{Ball, Dense, Dyadic, log2};

/// A region that holds one simple root of a polynomial.
#[derive(Clone, Debug)]
pub(crate) enum Root {
    /// A real root known exactly.
    Exact(Dyadic),
    /// A real root between two numbers of one sign, which are not roots. The next step tries to
    /// gain `gain` bits. The `slope` is log₂ of that of the last secant, a guide to the precision.
    Bracket { ends: [Dyadic; 2], gain: i64, slope: Option<f64> },
    /// A root that is not real. The others are farther than 2^`clearance` from the ball, which is
    /// over 32n times its radius.
    Disc { ball: Ball, clearance: f64 },
}

impl Root {
    pub(super) fn between(low: Dyadic, high: Dyadic) -> Self {
        Self::Bracket { ends: [low, high], gain: 2, slope: None }
    }

    pub(crate) fn is_real(&self) -> bool {
        !matches!(self, Self::Disc { .. })
    }

    /// A ball that holds the root.
    pub(crate) fn ball(&self) -> Ball {
        match self {
            Self::Exact(x) => Ball { centre: x.clone(), radius: f64::NEG_INFINITY },
            Self::Bracket { ends: [low, high], .. } => {
                Ball { centre: (low + high).times_power(-1), radius: (high - low).log() - 0.9 }
            }
            Self::Disc { ball, .. } => ball.clone(),
        }
    }

    /// About how many bits cancel when f′ is evaluated at this root of `f`; 0 if that is unknown.
    pub(crate) fn cancellation(&self, f: &Dense) -> f64 {
        let Self::Bracket { ends: [x, _], slope: Some(slope), .. } = self else { return 0.0 };
        (f.largest_term(x.log()) - x.log() - slope).max(0.0).round()
    }

    /// Shrinks the region of this root of `f` until its centre has `bits` right bits.
    pub(crate) fn refine(&mut self, f: &Dense, bits: f64, options: &Options) -> Result<()> {
        match self {
            Self::Exact(_) => {}
            Self::Bracket { ends, gain, slope } => {
                if let Some(x) = narrow(f, ends, (gain, slope), bits, options)? {
                    *self = Self::Exact(x);
                }
            }
            Self::Disc { ball, clearance } => newton(f, ball, *clearance, bits, options)?,
        }
        Ok(())
    }
}

/// Abbott's quadratic interval refinement: the secant picks one of 2^gain equal parts, and signs
/// confirm it. Returns the root if a point of the grid hits it.
fn narrow(
    f: &Dense,
    ends: &mut [Dyadic; 2],
    (gain, slope): (&mut i64, &mut Option<f64>),
    bits: f64,
    options: &Options,
) -> Result<Option<Dyadic>> {
    let missing = |[low, high]: &[Dyadic; 2]| bits + 1.0 + (high - low).log() - (low + high).log();
    if missing(ends) <= 0.0 {
        return Ok(None);
    }
    let next_gain = |gain: i64, ends: &[Dyadic; 2]| gain.min(missing(ends).ceil() as i64).max(1);
    let first = next_gain(*gain, ends) + 4;
    let value = |x: &Dyadic, guess: f64| f.evaluate_relative(x, first as f64, guess, options);
    let fresh = |x: &Dyadic, ends: &[Dyadic; 2]| {
        let width = (&ends[1] - &ends[0]).log();
        let blind = || f.largest_term(x.log()) + (width - x.log()).min(0.0) - 32.0;
        value(x, slope.map_or_else(blind, |slope| slope + width))
    };
    let low = fresh(&ends[0], ends)?;
    let mut values = [value(&ends[1], low.log())?, low];
    values.reverse();
    // Ends of very different sizes: halve the range of exponents instead.
    while (ends[0].log() - ends[1].log()).abs() > 3.0 {
        let exponent = ((ends[0].log() + ends[1].log()) / 2.0).round() as i64;
        let x = Dyadic::real(ends[0].re.signum(), exponent);
        let value = fresh(&x, ends)?;
        if value.is_zero() {
            return Ok(Some(x));
        }
        let side = usize::from(value.re.sign() != values[0].re.sign());
        (ends[side], values[side]) = (x, value);
    }
    while missing(ends) > 0.0 {
        let step = next_gain(*gain, ends);
        let (parts, origin) = (BigInt::one() << step, ends[0].clone());
        let width = (&ends[1] - &origin).times_power(-step);
        let rise = &values[0] - &values[1];
        *slope = Some(rise.log() - width.log() - step as f64);
        let secant = (values[0].div(&rise, -step - 1).re + 1u32) >> 1u32;
        let mut index = secant.clamp(BigInt::one(), &parts - 1);
        let wanted = (2 * step).min(missing(ends).ceil() as i64 - step).max(0) + 4;
        let mut sides = [false; 2];
        for _ in 0..2 {
            let x = (&origin + &(&width * &Dyadic::real(index.clone(), 0))).trimmed();
            let guess = rise.log() - step as f64;
            let value = f.evaluate_relative(&x, wanted as f64, guess, options)?;
            if value.is_zero() {
                return Ok(Some(x));
            }
            let side = usize::from(value.re.sign() != values[0].re.sign());
            (ends[side], values[side], sides[side]) = (x, value, true);
            index += if side == 0 { 1 } else { -1 };
            if !index.is_positive() || index == parts {
                sides = [true; 2];
                break;
            }
        }
        *gain = if sides == [true; 2] { (2 * step).max(*gain) } else { (step / 2).max(1) };
    }
    Ok(None)
}

/// Newton's steps with an error known beforehand. Since f′/f = 1/(z − ζ) + Σ with |Σ| < n/δ for a
/// clearance δ, a step from within r of the root ζ lands within 2nr²/δ of it.
fn newton(f: &Dense, ball: &mut Ball, clearance: f64, bits: f64, options: &Options) -> Result<()> {
    if ball.accuracy() >= bits {
        return Ok(());
    }
    let derivative = f.derivative(1);
    let mut slope_log = derivative.largest_term(ball.centre.log());
    while ball.accuracy() < bits {
        let reach = 2.0 * ball.radius + log2(f.degree() as f64) - clearance + 1.0;
        let target = reach.max(ball.centre.log() - bits - 3.0);
        let (needed, mut stride) = (ball.radius - target + 6.0, 64.0);
        let slope = loop {
            let error = slope_log - needed - 2.0;
            let slope = derivative.evaluate(&ball.centre, error, options)?;
            if slope.log() >= error + needed {
                break slope;
            }
            slope_log = if slope.log() > error + 2.0 { slope.log() } else { slope_log - stride };
            stride *= 2.0;
        };
        slope_log = slope.log();
        let value = f.evaluate(&ball.centre, slope_log + target - 4.0, options)?;
        let unit = target.floor() as i64 - 4;
        let centre = (&ball.centre - &value.div(&slope, unit)).rounded(unit);
        *ball = Ball { centre, radius: target + 1.0 };
    }
    Ok(())
}
