//! The fields in which successive attempts work.

use eliminant_control::{Error, Options};
use eliminant_modular::{ExtensionField, Field, PrimeField, random_prime, word_primes};

/// Each attempt has fresh points, and fails with a probability well below one half.
pub(crate) const ATTEMPTS: u32 = 200;

pub(crate) fn gave_up(what: &str) -> Error {
    Error::internal(format!("no {what} passed its check"))
}

/// Primes for work over the integers. They are random after the first attempt, so that no input
/// is unlucky for all of them.
pub(crate) fn primes(attempt: u32, options: &Options) -> impl Iterator<Item = PrimeField> + Send {
    let mut fixed = word_primes(options);
    let mut random = options.random(&format!("primes of attempt {attempt}"));
    std::iter::from_fn(move || match attempt {
        0 => fixed.next(),
        _ => Some(random_prime(&mut random, options)),
    })
}

/// The extension to work in, if `base` has too few points for this degree. It grows with each
/// attempt, since the number of terms that must be told apart is not known beforehand.
pub(crate) fn extension(base: PrimeField, degree: usize, attempt: u32) -> Option<ExtensionField> {
    let order = (32 * degree as u64).max(1 << 12).saturating_mul(1 << (3 * attempt).min(62));
    (base.order() < order && ExtensionField::max_degree(base) > 1)
        .then(|| ExtensionField::with_order_at_least(base, order))
}
