//! A watch on a quotient while it is being found.
//!
//! A division that is not exact can produce terms and digits without end before its remainder
//! shows, as x¹⁰⁰⁰⁰⁰⁰ + 1 by x − 3 does. Images in one variable show it at once.

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, Univariate, random_prime};
use num_bigint::BigInt;

use super::Polynomial;
use super::division::Job;

/// The highest degree of an image in one variable, which then takes 128 MiB.
const DEGREE: u32 = 1 << 24;

pub(super) struct Growth<'a> {
    job: &'a Job<'a>,
    terms: u64,
    bytes: u64,
    /// The size at which the next check is due, and whether the images have been tried.
    due: u64,
    tested: bool,
}

fn bytes(f: &Polynomial, c: &BigInt) -> u64 {
    64 + 4 * f.ring.variable_count() as u64 + c.bits() / 8
}

impl<'a> Growth<'a> {
    /// Nothing is checked until the quotient outgrows the dividend, which an exact one seldom does.
    pub(super) fn new(job: &'a Job<'a>) -> Self {
        let due = job.a.numerators.iter().map(|c| bytes(job.a, c)).sum::<u64>() + (1 << 16);
        Self { job, terms: 0, bytes: 0, due, tested: false }
    }

    /// Counts one more term, and says whether the division can still be exact.
    pub(super) fn admits(&mut self, c: &BigInt) -> Result<bool> {
        self.terms += 1;
        self.bytes += bytes(self.job.a, c);
        if self.bytes < self.due {
            return Ok(true);
        }
        self.due = self.bytes + (1 << 16);
        if !std::mem::replace(&mut self.tested, true) && !self.images_divide()? {
            return Ok(false);
        }
        if let Some(options) = self.job.options {
            options.require(Limit::Terms, self.terms as f64, "a quotient")?;
            options.require(Limit::Memory, 2.0 * self.bytes as f64, "a quotient")?;
        }
        Ok(true)
    }

    fn images_divide(&self) -> Result<bool> {
        let (a, b, random) = (self.job.a, self.job.b, &mut Random::new(0));
        let field = a.ring.field().unwrap_or_else(|| random_prime(random, &Options::new()));
        let point: Vec<u64> = a.ring.names().iter().map(|_| field.random_unit(random)).collect();
        let at_point = |(exponents, c): (&[u32], &BigInt)| {
            let powers = exponents.iter().zip(&point).map(|(&e, &x)| field.pow(x, e.into()));
            powers.fold(field.reduce_integer(c), |value, power| field.mul(value, power))
        };
        let values = [a, b].map(|f| f.terms().map(at_point).collect::<Vec<u64>>());
        for variable in (0..point.len()).filter(|&v| b.degree(v) > 0 && a.degree(v) < DEGREE) {
            self.job.options.map_or(Ok(()), Options::checkpoint)?;
            let image = |f: &Polynomial, values: &[u64]| {
                let mut image = vec![0; f.degree(variable) as usize + 1];
                for ((exponents, _), &value) in f.terms().zip(values) {
                    let slot = &mut image[exponents[variable] as usize];
                    *slot = field.add(*slot, value);
                }
                Univariate::new(field, image)
            };
            if !image(a, &values[0]).rem(&image(b, &values[1])).is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
