//! Coordinates as algebraic numbers.
