//! The library's suggested fixes, in terms of the commands' options.

use eliminant::{Error, Remedy};

/// The same error, with a help that names options in place of Rust's arguments.
pub(crate) fn reworded(error: Error) -> Error {
    let Some(remedy) = error.remedy() else { return error };
    error.with_help(match remedy {
        Remedy::Weights => "if the third is a weight, give --weights; a curve in space has no single equation",
        Remedy::KeepParameters => "leave the parameters out of --vars, or use `solve`",
        Remedy::MoreEquations => "a condition usually takes one equation more than unknowns; --nonzero drops trivial solutions",
        Remedy::DropTrivialSolutions => "drop the solutions that always exist with --nonzero, naming a polynomial that vanishes on them",
        Remedy::WholeIdeal => "--ideal gives all its equations",
        Remedy::MoreCoordinates => "give one coordinate more than unknowns; a name left out of --vars is a parameter",
        Remedy::EliminateOffBase => "`eliminate` with `--nonzero` takes any base",
        Remedy::FixParameters => "give those parameters values, or use `eliminate` with `--nonzero`",
        Remedy::SolveInField => "`solve --mod P` finds the roots in the field",
        Remedy::GiveValues => "make it an unknown, give its values with --at, or use `eliminate`",
        Remedy::Decompose => "`decompose` describes them; or name fewer unknowns with --vars, add equations, or leave out the unwanted part with --nonzero or --base",
    })
}
