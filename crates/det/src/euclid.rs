//! The determinant of Sylvester's complex by Euclid's algorithm: quadratic work at each point where
//! a matrix would take cubic.

use eliminant_control::{Limit, Options, Result, Threshold};
use eliminant_modular::lanes::{self, Lanes, MAX_SUM, Task};
use eliminant_modular::{ExtensionField, Field, PrimeField, Univariate};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::{BlackBox, Differences, Image, Points, Shape};

use crate::engine::{in_own_field, through_integers};
use crate::entries::{Entries, Fractions};
use crate::forms::Forms;
use crate::remainders::{lacunary_remainder, lacunary_work, resultant};
use crate::shape::insert_differences;
use crate::sweep::Sweep;

/// The degree up to which Euclid's algorithm in vector lanes is preferred to a half-gcd at each
/// point. At this degree the lanes of two polynomials fill a 1 MiB second-level cache.
const BATCHED: usize = 8192;
/// The sum of the degrees from which an extension of a small field is cheaper than the integers,
/// whose number of primes grows with it.
const EXTENDED: Threshold = Threshold::new("det.extended_euclid", 96.0);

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
    if let Some(found) = in_own_field(&euclid, &shape, options)? {
        return Ok(found);
    }
    euclid.in_small_field(&shape)?.map_or_else(|| through_integers(&euclid, &shape, options), Ok)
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

impl Euclid<'_> {
    /// The resultant in one parameter, over a prime field too small to draw random points from: by
    /// its values at more points than the bound on its degree, or else in an extension.
    fn in_small_field(&self, shape: &Shape) -> Result<Option<Polynomial>> {
        let (Some(field), &[parameter]) = (shape.ring.field(), &shape.variables[..]) else {
            return Ok(None);
        };
        let (options, bound) = (self.options, shape.total_degree);
        let field = field.with_kernel(options.kernel());
        let Some(forms) = self.entries.reduce(&field) else { return Ok(None) };
        let image = Reduced { euclid: self, field, forms };
        if bound >= field.order() {
            let degrees = (self.rows[0].len() + self.rows[1].len()) as f64;
            if degrees < options.threshold(EXTENDED) || ExtensionField::max_degree(field) == 1 {
                return Ok(None);
            }
            let larger = &ExtensionField::with_order_at_least(field, bound.saturating_mul(64));
            let image = Extended(&image, larger);
            return eliminant_rebuild::in_field(larger, &image, shape, f64::INFINITY, options);
        }
        options.require(Limit::Terms, bound as f64, "the answer")?;
        options.require(Limit::Memory, 512.0 * bound as f64, "interpolation")?;
        options.explain(|| format!("interpolation: from {} points of the field", bound + 1));
        let nodes: Vec<u64> = (0..=bound).collect();
        let values = options.map_ranges(nodes.len(), 256, |range| {
            Ok(image
                .evaluate(&Points::new(range.len(), vec![nodes[range].to_vec()]))?
                .unwrap_or_default())
        })?;
        let term = |(k, &c): (usize, &u64)| {
            let mut exponents = vec![0; shape.ring.variable_count()];
            exponents[parameter] = k as u32;
            (exponents, c.into())
        };
        let dense = Univariate::interpolate(field, &nodes, &values.concat());
        Ok(dense.map(|f| {
            Polynomial::from_terms(&shape.ring, f.coefficients().iter().enumerate().rev().map(term))
        }))
    }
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

/// The image over an extension of the prime field.
struct Extended<'a>(&'a Reduced<'a>, &'a ExtensionField);

impl Image for Extended<'_> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let values = (0..points.count()).map(|k| self.0.at(self.1, &points.point(k)));
        values.collect::<Result<_>>().map(Some)
    }
}

impl Reduced<'_> {
    /// The value at one point, where any leading coefficient may vanish.
    fn at<F: Field>(&self, field: &F, point: &[u64]) -> Result<u64> {
        let Self { euclid, forms, .. } = self;
        let values = forms.values(field, &euclid.entries.monomials.at(field, point));
        let [f, g] = euclid.rows.each_ref().map(|row| {
            Univariate::new(field.clone(), row.iter().map(|&k| values[k as usize]).collect())
        });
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
        fractions.finish(&self.field, |k| self.at(&self.field, &points.point(k))).map(Some)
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
        let mut sweep = Sweep::new(l, (&euclid.entries.monomials, forms), points, true);
        let [long, short] = [euclid.long, 1 - euclid.long].map(|k| &euclid.rows[k]);
        let (m, n) = (long.len() - 1, short.len() - 1);
        let (mut a, mut b, mut terms) = (Vec::new(), Vec::new(), Vec::new());
        let mut fractions = Fractions::new(points.count());
        for start in (0..points.count()).step_by(L::WIDTH) {
            euclid.options.checkpoint()?;
            sweep.advance(l, start);
            let values = &sweep.values;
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
