//! The coefficients of a family of systems, as functions of the parameters.

use std::collections::HashMap;

use eliminant_modular::{Field, PrimeField};
use eliminant_poly::{BigInt, Polynomial};

use super::real::{Double, Real};

/// Monomials, each the product of an earlier one and a variable. The first is 1.
#[derive(Clone, Debug, Default)]
pub(super) struct Monomials {
    steps: Vec<(usize, usize)>,
    places: HashMap<Vec<u32>, usize>,
}

impl Monomials {
    /// The place of a monomial, which is added if it is new.
    pub(super) fn place(&mut self, exponents: &[u32]) -> usize {
        let (mut prefix, mut place) = (vec![0; exponents.len()], 0);
        for (x, &exponent) in exponents.iter().enumerate() {
            for _ in 0..exponent {
                prefix[x] += 1;
                place = *self.places.entry(prefix.clone()).or_insert_with(|| {
                    self.steps.push((place, x));
                    self.steps.len()
                });
            }
        }
        place
    }

    /// Overwrites `values` with those at a point.
    #[inline]
    pub(super) fn evaluate<T: Copy>(
        &self,
        values: &mut Vec<T>,
        one: T,
        times: impl Fn(T, usize) -> T,
    ) {
        values.clear();
        values.reserve(self.steps.len() + 1);
        values.push(one);
        for &(earlier, x) in &self.steps {
            values.push(times(values[earlier], x));
        }
    }
}

/// Polynomials in the parameters, laid out for evaluation in floats and modulo one prime.
#[derive(Clone, Debug)]
pub(super) struct Coefficients {
    field: PrimeField,
    monomials: Monomials,
    /// For each term: its monomial, and its coefficient as a real number and as a residue.
    polynomials: Vec<Vec<(usize, Double, u64)>>,
}

impl Coefficients {
    pub(super) fn new(field: PrimeField) -> Self {
        Self { field, monomials: Monomials::default(), polynomials: Vec::new() }
    }

    /// Adds the coefficients in `unknowns` of a multiple of f whose numbers are at most 1. Returns
    /// the exponents and the place of each.
    pub(super) fn push(
        &mut self,
        f: &Polynomial,
        unknowns: &[usize],
        parameters: &[usize],
    ) -> Vec<(Vec<u32>, usize)> {
        let (scale, mut terms) = (BigInt::from(1) << f.height(), Vec::new());
        for (exponents, coefficient) in f.numerator().coefficients_in(unknowns) {
            let term = |(e, c): (&[u32], &BigInt)| {
                let monomial =
                    self.monomials.place(&Vec::from_iter(parameters.iter().map(|&v| e[v])));
                (monomial, Double::ratio(c, &scale), self.field.reduce_integer(c))
            };
            terms.push((exponents, self.polynomials.len()));
            self.polynomials.push(coefficient.terms().map(term).collect());
        }
        terms
    }

    /// Whether every number is within the range of floats.
    pub(super) fn fit(&self) -> bool {
        self.polynomials.iter().flatten().all(|(_, c, _)| c.0.abs() > 1e-150)
    }

    /// The values modulo the prime.
    pub(super) fn residues(&self, point: &[u64]) -> Vec<u64> {
        let (field, mut monomials) = (&self.field, Vec::new());
        self.monomials.evaluate(&mut monomials, 1, |m, x| field.mul(m, point[x]));
        let value = |terms: &Vec<(usize, Double, u64)>| {
            // Products have 100 bits, so the sum holds more of them than a polynomial has terms.
            let products = terms.iter().map(|&(m, _, c)| u128::from(c) * u128::from(monomials[m]));
            field.reduce_wide(products.sum())
        };
        self.polynomials.iter().map(value).collect()
    }

    /// The values at a real point, and the sum of the sizes of each one's terms. `None` if a
    /// monomial comes near overflow or underflow.
    pub(super) fn values<R: Real>(&self, point: &[Double]) -> Option<(Vec<R>, Vec<f64>)> {
        let mut monomials = Vec::new();
        self.monomials.evaluate(&mut monomials, R::ONE, |m, x| m * R::from_double(point[x]));
        let ordinary = |x: f64| x == 0.0 || (1e-140..1e140).contains(&x.abs());
        let all = point.iter().map(|x| x.0).chain(monomials.iter().map(|m| m.rounded()));
        let value = |terms: &Vec<(usize, Double, u64)>| {
            let terms = terms.iter().map(|&(m, c, _)| R::from_double(c) * monomials[m]);
            terms.fold((R::ZERO, 0.0), |(sum, size), t| (sum + t, size + t.rounded().abs()))
        };
        { all }.all(ordinary).then(|| self.polynomials.iter().map(value).unzip())
    }
}
