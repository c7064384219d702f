//! Elimination and implicitization.

mod eliminate;
