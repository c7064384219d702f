//! A program whose outputs are polynomials, as a black box for interpolation.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, Univariate};
use eliminant_rebuild::{Image, Points};
use itertools::Itertools;

use super::Program;

/// A program over one field. It has a value at the points where it divides by zero too.
pub(crate) struct Compiled<'a, F: Field> {
    program: &'a Program,
    field: F,
    constants: Vec<u64>,
    /// A bound on the total degree of the outputs.
    degree: usize,
    options: &'a Options,
}

impl<'a, F: Field> Compiled<'a, F> {
    pub(crate) fn new(program: &'a Program, field: F, degree: usize, options: &'a Options) -> Self {
        let constants = program.constants.iter().map(|c| field.prime_field().reduce_integer(c));
        Self { program, constants: constants.collect(), field, degree, options }
    }

    /// The outputs at a point, by interpolation along a random line through it.
    fn by_detour(&self, point: &[u64]) -> Result<Option<Vec<u64>>> {
        let (field, length) = (&self.field, self.program.outputs.len());
        let random = &mut Random::new(point.iter().fold(0, |seed, &x| seed.rotate_left(7) ^ x));
        let count = (self.degree + self.degree / 2 + 16).min(field.order() as usize - 1);
        let nodes = (1..=count as u64).map(|rank| field.element(rank)).collect_vec();
        for _ in 0..4 {
            let along = |&x: &u64| {
                let mut coordinate = vec![x; count];
                field.add_multiple(&mut coordinate, field.random(random), &nodes);
                coordinate
            };
            let line = Points::new(count, point.iter().map(along).collect());
            let outcome = self.program.run(field, &self.constants, &line, self.options)?;
            let good =
                (0..count).filter(|&k| !outcome.failed[k]).take(self.degree + 1).collect_vec();
            if good.len() <= self.degree {
                continue;
            }
            // Lagrange's weight of the node s at 0 is −V(0)/(sV′(s)), for V that vanishes at all.
            let places = good.iter().map(|&k| nodes[k]).collect_vec();
            let vanishing = Univariate::from_roots(field.clone(), &places);
            let mut weights = vanishing.derivative().evaluate_all(&places);
            field.mul_each(&mut weights, &places);
            field.invert_all(&mut weights);
            field.scale(&mut weights, field.neg(vanishing.coefficient(0)));
            let mut values = vec![0; length];
            for (&k, &weight) in good.iter().zip(&weights) {
                field.add_multiple(&mut values, weight, &outcome.values[k * length..]);
            }
            return Ok(Some(values));
        }
        Ok(None)
    }
}

impl<F: Field> Image for Compiled<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let mut outcome = self.program.run(&self.field, &self.constants, points, self.options)?;
        for k in outcome.failed.iter().positions(|&failed| failed) {
            let Some(values) = self.by_detour(&points.point(k))? else { return Ok(None) };
            outcome.values[k * values.len()..][..values.len()].copy_from_slice(&values);
        }
        Ok(Some(outcome.values))
    }
}
