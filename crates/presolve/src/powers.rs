//! Variables that occur only in powers of xᵏ.

use eliminant_control::{Limit, Options, Result};
use eliminant_factor::squarefree_part;
use eliminant_poly::Polynomial;
use itertools::Itertools;
use num_integer::Integer;

use crate::system::System;

/// The highest power of x that divides f; 0 for zero.
pub fn lowest_power(f: &Polynomial, x: usize) -> u32 {
    f.terms().map(|(e, _)| e[x]).min().unwrap_or(0)
}

/// The quotient of f by the highest power of x that divides it.
pub fn without_powers(f: &Polynomial, x: usize) -> Polynomial {
    let lowest = lowest_power(f, x);
    f.map_monomials(f.ring(), |old, new| {
        new.copy_from_slice(old);
        new[x] -= lowest;
        true
    })
}

/// For each variable of the ring, the power of it that the variable stands for.
#[derive(Clone, Debug)]
pub struct Powers(Vec<u32>);

impl Powers {
    /// The eliminant in the original parameters. The map a ↦ aᵏ is finite and flat, so it pulls
    /// components back to components of the same codimension; it is ramified at 0, or where p | k.
    pub fn restore(&self, f: Polynomial, options: &Options) -> Result<Polynomial> {
        let excess = |(v, &k): (usize, &u32)| if k > 1 { (k - 1) * lowest_power(&f, v) } else { 0 };
        let excess = self.0.iter().enumerate().map(excess).collect_vec();
        for (&degree, &k) in f.degrees().iter().zip(&self.0) {
            let exponent = f64::from(degree) * f64::from(k);
            options.require(Limit::Exponent, exponent, "the answer")?;
        }
        let restored = f.map_monomials(f.ring(), |old, new| {
            (0..old.len()).for_each(|v| new[v] = old[v] * self.0[v] - excess[v]);
            true
        });
        let p = f.ring().characteristic();
        if self.0.iter().any(|&k| u64::from(k).is_multiple_of(p)) {
            return squarefree_part(&restored, options);
        }
        Ok(restored.primitive())
    }
}

/// Renames xᵏ as x, for each of `variables` that occurs only in powers of xᵏ; `None` if there is
/// none. The inequation x ≠ 0 is no obstacle, since it says the same as xᵏ ≠ 0.
pub fn deflated(
    system: &System,
    variables: &[usize],
    options: &Options,
) -> Result<Option<(System, Powers)>> {
    let is_monomial = |g: &Polynomial| g.term_count() == 1 && system.nonzero.contains(g);
    let mut powers = vec![1; system.ring.variable_count()];
    for &v in variables {
        let mut power = 0;
        for (e, _) in system.polynomials().filter(|f| !is_monomial(f)).flat_map(Polynomial::terms) {
            power = if e[v] == 0 { power } else { power.gcd(&e[v]) };
            if power == 1 {
                break;
            }
        }
        powers[v] = power.max(1);
    }
    let renamed = variables.iter().filter(|&&v| powers[v] > 1).collect_vec();
    if renamed.is_empty() {
        return Ok(None);
    }
    options.explain(|| {
        let names = renamed.iter().map(|&&v| format!("{}^{}", system.name(v), powers[v]));
        format!("shape: renamed {}, as no other power occurs", names.format(", "))
    });
    let system = system.map(|f| {
        Ok(f.map_monomials(&system.ring, |old, new| {
            (0..old.len()).for_each(|v| new[v] = old[v].div_ceil(powers[v]));
            true
        }))
    })?;
    Ok(Some((system, Powers(powers))))
}
