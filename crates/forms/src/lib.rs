//! Andoyer's covariants of binary forms.
