//! The coefficients of an integer polynomial in one variable, evaluated to any stated error.

use eliminant_control::{Options, Result};
use eliminant_modular::long::product;
use eliminant_poly::{Polynomial, Ring};
use num_bigint::BigInt;
use num_traits::Zero;

use super::dyadic::shifted;
use super::{Ball, Dyadic, horner, log_sum, log2};

/// Coefficients from the constant to the leading one, which is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dense(Vec<BigInt>);

/// More than the error of a computed logarithm.
const MARGIN: f64 = 1e-6;

/// The bits of a point from which subquadratic products repay their allocations.
const LONG_POINT: u64 = 64 * 256;

impl Dense {
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |k| k + 1));
        Self(coefficients)
    }

    /// The numerator of a polynomial in which only this variable occurs.
    pub(crate) fn of(f: &Polynomial, variable: usize) -> Self {
        let mut coefficients = vec![BigInt::zero(); f.degree(variable) as usize + 1];
        for (exponents, c) in f.terms() {
            coefficients[exponents[variable] as usize] = c.clone();
        }
        Self::new(coefficients)
    }

    /// The polynomial of a ring with one variable.
    pub(crate) fn to_polynomial(&self, ring: &Ring) -> Polynomial {
        let terms = self.0.iter().enumerate().rev().map(|(k, c)| ([k as u32], c.clone()));
        Polynomial::from_terms(ring, terms)
    }

    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// The degree; 0 for zero.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// log₂ of the size of each coefficient.
    pub(crate) fn logs(&self) -> Vec<f64> {
        self.0.iter().map(|c| Dyadic::real(c.clone(), 0).log()).collect()
    }

    /// The derivative over `order`: from f⁽ᵏ⁻¹⁾/(k − 1)! and order k, it gives f⁽ᵏ⁾/k!.
    pub(crate) fn derivative(&self, order: usize) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(k, c)| c * k / order).collect())
    }

    /// A bound on log₂ of the largest term, where |z| ≤ 2^`log`.
    pub(crate) fn largest_term(&self, log: f64) -> f64 {
        let terms = self.0.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let size = |(k, c): (usize, &BigInt)| match k {
            0 => c.bits() as f64,
            _ => c.bits() as f64 + k as f64 * (log + MARGIN),
        };
        terms.map(size).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The value at z within 2^`error`, by Horner's rule. The step for degree k is rounded at
    /// about 2^`error`/(4n|z|ᵏ), so it keeps only the bits that can reach the answer.
    pub(crate) fn evaluate(&self, z: &Dyadic, error: f64, options: &Options) -> Result<Dyadic> {
        if z.is_zero() || self.0.len() < 2 {
            return Ok(Dyadic::real(self.0.first().cloned().unwrap_or_default(), 0));
        }
        let (log, budget) = (z.log() + MARGIN, error - log2(self.0.len() as f64) - 2.0);
        // The floor of a float would be a call on processors without an instruction for it.
        let floor = |x: f64| x as i64 - i64::from(x < (x as i64) as f64);
        let unit = |k: usize| floor(budget - k as f64 * log);
        if z.re.bits().max(z.im.bits()) < LONG_POINT {
            return horner::evaluate(&self.0, z, unit, options);
        }
        let (mut re, mut im, mut previous) = (BigInt::zero(), BigInt::zero(), 0);
        let sum = &z.re + &z.im;
        for (k, c) in self.0.iter().enumerate().rev() {
            options.checkpoint()?;
            let unit = unit(k);
            let shift = previous + z.exponent - unit;
            if z.im.is_zero() {
                re = shifted(product(&re, &z.re), shift);
            } else {
                let (a, b) = (product(&re, &z.re), product(&im, &z.im));
                im = shifted(product(&(re + im), &sum) - &a - &b, shift);
                re = shifted(a - b, shift);
            }
            re += if unit > 0 { c >> unit as u64 } else { c << unit.unsigned_abs() };
            previous = unit;
        }
        Ok(Dyadic { re, im, exponent: previous })
    }

    /// The value at a real point with `bits` right bits, or exactly zero. The search for the
    /// precision starts from `guess`, the expected log₂ of the value.
    pub(crate) fn evaluate_relative(
        &self,
        x: &Dyadic,
        bits: f64,
        guess: f64,
        options: &Options,
    ) -> Result<Dyadic> {
        // The value is a multiple of this power of two.
        let grain = self.degree() as f64 * x.exponent.min(0) as f64;
        let (mut error, mut stride) = (guess - bits - 16.0, 64.0);
        loop {
            let value = self.evaluate(x, error, options)?;
            let known = value.log() - error;
            if known >= bits + 2.0 {
                return Ok(value);
            } else if known > 2.0 {
                error -= bits + 4.0 - known;
            } else if error < grain - 3.0 {
                return Ok(Dyadic::default());
            } else {
                error = (error - stride).max(grain - 4.0);
                stride *= 2.0;
            }
        }
    }

    /// A ball that holds every value on `z`, computed with `bits` bits under the largest term.
    pub(crate) fn evaluate_ball(&self, z: &Ball, bits: f64, options: &Options) -> Result<Ball> {
        let reach = log_sum(z.centre.log(), z.radius);
        let largest = self.largest_term(reach);
        let centre = self.evaluate(&z.centre, largest - bits, options)?;
        let mut radius = largest - bits;
        if z.radius > f64::NEG_INFINITY && self.0.len() > 1 {
            // The derivative is at most n² times the largest term over |z|.
            let slope = largest - reach + 2.0 * log2(self.0.len() as f64);
            radius = log_sum(radius, slope + z.radius);
        }
        Ok(Ball { centre, radius })
    }
}
