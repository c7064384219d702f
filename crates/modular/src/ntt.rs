//! Number-theoretic transforms, and the polynomial product built on them.
//!
//! Shared among the Eliminant crates; not part of the stable interface.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

use eliminant_control::Options;

use crate::lanes::{self, Lanes, MAX_SUM, MAX_WIDTH, Task};
use crate::{Field, PrimeField, word_primes};

/// The transform stops at factors x^BLOCK − w, so that no butterfly crosses the lanes of a vector.
const BLOCK: usize = 16;

/// The shorter factor's length up to which the schoolbook product wins, for each transform prime
/// needed. On balanced products with the IFMA kernel it won at 200 and lost at 256.
const SCHOOLBOOK: usize = 200;

/// Roots of unity in bit-reversed order: node k of every level splits by `forward[k]`.
struct Twiddles {
    p: u64,
    forward: Vec<u64>,
    backward: Vec<u64>,
}

/// At least `count` twiddles, a power of two. Each thread keeps those of its last few primes.
fn twiddles(field: &PrimeField, count: usize) -> Rc<Twiddles> {
    thread_local!(static KEPT: RefCell<Vec<Rc<Twiddles>>> = const { RefCell::new(Vec::new()) });
    let p = field.characteristic();
    KEPT.with_borrow_mut(|kept| {
        if let Some(found) = kept.iter().find(|t| t.p == p && t.forward.len() >= count) {
            return found.clone();
        }
        let root = field.root_of_unity(count.ilog2() + 1).expect("the caller checked the order");
        let table = |root| {
            let mut table = vec![1];
            while table.len() < count {
                let known = table.len();
                table.extend_from_within(..);
                field.scale(&mut table[known..], field.pow(root, (count / known / 2) as u64));
            }
            table
        };
        let new = Rc::new(Twiddles { p, forward: table(root), backward: table(field.inv(root)) });
        kept.retain(|t| t.p != p);
        kept.truncate(4);
        kept.insert(0, new.clone());
        new
    })
}

/// Splits `data`, a remainder modulo xⁿ − 1, down to remainders of length `block`.
#[inline(always)]
fn forward<L: Lanes>(l: L, data: &mut [u64], block: usize, twiddles: &[u64]) {
    // Depth first, so that each subtree is done while it is in the cache.
    for start in (0..data.len()).step_by(2 * block) {
        let mut size = if start == 0 { data.len() } else { 1 << start.trailing_zeros() };
        while size > block {
            let w = l.constant(twiddles[start >> size.trailing_zeros()]);
            let (low, high) = data[start..start + size].split_at_mut(size / 2);
            for (x, y) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
                let (a, b) = (l.load(x), l.mul(w, l.load(y)));
                l.store(l.add(a, b), x);
                l.store(l.sub(a, b), y);
            }
            size /= 2;
        }
    }
}

/// Undoes [`forward`], but for a factor of 2 at each level.
#[inline(always)]
fn backward<L: Lanes>(l: L, data: &mut [u64], block: usize, twiddles: &[u64]) {
    for end in (2 * block..=data.len()).step_by(2 * block) {
        let mut size = 2 * block;
        while end & (size - 1) == 0 {
            let w = l.constant(twiddles[(end >> size.trailing_zeros()) - 1]);
            let (low, high) = data[end - size..end].split_at_mut(size / 2);
            for (x, y) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
                let (a, b) = (l.load(x), l.load(y));
                l.store(l.add(a, b), x);
                l.store(l.mul(w, l.sub(a, b)), y);
            }
            size *= 2;
        }
    }
}

/// The values of a polynomial of length n = 2ᵏ at 1, ω, ω², …, for ω = `root_of_unity(k)`.
///
/// Panics if the field has no such root.
pub fn fourier(field: &PrimeField, mut coefficients: Vec<u64>) -> Vec<u64> {
    struct Upper<'a>(&'a mut [u64], &'a [u64]);
    impl Task for Upper<'_> {
        type Output = ();
        #[inline(always)]
        fn run<L: Lanes>(self, l: L) {
            forward(l, self.0, MAX_WIDTH, self.1);
        }
    }
    let n = coefficients.len();
    if n <= 1 {
        return coefficients;
    }
    let table = twiddles(field, n / 2);
    lanes::run(field, Upper(&mut coefficients, &table.forward));
    for half in [4, 2, 1] {
        for (node, &w) in coefficients.chunks_exact_mut(2 * half).zip(&table.forward) {
            for i in 0..half {
                let (a, b) = (node[i], field.mul(w, node[i + half]));
                (node[i], node[i + half]) = (field.add(a, b), field.sub(a, b));
            }
        }
    }
    (0..n).map(|i| coefficients[i.reverse_bits() >> (usize::BITS - n.ilog2())]).collect()
}

/// a ← ab modulo xⁿ − 1.
struct Cyclic<'a> {
    field: &'a PrimeField,
    a: &'a mut [u64],
    b: &'a mut [u64],
    twiddles: &'a Twiddles,
}

impl Task for Cyclic<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let Self { field, a, b, twiddles } = self;
        forward(l, a, BLOCK, &twiddles.forward);
        forward(l, b, BLOCK, &twiddles.forward);
        let p = field.characteristic();
        let scale = l.enter(l.constant(p - (p - 1) / (a.len() / BLOCK) as u64));
        for (k, (a, b)) in a.chunks_exact_mut(BLOCK).zip(b.chunks_exact(BLOCK)).enumerate() {
            let w = twiddles.forward[k / 2];
            let w = l.constant(if k % 2 == 0 { w } else { field.neg(w) });
            // Modulo x^BLOCK − w, the shifts of b are windows on (wb, b).
            let mut window = [0; 2 * BLOCK];
            for j in (0..BLOCK).step_by(L::WIDTH) {
                let scaled = l.mul(scale, l.load(&b[j..]));
                l.store(l.mul(w, scaled), &mut window[j..]);
                l.store(scaled, &mut window[BLOCK + j..]);
            }
            let mut product = [0; BLOCK];
            for j in (0..BLOCK).step_by(L::WIDTH) {
                let mut sum = l.empty();
                for (i, &c) in a.iter().enumerate() {
                    sum = l.mul_add(sum, l.splat(c), l.load(&window[BLOCK + j - i..]));
                }
                l.store(l.reduce(sum), &mut product[j..]);
            }
            a.copy_from_slice(&product);
        }
        backward(l, a, BLOCK, &twiddles.backward);
    }
}

struct Schoolbook<'a> {
    short: &'a [u64],
    long: &'a [u64],
}

impl Task for Schoolbook<'_> {
    type Output = Vec<u64>;
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) -> Vec<u64> {
        let Self { short, long } = self;
        let tile = 4 * L::WIDTH;
        let mut padded = vec![0; long.len() + 2 * tile];
        padded[tile..][..long.len()].copy_from_slice(long);
        let length = short.len() + long.len() - 1;
        let mut product = vec![0; length.next_multiple_of(tile)];
        for (start, out) in (0..).step_by(tile).zip(product.chunks_exact_mut(tile)) {
            let mut sums = [l.empty(); 4];
            let first = (start + 1usize).saturating_sub(long.len());
            for (i, &c) in short.iter().enumerate().take(start + tile).skip(first) {
                let (c, window) = (l.splat(c), &padded[tile + start - i..][..tile]);
                for (k, sum) in sums.iter_mut().enumerate() {
                    *sum = l.mul_add(*sum, c, l.load(&window[k * L::WIDTH..]));
                }
            }
            for (k, sum) in sums.into_iter().enumerate() {
                l.store(l.enter(l.reduce(sum)), &mut out[k * L::WIDTH..]);
            }
        }
        product.truncate(length);
        product
    }
}

/// The product by one transform, which the field must have. The factors are any words.
fn transform_product(field: &PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let size = (a.len() + b.len() - 1).next_power_of_two().max(2 * BLOCK);
    let padded = |x: &[u64]| {
        let mut padded = Vec::with_capacity(size);
        padded.extend(x.iter().map(|&c| field.reduce(c)));
        padded.resize(size, 0);
        padded
    };
    let (mut product, twiddles) = (padded(a), twiddles(field, size / BLOCK / 2));
    lanes::run(field, Cyclic { field, a: &mut product, b: &mut padded(b), twiddles: &twiddles });
    product.truncate(a.len() + b.len() - 1);
    product
}

/// The primes of products over the integers, each less than the one before and above its half.
pub(crate) fn transform_primes() -> &'static [PrimeField] {
    static PRIMES: LazyLock<Vec<PrimeField>> =
        LazyLock::new(|| word_primes(&Options::new()).take(4).collect());
    &PRIMES
}

/// The product over the integers as d₀ + p₀(d₁ + p₁(d₂ + …)), by Garner's method.
pub(crate) fn mixed_radix_product(primes: &[PrimeField], a: &[u64], b: &[u64]) -> Vec<Vec<u64>> {
    let mut digits: Vec<Vec<u64>> = Vec::new();
    for prime in primes {
        let (mut digit, p) = (transform_product(prime, a, b), prime.order());
        for (earlier, lower) in primes.iter().zip(&digits) {
            for (digit, &c) in digit.iter_mut().zip(lower) {
                *digit = prime.sub(*digit, c.min(c.wrapping_sub(p)));
            }
            prime.scale(&mut digit, prime.inv(prime.reduce(earlier.order())));
        }
        digits.push(digit);
    }
    digits
}

/// The product over the integers, modulo `count` transform primes, reduced to `field`.
fn lifted_product(field: &PrimeField, a: &[u64], b: &[u64], count: usize) -> Vec<u64> {
    // Primes too large for the vector kernels still leave them to the transform primes.
    let limited = field.characteristic() < lanes::VECTOR_PRIME_BOUND;
    let prime = |p: &PrimeField| if limited { p.with_kernel(field.kernel()) } else { *p };
    let primes: Vec<_> = transform_primes()[..count].iter().map(prime).collect();
    let (mut product, mut radix) = (vec![0; a.len() + b.len() - 1], 1);
    for (prime, mut digit) in primes.iter().zip(mixed_radix_product(&primes, a, b)) {
        digit.iter_mut().for_each(|c| *c = field.reduce(*c));
        field.add_multiple(&mut product, radix, &digit);
        radix = field.mul(radix, field.reduce(prime.order()));
    }
    product
}

pub(crate) fn convolve(field: &PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    let p = field.characteristic();
    let size = (a.len() + b.len() - 1).next_power_of_two();
    let direct = (p - 1).is_multiple_of((size / BLOCK).max(1) as u64);
    let bits = 2 * (p.ilog2() + 1) + short.len().ilog2() + 1;
    let primes = if direct { 1 } else { bits.div_ceil(49) as usize };
    const { assert!(4 * SCHOOLBOOK <= MAX_SUM) };
    if short.len() <= SCHOOLBOOK * primes {
        lanes::run(field, Schoolbook { short, long })
    } else if direct {
        transform_product(field, a, b)
    } else {
        lifted_product(field, a, b, primes)
    }
}
