//! Images in t and one other variable.

use std::ops::Range;

use eliminant_modular::{Field, Univariate};

/// The exponents of t and y.
pub(crate) type Cell = (u32, i64);

/// A sparse polynomial in t and y, with powers of y of either sign.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plane {
    /// In increasing order.
    pub(crate) cells: Vec<Cell>,
    pub(crate) values: Vec<u64>,
}

impl Plane {
    /// Adds a term after those it has, unless it is zero.
    pub(crate) fn push(&mut self, level: usize, exponent: i64, value: u64) {
        if value != 0 {
            self.cells.push((level as u32, exponent));
            self.values.push(value);
        }
    }

    /// The image at y = 1.
    pub(crate) fn image<F: Field>(&self, field: &F) -> Univariate<F> {
        let sum = |cells: Range<usize>| {
            self.values[cells].iter().fold(0, |sum, &value| field.add(sum, value))
        };
        Univariate::new(field.clone(), self.levels().map(sum).collect())
    }

    /// The coefficients on these cells, in increasing order; `None` if a term lies elsewhere.
    pub(crate) fn values_on(&self, cells: &[Cell]) -> Option<Vec<u64>> {
        let mut terms = self.cells.iter().zip(&self.values).peekable();
        let value = |cell| terms.next_if(|term| term.0 == cell).map_or(0, |term| *term.1);
        let values = cells.iter().map(value).collect();
        terms.next().is_none().then_some(values)
    }

    /// The degree in t.
    pub(crate) fn degree(&self) -> usize {
        self.cells.last().map_or(0, |cell| cell.0 as usize)
    }

    /// The positions of the terms of each level, from 0 to the degree.
    pub(crate) fn levels(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        (0..=self.degree() as u32).map(move |level| {
            let start = end;
            end += self.cells[start..].iter().take_while(|cell| cell.0 == level).count();
            start..end
        })
    }

    /// The least exponent of y and how many follow it up to the greatest, 0 being among them.
    pub(crate) fn span(&self) -> (i64, usize) {
        let extremes = |(low, high): (i64, i64), c: &Cell| (low.min(c.1), high.max(c.1));
        let (low, high) = self.cells.iter().fold((0, 0), extremes);
        (low, (high - low) as usize)
    }
}
