//! The points of F_p, one coordinate at a time.
//!
//! A coordinate takes the roots of a polynomial in it alone if the equations imply one, and
//! otherwise every value. Gröbner bases find such polynomials, and end the branches with no point.

use std::collections::BTreeMap;

use eliminant_control::{Limit, Options, Result, Threshold};
use eliminant_factor::finite::roots;
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

use super::boolean;

/// The largest p for which xᵖ − x has a degree low enough to shorten a Gröbner basis.
pub(super) const SMALL_FIELD: u64 = 7;

/// Trying so many points by substitution costs about as much as one small Gröbner basis.
const FEW_POINTS: Threshold = Threshold::new("solve.few_field_points", 128.0);

/// Over F₂, all points are tried in so many variables, which takes some tens of milliseconds. With
/// dense equations it goes on to [`DENSE_BITS`] more, as a Gröbner basis is then slower still.
const BOOLEAN_VARIABLES: Threshold = Threshold::new("solve.boolean_variables", 24.0);
const DENSE_BITS: f64 = 16.0;

/// The points found before their total is forecast from the share of the search that is done.
const FORECAST_AFTER: usize = 1 << 16;

pub(super) struct Search<'a> {
    ring: &'a Ring,
    field: PrimeField,
    nonzero: &'a [Polynomial],
    base: &'a [Polynomial],
    options: &'a Options,
    /// The coordinates chosen so far.
    point: Vec<Option<u64>>,
    points: Vec<Vec<u64>>,
    /// The share of this run that is done, and the number of points found before it.
    done: f64,
    earlier: usize,
}

/// Equations that are not constant, in the variables that occur in them.
struct Equations {
    polynomials: Vec<Sparse>,
    variables: Vec<usize>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        ring: &'a Ring,
        nonzero: &'a [Polynomial],
        base: &'a [Polynomial],
        options: &'a Options,
    ) -> Self {
        let field = ring.field().expect("the ring is over F_p").with_kernel(options.kernel());
        let point = vec![None; ring.variable_count()];
        Self {
            ring,
            field,
            nonzero,
            base,
            options,
            point,
            points: Vec::new(),
            done: 0.0,
            earlier: 0,
        }
    }

    pub(super) fn ring(&self) -> &'a Ring {
        self.ring
    }

    pub(super) fn nonzero(&self) -> &'a [Polynomial] {
        self.nonzero
    }

    pub(super) fn base(&self) -> &'a [Polynomial] {
        self.base
    }

    pub(super) fn into_points(mut self) -> Vec<Vec<u64>> {
        self.points.sort_unstable();
        self.points.dedup();
        self.points
    }

    /// Adds the zeros of these polynomials.
    pub(super) fn run(&mut self, equations: &[Polynomial]) -> Result<()> {
        let variables = Vec::from_iter(0..self.point.len());
        let images = equations.iter().map(|f| Sparse::image(f, &variables, &self.field));
        (self.done, self.earlier) = (0.0, self.points.len());
        self.visit(self.simplified(&images.collect_vec(), &variables, None), 1.0)
    }

    /// The equations with xᵖ = x, and with a value for one variable; `None` if one is then false.
    fn simplified(
        &self,
        polynomials: &[Sparse],
        variables: &[usize],
        value: Option<(usize, u64)>,
    ) -> Option<Equations> {
        let (field, mut sums) = (&self.field, Vec::new());
        let lowered = |&e: &u32| e.min(1) + (u64::from(e.max(1) - 1) % (field.order() - 1)) as u32;
        for f in polynomials {
            let mut sum = BTreeMap::new();
            for (m, mut c) in f.terms() {
                let mut m = m.iter().map(lowered).collect_vec();
                if let Some((x, a)) = value {
                    c = field.mul(c, field.pow(a, std::mem::take(&mut m[x]).into()));
                }
                let total = sum.entry(m).or_insert(0);
                *total = field.add(*total, c);
            }
            sum.retain(|_, c| *c != 0);
            match sum.last_key_value() {
                None => {}
                Some((m, _)) if m.iter().all(|&e| e == 0) => return None,
                Some(_) => sums.push(sum),
            }
        }
        let occurs = |x: &usize| sums.iter().flat_map(BTreeMap::keys).any(|m| m[*x] > 0);
        let kept = (0..variables.len()).filter(occurs).collect_vec();
        let narrowed = |sum: &BTreeMap<Vec<u32>, u64>| {
            let terms = sum.iter().map(|(m, &c)| (kept.iter().map(|&x| m[x]).collect_vec(), c));
            Sparse::from_terms(kept.len(), terms)
        };
        let polynomials = sums.iter().map(narrowed).collect();
        Some(Equations { polynomials, variables: kept.iter().map(|&x| variables[x]).collect() })
    }

    /// Searches a branch that makes up this `share` of the run.
    fn visit(&mut self, equations: Option<Equations>, share: f64) -> Result<()> {
        let done = self.done + share;
        match equations {
            Some(equations) if equations.polynomials.is_empty() => self.accept(done)?,
            Some(equations) => self.choose(equations, share)?,
            None => self.options.checkpoint()?,
        }
        self.done = done;
        Ok(())
    }

    fn choose(&mut self, mut equations: Equations, share: f64) -> Result<()> {
        let (p, n, m) =
            (self.field.order(), equations.variables.len(), equations.polynomials.len());
        if p == 2 && self.is_for_trial(&equations) {
            return self.try_all(&equations, share);
        } else if let Some((x, f)) = self.univariate(&equations.polynomials) {
            return self.branch(&equations, x, Some(roots(&f, self.options)?), share);
        }
        let is_linear = |f: &Sparse| f.terms().all(|(m, _)| m.iter().sum::<u32>() <= 1);
        let is_open = p <= SMALL_FIELD && m < n && !equations.polynomials.iter().any(is_linear);
        if m == 1 || is_open || (p as f64).powi(n as i32) <= self.options.threshold(FEW_POINTS) {
            let degree = |x: usize| equations.polynomials[0].terms().map(|(m, _)| m[x]).max();
            let x = (0..n).max_by_key(|&x| degree(x)).unwrap_or(0);
            return self.branch(&equations, x, None, share);
        }
        for x in (0..n).filter(|_| p <= SMALL_FIELD && m >= n) {
            let power = |e: u64| (0..n).map(|v| if v == x { e as u32 } else { 0 }).collect_vec();
            equations.polynomials.push(Sparse::from_terms(n, [(power(p), 1), (power(1), p - 1)]));
        }
        let basis =
            Basis::new(&self.field, n, &equations.polynomials, Order::Grevlex, self.options)?;
        if basis.is_unit() {
            return Ok(());
        }
        equations.polynomials = basis.polynomials();
        let is_bounded =
            |x: usize| basis.leading_monomials().any(|m| m[x] == m.iter().sum::<u32>());
        let (x, f) = match self.univariate(&equations.polynomials) {
            Some(found) => found,
            None => match basis.quotient(self.options)? {
                Some(quotient) => {
                    let last = quotient.multiplication(n - 1, self.options)?;
                    (n - 1, last.minimal_polynomial(self.options)?)
                }
                None => {
                    let x = (0..n).rfind(|&x| !is_bounded(x)).unwrap_or(0);
                    return self.branch(&equations, x, None, share);
                }
            },
        };
        self.branch(&equations, x, Some(roots(&f, self.options)?), share)
    }

    /// The equation of least degree among those in one variable, and that variable.
    fn univariate(&self, polynomials: &[Sparse]) -> Option<(usize, Univariate)> {
        let alone = |f: &Sparse| {
            let occurring = f.terms().flat_map(|(m, _)| m.iter().positions(|&e| e > 0));
            let x = occurring.into_iter().all_equal_value().ok()?;
            let mut dense = vec![0; f.terms().map(|(m, _)| m[x]).max()? as usize + 1];
            f.terms().for_each(|(m, c)| dense[m[x] as usize] = c);
            Some((x, Univariate::new(self.field, dense)))
        };
        polynomials.iter().filter_map(alone).min_by_key(|(_, f)| f.degree())
    }

    /// Gives a variable each of some values, or else all values.
    fn branch(
        &mut self,
        Equations { polynomials, variables }: &Equations,
        x: usize,
        values: Option<Vec<u64>>,
        share: f64,
    ) -> Result<()> {
        let count = values.as_ref().map_or(self.field.order(), |values| values.len() as u64);
        for k in 0..count {
            // Small values have special fibres, which would mislead the forecast if they came first.
            let value = values.as_ref().map_or((k + count / 2 + 1) % count, |all| all[k as usize]);
            self.point[variables[x]] = Some(value);
            let rest = self.simplified(polynomials, variables, Some((x, value)));
            self.visit(rest, share / count as f64)?;
            if share > 1e-4 && count > 1 {
                self.options.progress(
                    "search, in thousandths",
                    (1e3 * self.done) as u64,
                    Some(1000),
                )?;
            }
        }
        self.point[variables[x]] = None;
        Ok(())
    }

    fn is_for_trial(&self, Equations { polynomials, variables }: &Equations) -> bool {
        let (n, m) = (variables.len(), polynomials.len());
        let is_dense = m <= 4 * n && polynomials.iter().all(|f| f.terms().len() > 2 * n);
        n as f64
            <= self.options.threshold(BOOLEAN_VARIABLES) + if is_dense { DENSE_BITS } else { 0.0 }
    }

    fn try_all(
        &mut self,
        Equations { polynomials, variables }: &Equations,
        share: f64,
    ) -> Result<()> {
        let (start, all) = (self.done, 2f64.powi(variables.len() as i32));
        boolean::zeros(polynomials, self.options, &mut |zero| {
            let is_one =
                |m: &[u32]| m.iter().enumerate().all(|(x, &e)| e == 0 || zero >> x & 1 == 1);
            let vanishes = |f: &Sparse| f.terms().filter(|(m, _)| is_one(m)).count() % 2 == 0;
            if !polynomials.iter().skip(64).all(vanishes) {
                return Ok(());
            }
            variables.iter().enumerate().for_each(|(x, &v)| self.point[v] = Some(zero >> x & 1));
            self.accept(start + share * (zero + 1) as f64 / all)
        })?;
        variables.iter().for_each(|&v| self.point[v] = None);
        Ok(())
    }

    /// Adds the points with the coordinates chosen so far, and any others.
    fn accept(&mut self, done: f64) -> Result<()> {
        let (p, free) =
            (self.field.order(), self.point.iter().positions(Option::is_none).collect_vec());
        let count = self.points.len() as f64 + (p as f64).powi(free.len() as i32);
        // The forecast is rough, so it refuses only far beyond the limit.
        let forecast = (count - self.earlier as f64) / done.max(f64::MIN_POSITIVE);
        let is_hopeless = self.points.len() >= FORECAST_AFTER
            && forecast > 64.0 * self.options.limit(Limit::Terms) as f64;
        let count = if is_hopeless { forecast } else { count };
        self.options.require(Limit::Terms, count, "listing the points")?;
        let bytes = count * (24 + 8 * self.point.len()) as f64;
        self.options.require(Limit::Memory, bytes, "listing the points")?;
        let mut point = self.point.iter().map(|value| value.unwrap_or(0)).collect_vec();
        loop {
            self.options.checkpoint()?;
            let is_zero = |g: &Polynomial| g.evaluate(&self.field, &point) == Some(0);
            if !self.nonzero.iter().any(is_zero)
                && (self.base.is_empty() || !self.base.iter().all(is_zero))
            {
                self.points.push(point.clone());
            }
            let Some(k) = free.iter().position(|&x| point[x] + 1 < p) else { return Ok(()) };
            point[free[k]] += 1;
            free[..k].iter().for_each(|&x| point[x] = 0);
        }
    }
}
