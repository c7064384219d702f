//! Coefficients in chosen variables, derivatives, substitution and changes of ring.

use std::collections::BTreeMap;

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_modular::{Field, PrimeField};
use num_bigint::BigInt;

use super::{Polynomial, Terms};
use crate::Ring;

impl Polynomial {
    /// The polynomial seen in `variables` alone: each monomial's exponents in them, with its
    /// coefficient, in which they do not occur. In decreasing lexicographic order, zeros left out.
    pub fn coefficients_in(&self, variables: &[usize]) -> Vec<(Vec<u32>, Self)> {
        let (mut groups, mut places) = (Vec::new(), BTreeMap::new());
        let (mut rest, mut key, mut last) = (Vec::new(), Vec::new(), Vec::new());
        let mut place = usize::MAX;
        for (exponents, c) in self.terms() {
            exponents.clone_into(&mut rest);
            key.clear();
            key.extend(variables.iter().map(|&v| std::mem::take(&mut rest[v])));
            // With the variables first in the ring, equal monomials come together.
            if groups.is_empty() || !key.iter().eq(&last) {
                place = *places.entry(key.clone()).or_insert(groups.len());
                groups.extend((place == groups.len()).then(|| Terms::new(&self.ring)));
                std::mem::swap(&mut key, &mut last);
            }
            groups[place].push(&rest, c.clone());
        }
        let mut take = |place: usize| std::mem::replace(&mut groups[place], Terms::new(&self.ring));
        places
            .into_iter()
            .rev()
            .map(|(key, place)| (key, take(place).over(self.denominator.clone())))
            .collect()
    }

    /// The coefficients of 1, x, x², … up to the degree in the variable x; none for zero.
    pub fn coefficients(&self, variable: usize) -> Vec<Self> {
        let mut dense = Vec::new();
        for (exponent, c) in self.coefficients_in(&[variable]).into_iter().rev() {
            dense.resize(exponent[0] as usize, self.ring.zero());
            dense.push(c);
        }
        dense
    }

    /// The image under a map of monomials into `ring`, which has the same field.
    ///
    /// `image` is given a term's exponents and zeros to overwrite, and says whether to keep the term.
    #[must_use]
    pub fn map_monomials(
        &self,
        ring: &Ring,
        mut image: impl FnMut(&[u32], &mut [u32]) -> bool,
    ) -> Self {
        assert!(self.ring.field() == ring.field(), "the rings have different fields");
        let (mut terms, mut new) = (Terms::new(ring), vec![0; ring.variable_count()]);
        for (exponents, c) in self.terms() {
            new.fill(0);
            if image(exponents, &mut new) {
                terms.push(&new, c.clone());
            }
        }
        terms.over(self.denominator.clone())
    }

    /// The partial derivative.
    #[must_use]
    pub fn derivative(&self, variable: usize) -> Self {
        let mut terms = Terms::new(&self.ring);
        for (exponents, c) in self.terms().filter(|(e, _)| e[variable] > 0) {
            let start = terms.0.exponents.len();
            terms.push(exponents, c * exponents[variable]);
            terms.0.exponents[start + variable] -= 1;
        }
        terms.over(self.denominator.clone())
    }

    /// The same polynomial in another ring, variables being matched by name.
    ///
    /// From Q to F_p it is reduced; from F_p to Q its coefficients become integers of least size.
    pub fn to_ring(&self, ring: &Ring) -> Result<Self> {
        let lifted = |c: &BigInt| match (self.ring.field(), ring.field()) {
            (Some(field), None) => Ok(field.balanced(field.reduce_integer(c)).into()),
            (Some(from), Some(to)) if from != to => {
                Err(Error::input("the rings have different moduli"))
            }
            _ => Ok(c.clone()),
        };
        let mut moves = Vec::new();
        for (from, _) in self.degrees().into_iter().enumerate().filter(|&(_, degree)| degree > 0) {
            moves.push((from, ring.indices(&[&self.ring.names()[from]])?[0]));
        }
        let (mut terms, mut new) = (Terms::new(ring), vec![0; ring.variable_count()]);
        for (exponents, c) in self.terms() {
            moves.iter().for_each(|&(from, to)| new[to] = exponents[from]);
            terms.push(&new, lifted(c)?);
        }
        match ring.field() {
            Some(_) => terms.sum().divide_by_integer(&self.denominator),
            None => Ok(terms.over(self.denominator.clone())),
        }
    }

    /// [`to_ring`](Self::to_ring), without a copy where `ring` only lacks the last variables.
    pub fn into_ring(mut self, ring: &Ring) -> Result<Self> {
        let (old, new) = (self.ring.variable_count(), ring.variable_count());
        let shortened =
            self.ring.field() == ring.field() && self.ring.names().starts_with(ring.names());
        if !shortened || self.terms().any(|(exponents, _)| exponents[new..].iter().any(|&e| e > 0))
        {
            return self.to_ring(ring);
        }
        for i in (1..self.term_count()).filter(|_| new < old) {
            self.exponents.copy_within(i * old..i * old + new, i * new);
        }
        self.exponents.truncate(self.term_count() * new);
        Ok(Self { ring: ring.clone(), ..self })
    }

    /// Replaces variables, given by position, with polynomials of the same ring, all at once.
    pub fn substitute(&self, values: &[(usize, Self)], options: &Options) -> Result<Self> {
        Ring::common(values.iter().map(|(_, value)| value).chain([self]))?;
        let Some(((variable, value), others)) = values.split_first() else {
            return Ok(self.clone());
        };
        if *variable >= self.ring.variable_count() {
            return Err(Error::input(format!("the ring has no variable at position {variable}")));
        }
        // Horner's rule, striding over the missing powers.
        let (mut result, mut degree) = (self.ring.zero(), None);
        let raise = |f: Self, by: u32| match by {
            _ if f.is_zero() => Ok(f),
            0 => Ok(f),
            1 => f.checked_mul(value, options),
            _ => f.checked_mul(&value.checked_pow(by, options)?, options),
        };
        for (exponent, c) in self.coefficients_in(&[*variable]) {
            let gap = degree.replace(exponent[0]).map_or(0, |above| above - exponent[0]);
            result = raise(result, gap)? + c.substitute(others, options)?;
            options.require(Limit::Terms, result.term_count() as f64, "a substitution")?;
        }
        raise(result, degree.unwrap_or(0))
    }

    /// The coefficients modulo a prime, in the order of the [`terms`](Self::terms); `None` if the
    /// prime divides the denominator.
    pub fn residues(&self, field: &PrimeField) -> Option<Vec<u64>> {
        let mut residues: Vec<u64> =
            self.numerators.iter().map(|c| field.reduce_integer(c)).collect();
        match field.reduce_integer(&self.denominator) {
            0 => return None,
            1 => {}
            denominator => field.scale(&mut residues, field.inv(denominator)),
        }
        Some(residues)
    }

    /// The value at a point of a finite field, one coordinate for each variable; `None` if the
    /// characteristic divides the denominator.
    pub fn evaluate<F: Field>(&self, field: &F, point: &[u64]) -> Option<u64> {
        let residues = self.residues(&field.prime_field())?;
        let value = |(exponents, _): (&[u32], _), c: u64| {
            let factors = exponents.iter().zip(point).filter(|(e, _)| **e > 0);
            factors.fold(c, |value, (&e, &x)| field.mul(value, field.pow(x, e.into())))
        };
        Some(self.terms().zip(residues).fold(0, |sum, (term, c)| field.add(sum, value(term, c))))
    }
}
