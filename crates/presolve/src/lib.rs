//! Smaller polynomial systems with the same solutions.
