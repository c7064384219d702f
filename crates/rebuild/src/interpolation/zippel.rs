//! Sparse interpolation in any large field, one variable at a time (Zippel).
//!
//! With the later variables fixed, the monomials in the earlier ones are known, and their
//! coefficients at each value of the next variable solve a Vandermonde system. A coefficient whose
//! Newton series has ended leaves the system, so that each term costs only a few evaluations.

use std::ops::Range;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, Univariate};

use super::frame::{Axis, Frame};
use super::support::Support;
use crate::black_box::Image;
use crate::points::geometric;
use crate::unit::evaluate;
use crate::vandermonde::Vandermonde;

/// A term costs some four evaluations here and one on the grid, so the grid wins once this share
/// of its monomials occurs.
const DENSE_SHARE: f64 = 0.25;

pub(super) enum Outcome {
    Found(Support, Vec<u64>),
    /// The grid is cheaper, or the field is too small to tell the monomials apart.
    Dense,
    Unlucky,
}

/// A monomial in the earlier variables, with its coefficient as a polynomial in the next one.
struct Term {
    /// The exponents, counted from the frame's lowest.
    exponents: Vec<u32>,
    /// The monomial's value at the ratios of the geometric sequence of points.
    node: u64,
    /// The divided differences of the coefficient, so far.
    series: Vec<u64>,
    /// The most that there can be.
    length: usize,
}

impl Term {
    fn is_open(&self) -> bool {
        self.series.len() < self.length
    }

    /// The series so far at y, for these abscissas.
    fn at(&self, field: &impl Field, abscissas: &[u64], y: u64) -> u64 {
        let horner = |sum, (&c, &x): (&u64, &u64)| field.add(field.mul(sum, field.sub(y, x)), c);
        self.series.iter().zip(&abscissas[..self.series.len()]).rev().fold(0, horner)
    }
}

struct Search<'a, F: Field> {
    field: &'a F,
    image: &'a dyn Image,
    frame: &'a Frame,
    /// The value of each variable until its turn.
    anchors: Vec<u64>,
    ratios: Vec<u64>,
    options: &'a Options,
}

pub(super) fn interpolate<F: Field>(
    field: &F,
    image: &dyn Image,
    frame: &Frame,
    random: &mut Random,
    options: &Options,
) -> Result<Outcome> {
    let mut point = || frame.free.iter().map(|_| field.random_unit(random)).collect();
    let search = Search { field, image, frame, anchors: point(), ratios: point(), options };
    let constant = || Term { exponents: Vec::new(), node: 1, series: Vec::new(), length: 0 };
    let mut entries: Vec<Vec<Term>> = (0..frame.length).map(|_| vec![constant()]).collect();
    let grid = |variables: usize| {
        Frame { free: frame.free[..variables].to_vec(), ..frame.clone() }.grid_size()
    };
    for (v, axis) in frame.free_axes().enumerate() {
        let most = entries.iter().map(Vec::len).max().unwrap_or(0) as f64;
        let is_late = 8.0 * grid(v + 1) > frame.grid_size();
        if (is_late && most > DENSE_SHARE * grid(v)) || most * most > field.order() as f64 {
            return Ok(Outcome::Dense);
        }
        let Some(abscissas) = search.advance(&mut entries, v, axis, random)? else {
            return Ok(Outcome::Unlucky);
        };
        let expand = |terms: &Vec<Term>| search.expand(terms, &abscissas, v, axis);
        entries = entries.iter().map(expand).collect();
        options.require(
            Limit::Terms,
            entries.iter().map(Vec::len).sum::<usize>() as f64,
            "the answer",
        )?;
    }
    let (mut support, mut values) = (Support::new(frame.width()), Vec::new());
    for (entry, terms) in (0..).zip(&entries) {
        for term in terms {
            support.push(&[&term.exponents[..], &[entry]].concat()[..frame.width()]);
            values.push(term.series[0]);
        }
    }
    Ok(Outcome::Found(support, values))
}

impl<F: Field> Search<'_, F> {
    /// Finds each coefficient's series in y = x^stride, for the variable x at position `v`. Returns
    /// the abscissas, or `None` for bad luck.
    fn advance(
        &self,
        entries: &mut [Vec<Term>],
        v: usize,
        axis: Axis,
        random: &mut Random,
    ) -> Result<Option<Vec<u64>>> {
        let (field, stride) = (self.field, u64::from(axis.stride));
        for term in entries.iter_mut().flatten() {
            let degree: u64 = term.exponents.iter().map(|&e| u64::from(e)).sum();
            term.length =
                axis.length().min((self.frame.total.saturating_sub(degree) / stride + 1) as usize);
        }
        // But for the first variable, the values at the anchor are known.
        let mut abscissas = Vec::from_iter((v > 0).then(|| field.pow(self.anchors[v], stride)));
        loop {
            let open = |terms: &Vec<Term>| terms.iter().filter(|term| term.is_open()).count();
            let count = entries.iter().map(open).max().unwrap_or(0);
            if count == 0 {
                return Ok(Some(abscissas));
            }
            let x = field.random_unit(random);
            let y = field.pow(x, stride);
            let scale = field.inv(abscissas.iter().fold(1, |p, &a| field.mul(p, field.sub(y, a))));
            if scale == 0 {
                return Ok(None);
            }
            let Some(values) = self.values(v, x, count)? else { return Ok(None) };
            let length = self.frame.length;
            let differences = self.options.map(length, |entry| {
                let sums = values[entry..].iter().step_by(length).copied().collect();
                Ok(self.corrections(&entries[entry], sums, &abscissas, y))
            })?;
            for (terms, differences) in entries.iter_mut().zip(differences) {
                let Some(differences) = differences else { return Ok(None) };
                for (term, difference) in
                    terms.iter_mut().filter(|term| term.is_open()).zip(differences)
                {
                    match difference {
                        0 => term.length = term.series.len(),
                        _ => term.series.push(field.mul(difference, scale)),
                    }
                }
            }
            abscissas.push(y);
        }
    }

    /// The values at `count` points, without the frame's lowest monomial: the earlier variables run
    /// through the powers of their ratios from the first on, and the one at `v` is x.
    fn values(&self, v: usize, x: u64, count: usize) -> Result<Option<Vec<u64>>> {
        let Self { field, frame, .. } = *self;
        let start = |w: usize| match w {
            w if w < v => self.ratios[w],
            w if w == v => x,
            w => self.anchors[w],
        };
        let ratio = |w: usize| if w < v { self.ratios[w] } else { 1 };
        let coordinates = |range: Range<usize>| {
            frame.coordinates(range.len(), |w| geometric(field, start(w), ratio(w), range.clone()))
        };
        let Some(mut values) = evaluate(self.image, count, &coordinates, self.options)? else {
            return Ok(None);
        };
        let lowest = |point: &dyn Fn(usize) -> u64| {
            let powers =
                frame.free_axes().enumerate().map(|(w, axis)| field.pow(point(w), axis.low.into()));
            field.inv(powers.fold(1, |m, power| field.mul(m, power)))
        };
        let factors = geometric(field, lowest(&start), lowest(&ratio), 0..count);
        values
            .chunks_mut(frame.length)
            .zip(factors)
            .for_each(|(row, factor)| field.scale(row, factor));
        Ok(Some(values))
    }

    /// For each open term, how far its coefficient at y is from its series so far. `sums` holds
    /// Σ coefficient·nodeʲ for j = 1, 2, …. `None` if two nodes coincide.
    fn corrections(
        &self,
        terms: &[Term],
        mut sums: Vec<u64>,
        abscissas: &[u64],
        y: u64,
    ) -> Option<Vec<u64>> {
        let field = self.field;
        let (open, closed): (Vec<&Term>, Vec<&Term>) =
            terms.iter().partition(|term| term.is_open());
        if open.is_empty() {
            return Some(Vec::new());
        }
        sums.truncate(open.len());
        let first_power = |term: &&Term| field.mul(term.at(field, abscissas, y), term.node);
        let nodes = |terms: &[&Term]| terms.iter().map(|term| term.node).collect::<Vec<_>>();
        let weights = closed.iter().map(first_power).collect::<Vec<_>>();
        field.add_multiple(
            &mut sums,
            field.neg(1),
            &power_sums(field, &weights, &nodes(&closed), open.len()),
        );
        let mut inverses = nodes(&open);
        let mut found = Vandermonde::new(field, inverses.clone(), 1)?.solve(&sums)?;
        field.invert_all(&mut inverses);
        field.add_multiple(
            &mut found,
            field.neg(1),
            &open.iter().map(first_power).collect::<Vec<_>>(),
        );
        field.mul_each(&mut found, &inverses);
        Some(found)
    }

    /// The terms in one more variable, in increasing order, from the finished series.
    fn expand(&self, terms: &[Term], abscissas: &[u64], v: usize, axis: Axis) -> Vec<Term> {
        let field = self.field;
        let powers = field.powers(field.pow(self.ratios[v], axis.stride.into()), axis.length());
        let mut expanded = Vec::new();
        for term in terms {
            let mut coefficients = term.series.clone();
            for (k, &x) in
                abscissas.iter().enumerate().take(coefficients.len().saturating_sub(1)).rev()
            {
                for j in k..coefficients.len() - 1 {
                    coefficients[j] = field.sub(coefficients[j], field.mul(x, coefficients[j + 1]));
                }
            }
            for (k, &c) in coefficients.iter().enumerate().filter(|(_, c)| **c != 0) {
                let exponents = [&term.exponents[..], &[k as u32 * axis.stride]].concat();
                expanded.push(Term {
                    exponents,
                    node: field.mul(term.node, powers[k]),
                    series: vec![c],
                    length: 0,
                });
            }
        }
        expanded
    }
}

/// Σᵢ weightᵢ·nodeᵢʲ for j below `count`.
fn power_sums<F: Field>(field: &F, weights: &[u64], nodes: &[u64], count: usize) -> Vec<u64> {
    /// Up to this many nodes or sums, products of vectors are cheaper than a product tree.
    const DIRECT: usize = 256;
    if nodes.len().min(count) <= DIRECT {
        let mut terms = weights.to_vec();
        let ones = vec![1; nodes.len()];
        let sum = |_| {
            let sum = field.dot(&terms, &ones);
            field.mul_each(&mut terms, nodes);
            sum
        };
        return (0..count).map(sum).collect();
    }
    let [numerator, denominator] = generating_function(field, weights, nodes, count);
    let inverse = denominator.series_inverse(count).unwrap_or(denominator);
    let series = &numerator * &inverse;
    (0..count).map(|j| series.coefficient(j)).collect()
}

/// Σᵢ weightᵢ/(1 − nodeᵢ·z) as one fraction, modulo z^`count`. There is at least one node.
fn generating_function<F: Field>(
    field: &F,
    weights: &[u64],
    nodes: &[u64],
    count: usize,
) -> [Univariate<F>; 2] {
    if let ([weight], [node]) = (weights, nodes) {
        return [vec![*weight], vec![1, field.neg(*node)]]
            .map(|f| Univariate::new(field.clone(), f));
    }
    let half = nodes.len() / 2;
    let [a, b] = generating_function(field, &weights[..half], &nodes[..half], count);
    let [c, d] = generating_function(field, &weights[half..], &nodes[half..], count);
    [&(&a * &d) + &(&b * &c), &b * &d].map(|f| f.truncate(count))
}
