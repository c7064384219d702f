//! Euclid's algorithm with one evaluation point in each vector lane, and no inversion.

use eliminant_modular::lanes::Lanes;

#[inline(always)]
fn vanishes<L: Lanes>(l: L, a: L::Vector) -> bool {
    l.zeros(a).count_ones() as usize == L::WIDTH
}

/// Leaves in the low entries of `a` the remainder by `b` of c·a, and returns c, a power of lc(b).
/// The entries are as from [`Lanes::centred_dot`].
#[inline(always)]
fn pseudo_remainder<L: Lanes>(l: L, a: &mut [L::Vector], b: &[L::Vector]) -> L::Vector {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let lead = b[n];
    if m == n + 1 {
        // The usual case: both terms of the quotient in one pass.
        let (square, top) = (l.mul(lead, lead), l.neg(a[m]));
        let factors = [square, l.mul(lead, top), l.neg(l.short_dot([lead, top], [a[n], b[n - 1]]))];
        let factors = [l.centred(factors[0]), l.centred(factors[1]), l.centred(factors[2])];
        // From the top down, since the next step waits for the leading entries.
        for (a, b) in a[1..n].iter_mut().zip(b[..n].windows(2)).rev() {
            *a = l.centred_dot(factors, [*a, b[0], b[1]]);
        }
        a[0] = l.centred_dot(factors, [a[0], l.zero(), b[0]]);
        return square;
    }
    // Only the entries under `b` are scaled. Each lower one takes all its scales when `b` reaches it.
    let mut scale = l.constant(1);
    for k in (0..=m - n).rev() {
        a[k] = l.mul(a[k], scale);
        let top = l.neg(a[k + n]);
        if !vanishes(l, top) {
            for (a, &b) in a[k..k + n].iter_mut().zip(b) {
                *a = l.short_dot([lead, top], [*a, b]);
            }
            scale = l.mul(scale, lead);
        }
    }
    scale
}

/// The resultant as a fraction, whose denominator is zero in a lane that drops a degree alone.
///
/// The first polynomial has degree m ≥ deg b, and `a` is its product with `scales`, perhaps reduced
/// modulo b. If r = c·a mod b, then Res(a, b) = ±lc(b)^(deg a − deg r)·Res(b, r)/c^(deg b).
#[inline(always)]
pub(crate) fn resultant<'a, L: Lanes>(
    l: L,
    (mut m, mut a): (usize, &'a mut [L::Vector]),
    mut scales: L::Vector,
    mut b: &'a mut [L::Vector],
) -> [L::Vector; 2] {
    let (mut numerator, mut denominator, mut negative) = (l.constant(1), l.constant(1), false);
    while b.len() > 1 {
        let n = b.len() - 1;
        if a.len() > n {
            scales = l.mul(scales, pseudo_remainder(l, a, b));
        }
        let mut degree = n - 1;
        while degree > 0 && vanishes(l, a[degree]) {
            degree -= 1;
        }
        negative ^= m & n & 1 == 1;
        numerator = l.mul(numerator, l.pow(b[n], (m - degree) as u64));
        // A scale counts deg b times, which is the sum of the later drops in degree.
        denominator = l.mul(denominator, l.pow(scales, (n - degree) as u64));
        (m, a, b) = (n, b, &mut a[..=degree]);
    }
    numerator = l.mul(numerator, l.pow(b[0], m as u64));
    [if negative { l.neg(numerator) } else { numerator }, denominator]
}

/// A residue modulo b times a scale, which is a power of lc(b).
type Scaled<L> = (Vec<<L as Lanes>::Vector>, <L as Lanes>::Vector);

/// fg·xᵏ modulo b, where f and g have deg b entries.
#[inline(always)]
fn product<L: Lanes>(l: L, f: &Scaled<L>, g: &Scaled<L>, k: usize, b: &[L::Vector]) -> Scaled<L> {
    let n = b.len() - 1;
    let mut whole = vec![l.zero(); 2 * n + k];
    for (d, entry) in whole[k..].iter_mut().enumerate() {
        let mut sum = l.empty();
        for i in (d + 1).saturating_sub(n)..n.min(d + 1) {
            sum = l.mul_add(sum, f.0[i], g.0[d - i]);
        }
        *entry = l.reduce(sum);
    }
    let scale = pseudo_remainder(l, &mut whole, b);
    whole.truncate(n);
    (whole, l.mul(l.mul(f.1, g.1), scale))
}

/// The products that [`lacunary_remainder`] takes for these exponents, divided by n = deg b. On
/// that scale a dense remainder costs twice the degree.
pub(crate) fn lacunary_work(exponents: &[usize], n: usize) -> usize {
    let gap = |k: usize| exponents[k] - exponents.get(k + 1).unwrap_or(&0);
    (0..exponents.len()).map(|k| 3 * (n + 4) * (2 + gap(k).max(1).ilog2() as usize)).sum()
}

/// The remainder by b of c·a, and c, for the terms of a from the highest down: Horner's rule, with
/// each gap crossed by repeated squaring. The degree of b is positive, and at most `MAX_SUM`.
#[inline(always)]
pub(crate) fn lacunary_remainder<L: Lanes>(
    l: L,
    terms: &[(usize, L::Vector)],
    b: &[L::Vector],
) -> Scaled<L> {
    let mut rest = (vec![l.zero(); b.len() - 1], l.constant(1));
    let mut one = rest.clone();
    one.0[0] = one.1;
    for (k, &(exponent, c)) in terms.iter().enumerate() {
        rest.0[0] = l.short_dot([one.1, c], [rest.0[0], rest.1]);
        let gap = exponent - terms.get(k + 1).map_or(0, |next| next.0);
        let mut power = one.clone();
        for bit in (0..usize::BITS - gap.leading_zeros()).rev() {
            power = product(l, &power, &power, gap >> bit & 1, b);
        }
        rest = product(l, &rest, &power, 0, b);
    }
    rest
}
