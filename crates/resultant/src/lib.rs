//! Classical, sparse, residual and determinantal resultants.

mod matrix;
mod system;

pub use matrix::ResultantMatrix;
