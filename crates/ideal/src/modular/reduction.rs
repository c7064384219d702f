//! The reduction of many rows by a sparse triangular system.
//!
//! The system is stored by columns, and a batch of rows is reduced at once. So each entry of a
//! reduced row is one long sum of products, which stays in registers and takes one remainder.

use std::ops::Range;

use eliminant_control::{Options, Random, Result};
use eliminant_modular::narrow::{Columns, LANES, WIDEST};
use eliminant_modular::{Field, Matrix};

use super::arithmetic::{Aligned, Arithmetic, Engine, Word, factors, is_zero};
use super::echelon::Rows;

/// Coefficients that follow one another in a store, and the column of each.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub(super) offset: u32,
    pub(super) columns: Vec<u32>,
}

/// Where the entries of a matrix of F4 lie, whatever the field and their values.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    /// The first columns are those that a monic row clears, from the greatest monomial down.
    pub(super) pivots: usize,
    columns: usize,
    pub(super) parts: Vec<Part>,
    pub(super) targets: Vec<Row>,
}

/// Consecutive rows, stored by columns.
#[derive(Clone, Debug)]
pub(super) struct Part {
    rows: Range<usize>,
    /// No earlier column has an entry.
    first: usize,
    /// Where each column from there on starts among the entries.
    starts: Vec<u32>,
    /// As in [`Columns`]. Pivots are left out.
    entries: Vec<u32>,
    shift: u32,
    offsets: Vec<u32>,
}

/// The products, about half a millisecond's worth, below which threads are not woken.
const THREADED: usize = 1 << 22;
/// The fewest entries in a part. So many are transposed within the second-level cache.
const PART: usize = 1 << 16;
/// The fewest entries in a column of a part, on average, that pay for its modular reduction.
const DENSITY: usize = 40;

impl Part {
    /// The rows with these numbers, each without its first `skipped` entries.
    fn new(rows: &[Row], numbers: Range<usize>, skipped: usize, columns: usize) -> Self {
        let first = if skipped == 0 { 0 } else { numbers.start };
        let mut starts = vec![0u32; columns - first + 2];
        for row in rows {
            row.columns[skipped..].iter().for_each(|&j| starts[j as usize - first + 2] += 1);
        }
        for j in 2..starts.len() {
            starts[j] += starts[j - 1];
        }
        let mut entries = vec![0; starts[columns - first + 1] as usize];
        let shift = rows.iter().map(position_bits).max().unwrap_or(0);
        let next = &mut starts[1..];
        for (row, number) in rows.iter().zip(0u32..) {
            for (position, &j) in row.columns.iter().enumerate().skip(skipped) {
                let next = &mut next[j as usize - first];
                entries[*next as usize] = number << shift | position as u32;
                *next += 1;
            }
        }
        starts.pop();
        let offsets = rows.iter().map(|row| row.offset).collect();
        Self { rows: numbers, first, starts, entries, shift, offsets }
    }

    pub(super) fn columns(&self) -> Columns<'_> {
        let Self { rows, first, starts, entries, shift, offsets } = self;
        Columns { first: *first, starts, entries, shift: *shift, top: rows.start, offsets }
    }
}

/// The bits that a position in this row needs.
fn position_bits(row: &Row) -> u32 {
    row.columns.len().next_power_of_two().ilog2()
}

/// Cuts rows into the ranges that make parts. Row i can have entries in `span(i)` columns.
fn cut(rows: &[Row], span: impl Fn(usize) -> usize) -> Vec<Range<usize>> {
    let most = 1u64 << (32 - rows.iter().map(position_bits).max().unwrap_or(0));
    let (mut ranges, mut start, mut entries) = (Vec::new(), 0, 0);
    for (i, row) in rows.iter().enumerate() {
        entries += row.columns.len();
        let is_full = (i + 1 - start) as u64 == most;
        if is_full || entries >= PART.max(DENSITY * span(i)) || i + 1 == rows.len() {
            ranges.push(start..i + 1);
            (start, entries) = (i + 1, 0);
        }
    }
    ranges
}

/// What a batch of rows starts from.
#[derive(Clone, Copy)]
pub(super) enum Start<'a> {
    /// The targets from this one on.
    Targets(usize),
    /// Random combinations of all the targets, which are in these parts, drawn from this seed.
    Combinations(&'a [Part], u64),
}

impl Reduction {
    /// `reducers[i]` starts with a 1 in column i, and has no other column up to i. Unless they are
    /// to be kept, the reducers are emptied as they are copied.
    pub(super) fn new(
        (reducers, keep): (&mut [Row], bool),
        targets: Vec<Row>,
        columns: usize,
        options: &Options,
    ) -> Result<Self> {
        let (ranges, mut parts) = (cut(reducers, |i| columns - i), Vec::new());
        for wave in ranges.chunks(2 * options.threads()) {
            let part =
                |k: usize| Ok(Part::new(&reducers[wave[k].clone()], wave[k].clone(), 1, columns));
            parts.extend(options.map(wave.len(), part)?);
            if !keep {
                let copied = &mut reducers[wave[0].start..wave[wave.len() - 1].end];
                copied.iter_mut().for_each(|row| row.columns = Vec::new());
            }
        }
        Ok(Self { pivots: reducers.len(), columns, parts, targets })
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    /// The entries of the reducers and of one dense row.
    pub(super) fn size(&self) -> usize {
        self.parts.iter().map(|part| part.entries.len()).sum::<usize>() + self.columns
    }

    /// The products in one run.
    pub(super) fn work(&self) -> usize {
        self.size() * self.targets.len()
    }

    /// The targets by columns, numbered after the last column, for [`Start::Combinations`].
    pub(super) fn target_parts(&self, options: &Options) -> Result<Vec<Part>> {
        let (ranges, n) = (cut(&self.targets, |_| self.columns), self.columns);
        options.map(ranges.len(), |k| {
            let Range { start, end } = ranges[k];
            Ok(Part::new(&self.targets[start..end], n + start..n + end, 0, n))
        })
    }

    /// The remainder of each target, on the columns that have no pivot.
    pub(super) fn run<F: Field>(
        &self,
        field: &F,
        store: &[u64],
        options: &Options,
    ) -> Result<Matrix<F>> {
        let mut matrix =
            Matrix::zero(field.clone(), self.targets.len(), self.columns - self.pivots);
        self.run_on(&Engine::new(field), store, options, &mut |i, row| {
            matrix.row_mut(i).copy_from_slice(row);
        })?;
        Ok(matrix)
    }

    fn run_on(
        &self,
        engine: &Engine<'_>,
        store: &[u64],
        options: &Options,
        take: &mut dyn FnMut(usize, &[u64]),
    ) -> Result<()> {
        match engine {
            Engine::Narrow(narrow) => self.run_in(&**narrow, store, options, take),
            Engine::Wide(wide) => self.run_in(&**wide, store, options, take),
        }
    }

    fn run_in<W: Word>(
        &self,
        arithmetic: &dyn Arithmetic<W>,
        store: &[u64],
        options: &Options,
        take: &mut dyn FnMut(usize, &[u64]),
    ) -> Result<()> {
        let mut words = vec![[W::default()]; store.len()];
        arithmetic.enter(store, words.as_flattened_mut());
        let (count, mut residues) = (self.targets.len(), vec![0; self.columns - self.pivots]);
        let rows = self.remainders(arithmetic, &words, Start::Targets(0), count, options)?;
        for i in 0..count {
            arithmetic.leave(rows.row(i).as_flattened(), &mut residues);
            take(i, &residues);
        }
        Ok(())
    }

    /// The rows that keep every thread busy for one batch.
    pub(super) fn round(&self, options: &Options) -> usize {
        WIDEST * if self.size() * WIDEST > THREADED { options.threads() } else { 1 }
    }

    /// The remainders of `count` rows, on the columns that have no pivot.
    pub(super) fn remainders<W: Word, const U: usize>(
        &self,
        arithmetic: &dyn Arithmetic<W>,
        store: &[[W; U]],
        start: Start<'_>,
        count: usize,
        options: &Options,
    ) -> Result<Rows<W, U>> {
        let mut remainders = Rows::zero(count, self.columns - self.pivots);
        if count == 0 {
            return Ok(remainders);
        }
        // The batches are even in size, and as many for each thread.
        let threads = if self.size() * count * U > THREADED { options.threads() } else { 1 };
        let batches = (count * U).div_ceil(WIDEST).next_multiple_of(threads);
        let batch = (count.div_ceil(batches) * U).next_multiple_of(LANES) / U;
        let share = batch * batches / threads;
        let (groups, stride) = remainders.groups(share);
        options.for_each(groups.zip((0..).step_by(share)), |(group, first)| {
            let mut dense = Aligned::zeros(0);
            for (rows, first) in group.chunks_mut(batch * stride).zip((first..).step_by(batch)) {
                options.checkpoint()?;
                let sizes = [first, rows.len() / stride];
                let width = self.sweep(arithmetic, store, start, sizes, &mut dense) / U;
                let free = &dense.as_chunks::<U>().0[self.pivots * width..self.columns * width];
                for (k, row) in rows.chunks_mut(stride).enumerate() {
                    let entries = row.as_chunks_mut::<U>().0.iter_mut();
                    entries.zip(free.chunks_exact(width)).for_each(|(to, from)| *to = from[k]);
                }
            }
            Ok(())
        })?;
        Ok(remainders)
    }

    /// Reduces `count` rows from the `first` on. It leaves them in `dense`, column after column,
    /// and returns the words in one column. Under a pivot is the multiplier of its row.
    fn sweep<W: Word, const U: usize>(
        &self,
        arithmetic: &dyn Arithmetic<W>,
        store: &[[W; U]],
        start: Start<'_>,
        [first, count]: [usize; 2],
        dense: &mut Aligned<W>,
    ) -> usize {
        let (width, zero) = ((count * U).next_multiple_of(LANES), [W::default(); U]);
        let mut combined: &[Part] = &[];
        match start {
            Start::Targets(skipped) => {
                dense.reset(self.columns * width);
                let entries = dense.as_chunks_mut::<U>().0;
                for (k, row) in self.targets[skipped + first..][..count].iter().enumerate() {
                    for (&j, c) in row.columns.iter().zip(&store[row.offset as usize..]) {
                        let entry = &mut entries[j as usize * (width / U) + k];
                        let sum = |lane| arithmetic.add(entry[lane], c[lane], lane);
                        *entry = if *entry == zero { *c } else { std::array::from_fn(sum) };
                    }
                }
            }
            Start::Combinations(parts, seed) => {
                dense.reset((self.columns + self.targets.len()) * width);
                let mut random = Random::new(seed ^ first as u64).fork();
                arithmetic.randomize(&mut dense[self.columns * width..], &mut random);
                combined = parts;
            }
        }
        for part in combined.iter().chain(&self.parts) {
            if !is_zero(&dense[part.rows.start * width..part.rows.end * width]) {
                arithmetic.substitute(part.columns(), factors(store), dense, [width, count * U]);
            }
        }
        width
    }
}
