//! Fillings of a diagram, and the semistandard ones.

use std::fmt;

use itertools::Itertools;

use crate::{Error, Partition};

/// A diagram filled with letters 1, 2, …. It stands for the product of its columns' wedges.
///
/// Tableaux of one shape are ordered by their columns, read downwards from the left.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tableau {
    pub(crate) columns: Vec<Vec<usize>>,
}

impl Tableau {
    /// The tableau with these rows, whose lengths must not increase.
    pub fn from_rows(rows: &[impl AsRef<[usize]>]) -> Result<Self, Error> {
        let shape = Partition::new(rows.iter().map(|row| row.as_ref().len()).collect_vec())?;
        if rows.iter().any(|row| row.as_ref().contains(&0)) {
            return Err(Error::ZeroLetter);
        }
        let column = |j| rows.iter().map_while(|row| row.as_ref().get(j).copied()).collect();
        Ok(Self { columns: (0..shape.part(0)).map(column).collect() })
    }

    /// The diagram.
    pub fn shape(&self) -> Partition {
        Partition::from_sorted(self.columns.iter().map(Vec::len).collect()).conjugate()
    }

    /// The rows.
    pub fn rows(&self) -> Vec<Vec<usize>> {
        let row = |i| self.columns.iter().map_while(|column| column.get(i).copied()).collect();
        (0..self.columns.first().map_or(0, Vec::len)).map(row).collect()
    }

    /// The letters, column by column.
    pub fn letters(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().flatten().copied()
    }

    /// Whether the columns increase and the rows do not decrease.
    pub fn is_semistandard(&self) -> bool {
        self.columns.iter().all(|column| column.is_sorted_by(|a, b| a < b))
            && self.descent().is_none()
    }

    /// A column and a row whose letter is greater than the one on its right.
    pub(crate) fn descent(&self) -> Option<(usize, usize)> {
        self.columns.windows(2).enumerate().find_map(|(j, pair)| {
            pair[0].iter().zip(&pair[1]).position(|(a, b)| a > b).map(|i| (j, i))
        })
    }

    /// The next semistandard tableau on `n` letters.
    fn successor(&self, n: usize) -> Option<Self> {
        let (j, i) = self.columns.iter().enumerate().rev().find_map(|(j, column)| {
            let below = |i: usize| column.len() - 1 - i;
            (0..column.len()).rfind(|&i| column[i] + below(i) < n).map(|i| (j, i))
        })?;
        let mut columns = self.columns.clone();
        columns[j][i] += 1;
        for k in j..columns.len() {
            for row in if k == j { i + 1 } else { 0 }..columns[k].len() {
                let above = row.checked_sub(1).map_or(0, |row| columns[k][row]);
                let left = k.checked_sub(1).map_or(0, |k| columns[k][row]);
                columns[k][row] = left.max(above + 1);
            }
        }
        Some(Self { columns })
    }
}

/// The rows on one line, such as `1 1 / 2`.
impl fmt::Display for Tableau {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rows().iter().map(|row| row.iter().join(" ")).join(" / "))
    }
}

impl Partition {
    /// The semistandard tableaux of this shape on the letters 1 to `n`, in increasing order: a
    /// basis of S_λ(Zⁿ). The first is the vector of highest weight.
    pub fn tableaux(&self, n: usize) -> impl Iterator<Item = Tableau> + use<> {
        let columns = self.conjugate().parts().iter().map(|&len| (1..=len).collect()).collect();
        let first = (self.length() <= n).then_some(Tableau { columns });
        std::iter::successors(first, move |last| last.successor(n))
    }
}
