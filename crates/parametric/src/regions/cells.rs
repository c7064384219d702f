//! The open cells of a cylindrical decomposition of the parameters (Collins; McCallum).
//!
//! Over a connected set where no leading coefficient, discriminant or resultant vanishes, the real
//! roots of some polynomials in one more variable keep their number and their order. So one sample
//! of that set gives a sample between each two roots, however close they are.

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::{Polynomial, Rational};
use eliminant_resultant::{discriminant, resultant};
use itertools::Itertools;
use num_traits::Signed;

use super::line::{Cuts, has_no_root_to_one};
use crate::family::T;
use crate::hypersurface::Hypersurface;

/// The part of the space of the parameters where some polynomials are positive.
#[derive(Clone, Debug)]
pub(super) struct Domain(pub(super) Vec<Polynomial>);

impl Domain {
    /// Whether one of the inequalities says that a variable is above a number that is not negative.
    pub(super) fn is_positive(&self, v: usize) -> bool {
        let fits = |exponents: &[u32], positive: bool| {
            (exponents[v] == 1) == positive && exponents[v] == exponents.iter().sum::<u32>()
        };
        let bounds =
            |g: &Polynomial| g.terms().all(|(exponents, c)| fits(exponents, c.is_positive()));
        self.0.iter().any(|g| g.total_degree() == 1 && bounds(g))
    }

    /// Whether the signs of its terms show that f has no zero in the domain.
    pub(super) fn excludes_zeros_of(&self, f: &Polynomial) -> bool {
        let positive: Vec<bool> =
            (0..f.ring().variable_count()).map(|v| self.is_positive(v)).collect();
        let each = |exponents: &[u32], allowed: fn(u32) -> bool| {
            exponents.iter().zip(&positive).all(|(&e, &positive)| positive || allowed(e))
        };
        f.terms().all(|(exponents, c)| c.is_positive() && each(exponents, |e| e % 2 == 0))
            && f.terms().any(|(exponents, _)| each(exponents, |e| e == 0))
    }
}

/// An open cell, by its interval on each level and a point of it.
pub(super) struct Cell {
    pub(super) intervals: Vec<usize>,
    pub(super) sample: Vec<Rational>,
}

/// The polynomials that cut the cells. Points have their coordinates in the order of the levels.
#[derive(Clone, Debug)]
pub(super) struct Decomposition {
    /// The variable of each level, from the base up.
    pub(super) variables: Vec<usize>,
    /// On each level, irreducible polynomials in its variable and those below.
    levels: Vec<Vec<Polynomial>>,
    pub(super) boundary: Vec<Polynomial>,
    pub(super) domain: Domain,
}

impl Decomposition {
    pub(super) fn new(
        boundary: &Hypersurface,
        parameters: &[usize],
        domain: Domain,
        options: &Options,
    ) -> Result<Self> {
        let (mut all, mut left) = (boundary.clone(), parameters.to_vec());
        let (mut variables, mut levels) = (Vec::new(), Vec::new());
        let quiet = &options.clone().without_observer();
        while !left.is_empty() {
            // The variable of least degree gives the smallest resultants.
            let degree = |&v: &usize| all.factors().iter().map(|f| f.degree(v)).sum::<u32>();
            let place = left.iter().rev().map(degree).position_min().unwrap_or(0);
            let v = left.remove(left.len() - 1 - place);
            let level: Vec<_> = all.factors().iter().filter(|f| f.degree(v) > 0).cloned().collect();
            all.retain(|f| f.degree(v) == 0);
            let pairs = (0..level.len()).flat_map(|j| (0..=j).map(move |i| (i, j)));
            let pairs: Vec<_> = pairs.filter(|_| !left.is_empty()).collect();
            foresee(&level, &left, options)?;
            let project = |k: usize| {
                options.progress("resultants", k as u64, Some(pairs.len() as u64))?;
                let [f, g] = [pairs[k].0, pairs[k].1].map(|i| &level[i]);
                let name = [f.ring().names()[v].as_str()];
                if f != g {
                    return all.lacks(&resultant(&[f.clone(), g.clone()], &name, quiet)?, quiet);
                }
                let mut found = all.lacks(&f.coefficients(v)[f.degree(v) as usize], quiet)?;
                if f.degree(v) > 1 {
                    found.extend(all.lacks(&discriminant(f, &name, quiet)?, quiet)?);
                }
                Ok(found)
            };
            let found = options.map(pairs.len(), project)?.into_iter().flatten();
            found.filter(|f| !domain.excludes_zeros_of(f)).for_each(|f| all.insert(f));
            variables.insert(0, v);
            levels.insert(0, level);
        }
        options.explain(|| {
            let degree =
                |level: &Vec<Polynomial>| level.iter().map(Polynomial::total_degree).sum::<u64>();
            format!(
                "the projections of the boundary have degrees {}",
                levels.iter().map(degree).join(", ")
            )
        });
        Ok(Self { variables, levels, boundary: boundary.factors().to_vec(), domain })
    }

    /// f with the first coordinates put in.
    pub(super) fn at(
        &self,
        f: &Polynomial,
        point: &[Rational],
        options: &Options,
    ) -> Result<Polynomial> {
        let value = |(&v, x): (&usize, &Rational)| Ok((v, f.ring().constant(x)?));
        let values: Vec<_> = self.variables.iter().zip(point).map(value).collect::<Result<_>>()?;
        f.substitute(&values, options)
    }

    /// The cuts on the line above a point of an open cell of the levels below.
    pub(super) fn cuts(&self, point: &[Rational], margin: u32, options: &Options) -> Result<Cuts> {
        let level = self.levels[point.len()].iter().map(|f| self.at(f, point, options));
        Cuts::new(&level.collect::<Result<Vec<_>>>()?, margin, options)
    }

    /// Whether no inequality in these first coordinates alone fails.
    fn allows(&self, point: &[Rational], options: &Options) -> Result<bool> {
        let unset = &self.variables[point.len()..];
        for g in self.domain.0.iter().filter(|g| g.degree_in(unset) == 0) {
            if !self.at(g, point, options)?.terms().any(|(_, c)| c.is_positive()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The cells in the domain, in lexicographic order, from the cuts of the base.
    pub(super) fn cells(&self, base: &Cuts, options: &Options) -> Result<Vec<Cell>> {
        let above = |cell: &Cell, cuts: &Cuts| {
            let mut cells = Vec::new();
            for k in 0..=cuts.len() {
                let sample = [&cell.sample[..], &[cuts.sample(k)]].concat();
                if self.allows(&sample, options)? {
                    cells.push(Cell { intervals: [&cell.intervals[..], &[k]].concat(), sample });
                }
            }
            Ok(cells)
        };
        let mut cells = above(&Cell { intervals: Vec::new(), sample: Vec::new() }, base)?;
        for level in 1..self.variables.len() {
            let degrees = self.levels[level].iter().map(|f| f.degree(self.variables[level]));
            let most = cells.len() as f64 * f64::from(degrees.sum::<u32>() + 1).sqrt();
            options.require(Limit::Memory, 200.0 * level as f64 * most, "the list of cells")?;
            let lifted = options.map(cells.len(), |k| {
                options.progress("cells", k as u64, Some(cells.len() as u64))?;
                above(&cells[k], &self.cuts(&cells[k].sample, 1, options)?)
            })?;
            cells = lifted.into_iter().flatten().collect();
        }
        Ok(cells)
    }

    /// Whether the segment between two points is proved to miss the boundary.
    pub(super) fn is_clear(
        &self,
        from: &[Rational],
        to: &[Rational],
        options: &Options,
    ) -> Result<bool> {
        let Some(ring) = self.boundary.first().map(Polynomial::ring) else { return Ok(true) };
        let mut line = Vec::new();
        for ((&v, a), b) in self.variables.iter().zip(from).zip(to) {
            line.push((v, ring.constant(a)? + ring.constant(b - a)? * ring.variable(T)));
        }
        // Constants go in first, since they leave few terms for the rest.
        let (fixed, moving): (Vec<_>, Vec<_>) =
            line.into_iter().partition(|(_, x)| x.is_constant());
        for f in &self.boundary {
            let on_line = f.substitute(&fixed, options)?.substitute(&moving, options)?;
            if !has_no_root_to_one(&on_line, options)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Refuses a projection whose polynomials together would pass a limit.
fn foresee(level: &[Polynomial], left: &[usize], options: &Options) -> Result<()> {
    let eliminated = |f: &Polynomial| {
        (0..f.ring().variable_count())
            .filter(|v| !left.contains(v))
            .map(|v| f.degree(v))
            .sum::<u32>()
    };
    let mut terms = 0.0;
    for (f, g) in level.iter().cartesian_product(level).filter(|_| !left.is_empty()) {
        let [m, n] = [f, g].map(|f| f64::from(eliminated(f)));
        let in_a_box: f64 = left
            .iter()
            .map(|&v| n * f64::from(f.degree(v)) + m * f64::from(g.degree(v)) + 1.0)
            .product();
        let degree = f.total_degree() as f64 * g.total_degree() as f64;
        let in_a_simplex: f64 = (1..=left.len()).map(|k| (degree + k as f64) / k as f64).product();
        let products = (f.term_count() as f64).powf(n) * (g.term_count() as f64).powf(m);
        terms += in_a_box.min(in_a_simplex).min(products) / 2.0;
    }
    // On the last line, isolating roots takes tables as wide as the degree.
    let limit = if left.len() == 1 { Limit::MatrixSize } else { Limit::Terms };
    options.require(limit, terms, "the projection of the boundary").map_err(|error| {
        error.with_help(
            "give values to some of the parameters: the work grows very fast with their number",
        )
    })
}
