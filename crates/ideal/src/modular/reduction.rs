//! The reduction of many rows by a sparse triangular system, one row in each vector lane.
//!
//! The system is stored by columns. So each entry of a reduced row is one long sum of products,
//! which stays in registers and takes one remainder.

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
    /// Where each column starts among the entries.
    pub(super) starts: Vec<usize>,
    /// Off the diagonal: the pivot of each entry's row, and its coefficient's place in the store.
    pub(super) entries: Vec<(u32, u32)>,
    pub(super) targets: Vec<Row>,
}

/// The rows reduced together: four of the widest vectors, whose sums fill eight registers.
const BATCH: usize = 4 * MAX_WIDTH;
/// The products, about a millisecond's worth, below which threads are not woken.
const THREADED: usize = 1 << 23;

impl Reduction {
    /// `reducers[i]` starts with a 1 in column i, and has no other column up to i.
    pub(super) fn new(reducers: &[Row], targets: Vec<Row>, columns: usize) -> Self {
        let mut starts = vec![0; columns + 2];
        for row in reducers {
            row.columns[1..].iter().for_each(|&j| starts[j as usize + 2] += 1);
        }
        for j in 2..starts.len() {
            starts[j] += starts[j - 1];
        }
        let mut entries = vec![(0, 0); starts[columns + 1]];
        for (row, pivot) in reducers.iter().zip(0..) {
            for (&j, place) in row.columns.iter().zip(row.offset..).skip(1) {
                let next = &mut starts[j as usize + 1];
                entries[*next] = (pivot, place);
                *next += 1;
            }
        }
        starts.pop();
        Self { pivots: reducers.len(), starts, entries, targets }
    }

    fn columns(&self) -> usize {
        self.starts.len() - 1
    }

    /// The products in one run.
    pub(super) fn work(&self) -> usize {
        (self.entries.len() + self.columns()) * self.targets.len()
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
        let batch = if field.degree() == 1 { BATCH } else { 1 };
        let reduce = |k: usize| {
            let targets = &self.targets[k * batch..self.targets.len().min((k + 1) * batch)];
            Ok(self.reduce(field, store, targets))
        };
        let batches = self.targets.len().div_ceil(batch);
        let threaded = batches > 1 && self.work() / batch * BATCH > THREADED;
        let group = if threaded { 8 * options.threads() } else { 1 };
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
                for j in first..self.columns() {
                    for &(i, place) in &self.entries[self.starts[j]..self.starts[j + 1]] {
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
        for lane in (0..self.rows).step_by(4 * L::WIDTH) {
            match (self.rows - lane).div_ceil(L::WIDTH) {
                1 => self.vectors::<L, 1>(l, lane),
                2 => self.vectors::<L, 2>(l, lane),
                3 => self.vectors::<L, 3>(l, lane),
                _ => self.vectors::<L, 4>(l, lane),
            }
        }
    }
}

impl Sweep<'_> {
    #[inline(always)]
    fn vectors<L: Lanes, const K: usize>(&mut self, l: L, lane: usize) {
        let Reduction { starts, entries, .. } = self.reduction;
        let (stride, store, dense) = (self.stride, self.store, &mut *self.dense);
        for j in self.first..starts.len() - 1 {
            for part in entries[starts[j]..starts[j + 1]].chunks(MAX_SUM) {
                let mut sums = [l.empty(); K];
                for &(i, place) in part {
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
