//! A polynomial in a chart over a finite field, seen from a base point.

use eliminant_modular::{Field, Univariate};

use super::plane::Cell;
use super::{Layout, Plane, Progression};

/// f(t, α·y), divided by its leading term: the base point α has moved to (1, …, 1).
pub(crate) struct View<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) layout: &'a Layout<'a>,
    values: Vec<u64>,
}

impl<'a, F: Field> View<'a, F> {
    /// `None` if the leading term vanishes at the point, whose coordinates are not zero.
    pub(crate) fn new(field: &'a F, layout: &'a Layout<'a>, point: &[u64]) -> Option<Self> {
        let residues = layout.coefficients.residues(&field.prime_field());
        let mut view = Self { field, layout, values: Vec::new() };
        view.values = view.moved(residues, point);
        let unit = field.inv(view.values[layout.leading]);
        field.scale(&mut view.values, unit);
        (unit != 0).then_some(view)
    }

    /// Multiplies each term's value by its monomial at the point.
    fn moved(&self, mut values: Vec<u64>, point: &[u64]) -> Vec<u64> {
        point.iter().enumerate().for_each(|(v, &base)| self.scale_variable(&mut values, v, base));
        values
    }

    /// Multiplies each term's value by the power of `base` that it has of one variable.
    pub(super) fn scale_variable(&self, values: &mut [u64], variable: usize, base: u64) {
        let degree = self.layout.degrees[variable] as usize;
        if degree == 0 || base == 1 {
            return;
        }
        let exponents = self.layout.exponents.iter().map(|e| e[variable]);
        let powers: Vec<u64> = if degree <= 32 * values.len() {
            let table = self.field.powers(base, degree + 1);
            exponents.map(|e| table[e as usize]).collect()
        } else {
            exponents.map(|e| self.field.pow(base, e.into())).collect()
        };
        self.field.mul_each(values, &powers);
    }

    /// The image at the base point.
    pub(crate) fn image(&self) -> Univariate<F> {
        let mut image = vec![0; self.layout.degree + 1];
        for (&level, &value) in self.layout.levels.iter().zip(&self.values) {
            image[level as usize] = self.field.add(image[level as usize], value);
        }
        Univariate::new(self.field.clone(), image)
    }

    /// The coefficients of the images at α, α·ratio, α·ratio², ….
    pub(crate) fn images(&self, ratio: &[u64]) -> Progression<F> {
        let (layout, ratios) = (self.layout, self.moved(vec![1; self.values.len()], ratio));
        Progression::new(self.field, layout.degree + 1, &layout.levels, &self.values, &ratios)
    }

    /// The cells that the terms occupy in the plane of t and an axis, and each term's among them.
    fn cells(&self, axis: usize) -> (Vec<Cell>, Vec<u32>) {
        let layout = self.layout;
        let width = layout.degrees[axis] as usize + 1;
        let key = |(e, &level): (&&[u32], &u32)| level as usize * width + e[axis] as usize;
        let keys = layout.exponents.iter().zip(&layout.levels).map(key);
        let (area, mut distinct) = ((layout.degree + 1) * width, Vec::new());
        let positions = if area <= (16 * keys.len()).min(u32::MAX as usize) {
            let mut table = vec![u32::MAX; area];
            let mut positions: Vec<u32> = keys.map(|key| key as u32).collect();
            positions.iter().for_each(|&key| table[key as usize] = 0);
            for (key, slot) in table.iter_mut().enumerate().filter(|(_, slot)| **slot == 0) {
                *slot = distinct.len() as u32;
                distinct.push(key);
            }
            positions.iter_mut().for_each(|key| *key = table[*key as usize]);
            positions
        } else {
            distinct.extend(keys.clone());
            distinct.sort_unstable();
            distinct.dedup();
            keys.map(|key| distinct.partition_point(|&k| k < key) as u32).collect()
        };
        let lowest = *layout.range(axis).start();
        let cell = |key: usize| ((key / width) as u32, (key % width) as i64 + lowest);
        (distinct.into_iter().map(cell).collect(), positions)
    }

    /// The image in which t and one axis stay free.
    pub(crate) fn section(&self, axis: usize) -> Plane {
        let (cells, positions) = self.cells(axis);
        let mut values = vec![0; cells.len()];
        for (&position, &value) in positions.iter().zip(&self.values) {
            values[position as usize] = self.field.add(values[position as usize], value);
        }
        Plane { cells, values }
    }

    /// The cells of a section, and their values as each term is multiplied by its ratio.
    pub(super) fn sections(&self, axis: usize, ratios: &[u64]) -> (Vec<Cell>, Progression<F>) {
        let (cells, positions) = self.cells(axis);
        let values = Progression::new(self.field, cells.len(), &positions, &self.values, ratios);
        (cells, values)
    }
}
