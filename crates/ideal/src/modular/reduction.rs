//! The reduction of many rows by a sparse triangular system, one row in each vector lane.
//!
//! The system is stored by columns. So each entry of a reduced row is one long sum of products,
//! which stays in registers and takes one remainder.

use std::ops::Range;

use eliminant_control::{Options, Result};
use eliminant_modular::lanes::{self, Lanes, MAX_SUM, MAX_WIDTH, Task};
use eliminant_modular::{Field, Matrix};

/// Coefficients that follow one another in a store, and the column of each.
#[derive(Clone, Debug)]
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

/// The monic rows of consecutive pivots, by columns.
#[derive(Clone, Debug)]
pub(super) struct Part {
    /// The first pivot, before which no column has an entry.
    first: usize,
    /// Where each column from there on starts among the entries.
    starts: Vec<usize>,
    /// Off the diagonal: the pivot of each entry's row, and its coefficient's place in the store.
    entries: Vec<(u32, u32)>,
}

/// The rows reduced together: four of the widest vectors, whose sums fill eight registers.
const BATCH: usize = 4 * MAX_WIDTH;
/// The products, about half a millisecond's worth, below which threads are not woken.
const THREADED: usize = 1 << 22;
/// The least entries of a part, which is transposed within a 1 MiB second-level cache.
const PART: usize = 1 << 16;
/// And for each column, to repay the remainder that each takes: about as much as six entries.
const DENSITY: usize = 40;

impl Part {
    fn new(rows: &[Row], first: usize, columns: usize) -> Self {
        let mut starts = vec![0; columns - first + 2];
        for row in rows {
            row.columns[1..].iter().for_each(|&j| starts[j as usize - first + 2] += 1);
        }
        for j in 2..starts.len() {
            starts[j] += starts[j - 1];
        }
        let mut entries = vec![(0, 0); starts[columns - first + 1]];
        for (row, pivot) in rows.iter().zip(first as u32..) {
            for (&j, place) in row.columns.iter().zip(row.offset..).skip(1) {
                let next = &mut starts[j as usize - first + 1];
                entries[*next] = (pivot, place);
                *next += 1;
            }
        }
        starts.pop();
        Self { first, starts, entries }
    }

    /// The columns from `from` on that can have entries.
    #[inline(always)]
    pub(super) fn columns(&self, from: usize) -> Range<usize> {
        from.max(self.first)..self.first + self.starts.len() - 1
    }

    #[inline(always)]
    pub(super) fn column(&self, j: usize) -> &[(u32, u32)] {
        &self.entries[self.starts[j - self.first]..self.starts[j - self.first + 1]]
    }
}

impl Reduction {
    /// `reducers[i]` starts with a 1 in column i, and has no other column up to i.
    pub(super) fn new(
        reducers: &[Row],
        targets: Vec<Row>,
        columns: usize,
        options: &Options,
    ) -> Result<Self> {
        let (mut ends, mut entries) = (vec![0], 0);
        for (i, row) in reducers.iter().enumerate() {
            if entries >= PART.max(DENSITY * (columns - i)) {
                ends.push(i);
                entries = 0;
            }
            entries += row.columns.len();
        }
        ends.push(reducers.len());
        let part = |k: usize| Ok(Part::new(&reducers[ends[k]..ends[k + 1]], ends[k], columns));
        let parts = options.map(ends.len() - 1, part)?;
        Ok(Self { pivots: reducers.len(), columns, parts, targets })
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    /// The products in one run.
    pub(super) fn work(&self) -> usize {
        let entries: usize = self.parts.iter().map(|part| part.entries.len()).sum();
        (entries + self.columns) * self.targets.len()
    }

    /// The remainder of each target, on the columns that have no pivot.
    pub(super) fn run<F: Field>(
        &self,
        field: &F,
        store: &[u64],
        options: &Options,
    ) -> Result<Matrix<F>> {
        let free = self.columns() - self.pivots;
        let mut remainders = Matrix::zero(field.clone(), self.targets.len(), free);
        let lanes = if field.degree() == 1 { MAX_WIDTH } else { 1 };
        let threaded = self.work() / lanes * MAX_WIDTH > THREADED;
        let share = self.targets.len().div_ceil(if threaded { options.threads() } else { 1 });
        let batch = if lanes == 1 { 1 } else { share.next_multiple_of(lanes).clamp(lanes, BATCH) };
        let reduce = |k: usize| {
            let targets = &self.targets[k * batch..self.targets.len().min((k + 1) * batch)];
            Ok(self.reduce(field, store, targets))
        };
        let batches = self.targets.len().div_ceil(batch);
        let group = if threaded { 32 * options.threads() } else { 1 };
        for first in (0..batches).step_by(group) {
            options.checkpoint()?;
            let parts = match group.min(batches - first) {
                1 => vec![reduce(first)?],
                count => options.map(count, |k| reduce(first + k))?,
            };
            let rows = parts.iter().flat_map(|part| part.chunks(free.max(1)));
            for (row, i) in rows.zip(first * batch..) {
                remainders.row_mut(i).copy_from_slice(row);
            }
        }
        Ok(remainders)
    }

    /// The remainders of a few targets, one after another.
    fn reduce<F: Field>(&self, field: &F, store: &[u64], targets: &[Row]) -> Vec<u64> {
        let prime = (field.degree() == 1).then(|| field.prime_field());
        let stride = if prime.is_some() { targets.len().next_multiple_of(MAX_WIDTH) } else { 1 };
        let mut buffer = vec![0; self.columns() * stride + MAX_WIDTH];
        let aligned = buffer.as_ptr().align_offset(8 * MAX_WIDTH).min(MAX_WIDTH);
        let dense = &mut buffer[aligned..][..self.columns() * stride];
        let mut first = self.pivots;
        for (lane, row) in targets.iter().enumerate() {
            for (&j, &c) in row.columns.iter().zip(&store[row.offset as usize..]) {
                let entry = &mut dense[j as usize * stride + lane];
                *entry = field.add(*entry, c);
                first = first.min(j as usize);
            }
        }
        match prime {
            Some(prime) => {
                let rows = targets.len();
                lanes::run(&prime, Sweep { reduction: self, store, dense, stride, rows, first });
            }
            None => {
                for (part, j) in
                    self.parts.iter().flat_map(|p| p.columns(first).map(move |j| (p, j)))
                {
                    for &(i, place) in part.column(j) {
                        if dense[i as usize] != 0 {
                            let product = field.mul(dense[i as usize], store[place as usize]);
                            dense[j] = field.sub(dense[j], product);
                        }
                    }
                }
            }
        }
        let free = &dense[self.pivots * stride..];
        let mut remainders = Vec::with_capacity(free.len());
        for lane in 0..targets.len() {
            remainders.extend(free.chunks_exact(stride).map(|column| column[lane]));
        }
        remainders
    }
}

/// Forward substitution: under a pivot it leaves the row's multiplier, elsewhere the remainder.
struct Sweep<'a> {
    reduction: &'a Reduction,
    store: &'a [u64],
    dense: &'a mut [u64],
    stride: usize,
    rows: usize,
    first: usize,
}

impl Task for Sweep<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(mut self, l: L) {
        for part in &self.reduction.parts {
            for lane in (0..self.rows).step_by(4 * L::WIDTH) {
                match (self.rows - lane).div_ceil(L::WIDTH) {
                    1 => self.vectors::<L, 1>(l, part, lane),
                    2 => self.vectors::<L, 2>(l, part, lane),
                    3 => self.vectors::<L, 3>(l, part, lane),
                    _ => self.vectors::<L, 4>(l, part, lane),
                }
            }
        }
    }
}

impl Sweep<'_> {
    #[inline(always)]
    fn vectors<L: Lanes, const K: usize>(&mut self, l: L, part: &Part, lane: usize) {
        let (stride, store, dense) = (self.stride, self.store, &mut *self.dense);
        for j in part.columns(self.first) {
            for entries in part.column(j).chunks(MAX_SUM) {
                let mut sums = [l.empty(); K];
                for &(i, place) in entries {
                    let c = l.splat(store[place as usize]);
                    let multipliers = &dense[i as usize * stride + lane..][..K * L::WIDTH];
                    for (k, sum) in sums.iter_mut().enumerate() {
                        *sum = l.mul_add(*sum, c, l.load(&multipliers[k * L::WIDTH..]));
                    }
                }
                let column = &mut dense[j * stride + lane..][..K * L::WIDTH];
                for (k, &sum) in sums.iter().enumerate() {
                    let words = &mut column[k * L::WIDTH..];
                    l.store(l.sub(l.load(words), l.enter(l.reduce(sum))), words);
                }
            }
        }
    }
}
