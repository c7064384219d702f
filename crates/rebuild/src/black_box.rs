//! Functions that are known only by their values modulo primes.

use eliminant_control::{Random, Result};
use eliminant_modular::{Field, PrimeField};
use eliminant_poly::Ring;

use crate::homogeneity::Differences;
use crate::points::Points;

/// A function over one finite field, or a vector of them, known only by its values.
pub trait Image: Sync {
    /// The values, point after point, or `None` if some point is unlucky; others are then drawn.
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>>;
}

/// A function over Q, or a vector of them, known only by its values modulo primes.
pub trait BlackBox: Sync {
    /// The reduction modulo a prime, or `None` if that prime is unlucky.
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>>;
}

/// What is known beforehand of a polynomial, or of each entry of a vector. Loose bounds cost little.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The ring of the answer.
    pub ring: Ring,
    /// The positions in the ring of the variables that may occur: the coordinates of [`Points`].
    pub variables: Vec<usize>,
    /// A bound on the degree in each of them.
    pub degrees: Vec<u64>,
    /// A bound on the total degree.
    pub total_degree: u64,
    /// A space that holds the difference of any two exponent vectors, where one is known. It is
    /// used for a single polynomial only.
    pub differences: Option<Differences>,
    /// Whether the coefficients are known to be integers, which spares the search for fractions.
    pub integral: bool,
}

/// A random linear combination of a vector's entries. It has the degrees of all of them, and their
/// least common denominator.
pub(crate) struct Combination<'a, F: Field> {
    field: &'a F,
    vector: &'a dyn Image,
    weights: Vec<u64>,
}

impl<'a, F: Field> Combination<'a, F> {
    /// The combination of one entry is that entry.
    pub(crate) fn new(
        field: &'a F,
        vector: &'a dyn Image,
        length: usize,
        random: &mut Random,
    ) -> Self {
        let weight = |k| if k == 0 { 1 } else { field.random_unit(random) };
        Self { field, vector, weights: (0..length).map(weight).collect() }
    }
}

impl<F: Field> Image for Combination<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let combine = |values: Vec<u64>| match self.weights.len() {
            1 => values,
            length => values.chunks(length).map(|row| self.field.dot(row, &self.weights)).collect(),
        };
        Ok(self.vector.evaluate(points)?.map(combine))
    }
}

impl Image for &dyn Image {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        (**self).evaluate(points)
    }
}
