//! Dense interpolation on a box cut by a simplex, with one point for each possible term.
//!
//! The exponents form a lower set, so divided differences along each axis in turn give Newton's
//! form, and expanding along each axis in turn gives the monomials.

use std::ops::Range;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::Field;

use super::frame::Frame;
use super::newton::{Newton, Step};
use super::support::Support;
use crate::black_box::Image;
use crate::points::{Points, geometric};
use crate::unit::{self, Plan};

/// Fibres up to four vectors long are transformed side by side, since each alone would leave the
/// lanes of a product half empty.
const SHORT: usize = 32;
/// The entries in one thread's share of fibres.
const SHARE: usize = 1 << 13;

/// The points of a frame, in increasing lexicographic order of their node numbers.
pub(super) struct Grid {
    nodes: Support,
    axes: Vec<Fibres>,
}

/// The lines of a grid along one axis.
struct Fibres {
    /// For each point, the next one along the axis; 0 at the end.
    next: Vec<u32>,
    /// The first point and the length of each line, longest first.
    lines: Vec<(u32, u32)>,
}

impl Fibres {
    fn new(nodes: &Support, axis: usize) -> Self {
        // A step along the axis keeps the order, so one scan finds each point's predecessor.
        let (mut next, mut earlier, mut below) = (vec![0; nodes.count], 0, Vec::new());
        for (i, point) in nodes.iter().enumerate().filter(|(_, point)| point[axis] > 0) {
            point.clone_into(&mut below);
            below[axis] -= 1;
            while !nodes.get(earlier).iter().eq(&below) {
                earlier += 1;
            }
            next[earlier] = i as u32;
        }
        let mut fibres = Self { next, lines: Vec::new() };
        let starts = (0..nodes.count as u32).filter(|&i| nodes.get(i as usize)[axis] == 0);
        fibres.lines = starts.map(|start| (start, fibres.line(start).count() as u32)).collect();
        fibres.lines.sort_by_key(|&(_, length)| !length);
        fibres
    }

    fn line(&self, start: u32) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start as usize), |&i| {
            Some(self.next[i] as usize).filter(|&i| i > 0)
        })
    }

    fn transform<F: Field>(
        &self,
        newton: &Newton<F>,
        step: Step,
        values: &mut [u64],
        options: &Options,
    ) -> Result<()> {
        let longest = self.lines[0].1 as usize;
        let shares: Vec<&[(u32, u32)]> = self.lines.chunks(SHARE.div_ceil(longest)).collect();
        let transformed = options.map(shares.len(), |k| {
            let lines = shares[k].iter().map(|&(start, _)| self.line(start).map(|i| values[i]));
            if longest <= SHORT {
                let mut rows = vec![Vec::new(); shares[k][0].1 as usize];
                lines.for_each(|line| line.zip(&mut rows).for_each(|(value, row)| row.push(value)));
                newton.apply_across(step, &mut rows);
                return Ok(rows);
            }
            let mut fibres: Vec<Vec<u64>> = lines.map(Iterator::collect).collect();
            fibres.iter_mut().for_each(|fibre| newton.apply(step, fibre));
            Ok(fibres)
        })?;
        for (share, lists) in shares.iter().zip(transformed) {
            for (f, &(start, _)) in share.iter().enumerate() {
                for (k, i) in self.line(start).enumerate() {
                    values[i] = if longest <= SHORT { lists[k][f] } else { lists[f][k] };
                }
            }
        }
        Ok(())
    }
}

impl Grid {
    pub(super) fn new(frame: &Frame, options: &Options) -> Result<Self> {
        let (axes, size): (Vec<_>, _) = (frame.free_axes().collect(), frame.grid_size());
        options.require(Limit::Terms, size, "the answer")?;
        options.require(
            Limit::Memory,
            size * frame.length as f64 * (32 + 16 * axes.len()) as f64,
            "the grid of points",
        )?;
        let (mut nodes, mut point, mut degree) = (Support::new(axes.len()), vec![0; axes.len()], 0);
        'points: loop {
            nodes.push(&point);
            for (k, axis) in point.iter_mut().zip(&axes).rev() {
                if *k * axis.stride < axis.span && degree + u64::from(axis.stride) <= frame.total {
                    (*k, degree) = (*k + 1, degree + u64::from(axis.stride));
                    continue 'points;
                }
                degree -= u64::from(std::mem::take(k) * axis.stride);
            }
            break;
        }
        let axes = options.map(axes.len(), |axis| Ok(Fibres::new(&nodes, axis)))?;
        Ok(Self { nodes, axes })
    }

    /// The monomials that [`interpolate`](Self::interpolate) gives the coefficients of.
    pub(super) fn support(&self, frame: &Frame) -> Support {
        let mut support = self.nodes.clone();
        let strides = frame.free_axes().map(|axis| axis.stride).cycle();
        support.exponents.iter_mut().zip(strides).for_each(|(e, stride)| *e *= stride);
        if frame.length == 1 {
            return support;
        }
        let mut entries = Support::new(frame.width());
        for exponents in support.iter() {
            (0..frame.length as u32)
                .for_each(|entry| entries.push(&[exponents, &[entry]].concat()));
        }
        entries
    }

    /// The coefficients; `None` for bad luck.
    pub(super) fn interpolate<F: Field>(
        &self,
        field: &F,
        image: &dyn Image,
        frame: &Frame,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Vec<u64>>> {
        let plan = self.plan(field, Box::new(image), frame, random, options);
        plan.map_or(Ok(None), |plan| unit::image(&plan, options))
    }

    /// The grid on random geometric sequences; `None` if two nodes coincide.
    pub(super) fn plan<'a, F: Field>(
        &'a self,
        field: &F,
        image: Box<dyn Image + 'a>,
        frame: &'a Frame,
        random: &mut Random,
        options: &'a Options,
    ) -> Option<Placed<'a, F>> {
        let (mut newtons, mut abscissas) = (Vec::new(), Vec::new());
        for axis in frame.free_axes() {
            let nodes = [(); 2].map(|()| field.random_unit(random));
            newtons.push(Newton::new(field, nodes, [axis.low, axis.stride], axis.length())?);
            abscissas.push(geometric(field, nodes[0], nodes[1], 0..axis.length()));
        }
        Some(Placed { grid: self, frame, image, newtons, abscissas, options })
    }
}

/// A grid whose nodes have been given values in one field.
pub(super) struct Placed<'a, F: Field> {
    grid: &'a Grid,
    frame: &'a Frame,
    image: Box<dyn Image + 'a>,
    newtons: Vec<Newton<F>>,
    abscissas: Vec<Vec<u64>>,
    options: &'a Options,
}

impl<F: Field> Placed<'_, F> {
    /// Turns one polynomial's values into its coefficients.
    fn transform(&self, values: &mut [u64]) -> Result<()> {
        for step in [Step::Differences, Step::Expansion] {
            for (fibres, newton) in self.grid.axes.iter().zip(&self.newtons) {
                fibres.transform(newton, step, values, self.options)?;
            }
        }
        Ok(())
    }
}

impl<F: Field> Plan for Placed<'_, F> {
    fn points(&self) -> usize {
        self.grid.nodes.count
    }

    fn values(&self, points: Range<usize>) -> Result<Option<Vec<u64>>> {
        let along = |v: usize| {
            points.clone().map(|i| self.abscissas[v][self.grid.nodes.get(i)[v] as usize]).collect()
        };
        self.image.evaluate(&Points::new(points.len(), self.frame.coordinates(points.len(), along)))
    }

    fn image(&self, mut values: Vec<u64>) -> Result<Option<Vec<u64>>> {
        let length = self.frame.length;
        if length == 1 {
            return self.transform(&mut values).map(|()| Some(values));
        }
        let entries = self.options.map(length, |entry| {
            let mut column: Vec<u64> = values[entry..].iter().step_by(length).copied().collect();
            self.transform(&mut column).map(|()| column)
        })?;
        values
            .iter_mut()
            .enumerate()
            .for_each(|(k, value)| *value = entries[k % length][k / length]);
        Ok(Some(values))
    }
}
