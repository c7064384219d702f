//! The solutions in a prime field itself, however many there are in its closure.

mod boolean;
mod search;
mod strata;

use eliminant_control::{Error, ErrorKind, Options, Result};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;

use crate::{System, solve_modular};

/// The solutions in F_p of a system over F_p, sorted, with coordinates from 0 to p − 1. They are
/// the solutions of the system together with the field equations xᵖ = x.
///
/// The solutions over the closure may be infinitely many. More points than
/// [`Limit::Terms`](eliminant_control::Limit::Terms) allows are refused.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
/// use eliminant_solve::{System, field_points};
///
/// let ring = Ring::new(["x", "y"])?.modulo(5)?;
/// let circle = System::new(&[ring.parse("x^2 + y^2 - 1")?], &["x", "y"])?;
/// assert_eq!(field_points(&circle, &Options::new())?, [[0, 1], [0, 4], [1, 0], [4, 0]]);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn field_points(system: &System, options: &Options) -> Result<Vec<Vec<u64>>> {
    let field = system.ring.field().ok_or_else(|| Error::input("the system is not over F_p"))?;
    system.require_no_parameter()?;
    let is_small = field.order() <= search::SMALL_FIELD;
    if !is_small && system.equations.len() >= system.unknowns.len() {
        match solve_modular(system, options) {
            Err(error) if error.kind() == ErrorKind::Hypothesis => {}
            found => return Ok(found?.points().to_vec()),
        }
    }
    let ring = eliminant_poly::Ring::new(system.unknowns())?.over(Some(field));
    let moved =
        |all: &[Polynomial]| all.iter().map(|f| f.to_ring(&ring)).collect::<Result<Vec<_>>>();
    let (equations, nonzero, base) =
        (moved(&system.equations)?, moved(&system.nonzero)?, moved(&system.base)?);
    let mut search = search::Search::new(&ring, &nonzero, &base, options);
    match is_small {
        true => search.run(&equations)?,
        false => strata::search(&mut search, &equations, options)?,
    }
    Ok(search.into_points())
}
