//! Exact solutions of polynomial systems.
