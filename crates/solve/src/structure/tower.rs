//! Arithmetic in F_p\[x\]\[w₁, w₂, …\] modulo one monic relation for each wᵢ.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Modulus, PrimeField};
use eliminant_poly::Polynomial;

use super::nested::Nested;

/// A tower of rings, with a value in it for some of the unknowns of a system.
pub(super) struct Tower<'a> {
    pub(super) field: PrimeField,
    /// The relation of x, if it has one.
    modulus: Option<&'a Modulus>,
    /// For each level from 1, the cⱼ of its relation wᵈ = Σ cⱼwʲ; none if w is free.
    relations: Vec<Vec<Nested>>,
    /// Each unknown that has a value, in the order given, with v, v², v⁴, … as far as needed.
    values: Vec<(usize, Vec<Nested>)>,
    options: &'a Options,
}

impl<'a> Tower<'a> {
    pub(super) fn new(
        field: PrimeField,
        modulus: Option<&'a Modulus>,
        options: &'a Options,
    ) -> Self {
        Self { field, modulus, relations: Vec::new(), values: Vec::new(), options }
    }

    pub(super) fn levels(&self) -> usize {
        self.relations.len()
    }

    /// Adds a level, and returns its variable.
    pub(super) fn extend(&mut self, relation: Vec<Nested>) -> Nested {
        self.relations.push(relation);
        Nested::variable(self.field, self.levels())
    }

    /// The monic polynomial that vanishes at the variable of a level.
    pub(super) fn relation(&self, level: usize) -> Nested {
        let lower = self.relations[level - 1].iter().map(|c| c.scale(self.field.neg(1)));
        Nested::new(self.field, level, lower.chain([Nested::constant(self.field, 1)]).collect())
    }

    pub(super) fn assign(&mut self, unknown: usize, value: Nested) -> Result<()> {
        self.values.push((unknown, vec![self.reduce(value)?]));
        Ok(())
    }

    /// The cⱼ for which `equation` says that vᵈ = Σ cⱼvʲ. Its leading coefficient in v is a constant,
    /// and its other unknowns have values.
    pub(super) fn solve_for(&mut self, equation: &Polynomial, v: usize) -> Result<Vec<Nested>> {
        let coefficients = equation.numerator().coefficients(v);
        let mut values =
            coefficients.iter().map(|c| self.evaluate(c)).collect::<Result<Vec<_>>>()?;
        let leading = values.pop().map_or(0, |c| c.base().coefficient(0));
        let scale = self.field.neg(self.field.inv(leading));
        Ok(values.iter().map(|c| c.scale(scale)).collect())
    }

    /// The value of the numerator of f, whose unknowns have values.
    pub(super) fn evaluate(&mut self, f: &Polynomial) -> Result<Nested> {
        let mut terms: Vec<_> = f.terms().map(|(e, c)| (e, self.field.reduce_integer(c))).collect();
        self.sum(&mut terms, self.values.len(), 0)
    }

    /// The sum of these terms in the first `count` unknowns, divided by the power `shift` of the last.
    ///
    /// Later unknowns have higher degrees, so each is taken out of as many terms as it can be: the
    /// terms are split as low + v^(2ᵏ)·high, which is also fast for both dense and sparse powers.
    fn sum(
        &mut self,
        terms: &mut [(&[u32], u64)],
        mut count: usize,
        mut shift: u32,
    ) -> Result<Nested> {
        self.options.checkpoint()?;
        let top = loop {
            let Some(&(v, _)) = self.values[..count].last() else {
                return Ok(Nested::constant(self.field, terms.first().map_or(0, |term| term.1)));
            };
            match terms.iter().map(|term| term.0[v] - shift).max() {
                Some(top) if top > 0 => break top,
                _ => (count, shift) = (count - 1, 0),
            }
        };
        let (v, k) = (self.values[count - 1].0, top.ilog2() as usize);
        terms.sort_by_key(|term| term.0[v]);
        let middle = shift + (1 << k);
        let (low, high) = terms.split_at_mut(terms.partition_point(|term| term.0[v] < middle));
        let (low, high) = (self.sum(low, count, shift)?, self.sum(high, count, middle)?);
        while let powers = &self.values[count - 1].1
            && let Some(last) = powers.last().filter(|_| powers.len() <= k)
        {
            let square = self.mul(last, last)?;
            self.values[count - 1].1.push(square);
        }
        Ok(self.mul(&high, &self.values[count - 1].1[k])?.plus(1, &low))
    }

    pub(super) fn mul(&self, a: &Nested, b: &Nested) -> Result<Nested> {
        self.reduce(a.times(b, self.options)?)
    }

    /// The normal form. Only the coefficients that are multiplied by a relation are reduced early, so
    /// that each level costs about one product more.
    fn reduce(&self, f: Nested) -> Result<Nested> {
        let (level, mut coefficients) = match (f, self.modulus) {
            (Nested::Over(level, coefficients), _) => (level, coefficients),
            (Nested::Base(f), Some(modulus)) => return Ok(Nested::Base(modulus.reduce(f))),
            (f, None) => return Ok(f),
        };
        let relation = &self.relations[level - 1];
        while !relation.is_empty()
            && coefficients.len() > relation.len()
            && let Some(top) = coefficients.pop()
        {
            self.options.checkpoint()?;
            let (top, start) = (self.reduce(top)?, coefficients.len() - relation.len());
            let terms = coefficients[start..].iter_mut().zip(relation);
            for (sum, c) in terms.filter(|(_, c)| !top.is_zero() && !c.is_zero()) {
                *sum = top.times(c, self.options)?.plus(1, sum);
            }
        }
        let reduced = coefficients.into_iter().map(|c| self.reduce(c));
        Ok(Nested::new(self.field, level, reduced.collect::<Result<_>>()?))
    }

    /// The degree of a level over the one below.
    pub(super) fn degree(&self, level: usize) -> usize {
        self.relations[level - 1].len()
    }

    /// The norm of h from a level to the one below, whose degree d is less than p: the product of the
    /// conjugates of h, from the traces of its powers by Newton's identities.
    pub(super) fn norm(&self, h: &Nested, level: usize) -> Result<Nested> {
        let (field, relation) = (self.field, &self.relations[level - 1]);
        let d = relation.len();
        let mut traces = vec![Nested::constant(field, field.reduce(d as u64))];
        for k in 1..d {
            let earlier = self.dot(relation[d + 1 - k..].iter().zip(&traces[1..]))?;
            traces.push(earlier.plus(field.reduce(k as u64), &relation[d - k]));
        }
        // With the signed sums sᵢ = (−1)ⁱ⁻¹·Tr(hⁱ), the symmetric functions have k·eₖ = Σ sᵢeₖ₋ᵢ.
        let (mut power, mut sums) = (h.clone(), Vec::new());
        let mut symmetric = vec![Nested::constant(field, 1)];
        for k in 1..=d {
            if k > 1 {
                power = self.mul(&power, h)?;
            }
            let trace = self.dot(power.coefficients(level).iter().zip(&traces))?;
            sums.push(if k % 2 == 1 { trace } else { trace.scale(field.neg(1)) });
            let next = self.dot(sums.iter().zip(symmetric.iter().rev()))?;
            symmetric.push(next.scale(field.inv(field.reduce(k as u64))));
        }
        Ok(symmetric.swap_remove(d))
    }

    /// A sum of products, reduced once.
    fn dot<'b>(&self, pairs: impl Iterator<Item = (&'b Nested, &'b Nested)>) -> Result<Nested> {
        let mut sum = Nested::constant(self.field, 0);
        for (a, b) in pairs {
            sum = a.times(b, self.options)?.plus(1, &sum);
        }
        self.reduce(sum)
    }
}
