//! The product of sparse polynomials, on packed monomials and the narrowest coefficients that fit.

use eliminant_control::{Error, ErrorKind, Limit, Options, Result};
use eliminant_modular::{Field, PrimeField};
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::packing::{Key, Packing};
use super::{Polynomial, Terms, kronecker};

/// A way to hold coefficients and sums of their products.
pub(super) trait Arithmetic {
    type Factor;
    type Sum: Zero + Clone;
    /// `None` when the integer does not fit.
    fn factor(&self, c: &BigInt) -> Option<Self::Factor>;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
    fn integer(&self, sum: Self::Sum) -> BigInt;

    fn factors(&self, f: &Polynomial) -> Vec<Self::Factor> {
        f.numerators.iter().map(|c| self.factor(c).expect("the caller measured them")).collect()
    }
}

/// Words, for sums known to stay below 2¹²⁷.
pub(super) struct Words;

impl Arithmetic for Words {
    type Factor = i64;
    type Sum = i128;
    fn factor(&self, c: &BigInt) -> Option<i64> {
        c.to_i64()
    }
    fn add_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }
    fn integer(&self, sum: i128) -> BigInt {
        i64::try_from(sum).map_or_else(|_| sum.into(), BigInt::from)
    }
}

pub(super) struct Integers;

impl Arithmetic for Integers {
    type Factor = BigInt;
    type Sum = BigInt;
    fn factor(&self, c: &BigInt) -> Option<BigInt> {
        Some(c.clone())
    }
    fn add_product(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        *sum += a * b;
    }
    fn integer(&self, sum: BigInt) -> BigInt {
        sum
    }
}

impl Arithmetic for PrimeField {
    type Factor = u64;
    type Sum = u128;
    fn factor(&self, c: &BigInt) -> Option<u64> {
        Some(self.reduce_integer(c))
    }
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        let total = *sum + u128::from(*a) * u128::from(*b);
        *sum = total.min(total.wrapping_sub(u128::from(self.characteristic()) << 64));
    }
    fn integer(&self, sum: u128) -> BigInt {
        self.reduce_wide(sum).into()
    }
}

pub(super) fn product(
    a: &Polynomial,
    b: &Polynomial,
    options: Option<&Options>,
) -> Result<Polynomial> {
    let (a, b) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
    let degrees = a.degrees().into_iter().zip(b.degrees()).map(|(d, e)| {
        if let Some(options) = options {
            options.require(Limit::Exponent, f64::from(d) + f64::from(e), "a product")?;
        }
        let overflow = || Error::new(ErrorKind::Limit(Limit::Exponent), "an exponent passes 2^32");
        d.checked_add(e).ok_or_else(overflow)
    });
    let degrees = degrees.collect::<Result<Vec<u32>>>()?;
    let mut terms = Terms::new(&a.ring);
    if a.term_count() == 1 {
        for (exponents, c) in b.terms() {
            terms.0.exponents.extend(exponents.iter().zip(&a.exponents).map(|(e, f)| e + f));
            terms.0.numerators.push(c * &a.numerators[0]);
        }
    } else if let Some(dense) = kronecker::product([a, b], &degrees, options)? {
        terms = dense;
    } else if !a.is_zero() {
        let job = Job { a, b, packing: Packing::new(degrees), options };
        match job.packing.bits() {
            0..=64 => job.with_key::<u64>(&mut terms)?,
            65..=128 => job.with_key::<u128>(&mut terms)?,
            _ => job.with_key::<BigUint>(&mut terms)?,
        }
    }
    Ok(Polynomial { denominator: &a.denominator * &b.denominator, ..terms.0 }.normalized())
}

struct Job<'a> {
    a: &'a Polynomial,
    b: &'a Polynomial,
    packing: Packing,
    options: Option<&'a Options>,
}

impl Job<'_> {
    fn with_key<K: Key>(&self, terms: &mut Terms) -> Result<()> {
        let heights = [self.a.height(), self.b.height()];
        let sum_bits = heights[0] + heights[1] + u64::from(self.a.term_count().ilog2()) + 1;
        match self.a.ring.field() {
            Some(field) => self.run::<K, _>(&field, terms),
            None if heights[0].max(heights[1]) < 64 && sum_bits < 127 => {
                self.run::<K, _>(&Words, terms)
            }
            None => self.run::<K, _>(&Integers, terms),
        }
    }

    /// Gathers the term products in an open-addressed table, then sorts them.
    fn run<K: Key, A: Arithmetic>(&self, arithmetic: &A, terms: &mut Terms) -> Result<()> {
        let (left, right) = (self.packing.keys::<K>(self.a), self.packing.keys::<K>(self.b));
        let (left_factors, right_factors) =
            (arithmetic.factors(self.a), arithmetic.factors(self.b));
        let mut exponents = vec![0; self.a.ring.variable_count()];
        let term_bytes = 96 + 4 * exponents.len() as u64 + (self.a.height() + self.b.height()) / 8;
        let mut found: Vec<(K, A::Sum)> = Vec::new();
        let mut table: Vec<usize> = Vec::new();
        let slot = |table: &[usize], found: &[(K, A::Sum)], key: &K| {
            let mut slot = (key.hash() >> (64 - table.len().trailing_zeros())) as usize;
            while found.get(table[slot]).is_some_and(|(other, _)| other != key) {
                slot = (slot + 1) & (table.len() - 1);
            }
            slot
        };
        for (key, factor) in left.iter().zip(&left_factors) {
            if let Some(options) = self.options {
                let count = found.len() as f64;
                options.checkpoint()?;
                options.require(Limit::Terms, count, "the expansion of a product")?;
                options.require(
                    Limit::Memory,
                    count * term_bytes as f64,
                    "the expansion of a product",
                )?;
            }
            if table.len() < 2 * (found.len() + right.len()) {
                table = vec![usize::MAX; (3 * (found.len() + right.len())).next_power_of_two()];
                for (i, (key, _)) in found.iter().enumerate() {
                    let slot = slot(&table, &found, key);
                    table[slot] = i;
                }
            }
            for (other_key, other_factor) in right.iter().zip(&right_factors) {
                let key = key.clone() + other_key.clone();
                let slot = slot(&table, &found, &key);
                if table[slot] == usize::MAX {
                    table[slot] = found.len();
                    found.push((key, Zero::zero()));
                }
                arithmetic.add_product(&mut found[table[slot]].1, factor, other_factor);
            }
        }
        found.sort_unstable_by(|x, y| y.0.cmp(&x.0));
        for (key, sum) in found {
            self.packing.unpack(key, &mut exponents);
            terms.push(&exponents, arithmetic.integer(sum));
        }
        Ok(())
    }
}
