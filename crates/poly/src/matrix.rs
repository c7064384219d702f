//! Matrices of polynomials.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Index;

use eliminant_control::{Error, Options, Result};
use eliminant_modular::Field;

use crate::{Polynomial, Ring};

/// A matrix of polynomials of one ring, indexed by `(row, column)`. Zeros take no room.
///
/// As with slices, a position outside the matrix panics.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    zero: Polynomial,
    columns: usize,
    /// Each row's entries that are not zero, by increasing column.
    rows: Vec<Vec<(usize, Polynomial)>>,
}

impl Matrix {
    /// The zero matrix.
    pub fn zero(ring: &Ring, rows: usize, columns: usize) -> Self {
        Self { zero: ring.zero(), columns, rows: vec![Vec::new(); rows] }
    }

    /// The matrix of the polynomials `entry(row, column)`; see [`set`](Self::set).
    pub fn from_fn(
        ring: &Ring,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Polynomial,
    ) -> Self {
        let mut matrix = Self::zero(ring, rows, columns);
        (0..rows).for_each(|i| (0..columns).for_each(|j| matrix.set(i, j, entry(i, j))));
        matrix
    }

    /// The matrix with these rows, which must be of one length, not empty, and in one ring.
    pub fn from_rows(rows: Vec<Vec<Polynomial>>) -> Result<Self> {
        let mut matrix =
            Self::zero(&Ring::common(rows.iter().flatten())?, rows.len(), rows[0].len());
        for (i, row) in rows.into_iter().enumerate() {
            if row.len() != matrix.columns {
                let (number, found, first) = (i + 1, row.len(), matrix.columns);
                return Err(Error::input(format!(
                    "row {number} has {found} entries, and row 1 has {first}"
                )));
            }
            row.into_iter().enumerate().for_each(|(j, entry)| matrix.set(i, j, entry));
        }
        Ok(matrix)
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        self.zero.ring()
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entries that are not zero, as `(row, column, entry)`, row by row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &Polynomial)> + Clone {
        self.rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |(j, f)| (i, *j, f)))
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.entries().next().is_none()
    }

    fn search(&self, i: usize, j: usize) -> Result<usize, usize> {
        assert!(j < self.columns, "there is no column {j}");
        self.rows[i].binary_search_by_key(&j, |(column, _)| *column)
    }

    /// Overwrites one entry. Panics if it belongs to another ring.
    pub fn set(&mut self, row: usize, column: usize, entry: Polynomial) {
        assert!(entry.ring() == self.ring(), "the entry belongs to another ring");
        match (self.search(row, column), entry.is_zero()) {
            (Ok(k), false) => self.rows[row][k].1 = entry,
            (Ok(k), true) => drop(self.rows[row].remove(k)),
            (Err(k), false) => self.rows[row].insert(k, (column, entry)),
            (Err(_), true) => {}
        }
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut transpose = Self::zero(self.ring(), self.columns, self.rows());
        self.entries().for_each(|(i, j, entry)| transpose.rows[j].push((i, entry.clone())));
        transpose
    }

    /// The submatrix on these rows and columns, in this order.
    #[must_use]
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut places = vec![Vec::new(); self.columns];
        columns.iter().enumerate().for_each(|(new, &old)| places[old].push(new));
        let mut selected = Self::zero(self.ring(), rows.len(), columns.len());
        for (new, &old) in selected.rows.iter_mut().zip(rows) {
            for (j, entry) in &self.rows[old] {
                new.extend(places[*j].iter().map(|&place| (place, entry.clone())));
            }
            new.sort_unstable_by_key(|(j, _)| *j);
        }
        selected
    }

    /// The matrix over `ring` of the images of the entries. Zeros stay, and `image` never sees them.
    pub fn map(
        &self,
        ring: &Ring,
        mut image: impl FnMut(&Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        let mut mapped = Self::zero(ring, self.rows(), self.columns);
        for (i, j, entry) in self.entries() {
            let entry = image(entry)?;
            Ring::common([&entry, &mapped.zero])?;
            mapped.set(i, j, entry);
        }
        Ok(mapped)
    }

    /// The product.
    pub fn mul(&self, other: &Self, options: &Options) -> Result<Self> {
        let ring = Ring::common([&self.zero, &other.zero])?;
        if self.columns != other.rows() {
            let (columns, rows) = (self.columns, other.rows());
            return Err(Error::input(format!(
                "a matrix of {columns} columns cannot multiply one of {rows} rows"
            )));
        }
        let rows = options.map(self.rows(), |i| {
            let mut products: BTreeMap<usize, Vec<[&Polynomial; 2]>> = BTreeMap::new();
            for (k, a) in &self.rows[i] {
                other.rows[*k]
                    .iter()
                    .for_each(|(j, b)| products.entry(*j).or_default().push([a, b]));
            }
            let mut row = Vec::new();
            for (j, pairs) in products {
                row.push((j, Polynomial::sum_of_products(&ring, &pairs, options)?));
            }
            row.retain(|(_, sum)| !sum.is_zero());
            Ok(row)
        })?;
        Ok(Self { zero: ring.zero(), columns: other.columns, rows })
    }

    /// The value at a point of a finite field; see [`Polynomial::evaluate`].
    pub fn evaluate<F: Field>(
        &self,
        field: &F,
        point: &[u64],
    ) -> Option<eliminant_modular::Matrix<F>> {
        let mut value = eliminant_modular::Matrix::zero(field.clone(), self.rows(), self.columns);
        for (i, j, entry) in self.entries() {
            value[(i, j)] = entry.evaluate(field, point)?;
        }
        Some(value)
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Polynomial;
    fn index(&self, (i, j): (usize, usize)) -> &Polynomial {
        self.search(i, j).map_or(&self.zero, |k| &self.rows[i][k].1)
    }
}

/// A list of rows, one a line, which the reader takes back.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for i in 0..self.rows() {
            f.write_str(if i == 0 { "[" } else { ",\n [" })?;
            for j in 0..self.columns {
                write!(f, "{}{}", if j == 0 { "" } else { ", " }, self[(i, j)])?;
            }
            f.write_str("]")?;
        }
        f.write_str("]")
    }
}
