//! Polynomials in t whose coefficients are truncated series in s = y − 1.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, Univariate};

use crate::finite::{degree, product};
use crate::lifting::Plane;

/// The terms in s up to which a shift or a product goes row by row: a transform costs about as
/// much as this many passes over the data.
const PASSES: usize = 48;

/// One row of coefficients in t for each power of s.
#[derive(Clone)]
pub(super) struct Series<'a, F: Field> {
    field: &'a F,
    width: usize,
    data: Vec<u64>,
}

/// (c + s)ᵉ modulo s^`length`, for c = ±1.
fn binomial<F: Field>(field: &F, c: u64, e: i64, length: usize) -> Vec<u64> {
    let mut base = vec![c, 1];
    if e < 0 {
        base = field.powers(field.neg(c), length);
        field.scale(&mut base, c);
    }
    let mut power = vec![1];
    for bit in (0..u64::BITS - e.unsigned_abs().leading_zeros()).rev() {
        power = field.convolve(&power, &power);
        power.truncate(length);
        if e.unsigned_abs() >> bit & 1 == 1 {
            power = field.convolve(&power, &base);
            power.truncate(length);
        }
    }
    power
}

impl<'a, F: Field> Series<'a, F> {
    fn zero(field: &'a F, width: usize, precision: usize) -> Self {
        Self { field, width, data: vec![0; width * precision] }
    }

    /// The expansion of a plane about y = 1.
    pub(super) fn new(
        field: &'a F,
        plane: &Plane,
        precision: usize,
        options: &Options,
    ) -> Result<Self> {
        let ((lowest, span), width) = (plane.span(), plane.degree() + 1);
        // A shift takes several rounds of transforms, each of them some `PASSES` over all rows.
        let by_terms = span > PASSES && plane.cells.len() * precision <= 4 * PASSES * width * span;
        // A product of two series takes transforms of up to four times their size.
        let bytes = 128.0 * width as f64 * precision.max(if by_terms { 0 } else { span }) as f64;
        options.require(Limit::Memory, bytes, "lifting the factors of an image")?;
        if by_terms {
            return Self::by_terms(field, plane, precision, options);
        }
        let mut rows = Self::zero(field, width, span + 1);
        for (&(level, e), &value) in plane.cells.iter().zip(&plane.values) {
            rows.data[(e - lowest) as usize * width + level as usize] = value;
        }
        let shifted = rows.shift(1, options)?;
        Ok(shifted.times(&binomial(field, 1, lowest, precision), precision))
    }

    fn by_terms(field: &'a F, plane: &Plane, precision: usize, options: &Options) -> Result<Self> {
        let width = plane.degree() + 1;
        let mut order: Vec<usize> = (0..plane.cells.len()).collect();
        order.sort_unstable_by_key(|&i| plane.cells[i].1);
        let (mut levels, mut power, mut exponent) = (vec![0; width * precision], vec![1], 0);
        for i in order {
            let (level, e) = plane.cells[i];
            if e != exponent {
                options.checkpoint()?;
                power = field.convolve(&power, &binomial(field, 1, e - exponent, precision));
                power.truncate(precision);
                exponent = e;
            }
            field.add_multiple(&mut levels[level as usize * precision..], plane.values[i], &power);
        }
        let data = (0..levels.len()).map(|i| levels[i % width * precision + i / width]).collect();
        Ok(Self { field, width, data })
    }

    pub(super) fn precision(&self) -> usize {
        self.data.len() / self.width
    }

    fn row(&self, k: usize) -> &[u64] {
        &self.data[k * self.width..][..self.width]
    }

    fn set_row(&mut self, k: usize, row: &Univariate<F>) {
        self.data[k * self.width..][..row.coefficients().len()].copy_from_slice(row.coefficients());
    }

    /// The product with a series in s alone.
    fn times(&self, series: &[u64], precision: usize) -> Self {
        let mut product = Self::zero(self.field, self.width, precision);
        let data = &self.data[..self.data.len().min(product.data.len())];
        if series.len() <= PASSES {
            for (k, &c) in series.iter().enumerate().take(precision) {
                self.field.add_multiple(&mut product.data[k * self.width..], c, data);
            }
        } else {
            let mut spread = vec![0; (series.len() - 1) * self.width + 1];
            spread.iter_mut().step_by(self.width).zip(series).for_each(|(slot, &c)| *slot = c);
            product.data = self.field.convolve(data, &spread);
            product.data.resize(self.width * precision, 0);
        }
        product
    }

    /// The polynomial with s + c in place of s, for c = ±1.
    fn shift(mut self, c: u64, options: &Options) -> Result<Self> {
        options.checkpoint()?;
        let (rows, width) = (self.precision(), self.width);
        if rows <= PASSES {
            for k in (1..rows).rev() {
                let higher = self.data[k * width..].to_vec();
                self.field.add_multiple(&mut self.data[(k - 1) * width..], c, &higher);
            }
            return Ok(self);
        }
        let high = Self { data: self.data.split_off(rows / 2 * width), ..self };
        let power = binomial(self.field, c, (rows / 2) as i64, rows);
        let mut sum = high.shift(c, options)?.times(&power, rows);
        self.field.add_multiple(&mut sum.data, 1, &self.shift(c, options)?.data);
        Ok(sum)
    }

    /// The plane with this expansion whose exponents run from `lowest` to `lowest` + `span`;
    /// `None` if the terms beyond those needed show that there is none.
    pub(super) fn plane(
        &self,
        (lowest, span): (i64, usize),
        options: &Options,
    ) -> Result<Option<Plane>> {
        let precision = self.precision();
        let mut rows = self.times(&binomial(self.field, 1, -lowest, precision), precision);
        if rows.data.split_off((span + 1) * self.width).iter().any(|&c| c != 0) {
            return Ok(None);
        }
        let (rows, mut plane) = (rows.shift(self.field.neg(1), options)?, Plane::default());
        for level in 0..self.width {
            (0..=span).for_each(|k| plane.push(level, lowest + k as i64, rows.row(k)[level]));
        }
        Ok(Some(plane))
    }

    /// The derivatives (y·∂/∂y)ʲ at y = 1, for j below the precision.
    pub(super) fn derivatives(&self, options: &Options) -> Result<Vec<Univariate<F>>> {
        let (field, width, mut data) = (self.field, self.width, self.data.clone());
        let mut derivatives = Vec::new();
        while !data.is_empty() {
            options.checkpoint()?;
            derivatives.push(Univariate::new(field.clone(), data[..width].to_vec()));
            // y·∂/∂y = (1 + s)·∂/∂s.
            data.chunks_mut(width).zip(0..).for_each(|(row, k)| field.scale(row, field.reduce(k)));
            let mut next = data[width..].to_vec();
            field.add_multiple(&mut next, 1, &data);
            data = next;
        }
        Ok(derivatives)
    }

    /// y^`power` times the coefficient below the leading one, which is minus the sum of the roots.
    pub(super) fn trace(&self, power: i64) -> Vec<u64> {
        let trace: Vec<u64> = self.data.chunks(self.width).map(|row| row[self.width - 2]).collect();
        self.field.convolve(&trace, &binomial(self.field, 1, power, trace.len()))
    }

    /// The value at t = τ, and τ times the derivative there.
    pub(super) fn at(&self, tau: u64) -> [Univariate<F>; 2] {
        let powers = self.field.powers(tau, self.width);
        let mut weighted: Vec<u64> = (0..self.width as u64).map(|k| self.field.reduce(k)).collect();
        self.field.mul_each(&mut weighted, &powers);
        [powers, weighted].map(|weights| {
            let values = self.data.chunks(self.width).map(|row| self.field.dot(row, &weights));
            Univariate::new(self.field.clone(), values.collect())
        })
    }

    /// The value at t = τ of y^`power` times the series.
    pub(super) fn scaled_at(&self, tau: u64, power: i64) -> Univariate<F> {
        let scale = binomial(self.field, 1, power, self.precision());
        (&self.at(tau)[0] * &Univariate::new(self.field.clone(), scale)).truncate(self.precision())
    }

    /// The monic factors that are these at s = 0; `None` unless they are coprime. Their product
    /// must be the first row.
    pub(super) fn lift(
        self,
        images: &[&Univariate<F>],
        options: &Options,
    ) -> Result<Option<Vec<Self>>> {
        if images.len() == 1 {
            return Ok(Some(vec![self]));
        }
        let (left, right) = images.split_at(images.len() / 2);
        let [g, h] = [left, right].map(|half| product(self.field, half));
        let halves = match degree(&g) <= degree(&h) {
            true => self.split(&g, &h, options)?,
            false => self.split(&h, &g, options)?.map(|[h, g]| [g, h]),
        };
        let Some([g, h]) = halves else { return Ok(None) };
        let (g, h) = (g.lift(left, options)?, h.lift(right, options)?);
        Ok(g.zip(h).map(|(g, h)| g.into_iter().chain(h).collect()))
    }

    /// Hensel's lemma, one power of s at a time. The products of known rows are subtracted in
    /// square blocks as soon as these are complete (van der Hoeven's relaxed product).
    fn split(
        mut self,
        g0: &Univariate<F>,
        h0: &Univariate<F>,
        options: &Options,
    ) -> Result<Option<[Self; 2]>> {
        let (field, width, precision) = (self.field, self.width, self.precision());
        let Some(inverse) = h0.inverse_mod(g0) else { return Ok(None) };
        let [mut g, mut h] = [g0, h0].map(|start| {
            let mut factor = Self::zero(field, degree(start) + 1, precision);
            factor.set_row(0, start);
            factor
        });
        let block = |factor: &Self, first: usize, count: usize| {
            let mut packed = vec![0; (count - 1) * width + factor.width - 1];
            for (k, slot) in packed.chunks_mut(width).enumerate() {
                slot[..factor.width - 1]
                    .copy_from_slice(&factor.row(first + k)[..factor.width - 1]);
            }
            packed
        };
        for k in 1..precision {
            options.checkpoint()?;
            let error = Univariate::new(field.clone(), self.row(k).to_vec());
            let step = (&error.rem(g0) * &inverse).rem(g0);
            g.set_row(k, &step);
            h.set_row(k, &(&error - &(&step * h0)).div_rem(g0).0);
            let (next, room) = (k + 1, precision - k - 1);
            let sizes = (0..=next.trailing_zeros()).map(|bit| 1 << bit);
            for size in sizes.filter(|&size| 2 * size <= next && room > 0) {
                let (other, count) = (next - size, size.min(room));
                let corners = [(size, other), (other, size)];
                for &(i, j) in &corners[..1 + usize::from(other != size)] {
                    let product = field.convolve(&block(&g, i, count), &block(&h, j, count));
                    field.add_multiple(&mut self.data[next * width..], field.neg(1), &product);
                }
            }
        }
        Ok(Some([g, h]))
    }
}
