//! The points of a system in a finite field itself.
