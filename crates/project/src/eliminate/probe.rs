//! Questions about the projection that one Gröbner basis at random parameters answers.

use std::sync::OnceLock;

use eliminant_control::{Error, Options, Random, Result};
use eliminant_factor::finite;
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;
use eliminant_presolve::System;
use eliminant_rebuild::{Sample, in_sample};
use itertools::Itertools;

use super::line::Section;
use super::restriction::{Direction, Restriction, on_line, random_point};
use crate::sampling::generic_outcome;

fn has_zeros<F: Field>(
    field: &F,
    variables: usize,
    generators: &[Sparse],
    options: &Options,
) -> Result<bool> {
    Ok(!Basis::new(field, variables, generators, Order::Grevlex, options)?.is_unit())
}

/// A system without inequations, ready to be solved at points.
pub(super) struct Probe {
    system: System,
    at_points: Restriction,
    dominant: OnceLock<bool>,
    section: OnceLock<Section>,
}

impl Probe {
    pub(super) fn new(system: &System, options: &Options) -> Result<Self> {
        let system = system.without_inequations(options)?;
        let System { equations, unknowns, parameters, .. } = &system;
        let at_points = Restriction::new::<u64>(equations, unknowns, parameters, None, options)?;
        Ok(Self { system, at_points, dominant: OnceLock::new(), section: OnceLock::new() })
    }

    pub(super) fn system(&self) -> &System {
        &self.system
    }

    fn solvable_at(&self, field: &impl Field, point: &[u64], options: &Options) -> Result<bool> {
        let generators = self.at_points.on(field, [point, &[]]);
        has_zeros(field, self.at_points.unknowns() + 1, &generators, options)
    }

    /// Whether there is a solution for generic parameters.
    pub(super) fn is_dominant(&self, options: &Options) -> Result<bool> {
        if let Some(&dominant) = self.dominant.get() {
            return Ok(dominant);
        }
        let trial = |sample: &Sample, random: &mut Random| {
            in_sample!(sample, |field| {
                let point = random_point(field, self.system.parameters.len(), random);
                self.solvable_at(field, &point, options)
            })
        };
        let dominant = generic_outcome(
            &self.system.ring,
            "whether there is always a solution",
            trial,
            options,
        )?;
        Ok(*self.dominant.get_or_init(|| dominant))
    }

    /// The eliminant on a new random line of a system that has parameters.
    pub(super) fn draw(
        &self,
        sample: &Sample,
        learn: bool,
        random: &mut Random,
        options: &Options,
    ) -> Result<Section> {
        Section::draw(sample, &self.system, (learn, &|| self.is_dominant(options)), random, options)
    }

    /// Whether the one line of parameters over the ring's own field holds the whole answer.
    pub(super) fn is_one_line(&self) -> bool {
        self.system.parameters.len() == 1 && self.system.ring.field().is_some()
    }

    /// The section, if it has been found already.
    pub(super) fn known_section(&self) -> Option<&Section> {
        self.section.get()
    }

    /// The eliminant on one generic line, which is found once.
    pub(super) fn section(&self, options: &Options) -> Result<&Section> {
        if let Some(section) = self.section.get() {
            return Ok(section);
        }
        let (ring, mut last) = (&self.system.ring, None);
        if self.is_one_line() {
            let random = &mut Random::new(0);
            let own = Sample::with_order(ring, 0, random, options);
            last = Some(self.draw(&own, false, random, options)?);
        } else {
            let trial = |sample: &Sample, random: &mut Random| {
                Ok(last.insert(self.draw(sample, true, random, options)?).degree())
            };
            generic_outcome(ring, "the degree of the eliminant", trial, options)?;
        }
        let section = last.ok_or_else(|| Error::internal("no line was drawn"))?;
        options.explain(|| match section.degree() {
            Some(degree) => format!("on a random line, the eliminant has degree {degree}"),
            None => "on a random line, there is always a solution".to_owned(),
        });
        Ok(self.section.get_or_init(|| section))
    }

    /// The degree of the eliminant; `None` when there is always a solution.
    pub(super) fn degree(&self, options: &Options) -> Result<Option<usize>> {
        if self.system.parameters.is_empty() {
            return Ok((!self.is_dominant(options)?).then_some(0));
        }
        Ok(self.section(options)?.degree())
    }

    /// Whether `answer`, which was not made from the section, is the eliminant on a generic line.
    pub(super) fn confirms(&self, answer: &Polynomial, options: &Options) -> Result<bool> {
        let (System { ring, parameters, .. }, section) = (&self.system, self.section(options)?);
        if section.sample.is_large() || self.is_one_line() {
            return section.confirms(answer, parameters, options);
        }
        let trial = |sample: &Sample, random: &mut Random| {
            self.draw(sample, false, random, options)?.confirms(answer, parameters, options)
        };
        generic_outcome(ring, "the eliminant on a line", trial, options)
    }

    /// Whether there is a solution at a generic point of an irreducible hypersurface.
    pub(super) fn lifts(&self, factor: &Polynomial, options: &Options) -> Result<bool> {
        let System { ring, equations, unknowns, parameters, .. } = &self.system;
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
        let System { ring, equations, unknowns, parameters, .. } = &self.system;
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
