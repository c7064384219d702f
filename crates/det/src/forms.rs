//! Many polynomials as linear forms in their shared monomials, for evaluation in bulk.

use std::ops::Range;

use eliminant_modular::Field;
use eliminant_modular::lanes::{Lanes, MAX_SUM};
use eliminant_rebuild::Points;
use rustc_hash::FxHashMap;

/// A straight-line program: monomial 0 is 1, then come the variables, then products of two.
pub(crate) struct Monomials {
    variables: usize,
    products: Vec<[u32; 2]>,
}

impl Monomials {
    pub(crate) fn new(variables: usize) -> Self {
        Self { variables, products: Vec::new() }
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    /// The exponent of one variable in each monomial.
    pub(crate) fn exponents(&self, variable: usize) -> Vec<u32> {
        let mut exponents: Vec<u32> =
            (0..=self.variables).map(|k| (k == variable + 1).into()).collect();
        for &[a, b] in &self.products {
            exponents.push(exponents[a as usize] + exponents[b as usize]);
        }
        exponents
    }

    pub(crate) fn insert(
        &mut self,
        exponents: &[u32],
        known: &mut FxHashMap<Vec<u32>, u32>,
    ) -> u32 {
        if let Some(&index) = known.get(exponents) {
            return index;
        }
        let Some(last) = exponents.iter().rposition(|&e| e > 0) else { return 0 };
        let (mut left, mut right) = (exponents.to_vec(), vec![0; exponents.len()]);
        right[last] = match (exponents[..last].iter().any(|&e| e > 0), exponents[last]) {
            (true, e) => e,
            (false, 1) => return 1 + last as u32,
            (false, e) => e / 2,
        };
        left[last] -= right[last];
        let factors = [self.insert(&left, known), self.insert(&right, known)];
        self.products.push(factors);
        known.insert(exponents.to_vec(), self.len() as u32 - 1);
        self.len() as u32 - 1
    }

    pub(crate) fn len(&self) -> usize {
        1 + self.variables + self.products.len()
    }

    /// The values at one point.
    pub(crate) fn at(&self, field: &impl Field, point: &[u64]) -> Vec<u64> {
        let mut values = [&[1], point].concat();
        for &[a, b] in &self.products {
            values.push(field.mul(values[a as usize], values[b as usize]));
        }
        values
    }

    /// The entered values at one vector of points.
    #[inline(always)]
    pub(crate) fn at_lanes<L: Lanes>(
        &self,
        l: L,
        points: &Points,
        start: usize,
        values: &mut [L::Vector],
    ) {
        values[0] = l.constant(1);
        for v in 0..self.variables {
            values[1 + v] = l.enter(l.load_partial(&points.coordinate(v)[start..]));
        }
        for (k, &[a, b]) in self.products.iter().enumerate() {
            values[1 + self.variables + k] = l.mul(values[a as usize], values[b as usize]);
        }
    }
}

/// Linear forms in the monomials, modulo one prime.
#[derive(Clone, Default)]
pub(crate) struct Forms {
    ends: Vec<usize>,
    monomials: Vec<u32>,
    coefficients: Vec<u64>,
}

impl Forms {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn term_count(&self) -> usize {
        self.monomials.len()
    }

    /// The same forms with other coefficients.
    pub(crate) fn with_coefficients(&self, coefficients: Vec<u64>) -> Self {
        Self { ends: self.ends.clone(), monomials: self.monomials.clone(), coefficients }
    }

    /// The positions of one form's terms.
    pub(crate) fn range(&self, form: usize) -> Range<usize> {
        form.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[form]
    }

    /// The monomials and coefficients of one form.
    pub(crate) fn terms(&self, form: u32) -> impl ExactSizeIterator<Item = (u32, u64)> {
        self.range(form as usize).map(|k| (self.monomials[k], self.coefficients[k]))
    }

    /// Adds a form, and gives its number.
    pub(crate) fn push(&mut self, terms: impl Iterator<Item = (u32, u64)>) -> u32 {
        for (monomial, coefficient) in terms {
            self.monomials.push(monomial);
            self.coefficients.push(coefficient);
        }
        self.ends.push(self.monomials.len());
        self.len() as u32 - 1
    }

    /// The value of one form, from those of the monomials.
    pub(crate) fn value(&self, form: u32, field: &impl Field, monomials: &[u64]) -> u64 {
        self.terms(form).fold(0, |sum, (m, c)| field.add(sum, field.mul(c, monomials[m as usize])))
    }

    /// The value of every form.
    pub(crate) fn values(&self, field: &impl Field, monomials: &[u64]) -> Vec<u64> {
        (0..self.len() as u32).map(|form| self.value(form, field, monomials)).collect()
    }

    /// The entered coefficients in the native form, for [`at_lanes`](Self::at_lanes).
    #[inline(always)]
    pub(crate) fn entered<L: Lanes>(&self, l: L) -> Vec<u64> {
        let mut entered = self.coefficients.clone();
        entered.resize(entered.len().next_multiple_of(L::WIDTH), 0);
        for words in entered.chunks_exact_mut(L::WIDTH) {
            l.store_native(l.enter(l.load(words)), words);
        }
        entered
    }

    /// The entered value of every form, from the entered coefficients and monomials.
    #[inline(always)]
    pub(crate) fn at_lanes<L: Lanes>(
        &self,
        l: L,
        entered: &[u64],
        monomials: &[L::Vector],
        values: &mut [L::Vector],
    ) {
        let mut start = 0;
        for (value, &end) in values.iter_mut().zip(&self.ends) {
            *value = l.zero();
            if end == start + 1 {
                *value = l
                    .mul(l.splat_native(entered[start]), monomials[self.monomials[start] as usize]);
                start = end;
            }
            while start < end {
                let (stop, mut sum) = (end.min(start + MAX_SUM), l.empty());
                for (&c, &m) in entered[start..stop].iter().zip(&self.monomials[start..stop]) {
                    sum = l.mul_add(sum, l.splat_native(c), monomials[m as usize]);
                }
                (*value, start) = (l.add(*value, l.reduce(sum)), stop);
            }
        }
    }
}
