//! The tests of every family of resultants.

mod bezoutian;
mod classical;
mod determinantal;
mod residual;
mod sparse;
