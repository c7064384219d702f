//! Small determinants with one evaluation point in each vector lane, and no inversion.
//!
//! Crout's method makes every entry of the factors one long sum with one reduction. Step k works
//! over the common denominator Pₖ = e₀⋯eₖ₋₁, where eₘ is Pₘ times the m-th pivot as it is stored.

use eliminant_modular::lanes::Lanes;

/// For `count` entries `gap` apart: entry ← Σₘ weightsₘ·a[start + m·step], the last term being itself.
#[inline(always)]
fn combine<L: Lanes>(
    l: L,
    a: &mut [L::Vector],
    [start, step, gap]: [usize; 3],
    count: usize,
    weights: &[L::Vector],
) {
    // Eight sums in flight hide the latency of a multiply-add.
    let mut done = 0;
    while count - done >= 8 && L::WIDTH == 8 {
        done += combine_some::<L, 8>(l, &mut a[start + done * gap..], step, gap, weights);
    }
    while count - done >= 4 {
        done += combine_some::<L, 4>(l, &mut a[start + done * gap..], step, gap, weights);
    }
    if count - done >= 2 {
        done += combine_some::<L, 2>(l, &mut a[start + done * gap..], step, gap, weights);
    }
    if count > done {
        combine_some::<L, 1>(l, &mut a[start + done * gap..], step, gap, weights);
    }
}

#[inline(always)]
fn combine_some<L: Lanes, const N: usize>(
    l: L,
    a: &mut [L::Vector],
    step: usize,
    gap: usize,
    weights: &[L::Vector],
) -> usize {
    let mut sums = [l.empty(); N];
    if step == 1 {
        let rows: [&[L::Vector]; N] = std::array::from_fn(|r| &a[r * gap..][..weights.len()]);
        for (m, &weight) in weights.iter().enumerate() {
            for r in 0..N {
                sums[r] = l.mul_add(sums[r], weight, rows[r][m]);
            }
        }
    } else {
        for (m, &weight) in weights.iter().enumerate() {
            for (sum, &entry) in sums.iter_mut().zip(&a[m * step..][..N]) {
                *sum = l.mul_add(*sum, weight, entry);
            }
        }
    }
    for (r, &sum) in sums.iter().enumerate() {
        a[(weights.len() - 1) * step + r * gap] = l.reduce(sum);
    }
    N
}

/// The determinant of the entered n×n matrix `a`, as a numerator and a denominator.
///
/// In a lane where a leading minor of size below n vanishes, both are zero. `a` is overwritten,
/// and `scratch` holds 2n vectors.
#[inline(always)]
pub(crate) fn determinant<L: Lanes>(
    l: L,
    a: &mut [L::Vector],
    n: usize,
    scratch: &mut [L::Vector],
) -> [L::Vector; 2] {
    // `cofactors[m]` is −Pₖ/eₘ.
    let (cofactors, weights) = scratch.split_at_mut(n);
    let (mut common, mut numerator, mut denominator) = (l.constant(1), a[0], l.constant(1));
    for k in 1..n {
        let e = l.mul(common, a[(k - 1) * (n + 1)]);
        for cofactor in &mut cofactors[..k - 1] {
            *cofactor = l.mul(*cofactor, e);
        }
        cofactors[k - 1] = l.neg(common);
        common = l.mul(common, e);
        weights[k] = common;
        for m in 0..k {
            weights[m] = l.mul(cofactors[m], a[m * n + k]);
        }
        combine(l, a, [k * n, 1, n], n - k, &weights[..=k]);
        if k + 1 < n {
            for m in 0..k {
                weights[m] = l.mul(cofactors[m], a[k * n + m]);
            }
            combine(l, a, [k + 1, n, 1], n - k - 1, &weights[..=k]);
        }
        numerator = l.mul(numerator, a[k * (n + 1)]);
        denominator = l.mul(denominator, common);
    }
    [numerator, denominator]
}
