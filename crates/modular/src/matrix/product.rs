//! The matrix product modulo a prime, in register tiles with one reduction for each long sum.

use crate::lanes::{Lanes, Task};

/// The depth of one pass, and the columns packed at once: together, half a 1 MiB second-level cache.
const DEPTH: usize = 256;
const PANEL: usize = 256;

/// C ← C − AB; see [`Field::subtract_product`](crate::Field::subtract_product).
pub(crate) struct SubtractProduct<'a> {
    pub(crate) shape: [usize; 3],
    pub(crate) c: (&'a mut [u64], usize),
    pub(crate) a: (&'a [u64], usize),
    pub(crate) b: (&'a [u64], usize),
}

impl Task for SubtractProduct<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        // A tile's sums must stay in registers.
        match L::WIDTH {
            8 => self.tiled::<L, 6>(l),
            4 => self.tiled::<L, 2>(l),
            2 => self.tiled::<L, 4>(l),
            _ => self.tiled::<L, 1>(l),
        }
    }
}

impl SubtractProduct<'_> {
    #[inline(always)]
    fn tiled<L: Lanes, const ROWS: usize>(self, l: L) {
        let Self { shape: [rows, depth, columns], c: (c, c_stride), a: (a, a_stride), b } = self;
        let tile = 2 * L::WIDTH;
        let mut packed = Vec::with_capacity(depth.min(DEPTH) * columns.min(PANEL).div_ceil(tile));
        let mut native = [[0; DEPTH]; ROWS];
        for k in (0..depth).step_by(DEPTH) {
            let span = DEPTH.min(depth - k);
            for first in (0..columns).step_by(PANEL) {
                let last = columns.min(first + PANEL);
                packed.clear();
                for j in (first..last).step_by(tile) {
                    for row in k..k + span {
                        let words = &b.0[row * b.1..][j..last];
                        let second = words.get(L::WIDTH..).unwrap_or_default();
                        packed.push([
                            l.enter(l.load_partial(words)),
                            l.enter(l.load_partial(second)),
                        ]);
                    }
                }
                for i in (0..rows).step_by(ROWS) {
                    // A short last tile repeats its last row, and drops the result.
                    let left: [&[u64]; ROWS] =
                        std::array::from_fn(|r| &a[(i + r).min(rows - 1) * a_stride + k..][..span]);
                    if left.iter().all(|row| row.iter().all(|&entry| entry == 0)) {
                        continue;
                    }
                    for (from, to) in left.iter().zip(&mut native) {
                        for (from, to) in from.chunks(L::WIDTH).zip(to.chunks_exact_mut(L::WIDTH)) {
                            l.store_native(l.load_partial(from), to);
                        }
                    }
                    for (j, right) in (first..last).step_by(tile).zip(packed.chunks_exact(span)) {
                        let products = tile_product(l, &native, right);
                        for (r, pair) in products.iter().enumerate().take(rows - i) {
                            let out = &mut c[(i + r) * c_stride..][j..last];
                            for (out, &product) in out.chunks_mut(L::WIDTH).zip(pair) {
                                l.store_partial(l.sub(l.load_partial(out), product), out);
                            }
                        }
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn tile_product<L: Lanes, const ROWS: usize>(
    l: L,
    left: &[[u64; DEPTH]; ROWS],
    right: &[[L::Vector; 2]],
) -> [[L::Vector; 2]; ROWS] {
    let mut sums = [[l.empty(); 2]; ROWS];
    for (k, &[first, second]) in (0..DEPTH).zip(right) {
        for r in 0..ROWS {
            let a = l.splat_native(left[r][k]);
            sums[r] = [l.mul_add(sums[r][0], a, first), l.mul_add(sums[r][1], a, second)];
        }
    }
    let mut products = [[l.zero(); 2]; ROWS];
    for r in 0..ROWS {
        products[r] = [l.reduce(sums[r][0]), l.reduce(sums[r][1])];
    }
    products
}
