//! Factors and roots of polynomials in one variable over a finite field.
//!
//! ```
//! use eliminant_control::Options;
//! use eliminant_factor::finite;
//! use eliminant_modular::{PrimeField, Univariate};
//!
//! let f = Univariate::new(PrimeField::new(13)?, vec![1, 0, 1]);
//! assert_eq!(finite::roots(&f, &Options::new())?, [5, 8]);
//! # Ok::<(), eliminant_control::Error>(())
//! ```

mod composition;
mod degrees;

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{Field, Modulus, Univariate};

pub(crate) use degrees::DistinctDegrees;

/// The degree, with 0 for zero.
pub(crate) fn degree<F: Field>(f: &Univariate<F>) -> usize {
    f.degree().unwrap_or(0)
}

pub(crate) fn is_squarefree<F: Field>(f: &Univariate<F>) -> bool {
    degree(&f.gcd(&f.derivative())) == 0
}

/// The product of monic polynomials, on a balanced tree.
pub(crate) fn product<F: Field>(field: &F, factors: &[&Univariate<F>]) -> Univariate<F> {
    match factors {
        [] => Univariate::constant(field.clone(), 1),
        [only] => (*only).clone(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            &product(field, left) * &product(field, right)
        }
    }
}

fn monic<F: Field>(f: &Univariate<F>) -> Result<Univariate<F>> {
    if f.is_zero() {
        return Err(Error::input("the zero polynomial has no factors or roots to list"));
    }
    Ok(f.monic())
}

/// Monic, squarefree and coprime polynomials with their powers in `f`, by increasing power.
///
/// It is an error if `f` is zero.
pub fn squarefree_decomposition<F: Field>(
    f: &Univariate<F>,
    options: &Options,
) -> Result<Vec<(Univariate<F>, u32)>> {
    let field = f.field();
    let p = field.characteristic();
    let (mut rest, mut scale, mut parts) = (monic(f)?, 1, Vec::new());
    while degree(&rest) > 0 {
        let repeated = rest.checked_gcd(&rest.derivative(), options)?;
        let mut radical = rest.div_rem(&repeated).0;
        rest = repeated;
        let mut power = 0;
        while degree(&radical) > 0 {
            options.checkpoint()?;
            power += scale;
            let higher = radical.checked_gcd(&rest, options)?;
            if degree(&higher) < degree(&radical) {
                parts.push((radical.div_rem(&higher).0, power));
            }
            rest = rest.div_rem(&higher).0;
            radical = higher;
        }
        if degree(&rest) > 0 {
            // What is left is a p-th power, and a ↦ a^(q/p) inverts Frobenius.
            let powers = rest.coefficients().iter().step_by(p as usize);
            let root = powers.map(|&c| field.pow(c, field.order() / p)).collect();
            (rest, scale) = (Univariate::new(field.clone(), root), scale * p as u32);
        }
    }
    parts.sort_by_key(|part| part.1);
    Ok(parts)
}

/// The monic irreducible factors with their powers, by degree and then by coefficients.
///
/// It is an error if `f` is zero.
pub fn factor<F: Field>(f: &Univariate<F>, options: &Options) -> Result<Vec<(Univariate<F>, u32)>> {
    let mut factors = Vec::new();
    for (part, power) in squarefree_decomposition(f, options)? {
        let irreducible = DistinctDegrees::new(&part, options)?.factors(options)?;
        factors.extend(irreducible.into_iter().map(|factor| (factor, power)));
    }
    factors.sort_by(|(a, _), (b, _)| {
        let [a_top, b_top] = [a, b].map(|f| f.coefficients().iter().rev());
        degree(a).cmp(&degree(b)).then_with(|| a_top.cmp(b_top))
    });
    Ok(factors)
}

/// The distinct roots in the field, in increasing order. It is an error if `f` is zero.
pub fn roots<F: Field>(f: &Univariate<F>, options: &Options) -> Result<Vec<u64>> {
    let (f, field) = (monic(f)?, f.field());
    if degree(&f) == 0 {
        return Ok(Vec::new());
    }
    let x = Univariate::x(field.clone());
    let frobenius = Modulus::new(&f).pow(&x, field.order(), options)?;
    let split = f.checked_gcd(&(&frobenius - &x), options)?;
    let linear = degrees::equal_degree(split, 1, &x, options)?;
    let mut roots: Vec<u64> = linear.iter().map(|l| field.neg(l.coefficient(0))).collect();
    roots.sort_unstable();
    Ok(roots)
}
