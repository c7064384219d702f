//! The exact sign of a polynomial at a real solution.
