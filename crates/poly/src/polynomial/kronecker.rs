//! Products and quotients of dense polynomials, as one variable modulo word primes.
//!
//! Kronecker's substitution numbers the monomials of a box of degrees in lexicographic order.

use std::sync::LazyLock;

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, PrimeField, Remaindering, Univariate, word_primes};
use num_bigint::BigInt;

use super::division::Outcome;
use super::{Polynomial, Terms};

/// The nanoseconds that one place of the box takes in a product modulo one word prime.
const PLACE: f64 = 15.0;
/// The cost of a division by Newton's iteration, in products of the same length.
const DIVISION: f64 = 4.0;

/// The default options, for the operators, which take none.
static UNCHECKED: LazyLock<Options> =
    LazyLock::new(|| Options::new().with_threads(1).with_limit(Limit::Terms, u64::MAX));

/// The monomials below some degree in each variable.
struct Frame<'a> {
    widths: Vec<usize>,
    fields: Vec<PrimeField>,
    options: &'a Options,
}

fn places(degrees: &[u32]) -> f64 {
    degrees.iter().map(|&d| f64::from(d) + 1.0).product()
}

/// The nanoseconds for one product of terms with coefficients of so many bits, term by term.
fn term_cost(f: &Polynomial, [a, b]: [u64; 2]) -> f64 {
    match f.ring.field().is_some() || a + b < 120 {
        true => 6.0,
        false => 40.0 + ((a / 64 + 1) as f64 * (b / 64 + 1) as f64).powf(0.95),
    }
}

impl<'a> Frame<'a> {
    /// The frame for coefficients of so many bits. `None` if it needs too much memory, or more than
    /// the `sparse` nanoseconds of the term-by-term method.
    fn new(
        f: &Polynomial,
        (degrees, bits): (&[u32], u64),
        (products, terms, sparse): (f64, f64, f64),
        options: &'a Options,
    ) -> Option<Self> {
        let (count, transforms) = match f.ring.field() {
            Some(field) => (1, f64::from((2 * field.order().ilog2() + 20).div_ceil(49))),
            None => (bits.div_ceil(49) as usize, 1.0),
        };
        // Reducing a coefficient and rebuilding it take a few word products for each pair of primes.
        let primes = count as f64;
        let each =
            products * transforms * PLACE * places(degrees) + 2.0 * primes * terms + 30_000.0;
        let bytes = 8.0 * places(degrees) * (primes + 12.0 * options.threads() as f64);
        if primes * each > sparse || 4.0 * bytes > options.limit(Limit::Memory) as f64 {
            return None;
        }
        let fields = match f.ring.field() {
            Some(field) => vec![field.with_kernel(options.kernel())],
            None => word_primes(options).take(count).collect(),
        };
        Some(Self { widths: degrees.iter().map(|&d| d as usize + 1).collect(), fields, options })
    }

    fn image(&self, f: &Polynomial, field: PrimeField) -> Univariate {
        let place = |e: &[u32]| e.iter().zip(&self.widths).fold(0, |k, (&e, w)| k * w + e as usize);
        let mut image = vec![0; place(f.monomial(0)) + 1];
        f.terms().for_each(|(e, c)| image[place(e)] = field.reduce_integer(c));
        Univariate::new(field, image)
    }

    /// The terms whose coefficients are the least integers with these residues.
    fn terms(&self, like: &Polynomial, images: &[Univariate]) -> Result<Terms> {
        let length = images.iter().map(|image| image.coefficients().len()).max().unwrap_or(0);
        let occupied = |&k: &usize| images.iter().any(|image| image.coefficient(k) != 0);
        let places: Vec<usize> = (0..length).rev().filter(occupied).collect();
        let remaindering = Remaindering::new(&self.fields);
        let chunks: Vec<&[usize]> = places.chunks(8192 / images.len() + 1).collect();
        let integers = self.options.map(chunks.len(), |i| {
            let integer =
                |&k: &usize| remaindering.integer(images.iter().map(|f| f.coefficient(k)));
            Ok(chunks[i].iter().map(integer).collect::<Vec<BigInt>>())
        })?;
        let (mut terms, mut exponents) = (Terms::new(&like.ring), vec![0; self.widths.len()]);
        for (&(mut place), c) in places.iter().zip(integers.into_iter().flatten()) {
            for (e, width) in exponents.iter_mut().zip(&self.widths).rev() {
                (*e, place) = ((place % width) as u32, place / width);
            }
            terms.push(&exponents, c);
        }
        Ok(terms)
    }
}

/// The bits that a modulus needs for the product of these two to be read from its residues.
fn product_bits(a: &Polynomial, b: &Polynomial) -> u64 {
    a.height() + b.height() + u64::from(a.term_count().min(b.term_count()).max(1).ilog2()) + 2
}

/// The least number of term products for which the estimates are worth making.
const SMALL: f64 = 100.0;

/// The product of the numerators, which has these degrees; `None` if term by term is faster.
pub(super) fn product(
    [a, b]: [&Polynomial; 2],
    degrees: &[u32],
    options: Option<&Options>,
) -> Result<Option<Terms>> {
    let pairs = a.term_count() as f64 * b.term_count() as f64;
    if pairs < SMALL.max(2.0 * places(degrees)) {
        return Ok(None);
    }
    let options = options.unwrap_or(&UNCHECKED);
    let costs = (1.0, places(degrees), pairs * term_cost(a, [a.height(), b.height()]));
    let Some(frame) = Frame::new(a, (degrees, product_bits(a, b)), costs, options) else {
        return Ok(None);
    };
    let images = options.map(frame.fields.len(), |k| {
        Ok(&frame.image(a, frame.fields[k]) * &frame.image(b, frame.fields[k]))
    })?;
    let terms = frame.terms(a, &images)?;
    options.require(Limit::Terms, terms.0.term_count() as f64, "the expansion of a product")?;
    Ok(Some(terms))
}

/// The numerator of `a` over the primitive `b`. A quotient has at most the degrees `room`.
///
/// `None` if the heap is faster, or the quotient has longer coefficients than the dividend.
pub(super) fn quotient(
    [a, b]: [&Polynomial; 2],
    room: &[u32],
    options: Option<&Options>,
) -> Result<Option<Outcome>> {
    if (a.term_count() as f64 * b.term_count() as f64) < SMALL {
        return Ok(None);
    }
    // The quotient is taken to be as dense as the dividend.
    let (degrees, terms) = (a.degrees(), a.term_count() as f64);
    let pairs = terms * places(room) / places(&degrees) * b.term_count() as f64;
    let heights = [a.height().saturating_sub(b.height()), b.height()];
    // The rival method for such dense input is division by slabs, which takes about half the time
    // of a product.
    let costs = (DIVISION, terms, pairs * (term_cost(a, heights) - 3.0));
    let options = options.unwrap_or(&UNCHECKED);
    let bits = a.height().max(b.height()) + 24;
    let Some(frame) = Frame::new(a, (&degrees, bits), costs, options) else {
        return Ok(None);
    };
    if frame.fields.iter().any(|field| field.reduce_integer(&b.numerators[0]) == 0) {
        return Ok(None);
    }
    let divide = |field: PrimeField| {
        let (quotient, remainder) = frame.image(a, field).div_rem(&frame.image(b, field));
        remainder.is_zero().then_some(quotient)
    };
    let Some(first) = divide(frame.fields[0]) else { return Ok(Some(Outcome::Inexact)) };
    let others = options.map(frame.fields.len() - 1, |k| Ok(divide(frame.fields[k + 1])))?;
    let Some(images) = [Some(first)].into_iter().chain(others).collect::<Option<Vec<_>>>() else {
        return Ok(Some(Outcome::Inexact));
    };
    let terms = frame.terms(a, &images)?;
    // Within these degrees no exponent carries into the next variable, and within these bits
    // a = qb modulo the primes means a = qb.
    if terms.0.degrees().iter().zip(room).any(|(d, room)| d > room) {
        return Ok(Some(Outcome::Inexact));
    }
    let proved = a.ring.field().is_some() || product_bits(&terms.0, b) <= 49 * images.len() as u64;
    Ok(proved.then_some(Outcome::Quotient(terms)))
}
