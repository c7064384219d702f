//! Elimination and implicitization with no extraneous factor.
