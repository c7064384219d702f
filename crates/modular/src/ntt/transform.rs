//! The transform modulo one prime that has the roots of unity.

use std::cell::RefCell;
use std::rc::Rc;

use crate::lanes::{self, Lanes, MAX_WIDTH, Task};
use crate::{Field, PrimeField};

/// The transform stops at factors x^BLOCK − w, so that no butterfly crosses the lanes of a vector.
pub(super) const BLOCK: usize = MAX_WIDTH;

/// Roots of unity in bit-reversed order: node k of every level splits by `forward[k]`, into the
/// nodes 2k and 2k + 1 of the next.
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

/// The top level, if the number of levels is odd, since the others go in pairs. Its root is 1, so
/// it is its own inverse but for a factor of 2. Returns the length of the nodes below it.
#[inline(always)]
fn odd_level<L: Lanes>(l: L, data: &mut [u64]) -> usize {
    let size = paired_size(data.len());
    let (low, high) = data.split_at_mut(size);
    for (x, y) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let (a, b) = (l.load_native(x), l.load_native(y));
        l.store_native(l.add(a, b), x);
        l.store_native(l.sub(a, b), y);
    }
    size
}

/// The largest of the sizes `BLOCK`·4ᵏ within this length.
fn paired_size(length: usize) -> usize {
    BLOCK << ((length / BLOCK).ilog2() & !1)
}

/// Two levels of butterflies at node k, downwards or back up.
#[inline(always)]
fn two_levels<L: Lanes, const DOWN: bool>(l: L, node: &mut [u64], k: usize, roots: &[u64]) {
    let [w, u, v] = [l.constant(roots[k]), l.constant(roots[2 * k]), l.constant(roots[2 * k + 1])];
    let (low, high) = node.split_at_mut(node.len() / 2);
    let ((q0, q1), (q2, q3)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    let low = q0.chunks_exact_mut(L::WIDTH).zip(q1.chunks_exact_mut(L::WIDTH));
    let high = q2.chunks_exact_mut(L::WIDTH).zip(q3.chunks_exact_mut(L::WIDTH));
    for ((x0, x1), (x2, x3)) in low.zip(high) {
        let [a, b] = [l.load_native(x0), l.load_native(x1)];
        let [c, d] = [l.load_native(x2), l.load_native(x3)];
        let [a, b, c, d] = if DOWN {
            let [c, d] = [l.mul(w, c), l.mul(w, d)];
            let [a, b, c, d] =
                [l.add(a, c), l.mul(u, l.add(b, d)), l.sub(a, c), l.mul(v, l.sub(b, d))];
            [l.add(a, b), l.sub(a, b), l.add(c, d), l.sub(c, d)]
        } else {
            let [a, b, c, d] =
                [l.add(a, b), l.mul(u, l.sub(a, b)), l.add(c, d), l.mul(v, l.sub(c, d))];
            [l.add(a, c), l.add(b, d), l.mul(w, l.sub(a, c)), l.mul(w, l.sub(b, d))]
        };
        l.store_native(a, x0);
        l.store_native(b, x1);
        l.store_native(c, x2);
        l.store_native(d, x3);
    }
}

/// The remainders of length `BLOCK` of a polynomial modulo xⁿ − 1, in the kernel's native form.
struct Forward<'a> {
    field: &'a PrimeField,
    /// At most n coefficients. They are residues, or any words if p has 50 bits.
    words: &'a [u64],
    n: usize,
    roots: &'a [u64],
}

impl Task for Forward<'_> {
    type Output = Vec<u64>;
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) -> Vec<u64> {
        let Self { field, words, n, roots } = self;
        let mut data = Vec::with_capacity(n);
        data.extend_from_slice(words);
        data.resize(n, 0);
        l.reduce_to_native(field, &mut data[..words.len().next_multiple_of(L::WIDTH)]);
        let top = odd_level(l, &mut data);
        // Depth first, so that each subtree is done while it is in the cache.
        for start in (0..n).step_by(4 * BLOCK) {
            let mut size = paired_size(1 << (start | top).trailing_zeros());
            while size > BLOCK {
                let k = start >> size.trailing_zeros();
                two_levels::<L, true>(l, &mut data[start..start + size], k, roots);
                size /= 4;
            }
        }
        data
    }
}

/// The product modulo xⁿ − 1 from the results of [`Forward`], in place of the first. Without a
/// second, it is the square.
struct Backward<'a> {
    field: &'a PrimeField,
    a: &'a mut [u64],
    b: Option<&'a [u64]>,
    twiddles: &'a Twiddles,
}

impl Task for Backward<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let Self { field, a, b, twiddles } = self;
        let (p, n) = (field.characteristic(), a.len());
        // Blocks go in groups, so that the stores to a window have landed before it is read.
        for start in (0..n).step_by(4 * BLOCK) {
            let mut windows = [[0; 2 * BLOCK]; 4];
            for (k, window) in (start / BLOCK..).zip(&mut windows) {
                // Modulo x^BLOCK − w, the shifts of b are windows on (wb, b).
                let w = twiddles.forward[k / 2];
                let w = l.constant(if k % 2 == 0 { w } else { p - w });
                let b = &b.unwrap_or(a)[k * BLOCK..][..BLOCK];
                for j in (0..BLOCK).step_by(L::WIDTH) {
                    let b = l.load_native(&b[j..]);
                    l.store_native(l.mul(w, b), &mut window[j..]);
                    l.store_native(b, &mut window[BLOCK + j..]);
                }
            }
            for (a, window) in a[start..].as_chunks_mut::<BLOCK>().0.iter_mut().zip(&windows) {
                let factors = *a;
                for j in (0..BLOCK).step_by(L::WIDTH) {
                    let mut sum = l.empty();
                    for (i, &c) in factors.iter().enumerate() {
                        let shifted = l.load_native(&window[BLOCK + j - i..]);
                        sum = l.mul_add(sum, l.splat_native(c), shifted);
                    }
                    l.store_native(l.reduce(sum), &mut a[j..]);
                }
            }
            let (end, mut size) = (start + 4 * BLOCK, 4 * BLOCK);
            while end & (size - 1) == 0 {
                let k = (end >> size.trailing_zeros()) - 1;
                two_levels::<L, false>(l, &mut a[end - size..end], k, &twiddles.backward);
                size *= 4;
            }
        }
        odd_level(l, a);
        // Each level doubled the values, and the products of blocks divided them by R.
        let scale = l.enter(l.constant(p - (p - 1) / (n / BLOCK) as u64));
        for x in a.chunks_exact_mut(L::WIDTH) {
            l.store(l.mul(scale, l.load_native(x)), x);
        }
    }
}

/// The length of the transform for a product of this length. The prime needs a root of unity whose
/// order is that over [`BLOCK`].
pub(super) fn size(length: usize) -> usize {
    length.next_power_of_two().max(4 * BLOCK)
}

/// The transform of at most n coefficients, for a [`size`] n. They are residues, or any words if p
/// has 50 bits.
pub(super) fn forward(field: &PrimeField, words: &[u64], n: usize) -> Vec<u64> {
    let roots = &twiddles(field, n / BLOCK / 2).forward;
    lanes::run(field, Forward { field, words, n, roots })
}

/// The product modulo xⁿ − 1 from two transforms, or the square from one.
pub(super) fn backward(field: &PrimeField, mut a: Vec<u64>, b: Option<&[u64]>) -> Vec<u64> {
    let twiddles = &twiddles(field, a.len() / BLOCK / 2);
    lanes::run(field, Backward { field, a: &mut a, b, twiddles });
    a
}

/// The whole product.
pub(super) fn product(field: &PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let n = size(a.len() + b.len() - 1);
    let other = (!std::ptr::eq(a, b)).then(|| forward(field, b, n));
    let mut product = backward(field, forward(field, a, n), other.as_deref());
    product.truncate(a.len() + b.len() - 1);
    product
}

/// The values of a polynomial of length n = 2ᵏ at 1, ω, ω², …, for ω = `root_of_unity(k)`.
///
/// Panics if the field has no such root.
pub fn fourier(field: &PrimeField, mut coefficients: Vec<u64>) -> Vec<u64> {
    struct Residues<'a>(&'a mut [u64]);
    impl Task for Residues<'_> {
        type Output = ();
        #[inline(always)]
        fn run<L: Lanes>(self, l: L) {
            for x in self.0.chunks_exact_mut(L::WIDTH) {
                l.store(l.load_native(x), x);
            }
        }
    }
    let n = coefficients.len();
    if n <= 1 {
        return coefficients;
    }
    let roots = &twiddles(field, n / 2).forward;
    if n > BLOCK {
        coefficients = lanes::run(field, Forward { field, words: &coefficients, n, roots });
        lanes::run(field, Residues(&mut coefficients));
    }
    for half in [4, 2, 1] {
        for (node, &w) in coefficients.chunks_exact_mut(2 * half).zip(roots) {
            for i in 0..half {
                let (a, b) = (node[i], field.mul(w, node[i + half]));
                (node[i], node[i + half]) = (field.add(a, b), field.sub(a, b));
            }
        }
    }
    (0..n).map(|i| coefficients[i.reverse_bits() >> (usize::BITS - n.ilog2())]).collect()
}
