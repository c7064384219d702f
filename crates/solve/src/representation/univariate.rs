//! The representation of a system in one unknown over Q, by gcds alone.

use eliminant_control::{Error, Options, Result};
use eliminant_factor::{gcd, squarefree_decomposition};
use eliminant_poly::{BigInt, Polynomial};

use super::Representation;
use crate::algebra::infinitely_many;
use crate::numeric::Dense;
use crate::{Method, System};

/// `None` unless there is one unknown and no square root, and the method is free.
pub(super) fn over_rationals(system: &System, options: &Options) -> Result<Option<Representation>> {
    let ([x], Method::Groebner) = (&system.coordinates()[..], system.method) else {
        return Ok(None);
    };
    let (ring, quiet) = (Representation::ring(system)?, &options.clone().without_observer());
    let in_t = |f: &Polynomial| Dense::of(f, *x).to_polynomial(&ring);
    let loci = system.nonzero.chunks(1).chain(system.base.chunks(usize::MAX));
    let loci: Vec<Vec<_>> = loci.map(|locus| locus.iter().map(in_t).collect()).collect();
    let equations: Vec<_> = system.all_equations().map(in_t).filter(|f| !f.is_zero()).collect();
    let mut factors = Vec::new();
    if !equations.is_empty() {
        options.explain(|| "the squarefree factors of one polynomial".to_owned());
        factors = squarefree_decomposition(&gcd(&equations, quiet)?, quiet)?.into_factors();
    } else if !loci.iter().any(|locus| locus.iter().all(Polynomial::is_zero)) {
        return Err(infinitely_many(1));
    }
    for (factor, _) in &mut factors {
        for locus in &loci {
            let common = gcd(&[&locus[..], std::slice::from_ref(factor)].concat(), quiet)?;
            let rest = factor.checked_divide_exact(&common, options)?;
            *factor = rest.ok_or_else(|| Error::internal("a gcd does not divide"))?;
        }
    }
    factors.retain(|(factor, _)| !factor.is_constant());
    factors.sort_by_key(|&(_, power)| power);
    let mut merged: Vec<(Polynomial, u32)> = Vec::new();
    for (factor, power) in factors {
        match merged.last_mut().filter(|last| last.1 == power) {
            Some((last, _)) => *last = last.checked_mul(&factor, options)?.primitive(),
            None => merged.push((factor.primitive(), power)),
        }
    }
    // Modulo f of degree n, t·f′ is t·f′ − n·f.
    let f = merged.iter().try_fold(ring.one(), |f, (factor, _)| f.checked_mul(factor, options))?;
    let numerator = ring.variable(0) * f.derivative(0) - f.scale(&BigInt::from(f.total_degree()));
    Representation::from_parts(system, vec![1], merged, vec![numerator], options).map(Some)
}
