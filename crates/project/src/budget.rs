//! Work that is given up after so many counted operations, so that no choice depends on the clock.

use eliminant_control::{ErrorKind, Limit, Options, Result};

/// The result of `work`, unless it takes more than `budget` products of words.
pub(crate) fn within<T>(
    budget: f64,
    options: &Options,
    work: impl FnOnce(&Options) -> Result<T>,
) -> Result<Option<T>> {
    match work(&options.clone().with_budget(budget)) {
        Err(error) if error.kind() == ErrorKind::Limit(Limit::Work) => Ok(None),
        found => found.map(Some),
    }
}
