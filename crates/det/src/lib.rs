//! Determinants of polynomial matrices and of complexes.
