//! Isolation of the roots of a squarefree integer polynomial.

mod bernstein;
mod cluster;
mod descartes;
mod nodes;
mod root;
mod secular;

use eliminant_control::{Limit, Options, Result};
use num_traits::Zero;
pub(crate) use root::Root;

use crate::numeric::{Dense, Dyadic};

/// Which roots are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    Real,
    /// The real roots, and one of each conjugate pair.
    Complex,
}

/// The roots of a squarefree polynomial, each in a region that is proved to hold no other.
pub(crate) fn isolate(f: &Dense, domain: Domain, options: &Options) -> Result<Vec<Root>> {
    if let [constant, rest @ ..] = f.coefficients()
        && constant.is_zero()
    {
        // Both methods need a constant term, and none of their regions holds zero.
        let mut roots = isolate(&Dense::new(rest.to_vec()), domain, options)?;
        roots.push(Root::Exact(Dyadic::default()));
        return Ok(roots);
    }
    if f.degree() == 0 {
        return Ok(Vec::new());
    }
    if (domain == Domain::Real || f.degree() == 1)
        && let Some(roots) = descartes::real_roots(f, options)?
    {
        return Ok(roots);
    }
    let (n, what) = (f.degree() as f64, "the table of distances between the roots");
    options.require(Limit::MatrixSize, n, what)?;
    options.require(Limit::Memory, 24.0 * n * n, what)?;
    let mut roots = secular::complex_roots(f, options)?;
    roots.retain(|root| domain == Domain::Complex || root.is_real());
    Ok(roots)
}
