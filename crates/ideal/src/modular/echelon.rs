//! Dense rows, and Gauss–Jordan elimination halved recursively so that it is mostly products.

use eliminant_control::{Options, Result};
use eliminant_modular::narrow::LANES;

use super::arithmetic::{Aligned, Arithmetic, Word, factors, is_zero};

/// The products that a thread takes at once, about a millisecond's worth.
const SHARE: usize = 1 << 23;

/// A dense matrix whose entries are U words.
pub(super) struct Rows<W, const U: usize> {
    words: Aligned<W>,
    count: usize,
    columns: usize,
    /// The words from one row to the next. An odd number of packs spreads a column over the cache.
    stride: usize,
}

impl<W: Word, const U: usize> Rows<W, U> {
    pub(super) fn zero(count: usize, columns: usize) -> Self {
        let stride = ((columns * U).div_ceil(LANES) | 1) * LANES;
        Self { words: Aligned::zeros(count * stride), count, columns, stride }
    }

    pub(super) fn is_zero(&self) -> bool {
        is_zero(&self.words)
    }

    pub(super) fn row(&self, i: usize) -> &[[W; U]] {
        &self.words[i * self.stride..].as_chunks().0[..self.columns]
    }

    /// The words of so many rows at a time, with the distance between rows.
    pub(super) fn groups(&mut self, rows: usize) -> (std::slice::ChunksMut<'_, W>, usize) {
        (self.words.chunks_mut(rows * self.stride), self.stride)
    }

    fn elimination<'a>(
        &self,
        arithmetic: &'a dyn Arithmetic<W>,
        options: &'a Options,
    ) -> Elimination<'a, W, U> {
        let width = (self.columns * U).next_multiple_of(LANES);
        Elimination { arithmetic, stride: self.stride, width, options }
    }

    /// Brings the rows to reduced echelon form, with these increasing pivots. In a lane where they
    /// are not the pivots, some row is left with a zero under its own.
    pub(super) fn reduce_on(
        &mut self,
        pivots: &[usize],
        arithmetic: &dyn Arithmetic<W>,
        options: &Options,
    ) -> Result<()> {
        self.elimination(arithmetic, options).reduce(&mut self.words, 0, Some(pivots)).map(drop)
    }
}

/// The first column of a row in echelon form, and the number of the row that brought it.
#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub(super) column: usize,
    pub(super) origin: usize,
}

struct Elimination<'a, W, const U: usize> {
    arithmetic: &'a dyn Arithmetic<W>,
    stride: usize,
    width: usize,
    options: &'a Options,
}

impl<W: Word, const U: usize> Elimination<'_, W, U> {
    /// Clears from `rows` the pivots of the rows `by`, which are in reduced echelon form.
    fn clear(&self, rows: &mut [W], by: &[W], pivots: &[Pivot]) -> Result<()> {
        let Some(first) = pivots.iter().map(|pivot| pivot.column).min() else { return Ok(()) };
        let (stride, from) = (self.stride, first * U / LANES * LANES);
        let subtract = |rows: &mut [W]| {
            let mut multipliers = Vec::with_capacity(rows.len() / stride * pivots.len());
            for row in rows.chunks_exact(stride) {
                multipliers.extend(pivots.iter().map(|pivot| row.as_chunks::<U>().0[pivot.column]));
            }
            if !is_zero(multipliers.as_flattened()) {
                let shape = [rows.len() / stride, pivots.len(), self.width - from];
                let (c, b) = ((&mut rows[from..], stride), (&by[from..], stride));
                self.arithmetic.subtract_product(shape, c, factors(&multipliers), b);
            }
            Ok(())
        };
        let share = (SHARE / (pivots.len() * stride)).max(24) * stride;
        if rows.len() <= share {
            return self.options.checkpoint().and_then(|()| subtract(rows));
        }
        self.options.for_each(rows.chunks_mut(share), subtract)
    }

    /// Leaves the reduced echelon form in the first rows, one for each pivot that it returns. The
    /// rows are numbered from `origin`, and `expected` gives the pivot for each number.
    fn reduce(
        &self,
        rows: &mut [W],
        origin: usize,
        expected: Option<&[usize]>,
    ) -> Result<Vec<Pivot>> {
        let (stride, half) = (self.stride, rows.len() / self.stride / 2);
        if expected.is_none() && is_zero(rows) {
            return Ok(Vec::new());
        } else if half == 0 {
            let column = self.normalize(rows, expected.map(|pivots| pivots[origin]));
            return Ok(vec![Pivot { column, origin }]);
        }
        let (upper, lower) = rows.split_at_mut(half * stride);
        let mut pivots = self.reduce(upper, origin, expected)?;
        self.clear(lower, upper, &pivots)?;
        let later = self.reduce(lower, origin + half, expected)?;
        self.clear(&mut upper[..pivots.len() * stride], lower, &later)?;
        if pivots.len() < half {
            rows.copy_within(half * stride..(half + later.len()) * stride, pivots.len() * stride);
        }
        pivots.extend(later);
        Ok(pivots)
    }

    /// Makes a row monic and returns its pivot. A lane that starts elsewhere is zeroed from there.
    fn normalize(&self, row: &mut [W], expected: Option<usize>) -> usize {
        let (entries, zero) = (row.as_chunks::<U>().0, W::default());
        let first = entries.iter().position(|entry| *entry != [zero; U]).unwrap_or(0);
        let column = expected.unwrap_or(first);
        let mut inverse = entries[column];
        for entry in &entries[first.min(column)..column] {
            (0..U).filter(|&lane| entry[lane] != zero).for_each(|lane| inverse[lane] = zero);
        }
        self.arithmetic.invert(&mut inverse);
        let tail = &mut row[column * U / LANES * LANES..self.width];
        self.arithmetic.scale(tail, &std::array::from_fn(|lane| inverse[lane % U]));
        column
    }
}

/// The reduced echelon form of the rows that have been inserted, for one system.
pub(super) struct Echelon<'a, W> {
    arithmetic: &'a dyn Arithmetic<W>,
    options: &'a Options,
    /// What was left of each insertion.
    blocks: Vec<(Rows<W, 1>, Vec<Pivot>)>,
    inserted: usize,
}

impl<'a, W: Word> Echelon<'a, W> {
    pub(super) fn new(arithmetic: &'a dyn Arithmetic<W>, options: &'a Options) -> Self {
        Self { arithmetic, options, blocks: Vec::new(), inserted: 0 }
    }

    pub(super) fn rank(&self) -> usize {
        self.blocks.iter().map(|(_, pivots)| pivots.len()).sum()
    }

    pub(super) fn inserted(&self) -> usize {
        self.inserted
    }

    /// Replaces rows by their remainders.
    pub(super) fn reduce(&self, rows: &mut Rows<W, 1>) -> Result<()> {
        let elimination = rows.elimination(self.arithmetic, self.options);
        let mut blocks = self.blocks.iter();
        blocks.try_for_each(|(by, pivots)| elimination.clear(&mut rows.words, &by.words, pivots))
    }

    pub(super) fn insert(&mut self, mut rows: Rows<W, 1>) -> Result<()> {
        self.reduce(&mut rows)?;
        let elimination = rows.elimination(self.arithmetic, self.options);
        let pivots = elimination.reduce(&mut rows.words, self.inserted, None)?;
        self.inserted += rows.count;
        if !pivots.is_empty() {
            let mut kept = Rows::zero(pivots.len(), rows.columns);
            kept.words.copy_from_slice(&rows.words[..pivots.len() * rows.stride]);
            self.options.for_each(&mut self.blocks, |(earlier, _)| {
                elimination.clear(&mut earlier.words, &kept.words, &pivots)
            })?;
            self.blocks.push((kept, pivots));
        }
        Ok(())
    }

    /// The rows by increasing pivot. On their origins and pivots, no leading minor is zero.
    pub(super) fn rows(&self) -> Vec<(Pivot, &[W])> {
        let mut all = Vec::new();
        for (rows, pivots) in &self.blocks {
            all.extend(
                pivots.iter().zip(0..).map(|(&pivot, i)| (pivot, rows.row(i).as_flattened())),
            );
        }
        all.sort_unstable_by_key(|(pivot, _)| pivot.column);
        all
    }
}
