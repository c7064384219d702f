//! Interpolation over Q: the support from one prime, then primes until the coefficients settle.

use eliminant_control::{Error, Limit, Options, Random, Result};
use eliminant_modular::{PrimeField, random_prime, word_primes};
use num_traits::One;

use super::dense::Grid;
use super::frame::Frame;
use super::residues::Residues;
use super::sparse::{Sampler, Schedule, Search};
use super::supply::Supply;
use super::{ATTEMPTS, BlackBox, Image, Shape, Support, check};
use eliminant_poly::Polynomial;

/// A search takes about this many evaluations a term, where the grid takes one a monomial.
const SEARCH_COST: f64 = 6.0;
/// A search costs some hundred evaluations before it can tell anything, so smaller grids go dense.
const SMALL_GRID: f64 = 2048.0;
/// From this degree on, a search comes before the lines, which would each take as many points.
const HIGH_DEGREE: u64 = 1 << 12;
/// So many unlucky primes in a row mean that the choice of primes must start afresh.
const PATIENCE: usize = 64;

/// The polynomial over Q that a black box evaluates. Integer coefficients cost no extra primes.
pub fn over_rationals(
    black_box: &dyn BlackBox,
    shape: &Shape,
    options: &Options,
) -> Result<Polynomial> {
    let random = &mut options.random("interpolation over the rationals");
    for attempt in 0..ATTEMPTS {
        // Input can be divisible by any fixed primes, so a new attempt moves far along the list.
        let primes = word_primes(options).skip((1 << attempt) - 1);
        if let Some(answer) = self::attempt(black_box, shape, primes, random, options)? {
            return Ok(answer);
        }
        options.explain(|| "interpolation: unlucky primes or points; drawing new ones".to_owned());
    }
    Err(Error::internal("no interpolated polynomial passed its check"))
}

/// A prime, with the coefficients modulo it.
type Reduction = (PrimeField, Vec<u64>);

enum Method {
    Dense(Grid),
    /// Without a schedule, one is made when a second prime is needed.
    Sparse(Option<Schedule>),
}

/// What the first prime tells.
struct Layout {
    frame: Frame,
    support: Support,
    method: Method,
}

impl Layout {
    fn discover(
        black_box: &dyn BlackBox,
        shape: &Shape,
        field: PrimeField,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<(Self, Reduction)>> {
        let Some(image) = black_box.reduce(field)? else { return Ok(None) };
        let image = &*image;
        let highest = shape.degrees.iter().copied().max().unwrap_or(0);
        if let Some(frame) = Frame::from_bounds(shape).filter(|_| highest >= HIGH_DEGREE) {
            let max_terms = (highest as f64 / SEARCH_COST).min(f64::from(1 << 16));
            if let Search::Found(support, values, schedule) =
                (Sampler { field, image, frame: &frame, options }).search(max_terms, random)?
            {
                let highest = support.exponents.iter().copied().max().unwrap_or(0);
                options.require(Limit::Exponent, highest.into(), "the answer")?;
                return Ok(Some((
                    Self { frame, support, method: Method::Sparse(schedule) },
                    (field, values),
                )));
            }
        }
        // The lines take a random prime: a fixed one could divide a leading coefficient, and too
        // small a grid would then never settle.
        let other = random_prime(random, options);
        let Some(other_image) = black_box.reduce(other)? else { return Ok(None) };
        let Some((frame, line)) = Frame::probe(&other, &*other_image, shape, random, options)?
        else {
            return Ok(None);
        };
        let (size, limit) = (frame.grid_size(), options.limit(Limit::Terms) as f64);
        if line.is_none() && size > SMALL_GRID {
            match (Sampler { field, image, frame: &frame, options })
                .search((size / SEARCH_COST).min(limit), random)?
            {
                Search::Found(support, values, schedule) => {
                    return Ok(Some((
                        Self { frame, support, method: Method::Sparse(schedule) },
                        (field, values),
                    )));
                }
                Search::TooMany(terms) => options.require(Limit::Terms, terms, "the answer")?,
                Search::Unlucky if size > limit => return Ok(None),
                Search::Unlucky => {}
            }
        }
        let grid = Grid::new(&frame, options)?;
        let found = match line {
            Some(values) => Some((other, values)),
            None => Some(field).zip(grid.interpolate(&field, image, &frame, random, options)?),
        };
        let Some((field, values)) = found else { return Ok(None) };
        let support = grid.support(&frame);
        let (present, present_values) = support.without_zeros(&values);
        Ok(Some(match Schedule::new(&present, &frame, size / 2.0 - 16.0, random, options)? {
            None => (Self { frame, support, method: Method::Dense(grid) }, (field, values)),
            schedule => (
                Self { frame, support: present, method: Method::Sparse(schedule) },
                (field, present_values),
            ),
        }))
    }

    fn coefficients(
        &self,
        field: PrimeField,
        image: &dyn Image,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Vec<u64>>> {
        let frame = &self.frame;
        match &self.method {
            Method::Dense(grid) => grid.interpolate(&field, image, frame, random, options),
            Method::Sparse(None) => Ok(None),
            Method::Sparse(Some(schedule)) => {
                Sampler { field, image, frame, options }.solve(schedule, &self.support, random)
            }
        }
    }
}

fn attempt(
    black_box: &dyn BlackBox,
    shape: &Shape,
    mut primes: impl Iterator<Item = PrimeField> + Send,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let Some(first) = primes.next() else { return Ok(None) };
    let Some((mut layout, (field, image))) =
        Layout::discover(black_box, shape, first, random, options)?
    else {
        return Ok(None);
    };
    let mut residues = Residues::new(layout.support.count, shape.integral, random);
    residues.extend(vec![(field, image)]);
    let mut supply = Supply::new(primes, random.fork());
    let (numerators, denominator) = loop {
        if let Some(settled) = residues.settled(options)? {
            break settled;
        }
        if let Method::Sparse(schedule @ None) = &mut layout.method {
            *schedule =
                Schedule::new(&layout.support, &layout.frame, f64::INFINITY, random, options)?;
        }
        if let Method::Sparse(Some(schedule)) = &mut layout.method {
            schedule.prepare(&layout.support, options)?;
        }
        let image = |field, random: &mut Random| {
            let Some(image) = black_box.reduce(field)? else { return Ok(None) };
            layout.coefficients(field, &*image, random, options)
        };
        // On a sparse support, failure rather means that the first prime hid a term.
        let patience = if matches!(layout.method, Method::Sparse(_)) { 2 } else { PATIENCE };
        if !supply.feed(&mut residues, image, patience, options)? {
            return Ok(None);
        }
    };
    let Some(numerator) = layout.frame.assemble(shape, &layout.support, numerators, options)?
    else {
        return Ok(None);
    };
    let answer =
        if denominator.is_one() { numerator } else { numerator.divide_by_integer(&denominator)? };
    if !check::over_rationals(&answer, black_box, shape, random, options)? {
        return Ok(None);
    }
    options.explain(|| {
        let method = if matches!(layout.method, Method::Dense(_)) { "dense" } else { "sparse" };
        format!(
            "interpolation: {method} in {} of {} parameters, {} monomials modulo {} primes; {} terms of degree up to {}, checked modulo 3 fresh primes",
            layout.frame.free.len(), shape.variables.len(), layout.support.count, residues.primes(), answer.term_count(), answer.total_degree()
        )
    });
    Ok(Some(answer))
}
