//! Many polynomials as linear forms in their shared monomials, for evaluation in bulk.

use std::ops::Range;

use eliminant_control::Options;
use eliminant_modular::lanes::{Lanes, MAX_SUM};
use eliminant_modular::long::Reductions;
use eliminant_modular::{Field, PrimeField, word_primes};
use eliminant_poly::Polynomial;
use eliminant_rebuild::Points;
use rustc_hash::FxHashMap;

/// A straight-line program: monomial 0 is 1, then come the variables, then products of two.
pub(crate) struct Monomials {
    variables: usize,
    products: Vec<[u32; 2]>,
}

impl Monomials {
    fn insert(&mut self, exponents: &[u32], known: &mut FxHashMap<Vec<u32>, u32>) -> u32 {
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
    pub(crate) fn at(&self, field: &PrimeField, point: &[u64]) -> Vec<u64> {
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

    fn range(&self, form: usize) -> Range<usize> {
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
    pub(crate) fn value(&self, form: u32, field: &PrimeField, monomials: &[u64]) -> u64 {
        self.terms(form).fold(0, |sum, (m, c)| field.add(sum, field.mul(c, monomials[m as usize])))
    }

    /// The value of every form.
    pub(crate) fn values(&self, field: &PrimeField, monomials: &[u64]) -> Vec<u64> {
        (0..self.len() as u32).map(|form| self.value(form, field, monomials)).collect()
    }

    /// The coefficients as [`at_lanes`](Self::at_lanes) wants them.
    #[inline(always)]
    pub(crate) fn entered<L: Lanes>(&self, l: L) -> Vec<u64> {
        let mut entered = self.coefficients.clone();
        for words in entered.chunks_mut(L::WIDTH) {
            l.store_partial(l.enter(l.load_partial(words)), words);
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
                *value = l.mul(l.splat(entered[start]), monomials[self.monomials[start] as usize]);
                start = end;
            }
            while start < end {
                let (stop, mut sum) = (end.min(start + MAX_SUM), l.empty());
                for (&c, &m) in entered[start..stop].iter().zip(&self.monomials[start..stop]) {
                    sum = l.mul_add(sum, l.splat(c), monomials[m as usize]);
                }
                (*value, start) = (l.add(*value, l.reduce(sum)), stop);
            }
        }
    }
}

/// Distinct polynomials, numbered from 1; number 0 is zero.
pub(crate) struct Entries<'a> {
    /// The positions in the ring of the variables that occur.
    pub(crate) parameters: Vec<usize>,
    pub(crate) polynomials: Vec<&'a Polynomial>,
    pub(crate) monomials: Monomials,
    /// The forms, without their coefficients.
    skeleton: Forms,
    /// The numerator of every term, and then the denominators other than 1.
    integers: Reductions<'a>,
}

impl<'a> Entries<'a> {
    /// The table of these polynomials, and the number of each.
    pub(crate) fn new(
        all: impl Iterator<Item = &'a Polynomial>,
        options: &Options,
    ) -> (Self, Vec<u32>) {
        let (mut polynomials, mut known) = (Vec::new(), FxHashMap::default());
        let mut number = |f: &'a Polynomial| {
            *known.entry(f).or_insert_with(|| {
                polynomials.push(f);
                polynomials.len() as u32
            })
        };
        let numbers = all.map(|f| if f.is_zero() { 0 } else { number(f) }).collect();
        let mut occurs = vec![false; polynomials.first().map_or(0, |f| f.ring().variable_count())];
        for (exponents, _) in polynomials.iter().flat_map(|f| f.terms()) {
            occurs.iter_mut().zip(exponents).for_each(|(occurs, &e)| *occurs |= e > 0);
        }
        let parameters: Vec<usize> = (0..occurs.len()).filter(|&v| occurs[v]).collect();
        let mut monomials = Monomials { variables: parameters.len(), products: Vec::new() };
        let (mut skeleton, mut known, mut short) =
            (Forms::default(), FxHashMap::default(), Vec::new());
        skeleton.push(std::iter::empty());
        for f in &polynomials {
            skeleton.push(f.terms().map(|(exponents, _)| {
                short.clear();
                short.extend(parameters.iter().map(|&v| exponents[v]));
                (monomials.insert(&short, &mut known), 0)
            }));
        }
        let numerators = polynomials.iter().flat_map(|f| f.terms()).map(|(_, c)| c);
        let denominators = polynomials.iter().map(|f| f.denominator()).filter(|d| d.bits() > 1);
        let integers = Reductions::new(numerators.chain(denominators), word_primes(options));
        skeleton.coefficients.clear();
        (Self { parameters, polynomials, monomials, skeleton, integers }, numbers)
    }

    /// The forms modulo a prime; `None` if it divides a denominator.
    pub(crate) fn reduce(&self, field: &PrimeField) -> Option<Forms> {
        let mut forms =
            Forms { coefficients: self.integers.residues(field), ..self.skeleton.clone() };
        let denominators = forms.coefficients.split_off(forms.monomials.len());
        let fractional = (1..).zip(&self.polynomials).filter(|(_, f)| f.denominator().bits() > 1);
        for ((form, _), denominator) in fractional.zip(denominators) {
            let (range, inverse) = (forms.range(form), field.inv(denominator));
            if inverse == 0 {
                return None;
            }
            field.scale(&mut forms.coefficients[range], inverse);
        }
        Some(forms)
    }
}

/// Values that vector kernels found as fractions, so that one inversion serves them all.
pub(crate) struct Fractions {
    numerators: Vec<u64>,
    denominators: Vec<u64>,
}

impl Fractions {
    /// `count` values, each still undefined.
    pub(crate) fn new(count: usize) -> Self {
        Self { numerators: vec![0; count], denominators: vec![0; count] }
    }

    /// Records one vector of fractions. Both parts carry the same power of R.
    #[inline(always)]
    pub(crate) fn set<L: Lanes>(
        &mut self,
        l: L,
        start: usize,
        [numerator, denominator]: [L::Vector; 2],
    ) {
        l.store_partial(numerator, &mut self.numerators[start..]);
        l.store_partial(denominator, &mut self.denominators[start..]);
    }

    /// The values. Where a denominator is zero the planned method failed, and `again` takes over.
    pub(crate) fn finish<E>(
        mut self,
        field: &PrimeField,
        mut again: impl FnMut(usize) -> Result<u64, E>,
    ) -> Result<Vec<u64>, E> {
        field.invert_all(&mut self.denominators);
        field.mul_each(&mut self.numerators, &self.denominators);
        for (k, _) in self.denominators.iter().enumerate().filter(|(_, d)| **d == 0) {
            self.numerators[k] = again(k)?;
        }
        Ok(self.numerators)
    }
}
