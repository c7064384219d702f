//! Classical, sparse, residual and determinantal resultants.
