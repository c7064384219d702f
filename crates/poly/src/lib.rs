//! Sparse polynomials over Z, Q and prime fields.
