//! The entries of a matrix as linear forms modulo each prime, and the values computed from them.

use eliminant_control::Options;
use eliminant_modular::lanes::Lanes;
use eliminant_modular::long::Reductions;
use eliminant_modular::{Field, PrimeField, word_primes};
use eliminant_poly::Polynomial;
use rustc_hash::FxHashMap;

use crate::forms::{Forms, Monomials};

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
        let mut monomials = Monomials::new(parameters.len());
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
        (Self { parameters, polynomials, monomials, skeleton, integers }, numbers)
    }

    /// The forms modulo a prime; `None` if it divides a denominator.
    pub(crate) fn reduce(&self, field: &PrimeField) -> Option<Forms> {
        let mut coefficients = self.integers.residues(field);
        let denominators = coefficients.split_off(self.skeleton.term_count());
        let fractional = (1..).zip(&self.polynomials).filter(|(_, f)| f.denominator().bits() > 1);
        for ((form, _), denominator) in fractional.zip(denominators) {
            let (range, inverse) = (self.skeleton.range(form), field.inv(denominator));
            if inverse == 0 {
                return None;
            }
            field.scale(&mut coefficients[range], inverse);
        }
        Some(self.skeleton.with_coefficients(coefficients))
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
