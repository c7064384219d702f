//! The product of sparse polynomials, on packed monomials and the narrowest coefficients that fit.

use eliminant_control::{Error, ErrorKind, Limit, Options, Result};
use eliminant_modular::{Field, PrimeField, long};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::packing::{self, Key, Packing};
use super::{Polynomial, Terms, kronecker};
use crate::Ring;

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

/// Machine integers, for sums known to stay below 2¹²⁷.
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
        *sum += long::product(a, b);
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

/// The degrees of a product, if they are allowed.
fn degrees(a: &Polynomial, b: &Polynomial, options: Option<&Options>) -> Result<Vec<u32>> {
    let sum = |(d, e): (u32, u32)| {
        if let Some(options) = options {
            options.require(Limit::Exponent, f64::from(d) + f64::from(e), "a product")?;
        }
        let overflow = || Error::new(ErrorKind::Limit(Limit::Exponent), "an exponent passes 2^32");
        d.checked_add(e).ok_or_else(overflow)
    };
    a.degrees().into_iter().zip(b.degrees()).map(sum).collect()
}

pub(super) fn product(
    a: &Polynomial,
    b: &Polynomial,
    options: Option<&Options>,
) -> Result<Polynomial> {
    let (a, b) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
    let mut terms = Terms::new(&a.ring);
    let degrees = degrees(a, b, options)?;
    if a.term_count() == 1 {
        for (exponents, c) in b.terms() {
            terms.0.exponents.extend(exponents.iter().zip(&a.exponents).map(|(e, f)| e + f));
            terms.0.numerators.push(long::product(c, &a.numerators[0]));
        }
    } else if let Some(dense) = kronecker::product([a, b], &degrees, options)? {
        terms = dense;
    } else {
        gather(&[[a, b]], &mut terms, options)?;
    }
    Ok(Polynomial { denominator: long::product(&a.denominator, &b.denominator), ..terms.0 }
        .normalized())
}

impl Polynomial {
    /// Σ aᵢbᵢ for polynomials of `ring`, without building the products one by one.
    pub fn sum_of_products(ring: &Ring, pairs: &[[&Self; 2]], options: &Options) -> Result<Self> {
        Ring::common(pairs.iter().flatten().copied().chain([&ring.zero()]))?;
        if pairs.iter().flatten().any(|f| !f.denominator.is_one()) {
            let products = pairs.iter().map(|[a, b]| product(a, b, Some(options)));
            return Ok(Self::sum(ring, products.collect::<Result<Vec<_>>>()?));
        }
        let mut terms = Terms::new(ring);
        gather(pairs, &mut terms, Some(options))?;
        Ok(terms.0.normalized())
    }
}

/// The sum of the products of the numerators, in decreasing order.
fn gather(pairs: &[[&Polynomial; 2]], terms: &mut Terms, options: Option<&Options>) -> Result<()> {
    let mut highest = vec![0; terms.0.ring.variable_count()];
    let (mut factor_bits, mut product_bits, mut count) = (0, 0, 1);
    for [a, b] in pairs {
        highest.iter_mut().zip(degrees(a, b, options)?).for_each(|(h, d)| *h = d.max(*h));
        let heights = [a.height(), b.height()];
        factor_bits = heights.into_iter().fold(factor_bits, u64::max);
        product_bits = product_bits.max(heights[0] + heights[1]);
        count += a.term_count().min(b.term_count());
    }
    let fits = factor_bits < 64 && product_bits + u64::from(count.ilog2()) < 126;
    let job = Job { pairs, packing: Packing::new(highest), product_bits, options };
    match (job.packing.bits(), terms.0.ring.field()) {
        (0..=64, Some(field)) => job.run::<u64, _>(&field, terms),
        (0..=64, None) if fits => job.run::<u64, _>(&Words, terms),
        (0..=64, None) => job.run::<u64, _>(&Integers, terms),
        (65..=128, Some(field)) => job.run::<u128, _>(&field, terms),
        (65..=128, None) if fits => job.run::<u128, _>(&Words, terms),
        (65..=128, None) => job.run::<u128, _>(&Integers, terms),
        _ => job.run::<BigUint, _>(&Integers, terms),
    }
}

struct Job<'a> {
    pairs: &'a [[&'a Polynomial; 2]],
    packing: Packing,
    product_bits: u64,
    options: Option<&'a Options>,
}

impl Job<'_> {
    /// Gathers the term products in an open-addressed table, then sorts them.
    fn run<K: Key, A: Arithmetic>(&self, arithmetic: &A, terms: &mut Terms) -> Result<()> {
        let mut exponents = vec![0; terms.0.ring.variable_count()];
        let term_bytes = 96 + 4 * exponents.len() as u64 + self.product_bits / 8;
        let mut found: Vec<(K, A::Sum)> = Vec::new();
        let mut table: Vec<u32> = Vec::new();
        let slot = |table: &[u32], found: &[(K, A::Sum)], key: &K| {
            let mut slot = (key.hash() >> (64 - table.len().trailing_zeros())) as usize;
            while found.get(table[slot] as usize).is_some_and(|(other, _)| other != key) {
                slot = (slot + 1) & (table.len() - 1);
            }
            slot
        };
        for &[a, b] in self.pairs {
            let (a, b) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
            let (right, right_factors) = (self.packing.keys::<K>(b), arithmetic.factors(b));
            for (key, factor) in self.packing.keys::<K>(a).iter().zip(&arithmetic.factors(a)) {
                if let Some(options) = self.options {
                    let (count, what) = (found.len() as f64, "the expansion of a product");
                    options.checkpoint()?;
                    options.require(Limit::Terms, count, what)?;
                    options.require(Limit::Memory, count * term_bytes as f64, what)?;
                }
                let most = found.len() + right.len();
                if most >= u32::MAX as usize {
                    return Err(Error::new(
                        ErrorKind::Limit(Limit::Terms),
                        "a product passes 2^32 terms",
                    ));
                }
                if table.len() < 3 * most {
                    table = vec![u32::MAX; (4 * most).next_power_of_two()];
                    for (i, (key, _)) in found.iter().enumerate() {
                        let slot = slot(&table, &found, key);
                        table[slot] = i as u32;
                    }
                }
                for (other_key, other_factor) in right.iter().zip(&right_factors) {
                    let key = key.clone() + other_key.clone();
                    let slot = slot(&table, &found, &key);
                    if table[slot] == u32::MAX {
                        table[slot] = found.len() as u32;
                        found.push((key, Zero::zero()));
                    }
                    arithmetic.add_product(
                        &mut found[table[slot] as usize].1,
                        factor,
                        other_factor,
                    );
                }
            }
        }
        let mut order: Vec<(K, usize)> =
            found.iter().map(|(key, _)| key.clone()).zip(0..).collect();
        packing::sort_decreasing(&mut order);
        for (key, i) in order {
            self.packing.unpack(key, &mut exponents);
            terms.push(
                &exponents,
                arithmetic.integer(std::mem::replace(&mut found[i].1, Zero::zero())),
            );
        }
        Ok(())
    }
}
