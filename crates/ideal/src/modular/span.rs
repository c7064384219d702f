//! The span of the remainders of a matrix's targets, most of which reduce to zero.
//!
//! Random combinations of the targets span the same space, and hardly more of them are needed than
//! its dimension. If z of them depend on the earlier ones, over a field with q elements, then the
//! chance that they miss part of the space is below 2/qᶻ.

use eliminant_control::{Options, Random, Result, Threshold};
use eliminant_modular::narrow::LANES;

use super::arithmetic::{Arithmetic, Word};
use super::echelon::Echelon;
use super::reduction::{Reduction, Start};

/// log₂ of qᶻ. Over 2³⁰ tests of a span, the chance of any error stays below 2⁻⁶⁴.
const CERTAINTY: u32 = 95;

/// The targets, beyond the z that are wasted, from which combinations repay their own cost.
const COMBINED: Threshold = Threshold::new("ideal.combined_rows", 48.0);

/// The reduced echelon form of the remainders. With `traced`, it is made from the first targets
/// that are independent, and the origins of its pivots are their numbers.
pub(super) fn span<'a, W: Word>(
    reduction: &Reduction,
    (arithmetic, store): (&'a dyn Arithmetic<W>, &[[W; 1]]),
    traced: bool,
    random: &mut Random,
    options: &'a Options,
) -> Result<Echelon<'a, W>> {
    let (targets, spare) =
        (reduction.targets.len(), CERTAINTY.div_ceil(arithmetic.bits()) as usize);
    let (mut echelon, round) = (Echelon::new(arithmetic, options), reduction.round(options));
    let reduce = |start, count| reduction.remainders(arithmetic, store, start, count, options);
    if targets as f64 <= spare as f64 + options.threshold(COMBINED) {
        echelon.insert(reduce(Start::Targets(0), targets)?)?;
        return Ok(echelon);
    }
    let parts = reduction.target_parts(options)?;
    let mut combinations = |count| reduce(Start::Combinations(&parts, random.word()), count);
    if traced {
        let mut probes = combinations(spare)?;
        while !probes.is_zero() && echelon.inserted() < targets {
            let done = echelon.inserted();
            echelon.insert(reduce(Start::Targets(done), round.min(targets - done))?)?;
            echelon.reduce(&mut probes)?;
        }
        return Ok(echelon);
    }
    // The largest matrices often have rank 0, so the batches start small.
    let (most, mut count) = (targets.min(reduction.columns() - reduction.pivots), spare);
    while echelon.inserted() < echelon.rank() + spare && echelon.rank() < most {
        echelon.insert(combinations(count.next_multiple_of(LANES))?)?;
        count = (4 * echelon.inserted()).min(round).min(most - echelon.rank() + spare);
    }
    Ok(echelon)
}
