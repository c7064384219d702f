//! The grid on which a curve is traced.

use eliminant_control::Result;
use eliminant_poly::{BigInt, Polynomial, Ring};

/// The cells along each side: one for each pixel.
pub const CELLS: usize = 600;

/// The nodes (first + i)·step, where the step is a short binary fraction.
pub struct Axis {
    first: i64,
    mantissa: i64,
    exponent: i32,
}

impl Axis {
    /// The nodes that cover a range; `None` if floats cannot tell them apart.
    pub fn new([low, high]: [f64; 2]) -> Option<Self> {
        let step = (high - low) / CELLS as f64;
        if !step.is_normal() || !(1e-290..1e290).contains(&step) || low.abs() / step > 1e15 {
            return None;
        }
        let exponent = step.log2().floor() as i32 - 10;
        let mantissa = (step / 2f64.powi(exponent)).ceil() as i64;
        let axis = Self { first: 0, mantissa, exponent };
        let middle = ((low + high) / 2.0 / axis.step()).round() as i64;
        Some(Self { first: middle - CELLS as i64 / 2, ..axis })
    }

    /// The width of a cell.
    pub fn step(&self) -> f64 {
        self.mantissa as f64 * 2f64.powi(self.exponent)
    }

    /// The same, as a constant of a ring.
    pub fn exact_step(&self, ring: &Ring) -> Result<Polynomial> {
        let [up, down] = [self.exponent, -self.exponent].map(|e| BigInt::from(1) << e.max(0));
        ring.fraction(up * self.mantissa, down)
    }

    /// A node, in steps from zero.
    pub fn node(&self, i: usize) -> i64 {
        self.first + i as i64
    }

    /// A value, in cells from the first node.
    pub fn position(&self, value: f64) -> f64 {
        value / self.step() - self.first as f64
    }
}
