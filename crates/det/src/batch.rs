//! Small determinants with one evaluation point in each vector lane, and no inversion.
//!
//! Crout's method makes every entry of the factors one long sum with one reduction, and 2×2 pivots
//! let each entry that is loaded serve two sums. Step k works over the common denominator
//! Pₖ = e₀⋯eₖ₋₁, where eₘ is Pₘ times the determinant of the m-th pivot as it is stored. The
//! rows right of a pivot are stored times its adjugate.

use eliminant_modular::lanes::Lanes;

/// Two rows or two columns, side by side.
pub(crate) type Pair<L> = [<L as Lanes>::Vector; 2];

/// The Schur complement in the two columns after the `weights`, for N rows from `first`.
#[inline(always)]
fn left<L: Lanes, const N: usize>(
    l: L,
    a: &mut [L::Vector],
    n: usize,
    first: usize,
    weights: &[Pair<L>],
    common: L::Vector,
) {
    let (k, a) = (weights.len(), &mut a[first * n..][..N * n]);
    let rows: [&[L::Vector]; N] = std::array::from_fn(|r| &a[r * n..][..k]);
    let mut sums = [[l.empty(); 2]; N];
    for (m, &[u, v]) in weights.iter().enumerate() {
        for r in 0..N {
            sums[r] = [l.mul_add(sums[r][0], u, rows[r][m]), l.mul_add(sums[r][1], v, rows[r][m])];
        }
    }
    for (r, [u, v]) in sums.into_iter().enumerate() {
        let pair = &mut a[r * n + k..][..2];
        pair[0] = l.reduce(l.mul_add(u, common, pair[0]));
        pair[1] = l.reduce(l.mul_add(v, common, pair[1]));
    }
}

/// The same in the two rows after the `weights`, for N columns from `first`, times the adjugate.
#[inline(always)]
fn upper<L: Lanes, const N: usize>(
    l: L,
    a: &mut [L::Vector],
    n: usize,
    first: usize,
    weights: &[Pair<L>],
    common: L::Vector,
    adjugate: &[Pair<L>; 2],
) {
    let mut sums = [[l.empty(); 2]; N];
    for (m, &[u, v]) in weights.iter().enumerate() {
        for (sum, &entry) in sums.iter_mut().zip(&a[m * n + first..][..N]) {
            *sum = [l.mul_add(sum[0], u, entry), l.mul_add(sum[1], v, entry)];
        }
    }
    let (top, bottom) = a[weights.len() * n + first..].split_at_mut(n);
    for ((top, bottom), [u, v]) in top[..N].iter_mut().zip(&mut bottom[..N]).zip(sums) {
        let column =
            [l.reduce(l.mul_add(u, common, *top)), l.reduce(l.mul_add(v, common, *bottom))];
        (*top, *bottom) = (l.short_dot(adjugate[0], column), l.short_dot(adjugate[1], column));
    }
}

/// The determinant of the entered n×n matrix `a`, for even n, as a numerator and a denominator.
///
/// In a lane where a leading minor of even size below n vanishes, both are zero. `a` is
/// overwritten, and `scratch` holds 2n pairs.
#[inline(always)]
pub(crate) fn determinant<L: Lanes>(
    l: L,
    a: &mut [L::Vector],
    n: usize,
    scratch: &mut [Pair<L>],
) -> Pair<L> {
    // `cofactors[m][0]` is −Pₖ/eₘ.
    let (cofactors, weights) = scratch.split_at_mut(n);
    let (mut common, mut numerator, mut denominator) =
        (l.constant(1), l.constant(1), l.constant(1));
    // The sums of a tile must stay in registers.
    let wide = L::WIDTH == 8;
    for k in (0..n).step_by(2) {
        for (m, weight) in weights[..k].iter_mut().enumerate() {
            let c = cofactors[m / 2][0];
            *weight = [l.mul(c, a[m * n + k]), l.mul(c, a[m * n + k + 1])];
        }
        let mut i = if k == 0 { n } else { k };
        while wide && i + 4 <= n {
            left::<L, 4>(l, a, n, i, &weights[..k], common);
            i += 4;
        }
        for i in (i..n).step_by(2) {
            left::<L, 2>(l, a, n, i, &weights[..k], common);
        }
        let [p, q, r, s] = [a[k * n + k], a[k * n + k + 1], a[k * n + n + k], a[k * n + n + k + 1]];
        let adjugate = [[s, l.neg(q)], [l.neg(r), p]];
        let pivot = l.short_dot(adjugate[0], [p, r]);
        numerator = l.mul(numerator, pivot);
        denominator = l.mul(denominator, common);
        if k + 2 == n {
            break;
        }
        let e = l.mul(common, pivot);
        for (m, weight) in weights[..k].iter_mut().enumerate() {
            let c = cofactors[m / 2][0];
            *weight = [l.mul(c, a[k * n + m]), l.mul(c, a[k * n + n + m])];
        }
        for cofactor in &mut cofactors[..k / 2] {
            cofactor[0] = l.mul(cofactor[0], e);
        }
        let mut j = k + 2;
        while wide && j + 4 <= n {
            upper::<L, 4>(l, a, n, j, &weights[..k], common, &adjugate);
            j += 4;
        }
        for j in (j..n).step_by(2) {
            upper::<L, 2>(l, a, n, j, &weights[..k], common, &adjugate);
        }
        cofactors[k / 2][0] = l.neg(common);
        common = l.mul(common, e);
    }
    [numerator, l.mul(denominator, denominator)]
}
