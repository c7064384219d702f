//! Solutions of polynomial systems as functions of their parameters.

#[doc(hidden)]
pub mod plane;
