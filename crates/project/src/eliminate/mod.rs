//! The condition on the parameters for a system to have a solution.
//!
//! `shape` simplifies and splits the system, `dispatch` chooses among the `routes`, and `probe`
//! decides at random points and on random lines which factors are true ones.

mod chart;
mod dispatch;
mod forecast;
mod groebner;
mod iterated;
mod line;
mod method;
mod pair;
mod pencil;
mod probe;
mod program;
mod rehearsal;
mod replay;
mod restriction;
mod resultants;
mod routes;
mod shape;
mod task;

use eliminant_control::{Error, Options, Remedy, Result};
use eliminant_poly::{Polynomial, Ring};
use eliminant_presolve::{System, simplified};

pub use method::Method;
use probe::Probe;

/// The answer of [`eliminate`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Elimination {
    polynomial: Polynomial,
    method: Method,
}

impl Elimination {
    /// The eliminant: squarefree and [`primitive`](Polynomial::primitive), or 1 if there is never a
    /// solution.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The route that gave it.
    pub fn method(&self) -> Method {
        self.method
    }
}

/// The condition on the parameters for the `equations` to have a solution in the `unknowns`, over an
/// algebraic closure, at which no member of `nonzero` vanishes.
///
/// It is the equation of the hypersurface part of the closure of the projection, with no extraneous
/// factor. It is an error of kind [`Hypothesis`](eliminant_control::ErrorKind::Hypothesis) if generic
/// parameters have a solution, or if the projection is not empty and has no hypersurface part.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let ring = Ring::new(["x", "a", "b"])?;
/// let equations = [ring.parse("x*(x - a)")?, ring.parse("x*(x^2 - b)")?];
/// let nonzero = [ring.parse("x")?];
/// let answer = eliminant_project::eliminate(&equations, &["x"], &nonzero, &Options::new())?;
/// assert_eq!(answer.polynomial().to_string(), "a^2 - b");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn eliminate(
    equations: &[Polynomial],
    unknowns: &[&str],
    nonzero: &[Polynomial],
    options: &Options,
) -> Result<Elimination> {
    run(None, equations, unknowns, nonzero, options)
}

/// [`eliminate`], trying `method` first. If that does not fit the system, vanishes or misses a factor,
/// another takes over, and [`Elimination::method`] tells which.
pub fn eliminate_by(
    method: Method,
    equations: &[Polynomial],
    unknowns: &[&str],
    nonzero: &[Polynomial],
    options: &Options,
) -> Result<Elimination> {
    run(Some(method), equations, unknowns, nonzero, options)
}

fn run(
    forced: Option<Method>,
    equations: &[Polynomial],
    unknowns: &[&str],
    nonzero: &[Polynomial],
    options: &Options,
) -> Result<Elimination> {
    let ring = Ring::common(equations.iter().chain(nonzero))?;
    let given = System::new(&ring, equations, nonzero, &ring.indices(unknowns)?);
    let asked = forced.map(|method| shape::by_method(method, &given, options)).transpose()?;
    let found = match asked.flatten() {
        Some(found) => found,
        None => shape::hypersurface(&given, 0, options)?,
    };
    if found.polynomial.is_zero() {
        return Err(always_solvable(&given));
    } else if found.polynomial.is_constant() {
        require_empty(&Probe::new(&simplified(&given, options)?, options)?, options)?;
    }
    options.explain(|| format!("method: {}", found.method));
    Ok(found)
}

/// The degree of the eliminant of equations and inequations; `None` when there is always a solution.
pub(crate) fn eliminant_degree(system: &System, options: &Options) -> Result<Option<usize>> {
    Probe::new(system, options)?.degree(options)
}

fn always_solvable(system: &System) -> Error {
    if system.parameters.is_empty() {
        return Error::hypothesis(
            "the system has a solution, and no parameter to put a condition on",
        )
        .with_remedy(Remedy::KeepParameters);
    }
    let error =
        "there is a solution for generic values of the parameters, so there is no condition";
    Error::hypothesis(error).with_remedy(if system.equations.len() <= system.unknowns.len() {
        Remedy::MoreEquations
    } else {
        Remedy::DropTrivialSolutions
    })
}

/// The codimensions that are told apart; each takes a Gröbner basis in one more variable.
const NAMED_CODIMENSIONS: usize = 4;

/// Refuses a projection that has no hypersurface part and is not empty.
fn require_empty(probe: &Probe, options: &Options) -> Result<()> {
    let count = probe.system().parameters.len();
    for dimension in (2..=count).filter(|&d| d <= NAMED_CODIMENSIONS || d == count) {
        if probe.meets(dimension, options)? {
            let codimension = match dimension {
                d if d <= NAMED_CODIMENSIONS + 1 => d.to_string(),
                _ => format!("above {NAMED_CODIMENSIONS}"),
            };
            return Err(Error::hypothesis(format!(
                "the parameters with a solution form a set of codimension {codimension}, not a hypersurface, so no one polynomial describes it"
            ))
            .with_remedy(Remedy::WholeIdeal));
        }
    }
    Ok(())
}
