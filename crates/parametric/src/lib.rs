//! Solutions of polynomial systems as functions of their parameters.
