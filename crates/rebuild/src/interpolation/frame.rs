//! The exponents that can occur, read off the polynomial's restrictions to random lines.

use std::sync::atomic::{AtomicBool, Ordering};

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::Field;
use num_bigint::BigInt;
use num_integer::Integer;

use super::Target;
use super::newton::{Newton, Step};
use super::support::{SHARE, Support};
use crate::black_box::{Combination, Image, Shape};
use crate::points::geometric;
use crate::unit::evaluate;
use eliminant_poly::{Polynomial, Terms};

/// The exponents low, low + stride, …, low + span of one variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    pub(super) low: u32,
    pub(super) stride: u32,
    pub(super) span: u32,
}

impl Axis {
    fn of(coefficients: &[u64]) -> Self {
        let mut exponents = (0..).zip(coefficients).filter(|(_, c)| **c != 0).map(|(e, _)| e);
        let low: u32 = exponents.next().unwrap_or(0);
        let (stride, span) =
            exponents.fold((0, 0), |(stride, _), e| ((e - low).gcd(&stride), e - low));
        Self { low, stride: stride.max(1), span }
    }

    pub(super) fn length(self) -> usize {
        (self.span / self.stride) as usize + 1
    }
}

/// Where the support lies. Supports count the exponents of the free variables from their `low`.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub(super) axes: Vec<Axis>,
    /// The variables that are interpolated; the others follow from them and are set to 1.
    pub(super) free: Vec<usize>,
    /// A bound on the total degree of a support.
    pub(super) total: u64,
    /// The number of polynomials.
    pub(super) length: usize,
}

/// The coefficients of t ↦ f(base + t·direction). The number of points grows by half until the last
/// divided differences vanish.
fn restrict<F: Field>(
    field: &F,
    image: &dyn Image,
    line: &[[u64; 2]],
    bound: u64,
    nodes: [u64; 2],
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let mut values = Vec::new();
    loop {
        let known = values.len();
        options.require(Limit::Exponent, known as f64 - 3.0, "the answer")?;
        let length = ((known + known / 2).max(32) as u64).min(bound.saturating_add(1)) as usize;
        let coordinates = |range: std::ops::Range<usize>| {
            let t = geometric(field, nodes[0], nodes[1], known + range.start..known + range.end);
            let coordinate = |&[base, direction]: &[u64; 2]| {
                let mut x = vec![base; t.len()];
                field.add_multiple(&mut x, direction, &t);
                x
            };
            line.iter().map(coordinate).collect()
        };
        let Some(more) = evaluate(image, length - known, &coordinates, options)? else {
            return Ok(None);
        };
        values.extend(more);
        let Some(newton) = Newton::new(field, nodes, [0, 1], length) else { return Ok(None) };
        let mut coefficients = values.clone();
        newton.apply(Step::Differences, &mut coefficients);
        if length as u64 > bound || coefficients.ends_with(&[0, 0]) {
            newton.apply(Step::Expansion, &mut coefficients);
            return Ok(Some(coefficients));
        }
    }
}

impl Frame {
    /// The frame of the bounds alone, if they fit an exponent.
    pub(super) fn from_bounds(Target { shape, length, .. }: Target<'_>) -> Option<Self> {
        let axis = |&d: &u64| Some(Axis { low: 0, stride: 1, span: i32::try_from(d).ok()? as u32 });
        let axes: Vec<Axis> = shape.degrees.iter().map(axis).collect::<Option<_>>()?;
        Some(Self { free: (0..axes.len()).collect(), axes, total: shape.total_degree, length })
    }

    /// The frame that random lines show; `None` for bad luck. One polynomial in one variable is
    /// its own restriction to a line, so its coefficients on the grid come too.
    pub(super) fn probe<F: Field>(
        field: &F,
        image: &dyn Image,
        Target { shape, length, .. }: Target<'_>,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<(Self, Option<Vec<u64>>)>> {
        let (n, image) = (shape.variables.len(), &Combination::new(field, image, length, random));
        let differences = shape.differences.as_ref().filter(|_| n > 1 && length == 1);
        let mut pair = || [(); 2].map(|()| field.random_unit(random));
        let (nodes, generic): (_, Vec<_>) = (pair(), (0..n).map(|_| pair()).collect());
        let restrictions = options.map(n, |v| {
            let line: Vec<_> =
                (0..n).map(|w| if w == v { [0, 1] } else { [generic[w][0], 0] }).collect();
            restrict(field, image, &line, shape.degrees[v], nodes, options)
        })?;
        let Some(restrictions) = restrictions.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let axes: Vec<Axis> =
            restrictions.iter().map(|coefficients| Axis::of(coefficients)).collect();
        let is_free = |&v: &usize| differences.is_none_or(|d| d.is_free(v));
        let free: Vec<usize> = (0..n).filter(is_free).collect();
        let sum =
            |part: fn(&Axis) -> u32| free.iter().map(|&v| u64::from(part(&axes[v]))).sum::<u64>();
        let (lows, mut total) = (sum(|axis| axis.low), sum(|axis| axis.span));
        if free.len() > 1 {
            let line: Vec<_> =
                (0..n).map(|v| if is_free(&v) { generic[v] } else { [1, 0] }).collect();
            let bound = shape.total_degree.min(lows + total);
            let Some(slanted) = restrict(field, image, &line, bound, nodes, options)? else {
                return Ok(None);
            };
            total =
                (slanted.iter().rposition(|&c| c != 0).unwrap_or(0) as u64).saturating_sub(lows);
        }
        let whole = (n == 1 && length == 1).then(|| {
            let on_grid =
                restrictions[0].iter().skip(axes[0].low as usize).step_by(axes[0].stride as usize);
            on_grid.take(axes[0].length()).copied().collect()
        });
        Ok(Some((Self { axes, free, total, length }, whole)))
    }

    pub(super) fn free_axes(&self) -> impl Iterator<Item = Axis> + Clone {
        self.free.iter().map(|&v| self.axes[v])
    }

    /// The length of a support's vectors.
    pub(super) fn width(&self) -> usize {
        self.free.len() + usize::from(self.length > 1)
    }

    /// The entry that a term belongs to.
    #[inline]
    pub(super) fn entry(&self, exponents: &[u32]) -> usize {
        exponents.get(self.free.len()).map_or(0, |&entry| entry as usize)
    }

    /// The coordinates of `count` points, from those of the free variables.
    pub(super) fn coordinates(
        &self,
        count: usize,
        mut free: impl FnMut(usize) -> Vec<u64>,
    ) -> Vec<Vec<u64>> {
        let coordinate = |v| self.free.binary_search(&v).map_or_else(|_| vec![1; count], &mut free);
        (0..self.axes.len()).map(coordinate).collect()
    }

    /// The number of exponent vectors in the frame.
    pub(super) fn grid_size(&self) -> f64 {
        if self.total >= 1 << 22 {
            return self.free_axes().map(|axis| axis.length() as f64).product();
        }
        // The coefficients of ∏ (1 − z^(span + stride))/(1 − z^stride), up to the total degree.
        let mut counts = vec![0.0; self.total as usize + 1];
        counts[0] = 1.0;
        for axis in self.free_axes() {
            let (stride, end) = (axis.stride as usize, (axis.span + axis.stride) as usize);
            (stride..counts.len()).for_each(|k| counts[k] += counts[k - stride]);
            (end..counts.len()).rev().for_each(|k| counts[k] -= counts[k - end]);
        }
        let size: f64 = counts.iter().sum();
        if size >= 1.0 { size } else { f64::INFINITY }
    }

    /// The polynomials with these terms; `None` if they do not fit the frame.
    pub(super) fn assemble(
        &self,
        shape: &Shape,
        support: &Support,
        coefficients: Vec<BigInt>,
        options: &Options,
    ) -> Result<Option<Vec<Polynomial>>> {
        if self.length == 1 {
            return Ok(self.polynomial(shape, support, coefficients, options)?.map(|f| vec![f]));
        }
        let mut entries = vec![(Support::new(self.free.len()), Vec::new()); self.length];
        for (exponents, c) in support.iter().zip(coefficients).filter(|(_, c)| c.bits() > 0) {
            let (support, coefficients) = &mut entries[self.entry(exponents)];
            support.push(&exponents[..self.free.len()]);
            coefficients.push(c);
        }
        let polynomial =
            |(support, coefficients)| self.polynomial(shape, &support, coefficients, options);
        entries.into_iter().map(polynomial).collect()
    }

    /// One polynomial, with the dropped variables put back.
    fn polynomial(
        &self,
        shape: &Shape,
        support: &Support,
        mut coefficients: Vec<BigInt>,
        options: &Options,
    ) -> Result<Option<Polynomial>> {
        let present = |&i: &usize| coefficients[i].bits() > 0;
        let Some(reference) = (0..support.count).find(present) else {
            return Ok(Some(shape.ring.zero()));
        };
        let mut dropped = Vec::new();
        for v in (0..self.axes.len()).filter(|v| !self.free.contains(v)) {
            let Some(differences) = &shape.differences else { return Ok(None) };
            let dependence = differences.dependence(v, support.get(reference));
            let least = options.map_ranges(support.count, SHARE, |range| {
                Ok(range.filter(present).map(|i| dependence(support.get(i))).min())
            })?;
            let shift =
                i64::from(self.axes[v].low) - least.into_iter().flatten().min().unwrap_or(0);
            dropped.push((shape.variables[v], dependence, shift));
        }
        // Supports increase, and a dropped variable follows from earlier ones: the order is kept.
        let places: Vec<usize> = (0..support.count).rev().filter(present).collect();
        let (width, fits) = (shape.ring.variable_count(), AtomicBool::new(true));
        let mut exponents = vec![0; places.len() * width];
        let shares = exponents.chunks_mut(SHARE * width.max(1)).zip(places.chunks(SHARE));
        options.for_each(shares, |(exponents, places)| {
            for (exponents, &i) in exponents.chunks_mut(width).zip(places) {
                let free = support.get(i);
                for (&v, &e) in self.free.iter().zip(free) {
                    exponents[shape.variables[v]] = self.axes[v].low + e;
                }
                for (position, dependence, shift) in &dropped {
                    match u32::try_from(dependence(free) + shift) {
                        Ok(exponent) => exponents[*position] = exponent,
                        Err(_) => fits.store(false, Ordering::Relaxed),
                    }
                }
            }
            Ok(())
        })?;
        coefficients.truncate(support.count);
        coefficients.retain(|c| c.bits() > 0);
        coefficients.reverse();
        Ok(fits.into_inner().then(|| Terms::from_parts(&shape.ring, exponents, coefficients).sum()))
    }
}
