//! One system to eliminate from, and what the routes have found out about it so far.

use std::cell::{OnceCell, RefCell};

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, monomial_count};
use eliminant_presolve::{Cases, System};

use super::pair::Pair;
use super::pencil::Pencil;
use super::probe::Probe;
use crate::grading::{differences, free_count};

/// The eliminant of the union of some systems, which so many splittings led to.
type OfCases = fn(&[System], u32, &Options) -> Result<Polynomial>;

/// A route whose budget ends leaves its finished steps here, for its next turn.
pub(super) struct Task {
    pub(super) system: System,
    pub(super) probe: Probe,
    /// How many splittings into cases led to this system.
    pub(super) depth: u32,
    pub(super) of_cases: OfCases,
    pub(super) cases: RefCell<Cases>,
    /// The two equations in one unknown that the main case ends with.
    pub(super) pair: OnceCell<Pair>,
    pub(super) pencil: OnceCell<Option<Pencil>>,
    /// The number of parameters, less one for each grading.
    pub(super) dimension: usize,
}

impl Task {
    pub(super) fn new(
        system: &System,
        depth: u32,
        of_cases: OfCases,
        options: &Options,
    ) -> Result<Self> {
        let gradings = differences(system.polynomials(), &system.unknowns, &system.parameters);
        Ok(Self {
            system: system.clone(),
            probe: Probe::new(system, options)?,
            depth,
            of_cases,
            cases: RefCell::new(Cases::new(system.clone())),
            pair: OnceCell::new(),
            pencil: OnceCell::new(),
            dimension: free_count(&gradings, system.parameters.len()).max(1),
        })
    }

    /// How many terms the gradings allow a polynomial of this degree in the parameters.
    pub(super) fn terms(&self, degree: f64) -> f64 {
        monomial_count(self.dimension + 1, degree as i64)
    }

    /// The degree of the eliminant, if a line has shown it.
    pub(super) fn known_degree(&self) -> Option<f64> {
        Some(self.probe.known_section()?.degree()? as f64)
    }
}
