//! The coefficients of a family's generators, at many values of the parameters at once.

use std::collections::HashMap;

use eliminant_ideal::modular::Sparse;
use eliminant_modular::Field;
use eliminant_poly::Polynomial;
use eliminant_rebuild::Points;

use crate::family::Presentation;

/// Each generator as its monomials in the variables, with their coefficients in the parameters.
pub(super) struct Coefficients {
    generators: Vec<Vec<(Vec<u32>, Polynomial)>>,
    parameters: Vec<usize>,
    pub(super) variables: usize,
}

impl Coefficients {
    /// The generators must have integer coefficients.
    pub(super) fn new(presentation: &Presentation, parameters: &[usize]) -> Self {
        let Presentation { generators, variables } = presentation;
        Self {
            generators: generators.iter().map(|f| f.coefficients_in(variables)).collect(),
            parameters: parameters.to_vec(),
            variables: variables.len(),
        }
    }

    /// For each point, all the coefficients, generator after generator.
    pub(super) fn at<F: Field>(&self, field: &F, points: &Points) -> Vec<Vec<u64>> {
        let (prime, count) = (field.prime_field(), points.count());
        let (mut rows, mut powers) = (vec![Vec::new(); count], HashMap::new());
        for (_, coefficient) in self.generators.iter().flatten() {
            let mut sums = vec![0; count];
            for (exponents, c) in coefficient.terms() {
                let mut monomial = vec![1; count];
                for (k, &v) in
                    self.parameters.iter().enumerate().filter(|(_, v)| exponents[**v] > 0)
                {
                    let power = |&a: &u64| field.pow(a, exponents[v].into());
                    let raised = || points.coordinate(k).iter().map(power).collect::<Vec<_>>();
                    let power: &Vec<u64> = powers.entry((k, exponents[v])).or_insert_with(raised);
                    field.mul_each(&mut monomial, power);
                }
                field.add_multiple(&mut sums, prime.reduce_integer(c), &monomial);
            }
            rows.iter_mut().zip(sums).for_each(|(row, sum)| row.push(sum));
        }
        rows
    }

    /// The generators with one row of coefficients.
    pub(super) fn generators(&self, row: &[u64]) -> Vec<Sparse> {
        let mut row = row.iter().copied();
        let generator = |terms: &Vec<(Vec<u32>, Polynomial)>| {
            let monomials = terms.iter().map(|(monomial, _)| monomial);
            Sparse::from_terms(self.variables, monomials.zip(row.by_ref()))
        };
        self.generators.iter().map(generator).collect()
    }
}
