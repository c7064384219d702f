//! The determinant of Sylvester's complex by Euclid's algorithm: quadratic work at each point where
//! a matrix would take cubic.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::lanes::{self, Lanes, MAX_SUM, Task};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::{BlackBox, Differences, Image, Points, Shape};

use crate::engine::{in_own_field, through_integers};
use crate::entries::{Entries, Forms, Fractions};
use crate::remainders::{lacunary_remainder, lacunary_work, resultant};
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
    let (entries, numbers) = Entries::new(coefficients.iter().flatten().map(|(_, c)| c), options);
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
    let long = usize::from(degrees[0] < degrees[1]);
    let exponents: Vec<usize> = (0..=degrees[long]).rev().filter(|&e| rows[long][e] != 0).collect();
    let short = degrees[1 - long];
    let sparse = short <= MAX_SUM && lacunary_work(&exponents, short) < 2 * (degrees[long] - short);
    let euclid = Euclid { entries, rows, long, lacunary: sparse.then_some(exponents), options };
    in_own_field(&euclid, &shape, options)?
        .map_or_else(|| through_integers(&euclid, &shape, options), Ok)
}

struct Euclid<'a> {
    entries: Entries<'a>,
    /// The numbers of the two polynomials' coefficients, constant first.
    rows: [Vec<u32>; 2],
    /// Which has the higher degree, and its exponents if they are few enough to cross the gaps.
    long: usize,
    lacunary: Option<Vec<usize>>,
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
        Ok(field.mul(factor, f.checked_resultant(&g, euclid.options)?))
    }
}

impl Image for Reduced<'_> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let fractions = if self.euclid.lacunary.is_some()
            || (points.count() > 1 && self.euclid.rows[1 - self.euclid.long].len() <= BATCHED)
        {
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
        let [long, short] = [euclid.long, 1 - euclid.long].map(|k| &euclid.rows[k]);
        let (m, n) = (long.len() - 1, short.len() - 1);
        let (mut a, mut b, mut terms) = (Vec::new(), Vec::new(), Vec::new());
        let mut fractions = Fractions::new(points.count());
        for start in (0..points.count()).step_by(L::WIDTH) {
            euclid.options.checkpoint()?;
            euclid.entries.monomials.at_lanes(l, points, start, &mut monomials);
            forms.at_lanes(l, &entered, &monomials, &mut values);
            b.clear();
            b.extend(short.iter().map(|&form| values[form as usize]));
            let mut scale = l.constant(1);
            if let Some(exponents) = &euclid.lacunary {
                terms.clear();
                terms.extend(exponents.iter().map(|&e| (e, values[long[e] as usize])));
                (a, scale) = lacunary_remainder(l, &terms, &b);
            } else {
                a.clear();
                a.extend(long.iter().map(|&form| values[form as usize]));
            }
            let [value, divisor] = resultant(l, (m, &mut a), scale, &mut b);
            let swapped = euclid.long & m & n & 1 == 1;
            fractions.set(l, start, [if swapped { l.neg(value) } else { value }, divisor]);
        }
        Ok(fractions)
    }
}
