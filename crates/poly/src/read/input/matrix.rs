//! A text as a matrix.

use eliminant_control::{Error, Limit, Result};

use super::{Input, numerators};
use crate::read::syntax::{Atom, Item, lone_atom};
use crate::{Matrix, Polynomial, RationalFunction};

impl Input {
    /// Whether the text is a list of rows.
    pub fn is_matrix(&self) -> bool {
        let wrapped = !std::ptr::eq(self.outer(), &self.items[..]);
        let labelled = self.items.iter().all(|item| item.label.is_some());
        self.rows().is_some_and(|rows| wrapped || rows.len() > 1)
            || (labelled && self.indexed().is_some())
    }

    /// The text as a matrix of polynomials: a list of rows.
    pub fn matrix(&self) -> Result<Matrix> {
        Matrix::from_rows(self.entries(&|_| false)?.into_iter().map(numerators).collect())
    }

    /// The rows of the text as a matrix of quotients, as [`fractions`](Self::fractions) gives them.
    pub fn fraction_rows(&self) -> Result<Vec<Vec<RationalFunction>>> {
        self.entries(&|_| true)
    }

    /// The same, where no unknown is left in a denominator.
    pub fn rows_over_parameters(&self) -> Result<Vec<Vec<RationalFunction>>> {
        self.entries(&|f| self.is_coefficient(f))
    }

    fn entries(
        &self,
        allowed: &(dyn Fn(&Polynomial) -> bool + Sync),
    ) -> Result<Vec<Vec<RationalFunction>>> {
        let restore = |error| self.shared.origins.restore(error);
        let indexed = self.indexed();
        let by_index = indexed.as_ref().map(|(items, columns)| items.chunks(*columns).collect());
        let Some(rows) = self.rows().or(by_index) else {
            let error = Error::input("expected a matrix, as a list of rows");
            let error = self.items.first().map_or(error.clone(), |item| item.span.locate(error));
            return Err(restore(error.with_help("write it as `[[a, b], [c, d]]`")));
        };
        let columns = rows[0].len();
        let size = rows.len().max(columns) as f64;
        self.shared.options.require(Limit::MatrixSize, size, "the matrix")?;
        if let Some(i) = rows.iter().position(|row| row.len() != columns) {
            let (number, found) = (i + 1, rows[i].len());
            let message = format!("row {number} has {found} entries, and row 1 has {columns}");
            return Err(restore(rows[i][0].span.error(message)));
        }
        let mut values = self.values(&rows.concat(), allowed)?.into_iter();
        Ok(rows.iter().map(|_| values.by_ref().take(columns).collect()).collect())
    }

    /// The rows, none of them empty.
    fn rows(&self) -> Option<Vec<&[Item]>> {
        let syntax = &self.shared.syntax;
        let rows: Vec<&[Item]> = match self.outer() {
            [only] => syntax.elements(only)?.split_inclusive(|item| item.ends_row).collect(),
            all => all.iter().map(|item| syntax.elements(item)).collect::<Option<_>>()?,
        };
        (!rows.is_empty() && rows.iter().all(|row| !row.is_empty())).then_some(rows)
    }

    /// The entries and the number of columns of Singular's `m[1,1]=a`, `m[1,2]=b` and so on.
    fn indexed(&self) -> Option<(Vec<Item>, usize)> {
        let syntax = &self.shared.syntax;
        let name = |item: &Item| match (item.label, lone_atom(&item.left), &item.right) {
            (Some(label), _, None) => Some(&syntax.definitions[label].name),
            (None, Some(&Atom::Name(name)), Some(_)) => Some(&syntax.names[name].text),
            _ => None,
        };
        let (stem, last) = name(self.items.last()?)?.strip_suffix(']')?.split_once('[')?;
        let columns = last.split_once(',')?.1.parse().ok().filter(|&columns| columns > 0)?;
        let entry = |(k, item): (usize, &Item)| {
            let placed = *name(item)? == format!("{stem}[{},{}]", k / columns + 1, k % columns + 1);
            placed.then(|| Item::sum(item.right.as_ref().unwrap_or(&item.left).clone(), item.span))
        };
        Some((self.items.iter().enumerate().map(entry).collect::<Option<_>>()?, columns))
    }
}
