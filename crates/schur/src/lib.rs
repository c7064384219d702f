//! Partitions, tableaux, Schur functors and Bott's rule.
