//! An exact division, as each of its algorithms sees it.

use eliminant_control::Options;

use super::packing::Packing;
use super::{Polynomial, Terms};

pub(super) enum Outcome {
    Quotient(Terms),
    Inexact,
    /// A coefficient of the quotient does not fit the arithmetic that was tried.
    TooWide,
}

/// The division of a by a primitive b.
pub(super) struct Job<'a> {
    pub(super) a: &'a Polynomial,
    pub(super) b: &'a Polynomial,
    pub(super) packing: Packing,
    /// The quotient's degree in each variable, if it exists.
    pub(super) room: Vec<u32>,
    pub(super) options: Option<&'a Options>,
}
