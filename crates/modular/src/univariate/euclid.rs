//! Euclid's algorithm and what it yields: gcds, resultants, fractions and recurrences.

use eliminant_control::{Options, Result};

use super::{Univariate, completed};
use crate::Field;

/// The degree up to which Euclid's own algorithm, being vectorised, beats the half-gcd.
const PLAIN: usize = 4096;
/// The drop in degree from which the half-gcd recurses. Its steps also update cofactors, so it
/// pays sooner.
const HALF_GCD: usize = 512;

/// A product of Euclidean steps, as the 2×2 matrix that it applies to a pair.
struct Steps<F: Field>([[Univariate<F>; 2]; 2]);

impl<F: Field> Steps<F> {
    fn identity(like: &Univariate<F>) -> Self {
        Self([[1, 0], [0, 1]].map(|row| row.map(|c| like.with(vec![c]))))
    }

    fn apply(&self, a: &Univariate<F>, b: &Univariate<F>) -> [Univariate<F>; 2] {
        self.0.each_ref().map(|[s, t]| &(s * a) + &(t * b))
    }

    fn then_divide(self, quotient: &Univariate<F>) -> Self {
        let [mut first, second] = self.0;
        first.iter_mut().zip(&second).for_each(|(f, g)| f.subtract_product(quotient, g));
        Self([second, first])
    }

    fn then(&self, later: &Self) -> Self {
        let [[a, c], [b, d]] = [0, 1].map(|j| later.apply(&self.0[0][j], &self.0[1][j]));
        Self([[a, b], [c, d]])
    }
}

/// The record of one run.
#[derive(Default)]
struct Log<'a> {
    /// The degree and the leading coefficient of each quotient, which determine the resultant.
    quotients: Vec<(usize, u64)>,
    options: Option<&'a Options>,
}

impl Log<'_> {
    fn push<F: Field>(&mut self, quotient: &Univariate<F>) -> Result<()> {
        self.quotients.push((quotient.len() - 1, quotient.leading_coefficient()));
        self.options.map_or(Ok(()), Options::checkpoint)
    }
}

/// The steps on (a, b), with deg a ≥ deg b, whose quotients' degrees sum to at most `drop`.
/// They depend only on the top 2·`drop` + 1 coefficients (von zur Gathen and Gerhard, 11.1).
fn steps<F: Field>(
    a: &Univariate<F>,
    b: &Univariate<F>,
    drop: usize,
    log: &mut Log<'_>,
) -> Result<Steps<F>> {
    let cut = a.len().saturating_sub(2 * drop + 1);
    let (mut a, mut b) = (a.shift_down(cut), b.shift_down(cut));
    let floor = a.len().saturating_sub(drop).max(1);
    let mut done = Steps::identity(&a);
    let halve = drop >= HALF_GCD && a.field.degree() == 1;
    if halve && b.len() >= floor {
        done = steps(&a, &b, drop / 2, log)?;
        [a, b] = done.apply(&a, &b);
    }
    while b.len() >= floor {
        let quotient = a.reduce_by(&b);
        log.push(&quotient)?;
        (done, a, b) = (done.then_divide(&quotient), b, a);
        if halve {
            return Ok(done.then(&steps(&a, &b, a.len() - floor, log)?));
        }
    }
    Ok(done)
}

impl<F: Field> Univariate<F> {
    /// Subtracts qg; in place for the short q of a usual step.
    fn subtract_product(&mut self, q: &Self, g: &Self) {
        if q.len() > 2 {
            *self = &*self - &(q * g);
            return;
        }
        let mut rest = std::mem::take(&mut self.coefficients);
        rest.resize(rest.len().max(q.len() + g.len()), 0);
        for (k, &c) in q.coefficients.iter().enumerate() {
            g.field.add_multiple(&mut rest[k..], g.field.neg(c), &g.coefficients);
        }
        *self = g.with(rest);
    }

    /// The last remainder that is not zero, for deg `self` ≥ deg `other`.
    fn last_remainder(&self, other: &Self, log: &mut Log<'_>) -> Result<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            log.push(&a.reduce_by(&b))?;
            (a, b) = (b, a);
            if b.len() > PLAIN && a.field.degree() == 1 {
                [a, b] = steps(&a, &b, a.len() / 2, log)?.apply(&a, &b);
            }
        }
        Ok(a)
    }

    /// The monic greatest common divisor; zero for two zeros.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        completed(self.logged_gcd(other, None))
    }

    /// The same, open to cancellation.
    pub fn checked_gcd(&self, other: &Self, options: &Options) -> Result<Self> {
        self.logged_gcd(other, Some(options))
    }

    fn logged_gcd(&self, other: &Self, options: Option<&Options>) -> Result<Self> {
        let (a, b) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        Ok(a.last_remainder(b, &mut Log { options, ..Log::default() })?.monic())
    }

    /// The monic gcd g, and s and t of least degrees with g = s·`self` + t·`other`.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        if self.len() < other.len() {
            let (g, t, s) = other.extended_gcd(self);
            return (g, s, t);
        }
        let [[s, t], _] = completed(steps(self, other, self.len(), &mut Log::default())).0;
        let g = &(&s * self) + &(&t * other);
        let unit = self.field.inv(g.leading_coefficient());
        (g.scale(unit), s.scale(unit), t.scale(unit))
    }

    /// The inverse modulo a polynomial, if the two are coprime.
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        let (g, s, _) = self.rem(modulus).extended_gcd(modulus);
        (g.len() == 1).then_some(s)
    }

    /// The resultant for the true degrees; 0 if either is zero.
    pub fn resultant(&self, other: &Self) -> u64 {
        completed(self.logged_resultant(other, None))
    }

    /// The same, open to cancellation.
    pub fn checked_resultant(&self, other: &Self, options: &Options) -> Result<u64> {
        self.logged_resultant(other, Some(options))
    }

    fn logged_resultant(&self, other: &Self, options: Option<&Options>) -> Result<u64> {
        let field = &self.field;
        let signed = |r, m: usize, n: usize| if m & n & 1 == 1 { field.neg(r) } else { r };
        let (Some(mut m), Some(n)) = (self.degree(), other.degree()) else { return Ok(0) };
        if m < n {
            return Ok(signed(other.logged_resultant(self, options)?, m, n));
        }
        let mut log = Log { options, ..Log::default() };
        if self.last_remainder(other, &mut log)?.len() > 1 {
            return Ok(0);
        }
        let log = log.quotients;
        // Res(a, b) = ±lc(b)^(deg a − deg r)·Res(b, r), and lc(a) = lc(q)·lc(b).
        let mut ratios: Vec<u64> = log.iter().map(|&(_, ratio)| ratio).collect();
        field.invert_all(&mut ratios);
        let (mut resultant, mut leading) = (1, self.leading_coefficient());
        for (k, &(degree, _)) in log.iter().enumerate() {
            leading = field.mul(leading, ratios[k]);
            let exponent = degree + log.get(k + 1).map_or(0, |next| next.0);
            resultant = field.mul(resultant, field.pow(leading, exponent as u64));
            resultant = signed(resultant, m, m - degree);
            m -= degree;
        }
        Ok(resultant)
    }

    /// The first pair (r, t) of the remainder sequence with r ≡ t·`self` and deg r < `bound`.
    ///
    /// If `self` is congruent to a fraction whose numerator has degree below `bound` and whose
    /// denominator has degree at most deg `modulus` − `bound`, that fraction is r/t, with t monic.
    pub fn rational_reconstruction(&self, modulus: &Self, bound: usize) -> (Self, Self) {
        let residue = self.rem(modulus);
        if residue.len() <= bound || modulus.is_zero() {
            return (residue, self.with(vec![1]));
        }
        let [_, [s, t]] =
            completed(steps(modulus, &residue, modulus.len() - 1 - bound, &mut Log::default())).0;
        let unit = self.field.inv(t.leading_coefficient());
        ((&(&s * modulus) + &(&t * &residue)).scale(unit), t.scale(unit))
    }

    /// The monic minimal polynomial of a linear recurrent sequence, from at least twice its degree
    /// in terms (Berlekamp and Massey, by Euclid's algorithm).
    pub fn minimal_polynomial(field: F, sequence: &[u64]) -> Self {
        let n = sequence.len();
        let modulus = Self::new(field, (0..=n).map(|k| u64::from(k == n)).collect());
        let series = modulus.with(sequence.iter().rev().copied().collect());
        series.rational_reconstruction(&modulus, n.div_ceil(2)).1
    }
}
