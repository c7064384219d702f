//! The tests of every family of resultants.

mod classical;
