//! Bernstein coefficients as floats that carry their own error, and de Casteljau's scheme on them.

use eliminant_control::{Options, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::numeric::{exponent_of, power_of_two};

/// The reals within `radius`·2^`exponent` of `centre`·2^`exponent`; a radius of 0 is exactly zero.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    centre: f64,
    radius: f64,
    exponent: i64,
}

impl Interval {
    const ZERO: Self = Self { centre: 0.0, radius: 0.0, exponent: i64::MIN / 4 };

    /// (a + b)·`scale`, for a scale of 1 or 1/2.
    #[inline(always)]
    fn sum(self, other: Self, scale: f64) -> Self {
        let exponent = self.exponent.max(other.exponent);
        // A term under 2⁻⁶⁰⁰ is within the growth of the radius, whatever its true size.
        let [a, b] = [self, other].map(|x| power_of_two((x.exponent - exponent).max(-600)) * scale);
        let centre = self.centre * a + other.centre * b;
        let radius = self.radius * a + other.radius * b + centre.abs() * f64::EPSILON;
        Self { centre, radius: radius * (1.0 + 4.0 * f64::EPSILON), exponent }.settled()
    }

    #[inline(always)]
    fn settled(self) -> Self {
        if (1e-40..1e40).contains(&self.radius) || self.radius == 0.0 {
            return self;
        }
        let shift = exponent_of(self.radius);
        let scale = power_of_two(-shift);
        let exponent = self.exponent + shift;
        Self { centre: self.centre * scale, radius: self.radius * scale, exponent }
    }

    /// Whether the number is positive, if it is surely not zero.
    pub(super) fn is_positive(&self) -> Option<bool> {
        (self.centre.abs() > self.radius).then_some(self.centre > 0.0)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.radius == 0.0
    }
}

/// cₖ·2^(k·`stretch`)/C(n, k) for each k.
pub(super) fn over_binomials(coefficients: &[BigInt], stretch: i64) -> Vec<Interval> {
    let n = coefficients.len() - 1;
    let (mut binomial, mut scale) = (1.0, 0);
    let entry = |(k, c): (usize, &BigInt)| {
        let cut = c.bits().saturating_sub(64);
        let centre = (c >> cut).to_f64().unwrap_or(0.0) / binomial;
        let radius = centre.abs() * (2 * n + 4) as f64 * f64::EPSILON;
        let exponent = cut as i64 + k as i64 * stretch - scale;
        binomial *= (n - k).max(1) as f64 / (k + 1) as f64;
        scale += exponent_of(binomial);
        binomial *= power_of_two(-exponent_of(binomial));
        if c.is_zero() { Interval::ZERO } else { Interval { centre, radius, exponent } }
    };
    coefficients.iter().enumerate().map(entry).collect()
}

/// The bits by which the entries of a row may differ in size and still be plain floats.
const RANGE: i64 = 1600;

/// Sums neighbours until one entry is left. Returns the first entry of each row, and leaves the
/// last in `row`: with a scale of 1/2, the Bernstein coefficients of the two halves.
pub(super) fn triangle(
    row: &mut [Interval],
    scale: f64,
    options: &Options,
) -> Result<Vec<Interval>> {
    let sizes = row.iter().flat_map(|x| {
        [x.radius, x.radius + x.centre.abs()].map(|size| exponent_of(size) + x.exponent)
    });
    if let Some((least, most)) = sizes.minmax().into_option()
        && most - least < RANGE
        && scale == 0.5
        && !row.iter().any(Interval::is_zero)
    {
        return halves(row, (least + most) / 2, options);
    }
    let mut firsts = Vec::with_capacity(row.len());
    for length in (0..row.len()).rev() {
        options.checkpoint()?;
        firsts.push(row[0]);
        for i in 0..length {
            row[i] = row[i].sum(row[i + 1], scale);
        }
    }
    Ok(firsts)
}

/// The [`triangle`] of means, for a row without zeros that fits in floats once it is divided by
/// 2^`exponent`. The loop then has no branch, and a compiler vectorises it.
fn halves(row: &mut [Interval], exponent: i64, options: &Options) -> Result<Vec<Interval>> {
    let scaled =
        |x: &Interval| [x.centre, x.radius].map(|part| part * power_of_two(x.exponent - exponent));
    let (mut centres, mut radii): (Vec<f64>, Vec<f64>) =
        row.iter().map(|x| scaled(x).into()).unzip();
    let mut firsts = Vec::with_capacity(row.len());
    for length in (0..row.len()).rev() {
        options.checkpoint()?;
        let (centres, radii) = (&mut centres[..=length], &mut radii[..=length]);
        let entry =
            |i: usize| Interval { centre: centres[i], radius: radii[i], exponent }.settled();
        firsts.push(entry(0));
        row[length] = entry(length);
        for i in 0..length {
            centres[i] = (centres[i] + centres[i + 1]) * 0.5;
            let radius = (radii[i] + radii[i + 1]) * 0.5 + centres[i].abs() * f64::EPSILON;
            radii[i] = radius * (1.0 + 4.0 * f64::EPSILON);
        }
    }
    Ok(firsts)
}
