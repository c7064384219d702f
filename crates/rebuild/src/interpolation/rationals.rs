//! Interpolation over Q: the support from one prime, then primes until the coefficients settle.

use std::ops::Range;

use eliminant_control::{Error, Limit, Options, Random, Result};
use eliminant_modular::{Field, PrimeField, random_prime, word_primes};
use eliminant_poly::Polynomial;
use num_traits::One;

use super::dense::Grid;
use super::frame::Frame;
use super::sparse::{Sampler, Schedule, Search};
use super::support::Support;
use super::{ATTEMPTS, SMALL_GRID, Target, check};
use crate::black_box::BlackBox;
use crate::lifting::{Fractions, Lifting};
use crate::unit::{Job, Plan};

/// A search takes about this many evaluations a term, where the grid takes one a monomial.
const SEARCH_COST: f64 = 6.0;
/// From this degree on, a search comes before the lines, which would each take as many points.
const HIGH_DEGREE: u64 = 1 << 12;
/// So many unlucky primes in a row mean that the choice of primes must start afresh.
const PATIENCE: usize = 64;

/// The polynomials over Q that a black box evaluates.
pub(crate) fn interpolate(
    black_box: &dyn BlackBox,
    target: Target<'_>,
    options: &Options,
) -> Result<Vec<Polynomial>> {
    if target.length == 0 {
        return Ok(Vec::new());
    }
    let random = &mut options.random("interpolation over the rationals");
    for attempt in 0..ATTEMPTS {
        // Input can be divisible by any fixed primes, so a new attempt moves far along the list.
        let primes = Box::new(word_primes(options).skip((1 << attempt) - 1));
        if let Some(answer) = self::attempt(black_box, target, primes, random, options)? {
            return Ok(answer);
        }
        options.explain(|| "interpolation: unlucky primes or points; drawing new ones".to_owned());
    }
    Err(Error::internal("no interpolated polynomial passed its check"))
}

enum Method {
    Dense(Grid),
    /// Without a schedule, one is made when a second prime is needed.
    Sparse(Option<Schedule>),
}

/// What the first prime tells: where the terms are, and how to find their coefficients again.
struct Layout {
    frame: Frame,
    support: Support,
    method: Method,
}

/// A layout, with a prime and the coefficients modulo it.
type Discovery = (Layout, PrimeField, Vec<u64>);

impl Layout {
    fn discover(
        black_box: &dyn BlackBox,
        target: Target<'_>,
        field: PrimeField,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Discovery>> {
        let Some(image) = black_box.reduce(field)? else { return Ok(None) };
        let image = &*image;
        let search = |frame: &Frame, max_terms: f64, random: &mut Random| {
            Sampler { field, image, frame, options }.search(max_terms, random)
        };
        let sparse =
            |frame, support, schedule| Self { frame, support, method: Method::Sparse(schedule) };
        let highest = target.shape.degrees.iter().copied().max().unwrap_or(0);
        if let Some(frame) = Frame::from_bounds(target).filter(|_| highest >= HIGH_DEGREE) {
            let max_terms = (highest as f64 / SEARCH_COST).min(f64::from(1 << 16));
            if let Search::Found(support, values, schedule) = search(&frame, max_terms, random)? {
                let exponents = support.iter().flat_map(|term| &term[..frame.free.len()]);
                let highest = exponents.copied().max().unwrap_or(0);
                options.require(Limit::Exponent, highest.into(), "the answer")?;
                return Ok(Some((sparse(frame, support, schedule), field, values)));
            }
        }
        // The lines take a random prime: a fixed one could divide a leading coefficient, and too
        // small a grid would then never settle.
        let other = random_prime(random, options);
        let Some(other_image) = black_box.reduce(other)? else { return Ok(None) };
        let Some((frame, line)) = Frame::probe(&other, &*other_image, target, random, options)?
        else {
            return Ok(None);
        };
        let (size, limit) = (frame.grid_size(), options.limit(Limit::Terms) as f64);
        if line.is_none() && !frame.free.is_empty() && size > options.threshold(SMALL_GRID) {
            match search(&frame, (size / SEARCH_COST).min(limit), random)? {
                Search::Found(support, values, schedule) => {
                    return Ok(Some((sparse(frame, support, schedule), field, values)));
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
            None => (Self { frame, support, method: Method::Dense(grid) }, field, values),
            schedule => (sparse(frame, present, schedule), field, present_values),
        }))
    }

    /// Makes ready for further primes.
    fn prepare(&mut self, random: &mut Random, options: &Options) -> Result<()> {
        if let Method::Sparse(schedule @ None) = &mut self.method {
            *schedule = Schedule::new(&self.support, &self.frame, f64::INFINITY, random, options)?;
        }
        match &mut self.method {
            Method::Sparse(Some(schedule)) => schedule.prepare(&self.support, options),
            _ => Ok(()),
        }
    }
}

/// The coefficients on a layout's support, modulo any prime.
struct Coefficients<'a> {
    black_box: &'a dyn BlackBox,
    layout: &'a Layout,
    /// For a projective target, the coefficient that is made 1.
    pivot: Option<usize>,
    options: &'a Options,
}

impl Job for Coefficients<'_> {
    fn plan(&self, field: PrimeField, random: &mut Random) -> Result<Option<Box<dyn Plan + '_>>> {
        let (Layout { frame, support, method }, options) = (self.layout, self.options);
        let Some(image) = self.black_box.reduce(field)? else { return Ok(None) };
        let plan = match method {
            Method::Dense(grid) => grid
                .plan(&field, image, frame, random, options)
                .map(|plan| Box::new(plan) as Box<dyn Plan>),
            Method::Sparse(Some(schedule)) => {
                schedule.plan(field, image, (frame, support), random, options)
            }
            Method::Sparse(None) => None,
        };
        Ok(match self.pivot {
            Some(pivot) => {
                plan.map(|plan| Box::new(Normalized { plan, field, pivot }) as Box<dyn Plan>)
            }
            None => plan,
        })
    }
}

/// A plan whose image is divided by one of its entries.
struct Normalized<'a> {
    plan: Box<dyn Plan + 'a>,
    field: PrimeField,
    pivot: usize,
}

impl Plan for Normalized<'_> {
    fn points(&self) -> usize {
        self.plan.points()
    }

    fn values(&self, points: Range<usize>) -> Result<Option<Vec<u64>>> {
        self.plan.values(points)
    }

    fn image(&self, values: Vec<u64>) -> Result<Option<Vec<u64>>> {
        let mut image = self.plan.image(values)?.filter(|image| image[self.pivot] != 0);
        image.iter_mut().for_each(|image| normalize(&self.field, image, self.pivot));
        Ok(image)
    }
}

fn normalize(field: &PrimeField, image: &mut [u64], pivot: usize) {
    let inverse = field.inv(image[pivot]);
    field.scale(image, inverse);
}

fn attempt(
    black_box: &dyn BlackBox,
    target: Target<'_>,
    mut primes: Box<dyn Iterator<Item = PrimeField> + Send>,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    let Some(first) = primes.next() else { return Ok(None) };
    let Some((mut layout, field, mut image)) =
        Layout::discover(black_box, target, first, random, options)?
    else {
        return Ok(None);
    };
    let pivot = image.iter().rposition(|&c| c != 0).filter(|_| target.projective);
    pivot.inspect(|&pivot| normalize(&field, &mut image, pivot));
    // On a sparse support, failure rather means that the first prime hid a term.
    let patience = if matches!(layout.method, Method::Sparse(_)) { 2 } else { PATIENCE };
    let mut lifting = Lifting::new(&[layout.support.count], options)
        .integral(target.shape.integral && !target.projective)
        .with_primes(primes)
        .with_patience(patience)
        .with_image(field, image);
    let mut lifted = lifting.settled()?;
    if lifted.is_none() {
        layout.prepare(random, options)?;
        lifted = lifting.run(&Coefficients { black_box, layout: &layout, pivot, options })?;
    }
    let Some(Fractions { numerators, denominator }) = lifted.and_then(|mut lifted| lifted.pop())
    else {
        return Ok(None);
    };
    let Layout { frame, support, method } = layout;
    let Some(mut answer) = frame.assemble(target.shape, &support, numerators, options)? else {
        return Ok(None);
    };
    for f in answer.iter_mut().filter(|_| !denominator.is_one()) {
        *f = f.divide_by_integer(&denominator)?;
    }
    if !check::over_rationals(&answer, black_box, target, random, options)? {
        return Ok(None);
    }
    options.explain(|| {
        let method = if matches!(method, Method::Dense(_)) { "dense" } else { "sparse" };
        let terms: usize = answer.iter().map(Polynomial::term_count).sum();
        let degree = answer.iter().map(Polynomial::total_degree).max().unwrap_or(0);
        format!(
            "interpolation: {method} in {} of {} parameters, {} monomials modulo {} primes; {terms} terms of degree up to {degree}, checked modulo 3 fresh primes",
            frame.free.len(), frame.axes.len(), support.count, lifting.primes()
        )
    });
    Ok(Some(answer))
}
