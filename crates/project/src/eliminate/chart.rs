//! The coordinates in which the eliminant is interpolated from parallel lines.
//!
//! As a rule they are those of a line's origin, and each line gives all the coefficients of the
//! powers of t. Slanted lines would make a sparse eliminant dense in those coordinates, so with many
//! parameters each line gives its value at one point instead.

use std::collections::BTreeMap;

use eliminant_control::{Error, Options, Random, Result, Threshold};
use eliminant_modular::Field;
use eliminant_poly::{BigInt, Polynomial, Terms};
use eliminant_presolve::System;
use eliminant_rebuild::{Differences, Points, Shape};
use itertools::Itertools;

use super::program::{Recorder, Value};
use super::restriction::Direction;
use crate::grading::differences;

/// Up to so many parameters, d values from each slanted line are worth more than sparsity.
pub(super) const SHEARED_PARAMETERS: Threshold = Threshold::new("project.sheared_parameters", 3.0);

pub(super) struct Chart {
    direction: Direction<i64>,
    /// The places, among the parameters, of the coordinates. Any other but t is set to 1.
    coordinates: Vec<usize>,
    /// The gradings that restore those, on t and then the other parameters.
    gradings: Option<Differences>,
    shape: Shape,
    /// The degree of the eliminant in t.
    length: usize,
}

impl Chart {
    /// For an eliminant with these `degrees`, in t and in all.
    pub(super) fn new(
        system: &System,
        direction: Direction<i64>,
        [length, degree]: [usize; 2],
        options: &Options,
    ) -> Self {
        let System { ring, equations, unknowns, parameters, .. } = system;
        let others = (0..parameters.len()).filter(|&i| i != direction.pivot).collect_vec();
        let positions = |places: &[usize]| places.iter().map(|&i| parameters[i]).collect_vec();
        let (mut coordinates, mut gradings, mut whole) = (others.clone(), None, None);
        if direction.is_axis() {
            let ordered = positions(&[&[direction.pivot], &others[..]].concat());
            let found = differences(equations, unknowns, &ordered);
            let free = others.iter().zip(1..).filter(|&(_, k)| found.is_free(k)).map(|(&i, _)| i);
            let free = free.collect_vec();
            if found.is_free(0) && (1..others.len()).contains(&free.len()) {
                (coordinates, gradings) = (free, Some(found));
            }
        } else if parameters.len() as f64 > options.threshold(SHEARED_PARAMETERS) {
            coordinates = (0..parameters.len()).collect();
            whole = Some(differences(equations, unknowns, parameters));
        }
        let shape = Shape {
            ring: ring.clone(),
            variables: positions(&coordinates),
            degrees: vec![degree as u64; coordinates.len()],
            total_degree: degree as u64,
            differences: whole,
            integral: false,
        };
        Self { direction, coordinates, gradings, shape, length }
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.shape
    }

    pub(super) fn degree(&self) -> usize {
        self.shape.total_degree as usize
    }

    /// A random point of those that interpolation takes: it sets to 1 what a grading drops.
    pub(super) fn random_point(&self, field: &impl Field, random: &mut Random) -> Points {
        let is_free = |k| self.shape.differences.as_ref().is_none_or(|d| d.is_free(k));
        let coordinate = |k| vec![if is_free(k) { field.random(random) } else { 1 }];
        Points::new(1, (0..self.dimension()).map(coordinate).collect())
    }

    /// Slanted lines are not homogeneous, so all those through such points may be special.
    pub(super) fn forget_gradings(&mut self) {
        self.shape.differences = None;
    }

    /// The number of coordinates.
    pub(super) fn dimension(&self) -> usize {
        self.coordinates.len()
    }

    /// Which coordinate is t, if a line gives just its value there.
    pub(super) fn position(&self) -> Option<usize> {
        self.coordinates.iter().position(|&i| i == self.direction.pivot)
    }

    /// The number of values from each line. The leading coefficient is not among them.
    pub(super) fn length(&self) -> usize {
        if self.position().is_some() { 1 } else { self.length }
    }

    pub(super) fn describe(&self, system: &System) -> String {
        match self.direction.is_axis() {
            true => format!("the {} axis", system.name(system.parameters[self.direction.pivot])),
            false => format!("({})", self.direction.slopes.iter().format(", ")),
        }
    }

    /// The point of the space of parameters that has these coordinates.
    fn point<T: Copy>(&self, coordinates: &[T], [zero, one]: [T; 2]) -> Vec<T> {
        let mut point = vec![one; self.direction.slopes.len()];
        point[self.direction.pivot] = zero;
        self.coordinates.iter().zip(coordinates).for_each(|(&i, &x)| point[i] = x);
        point
    }

    /// The origin and the slopes of the line at these coordinates.
    pub(super) fn line(&self, field: &impl Field, coordinates: &[u64]) -> [Vec<u64>; 2] {
        let direction = self.direction.reduced(field);
        [direction.origin(field, &self.point(coordinates, [0, 1])), direction.slopes]
    }

    /// The same, as recorded values.
    pub(super) fn record_line(&self, recorder: &mut Recorder, inputs: &[Value]) -> [Vec<Value>; 2] {
        let point = self.point(inputs, [Value::ZERO, Value::ONE]);
        let slopes =
            self.direction.slopes.iter().map(|&v| recorder.constant(&v.into())).collect_vec();
        let back =
            |(&x, &v): (&Value, &Value)| recorder.minus(x, [[point[self.direction.pivot], v]]);
        [point.iter().zip(&slopes).map(back).collect(), slopes]
    }

    /// The eliminant, from the polynomials that were interpolated and its `leading` coefficient.
    pub(super) fn assemble(
        &self,
        system: &System,
        mut found: Vec<Polynomial>,
        leading: &BigInt,
        options: &Options,
    ) -> Result<Polynomial> {
        let System { ring, parameters, .. } = system;
        if self.position().is_some() {
            return Ok(found.swap_remove(0).primitive());
        }
        let t = ring.variable(parameters[self.direction.pivot]);
        found.push(ring.integer(leading.clone()));
        let terms = found.iter().zip(0..).map(|(c, k)| c * t.pow(k));
        let mut sum = self.regraded(system, Polynomial::sum(ring, terms).primitive())?;
        for (i, (&v, &slope)) in parameters.iter().zip(&self.direction.slopes).enumerate() {
            if i != self.direction.pivot && slope != 0 {
                sum = sheared(&sum, [v, parameters[self.direction.pivot]], -slope, options)?;
            }
        }
        Ok(sum.primitive())
    }

    /// Puts back the parameters that were set to 1. Every term has the degrees of the power of t.
    fn regraded(&self, system: &System, f: Polynomial) -> Result<Polynomial> {
        let Some(gradings) = &self.gradings else { return Ok(f) };
        let (parameters, pivot) = (&system.parameters, self.direction.pivot);
        let free = [&[parameters[pivot]], &self.shape.variables[..]].concat();
        let reference = [vec![self.length as u32], vec![0; self.dimension()]].concat();
        let others = (0..parameters.len()).filter(|&i| i != pivot).zip(1..);
        let dropped = others.filter(|&(_, k)| !gradings.is_free(k));
        let dropped = dropped.map(|(i, k)| (parameters[i], gradings.dependence(k, &reference)));
        let (dropped, mut exponents) = (dropped.collect_vec(), Vec::new());
        let whole = f.map_monomials(&system.ring, |old, new| {
            new.copy_from_slice(old);
            exponents.clear();
            exponents.extend(free.iter().map(|&v| old[v]));
            dropped.iter().all(|(v, of)| u32::try_from(of(&exponents)).map(|e| new[*v] = e).is_ok())
        });
        if whole.term_count() < f.term_count() {
            return Err(Error::internal("the eliminant is not homogeneous"));
        }
        Ok(whole)
    }
}

/// f with v + `slope`·t in place of v, by Taylor's shift of each form in v and t.
fn sheared(
    f: &Polynomial,
    [v, t]: [usize; 2],
    slope: i64,
    options: &Options,
) -> Result<Polynomial> {
    let mut forms = BTreeMap::<Vec<u32>, Vec<BigInt>>::new();
    for (exponents, c) in f.terms() {
        let (mut key, power) = (exponents.to_vec(), exponents[v] as usize);
        (key[v], key[t]) = (0, key[v] + key[t]);
        let form = forms.entry(key).or_default();
        form.resize(form.len().max(power + 1), BigInt::ZERO);
        form[power] = c.clone();
    }
    let mut terms = Terms::new(f.ring());
    for (mut exponents, mut form) in forms {
        for i in 0..form.len() {
            options.checkpoint()?;
            for j in (i..form.len() - 1).rev() {
                let step = &form[j + 1] * slope;
                form[j] += step;
            }
        }
        let degree = exponents[t];
        for (power, c) in (0..).zip(form).filter(|(_, c)| c.bits() > 0) {
            (exponents[v], exponents[t]) = (power, degree - power);
            terms.push(&exponents, c);
        }
    }
    Ok(terms.sum())
}
