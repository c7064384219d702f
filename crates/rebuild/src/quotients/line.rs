//! A rational function on one line.

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, Univariate};

use crate::black_box::Image;
use crate::points::{Points, geometric};

/// The points base + t·direction.
pub(super) struct Line {
    pub(super) base: Vec<u64>,
    pub(super) direction: Vec<u64>,
}

impl Line {
    /// The line through `point` on which t is the coordinate `v`.
    pub(super) fn along(v: usize, point: &[u64]) -> Self {
        let (mut base, mut direction) = (point.to_vec(), vec![0; point.len()]);
        (base[v], direction[v]) = (0, 1);
        Self { base, direction }
    }

    fn values(
        &self,
        field: &impl Field,
        image: &dyn Image,
        nodes: &[u64],
    ) -> Result<Option<Vec<u64>>> {
        let coordinate = |(&base, &direction): (&u64, &u64)| {
            let mut x = vec![base; nodes.len()];
            field.add_multiple(&mut x, direction, nodes);
            x
        };
        image.evaluate(&Points::new(
            nodes.len(),
            self.base.iter().zip(&self.direction).map(coordinate).collect(),
        ))
    }

    /// The degrees of a function on this line. The number of points grows by half until a fraction
    /// fits with two to spare. `None` for bad luck.
    pub(super) fn degrees<F: Field>(
        &self,
        field: &F,
        image: &dyn Image,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Degrees>> {
        let [first, ratio] = [(); 2].map(|()| field.random_unit(random));
        let mut values = Vec::new();
        loop {
            let known = values.len();
            options.require(Limit::Exponent, known as f64 / 2.0 - 2.0, "the answer")?;
            options.checkpoint()?;
            let nodes = geometric(field, first, ratio, 0..(known + known / 2).max(8));
            let Some(more) = self.values(field, image, &nodes[known..])? else { return Ok(None) };
            values.extend(more);
            let Some(f) = Univariate::interpolate(field.clone(), &nodes, &values) else {
                return Ok(None);
            };
            let modulus = Univariate::from_roots(field.clone(), &nodes);
            // Fractions that lean to the numerator, as polynomials do, show before balanced ones.
            for bound in [nodes.len() - 2, 3 * nodes.len() / 4, nodes.len() / 2] {
                let degrees = Degrees::of(&f.rational_reconstruction(&modulus, bound));
                if degrees.points() + 2 <= nodes.len() {
                    return Ok(Some(degrees));
                }
            }
        }
    }
}

/// The degrees of a fraction in lowest terms.
#[derive(Clone, Copy)]
pub(super) struct Degrees {
    pub(super) numerator: usize,
    pub(super) denominator: usize,
}

impl Degrees {
    fn of<F: Field>((numerator, denominator): &(Univariate<F>, Univariate<F>)) -> Self {
        let [numerator, denominator] = [numerator, denominator].map(|f| f.degree().unwrap_or(0));
        Self { numerator, denominator }
    }

    /// The number of values that determine such a fraction.
    fn points(self) -> usize {
        self.numerator + self.denominator + 1
    }
}

/// Cauchy's interpolation of fractions of known degrees, at nodes that serve many lines.
pub(super) struct Cauchy<F: Field> {
    degrees: Degrees,
    nodes: Vec<u64>,
    modulus: Univariate<F>,
}

impl<F: Field> Cauchy<F> {
    pub(super) fn new(field: &F, degrees: Degrees, random: &mut Random) -> Self {
        let nodes = geometric(
            field,
            field.random_unit(random),
            field.random_unit(random),
            0..degrees.points(),
        );
        Self { degrees, modulus: Univariate::from_roots(field.clone(), &nodes), nodes }
    }

    /// The monic denominator on a line; `None` if the line is special, and lowers its degree.
    pub(super) fn denominator(
        &self,
        image: &dyn Image,
        line: &Line,
    ) -> Result<Option<Univariate<F>>> {
        let field = self.modulus.field();
        if self.degrees.denominator == 0 {
            return Ok(Some(Univariate::constant(field.clone(), 1)));
        }
        let values = line.values(field, image, &self.nodes)?;
        let f =
            values.and_then(|values| Univariate::interpolate(field.clone(), &self.nodes, &values));
        let found =
            f.map(|f| f.rational_reconstruction(&self.modulus, self.degrees.numerator + 1).1);
        Ok(found.filter(|found| found.degree() == Some(self.degrees.denominator)))
    }
}
