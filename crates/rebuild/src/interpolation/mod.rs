//! From a black box that evaluates a polynomial modulo primes, to the polynomial.
//!
//! Shared among the Eliminant crates; not part of the stable interface.
//!
//! Random lines give the true degrees (`frame`), and each homogeneity drops a variable. One prime
//! then decides between a dense grid (`dense`) and a sparse method (`sparse`); more primes follow
//! until the coefficients settle (`rationals`, `residues`). No answer leaves before it passes `check`.

mod check;
mod dense;
mod frame;
mod homogeneity;
mod newton;
mod points;
mod rationals;
mod residues;
mod sparse;
mod supply;

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, PrimeField};

pub use homogeneity::Differences;
pub use points::Points;
pub use rationals::over_rationals;

use eliminant_poly::{Polynomial, Ring};

/// A polynomial over one finite field, known only by its values.
pub trait Image: Sync {
    /// The value at each point, or `None` if some point is unlucky; others are then drawn.
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>>;
}

/// A polynomial over Q, known only by its values modulo primes.
pub trait BlackBox: Sync {
    /// The reduction modulo a prime, or `None` if that prime is unlucky.
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>>;
}

/// What is known of a polynomial beforehand. Loose bounds cost little.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The ring of the answer.
    pub ring: Ring,
    /// The positions in the ring of the variables that may occur: the coordinates of [`Points`].
    pub variables: Vec<usize>,
    /// A bound on the degree in each of them.
    pub degrees: Vec<u64>,
    /// A bound on the total degree.
    pub total_degree: u64,
    /// A space that holds the difference of any two exponent vectors, where one is known.
    pub differences: Option<Differences>,
    /// Whether the coefficients are known to be integers, which spares the search for fractions.
    pub integral: bool,
}

/// How often everything is drawn afresh before the black box is held to be at fault.
const ATTEMPTS: usize = 16;

/// The polynomial with coefficients in the prime field that has this image, by dense interpolation.
///
/// `None` when the field is too small for the degree, or when the grid would pass `max_points`.
pub fn in_field<F: Field>(
    field: &F,
    image: &dyn Image,
    shape: &Shape,
    max_points: f64,
    options: &Options,
) -> Result<Option<Polynomial>> {
    // A random choice must be good far more often than not.
    if field.order() / 64 < shape.total_degree {
        return Ok(None);
    }
    let random = &mut options.random("interpolation in one field");
    for _ in 0..ATTEMPTS {
        let Some((frame, line)) = frame::Frame::probe(field, image, shape, random, options)? else {
            continue;
        };
        if line.is_none() && frame.grid_size() > max_points {
            return Ok(None);
        }
        let grid = dense::Grid::new(&frame, options)?;
        let found = match line {
            Some(coefficients) => Some(coefficients),
            None => grid.interpolate(field, image, &frame, random, options)?,
        };
        let Some(coefficients) = found else { continue };
        let coefficients = coefficients.into_iter().map(Into::into).collect();
        let Some(answer) = frame.assemble(shape, &grid.support(&frame), coefficients, options)?
        else {
            continue;
        };
        if check::in_field(&answer, field, image, shape, random, options)? {
            options.explain(|| {
                format!(
                    "interpolation: dense, {} points in one field; checked at fresh points",
                    grid.len()
                )
            });
            return Ok(Some(answer));
        }
    }
    Ok(None)
}

/// Exponent vectors of one length, side by side.
#[derive(Clone, Debug, Default)]
struct Support {
    width: usize,
    count: usize,
    exponents: Vec<u32>,
}

impl Support {
    fn new(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    fn push(&mut self, exponents: &[u32]) {
        self.exponents.extend_from_slice(exponents);
        self.count += 1;
    }

    #[inline]
    fn get(&self, i: usize) -> &[u32] {
        &self.exponents[i * self.width..][..self.width]
    }

    fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        (0..self.count).map(|i| self.get(i))
    }

    /// Keeps the monomials whose coefficient is not zero.
    fn without_zeros(&self, coefficients: &[u64]) -> (Self, Vec<u64>) {
        let mut kept = Self::new(self.width);
        self.iter().zip(coefficients).filter(|(_, c)| **c != 0).for_each(|(e, _)| kept.push(e));
        (kept, coefficients.iter().copied().filter(|&c| c != 0).collect())
    }
}

/// The terms in one thread's share: their exponents stay in the second-level cache.
const SHARE: usize = 1 << 11;

/// A point, ready to evaluate many monomials.
struct Powers<'a, F: Field> {
    field: &'a F,
    /// The position of each coordinate among the exponents, the coordinate, and its first powers.
    tables: Vec<(usize, u64, Vec<u64>)>,
}

impl<'a, F: Field> Powers<'a, F> {
    /// For about `count` monomials, from each coordinate's position, value and highest exponent.
    fn new(field: &'a F, count: usize, point: impl Iterator<Item = (usize, u64, u32)>) -> Self {
        let table = |(position, x, highest)| {
            (position, x, field.powers(x, count.min(highest as usize) + 1))
        };
        Self { field, tables: point.filter(|&(_, _, highest)| highest > 0).map(table).collect() }
    }

    /// Multiplies each value by its monomial.
    fn multiply<'e>(&self, values: &mut [u64], monomials: impl Iterator<Item = &'e [u32]> + Clone) {
        let mut column = vec![0; values.len()];
        for (position, x, powers) in &self.tables {
            for (power, exponents) in column.iter_mut().zip(monomials.clone()) {
                let e = exponents[*position];
                *power =
                    powers.get(e as usize).copied().unwrap_or_else(|| self.field.pow(*x, e.into()));
            }
            self.field.mul_each(values, &column);
        }
    }
}
