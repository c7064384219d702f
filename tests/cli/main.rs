//! End-to-end tests of the `eliminant` binary, one module for each command.
//!
//! `INSTA_UPDATE=always cargo test -p eliminant-tests NAME` writes the snapshots of one module.

mod harness;

mod classify;
mod complex;
mod covariants;
mod divisibility;
mod eliminate;
mod exact;
mod formats;
mod frame;
mod ideals;
mod implicitize;
mod language;
mod limits;
mod local;
mod parametric;
mod pasted;
mod plot;
mod resultant;
mod solve;
mod sparse;
mod structure;
mod tables;
