//! The check of a decomposition, by containment and by degree.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_factor::finite::squarefree_decomposition;
use eliminant_modular::{ExtensionField, Field, PrimeField, random_prime};
use eliminant_poly::Polynomial;
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::sections::section;
use crate::ideal::Ideal;
use crate::leading::Size;
use crate::modular::{Basis, Sparse};

/// The linear sections tried. Each is special with a probability below 1/8.
const SECTIONS: usize = 12;

/// The longest section whose points are counted: its minimal polynomial takes some seconds.
const LONGEST: u64 = 4096;

/// Checks that the equations vanish on each prime, and that the primes of the greatest dimension
/// have the degree of the zeros of `whole`, unless that dimension is below `least`.
pub(super) fn verify(
    equations: &[Polynomial],
    whole: &Ideal,
    primes: &[Ideal],
    least: usize,
    options: &Options,
) -> Result<()> {
    let failed = |how| Error::internal(format!("the components failed their check by {how}"));
    let random = &mut options.random("the check of a decomposition");
    let own = whole.ring().field().map(|field| field.with_kernel(options.kernel()));
    let field = own.unwrap_or_else(|| random_prime(random, options));
    let reduced = |ideal: &Ideal| ideal.modulo(&field).ok_or_else(|| failed("reduction"));
    let variables = Vec::from_iter(0..whole.ring().variable_count());
    let images = equations.iter().map(|f| Sparse::image(f, &variables, &field)).collect_vec();
    let (Size { dimension, degree }, mut sum) = (whole.size(options)?, BigInt::ZERO);
    for prime in primes {
        if !reduced(prime)?.normal_forms(&images, options)?.iter().all(Sparse::is_zero) {
            return Err(failed("containment"));
        }
        let size = prime.size(options)?;
        sum += if size.dimension == dimension { size.degree } else { BigInt::ZERO };
    }
    let Some(dimension) = dimension.filter(|&d| d >= least && sum != degree) else { return Ok(()) };
    // Some component is multiple, so the distinct points of a linear section are counted.
    if sum > degree || sum == BigInt::ZERO {
        return Err(failed("degree"));
    }
    let Some(length) = degree.to_u64().filter(|&length| length <= LONGEST) else { return Ok(()) };
    let (basis, order) = (reduced(whole)?, 32 * length * length);
    let extension = ExtensionField::with_order_at_least(field, order);
    for _ in 0..SECTIONS {
        let count = match extension.degree() {
            1 => distinct_points(&basis, &field, dimension, random, options)?,
            _ => distinct_points(&basis, &extension, dimension, random, options)?,
        };
        if count.map(BigInt::from).as_ref() == Some(&sum) {
            return Ok(());
        }
    }
    Err(failed("degree"))
}

/// The number of values of a random linear form on a random section of this codimension.
fn distinct_points<F: Field>(
    basis: &Basis<PrimeField>,
    field: &F,
    codimension: usize,
    random: &mut Random,
    options: &Options,
) -> Result<Option<usize>> {
    let Some((_, minimal)) = section(basis, field, codimension, random, options)? else {
        return Ok(None);
    };
    let parts = squarefree_decomposition(&minimal, options)?;
    Ok(Some(parts.iter().filter_map(|(part, _)| part.degree()).sum()))
}
