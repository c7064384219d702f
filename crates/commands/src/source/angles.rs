//! The option that gives the unit of angles, and the rewriting of a system that has them.

use eliminant::poly::Input;
use eliminant::rewrite::{AngleUnit, Problem, Rewriter};

use crate::session::Session;

/// The unit of angles.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
#[expect(missing_docs, reason = "a comment on a variant would lengthen `--help`")]
pub enum Angles {
    #[default]
    Radians,
    Degrees,
}

impl Angles {
    pub(crate) fn rewriter<'a>(self) -> Rewriter<'a> {
        Rewriter::new().with_unit(match self {
            Self::Radians => AngleUnit::Radians,
            Self::Degrees => AngleUnit::Degrees,
        })
    }
}

/// Whether an input has more than equations between quotients of polynomials, with square roots
/// of integers.
pub(crate) fn needs_rewriting(input: &Input) -> bool {
    input.has_applications() || input.has_inequalities() || input.asks_for_reals()
}

/// Says so where a bound on an angle leaves out solutions that lie in other periods.
pub(crate) fn note_periods(problem: &Problem, session: &Session) {
    for name in problem.half_bounded_angles() {
        session.note(&format!(
            "`{name}` is taken in one period around 0; a bound on each side gives another range"
        ));
    }
}
