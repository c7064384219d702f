//! F4 on many parallel lines of parameters, and interpolation.
//!
//! On the line a + tv, the monic eliminant is P(a + tv)/c. The constant c is the same on every line
//! when the leading form of P does not vanish at v, and so the lines evaluate one polynomial.

use eliminant_control::{ErrorKind, Options, Random, Result, Threshold};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::{BigInt, Polynomial};
use eliminant_presolve::System;
use eliminant_rebuild::{
    BlackBox, Image, Points, Sample, in_sample, lift, polynomials, polynomials_in,
};
use itertools::Itertools;

use super::chart::Chart;
use super::line::{Recipe, Section, Solved};
use super::program::{Compiled, Program, Recorder, Value};
use super::replay::Replay;
use super::restriction::{Direction, Restriction, random_point};

/// The most products on one line that are written out as a program, of 8 bytes each. Larger
/// matrices fill the vector lanes with their own rows.
const LONGEST_PROGRAM: Threshold = Threshold::new("project.longest_program", 4e6);

/// A family of parallel lines on which the eliminant keeps its normalisation.
pub(super) struct Pencil {
    chart: Chart,
    restriction: Restriction,
    recipe: Recipe,
    program: Option<Program>,
    /// What the monic eliminants are multiplied by.
    scale: BigInt,
}

/// A direction that will do, and the work on one of its lines.
struct Candidate<F: Field> {
    direction: Direction<i64>,
    restriction: Restriction,
    solved: Solved<F>,
}

impl<F: Field> Candidate<F> {
    /// The lines in one direction, if their values agree with the eliminant at two points of `section`.
    fn along(
        field: &F,
        system: &System,
        direction: Direction<i64>,
        (section, random): (&Section, &mut Random),
        options: &Options,
    ) -> Result<Option<Self>> {
        let System { equations, unknowns, parameters, .. } = system;
        let restriction =
            Restriction::new(equations, unknowns, parameters, Some(&direction), options)?;
        let (reduced, places) = (direction.reduced(field), random_point(field, 2, random));
        let [first, second] =
            [0, 1].map(|k| section.direction.point(field, &section.origin, places[k]));
        let generators = restriction.on(field, [&reduced.origin(field, &first), &reduced.slopes]);
        let how = (true, &(|| Ok(false)) as &dyn Fn() -> _);
        let solved = Solved::new(field, unknowns.len() + 1, &generators, how, options)?;
        let line = [&reduced.origin(field, &second)[..], &reduced.slopes];
        let coefficients = restriction.coefficients(field, &restriction.residues(field), line);
        let Some(replayed) = solved.recipe.replay(field, &coefficients, options)? else {
            return Ok(None);
        };
        let whole = Univariate::new(field.clone(), section.eliminant.clone());
        let cross = |f: &Univariate<F>, point: &[u64], other: u64| {
            field.mul(f.evaluate(point[direction.pivot]), whole.evaluate(other))
        };
        let agrees = solved.recipe.degree() > 0
            && cross(&solved.eliminant, &first, places[1]) == cross(&replayed, &second, places[0]);
        Ok(agrees.then_some(Self { direction, restriction, solved }))
    }

    /// The cheapest axis that will do, or else a direction of small integers. Over a very small
    /// prime field there may be none.
    fn find(
        field: &F,
        system: &System,
        section: &Section,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Self>> {
        let count = system.parameters.len();
        let seeds = (0..count).map(|_| random.fork()).collect_vec();
        let axes = options.map(count, |i| {
            let axis = Direction::axis(i, count);
            Self::along(field, system, axis, (section, &mut seeds[i].clone()), options)
        })?;
        let cost = |axis: &Self| axis.solved.recipe.work / axis.solved.recipe.degree() as f64;
        let mut found = axes.into_iter().flatten().min_by(|a, b| cost(a).total_cmp(&cost(b)));
        for spread in 2..14 {
            if found.is_none() {
                let slope = |i| {
                    if i == 0 { 1 } else { random.below(1 << spread) as i64 - (1 << (spread - 1)) }
                };
                let direction = Direction { pivot: 0, slopes: (0..count).map(slope).collect() };
                found = Self::along(field, system, direction, (section, random), options)?;
            }
        }
        Ok(found)
    }
}

impl Pencil {
    /// For a system with two parameters or more, whose eliminant on `section` is not constant.
    pub(super) fn find(
        system: &System,
        section: &Section,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Self>> {
        let (direction, restriction, replay, recipe) = in_sample!(&section.sample, |field| {
            let Some(Candidate { direction, restriction, solved }) =
                Candidate::find(field, system, section, random, options)?
            else {
                return Ok(None);
            };
            let is_short = solved.recipe.work <= options.threshold(LONGEST_PROGRAM);
            let replay = if is_short { solved.replay(options)? } else { None };
            (direction, restriction, replay, solved.recipe)
        });
        let degrees = [recipe.degree(), section.degree().unwrap_or(0)];
        let chart = Chart::new(system, direction, degrees, options);
        let mut pencil = Self { chart, restriction, recipe, program: None, scale: 1.into() };
        let are_special = in_sample!(&section.sample, |field| {
            let point = pencil.chart.random_point(field, random);
            pencil.chart.position().is_some()
                && pencil.image(field.to_owned(), options).evaluate(&point)?.is_none()
        });
        if are_special {
            pencil.chart.forget_gradings();
        }
        if let Some(replay) = replay {
            pencil.compile(&replay, &section.sample, random, options)?;
        }
        options.explain(|| {
            let (how, work) = match &pencil.program {
                Some(program) => ("compiled", program.work()),
                None => ("replayed", pencil.recipe.work),
            };
            let lines = pencil.chart.describe(system);
            format!("Gröbner: F4 {how} for lines parallel to {lines}, {work:.0} products each")
        });
        if system.ring.field().is_none() {
            pencil.scale = pencil.denominator(random, options)?;
        }
        Ok(Some(pencil))
    }

    /// Writes the replay out as a program, which is kept if the two agree at a random point.
    fn compile(
        &mut self,
        replay: &Replay,
        sample: &Sample,
        random: &mut Random,
        options: &Options,
    ) -> Result<()> {
        let (count, [repeated, degree]) = (self.chart.dimension(), self.recipe.degrees);
        let (mut recorder, inputs) = Recorder::new(sample, count, random);
        let [origin, slopes] = self.chart.record_line(&mut recorder, &inputs);
        let most = options.threshold(LONGEST_PROGRAM) as usize;
        let coefficients = self.restriction.record(&mut recorder, [&origin, &slopes], most);
        let generator = coefficients.and_then(|all| replay.record(&mut recorder, all, repeated));
        let eliminant = generator.map(|f| if repeated > degree { recorder.radical(&f) } else { f });
        let Some(eliminant) = eliminant.filter(|f| f.len() == degree + 1) else { return Ok(()) };
        let outputs = match self.chart.position() {
            None => eliminant[..degree].to_vec(),
            Some(t) => {
                let horner = |value, &c| recorder.plus(c, [[value, inputs[t]]]);
                vec![eliminant.iter().rev().fold(Value::ZERO, horner)]
            }
        };
        let program = recorder.finish(&outputs);
        let agree = in_sample!(sample, |field| {
            let point = Points::random(field, count, 1, random);
            let compiled = Compiled::new(&program, field.to_owned(), self.chart.degree(), options);
            compiled.evaluate(&point)? == self.image(field.to_owned(), options).evaluate(&point)?
        });
        self.program = agree.then_some(program);
        Ok(())
    }

    /// The denominator at one point of integers. That is nearly the constant c, and integers take
    /// half as many primes as fractions.
    fn denominator(&self, random: &mut Random, options: &Options) -> Result<BigInt> {
        let coordinates = (0..self.chart.dimension()).map(|_| vec![1 + random.below(1 << 8)]);
        let point = Points::new(1, coordinates.collect());
        let image = |field: &PrimeField| self.image(*field, options).evaluate(&point);
        match lift(&[self.chart.length()], image, options) {
            Ok(mut lifted) => Ok(lifted.remove(0).denominator),
            // The line is special, and fails at every prime.
            Err(error) if error.kind() == ErrorKind::Internal => Ok(1.into()),
            Err(error) => Err(error),
        }
    }

    fn image<'a, F: Field>(&'a self, field: F, options: &'a Options) -> Lines<'a, F> {
        let compile = |program| Compiled::new(program, field.clone(), self.chart.degree(), options);
        Lines {
            pencil: self,
            compiled: self.program.as_ref().map(compile),
            residues: self.restriction.residues(&field),
            scale: field.prime_field().reduce_integer(&self.scale),
            field,
            options,
        }
    }

    /// The eliminant over Q.
    pub(super) fn over_rationals(&self, system: &System, options: &Options) -> Result<Polynomial> {
        let (chart, reductions) = (&self.chart, Reductions { pencil: self, options });
        let found = polynomials(&reductions, chart.shape(), chart.length(), options)?;
        chart.assemble(system, found, &self.scale, options)
    }

    /// Whether most points of a prime field are lucky, and the others can be got round.
    pub(super) fn suits(&self, field: &PrimeField) -> bool {
        self.program.as_ref().is_some_and(|p| field.order() / 8 > p.inversions() as u64)
    }

    /// The eliminant over the prime field of `field`; `None` if `field` is too small.
    pub(super) fn in_field<F: Field>(
        &self,
        field: &F,
        system: &System,
        options: &Options,
    ) -> Result<Option<Polynomial>> {
        let (chart, image) = (&self.chart, self.image(field.clone(), options));
        let found = polynomials_in(field, &image, chart.shape(), chart.length(), options)?;
        found.map(|found| chart.assemble(system, found, &self.scale, options)).transpose()
    }
}

struct Reductions<'a> {
    pencil: &'a Pencil,
    options: &'a Options,
}

impl BlackBox for Reductions<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        let image = self.pencil.image(field, self.options);
        Ok((image.scale != 0).then(|| Box::new(image) as Box<dyn Image>))
    }
}

/// A pencil over one field.
struct Lines<'a, F: Field> {
    pencil: &'a Pencil,
    field: F,
    compiled: Option<Compiled<'a, F>>,
    residues: Vec<u64>,
    scale: u64,
    options: &'a Options,
}

impl<F: Field> Lines<'_, F> {
    fn replayed(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let (Pencil { chart, restriction, recipe, .. }, field) = (self.pencil, &self.field);
        let mut values = Vec::new();
        for point in (0..points.count()).map(|k| points.point(k)) {
            self.options.spend(recipe.work)?;
            let [origin, slopes] = chart.line(field, &point);
            let coefficients = restriction.coefficients(field, &self.residues, [&origin, &slopes]);
            let Some(f) = recipe.replay(field, &coefficients, self.options)? else {
                return Ok(None);
            };
            match chart.position() {
                None => values.extend(&f.coefficients()[..recipe.degree()]),
                Some(t) => values.push(f.evaluate(point[t])),
            }
        }
        Ok(Some(values))
    }
}

impl<F: Field> Image for Lines<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let mut values = match &self.compiled {
            Some(compiled) => compiled.evaluate(points)?,
            None => self.replayed(points)?,
        };
        values.iter_mut().for_each(|values| self.field.scale(values, self.scale));
        Ok(values)
    }
}
