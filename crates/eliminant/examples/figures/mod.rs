//! The speed and the accuracy of a prepared solver on random values.

use std::ops::Range;
use std::time::Instant;

use eliminant::solve::{FloatSolution, Precision, PreparedSolver};
use eliminant::{Error, Options, Random, Result};

/// Solves as many instances as the first argument says, with values uniform in `range`.
pub(crate) fn report(solver: &PreparedSolver, range: Range<f64>, options: &Options) -> Result<()> {
    let Some(count) = std::env::args().nth(1) else { return Ok(()) };
    let count = count.parse().ok().filter(|&count: &usize| count > 0);
    let count = count.ok_or_else(|| Error::input("the argument is a number of instances"))?;
    let (mut random, parameters) = (Random::new(1), solver.parameters().len());
    let (mut times, mut residuals, mut precisions) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..count {
        let mut fraction = || random.word() as f64 / u64::MAX as f64;
        let values: Vec<f64> =
            (0..parameters).map(|_| range.start + (range.end - range.start) * fraction()).collect();
        let start = Instant::now();
        let instance = solver.solve(&values, options)?;
        times.push(start.elapsed().as_secs_f64() * 1e6);
        residuals
            .push(instance.solutions().iter().map(FloatSolution::residual).fold(0.0, f64::max));
        precisions.push(instance.precision());
    }
    let mean = times.iter().sum::<f64>() / count as f64;
    let [times, residuals] = [times, residuals].map(|mut all| {
        all.sort_by(f64::total_cmp);
        [all[count / 2], all[count * 99 / 100]]
    });
    let tally = |precision| precisions.iter().filter(|&&used| used == precision).count();
    println!("\n{count} instances, with each value uniform in {range:?}");
    println!(
        "microseconds a solve: mean {mean:.1}, median {:.1}, 99th percentile {:.1}",
        times[0], times[1]
    );
    println!(
        "largest relative residual: median {:.1e}, 99th percentile {:.1e}",
        residuals[0], residuals[1]
    );
    println!(
        "in extended precision: {}; solved exactly: {}",
        tally(Precision::Extended),
        tally(Precision::Exact)
    );
    Ok(())
}
