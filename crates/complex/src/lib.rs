//! Graded free complexes and their strands.
