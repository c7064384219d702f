//! Questions about the projection that one Gröbner basis at random parameters answers.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_factor::finite;
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;
use itertools::Itertools;

use super::line::Section;
use super::problem::Problem;
use super::restriction::{Direction, Restriction, on_line, random_point};
use super::sampling::{Sample, generic_outcome, in_sample};

fn has_zeros<F: Field>(
    field: &F,
    variables: usize,
    generators: &[Sparse],
    options: &Options,
) -> Result<bool> {
    Ok(!Basis::new(field, variables, generators, Order::Grevlex, options)?.is_unit())
}

/// A problem without inequations, ready to be solved at points.
pub(super) struct Probe {
    problem: Problem,
    at_points: Restriction,
}

impl Probe {
    pub(super) fn new(problem: &Problem, options: &Options) -> Result<Self> {
        let problem = problem.without_inequations(options)?;
        let Problem { equations, unknowns, parameters, .. } = &problem;
        let at_points = Restriction::new::<u64>(equations, unknowns, parameters, None, options)?;
        Ok(Self { problem, at_points })
    }

    pub(super) fn problem(&self) -> &Problem {
        &self.problem
    }

    fn solvable_at(&self, field: &impl Field, point: &[u64], options: &Options) -> Result<bool> {
        let generators = self.at_points.on(field, [point, &[]]);
        has_zeros(field, self.at_points.unknowns() + 1, &generators, options)
    }

    /// Whether there is a solution for generic parameters.
    pub(super) fn is_dominant(&self, options: &Options) -> Result<bool> {
        let trial = |sample: &Sample, random: &mut Random| {
            in_sample!(sample, |field| {
                let point = random_point(field, self.problem.parameters.len(), random);
                self.solvable_at(field, &point, options)
            })
        };
        generic_outcome(&self.problem.ring, "whether there is always a solution", trial, options)
    }

    /// The degree of the eliminant; `None` when there is always a solution.
    pub(super) fn degree(&self, options: &Options) -> Result<Option<usize>> {
        if self.is_dominant(options)? {
            return Ok(None);
        } else if self.problem.parameters.is_empty() {
            return Ok(Some(0));
        }
        let trial = |sample: &Sample, random: &mut Random| {
            in_sample!(sample, |field| {
                Ok(Section::draw(field, &self.problem, random, options)?.eliminant.degree())
            })
        };
        generic_outcome(&self.problem.ring, "the degree of the eliminant", trial, options)
    }

    /// Whether `answer` is the eliminant on a generic line.
    pub(super) fn confirms(&self, answer: &Polynomial, options: &Options) -> Result<bool> {
        let Problem { ring, parameters, .. } = &self.problem;
        let trial = |sample: &Sample, random: &mut Random| {
            in_sample!(sample, |field| {
                let section = Section::draw(field, &self.problem, random, options)?;
                section.confirms(answer, parameters, options)
            })
        };
        generic_outcome(ring, "the eliminant on a line", trial, options)
    }

    /// Whether there is a solution at a generic point of an irreducible hypersurface.
    pub(super) fn lifts(&self, factor: &Polynomial, options: &Options) -> Result<bool> {
        let Problem { ring, equations, unknowns, parameters, .. } = &self.problem;
        let degrees = parameters.iter().map(|&v| factor.degree(v)).enumerate();
        let Some((pivot, degree)) = degrees.filter(|d| d.1 > 0).min_by_key(|d| d.1) else {
            return Ok(false);
        };
        let axis = Direction::axis(pivot, parameters.len());
        let trial = |sample: &Sample, random: &mut Random| {
            in_sample!(sample, |field| {
                // The points of the hypersurface on a random line parallel to an axis are generic.
                let mut points = None;
                for _ in 0..if parameters.len() > 1 { 6 } else { 1 } {
                    let origin = axis.origin(field, &random_point(field, parameters.len(), random));
                    let f = on_line(field, factor, parameters, (&origin, &axis), options)?;
                    if f.degree() != Some(degree as usize) {
                        continue;
                    }
                    if let Some(&root) = finite::roots(&f, options)?.first() {
                        return self.solvable_at(field, &axis.point(field, &origin, root), options);
                    }
                    points = Some((origin, f));
                }
                // No point is rational, so t stays, as a root of an irreducible polynomial.
                let (origin, f) =
                    points.ok_or_else(|| Error::internal("no line meets a factor"))?;
                let least = finite::factor(&f, options)?.swap_remove(0).0;
                let system =
                    Restriction::new(equations, unknowns, parameters, Some(&axis), options)?;
                let mut generators = system.on(field, [&origin, &axis.slopes]);
                let power = |k: u32| [vec![0; unknowns.len()], vec![k]].concat();
                let terms = (0..).map(power).zip(least.coefficients().iter().copied());
                generators.push(Sparse::from_terms(unknowns.len() + 1, terms));
                has_zeros(field, unknowns.len() + 1, &generators, options)
            })
        };
        generic_outcome(ring, "whether a factor lifts", trial, options)
    }

    /// Whether the projection meets a generic affine space of this dimension.
    pub(super) fn meets(&self, dimension: usize, options: &Options) -> Result<bool> {
        let Problem { ring, equations, unknowns, parameters, .. } = &self.problem;
        let variables = [&unknowns[..], parameters].concat();
        let n = variables.len();
        let trial = |sample: &Sample, random: &mut Random| {
            in_sample!(sample, |field| {
                let image = |f| Sparse::image(f, &variables, &field.prime_field());
                let mut generators = equations.iter().map(image).collect_vec();
                for _ in dimension..parameters.len() {
                    let unit = |v| (0..n).map(|w| u32::from(w == v)).collect_vec();
                    let terms = (unknowns.len()..=n).map(|v| (unit(v), field.random(random)));
                    generators.push(Sparse::from_terms(n, terms));
                }
                has_zeros(field, n, &generators, options)
            })
        };
        generic_outcome(ring, "the codimension of the projection", trial, options)
    }
}
