//! Monomial coordinates in which a polynomial is monic.

use std::collections::HashMap;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::long::Reductions;
use eliminant_modular::word_primes;
use eliminant_poly::{BigInt, Polynomial, Ring};

use super::Divisor;

/// The substitution xᵢ → yᵢ·t^wᵢ, with y = 1 for one variable of weight ±1, the pivot.
///
/// It is an automorphism of the Laurent polynomials, so it keeps gcds and factors. The weights
/// give one polynomial a single heaviest term; then so has each of its divisors.
pub(crate) struct Chart {
    ring: Ring,
    weights: Vec<i64>,
    pivot: usize,
    /// The other variables of the monic polynomial, by increasing degree.
    pub(crate) axes: Vec<usize>,
}

/// The terms of a polynomial with their degrees in t, which are called levels and start at 0.
pub(crate) struct Layout<'a> {
    pub(crate) polynomial: &'a Polynomial,
    pub(super) exponents: Vec<&'a [u32]>,
    /// The numerators. A common denominator changes no divisor.
    pub(super) coefficients: Reductions<'a>,
    pub(super) levels: Vec<u32>,
    pub(crate) degrees: Vec<u32>,
    /// The highest level.
    pub(crate) degree: usize,
    /// A term of that level.
    pub(crate) leading: usize,
}

impl Layout<'_> {
    pub(crate) fn leading_coefficient(&self) -> &BigInt {
        self.polynomial.terms().nth(self.leading).map_or(&BigInt::ZERO, |term| term.1)
    }

    /// The coefficients of the image at an integer point.
    pub(crate) fn integer_image(&self, point: &[u64], options: &Options) -> Result<Vec<BigInt>> {
        let bits =
            point.iter().zip(&self.degrees).map(|(x, &d)| f64::from(x.ilog2() + 1) * f64::from(d));
        let bytes = bits.sum::<f64>() / 8.0 * self.degree as f64;
        options.require(Limit::Memory, bytes, "an image at an integer point")?;
        let (mut image, mut powers) = (vec![BigInt::ZERO; self.degree + 1], HashMap::new());
        for ((exponents, c), &level) in self.polynomial.terms().zip(&self.levels) {
            options.checkpoint()?;
            let mut monomial = BigInt::from(1);
            for (&x, &e) in point.iter().zip(exponents).filter(|&(&x, &e)| x != 1 && e > 0) {
                monomial *= &*powers.entry((x, e)).or_insert_with(|| BigInt::from(x).pow(e));
            }
            image[level as usize] += monomial * c;
        }
        Ok(image)
    }

    /// The exponents of a variable that a divisor can have, relative to its leading term.
    pub(crate) fn range(&self, axis: usize) -> std::ops::RangeInclusive<i64> {
        let leading = i64::from(self.exponents[self.leading][axis]);
        -leading..=i64::from(self.degrees[axis]) - leading
    }
}

fn weigh(f: &Polynomial, weights: &[i64]) -> Vec<i64> {
    let weight = |e: &[u32]| e.iter().zip(weights).map(|(&e, w)| i64::from(e) * w).sum();
    f.terms().map(|(e, _)| weight(e)).collect()
}

fn extremes(weights: impl Iterator<Item = i64>) -> (i64, i64) {
    weights.fold((i64::MAX, i64::MIN), |(low, high), w| (low.min(w), high.max(w)))
}

/// How many terms are heaviest, and how much heavier they are than the lightest.
fn profile(weights: impl Iterator<Item = i64>) -> (usize, u64) {
    let (mut low, mut high, mut count) = (i64::MAX, i64::MIN, 0);
    for w in weights {
        count = if w > high { 1 } else { count + usize::from(w == high) };
        (low, high) = (low.min(w), high.max(w));
    }
    (count, high.abs_diff(low))
}

impl Chart {
    /// A chart of low degree in which `f`, of two terms or more, is monic.
    pub(crate) fn new(f: &Polynomial, options: &Options) -> Result<Self> {
        let degrees = f.degrees();
        let reach = i64::from(degrees.iter().copied().max().unwrap_or(0));
        let (mut weights, mut current) = (vec![0; degrees.len()], vec![0; f.term_count()]);
        let mut heaviest = f.term_count();
        while heaviest > 1 {
            // Only the terms within one step's reach of either end can come to lie there.
            let (low, high) = extremes(current.iter().copied());
            let near = |&(_, &w): &(_, &i64)| w <= low + reach || w >= high - reach;
            let ends: Vec<_> = f.terms().map(|term| term.0).zip(&current).filter(near).collect();
            // The step that best trades fewer heaviest terms against a higher degree.
            let mut best: Option<(f64, usize, usize, i64)> = None;
            let used = (0..degrees.len()).filter(|&v| degrees[v] > 0);
            for (v, step) in used.flat_map(|v| [(v, 1), (v, -1)]) {
                options.checkpoint()?;
                let (count, degree) =
                    profile(ends.iter().map(|&(e, w)| w + step * i64::from(e[v])));
                let cost = degree as f64 * (1.0 + (count as f64).log2());
                if count < heaviest && best.is_none_or(|best| cost < best.0) {
                    best = Some((cost, count, v, step));
                }
            }
            let Some((_, count, v, step)) = best else { break };
            current.iter_mut().zip(f.terms()).for_each(|(w, (e, _))| *w += step * i64::from(e[v]));
            weights[v] += step;
            heaviest = count;
        }
        match Self::with_weights(f, &degrees, weights).filter(|_| heaviest == 1) {
            Some(chart) => Ok(chart),
            None => Self::random(f, 1, &mut options.random("chart"), options),
        }
    }

    /// A chart with random weights of size `least` or little more. By the isolation lemma, weights
    /// up to the number of variables times the degree succeed half the time; in practice much
    /// smaller ones do.
    pub(crate) fn random(
        f: &Polynomial,
        least: u64,
        random: &mut Random,
        options: &Options,
    ) -> Result<Self> {
        let degrees = f.degrees();
        let used: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
        let mut trials = 0;
        loop {
            options.checkpoint()?;
            let (size, mut weights) = (least + trials / 8, vec![0; degrees.len()]);
            used.iter().for_each(|&v| weights[v] = random.below(2 * size + 1) as i64 - size as i64);
            weights[used[random.below(used.len() as u64) as usize]] = [1, -1][trials as usize % 2];
            if profile(weigh(f, &weights).into_iter()).0 == 1
                && let Some(chart) = Self::with_weights(f, &degrees, weights)
            {
                return Ok(chart);
            }
            trials += 1;
        }
    }

    /// The chart in which t is one of the variables. `f` need not be monic there, so it serves
    /// only for images.
    pub(crate) fn along(f: &Polynomial, variable: usize) -> Self {
        let weights = (0..f.ring().variable_count()).map(|v| i64::from(v == variable)).collect();
        Self { ring: f.ring().clone(), weights, pivot: variable, axes: Vec::new() }
    }

    /// t·∂f/∂t, in the first coordinates.
    pub(crate) fn derivative(&self, f: &Polynomial) -> Polynomial {
        let terms = f.terms().zip(weigh(f, &self.weights)).map(|((e, c), weight)| (e, c * weight));
        Polynomial::from_terms(f.ring(), terms)
    }

    fn with_weights(f: &Polynomial, degrees: &[u32], weights: Vec<i64>) -> Option<Self> {
        let mut axes: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
        axes.sort_by_key(|&v| degrees[v]);
        let pivot = axes.remove(axes.iter().rposition(|&v| weights[v].abs() == 1)?);
        Some(Self { ring: f.ring().clone(), weights, pivot, axes })
    }

    /// The degree in t, once the lowest power of t is taken out.
    pub(crate) fn degree(&self, f: &Polynomial) -> usize {
        profile(weigh(f, &self.weights).into_iter()).1 as usize
    }

    pub(crate) fn layout<'a>(&self, f: &'a Polynomial, options: &Options) -> Result<Layout<'a>> {
        let weights = weigh(f, &self.weights);
        let leading = (0..weights.len()).max_by_key(|&i| weights[i]).unwrap_or(0);
        let lightest = weights.iter().copied().min().unwrap_or(0);
        let degree = (weights[leading] - lightest) as usize;
        // Euclid's algorithm holds a few dozen vectors of this length.
        let what = format!("an image of degree {degree}");
        options.require(Limit::Memory, 256.0 * degree as f64, &what)?;
        Ok(Layout {
            polynomial: f,
            exponents: f.terms().map(|term| term.0).collect(),
            coefficients: Reductions::new(f.terms().map(|term| term.1), word_primes(options)),
            levels: weights.iter().map(|w| (w - lightest) as u32).collect(),
            degrees: f.degrees(),
            degree,
            leading,
        })
    }

    /// A point with the given coordinates on the axes and 1 at the pivot. The variables that the
    /// monic polynomial lacks are in none of its divisors, and get a coordinate like the axes.
    pub(crate) fn point<T: From<u8>>(&self, mut coordinate: impl FnMut() -> T) -> Vec<T> {
        let at = |v| if v == self.pivot { T::from(1) } else { coordinate() };
        (0..self.weights.len()).map(at).collect()
    }

    /// The primitive polynomial without monomial factor that has the support of `divisor` and
    /// these coefficients; `None` if the exponents are no polynomial's.
    pub(crate) fn polynomial(
        &self,
        divisor: &Divisor,
        coefficients: impl IntoIterator<Item = BigInt>,
    ) -> Option<Polynomial> {
        let mut monomials = Vec::new();
        for (level, terms) in divisor.levels.iter().enumerate() {
            for term in terms {
                let mut exponents = term.exponents.clone();
                let others: i64 = exponents.iter().zip(&self.weights).map(|(e, w)| e * w).sum();
                exponents[self.pivot] = (level as i64 - others) * self.weights[self.pivot];
                monomials.push(exponents);
            }
        }
        let mut least = monomials.first()?.clone();
        for monomial in &monomials {
            least.iter_mut().zip(monomial).for_each(|(least, &e)| *least = e.min(*least));
        }
        let shifted = |m: &Vec<i64>| -> Option<Vec<u32>> {
            m.iter().zip(&least).map(|(e, least)| u32::try_from(e - least).ok()).collect()
        };
        let monomials: Vec<_> = monomials.iter().map(shifted).collect::<Option<_>>()?;
        let f = Polynomial::from_terms(&self.ring, monomials.into_iter().zip(coefficients));
        (!f.is_zero()).then(|| f.primitive())
    }
}
