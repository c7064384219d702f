//! The part of the plane that a picture shows, and the grid on it.

use eliminant::poly::{BigInt, Polynomial, Ring};
use eliminant::resultant::resultant;
use eliminant::solve::real_roots;
use eliminant::{Error, Options, Result};

/// The cells along each side: one for each pixel.
pub(super) const CELLS: usize = 600;

/// The least and greatest value of each coordinate.
pub(super) type Window = [[f64; 2]; 2];

/// The nodes (first + i)·step, where the step is a short binary fraction.
pub(super) struct Axis {
    first: i64,
    mantissa: i64,
    exponent: i32,
}

impl Axis {
    pub(super) fn new([low, high]: [f64; 2]) -> Result<Self> {
        let step = (high - low) / CELLS as f64;
        if !step.is_normal() || !(1e-290..1e290).contains(&step) || low.abs() / step > 1e15 {
            return Err(Error::input("the curve is too large, too small or too far away to draw")
                .with_help("choose what to show with --window, or scale the coordinates"));
        }
        let exponent = step.log2().floor() as i32 - 10;
        let mantissa = (step / 2f64.powi(exponent)).ceil() as i64;
        let axis = Self { first: 0, mantissa, exponent };
        let middle = ((low + high) / 2.0 / axis.step()).round() as i64;
        Ok(Self { first: middle - CELLS as i64 / 2, ..axis })
    }

    fn step(&self) -> f64 {
        self.mantissa as f64 * 2f64.powi(self.exponent)
    }

    pub(super) fn exact_step(&self, ring: &Ring) -> Result<Polynomial> {
        let [up, down] = [self.exponent, -self.exponent].map(|e| BigInt::from(1) << e.max(0));
        ring.fraction(up * self.mantissa, down)
    }

    /// A node, in steps from zero.
    pub(super) fn node(&self, i: usize) -> i64 {
        self.first + i as i64
    }

    /// A value, in cells from the first node.
    pub(super) fn position(&self, value: f64) -> f64 {
        value / self.step() - self.first as f64
    }

    /// The positions of round values, with their labels; fewer when these are long.
    pub(super) fn ticks(&self) -> Vec<(f64, String)> {
        let [low, high] = [0, CELLS].map(|i| self.node(i) as f64 * self.step());
        let long = low.abs() > 1e4 * (high - low);
        let least = (high - low) / if long { 4.0 } else { 9.0 };
        let exponent = least.log10().floor() as i32;
        let unit = 10f64.powi(exponent);
        let digit = [1, 2, 5].into_iter().find(|&d| d as f64 * unit >= least).unwrap_or(10);
        let spacing = digit as f64 * unit;
        let tick = |k: i64| {
            let value: f64 = format!("{}e{exponent}", k * digit).parse().unwrap_or(0.0);
            let plain = value == 0.0 || (1e-4..1e6).contains(&value.abs());
            (self.position(value), if plain { format!("{value}") } else { format!("{value:e}") })
        };
        ((low / spacing).ceil() as i64..=(high / spacing).floor() as i64).map(tick).collect()
    }
}

/// Past this degree the tangents are not sought: their resultant has its square for degree.
const TANGENT_DEGREE: u64 = 24;

fn roots(f: &Polynomial, options: &Options) -> Result<Vec<f64>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let values = real_roots(f, 15, options)?.into_iter().map(|root| root.value().to_f64());
    Ok(values.filter(|value| value.is_finite()).collect())
}

/// For each coordinate, the values at which the shape of a curve can change: its tangents and
/// asymptotes along the other axis, and its singular points. Where these are too few to give a scale,
/// its crossings with a line are added.
pub(super) fn landmarks(f: &Polynomial, options: &Options) -> Result<[Vec<f64>; 2]> {
    let mut marks = [Vec::new(), Vec::new()];
    for (k, other) in [(0, 1), (1, 0)] {
        if f.degree(other) > 0 && f.total_degree() <= TANGENT_DEGREE {
            let name = f.ring().names()[other].as_str();
            let critical = resultant(&[f.clone(), f.derivative(other)], &[name], options)?;
            marks[k] = roots(&critical, options)?;
        }
    }
    for (k, other) in [(0, 1), (1, 0)] {
        if marks[k].len() < 2 {
            let level = marks[other].get(marks[other].len() / 2).unwrap_or(&0.0);
            let line = [(other, f.ring().parse(&format!("{level:e}"))?)];
            marks[k].extend(roots(&f.substitute(&line, options)?, options)?);
        }
    }
    Ok(marks)
}

/// A window around all the `points` and the bulk of the `marks`, square unless that wastes it.
pub(super) fn around(points: &[[f64; 2]], marks: [Vec<f64>; 2]) -> Window {
    let [x, y] = marks;
    let [x, y] = [(0, x), (1, y)].map(|(k, mut marks)| {
        marks.extend(points.iter().map(|point| point[k]));
        marks.sort_by(f64::total_cmp);
        let kept = || bulk(&marks).iter().copied().chain(points.iter().map(|point| point[k]));
        let [low, high] = [f64::min, f64::max].map(|end| kept().reduce(end).unwrap_or(0.0));
        let middle = (low + high) / 2.0;
        (middle, if high - low > 1e-11 * middle.abs() { high - low } else { 0.0 })
    });
    let (short, long) = (x.1.min(y.1), x.1.max(y.1));
    [x, y].map(|(middle, own)| {
        let span = if long == 0.0 {
            3.0
        } else if short == 0.0 || long < 6.0 * short {
            long
        } else {
            own
        };
        [middle - 0.7 * span, middle + 0.7 * span]
    })
}

/// Sorted values without an end so remote that it would shrink the others to a few pixels.
fn bulk(mut values: &[f64]) -> &[f64] {
    while let [first, second, .., before, last] = *values {
        let remote = |gap: f64, rest: f64| gap > 8.0 * rest && rest > 1e-9 * gap;
        if remote(second - first, last - second) {
            values = &values[1..];
        } else if remote(last - before, before - first) {
            values = &values[..values.len() - 1];
        } else {
            break;
        }
    }
    values
}
