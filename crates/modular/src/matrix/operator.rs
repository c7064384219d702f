//! A matrix laid out for many products with vectors: one row in each lane, in one stream of words.

use eliminant_control::{Options, Result};

use super::Matrix;
use crate::lanes::{self, Lanes, MAX_SUM, MAX_WIDTH, Task};
use crate::{Field, PrimeField};

/// The rows of one band: four of the widest vectors, whose sums hide a multiply-add's latency.
const BAND: usize = 4 * MAX_WIDTH;
/// The entries from which threads share a product: some 50 µs, several times what waking one takes.
const THREADED: usize = 1 << 18;

/// A copy of a matrix for [`apply`](Self::apply).
pub struct Operator<'a, F: Field> {
    matrix: &'a Matrix<F>,
    bands: Bands,
}

/// Large products wait for memory, so residues take half a word where they fit.
enum Bands {
    Narrow(Vec<Band<u32>>),
    Wide(Vec<Band<u64>>),
    /// An extension field has no kernel.
    None,
}

/// Up to [`BAND`] rows, column after column, from a word where no vector straddles cache lines.
struct Band<T> {
    words: Vec<T>,
    start: usize,
    height: usize,
}

impl<T: Copy + Default + Into<u64>> Band<T> {
    fn all<F: Field>(matrix: &Matrix<F>, store: impl Fn(u64) -> T) -> Vec<Self> {
        let band = |first: usize| {
            let rows = BAND.min(matrix.rows - first);
            let height = rows.next_multiple_of(MAX_WIDTH);
            let mut words = vec![T::default(); height * matrix.columns + MAX_WIDTH];
            let start = words.as_ptr().align_offset(MAX_WIDTH * size_of::<T>()).min(MAX_WIDTH);
            for (j, column) in words[start..].chunks_mut(height).take(matrix.columns).enumerate() {
                (0..rows).for_each(|i| column[i] = store(matrix[(first + i, j)]));
            }
            Self { words, start, height }
        };
        (0..matrix.rows).step_by(BAND).map(band).collect()
    }

    /// K vectors of the product, from this row on.
    #[inline(always)]
    fn product<L: Lanes, const K: usize>(&self, l: L, row: usize, x: &[u64], out: &mut [u64]) {
        let mut totals = [l.zero(); K];
        for (words, x) in
            self.words[self.start..].chunks(MAX_SUM * self.height).zip(x.chunks(MAX_SUM))
        {
            let mut sums = [l.empty(); K];
            for (column, &x) in words.chunks_exact(self.height).zip(x) {
                let (column, x) = (&column[row..][..K * L::WIDTH], l.splat(x));
                for (k, sum) in sums.iter_mut().enumerate() {
                    let mut wide = [0; MAX_WIDTH];
                    for i in 0..L::WIDTH {
                        wide[i] = column[k * L::WIDTH + i].into();
                    }
                    *sum = l.mul_add(*sum, x, l.load(&wide));
                }
            }
            for (total, sum) in totals.iter_mut().zip(sums) {
                *total = l.add(*total, l.reduce(sum));
            }
        }
        for (k, total) in totals.into_iter().enumerate() {
            l.store(l.enter(total), &mut out[row + k * L::WIDTH..]);
        }
    }
}

struct Apply<'a, T> {
    bands: &'a [Band<T>],
    x: &'a [u64],
    out: &'a mut [u64],
    backwards: bool,
}

impl<T: Copy + Default + Into<u64>> Task for Apply<'_, T> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        for k in 0..self.bands.len() {
            let k = if self.backwards { self.bands.len() - 1 - k } else { k };
            let (band, out) = (&self.bands[k], &mut self.out[k * BAND..]);
            for row in (0..band.height).step_by(4 * L::WIDTH) {
                match (band.height - row) / L::WIDTH {
                    1 => band.product::<L, 1>(l, row, self.x, out),
                    2 => band.product::<L, 2>(l, row, self.x, out),
                    3 => band.product::<L, 3>(l, row, self.x, out),
                    _ => band.product::<L, 4>(l, row, self.x, out),
                }
            }
        }
    }
}

impl<'a, F: Field> Operator<'a, F> {
    /// Lays out `matrix`.
    pub fn new(matrix: &'a Matrix<F>) -> Self {
        let bands = match (matrix.field.degree(), matrix.field.characteristic() >> 32) {
            (1, 0) => Bands::Narrow(Band::all(matrix, |entry| entry as u32)),
            (1, _) => Bands::Wide(Band::all(matrix, |entry| entry)),
            _ => Bands::None,
        };
        Self { matrix, bands }
    }

    /// Whether threads share each product.
    pub fn is_threaded(&self) -> bool {
        self.matrix.entries.len() >= THREADED
    }

    /// The product with a column vector. Going `backwards` every other time, each product starts
    /// on the rows that are still in the cache.
    pub fn apply(&self, x: &[u64], backwards: bool, options: &Options) -> Result<Vec<u64>> {
        let (field, rows) = (self.matrix.field.prime_field(), self.matrix.rows);
        let threads = if self.is_threaded() { options.threads() } else { 1 };
        let mut out = vec![0; rows.next_multiple_of(BAND)];
        match &self.bands {
            Bands::Narrow(bands) => {
                share(&field, Apply { bands, x, out: &mut out, backwards }, threads, options)?
            }
            Bands::Wide(bands) => {
                share(&field, Apply { bands, x, out: &mut out, backwards }, threads, options)?
            }
            Bands::None => {
                let row = |i| Ok(self.matrix.field.dot(self.matrix.row(i), x));
                let part =
                    |range: std::ops::Range<usize>| range.map(row).collect::<Result<Vec<_>>>();
                out = options.map_ranges(rows, rows.div_ceil(threads), part)?.concat();
            }
        }
        out.truncate(rows);
        Ok(out)
    }
}

fn share<T: Copy + Default + Into<u64> + Sync>(
    field: &PrimeField,
    whole: Apply<'_, T>,
    threads: usize,
    options: &Options,
) -> Result<()> {
    if threads == 1 {
        lanes::run(field, whole);
        return options.checkpoint();
    }
    let Apply { bands, x, out, backwards } = whole;
    let count = bands.len().div_ceil(threads);
    options.for_each(bands.chunks(count).zip(out.chunks_mut(count * BAND)), |(bands, out)| {
        lanes::run(field, Apply { bands, x, out, backwards });
        Ok(())
    })
}
