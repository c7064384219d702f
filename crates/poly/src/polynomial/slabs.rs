//! Exact division of fairly dense polynomials: a heap for the first variables, an array for the last.
//!
//! The terms that share their first exponents form a slab. Products of slabs are added into one
//! dense array, so the heap is touched once for each pair of slabs and not for each pair of terms.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use eliminant_control::{Options, Result};
use num_traits::Zero;

use super::division::{Job, Outcome};
use super::growth::Growth;
use super::product::Arithmetic;
use super::{Polynomial, Terms};

/// The most places in the array: 512 KiB of double words, which stay in the second-level cache.
const PLACES: u64 = 1 << 15;

/// A numbering of the monomials in lexicographic order, as `slab`·`places` + `place`.
pub(super) struct Slabs {
    widths: Vec<u64>,
    places: u64,
}

/// A slab's number, and the place and the coefficient of each of its terms.
type Slab<C> = (u64, Vec<(usize, C)>);

impl Slabs {
    /// The numbering with the largest array that is quicker to scan than the products are to add.
    /// `None` if the input is too sparse for any.
    pub(super) fn new(job: &Job) -> Option<Self> {
        let (a, b) = (job.a, job.b);
        if b.term_count() < 16 {
            return None;
        }
        let widths: Vec<u64> = a.degrees().into_iter().map(|d| u64::from(d) + 1).collect();
        widths.iter().try_fold(1u64, |size, &width| size.checked_mul(width))?;
        // The quotient is taken to be as dense as the dividend.
        let shares = job.room.iter().zip(&widths).map(|(&d, &w)| (f64::from(d) + 1.0) / w as f64);
        let products = shares.product::<f64>() * a.term_count() as f64 * b.term_count() as f64;
        let places = (0..widths.len()).find_map(|first| {
            let places: u64 = widths[first..].iter().product();
            let starts = |&i: &usize| a.monomial(i)[..first] != a.monomial(i - 1)[..first];
            let slabs = || 1 + (1..a.term_count()).filter(starts).count();
            ((4..=PLACES).contains(&places) && slabs() as f64 * places as f64 <= 2.0 * products)
                .then_some(places)
        })?;
        Some(Self { widths, places })
    }

    fn split<C>(&self, f: &Polynomial, coefficients: impl IntoIterator<Item = C>) -> Vec<Slab<C>> {
        let mut slabs: Vec<Slab<C>> = Vec::new();
        for ((exponents, _), c) in f.terms().zip(coefficients) {
            let number =
                exponents.iter().zip(&self.widths).fold(0, |k, (&e, w)| k * w + u64::from(e));
            let (slab, term) = (number / self.places, ((number % self.places) as usize, c));
            match slabs.last_mut() {
                Some(last) if last.0 == slab => last.1.push(term),
                _ => slabs.push((slab, vec![term])),
            }
        }
        slabs
    }

    pub(super) fn divide<A: Arithmetic>(&self, job: &Job, arithmetic: &A) -> Result<Outcome> {
        let dividend = self.split(job.a, &job.a.numerators);
        let divisor = self.split(job.b, arithmetic.factors(job.b));
        let (mut terms, mut exponents) = (Terms::new(&job.a.ring), vec![0; self.widths.len()]);
        let mut sums = vec![A::Sum::zero(); self.places as usize];
        let add = |sums: &mut [A::Sum], q: &(usize, A::Factor), slab: &[(usize, A::Factor)]| {
            let sums = &mut sums[q.0..];
            slab.iter().for_each(|(place, c)| arithmetic.add_product(&mut sums[*place], &q.1, c));
            job.options.map_or(Ok(()), Options::checkpoint)
        };
        let mut quotient: Vec<Slab<A::Factor>> = Vec::new();
        // Slab j of the divisor has been multiplied by the first `met[j]` slabs of the quotient. If
        // there are no more yet, it waits for the next one.
        let mut met = vec![0; divisor.len()];
        let mut waiting: Vec<usize> = (1..divisor.len()).collect();
        let mut heap: BinaryHeap<(u64, usize)> = BinaryHeap::new();
        let (mut dividend, mut growth) = (dividend.iter().peekable(), Growth::new(job));
        while let Some(slab) = dividend.peek().map(|s| s.0).max(heap.peek().map(|top| top.0)) {
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == slab) {
                let j = top.1;
                quotient[met[j]].1.iter().try_for_each(|q| add(&mut sums, q, &divisor[j].1))?;
                met[j] += 1;
                match quotient.get(met[j]) {
                    Some(later) => top.0 = later.0 + divisor[j].0,
                    None => waiting.push(PeekMut::pop(top).1),
                }
            }
            let own = dividend.next_if(|own| own.0 == slab).map_or(&[][..], |own| &own.1);
            let (mut own, mut found) = (own.iter().peekable(), Vec::new());
            for place in (0..sums.len()).rev() {
                let term = own.next_if(|term| term.0 == place);
                if term.is_none() && sums[place].is_zero() {
                    continue;
                }
                let sum = arithmetic.integer(std::mem::replace(&mut sums[place], Zero::zero()));
                let rest = term.map_or_else(|| -&sum, |term| term.1 - &sum);
                if rest.is_zero() {
                    continue;
                }
                let mut number = slab * self.places + place as u64;
                for (e, width) in exponents.iter_mut().zip(&self.widths).rev() {
                    (*e, number) = ((number % width) as u32, number / width);
                }
                let Some(c) = job.next_term(rest, &mut exponents) else {
                    return Ok(Outcome::Inexact);
                };
                if !growth.admits(&c)? {
                    return Ok(Outcome::Inexact);
                }
                let Some(factor) = arithmetic.factor(&c) else { return Ok(Outcome::TooWide) };
                let q = (place - divisor[0].1[0].0, factor);
                add(&mut sums, &q, &divisor[0].1[1..])?;
                found.push(q);
                terms.push(&exponents, c);
            }
            if !found.is_empty() {
                let slab = slab - divisor[0].0;
                heap.extend(waiting.drain(..).map(|j| (slab + divisor[j].0, j)));
                quotient.push((slab, found));
            }
        }
        Ok(Outcome::Quotient(terms))
    }
}
