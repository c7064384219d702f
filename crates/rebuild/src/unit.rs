//! Units of work: the pieces that threads, and any other runner, take one at a time.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use eliminant_control::{Options, Random, Result};
use eliminant_modular::lanes::MAX_WIDTH;
use eliminant_modular::{Field, PrimeField};

use crate::black_box::Image;
use crate::points::Points;

/// A vector whose image modulo each prime comes from values at many points.
pub trait Job: Sync {
    /// The work at one prime, or `None` if it is unlucky. `random` is seeded by the prime.
    fn plan(&self, field: PrimeField, random: &mut Random) -> Result<Option<Box<dyn Plan + '_>>>;
}

/// The work of a [`Job`] at one prime.
pub trait Plan: Sync {
    /// The number of points.
    fn points(&self) -> usize;
    /// The values at a range of the points; `None` for bad luck.
    fn values(&self, points: Range<usize>) -> Result<Option<Vec<u64>>>;
    /// The image, from the values at all the points in order; `None` for bad luck.
    fn image(&self, values: Vec<u64>) -> Result<Option<Vec<u64>>>;
}

/// A range of the points at one prime. Its values depend on nothing but the job and the seed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    /// The prime.
    pub prime: u64,
    /// The positions of the points in the [`Plan`] for that prime.
    pub points: Range<usize>,
}

impl Unit {
    /// The unit's values, for a runner that holds no plan for its prime; `None` for bad luck.
    pub fn run(&self, job: &dyn Job, options: &Options) -> Result<Option<Vec<u64>>> {
        let field = PrimeField::new(self.prime)?.with_kernel(options.kernel());
        let plan = job.plan(field, &mut seeded(field, options))?;
        plan.map_or(Ok(None), |plan| plan.values(self.points.clone()))
    }
}

/// The random choices at one prime.
pub(crate) fn seeded(field: PrimeField, options: &Options) -> Random {
    Random::new(options.random("the choices at one prime").word() ^ field.order()).fork()
}

/// The image of a plan, whose units the threads run; `None` for bad luck.
pub(crate) fn image(plan: &dyn Plan, options: &Options) -> Result<Option<Vec<u64>>> {
    let values = share(plan.points(), &|points| plan.values(points), options)?;
    values.map_or(Ok(None), |values| plan.image(values))
}

/// The values at `count` points, whose coordinates `coordinates` gives for a range of them.
pub(crate) fn evaluate(
    image: &dyn Image,
    count: usize,
    coordinates: &(dyn Fn(Range<usize>) -> Vec<Vec<u64>> + Sync),
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let values =
        |range: Range<usize>| image.evaluate(&Points::new(range.len(), coordinates(range)));
    share(count, &values, options)
}

/// The most points in one unit, so that their coordinates stay in the cache.
const MOST_POINTS: usize = 1024;

type Values<'a> = dyn Fn(Range<usize>) -> Result<Option<Vec<u64>>> + Sync + 'a;

fn share(count: usize, values: &Values<'_>, options: &Options) -> Result<Option<Vec<u64>>> {
    // With sixteen units for each thread, the last one to end keeps the others waiting little.
    let size = count.div_ceil(16 * options.threads()).next_multiple_of(MAX_WIDTH);
    let done = AtomicU64::new(0);
    let units = options.map_ranges(count, size.clamp(MAX_WIDTH, MOST_POINTS), |range| {
        let (count_here, found) = (range.len() as u64, values(range)?);
        let before = done.fetch_add(count_here, Ordering::Relaxed);
        options.progress("points", before + count_here, Some(count as u64))?;
        Ok(found)
    })?;
    Ok(units.into_iter().collect::<Option<Vec<_>>>().map(|units| units.concat()))
}
