//! Polynomials and linear recurrent sequences with one prime in each lane.

use std::mem::swap;

use eliminant_control::{Options, Result};
use eliminant_modular::narrow::{Factors, LANES, Narrow, Pack};

/// The coefficients of a polynomial from the constant up, or the terms of a sequence.
pub(super) type Packs = Vec<Pack>;

const ZERO: Pack = [0; LANES];

pub(super) struct Lanewise<'a> {
    pub(super) narrow: &'a Narrow,
    /// The lanes in which no pivot has vanished.
    pub(super) lucky: [bool; LANES],
    pub(super) options: &'a Options,
}

fn negated(packs: &[Pack]) -> Packs {
    packs.iter().map(|pack| pack.map(|word| -word)).collect()
}

fn reversed(packs: &[Pack]) -> Packs {
    packs.iter().rev().copied().collect()
}

/// The connection polynomial as it was when one sequence last made it longer.
#[derive(Clone)]
struct Earlier {
    connection: Packs,
    /// The terms that had been read, and the discrepancy.
    read: usize,
    discrepancy: Pack,
}

impl Earlier {
    /// The windows of its sequence that have served as pivots in Hankel's matrix.
    fn pivots(&self) -> usize {
        self.read - self.connection.len().saturating_sub(1)
    }
}

impl Lanewise<'_> {
    fn is_zero(&self, a: &Pack) -> bool {
        (0..LANES).all(|lane| a[lane] == 0 || !self.lucky[lane])
    }

    /// Gives up the lanes in which `a` is zero.
    fn require_unit(&mut self, a: &Pack) {
        (0..LANES).for_each(|lane| self.lucky[lane] &= a[lane] != 0);
    }

    /// cⱼ ← cⱼ − Σ aᵢbᵢ₊ⱼ.
    fn subtract_correlation(&self, c: &mut [Pack], a: &[Pack], b: &[Pack]) {
        let (shape, b) = ([1, a.len(), c.len() * LANES], (b.as_flattened(), LANES));
        self.narrow.subtract_product(shape, (c.as_flattened_mut(), 0), Factors::Lanes(a), b);
    }

    /// The same, where b is zero past its end.
    fn subtract_triangle(&self, c: &mut [Pack], a: &[Pack], b: &[Pack]) {
        let padded = [b, &[ZERO; 4]].concat();
        for (c, j) in c.chunks_mut(4).zip((0..b.len()).step_by(4)) {
            self.subtract_correlation(c, &a[..a.len().min(b.len() - j)], &padded[j..]);
        }
    }

    /// y ← ay − b·Tˢ·x.
    fn combine(&self, y: &mut Packs, [a, b]: [&Pack; 2], shift: usize, x: &[Pack]) {
        y.resize(y.len().max(shift + x.len()), ZERO);
        self.narrow.scale(y[..shift].as_flattened_mut(), a);
        self.narrow.combine(&mut y[shift..], a, b, x);
        self.narrow.scale(y[shift + x.len()..].as_flattened_mut(), a);
    }

    /// The one monic polynomial of this degree that annihilates all the sequences, by Berlekamp and
    /// Massey's method for several (Feng and Tzeng). `None` if there is not exactly one.
    pub(super) fn recurrence(
        &mut self,
        sequences: &[Packs],
        degree: usize,
    ) -> Result<Option<Packs>> {
        let (length, one) = (sequences[0].len(), self.narrow.one());
        let sequences: Vec<Packs> = sequences.iter().map(|terms| reversed(terms)).collect();
        let start = Earlier { connection: Vec::new(), read: 0, discrepancy: one };
        let (mut connection, mut earlier) = (vec![one], vec![start; sequences.len()]);
        let mut before = Vec::new();
        for read in 1..=length {
            self.options.checkpoint()?;
            for (terms, earlier) in sequences.iter().zip(&mut earlier) {
                if read < connection.len() {
                    break;
                }
                let mut sum = [ZERO];
                self.subtract_correlation(&mut sum, &connection, &terms[length - read..]);
                let [discrepancy] = sum;
                if self.is_zero(&discrepancy) {
                    continue;
                }
                let (shift, needed) = (read - earlier.read, read - earlier.pivots() + 1);
                let grows = needed > connection.len();
                if grows {
                    before.clone_from(&connection);
                    connection.resize(needed, ZERO);
                }
                let factors = [&earlier.discrepancy, &discrepancy];
                self.combine(&mut connection, factors, shift, &earlier.connection);
                if grows {
                    self.require_unit(&discrepancy);
                    swap(&mut earlier.connection, &mut before);
                    (earlier.read, earlier.discrepancy) = (read, discrepancy);
                }
            }
        }
        let unique = earlier.iter().all(|earlier| earlier.pivots() + degree <= length);
        let inverse = self.narrow.inverse(connection[0]);
        self.narrow.scale(connection.as_flattened_mut(), &inverse);
        Ok((unique && connection.len() == degree + 1).then(|| reversed(&connection)))
    }

    /// The polynomial part of g·Σ sₖ/Tᵏ⁺¹.
    pub(super) fn numerator(&self, sequence: &[Pack], g: &[Pack]) -> Packs {
        let mut part = vec![ZERO; g.len() - 1];
        self.subtract_triangle(&mut part, &negated(&sequence[..g.len() - 1]), &g[1..]);
        part
    }

    /// N·g modulo f, where N/f = S is the series of the sequence and g has lower degree than f.
    /// The quotient of N·g by f is the polynomial part of g·S.
    pub(super) fn multiple(&self, sequence: &[Pack], g: &[Pack], f: &[Pack]) -> Packs {
        let degree = f.len() - 1;
        let [mut top_down, mut padded] = [(); 2].map(|()| vec![ZERO; degree]);
        padded[..g.len()].copy_from_slice(g);
        let minus_n = negated(&self.numerator(sequence, f));
        self.subtract_triangle(&mut top_down, &minus_n, &reversed(&padded));
        self.subtract_triangle(
            &mut top_down,
            &self.numerator(sequence, g),
            &reversed(&f[..degree]),
        );
        reversed(&top_down)
    }

    /// The sequence of f′/f, by Newton's identities.
    pub(super) fn power_sums(&self, f: &[Pack]) -> Packs {
        let degree = f.len() - 1;
        let factor = |i: usize| (degree - i / LANES) as u64;
        let mut factors = vec![ZERO; degree];
        let residues: Vec<u64> = (0..degree * LANES).map(factor).collect();
        self.narrow.enter(&residues, factors.as_flattened_mut());
        let mut sums = Vec::with_capacity(degree);
        for (k, factor) in factors.iter().enumerate() {
            let mut sum = [f[degree - k]];
            self.narrow.scale(sum.as_flattened_mut(), factor);
            self.subtract_correlation(&mut sum, &sums, &f[degree - k..]);
            sums.extend(sum);
        }
        sums
    }

    /// The inverse of g modulo f, by Euclid's algorithm without divisions; `None` if there is none.
    pub(super) fn inverse(&mut self, g: Packs, f: &[Pack]) -> Result<Option<Packs>> {
        // Each remainder is congruent to its cofactor times g.
        let (mut a, mut b) = ((f.to_vec(), Vec::new()), (g, vec![self.narrow.one()]));
        loop {
            self.options.checkpoint()?;
            while b.0.pop_if(|top| self.is_zero(top)).is_some() {}
            let Some((leading, rest)) = b.0.split_last() else { return Ok(None) };
            self.require_unit(leading);
            if rest.is_empty() {
                self.narrow.scale(b.1.as_flattened_mut(), &self.narrow.inverse(*leading));
                return Ok(Some(b.1));
            }
            for shift in (0..a.0.len() - rest.len()).rev() {
                let top = a.0.pop().unwrap_or(ZERO);
                self.combine(&mut a.0, [leading, &top], shift, rest);
                self.combine(&mut a.1, [leading, &top], shift, &b.1);
            }
            swap(&mut a, &mut b);
        }
    }
}
