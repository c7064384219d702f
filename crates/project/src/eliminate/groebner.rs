//! The route that fits every system: F4 on many parallel lines, and interpolation.
//!
//! On the line a + tv, the monic eliminant is P(a + tv)/c. The constant c is the same on every line
//! when the leading form of P does not vanish at v, and so the lines evaluate one polynomial.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use eliminant_control::{ErrorKind, Options, Random, Result};
use eliminant_factor::{gcd, squarefree_part};
use eliminant_ideal::Ideal;
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::{BigInt, Polynomial};
use eliminant_rebuild::lift;
use eliminant_rebuild::{BlackBox, Image, Points, Shape};
use itertools::Itertools;

use super::line::{Recipe, Section, eliminant};
use super::problem::Problem;
use super::restriction::{Direction, Restriction, random_point};

/// The eliminant of a problem in one parameter over a prime field, with no random choice in it.
pub(super) fn in_one_parameter(
    problem: &Problem,
    field: PrimeField,
    options: &Options,
) -> Result<Polynomial> {
    let section = Section::draw(&field, problem, &mut Random::new(0), options)?;
    let power = |k: u32| {
        let mut exponents = vec![0; problem.ring.variable_count()];
        exponents[problem.parameters[0]] = k;
        exponents
    };
    let coefficients = section.eliminant.coefficients().iter().map(|&c| BigInt::from(c));
    Ok(Polynomial::from_terms(&problem.ring, (0..).map(power).zip(coefficients)))
}

/// The eliminant as the common factor of the elimination ideal, under a block order.
pub(super) fn by_block_order(problem: &Problem, options: &Options) -> Result<Polynomial> {
    options.explain(|| "Gröbner: one basis for a block order, with every parameter".to_owned());
    let ideal = Ideal::new(&problem.equations, options)?;
    let projection = ideal.elimination(&problem.unknown_names(), options)?;
    let generators = [projection.basis(), &[problem.ring.zero()]].concat();
    squarefree_part(&gcd(&generators, options)?, options)
}

/// A family of parallel lines on which the eliminant keeps its normalisation.
pub(super) struct Pencil<'a> {
    problem: &'a Problem,
    direction: Direction<i64>,
    system: Restriction,
    recipe: Recipe,
    /// The total degree of the eliminant.
    degree: u64,
    /// Whether the interpolated coordinates are t and the line's origin, not the parameters.
    sheared: bool,
    /// What the monic eliminants are multiplied by.
    scale: BigInt,
    options: &'a Options,
}

/// Up to so many parameters, the lines of a slanted pencil are made lines of the grid, which gives d
/// values a line but a dense polynomial. With more, the polynomial's sparsity is worth more.
pub(super) const SHEARED_PARAMETERS: usize = 3;
/// The most words of eliminants kept for one prime.
const REMEMBERED_WORDS: usize = 1 << 23;

impl<'a> Pencil<'a> {
    /// The cheapest axis that will do, or else a direction of small integers. Over a very small
    /// prime field there may be none.
    pub(super) fn find<F: Field>(
        problem: &'a Problem,
        section: &Section<F>,
        random: &mut Random,
        options: &'a Options,
    ) -> Result<Option<Self>> {
        let count = problem.parameters.len();
        let along = |direction, random: &mut Random| {
            Self::along(problem, direction, section, random, options)
        };
        let seeds = (0..count).map(|_| random.fork()).collect_vec();
        let axes =
            options.map(count, |i| along(Direction::axis(i, count), &mut seeds[i].clone()))?;
        let cost = |pencil: &Self| pencil.recipe.work / pencil.recipe.degree() as f64;
        let mut found = axes.into_iter().flatten().min_by(|a, b| cost(a).total_cmp(&cost(b)));
        for spread in (2..).take(if count > 1 { 12 } else { 0 }) {
            if found.is_none() {
                let slope = |i| {
                    if i == 0 { 1 } else { random.below(1 << spread) as i64 - (1 << (spread - 1)) }
                };
                let slopes = (0..count).map(slope).collect();
                found = along(Direction { pivot: 0, slopes }, random)?;
            }
        }
        match found {
            Some(pencil) if count > 1 && problem.ring.field().is_none() => {
                pencil.scaled(random).map(Some)
            }
            found => Ok(found),
        }
    }

    /// Clears the denominator of one line of integers. That is nearly the constant c, and integers
    /// take half as many primes as fractions.
    fn scaled(self, random: &mut Random) -> Result<Self> {
        let coordinate = |i| if i == self.direction.pivot { 0 } else { random.below(1 << 8) };
        let origin = (0..self.direction.slopes.len()).map(coordinate).collect_vec();
        let image = |field: &PrimeField| {
            let found = self.image(*field).eliminant(&origin)?;
            Ok(found.map(|f| f.coefficients().to_vec()))
        };
        match lift(&[self.recipe.degree() + 1], image, self.options) {
            Ok(mut lifted) => Ok(Self { scale: lifted.remove(0).denominator, ..self }),
            // The line is special, and fails at every prime.
            Err(error) if error.kind() == ErrorKind::Internal => Ok(self),
            Err(error) => Err(error),
        }
    }

    /// The pencil in one direction, if its values agree with the eliminant at two points of `section`.
    fn along<F: Field>(
        problem: &'a Problem,
        direction: Direction<i64>,
        section: &Section<F>,
        random: &mut Random,
        options: &'a Options,
    ) -> Result<Option<Self>> {
        let Problem { equations, unknowns, parameters, .. } = problem;
        let field = section.eliminant.field();
        let system = Restriction::new(equations, unknowns, parameters, Some(&direction), options)?;
        let reduced = direction.reduced(field);
        let places = random_point(field, 2, random);
        let [first, second] =
            [0, 1].map(|k| section.direction.point(field, &section.origin, places[k]));
        let generators = system.on(field, [&reduced.origin(field, &first), &reduced.slopes]);
        let (learnt, recipe) = eliminant(field, unknowns.len() + 1, &generators, true, options)?;
        let line = [&reduced.origin(field, &second)[..], &reduced.slopes];
        let coefficients = system.coefficients(field, &system.residues(field), line);
        let Some(replayed) = recipe.replay(field, &coefficients, options)? else { return Ok(None) };
        let cross = |f: &Univariate<F>, point: &[u64], other: u64| {
            field.mul(f.evaluate(point[direction.pivot]), section.eliminant.evaluate(other))
        };
        if recipe.degree() == 0
            || cross(&learnt, &first, places[1]) != cross(&replayed, &second, places[0])
        {
            return Ok(None);
        }
        let degree = section.eliminant.degree().unwrap_or(0) as u64;
        // Over F_p the grid is dense in any case, and has d/k + 1 points on each of these lines.
        let dense = problem.ring.field().is_some() && degree >= 2 * parameters.len() as u64;
        let sheared = dense || parameters.len() <= SHEARED_PARAMETERS;
        Ok(Some(Self {
            problem,
            direction,
            system,
            recipe,
            degree,
            sheared,
            scale: 1.into(),
            options,
        }))
    }

    fn shape(&self) -> Shape {
        let Problem { ring, parameters, .. } = self.problem;
        self.options.explain(|| {
            let lines = match self.direction.slopes.iter().filter(|&&v| v != 0).count() {
                1 => format!("the {} axis", self.problem.name(parameters[self.direction.pivot])),
                _ => format!("({})", self.direction.slopes.iter().format(", ")),
            };
            let work = self.recipe.work;
            format!("Gröbner: F4 replayed on lines parallel to {lines}, {work:.0} products each")
        });
        Shape {
            ring: ring.clone(),
            variables: parameters.clone(),
            degrees: vec![self.degree; parameters.len()],
            total_degree: self.degree,
            differences: None,
            integral: false,
        }
    }

    fn image<F: Field>(&self, field: F) -> Lines<'_, F> {
        let (direction, residues) = (self.direction.reduced(&field), self.system.residues(&field));
        let scale = field.prime_field().reduce_integer(&self.scale);
        Lines { pencil: self, scale, field, direction, residues, known: Mutex::default() }
    }

    /// The eliminant over Q, or over the prime field of `field`; `None` if there it would take a
    /// grid of more than `max_points`.
    pub(super) fn interpolate<F: Field>(
        &self,
        field: &F,
        max_points: f64,
    ) -> Result<Option<Polynomial>> {
        let (Problem { ring, parameters, .. }, options) = (self.problem, self.options);
        let found = match ring.field() {
            None => Some(eliminant_rebuild::over_rationals(self, &self.shape(), options)?),
            Some(_) => {
                let image = self.image(field.clone());
                eliminant_rebuild::in_field(field, &image, &self.shape(), max_points, options)?
            }
        };
        let Some(mut found) = found.map(|f| f.primitive()) else { return Ok(None) };
        let t = ring.variable(parameters[self.direction.pivot]);
        for (i, (&v, &slope)) in parameters.iter().zip(&self.direction.slopes).enumerate() {
            if self.sheared && i != self.direction.pivot && slope != 0 {
                let origin = ring.variable(v) - t.scale(&slope.into());
                found = found.substitute(&[(v, origin)], options)?;
            }
        }
        Ok(Some(found.primitive()))
    }
}

impl Direction<i64> {
    fn reduced(&self, field: &impl Field) -> Direction {
        let slopes = self.slopes.iter().map(|&v| field.prime_field().reduce_signed(v)).collect();
        Direction { pivot: self.pivot, slopes }
    }
}

impl BlackBox for Pencil<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        let image = self.image(field);
        Ok((image.scale != 0).then(|| Box::new(image) as Box<dyn Image>))
    }
}

/// The eliminant on one line, computed by the first thread to ask.
type Remembered<F> = Arc<OnceLock<Result<Option<Univariate<F>>>>>;

/// A pencil over one field. It remembers each line, since the points of a grid share them.
struct Lines<'a, F: Field> {
    pencil: &'a Pencil<'a>,
    field: F,
    direction: Direction,
    residues: Vec<u64>,
    scale: u64,
    known: Mutex<HashMap<Vec<u64>, Remembered<F>>>,
}

impl<F: Field> Lines<'_, F> {
    fn eliminant(&self, origin: &[u64]) -> Result<Option<Univariate<F>>> {
        let Pencil { system, recipe, options, .. } = self.pencil;
        let line = [origin, &self.direction.slopes];
        let coefficients = system.coefficients(&self.field, &self.residues, line);
        // A thread that waited for others here could take up a point of the same line, and block.
        recipe.replay(&self.field, &coefficients, &Options::clone(options).with_threads(1))
    }

    fn value(&self, mut point: Vec<u64>) -> Result<Option<u64>> {
        let t = point[self.direction.pivot];
        if self.pencil.sheared {
            point[self.direction.pivot] = 0;
        }
        let origin = self.direction.origin(&self.field, &point);
        let slot = self.known.lock().map_or_else(
            |_| Remembered::default(),
            |mut known| {
                if known.len() * (self.pencil.recipe.degree() + origin.len() + 32)
                    > REMEMBERED_WORDS
                {
                    known.clear();
                }
                known.entry(origin.clone()).or_default().clone()
            },
        );
        let eliminant =
            slot.get_or_init(|| self.eliminant(&origin)).as_ref().map_err(Clone::clone)?;
        Ok(eliminant.as_ref().map(|f| self.field.mul(self.scale, f.evaluate(t))))
    }
}

impl<F: Field> Image for Lines<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        (0..points.count()).map(|k| self.value(points.point(k))).collect()
    }
}
