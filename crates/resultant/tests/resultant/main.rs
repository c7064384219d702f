//! The tests of every family of resultants.

mod classical;
mod determinantal;
mod residual;
