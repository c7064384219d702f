//! Dubreil's local exponents of zero-dimensional ideals.
