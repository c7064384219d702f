//! Classical, sparse, residual and determinantal resultants.

mod classical;
mod matrix;
mod system;

pub use classical::{
    bezout_matrix, discriminant, jouanolou_matrix, macaulay_matrix, morley_matrix, resultant,
    resultant_degrees, sylvester_matrix,
};
pub use matrix::ResultantMatrix;
