//! The common denominator D of a vector of rational functions, as a black box of its own.
//!
//! A line gives D on that line up to a constant. Let x be one variable of D, and y the others. The
//! line from a fixed point (a, b) to (a, y) gives D(a, y)/D(a, b). The line through (a, y) along x
//! then gives all the coefficients in x of D(x, y)/D(a, b). No variable is shifted, so a sparse
//! denominator stays sparse.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::Field;
use eliminant_poly::{Polynomial, Ring};

use super::line::{Cauchy, Degrees, Line};
use crate::black_box::{Combination, Image, Shape};
use crate::points::Points;

/// The degrees of a vector of rational functions over their least common denominator.
pub(super) struct Profile {
    total: Degrees,
    /// In each variable.
    axes: Vec<Degrees>,
    /// The variable x in which the denominator has its highest degree.
    main: usize,
    /// The other variables y of the denominator.
    others: Vec<usize>,
    /// In those others together.
    across: Degrees,
}

impl Profile {
    /// The degrees on random lines; `None` for bad luck.
    pub(super) fn probe<F: Field>(
        field: &F,
        vector: &dyn Image,
        [dimension, length]: [usize; 2],
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Self>> {
        let image = &Combination::new(field, vector, length, random);
        let [base, direction] =
            [(); 2].map(|()| Points::random(field, dimension, 1, random).point(0));
        let seeds: Vec<Random> = (0..dimension).map(|_| random.fork()).collect();
        let axes = options.map(dimension, |v| {
            Line::along(v, &base).degrees(field, image, &mut seeds[v].clone(), options)
        })?;
        let Some(axes) = axes.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let main = (0..dimension).max_by_key(|&v| axes[v].denominator).unwrap_or(0);
        let others: Vec<usize> =
            (0..dimension).filter(|&v| v != main && axes[v].denominator > 0).collect();
        let mut in_variables = |moving: &[usize]| match moving {
            [] => Ok(Some(Degrees { numerator: 0, denominator: 0 })),
            [v] => Ok(Some(axes[*v])),
            _ => {
                let slope = |v| if moving.contains(&v) { direction[v] } else { 0 };
                let line =
                    Line { base: base.clone(), direction: (0..dimension).map(slope).collect() };
                line.degrees(field, image, random, options)
            }
        };
        let (total, across) =
            (in_variables(&Vec::from_iter(0..dimension))?, in_variables(&others)?);
        Ok(total.zip(across).map(|(total, across)| Self { total, axes, main, others, across }))
    }

    /// The number of coefficients of the denominator in x.
    pub(super) fn coefficient_count(&self) -> usize {
        self.axes.get(self.main).map_or(0, |degrees| degrees.denominator) + 1
    }

    /// The shape of those coefficients. `variables` are the positions in the ring of all variables.
    pub(super) fn coefficient_shape(&self, ring: &Ring, variables: &[usize]) -> Shape {
        Shape {
            ring: ring.clone(),
            variables: self.others.iter().map(|&v| variables[v]).collect(),
            degrees: self.others.iter().map(|&v| self.axes[v].denominator as u64).collect(),
            total_degree: self.across.denominator as u64,
            differences: None,
            integral: false,
        }
    }

    /// The primitive denominator with these coefficients in x.
    pub(super) fn denominator(
        &self,
        coefficients: &[Polynomial],
        ring: &Ring,
        variables: &[usize],
    ) -> Polynomial {
        let x = ring.variable(variables[self.main]);
        Polynomial::sum(ring, (0..).zip(coefficients).map(|(k, c)| c * x.pow(k))).primitive()
    }

    pub(super) fn numerator_shape(&self, ring: &Ring, variables: &[usize]) -> Shape {
        Shape {
            ring: ring.clone(),
            variables: variables.to_vec(),
            degrees: self.axes.iter().map(|degrees| degrees.numerator as u64).collect(),
            total_degree: self.total.numerator as u64,
            differences: None,
            integral: false,
        }
    }
}

/// The coefficients in x of the denominator, as functions of y, up to one constant.
pub(super) struct Coefficients<'a, F: Field> {
    field: F,
    vector: Box<dyn Image + 'a>,
    length: usize,
    profile: &'a Profile,
    /// The fixed point (a, b), with values for the variables that the denominator lacks.
    origin: Vec<u64>,
    along: Cauchy<F>,
    across: Cauchy<F>,
    weights: Random,
}

impl<'a, F: Field> Coefficients<'a, F> {
    pub(super) fn new(
        field: F,
        vector: Box<dyn Image + 'a>,
        length: usize,
        profile: &'a Profile,
        random: &mut Random,
    ) -> Self {
        let origin = Points::random(&field, profile.axes.len(), 1, random).point(0);
        let along = Cauchy::new(&field, profile.axes[profile.main], random);
        let across = Cauchy::new(&field, profile.across, random);
        Self { field, vector, length, profile, origin, along, across, weights: random.fork() }
    }

    fn at(&self, image: &dyn Image, y: &[u64]) -> Result<Option<Vec<u64>>> {
        let (field, main) = (&self.field, self.profile.main);
        let mut point = self.origin.clone();
        self.profile.others.iter().zip(y).for_each(|(&v, &y)| point[v] = y);
        let direction = point.iter().zip(&self.origin).map(|(&x, &a)| field.sub(x, a)).collect();
        let across =
            self.across.denominator(image, &Line { base: self.origin.clone(), direction })?;
        let along = self.along.denominator(image, &Line::along(main, &point))?;
        Ok(across.zip(along).and_then(|(across, along)| {
            let divisor = field.mul(across.coefficient(0), along.evaluate(point[main]));
            let scale = field.div(across.evaluate(1), divisor);
            (scale != 0).then(|| along.scale(scale).coefficients().to_vec())
        }))
    }
}

impl<F: Field> Image for Coefficients<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let image =
            Combination::new(&self.field, &*self.vector, self.length, &mut self.weights.clone());
        let rows = (0..points.count()).map(|k| self.at(&image, &points.point(k)));
        Ok(rows.collect::<Result<Option<Vec<_>>>>()?.map(|rows| rows.concat()))
    }
}
