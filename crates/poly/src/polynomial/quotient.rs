//! Exact division (Méray 2), with Johnson's heap of pending products.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use eliminant_control::{Error, Options, Result};
use eliminant_modular::long;
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::division::{Job, Outcome};
use super::growth::Growth;
use super::packing::{Key, Packing};
use super::product::{Arithmetic, Integers, Words};
use super::slabs::Slabs;
use super::{Polynomial, Terms, kronecker};
use crate::Ring;

impl Polynomial {
    /// The quotient over the field of coefficients, if the division leaves no remainder.
    ///
    /// `None` too for a divisor that is zero or of another ring.
    pub fn divide_exact(&self, divisor: &Self) -> Option<Self> {
        self.quotient(divisor, None).ok().flatten()
    }

    /// [`divide_exact`](Self::divide_exact), open to cancellation; a bad divisor is an error.
    pub fn checked_divide_exact(&self, divisor: &Self, options: &Options) -> Result<Option<Self>> {
        self.quotient(divisor, Some(options))
    }

    fn quotient(&self, divisor: &Self, options: Option<&Options>) -> Result<Option<Self>> {
        Ring::common([self, divisor])?;
        if divisor.is_zero() {
            return Err(Error::input("division by zero"));
        }
        if self.is_zero() {
            return Ok(Some(self.clone()));
        }
        let primitive = divisor.primitive();
        let quotient = match primitive.term_count() {
            1 => self.over_monomial(&primitive.exponents),
            _ => self.over_primitive(&primitive, options)?,
        };
        let (Some(quotient), content) = (quotient, divisor.constant_content()) else {
            return Ok(None);
        };
        if content.is_one() {
            return Ok(Some(quotient));
        }
        quotient.scale(&content.denominator).divide_by_integer(&content.numerators[0]).map(Some)
    }

    fn over_monomial(&self, monomial: &[u32]) -> Option<Self> {
        let mut quotient = self.clone();
        for (v, &power) in monomial.iter().enumerate().filter(|&(_, &power)| power > 0) {
            for exponent in quotient.exponents[v..].iter_mut().step_by(monomial.len()) {
                *exponent = exponent.checked_sub(power)?;
            }
        }
        Some(quotient)
    }

    fn over_primitive(&self, divisor: &Self, options: Option<&Options>) -> Result<Option<Self>> {
        let degrees = self.degrees();
        let room = degrees.iter().zip(divisor.degrees()).map(|(d, e)| d.checked_sub(e)).collect();
        let Some(room) = room else { return Ok(None) };
        // By Gauss's lemma the quotient by a primitive polynomial has integer coefficients.
        let job = Job { a: self, b: divisor, packing: Packing::new(degrees), room, options };
        let dense = kronecker::quotient([job.a, job.b], &job.room, options)?;
        let outcome = match (dense, job.packing.bits()) {
            (Some(outcome), _) => outcome,
            (None, 0..=64) => job.with_key::<u64>()?,
            (None, 65..=128) => job.with_key::<u128>()?,
            _ => job.with_key::<BigUint>()?,
        };
        let Outcome::Quotient(terms) = outcome else { return Ok(None) };
        Ok(Some(terms.over(self.denominator.clone())))
    }
}

impl Job<'_> {
    fn with_key<K: Key>(&self) -> Result<Outcome> {
        if let Some(field) = self.a.ring.field() {
            return self.run::<K, _>(&field);
        }
        if self.b.height() + u64::from(self.b.term_count().ilog2()) < 63 {
            match self.run::<K, _>(&Words)? {
                Outcome::TooWide => {}
                outcome => return Ok(outcome),
            }
        }
        self.run::<K, _>(&Integers)
    }

    /// The coefficient of the quotient's term that cancels this one, whose exponents become the
    /// quotient's; `None` if there is no such term.
    pub(super) fn next_term(&self, rest: BigInt, exponents: &mut [u32]) -> Option<BigInt> {
        for ((e, &leading), &room) in exponents.iter_mut().zip(self.b.monomial(0)).zip(&self.room) {
            *e = e.checked_sub(leading).filter(|&q| q <= room)?;
        }
        // Over F_p the divisor is monic, and `rest`, a difference of residues, is a unit.
        let (c, remainder) = long::div_rem(&rest, &self.b.numerators[0]);
        remainder.is_zero().then_some(c)
    }

    fn run<K: Key, A: Arithmetic>(&self, arithmetic: &A) -> Result<Outcome> {
        if let Some(slabs) = Slabs::new(self) {
            return slabs.divide(self, arithmetic);
        }
        let (dividend, divisor) = (self.packing.keys::<K>(self.a), self.packing.keys::<K>(self.b));
        let factors = arithmetic.factors(self.b);
        let mut exponents = vec![0; self.room.len()];
        let mut terms = Terms::new(&self.a.ring);
        let mut quotient: Vec<(K, A::Factor)> = Vec::new();
        // Term j of the divisor has been multiplied by the first `met[j]` terms of the quotient. If
        // there are no more yet, it stays out of the heap until the next one is found.
        let mut met = vec![0; divisor.len()];
        let mut waiting: Vec<usize> = (1..divisor.len()).collect();
        let mut heap: BinaryHeap<(K, usize)> = BinaryHeap::new();
        let (mut next, mut growth) = (0, Growth::new(self));
        while let Some(key) = dividend.get(next).max(heap.peek().map(|top| &top.0)).cloned() {
            self.options.map_or(Ok(()), Options::checkpoint)?;
            let mut sum = A::Sum::zero();
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
                let j = top.1;
                arithmetic.add_product(&mut sum, &quotient[met[j]].1, &factors[j]);
                met[j] += 1;
                match quotient.get(met[j]) {
                    Some((later, _)) => top.0 = later.clone() + divisor[j].clone(),
                    None => waiting.push(PeekMut::pop(top).1),
                }
            }
            let mut rest: BigInt = -arithmetic.integer(sum);
            if dividend.get(next) == Some(&key) {
                rest += &self.a.numerators[next];
                next += 1;
            }
            if rest.is_zero() {
                continue;
            }
            self.packing.unpack(key.clone(), &mut exponents);
            let Some(c) = self.next_term(rest, &mut exponents) else { return Ok(Outcome::Inexact) };
            if !growth.admits(&c)? {
                return Ok(Outcome::Inexact);
            }
            let Some(factor) = arithmetic.factor(&c) else { return Ok(Outcome::TooWide) };
            let key = key - divisor[0].clone();
            heap.extend(waiting.drain(..).map(|j| (key.clone() + divisor[j].clone(), j)));
            quotient.push((key, factor));
            terms.push(&exponents, c);
        }
        Ok(Outcome::Quotient(terms))
    }
}
