//! How often a trial at random points is repeated.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_poly::Ring;
use eliminant_rebuild::Sample;

/// The outcome of `trial` at generic points. In fields of fewer than 2⁴⁹ elements, it is the first
/// outcome to come twice.
pub(crate) fn generic_outcome<T: PartialEq>(
    ring: &Ring,
    purpose: &str,
    mut trial: impl FnMut(&Sample, &mut Random) -> Result<T>,
    options: &Options,
) -> Result<T> {
    let (random, mut seen) = (&mut options.random(purpose), Vec::new());
    for _ in 0..8 {
        let sample = Sample::draw(ring, random, options);
        let outcome = trial(&sample, random)?;
        if sample.is_large() || seen.contains(&outcome) {
            return Ok(outcome);
        }
        seen.push(outcome);
    }
    Err(Error::internal(format!("random points disagree on {purpose}")))
}
