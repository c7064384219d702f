//! Exact elimination: resultants, implicitization and solving.
