//! Triangular and sparse systems of high degree.
