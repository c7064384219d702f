//! Horner's rule in fixed point on whole words, with no allocation in the loop.

use eliminant_control::{Options, Result};
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Signed;

use super::Dyadic;

/// An integer as its sign and the words of its size, the lowest first.
#[derive(Default)]
struct Words {
    negative: bool,
    size: Vec<u64>,
}

impl Words {
    fn new(n: &BigInt) -> Self {
        Self { negative: n.is_negative(), size: n.magnitude().to_u64_digits() }
    }

    fn integer(&self) -> BigInt {
        let halves = self.size.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, BigUint::new(halves.collect()))
    }
}

/// A sum in two's complement, and room for one term.
#[derive(Default)]
struct Sum {
    words: Vec<u64>,
    term: Vec<u64>,
}

impl Sum {
    /// Adds ±term·2^(64·`shift`), cut to an integer.
    fn add_term(&mut self, negative: bool, shift: i64) {
        let term = self.term.get((-shift).max(0) as usize..).unwrap_or(&[]);
        if term.is_empty() {
            return;
        }
        let start = shift.max(0) as usize;
        if self.words.len() <= start + term.len() {
            let sign = self.words.last().map_or(0, |&top| (top as i64 >> 63) as u64);
            self.words.resize(start + term.len() + 1, sign);
        }
        // To subtract is to add the complement and 1.
        let (mask, mut carry) = (u64::from(negative).wrapping_neg(), u128::from(negative));
        let (low, high) = self.words[start..].split_at_mut(term.len());
        let mut add = |word: &mut u64, other: u64| {
            carry += u128::from(*word) + u128::from(other ^ mask);
            (*word, carry) = (carry as u64, carry >> 64);
        };
        low.iter_mut().zip(term).for_each(|(word, &other)| add(word, other));
        high.iter_mut().for_each(|word| add(word, 0));
    }

    /// Adds ±ab·2^(64·`shift`) within 1.01. Products of words two places under the unit are left out.
    fn add_product(&mut self, a: &Words, b: &Words, negated: bool, shift: i64) {
        if a.size.is_empty() || b.size.is_empty() {
            return;
        }
        self.term.clear();
        self.term.resize(a.size.len() + b.size.len(), 0);
        let lowest = (-shift - 2).max(0) as usize;
        for (i, &x) in b.size.iter().enumerate() {
            let (skipped, mut carry) = (lowest.saturating_sub(i).min(a.size.len()), 0);
            for (word, &y) in self.term[i + skipped..].iter_mut().zip(&a.size[skipped..]) {
                let sum = u128::from(x) * u128::from(y) + u128::from(*word) + u128::from(carry);
                (*word, carry) = (sum as u64, (sum >> 64) as u64);
            }
            self.term[i + a.size.len()] = carry;
        }
        self.add_term(a.negative ^ b.negative ^ negated, shift);
    }

    /// Adds c·2^(64·`shift`) within 1.
    fn add_integer(&mut self, c: &BigInt, shift: i64) {
        let mut words = c.iter_u64_digits();
        if shift < 0 {
            words.nth((-shift - 1) as usize);
        }
        self.term.clear();
        self.term.extend(words);
        self.add_term(c.is_negative(), shift.max(0));
    }

    /// Moves the sum into `to`, and leaves zero.
    fn take(&mut self, to: &mut Words) {
        to.negative = self.words.last().is_some_and(|&top| top >> 63 == 1);
        if to.negative {
            let mut carry = true;
            for word in &mut self.words {
                (*word, carry) = (!*word).overflowing_add(u64::from(carry));
            }
        }
        while self.words.pop_if(|top| *top == 0).is_some() {}
        std::mem::swap(&mut self.words, &mut to.size);
        self.words.clear();
    }
}

/// The value at z of the polynomial with these coefficients. The step for degree k adds an error
/// under 4·2^`unit(k)`.
pub(super) fn evaluate(
    coefficients: &[BigInt],
    z: &Dyadic,
    unit: impl Fn(usize) -> i64,
    options: &Options,
) -> Result<Dyadic> {
    let (place, rest) = (z.exponent.div_euclid(64), z.exponent.rem_euclid(64));
    let [x, y] = [&z.re, &z.im].map(|part| Words::new(&(part << rest)));
    let (mut re, mut im) = (Words::default(), Words::default());
    let (mut real, mut imaginary, mut previous) = (Sum::default(), Sum::default(), 0);
    for (k, c) in coefficients.iter().enumerate().rev() {
        options.checkpoint()?;
        let next = unit(k).div_euclid(64);
        let shift = previous + place - next;
        real.add_product(&re, &x, false, shift);
        real.add_integer(c, -next);
        if !y.size.is_empty() {
            real.add_product(&im, &y, true, shift);
            imaginary.add_product(&re, &y, false, shift);
            imaginary.add_product(&im, &x, false, shift);
            imaginary.take(&mut im);
        }
        real.take(&mut re);
        previous = next;
    }
    Ok(Dyadic { re: re.integer(), im: im.integer(), exponent: 64 * previous })
}

#[test]
fn the_error_stays_within_its_bound() {
    let (random, options) = (&mut eliminant_control::Random::new(1), Options::new());
    let mut integer = |most: u64| {
        let bits = random.below(most);
        (0..5).fold(BigInt::from(-1).pow(bits as u32), |n, _| (n << 64) + random.word())
            >> (320 - bits)
    };
    for trial in 0..600i64 {
        let f = super::Dense::new((0..2 + trial % 9).map(|_| integer(300)).collect());
        let im = if trial % 2 == 0 { integer(200) } else { 0.into() };
        let z = Dyadic { re: integer(200), im, exponent: -(trial * 7 % 260) };
        let step = |sum, c: &BigInt| &(&sum * &z) + &Dyadic::real(c.clone(), 0);
        let exact = f.coefficients().iter().rev().fold(Dyadic::default(), step);
        let error = (trial * 13 % 700 - 400) as f64;
        assert!((&f.evaluate(&z, error, &options).unwrap() - &exact).log() < error);
    }
}
