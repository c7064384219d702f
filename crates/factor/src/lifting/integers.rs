//! The integer coefficients of a divisor, from its monic images modulo more and more primes.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::{BigInt, Polynomial};
use eliminant_rebuild::Lifting;

/// The coefficients of a monic image at one more prime; `None` by bad luck.
type Monic<'a> = &'a (dyn Fn(PrimeField, &mut Random) -> Result<Option<Vec<u64>>> + Sync);

/// The coefficients of a divisor of `f`, scaled to have this multiple of its leading coefficient;
/// `None` by bad luck. The caller checks them by a division.
pub(crate) fn integer_coefficients(
    (f, leading): (&Polynomial, &BigInt),
    (first, monic): (PrimeField, Vec<u64>),
    (primes, image): (impl Iterator<Item = PrimeField> + Send, Monic<'_>),
    options: &Options,
) -> Result<Option<Vec<BigInt>>> {
    let scaled = |field: PrimeField, mut monic: Vec<u64>| {
        field.scale(&mut monic, field.reduce_integer(leading));
        monic
    };
    // Gelfond's bound: a divisor's height is at most 2^(Σ degrees) times the norm.
    let bound = f.height() + f.degrees().into_iter().map(u64::from).sum::<u64>() + 64;
    let lifted = Lifting::new(&[monic.len()], options)
        .integral(true)
        .with_primes(primes)
        .with_patience(1)
        .with_bound(bound)
        .with_image(first, scaled(first, monic))
        .run_each(&|field, random| Ok(image(field, random)?.map(|monic| scaled(field, monic))))?;
    Ok(lifted.and_then(|mut vectors| vectors.pop()).map(|vector| vector.numerators))
}
