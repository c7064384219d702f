//! Solutions as algebraic numbers: fractions, square roots, or roots of minimal polynomials.
//!
//! The minimal polynomials of one coordinate come from the irreducible factors of the
//! representation. That coordinate of a solution is one of their roots, and the precision rises
//! until all the other roots are proved to lie elsewhere.

mod conjugates;
mod minimal;
mod radicals;
mod surd;

use std::fmt;

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Formula, Polynomial, Ring};

use self::conjugates::{Conjugates, enclosure};
pub use self::surd::square_divisor;
use crate::{Representation, Solution, System};

/// An algebraic number. It prints as its [`formula`](Self::formula).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Algebraic {
    minimal: Polynomial,
    formula: Formula,
}

impl Algebraic {
    /// The primitive minimal polynomial over Q, in the unknown whose value this is.
    pub fn minimal_polynomial(&self) -> &Polynomial {
        &self.minimal
    }

    /// A fraction, a short formula in square roots, or else a [`Formula::Root`].
    pub fn formula(&self) -> &Formula {
        &self.formula
    }
}

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.formula.fmt(f)
    }
}

/// A solution with its exact coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExactSolution {
    point: Vec<Algebraic>,
    solution: Solution,
}

impl ExactSolution {
    /// The coordinates, in the order of the unknowns.
    pub fn point(&self) -> &[Algebraic] {
        &self.point
    }

    /// The same solution in decimal, with its multiplicity and whether it is real.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }
}

/// Every complex solution of a system over Q exactly, in the order of [`solve`](crate::solve).
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
/// use eliminant_solve::{System, solve_exact};
///
/// let ring = Ring::new(["x"])?;
/// let system = System::new(&[ring.parse("x^2 + x - 1")?], &["x"])?;
/// let solutions = solve_exact(&system, 15, &Options::new())?;
/// assert_eq!(solutions[1].point()[0].to_string(), "(sqrt(5) - 1)/2");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn solve_exact(
    system: &System,
    digits: usize,
    options: &Options,
) -> Result<Vec<ExactSolution>> {
    let rur = Representation::new(system, options)?;
    rur.exact_among(digits, &|digits| rur.solutions(digits, options), options)
}

/// The digits past those asked for at which the roots are first told apart.
const SPARE_DIGITS: usize = 20;

impl Representation {
    /// The real solutions exactly, by increasing coordinates. The system must be over Q.
    pub fn exact_real_solutions(
        &self,
        digits: usize,
        options: &Options,
    ) -> Result<Vec<ExactSolution>> {
        self.exact_among(digits, &|digits| self.real_solutions(digits, options), options)
    }

    /// The exact form of some of the solutions, which `listed` gives to any number of digits.
    #[doc(hidden)]
    pub fn exact_among(
        &self,
        digits: usize,
        listed: &dyn Fn(usize) -> Result<Vec<Solution>>,
        options: &Options,
    ) -> Result<Vec<ExactSolution>> {
        let coarse = listed(digits)?;
        let Some(count) = coarse.first().map(|solution| solution.point().len()) else {
            return Ok(Vec::new());
        };
        let names = &self.variables()[self.radicals..][..count];
        let ring = Ring::new(names)?;
        let factors = eliminant_factor::factor(self.polynomial(), options)?.into_factors();
        let mut coordinates = Vec::new();
        for x in 0..count {
            options.progress("minimal polynomials", x as u64, Some(count as u64))?;
            let found = minimal::polynomials(self, &factors, self.radicals + x, options)?;
            coordinates.push(Conjugates::new(found, &ring, x, options)?);
        }
        let mut precision = digits + SPARE_DIGITS;
        loop {
            let fine = listed(precision)?;
            let mut columns = Vec::new();
            for (x, conjugates) in coordinates.iter_mut().enumerate() {
                let values: Vec<_> = fine.iter().map(|solution| &solution.point()[x]).collect();
                columns.extend(conjugates.identify(&values, precision, digits, options)?);
            }
            if columns.len() == count {
                return matched(coarse, &fine, precision, &columns, options);
            }
            precision *= 2;
        }
    }
}

/// Gives each coarse solution the coordinates of the nearest fine one. The two lists can differ in
/// order, where coordinates agree in the coarse digits.
fn matched(
    coarse: Vec<Solution>,
    fine: &[Solution],
    precision: usize,
    columns: &[Vec<Algebraic>],
    options: &Options,
) -> Result<Vec<ExactSolution>> {
    let centres = |solution: &Solution| -> Vec<_> {
        solution.point().iter().map(|x| enclosure(x, precision).centre).collect()
    };
    let mut unused: Vec<_> = fine.iter().map(centres).enumerate().collect();
    let mut found = Vec::new();
    for solution in coarse {
        options.checkpoint()?;
        let (point, mut nearest) = (centres(&solution), None);
        for (place, (k, other)) in unused.iter().enumerate() {
            let kind = |s: &Solution| (s.is_real(), s.multiplicity());
            let gaps = point.iter().zip(other).filter(|(a, b)| !a.is_zero() || !b.is_zero());
            let gap = gaps.map(|(a, b)| (a - b).log() - a.log().max(b.log()));
            let gap = gap.fold(f64::NEG_INFINITY, f64::max);
            if kind(&fine[*k]) == kind(&solution) && nearest.is_none_or(|(_, least)| gap < least) {
                nearest = Some((place, gap));
            }
        }
        let (place, _) = nearest.ok_or_else(|| Error::internal("a solution was lost"))?;
        let (k, _) = unused.remove(place);
        let point = columns.iter().map(|column| column[k].clone()).collect();
        found.push(ExactSolution { point, solution });
    }
    Ok(found)
}
