//! The arithmetic of 2 and of the primes above 2³¹, on the field's own kernel.
//!
//! Words are entered, and in the kernel's native form.

use eliminant_control::Random;
use eliminant_modular::lanes::{self, Lanes, MAX_SUM, Task};
use eliminant_modular::narrow::{Columns, Factors, LANES, Pack};
use eliminant_modular::{Field, PrimeField};

use super::{Arithmetic, below};

pub(super) struct Wide(pub(super) PrimeField);

impl Arithmetic<u64> for Wide {
    fn bits(&self) -> u32 {
        self.0.order().ilog2()
    }
    fn randomize(&self, words: &mut [u64], random: &mut Random) {
        words.fill_with(|| below(random, self.0.order()));
        lanes::run(&self.0, Convert { words, entering: true });
    }
    fn one(&self) -> Pack<u64> {
        let mut words = [1; LANES];
        lanes::run(&self.0, Convert { words: &mut words, entering: true });
        words
    }
    fn add(&self, a: u64, b: u64, _: usize) -> u64 {
        let (mut residues, mut sum) = ([0; 2], [0]);
        self.leave(&[a, b], &mut residues);
        self.enter(&[self.0.add(residues[0], residues[1])], &mut sum);
        sum[0]
    }
    fn enter(&self, residues: &[u64], words: &mut [u64]) {
        words.copy_from_slice(residues);
        lanes::run(&self.0, Convert { words, entering: true });
    }
    fn leave(&self, words: &[u64], residues: &mut [u64]) {
        residues.copy_from_slice(words);
        lanes::run(&self.0, Convert { words: residues, entering: false });
    }
    fn invert(&self, words: &mut [u64]) {
        lanes::run(&self.0, Convert { words, entering: false });
        self.0.invert_all(words);
        lanes::run(&self.0, Convert { words, entering: true });
    }
    fn scale(&self, x: &mut [u64], a: &Pack<u64>) {
        lanes::run(&self.0, Scale { x, a });
    }

    fn subtract_product(
        &self,
        shape: [usize; 3],
        c: (&mut [u64], usize),
        a: Factors<'_, u64>,
        b: (&[u64], usize),
    ) {
        let width = shape[2];
        match a {
            Factors::Shared(a) => lanes::run(&self.0, Panels(Product { shape, c, a, b }, width)),
            Factors::Lanes(a) => lanes::run(&self.0, Panels(Product { shape, c, a, b }, width)),
        }
    }

    fn substitute(
        &self,
        columns: Columns<'_>,
        values: Factors<'_, u64>,
        dense: &mut [u64],
        [width, used]: [usize; 2],
    ) {
        match values {
            Factors::Shared(values) => {
                lanes::run(&self.0, Panels(Substitute { columns, values, dense, width }, used));
            }
            Factors::Lanes(values) => {
                lanes::run(&self.0, Panels(Substitute { columns, values, dense, width }, used));
            }
        }
    }
}

/// From residues to words, or back.
struct Convert<'a> {
    words: &'a mut [u64],
    entering: bool,
}

impl Task for Convert<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let ((packs, rest), mut last) = (self.words.as_chunks_mut(), [0; LANES]);
        last[..rest.len()].copy_from_slice(rest);
        for pack in packs.iter_mut().chain([&mut last]) {
            for words in pack.chunks_exact_mut(L::WIDTH) {
                if self.entering {
                    l.store_native(l.enter(l.load(words)), words);
                } else {
                    l.store(l.leave(l.load_native(words)), words);
                }
            }
        }
        rest.copy_from_slice(&last[..rest.len()]);
    }
}

struct Scale<'a> {
    x: &'a mut [u64],
    a: &'a Pack<u64>,
}

impl Task for Scale<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        for (k, x) in self.x.chunks_exact_mut(L::WIDTH).enumerate() {
            l.store_native(l.mul(self.a.vector(l, k * L::WIDTH), l.load_native(x)), x);
        }
    }
}

/// A word for all the lanes, or one for each.
trait Coefficient {
    /// The factor for the vector that starts at this word of a row.
    fn vector<L: Lanes>(&self, l: L, word: usize) -> L::Vector;

    /// Adds this multiple of K vectors, which start at word `from` of their row.
    #[inline(always)]
    fn add_to<L: Lanes, const K: usize>(
        &self,
        l: L,
        sums: &mut [L::Sum; K],
        row: &[u64],
        from: usize,
    ) {
        let row = &row[..K * L::WIDTH];
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum = l.mul_add(
                *sum,
                self.vector(l, from + k * L::WIDTH),
                l.load_native(&row[k * L::WIDTH..]),
            );
        }
    }
}

impl Coefficient for u64 {
    #[inline(always)]
    fn vector<L: Lanes>(&self, l: L, _: usize) -> L::Vector {
        l.splat_native(*self)
    }
}

impl Coefficient for Pack<u64> {
    #[inline(always)]
    fn vector<L: Lanes>(&self, l: L, word: usize) -> L::Vector {
        l.load_native(&self[word % LANES / L::WIDTH * L::WIDTH..])
    }
}

#[inline(always)]
fn subtract<L: Lanes, const K: usize>(l: L, sums: [L::Sum; K], row: &mut [u64]) {
    for (words, sum) in row.chunks_exact_mut(L::WIDTH).zip(sums) {
        l.store_native(l.sub(l.load_native(words), l.reduce(sum)), words);
    }
}

/// Work that is the same for each word of a row.
trait Panel {
    /// Does it for K vectors from this word on.
    fn panel<L: Lanes, const K: usize>(&mut self, l: L, from: usize);
}

/// Covers so many words with panels. The sums of four vectors hide the latency of a product.
struct Panels<P>(P, usize);

impl<P: Panel> Task for Panels<P> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(mut self, l: L) {
        let mut from = 0;
        while from < self.1 {
            let vectors = 1 << (self.1 - from).div_ceil(L::WIDTH).min(4).ilog2();
            match vectors {
                1 => self.0.panel::<L, 1>(l, from),
                2 => self.0.panel::<L, 2>(l, from),
                _ => self.0.panel::<L, 4>(l, from),
            }
            from += vectors * L::WIDTH;
        }
    }
}

struct Substitute<'a, C> {
    columns: Columns<'a>,
    values: &'a [C],
    dense: &'a mut [u64],
    width: usize,
}

impl<C: Coefficient> Panel for Substitute<'_, C> {
    #[inline(always)]
    fn panel<L: Lanes, const K: usize>(&mut self, l: L, from: usize) {
        let (columns, width) = (self.columns, self.width);
        let (values, dense) = (self.values, &mut self.dense[from..]);
        for (j, column) in columns.iter() {
            for run in column.chunks(MAX_SUM) {
                let mut sums = [l.empty(); K];
                for &entry in run {
                    let (i, place) = columns.locate(entry);
                    values[place].add_to(l, &mut sums, &dense[i * width..], from);
                }
                subtract(l, sums, &mut dense[j * width..]);
            }
        }
    }
}

struct Product<'a, C> {
    shape: [usize; 3],
    c: (&'a mut [u64], usize),
    a: &'a [C],
    b: (&'a [u64], usize),
}

impl<C: Coefficient> Panel for Product<'_, C> {
    #[inline(always)]
    fn panel<L: Lanes, const K: usize>(&mut self, l: L, from: usize) {
        let ([rows, depth, _], (b, stride)) = (self.shape, self.b);
        for i in 0..rows {
            let mut place = from;
            for run in self.a[i * depth..][..depth].chunks(MAX_SUM) {
                let mut sums = [l.empty(); K];
                for c in run {
                    c.add_to(l, &mut sums, &b[place..], from);
                    place += stride;
                }
                subtract(l, sums, &mut self.c.0[i * self.c.1 + from..]);
            }
        }
    }
}
