//! The determinant of Sylvester's complex by Euclid's algorithm: quadratic work at each point where
//! a matrix would take cubic.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::lanes::{self, Lanes, Task};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::interpolation::{BlackBox, Differences, Image, Points, Shape};
use eliminant_poly::{Polynomial, Ring};

use crate::engine::{in_own_field, through_integers};
use crate::entries::{Entries, Forms, Fractions};
use crate::shape::insert_differences;

/// The degree up to which one point a lane is taken over one half-gcd a point: there the lanes of
/// two polynomials fill a 1 MiB second-level cache.
const BATCHED: usize = 8192;

/// The resultant of two polynomials with integer coefficients in one variable, for the formal
/// `degrees`, which are positive. It is reduced to `ring`, which has the same variables.
pub fn sylvester_determinant(
    pair: [&Polynomial; 2],
    variable: usize,
    degrees: [usize; 2],
    ring: &Ring,
    options: &Options,
) -> Result<Polynomial> {
    options.require(
        Limit::Memory,
        256.0 * (degrees[0] + degrees[1]) as f64,
        "Euclid's algorithm",
    )?;
    let coefficients = pair.map(|f| f.coefficients_in(&[variable]));
    let (entries, numbers) = Entries::new(coefficients.iter().flatten().map(|(_, c)| c));
    let mut numbers = numbers.into_iter();
    let mut rows = degrees.map(|degree| vec![0; degree + 1]);
    for (row, coefficients) in rows.iter_mut().zip(&coefficients) {
        coefficients
            .iter()
            .zip(&mut numbers)
            .for_each(|((e, _), number)| row[e[0] as usize] = number);
    }
    let variables = entries.parameters.clone();
    let all = [&[variable], &variables[..]].concat();
    let mut differences = Differences::new(all.len());
    pair.iter().for_each(|f| insert_differences(&mut differences, f, &all));
    let bound = |among: &[usize]| {
        let [m, n] = degrees.map(|d| d as u64);
        let [a, b] = pair.map(|f| f.degree_in(among));
        // Bézout's bound, sharpened by the degrees in the variable.
        let [s, t] = [0, 1]
            .map(|k| pair[k].degree_in(&[among, &[variable]].concat()).max(degrees[k] as u64));
        let bezout = s.saturating_mul(n).saturating_add((t - n).saturating_mul(m));
        bezout.min(a.saturating_mul(n).saturating_add(b.saturating_mul(m)))
    };
    let shape = Shape {
        ring: ring.clone(),
        degrees: variables.iter().map(|&v| bound(&[v])).collect(),
        total_degree: bound(&variables),
        differences: Some(differences.eliminate(1)),
        integral: true,
        variables,
    };
    let euclid = Euclid { entries, rows, options };
    in_own_field(&euclid, &shape, options)?
        .map_or_else(|| through_integers(&euclid, &shape, options), Ok)
}

struct Euclid<'a> {
    entries: Entries<'a>,
    /// The numbers of the two polynomials' coefficients, constant first.
    rows: [Vec<u32>; 2],
    options: &'a Options,
}

impl BlackBox for Euclid<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        let reduced = |forms| Box::new(Reduced { euclid: self, field, forms }) as Box<dyn Image>;
        Ok(self.entries.reduce(&field).map(reduced))
    }
}

struct Reduced<'a> {
    euclid: &'a Euclid<'a>,
    field: PrimeField,
    forms: Forms,
}

impl Reduced<'_> {
    /// The value at one point, where any leading coefficient may vanish.
    fn at(&self, point: &[u64]) -> Result<u64> {
        let Self { euclid, field, forms } = self;
        let values = forms.values(field, &euclid.entries.monomials.at(field, point));
        let [f, g] = euclid
            .rows
            .each_ref()
            .map(|row| Univariate::new(*field, row.iter().map(|&k| values[k as usize]).collect()));
        let [m, n] = euclid.rows.each_ref().map(|row| row.len() - 1);
        let (Some(true_m), Some(true_n)) = (f.degree(), g.degree()) else { return Ok(0) };
        // Each missing degree is a root at infinity, where the other has its leading coefficient.
        let at_infinity = if n % 2 == 1 { field.neg(g.coefficient(n)) } else { g.coefficient(n) };
        let factor = field.mul(
            field.pow(at_infinity, (m - true_m) as u64),
            field.pow(f.coefficient(m), (n - true_n) as u64),
        );
        Ok(field.mul(factor, f.resultant_with(&g, euclid.options)?))
    }
}

impl Image for Reduced<'_> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let fractions =
            if points.count() > 1 && self.euclid.rows.iter().any(|row| row.len() <= BATCHED) {
                lanes::run(&self.field, Evaluation { image: self, points })?
            } else {
                Fractions::new(points.count())
            };
        fractions.finish(&self.field, |k| self.at(&points.point(k))).map(Some)
    }
}

struct Evaluation<'a> {
    image: &'a Reduced<'a>,
    points: &'a Points,
}

impl Task for Evaluation<'_> {
    type Output = Result<Fractions>;
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) -> Result<Fractions> {
        let (Reduced { euclid, forms, .. }, points) = (self.image, self.points);
        let entered = forms.entered(l);
        let mut monomials = vec![l.zero(); euclid.entries.monomials.len()];
        let mut values = vec![l.zero(); forms.len()];
        let (mut f, mut g) =
            (vec![l.zero(); euclid.rows[0].len()], vec![l.zero(); euclid.rows[1].len()]);
        let mut fractions = Fractions::new(points.count());
        for start in (0..points.count()).step_by(L::WIDTH) {
            euclid.options.checkpoint()?;
            euclid.entries.monomials.at_lanes(l, points, start, &mut monomials);
            forms.at_lanes(l, &entered, &monomials, &mut values);
            for (coefficients, row) in [&mut f, &mut g].into_iter().zip(&euclid.rows) {
                for (coefficient, &form) in coefficients.iter_mut().zip(row) {
                    *coefficient = values[form as usize];
                }
            }
            fractions.set(l, start, resultant(l, &mut f, &mut g));
        }
        Ok(fractions)
    }
}

#[inline(always)]
fn vanishes<L: Lanes>(l: L, a: L::Vector) -> bool {
    l.zeros(a).count_ones() as usize == L::WIDTH
}

/// Leaves in the low entries of `a` the remainder by `b` of c·a, and returns c, a power of lc(b).
#[inline(always)]
fn pseudo_remainder<L: Lanes>(l: L, a: &mut [L::Vector], b: &[L::Vector]) -> L::Vector {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let lead = b[n];
    if m == n + 1 {
        // The usual case: both terms of the quotient in one pass.
        let (square, top) = (l.mul(lead, lead), l.neg(a[m]));
        let factors = [square, l.mul(lead, top), l.neg(l.short_dot([lead, top], [a[n], b[n - 1]]))];
        let mut below = l.zero();
        for (a, &b) in a.iter_mut().zip(&b[..n]) {
            (*a, below) = (l.short_dot(factors, [*a, below, b]), b);
        }
        return square;
    }
    // Only the window that `b` covers is scaled; an entry catches up as it comes in.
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
/// If r = c·a mod b, then Res(a, b) = ±lc(b)^(deg a − deg r)·Res(b, r)/c^(deg b).
#[inline(always)]
fn resultant<'a, L: Lanes>(
    l: L,
    mut a: &'a mut [L::Vector],
    mut b: &'a mut [L::Vector],
) -> [L::Vector; 2] {
    let mut negative = false;
    if a.len() < b.len() {
        negative = a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        (a, b) = (b, a);
    }
    let (mut numerator, mut denominator, mut scales) =
        (l.constant(1), l.constant(1), l.constant(1));
    while b.len() > 1 {
        let (m, n) = (a.len() - 1, b.len() - 1);
        scales = l.mul(scales, pseudo_remainder(l, a, b));
        let mut degree = n - 1;
        while degree > 0 && vanishes(l, a[degree]) {
            degree -= 1;
        }
        negative ^= m & n & 1 == 1;
        numerator = l.mul(numerator, l.pow(b[n], (m - degree) as u64));
        // deg b is the sum of the drops to come, so each drop takes all the scales so far.
        denominator = l.mul(denominator, l.pow(scales, (n - degree) as u64));
        (a, b) = (b, &mut a[..=degree]);
    }
    numerator = l.mul(numerator, l.pow(b[0], a.len() as u64 - 1));
    [if negative { l.neg(numerator) } else { numerator }, denominator]
}
