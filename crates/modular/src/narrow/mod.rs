//! Integer vector arithmetic modulo odd primes below 2³¹, one prime in each of eight lanes.
//!
//! Shared among the Eliminant crates; not part of the stable interface.
//!
//! The element a is held as the word congruent to 2³²a that lies between −p/2 and p/2. A product
//! then takes one multiplication and one addition, and a long sum of them takes one reduction
//! (Montgomery's). Word i of a slice belongs to lane i modulo 8. The primes may all be the same.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
mod sums;
#[cfg(test)]
mod tests;

use eliminant_control::Options;

use crate::{Field, PrimeField, is_prime};

/// The number of lanes.
pub const LANES: usize = 8;
/// The most words in a row of [`Narrow::substitute`]. Their sums fill twelve registers.
pub const WIDEST: usize = 6 * LANES;

/// One word for each lane.
pub type Pack<W = i32> = [W; LANES];

/// The coefficients of a linear combination of rows.
#[derive(Clone, Copy, Debug)]
pub enum Factors<'a, W> {
    /// One word for all the lanes, which then have one prime.
    Shared(&'a [W]),
    /// One word for each lane.
    Lanes(&'a [Pack<W>]),
}

/// Consecutive columns of a sparse matrix.
#[derive(Clone, Copy, Debug)]
pub struct Columns<'a> {
    /// The number of the first.
    pub first: usize,
    /// Where each starts among the entries, and where the last ends.
    pub starts: &'a [u32],
    /// Each entry is its row, counted from `top`, followed by `shift` bits for its position in it.
    pub entries: &'a [u32],
    /// The bits of a position, fewer than 32.
    pub shift: u32,
    /// The number of the first row.
    pub top: usize,
    /// For each row, the place of its first value among the [`Factors`].
    pub offsets: &'a [u32],
}

impl<'a> Columns<'a> {
    /// The row of an entry, and the place of its value.
    #[inline(always)]
    pub fn locate(&self, entry: u32) -> (usize, usize) {
        let (row, position) = ((entry >> self.shift) as usize, entry & ((1 << self.shift) - 1));
        (self.top + row, self.offsets[row] as usize + position as usize)
    }

    /// The number and the entries of each column.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (usize, &'a [u32])> + use<'a> {
        let entries = self.entries;
        let column = move |ends: &[u32]| &entries[ends[0] as usize..ends[1] as usize];
        (self.first..).zip(self.starts.windows(2).map(column))
    }
}

/// The primes of the lanes, and the constants that their arithmetic needs.
#[derive(Clone, Debug)]
pub struct Narrow {
    fields: Pack<PrimeField>,
    primes: Pack,
    /// 1/p modulo 2³².
    inverses: Pack,
    /// The words for 1 and for 2³².
    one: Pack,
    radix: Pack,
    /// The products that a folded sum can take before it might overflow.
    run: usize,
    /// The products that a sum can hold and still be reduced without a fold.
    short: usize,
}

/// The operations of one instruction set.
///
/// As for [`Lanes`](crate::lanes::Lanes), every function between [`Task::run`] and these methods
/// must be `#[inline(always)]`.
trait Vectors: Copy {
    /// A pack, ready to be multiplied.
    type Factor: Copy;
    /// A signed sum of 64 bits in each lane.
    type Sum: Copy;

    fn load(self, words: &Pack) -> Self::Factor;
    fn splat(self, word: i32) -> Self::Factor;
    /// Asks for an address, valid or not, to be brought into the cache.
    #[inline(always)]
    fn prefetch<T>(self, _: *const T) {}
    fn mul(self, a: Self::Factor, b: Self::Factor) -> Self::Sum;
    /// sum − ab.
    fn mul_sub(self, sum: Self::Sum, a: Self::Factor, b: Self::Factor) -> Self::Sum;
    /// A congruent sum of size at most 2³⁰p + 2³².
    fn fold(self, sum: Self::Sum) -> Self::Sum;
    /// sum/2³², between −p/2 and p/2, for a sum that is folded or of size at most 2³¹p.
    fn reduce(self, sum: Self::Sum) -> Pack;
}

/// A computation that either kernel can run.
trait Task {
    fn run<V: Vectors>(self, vectors: V, narrow: &Narrow);
}

/// Distinct primes under 2²⁹, always in the same order. There are over thirteen million.
///
/// At this size a sum holds over a hundred products, and larger primes give fewer bits a second.
pub fn primes(options: &Options) -> impl Iterator<Item = PrimeField> + Send + use<> {
    let kernel = options.kernel();
    let odd = (1 << 27..1 << 28).rev().map(|k: u64| 2 * k + 1);
    odd.filter(|&p| is_prime(p)).map(move |p| PrimeField::modulo(p).with_kernel(kernel))
}

impl Narrow {
    /// The arithmetic with these primes, the last repeated in any lanes that are left. `None`
    /// unless there are one to eight, all odd and below 2³¹.
    pub fn new(fields: &[PrimeField]) -> Option<Self> {
        let largest = fields.iter().map(Field::characteristic).max()?;
        if fields.len() > LANES || largest >> 31 != 0 || fields.iter().any(|k| k.order() == 2) {
            return None;
        }
        let fields: Pack<PrimeField> = std::array::from_fn(|i| fields[i.min(fields.len() - 1)]);
        let (product, folded) = ((largest / 2).pow(2), (largest << 30) + (1 << 32));
        Some(Self {
            primes: fields.map(|k| k.order() as i32),
            inverses: fields.map(|k| k.word_inverse as i32),
            one: fields.map(|k| k.balanced(k.reduce(1 << 32)) as i32),
            radix: fields.map(|k| k.balanced(k.mul(k.reduce(1 << 32), k.reduce(1 << 32))) as i32),
            run: ((i64::MAX as u64 - folded) / product).min(1 << 24) as usize,
            short: ((1 << 33) / largest).min(1 << 24) as usize,
            fields,
        })
    }

    fn perform(&self, task: impl Task) {
        #[cfg(target_arch = "x86_64")]
        if self.fields[0].kernel() >= eliminant_control::Kernel::Avx2 {
            return avx2::run(self, task);
        }
        task.run(portable::Portable(self), self);
    }

    /// The field of each lane.
    pub fn fields(&self) -> &Pack<PrimeField> {
        &self.fields
    }

    /// The words for 1.
    pub fn one(&self) -> Pack {
        self.one
    }

    /// Writes the words for these residues.
    pub fn enter(&self, residues: &[u64], words: &mut [i32]) {
        words.iter_mut().zip(residues).for_each(|(word, &residue)| *word = residue as i32);
        self.scale(words, &self.radix);
    }

    /// Writes the residues, from 0 to p − 1, that these words stand for.
    pub fn leave(&self, words: &[i32], residues: &mut [u64]) {
        let mut buffer = [0; 32 * LANES];
        for (words, residues) in words.chunks(buffer.len()).zip(residues.chunks_mut(buffer.len())) {
            let plain = &mut buffer[..words.len()];
            plain.copy_from_slice(words);
            self.scale(plain, &[1; LANES]);
            for (plain, residues) in plain.chunks(LANES).zip(residues.chunks_mut(LANES)) {
                for ((residue, &a), &p) in residues.iter_mut().zip(plain).zip(&self.primes) {
                    *residue = (a + (a >> 31 & p)) as u64;
                }
            }
        }
    }

    /// x ← ax.
    pub fn scale(&self, x: &mut [i32], a: &Pack) {
        let (packs, rest) = x.as_chunks_mut();
        self.perform(sums::Scale { x: packs, a });
        if !rest.is_empty() {
            let mut last = [[0; LANES]];
            last[0][..rest.len()].copy_from_slice(rest);
            self.perform(sums::Scale { x: &mut last, a });
            rest.copy_from_slice(&last[0][..rest.len()]);
        }
    }

    /// y ← ay − bx, as far as both go.
    pub fn combine(&self, y: &mut [Pack], a: &Pack, b: &Pack, x: &[Pack]) {
        self.perform(sums::Combine { y, a, b, x });
    }

    /// The inverse in each lane, and zero for zero.
    pub fn inverse(&self, mut a: Pack) -> Pack {
        self.perform(sums::Invert(&mut a));
        a
    }

    /// C ← C − AB. The shape counts the rows of A, those of B, and the words in a row of C. B and
    /// C come with the distance between their rows. Widths and distances are multiples of eight.
    pub fn subtract_product(
        &self,
        [rows, depth, width]: [usize; 3],
        (c, c_stride): (&mut [i32], usize),
        a: Factors<'_, i32>,
        (b, b_stride): (&[i32], usize),
    ) {
        assert!((width | c_stride | b_stride).is_multiple_of(LANES), "rows are whole packs");
        let shape = [rows, depth, width / LANES];
        let (c, b) = ((c.as_chunks_mut().0, c_stride / LANES), (b.as_chunks().0, b_stride / LANES));
        match a {
            Factors::Shared(a) => self.perform(sums::Product { shape, c, a, b }),
            Factors::Lanes(a) => self.perform(sums::Product { shape, c, a, b }),
        }
    }

    /// Forward substitution: for each column j in turn, row j of `dense` loses each entry of that
    /// column times the row of `dense` that has the entry's number. A row has `width` words, a
    /// multiple of eight up to [`WIDEST`].
    pub fn substitute(
        &self,
        columns: Columns<'_>,
        values: Factors<'_, i32>,
        dense: &mut [i32],
        width: usize,
    ) {
        assert!(width.is_multiple_of(LANES) && width <= WIDEST, "rows are one to six packs");
        let (dense, width) = (dense.as_chunks_mut().0, width / LANES);
        match values {
            Factors::Shared(values) => {
                self.perform(sums::Substitute { columns, values, dense, width });
            }
            Factors::Lanes(values) => {
                self.perform(sums::Substitute { columns, values, dense, width });
            }
        }
    }
}
