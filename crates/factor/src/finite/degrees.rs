//! Distinct-degree and equal-degree factorisation.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, Modulus, Univariate};

use super::composition::{Composition, SHARED};
use super::degree;

/// A squarefree polynomial as the products of its irreducible factors of each degree.
pub(crate) struct DistinctDegrees<F: Field> {
    parts: Vec<(Univariate<F>, usize)>,
    /// x^q modulo the polynomial.
    frobenius: Univariate<F>,
}

impl<F: Field> DistinctDegrees<F> {
    /// Splits a monic squarefree polynomial of positive degree by Kaltofen and Shoup's baby steps
    /// and giant steps: a factor of degree d divides x^(qⁱ) − x^(qʲ) just when d divides i − j.
    pub(crate) fn new(f: &Univariate<F>, options: &Options) -> Result<Self> {
        let (field, n) = (f.field(), degree(f));
        let x = Univariate::x(field.clone());
        if n == 1 {
            return Ok(Self { parts: vec![(f.clone(), 1)], frobenius: x });
        }
        let stride = (n / 2).isqrt();
        let what = format!("factoring a polynomial of degree {n}");
        options.require(Limit::Memory, 8.0 * n as f64 * stride as f64, &what)?;
        let residues = Modulus::new(f);
        let frobenius = residues.pow(&x, field.order(), options)?;
        // A q-th power takes about log q products, and a composition 2√(n/stride).
        let compose = (field.order().ilog2() as usize > 2 * (n / stride).isqrt())
            .then(|| Composition::new(&residues, &frobenius, stride - 1, options))
            .transpose()?;
        let (mut babies, mut giant) = (vec![x], frobenius.clone());
        while babies.len() < stride {
            let next = match &compose {
                Some(composition) => composition.apply(&giant, options)?,
                None => residues.pow(&giant, field.order(), options)?,
            };
            babies.push(std::mem::replace(&mut giant, next));
        }
        drop(compose);
        let leap = Composition::new(&residues, &giant, stride, options)?;
        let (mut rest, mut parts, mut done) = (f.clone(), Vec::new(), 0);
        let one = Univariate::constant(field.clone(), 1);
        while 2 * (done + 1) <= degree(&rest) {
            // At high degree, several giant steps share the threads and one gcd.
            let left = (degree(&rest) / 2 - done).div_ceil(stride);
            let mut giants = Vec::new();
            for k in 0..if n < SHARED { 1 } else { left.min(options.threads().max(4)) } {
                if done + k > 0 {
                    giant = leap.apply(&giant, options)?;
                }
                giants.push(giant.clone());
            }
            let products = options.map(giants.len(), |k| {
                babies.iter().try_fold(one.clone(), |product, baby| {
                    options.checkpoint().map(|()| residues.mul(&product, &(&giants[k] - baby)))
                })
            })?;
            let all = products[1..].iter().fold(products[0].clone(), |a, b| residues.mul(&a, b));
            let mut batch = rest.gcd(&all);
            rest = rest.div_rem(&batch).0;
            for (giant, product) in giants.iter().zip(&products) {
                let mut found = batch.gcd(product);
                batch = batch.div_rem(&found).0;
                for (baby, d) in babies.iter().rev().zip(done + 1..) {
                    options.checkpoint()?;
                    if degree(&found) < 2 * d {
                        parts.extend(found.degree().filter(|&d| d > 0).map(|d| (found, d)));
                        break;
                    }
                    let part = found.gcd(&(giant - baby));
                    if degree(&part) > 0 {
                        found = found.div_rem(&part).0;
                        parts.push((part, d));
                    }
                }
                done += stride;
            }
            if n >= SHARED {
                let half = degree(&rest) / 2;
                options.progress("degrees of factors", done.min(half) as u64, Some(half as u64))?;
            }
        }
        parts.extend(rest.degree().filter(|&d| d > 0).map(|d| (rest, d)));
        Ok(Self { parts, frobenius })
    }

    /// The degree of each irreducible factor.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(part, d)| std::iter::repeat_n(*d, degree(part) / d))
    }

    /// The monic irreducible factors.
    pub(crate) fn factors(self, options: &Options) -> Result<Vec<Univariate<F>>> {
        let mut factors = Vec::new();
        for (part, d) in self.parts {
            factors.extend(equal_degree(part, d, &self.frobenius, options)?);
        }
        Ok(factors)
    }
}

/// The factors of a product of distinct irreducibles of degree `d` (Cantor and Zassenhaus).
///
/// A trace is a constant modulo each factor, so the factors are told apart in the field itself.
/// `frobenius` is x^q modulo a multiple of `f`; it is not read when `d` is 1.
pub(super) fn equal_degree<F: Field>(
    f: Univariate<F>,
    d: usize,
    frobenius: &Univariate<F>,
    options: &Options,
) -> Result<Vec<Univariate<F>>> {
    let field = f.field().clone();
    let constant = |c| Univariate::constant(field.clone(), c);
    let mut random = options.random("equal-degree splitting");
    let first_trace = if d == 1 { Univariate::x(field.clone()) } else { constant(0) };
    let (mut pending, mut factors) = (vec![(f, first_trace)], Vec::new());
    while let Some((f, known)) = pending.pop() {
        if degree(&f) <= d {
            factors.extend((degree(&f) == d).then_some(f));
            continue;
        }
        let (residues, mut values) = (Modulus::new(&f), known.rem(&f));
        if degree(&values) == 0 {
            let a = (0..degree(&f)).map(|_| field.random(&mut random)).collect();
            let a = Univariate::new(field.clone(), a);
            values = trace(&residues, &a, d, &frobenius.rem(&f), options)?;
        }
        let splitter = if field.characteristic() == 2 {
            let a = values.scale(field.random_unit(&mut random));
            (1..field.degree()).try_fold(a.clone(), |sum, _| {
                options.checkpoint().map(|()| &residues.mul(&sum, &sum) + &a)
            })?
        } else {
            let a = &values + &constant(field.random(&mut random));
            &residues.pow(&a, field.order() / 2, options)? - &constant(1)
        };
        options.checkpoint()?;
        let part = f.gcd(&splitter);
        pending.extend([(f.div_rem(&part).0, values.clone()), (part, values)]);
    }
    Ok(factors)
}

/// a + a^q + … + a^(qᵈ⁻¹), by doubling (von zur Gathen and Shoup).
fn trace<F: Field>(
    residues: &Modulus<F>,
    a: &Univariate<F>,
    d: usize,
    frobenius: &Univariate<F>,
    options: &Options,
) -> Result<Univariate<F>> {
    let once = Composition::new(residues, frobenius, 2 * (d.count_ones() as usize - 1), options)?;
    let (mut sum, mut power) = (a.clone(), frobenius.clone());
    for bit in (0..d.ilog2()).rev() {
        let twice = Composition::new(residues, &power, 2, options)?;
        (sum, power) = (&sum + &twice.apply(&sum, options)?, twice.apply(&power, options)?);
        if d >> bit & 1 == 1 {
            (sum, power) = (a + &once.apply(&sum, options)?, once.apply(&power, options)?);
        }
    }
    Ok(sum)
}
