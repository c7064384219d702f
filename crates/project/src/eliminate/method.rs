//! The names of the routes.

use std::fmt;

/// A way to the eliminant. All give the same polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Substitutions, Cramer's rule and Sylvester's resultants, one step after another.
    Iterated,
    /// The classical resultant.
    Classical,
    /// The sparse resultant of the equations' supports.
    Sparse,
    /// The residual resultant, with respect to the base locus.
    Residual,
    /// A maximal minor of the Bezoutian.
    Bezoutian,
    /// Gröbner bases, which fit every system.
    Groebner,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Iterated => "iterated",
            Self::Classical => "classical",
            Self::Sparse => "sparse",
            Self::Residual => "residual",
            Self::Bezoutian => "bezoutian",
            Self::Groebner => "groebner",
        })
    }
}
