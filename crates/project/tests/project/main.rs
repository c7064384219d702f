//! Elimination and implicitization.

mod bezier;
mod eliminate;
mod implicitize;
mod structure;
