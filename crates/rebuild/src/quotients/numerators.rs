//! A vector of rational functions times its denominator, as a black box of polynomials.

use eliminant_control::Result;
use eliminant_modular::Field;
use eliminant_poly::Polynomial;

use crate::black_box::Image;
use crate::points::Points;

pub(super) struct Numerators<'a, F: Field> {
    field: F,
    vector: Box<dyn Image + 'a>,
    /// The position in the ring of each coordinate of the points.
    variables: &'a [usize],
    /// The denominator's terms, in decreasing lexicographic order.
    terms: Vec<(&'a [u32], u64)>,
}

impl<'a, F: Field> Numerators<'a, F> {
    /// The denominator has integer coefficients.
    pub(super) fn new(
        field: F,
        vector: Box<dyn Image + 'a>,
        denominator: &'a Polynomial,
        variables: &'a [usize],
    ) -> Self {
        let prime = field.prime_field();
        let terms = denominator.terms().map(|(e, c)| (e, prime.reduce_integer(c))).collect();
        Self { field, vector, variables, terms }
    }

    /// The sum of terms that agree before the ring's variable `v`, without that common part, by
    /// Horner's rule on all the points at once.
    fn horner(&self, terms: &[(&[u32], u64)], v: usize, points: &Points) -> Vec<u64> {
        let field = &self.field;
        let occurs = |&w: &usize| terms.iter().any(|(exponents, _)| exponents[w] > 0);
        let Some(v) = (v..terms[0].0.len()).find(occurs) else {
            return vec![terms[0].1; points.count()];
        };
        let x = points.coordinate(self.variables.iter().position(|&w| w == v).unwrap_or(0));
        let (mut sums, mut exponent) = (vec![0; points.count()], terms[0].0[v]);
        for group in terms.chunk_by(|a, b| a.0[v] == b.0[v]) {
            (group[0].0[v]..exponent).for_each(|_| field.mul_each(&mut sums, x));
            let part = self.horner(group, v + 1, points);
            sums.iter_mut().zip(part).for_each(|(sum, part)| *sum = field.add(*sum, part));
            exponent = group[0].0[v];
        }
        (0..exponent).for_each(|_| field.mul_each(&mut sums, x));
        sums
    }
}

impl<F: Field> Image for Numerators<'_, F> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let Some(mut values) = self.vector.evaluate(points)? else { return Ok(None) };
        let length = values.len() / points.count().max(1);
        for (row, denominator) in
            values.chunks_mut(length.max(1)).zip(self.horner(&self.terms, 0, points))
        {
            self.field.scale(row, denominator);
        }
        Ok(Some(values))
    }
}
