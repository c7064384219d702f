//! The polynomial product modulo a prime: by the schoolbook method, by one number-theoretic
//! transform, or over the integers by several.
//!
//! Shared among the Eliminant crates; not part of the stable interface.

mod transform;

use std::sync::LazyLock;

use eliminant_control::{Kernel, Options};
pub use transform::fourier;

use crate::lanes::{self, Lanes, MAX_SUM, Task};
use crate::{Field, PrimeField, word_primes};

/// The multiply-adds of the schoolbook product that cost as much as one entry of a product by
/// transforms on the same kernel.
const ENTRY: usize = 40;

struct Schoolbook<'a> {
    short: &'a [u64],
    long: &'a [u64],
}

impl Task for Schoolbook<'_> {
    type Output = Vec<u64>;
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) -> Vec<u64> {
        // A tile's sums must stay in registers.
        if L::WIDTH == 1 { self.tiled::<L, 2>(l) } else { self.tiled::<L, 4>(l) }
    }
}

impl Schoolbook<'_> {
    #[inline(always)]
    fn tiled<L: Lanes, const N: usize>(self, l: L) -> Vec<u64> {
        let (Self { short, long }, tile) = (self, N * L::WIDTH);
        let mut native = vec![0; long.len() + 2 * tile + short.len() + L::WIDTH];
        let (padded, factors) = native.split_at_mut(long.len() + 2 * tile);
        for (from, to) in [(long, &mut padded[tile..]), (short, &mut *factors)] {
            for (from, to) in from.chunks(L::WIDTH).zip(to.chunks_exact_mut(L::WIDTH)) {
                l.store_native(l.load_partial(from), to);
            }
        }
        let length = short.len() + long.len() - 1;
        let mut product = vec![0; length.next_multiple_of(tile)];
        for (start, out) in (0..).step_by(tile).zip(product.chunks_exact_mut(tile)) {
            let mut sums = [l.empty(); N];
            let first = (start + 1usize).saturating_sub(long.len());
            let factors = &factors[first..short.len().min(start + tile)];
            let windows = padded[..2 * tile + start - first].windows(tile).rev();
            for (&c, window) in factors.iter().zip(windows) {
                let c = l.splat_native(c);
                for (k, sum) in sums.iter_mut().enumerate() {
                    *sum = l.mul_add(*sum, c, l.load_native(&window[k * L::WIDTH..]));
                }
            }
            for (k, &sum) in sums.iter().enumerate() {
                l.store(l.enter(l.reduce(sum)), &mut out[k * L::WIDTH..]);
            }
        }
        product.truncate(length);
        product
    }
}

/// The primes of products over the integers, each less than the one before and above its half.
pub(crate) fn transform_primes() -> &'static [PrimeField] {
    static PRIMES: LazyLock<Vec<PrimeField>> =
        LazyLock::new(|| word_primes(&Options::new()).take(4).collect());
    &PRIMES
}

/// The product over the integers as d₀ + p₀(d₁ + p₁(d₂ + …)), by Garner's method.
pub(crate) fn mixed_radix_product(primes: &[PrimeField], a: &[u64], b: &[u64]) -> Vec<Vec<u64>> {
    mixed_radix(primes, primes.iter().map(|prime| transform::product(prime, a, b)).collect())
}

/// Those digits, from the residues modulo the first few transform primes.
fn mixed_radix(primes: &[PrimeField], residues: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    /// x ← (x − digit)·inverse, for the digits of a larger prime.
    struct Peel<'a>(&'a PrimeField, &'a mut [u64], &'a [u64], u64);
    impl Task for Peel<'_> {
        type Output = ();
        #[inline(always)]
        fn run<L: Lanes>(self, l: L) {
            let Self(field, x, digits, inverse) = self;
            // Subtraction corrects by p once, so it brings a digit below 2p into range.
            let (p, inverse) = (l.splat(field.order()), l.constant(inverse));
            for (x, digits) in x.chunks_mut(L::WIDTH).zip(digits.chunks(L::WIDTH)) {
                let difference = l.sub(l.load_partial(x), l.sub(l.load_partial(digits), p));
                l.store_partial(l.mul(inverse, difference), x);
            }
        }
    }
    static INVERSES: LazyLock<[[u64; 4]; 4]> = LazyLock::new(|| {
        let primes = transform_primes();
        let inverse = |i: usize, j: usize| primes[i].inv(primes[i].reduce(primes[j].order()));
        std::array::from_fn(|i| std::array::from_fn(|j| inverse(i, j)))
    });
    let mut digits: Vec<Vec<u64>> = Vec::new();
    for ((prime, mut digit), inverses) in primes.iter().zip(residues).zip(&*INVERSES) {
        for (lower, &inverse) in digits.iter().zip(inverses) {
            lanes::run(prime, Peel(prime, &mut digit, lower, inverse));
        }
        digits.push(digit);
    }
    digits
}

/// A product in `field`, from its residues modulo the primes of [`route`].
fn combine(field: &PrimeField, primes: &[PrimeField], residues: Vec<Vec<u64>>) -> Vec<u64> {
    let mut digits = mixed_radix(primes, residues);
    if primes == [*field] {
        return digits.remove(0);
    }
    let (mut product, mut radices) = (digits.remove(0), Vec::new());
    for prime in &primes[..digits.len()] {
        radices.push(field.mul(radices.last().copied().unwrap_or(1), field.reduce(prime.order())));
    }
    for (k, c) in product.iter_mut().enumerate() {
        let terms = digits.iter().zip(&radices).map(|(d, &r)| u128::from(d[k]) * u128::from(r));
        *c = field.remainder(terms.fold(u128::from(*c), |sum, term| sum + term));
    }
    product
}

/// The primes whose transforms of this size give a product of factors of these lengths: the field's
/// own, or enough for the product over the integers. `None` where the schoolbook product is cheaper.
fn route(field: &PrimeField, short: usize, long: usize, size: usize) -> Option<Vec<PrimeField>> {
    if short <= ENTRY {
        return None;
    }
    let p = field.characteristic();
    let bits = 2 * (p.ilog2() + 1) + short.ilog2() + 1;
    let lifted = transform_primes()[..bits.div_ceil(49) as usize].iter();
    let lifted: Vec<_> = lifted.map(|prime| prime.with_kernel(field.ceiling)).collect();
    // The transform primes have a kernel that is three times as fast as that of a longer prime.
    let slow = p > lanes::VECTOR_PRIME_BOUND && lifted[0].kernel() >= Kernel::Avx2;
    let direct = (p - 1).is_multiple_of((size / transform::BLOCK) as u64) && !slow;
    let primes = if direct { vec![*field] } else { lifted };
    let cost = ENTRY * size * primes.len() / if slow { 3 } else { 1 };
    (short > MAX_SUM || short * long > cost).then_some(primes)
}

pub(crate) fn convolve(field: &PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    match route(field, short.len(), long.len(), transform::size(a.len() + b.len() - 1)) {
        None => lanes::run(field, Schoolbook { short, long }),
        Some(primes) => {
            let residues = primes.iter().map(|prime| transform::product(prime, a, b));
            combine(field, &primes, residues.collect())
        }
    }
}

/// One factor of many products modulo xᴺ − 1, transformed once.
pub(crate) struct Multiplier {
    field: PrimeField,
    primes: Vec<PrimeField>,
    transforms: Vec<Vec<u64>>,
}

impl Multiplier {
    /// For other factors of up to `length` coefficients, and a power of two N ≥ `least`. `None`
    /// where transforms do not pay.
    pub(crate) fn new(field: &PrimeField, a: &[u64], length: usize, least: usize) -> Option<Self> {
        let size = transform::size(least);
        let (primes, mut folded) = (route(field, length, length, size)?, vec![0; size]);
        a.iter().enumerate().for_each(|(k, &c)| folded[k % size] = field.add(folded[k % size], c));
        let transforms = primes.iter().map(|prime| transform::forward(prime, &folded, size));
        Some(Self { field: *field, transforms: transforms.collect(), primes })
    }

    /// The N coefficients of the product.
    pub(crate) fn times(&self, b: &[u64]) -> Vec<u64> {
        let residues = self.primes.iter().zip(&self.transforms).map(|(prime, a)| {
            transform::backward(prime, transform::forward(prime, b, a.len()), Some(a))
        });
        combine(&self.field, &self.primes, residues.collect())
    }
}
