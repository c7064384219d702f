//! The real line, cut at the roots of some polynomials.

use eliminant_control::{Options, Result};
use eliminant_poly::{BigInt, Polynomial, Rational};
use eliminant_solve::real_roots;
use itertools::Itertools;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::family::T;

/// An interval around each root, in increasing order. No two touch.
#[derive(Clone, Debug)]
pub(super) struct Cuts(Vec<[Rational; 2]>);

fn scaled(x: &Rational, bits: u32) -> Rational {
    x / Rational::from(BigInt::one() << bits)
}

/// The fraction of least denominator in an open interval, and of least size among integers.
pub(super) fn simplest(low: Option<&Rational>, high: Option<&Rational>) -> Rational {
    let low = match (low, high) {
        (Some(low), _) if !low.numerator().is_negative() => low,
        (_, Some(high)) if !high.numerator().is_positive() => {
            return -simplest(Some(&-high), low.map(|low| -low).as_ref());
        }
        _ => return 0.into(),
    };
    // The two ends share the start of their continued fractions.
    let pair = |x: &Rational| (x.numerator().clone(), x.denominator().clone());
    let ((mut a, mut b), (mut c, mut d)) = (pair(low), high.map_or((1.into(), 0.into()), pair));
    let [mut p, mut q] = [[0, 1], [1, 0]].map(|row| row.map(BigInt::from));
    loop {
        let (whole, rest) = a.div_rem(&b);
        let next = &whole + 1;
        if &next * &d < c {
            return Rational::from(&next * &p[1] + &p[0]) / Rational::from(&next * &q[1] + &q[0]);
        }
        for row in [&mut p, &mut q] {
            *row = [row[1].clone(), &whole * &row[1] + &row[0]];
        }
        (a, b, c, d) = (d.clone(), c - whole * d, b, rest);
    }
}

impl Cuts {
    /// The real roots of polynomials in one variable, of which no two share a root. Each interval
    /// is 2^`margin` times shorter than its distance to the next.
    pub(super) fn new(polynomials: &[Polynomial], margin: u32, options: &Options) -> Result<Self> {
        let quiet = &options.clone().without_observer();
        let mut digits = vec![3 + margin as usize / 2; polynomials.len()];
        let (mut stale, mut cuts) = (Vec::from_iter(0..polynomials.len()), Vec::new());
        while !stale.is_empty() {
            cuts.retain(|(_, k)| !stale.contains(k));
            let roots = |j: usize| real_roots(&polynomials[stale[j]], digits[stale[j]], quiet);
            for (roots, &k) in options.map(stale.len(), roots)?.iter().zip(&stale) {
                for root in roots {
                    let [low, high] = root.interval().clone().map(|(n, d)| Rational::new(n, d));
                    cuts.push(([low?, high?], k));
                }
                digits[k] *= 2;
            }
            cuts.sort();
            stale.clear();
            for (([a, b], j), ([c, d], k)) in cuts.iter().tuple_windows() {
                let gap = scaled(&(c - b), margin);
                stale.extend((b - a >= gap).then_some(*j));
                stale.extend((d - c >= gap).then_some(*k));
            }
            stale = stale.into_iter().unique().collect();
        }
        Ok(Self(cuts.into_iter().map(|(ends, _)| ends).collect()))
    }

    /// The number of roots. The open intervals between them are numbered from 0 to this.
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Each root as a float.
    pub(super) fn floats(&self) -> Vec<f64> {
        self.0.iter().map(|[low, _]| low.to_f64()).collect()
    }

    fn ends(&self, k: usize) -> [Option<&Rational>; 2] {
        [k.checked_sub(1).map(|j| &self.0[j][1]), self.0.get(k).map(|[low, _]| low)]
    }

    /// A short fraction in interval k.
    pub(super) fn sample(&self, k: usize) -> Rational {
        let [low, high] = self.ends(k);
        simplest(low, high)
    }

    /// A short fraction in interval k that keeps well away from its ends.
    pub(super) fn middle(&self, k: usize) -> Rational {
        let [low, high] = self.ends(k);
        let margin = low.zip(high).map_or(1.into(), |(low, high)| scaled(&(high - low), 2));
        simplest(low.map(|low| low + &margin).as_ref(), high.map(|high| high - &margin).as_ref())
    }

    /// Short fractions just below and just above root k, nearer to it by 2^`closeness` than the
    /// next roots are.
    pub(super) fn around(&self, k: usize, closeness: u32) -> [Rational; 2] {
        let gap = |[low, high]: [Option<&Rational>; 2]| Some(high? - low?);
        let gaps = [gap(self.ends(k)), gap(self.ends(k + 1)), Some(1.into())];
        let step = scaled(&gaps.into_iter().flatten().min().unwrap_or(1.into()), closeness);
        let [low, high] = &self.0[k];
        [simplest(Some(&(low - &step)), Some(low)), simplest(Some(high), Some(&(high + &step)))]
    }

    /// The number of roots that are surely below a number.
    pub(super) fn roots_below(&self, x: &Rational) -> usize {
        self.0.partition_point(|[_, high]| high < x)
    }

    /// The interval that holds a number; `None` if it is too near a root to tell.
    pub(super) fn locate(&self, x: &Rational) -> Option<usize> {
        let k = self.roots_below(x);
        self.0.get(k).is_none_or(|[low, _]| x < low).then_some(k)
    }
}

/// The integer coefficients of a positive multiple of a polynomial in t, from the constant up.
pub(super) fn dense(f: &Polynomial) -> Vec<BigInt> {
    let mut coefficients = vec![BigInt::zero(); f.degree(T) as usize + usize::from(!f.is_zero())];
    f.terms().for_each(|(exponents, c)| coefficients[exponents[T] as usize] = c.clone());
    coefficients
}

/// Whether a polynomial in t has no root from 0 to 1, ends included.
pub(super) fn has_no_root_to_one(f: &Polynomial, options: &Options) -> Result<bool> {
    // The positive roots of (1 + t)ⁿ·f(1/(1 + t)) are the images of those between 0 and 1.
    let mut image = dense(f);
    for end in (1..image.len()).rev() {
        for k in 1..=end {
            let (before, rest) = image.split_at_mut(k);
            rest[0] += &before[k - 1];
        }
    }
    let (Some(first), Some(last)) = (image.first(), image.last()) else { return Ok(false) };
    if first.is_zero() || first.sign() != last.sign() {
        return Ok(false);
    } else if image.iter().all(|c| c.sign() != -first.sign()) {
        return Ok(true);
    }
    let t = f.ring().variable(T);
    let image = image.iter().fold(f.ring().zero(), |sum, c| sum * &t + f.ring().integer(c.clone()));
    let roots = real_roots(&image, 1, &options.clone().without_observer())?;
    Ok(roots.iter().all(|root| root.value().significand().is_negative()))
}
