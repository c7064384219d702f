//! The gcd of two polynomials: attempts at it from images, and the division that proves one.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, PrimeField, integer_gcd};
use eliminant_poly::{BigInt, Polynomial};

use super::images::{self, Target};
use crate::finite::degree;
use crate::lifting::{
    ATTEMPTS, Chart, Divisor, Layout, View, extension, gave_up, integer_coefficients, primes,
};

/// What one field shows.
enum Finding {
    Coprime,
    /// The image of a, of this degree, divides that of b.
    DividesOther(usize),
    /// The gcd's degree in t is at most this, and here is its image or its cofactor's.
    Image(usize, Target, Divisor),
}

struct Problem<'a> {
    chart: &'a Chart,
    layouts: [Layout<'a>; 2],
    options: &'a Options,
}

/// g, a/g and b/g, or `None` if g = 1, for primitive polynomials without monomial factors.
pub(super) fn cofactors(
    a: &Polynomial,
    b: &Polynomial,
    options: &Options,
) -> Result<Option<[Polynomial; 3]>> {
    let chart = &Chart::new(a, options)?;
    let layouts = [chart.layout(a, options)?, chart.layout(b, options)?];
    let widest = layouts[0].degrees.iter().fold(layouts[0].degree, |d, &e| d.max(e as usize));
    let problem = Problem { chart, layouts, options };
    let mut random = options.random("gcd");
    for attempt in 0..ATTEMPTS {
        let mut primes = primes(attempt, options);
        let Some(field) = a.ring().field().or_else(|| primes.next()) else { break };
        let finding = match extension(field, widest, attempt) {
            Some(larger) => problem.examine(&larger, &mut random)?,
            None => problem.examine(&field, &mut random)?,
        };
        let (bound, target, candidate) = match finding {
            None => continue,
            Some(Finding::Coprime) => return Ok(None),
            Some(Finding::DividesOther(bound)) => (bound, Target::Gcd, Some(a.clone())),
            Some(Finding::Image(bound, target, image)) if a.ring().field().is_some() => {
                let rational = image.terms().all(|term| term.value < field.order());
                let coefficients = image.terms().map(|term| term.value.into());
                (bound, target, chart.polynomial(&image, coefficients).filter(|_| rational))
            }
            Some(Finding::Image(bound, target, image)) => {
                let found = (bound, target, &image);
                (bound, target, problem.lift(found, field, primes)?)
            }
        };
        if let Some(candidate) = candidate
            && let Some(parts) = problem.confirm(bound, target, candidate)?
        {
            options.explain(|| {
                let [terms, degree] = [parts[0].term_count(), problem.layouts[0].degree];
                format!("gcd: {terms} terms, from images of degree {degree}, confirmed by division")
            });
            return Ok(Some(parts));
        }
    }
    Err(gave_up("gcd"))
}

impl Problem<'_> {
    fn views<'a, F: Field>(&'a self, field: &'a F, point: &[u64]) -> Option<[View<'a, F>; 2]> {
        let [a, b] = self.layouts.each_ref().map(|layout| View::new(field, layout, point));
        Some([a?, b?])
    }

    fn examine<F: Field>(&self, field: &F, random: &mut Random) -> Result<Option<Finding>> {
        self.options.checkpoint()?;
        let point = self.chart.point(|| field.random_unit(random));
        let Some([a, b]) = &self.views(field, &point) else { return Ok(None) };
        // The gcd is monic, so its image keeps its degree and divides this.
        let gcd = a.image().checked_gcd(&b.image(), self.options)?;
        let bound = degree(&gcd);
        if bound == 0 {
            return Ok(Some(Finding::Coprime));
        }
        if bound == a.layout.degree {
            return Ok(Some(Finding::DividesOther(bound)));
        }
        let found = images::divisor(self.chart, [a, b], gcd, random, self.options)?;
        Ok(found.map(|(target, mut divisor)| {
            divisor.unscale(field, &point);
            Finding::Image(bound, target, divisor)
        }))
    }

    /// The divisor over the integers, from its image modulo `first` and as many more as it needs.
    fn lift(
        &self,
        (bound, target, image): (usize, Target, &Divisor),
        first: PrimeField,
        primes: impl Iterator<Item = PrimeField> + Send,
    ) -> Result<Option<Polynomial>> {
        let [a, b] = &self.layouts;
        let leading: BigInt = match target {
            Target::Gcd => integer_gcd(a.leading_coefficient(), b.leading_coefficient()),
            Target::Cofactor => a.leading_coefficient().clone(),
        };
        let values = |divisor: &Divisor| divisor.terms().map(|term| term.value).collect();
        let more = |field: PrimeField, random: &mut Random| {
            let [point, ratio] = [(); 2].map(|()| self.chart.point(|| field.random_unit(random)));
            let Some([a, b]) = &self.views(&field, &point) else { return Ok(None) };
            let found = images::refit([a, b], (target, image), (&ratio, bound), self.options)?;
            Ok(found.map(|mut divisor| {
                divisor.unscale(&field, &point);
                values(&divisor)
            }))
        };
        let coefficients = integer_coefficients(
            (a.polynomial, &leading),
            (first, values(image)),
            (primes, &more),
            self.options,
        )?;
        Ok(coefficients.and_then(|coefficients| self.chart.polynomial(image, coefficients)))
    }

    /// A common divisor whose degree in t reaches the bound is the greatest: what it might lack
    /// would be monic of degree 0.
    fn confirm(
        &self,
        bound: usize,
        target: Target,
        candidate: Polynomial,
    ) -> Result<Option<[Polynomial; 3]>> {
        let divide = |i: usize, divisor: &Polynomial| {
            self.layouts[i].polynomial.checked_divide_exact(divisor, self.options)
        };
        let (gcd, [a, b]) = match target {
            Target::Gcd => {
                let mut quotients = self.options.map(2, |i| divide(i, &candidate))?.into_iter();
                (candidate, [(); 2].map(|()| quotients.next().flatten()))
            }
            Target::Cofactor => {
                let Some(gcd) = divide(0, &candidate)? else { return Ok(None) };
                let b = divide(1, &gcd)?;
                (gcd, [Some(candidate), b])
            }
        };
        Ok(a.zip(b).filter(|_| self.chart.degree(&gcd) == bound).map(|(a, b)| [gcd, a, b]))
    }
}
