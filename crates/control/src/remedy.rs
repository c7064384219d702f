//! Suggested fixes that each interface words in its own terms.

/// A suggested fix that names an argument. The library words it for Rust, and the commands word it
/// with their options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// A control point of a curve has three numbers.
    Weights,
    /// Every variable was eliminated.
    KeepParameters,
    /// There are too few equations for a condition.
    MoreEquations,
    /// Some solutions exist for all values of the parameters.
    DropTrivialSolutions,
    /// The image is no hypersurface.
    WholeIdeal,
    /// The image of a map fills the space.
    MoreCoordinates,
    /// A hypothesis on the base of a residual resultant fails.
    EliminateOffBase,
    /// The base of a residual resultant depends on parameters.
    FixParameters,
    /// Real roots were asked of a polynomial modulo a prime.
    SolveInField,
    /// A parameter occurs where numbers are needed.
    GiveValues,
    /// There are infinitely many solutions.
    Decompose,
}

impl Remedy {
    pub(crate) fn in_the_library(self) -> &'static str {
        match self {
            Self::Weights => {
                "if the third is a weight, read the net as weighted; a curve in space has no single equation"
            }
            Self::KeepParameters => "leave the parameters out of the unknowns, or use `solve`",
            Self::MoreEquations => {
                "a condition usually takes one equation more than unknowns; a polynomial in `nonzero` drops trivial solutions"
            }
            Self::DropTrivialSolutions => {
                "drop the solutions that always exist, with a polynomial in `nonzero` that vanishes on them"
            }
            Self::WholeIdeal => "its ideal gives all its equations",
            Self::MoreCoordinates => {
                "give one coordinate more than unknowns; every other variable is a parameter"
            }
            Self::EliminateOffBase => "`eliminate` takes any base, through its argument `nonzero`",
            Self::FixParameters => {
                "give those parameters values, or use `eliminate` with its argument `nonzero`"
            }
            Self::SolveInField => "`solve_modular` finds the roots in the field",
            Self::GiveValues => {
                "make it an unknown, give its values to a `PreparedSolver`, or use `solve_parametric`"
            }
            Self::Decompose => {
                "add equations, leave out the unwanted part with `with_nonzero` or `with_base`, or use `decompose`"
            }
        }
    }
}
