//! How small the value of a polynomial at a solution, or its imaginary part, can be without being
//! zero. The exact counts come from the algebra modulo random primes.

use std::collections::HashMap;
use std::sync::{Mutex, OnceLock};

use eliminant_control::{Random, Result};
use eliminant_modular::{Field, PrimeField, Univariate, random_prime};
use eliminant_poly::Polynomial;

use super::{FIRST_BITS, Family, Point, ball};
use crate::isolate::{Domain, Root, isolate};
use crate::numeric::{Ball, Dense};

/// A prime can only make values that differ look equal, so the greater of two counts is taken.
const PRIMES: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    /// Is the value zero?
    Zero,
    /// Is it real?
    Real,
}

/// What has been found for a family, since each of its points asks the same.
#[derive(Default)]
pub(super) struct Gaps {
    known: Mutex<HashMap<(Polynomial, Question), f64>>,
    roots: OnceLock<Vec<Root>>,
}

type Residue = Univariate<PrimeField>;

impl Family<'_> {
    /// A bound under log₂ of the modulus of g at each point where it is not zero; or, for
    /// [`Question::Real`], of its imaginary part.
    pub(super) fn gap(&self, g: &Polynomial, question: Question) -> Result<f64> {
        let key = (g.clone(), question);
        if let Some(gap) = self.gaps.known.lock().ok().and_then(|known| known.get(&key).copied()) {
            return Ok(gap);
        }
        let (mut random, mut counts) = (self.options.random("equal values"), Vec::new());
        while counts.len() < PRIMES {
            counts.extend(self.count(g, question, &mut random)?);
        }
        let gap = match (question, counts.into_iter().max().unwrap_or(0)) {
            (Question::Zero, 0) | (Question::Real, 1) => f64::INFINITY,
            (Question::Zero, count) if count == self.factor.degree() => f64::NEG_INFINITY,
            (_, count) => self.separate(g, question, count)?,
        };
        if let Ok(mut known) = self.gaps.known.lock() {
            known.insert(key, gap);
        }
        Ok(gap)
    }

    /// Modulo a random prime, the number of points where g is not zero, or of its distinct values.
    /// `None` if that prime does not suit.
    fn count(
        &self,
        g: &Polynomial,
        question: Question,
        random: &mut Random,
    ) -> Result<Option<usize>> {
        let field = random_prime(random, self.options);
        let reduce = |f: &Dense| {
            Univariate::new(
                field,
                f.coefficients().iter().map(|c| field.reduce_integer(c)).collect(),
            )
        };
        let (f, degree) = (reduce(&self.factor), self.factor.degree());
        let inverse =
            reduce(self.denominator).rem(&f).inverse_mod(&f).filter(|_| f.degree() == Some(degree));
        let Some((inverse, coefficients)) = inverse.zip(g.residues(&field)) else {
            return Ok(None);
        };
        let mut coordinates: Vec<Option<Residue>> = Vec::new();
        for place in self.places(g)? {
            let scale = place.map_or(1, |x| {
                field.reduce_integer(self.representation.numerators()[x].denominator())
            });
            if scale == 0 {
                return Ok(None);
            }
            coordinates.push(place.map(|x| {
                (&reduce(&self.numerators[x]) * &inverse).rem(&f).scale(field.inv(scale))
            }));
        }
        let mut value = Univariate::constant(field, 0);
        for ((exponents, _), c) in g.terms().zip(coefficients) {
            self.options.checkpoint()?;
            let powers = coordinates.iter().zip(exponents).filter(|&(_, &e)| e > 0);
            let powers =
                powers.flat_map(|(x, &e)| x.iter().map(|x| x.pow_mod(e.into(), &f)).next());
            value = &value
                + &powers
                    .fold(Univariate::constant(field, c), |term, power| (&term * &power).rem(&f));
        }
        if question == Question::Zero {
            return Ok(Some(degree - f.checked_gcd(&value, self.options)?.degree().unwrap_or(0)));
        }
        // The distinct values are the roots of the minimal polynomial of g in the algebra.
        let form: Vec<u64> = (0..degree).map(|_| field.random_unit(random)).collect();
        let (mut power, mut sequence) = (Univariate::constant(field, 1), Vec::new());
        for _ in 0..2 * degree {
            self.options.checkpoint()?;
            let products = power.coefficients().iter().zip(&form).map(|(&a, &b)| field.mul(a, b));
            sequence.push(products.fold(0, |sum, product| field.add(sum, product)));
            power = (&power * &value).rem(&f);
        }
        Ok(Univariate::minimal_polynomial(field, &sequence).degree())
    }

    /// The gap, from balls that are tight enough to show all that `count` counts.
    fn separate(&self, g: &Polynomial, question: Question, count: usize) -> Result<f64> {
        let roots = match self.gaps.roots.get() {
            Some(roots) => roots,
            None => {
                let roots = isolate(&self.factor, Domain::Complex, self.options)?;
                self.gaps.roots.get_or_init(|| roots)
            }
        };
        let mut points: Vec<Point<'_>> =
            roots.iter().map(|root| Point::new(self, root.clone())).collect();
        let mut bits = FIRST_BITS;
        loop {
            let mut values = Vec::new();
            for point in &mut points {
                let value = point.ball(g, bits)?;
                values.extend((!point.is_real_point()).then(|| ball::conjugate(&value)));
                values.push(value);
            }
            let (shown, least) = match question {
                Question::Zero => {
                    values.retain(Ball::excludes_zero);
                    (
                        values.len(),
                        values.iter().map(|value| value.centre.log()).fold(f64::INFINITY, f64::min),
                    )
                }
                Question::Real => self.apart(values)?,
            };
            // A ball's numbers are over 3/4 of its centre, and a value and its conjugate are twice
            // the imaginary part apart.
            if shown >= count {
                return Ok(least - 2.0);
            }
            bits *= 2.0;
        }
    }

    /// How many of the balls are proved to hold distinct numbers, and log₂ of their least distance.
    fn apart(&self, values: Vec<Ball>) -> Result<(usize, f64)> {
        let (mut distinct, mut least) = (Vec::<Ball>::new(), f64::INFINITY);
        for value in values {
            self.options.checkpoint()?;
            let nearer = |nearest: f64, other: &Ball| {
                let step = ball::difference(&value, other);
                step.excludes_zero().then(|| nearest.min(step.centre.log()))
            };
            if let Some(nearest) = distinct.iter().try_fold(least, nearer) {
                least = nearest;
                distinct.push(value);
            }
        }
        Ok((distinct.len(), least))
    }
}
