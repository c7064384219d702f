//! The answer of [`solve_parametric`](super::solve_parametric).

use eliminant_control::{Options, Result};
use eliminant_ideal::Ideal;
use eliminant_poly::{Polynomial, Ring};

use super::branch::Branch;
use super::meeting::add_meetings;
use super::written::Writer;
use crate::family::T;
use crate::hypersurface::Hypersurface;

/// The solutions of a system for generic values of its parameters.
///
/// Its polynomials lie in the system's ring with a new first [`variable`](Self::variable) t, which
/// stands for a linear [`form`](Self::form) in the unknowns that separates the solutions.
#[derive(Clone, Debug)]
pub struct ParametricSolutions {
    pub(super) count: usize,
    pub(super) unknowns: Vec<String>,
    pub(super) eliminants: Vec<Polynomial>,
    pub(super) form: Polynomial,
    pub(super) polynomial: Polynomial,
    pub(super) denominator: Polynomial,
    pub(super) numerators: Vec<Polynomial>,
    pub(super) factors: Vec<Polynomial>,
    pub(super) branches: Vec<Branch>,
    pub(super) unless: Hypersurface,
    pub(super) relations: Option<Ideal>,
    /// The variables that stand for algebraic numbers.
    pub(super) numbers: Vec<usize>,
}

impl ParametricSolutions {
    /// The number of solutions over an algebraic closure, with multiplicity.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The names of the unknowns, in the order of the coordinates.
    pub fn unknowns(&self) -> &[String] {
        &self.unknowns
    }

    /// The ring of the polynomials.
    pub fn ring(&self) -> &Ring {
        self.form.ring()
    }

    /// The solutions as formulas, grouped by the irreducible [`factors`](Self::factors).
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// Wherever none of these polynomials vanishes, the [`branches`](Self::branches) are defined,
    /// and give all the solutions and nothing else. Two of them may coincide there.
    ///
    /// They are irreducible polynomials in the parameters, with one exception. Where the
    /// discriminant of a factor would be very long, the factor's derivative stands in its place,
    /// and must not vanish at any root t of that factor.
    pub fn unless(&self) -> &[Polynomial] {
        self.unless.factors()
    }

    /// For each unknown, the primitive squarefree polynomial in it and the parameters whose roots
    /// are its values.
    pub fn eliminants(&self) -> &[Polynomial] {
        &self.eliminants
    }

    /// The name of t.
    pub fn variable(&self) -> &str {
        &self.ring().names()[T]
    }

    /// t, as a linear form in the unknowns.
    pub fn form(&self) -> &Polynomial {
        &self.form
    }

    /// The squarefree polynomial of the rational univariate representation. At each of its roots
    /// t, the [`numerators`](Self::numerators) over the [`denominator`](Self::denominator) are one
    /// solution.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Its irreducible factors, in the order of the branches.
    pub fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    /// The numerator of each unknown.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.numerators
    }

    /// The derivative of the [`polynomial`](Self::polynomial), times one in the parameters.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// [`unless`](Self::unless), with the parameters at which two roots t meet. Off these the
    /// representation holds too, and the solutions are distinct.
    pub fn representation_unless(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let mut unless = self.unless.clone();
        add_meetings(&mut unless, &self.factors, options)?;
        Ok(self.tidied(&unless, options)?.factors().to_vec())
    }

    /// The hypersurface modulo the relations, without the factors that are then numbers.
    pub(super) fn tidied(&self, unless: &Hypersurface, options: &Options) -> Result<Hypersurface> {
        let writer = Writer { relations: self.relations.as_ref(), options };
        let mut tidied = Hypersurface::default();
        for f in unless.factors() {
            match writer.reduced_unit(f)? {
                reduced if reduced == *f => tidied.insert(reduced),
                reduced => tidied.add(&reduced, options)?,
            }
        }
        let is_number = |f: &Polynomial| {
            f.degrees().iter().enumerate().all(|(v, &d)| d == 0 || self.numbers.contains(&v))
        };
        tidied.retain(|f| !is_number(f));
        Ok(tidied)
    }
}
