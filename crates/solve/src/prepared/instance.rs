//! What a prepared solver returns.

use eliminant_eigen::Complex;

use super::newton::Converged;
use crate::Solution;

/// The arithmetic that one system needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// The template, in `f64`.
    Float,
    /// The template again, in pairs of `f64`.
    Extended,
    /// The exact solver: the template degenerates at these values, or floats fell short.
    Exact,
}

/// One solution in floats.
#[derive(Clone, Debug, PartialEq)]
pub struct FloatSolution {
    point: Vec<[f64; 2]>,
    real: bool,
    multiplicity: usize,
    residual: f64,
}

impl FloatSolution {
    /// A solution in other coordinates than those that were solved for.
    #[doc(hidden)]
    pub fn from_parts(
        point: Vec<[f64; 2]>,
        real: bool,
        multiplicity: usize,
        residual: f64,
    ) -> Self {
        Self { point, real, multiplicity, residual }
    }

    /// The real and imaginary part of each coordinate, in the order of the unknowns.
    pub fn point(&self) -> &[[f64; 2]] {
        &self.point
    }

    /// Whether every coordinate is real.
    pub fn is_real(&self) -> bool {
        self.real
    }

    /// The multiplicity, which only the exact solver can find to exceed 1.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The largest value of an equation at the point, over the sum of the sizes of its terms. It is
    /// NaN for an exact solution of a system that floats cannot hold.
    pub fn residual(&self) -> f64 {
        self.residual
    }
}

/// The solutions of one member of a family.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    solutions: Vec<FloatSolution>,
    precision: Precision,
}

impl Instance {
    /// From the real solutions and one of each conjugate pair.
    pub(super) fn approximate(found: Vec<Converged>, precision: Precision) -> Self {
        let mut solutions = Vec::with_capacity(2 * found.len());
        for solution in found {
            let (real, residual) = (solution.is_real(), solution.residual);
            for sign in if real { &[1.0][..] } else { &[1.0, -1.0] } {
                // Adding zero turns −0 into 0.
                let point =
                    solution.point.iter().map(|x| [x.re + 0.0, sign * x.im + 0.0]).collect();
                solutions.push(FloatSolution { point, real, multiplicity: 1, residual });
            }
        }
        Self::from_parts(solutions, precision)
    }

    /// From all the solutions, in any order.
    #[doc(hidden)]
    pub fn from_parts(mut solutions: Vec<FloatSolution>, precision: Precision) -> Self {
        solutions.sort_by(|a, b| {
            let parts = a.point.as_flattened().iter().zip(b.point.as_flattened());
            parts.fold(b.real.cmp(&a.real), |order, (x, y)| order.then(x.total_cmp(y)))
        });
        Self { solutions, precision }
    }

    pub(super) fn exact(
        solutions: &[Solution],
        mut residual: impl FnMut(&[Complex]) -> f64,
    ) -> Self {
        let rounded = |solution: &Solution| {
            let point: Vec<_> =
                solution.point().iter().map(|x| [x.re().to_f64(), x.im().to_f64()]).collect();
            let residual =
                residual(&Vec::from_iter(point.iter().map(|&[re, im]| Complex::new(re, im))));
            FloatSolution {
                point,
                real: solution.is_real(),
                multiplicity: solution.multiplicity(),
                residual,
            }
        };
        Self { solutions: solutions.iter().map(rounded).collect(), precision: Precision::Exact }
    }

    /// Every complex solution once: the real ones first, then by increasing coordinates.
    pub fn solutions(&self) -> &[FloatSolution] {
        &self.solutions
    }

    /// The number of complex solutions, with multiplicity.
    pub fn count(&self) -> usize {
        self.solutions.iter().map(FloatSolution::multiplicity).sum()
    }

    /// The arithmetic that this system needed.
    pub fn precision(&self) -> Precision {
        self.precision
    }
}
