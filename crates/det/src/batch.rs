//! Small determinants with one evaluation point in each vector lane, and no inversion.
//!
//! Crout's method makes every entry of the factors one long sum with one reduction, and B×B pivots
//! let each entry that is loaded serve B sums. Step k works over the common denominator
//! Pₖ = e₀⋯eₖ₋₁, where eₘ is Pₘ times the determinant of the m-th pivot as it is stored. The
//! rows right of a pivot are stored times its adjugate. Entries and weights are
//! [loose](Lanes::loose).

use eliminant_modular::lanes::Lanes;

/// The size at which 4×4 pivots break even, on a kernel with enough registers for their sums.
const WIDE: usize = 32;

type Square<L, const B: usize> = [[<L as Lanes>::Vector; B]; B];

/// An n×n matrix whose first k rows and columns are factored.
struct Crout<'a, L: Lanes> {
    a: &'a mut [L::Vector],
    n: usize,
    k: usize,
    /// Pₖ, and for each earlier column −Pₖ/eₘ.
    common: L::Vector,
    cofactors: &'a mut [L::Vector],
    /// The determinant so far is `numerator`/`root`².
    numerator: L::Vector,
    root: L::Vector,
}

/// The adjugate and the determinant, for B = 2 or 4.
#[inline(always)]
fn adjugate<L: Lanes, const B: usize>(l: L, a: &Square<L, B>) -> (Square<L, B>, L::Vector) {
    let mut adjugate = *a;
    for pair in (0..B).step_by(2) {
        // Laplace's expansion, on the 2×2 minors of the other two rows.
        let (mut minors, other) = (*a, B - 2 - pair);
        for i in 0..if B == 4 { B } else { 0 } {
            for j in 0..i {
                let (top, bottom) = (&a[other], &a[other + 1]);
                minors[j][i] = l.short_dot([top[j], top[i]], [bottom[i], l.neg(bottom[j])]);
                minors[i][j] = l.neg(minors[j][i]);
            }
        }
        for (c, column) in adjugate.iter_mut().enumerate() {
            let [x, y, z] = [(c + 1) % B, (c + 2) % B, (c + 3) % B];
            for r in pair..pair + 2 {
                let row = &a[r ^ 1];
                let minor = match B {
                    2 => row[x],
                    _ => l.short_dot(
                        [row[x], row[y], row[z]],
                        [minors[y][z], minors[z][x], minors[x][y]],
                    ),
                };
                column[r] = if (r + c) % 2 == 1 { l.neg(minor) } else { minor };
            }
        }
    }
    let mut first = a[0];
    for (entry, row) in first.iter_mut().zip(a) {
        *entry = row[0];
    }
    (adjugate, l.short_dot(adjugate[0], first))
}

impl<L: Lanes> Crout<'_, L> {
    /// The Schur complement in the B columns from k, for N rows from `first`.
    #[inline(always)]
    fn left<const B: usize, const N: usize>(
        &mut self,
        l: L,
        first: usize,
        weights: &[[L::Vector; B]],
    ) {
        let (n, k) = (self.n, weights.len());
        let mut rest = &mut self.a[first * n..];
        let rows: [_; N] = std::array::from_fn(|_| {
            let (row, later) = std::mem::take(&mut rest).split_at_mut(n);
            let (factored, entries) = row[..k + B].split_at_mut(k);
            rest = later;
            (&*factored, entries)
        });
        let mut sums = [[l.empty(); B]; N];
        for r in 0..N {
            for (c, sum) in sums[r].iter_mut().enumerate() {
                *sum = l.mul_add(*sum, self.common, rows[r].1[c]);
            }
        }
        for (m, weights) in weights.iter().enumerate() {
            for r in 0..N {
                for c in 0..B {
                    sums[r][c] = l.mul_add(sums[r][c], weights[c], rows[r].0[m]);
                }
            }
        }
        // No test of bounds stands between the reductions, so that their long chains interleave.
        for r in 0..N {
            for (c, &sum) in sums[r].iter().enumerate() {
                rows[r].1[c] = l.loose(sum);
            }
        }
    }

    /// The same in the B rows from k, for N columns from `first`.
    #[inline(always)]
    fn upper<const B: usize, const N: usize>(
        &mut self,
        l: L,
        first: usize,
        weights: &[[L::Vector; B]],
    ) {
        let n = self.n;
        let (above, mut rest) = self.a.split_at_mut(weights.len() * n);
        let rows: [_; B] = std::array::from_fn(|_| {
            let (row, later) = std::mem::take(&mut rest).split_at_mut(n);
            rest = later;
            &mut row[first..][..N]
        });
        let mut sums = [[l.empty(); B]; N];
        for c in 0..N {
            for r in 0..B {
                sums[c][r] = l.mul_add(sums[c][r], self.common, rows[r][c]);
            }
        }
        for (m, weights) in weights.iter().enumerate() {
            let entries = &above[m * n + first..][..N];
            for c in 0..N {
                for r in 0..B {
                    sums[c][r] = l.mul_add(sums[c][r], weights[r], entries[c]);
                }
            }
        }
        for c in 0..N {
            for r in 0..B {
                rows[r][c] = l.loose(sums[c][r]);
            }
        }
    }

    /// Factors B more rows and columns, in tiles of N×B sums, which must stay in registers.
    #[inline(always)]
    fn step<const B: usize, const N: usize>(&mut self, l: L, scratch: &mut [L::Vector]) {
        let (n, k) = (self.n, self.k);
        let weights = &mut scratch.as_chunks_mut::<B>().0[..k];
        for (m, (weights, &c)) in weights.iter_mut().zip(&*self.cofactors).enumerate() {
            let entries = &self.a[m * n + k..][..B];
            for j in 0..B {
                weights[j] = l.loose_dot([c], [entries[j]]);
            }
        }
        let mut i = if k == 0 { n } else { k };
        while i + N <= n {
            self.left::<B, N>(l, i, weights);
            i += N;
        }
        for i in i..n {
            self.left::<B, 1>(l, i, weights);
        }
        let (mut pivot, one) = ([[l.zero(); B]; B], l.constant(1));
        for (r, row) in pivot.iter_mut().enumerate() {
            for (entry, &loose) in row.iter_mut().zip(&self.a[(k + r) * n + k..]) {
                *entry = l.mul(one, loose);
            }
        }
        let (adjugate, determinant) = adjugate(l, &pivot);
        self.numerator = l.mul(self.numerator, determinant);
        for _ in 0..B / 2 {
            self.root = l.mul(self.root, self.common);
        }
        self.k += B;
        if self.k == n {
            return;
        }
        let e = l.mul(self.common, determinant);
        let rows: [&[L::Vector]; B] = std::array::from_fn(|r| &self.a[(k + r) * n..][..k]);
        for (m, (weights, &c)) in weights.iter_mut().zip(&*self.cofactors).enumerate() {
            for r in 0..B {
                weights[r] = l.loose_dot([c], [rows[r][m]]);
            }
        }
        // Steps of 2 come last, so each block before is made of whole blocks of this size.
        for block in self.cofactors[..k].as_chunks_mut::<B>().0 {
            *block = [l.mul(block[0], e); B];
        }
        let mut j = k + B;
        while j + N <= n {
            self.upper::<B, N>(l, j, weights);
            j += N;
        }
        for j in j..n {
            self.upper::<B, 1>(l, j, weights);
        }
        let rows = &mut self.a[k * n..][..B * n];
        for j in k + B..n {
            let column: [L::Vector; B] = std::array::from_fn(|r| rows[r * n + j]);
            for r in 0..B {
                rows[r * n + j] = l.loose_dot(adjugate[r], column);
            }
        }
        self.cofactors[k..k + B].fill(l.neg(self.common));
        self.common = l.mul(self.common, e);
    }
}

/// The determinant of the entered n×n matrix `a`, for even n up to 256, as a numerator and a
/// denominator.
///
/// In a lane where a leading minor of even size below n vanishes, both may be zero. `a` is
/// overwritten, and `scratch` holds 5n vectors.
#[inline(always)]
pub(crate) fn determinant<L: Lanes>(
    l: L,
    a: &mut [L::Vector],
    n: usize,
    scratch: &mut [L::Vector],
) -> [L::Vector; 2] {
    let ((cofactors, scratch), one) = (scratch.split_at_mut(n), l.constant(1));
    let mut crout = Crout::<L> { a, n, k: 0, common: one, cofactors, numerator: one, root: one };
    while L::WIDTH == 8 && n >= WIDE && crout.k + 4 <= n {
        crout.step::<4, 3>(l, scratch);
    }
    while crout.k < n {
        match L::WIDTH {
            8 => crout.step::<2, 4>(l, scratch),
            _ => crout.step::<2, 2>(l, scratch),
        }
    }
    [crout.numerator, l.mul(crout.root, crout.root)]
}
