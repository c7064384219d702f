//! End-to-end tests of the `eliminant` binary, one module for each command.
//!
//! `INSTA_UPDATE=always cargo test -p eliminant-tests NAME` writes the snapshots of one module.

mod harness;

mod complex;
mod covariants;
mod divisibility;
mod eliminate;
mod formats;
mod frame;
mod implicitize;
mod limits;
mod local;
mod plot;
mod resultant;
mod solve;
mod sparse;
