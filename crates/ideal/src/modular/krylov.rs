//! The values of linear forms on a, fa, f²a, …: the inner loop of Wiedemann's method.

use eliminant_control::{Options, Result};
use eliminant_modular::narrow::{Factors, LANES, Narrow};
use eliminant_modular::{Field, Matrix, Operator};

use super::arithmetic::{Aligned, Engine};

/// The rows that are stored together, column after column. Their sums fill eight registers.
const BAND: usize = 4 * LANES;
/// The columns of a band that all the forms take in turn, while they are in the first-level cache.
const DEPTH: usize = 224;
/// The entries from which threads share a product: some 50 µs, several times what waking one takes.
const THREADED: usize = 1 << 19;

/// The rows of a multiplication matrix.
pub(super) struct Krylov<'a, F: Field> {
    /// The rows with a single 1, and its column.
    pub(super) shifts: &'a [(usize, usize)],
    /// The other rows, and their entries.
    pub(super) outside: &'a [usize],
    pub(super) dense: &'a Matrix<F>,
}

impl<F: Field> Krylov<'_, F> {
    /// Pulls back so many times the `forms`, which lie end to end. For each element, it returns the
    /// values that they took on it: those of the first step, then those of the second, and so on.
    pub(super) fn run(
        &self,
        forms: &mut [u64],
        elements: &[&[u64]],
        steps: usize,
        options: &Options,
    ) -> Result<Vec<Vec<u64>>> {
        let size = self.dense.columns();
        if size == 0 {
            return Ok(vec![vec![0; steps]; elements.len()]);
        }
        let field = self.dense.field();
        if let Engine::Narrow(narrow) = Engine::new(field) {
            let bands = Bands::new(&narrow, (self.shifts, self.outside, self.dense), elements);
            let threaded = bands.words.len() >= THREADED;
            let mut advance = || bands.run(forms, steps, options);
            return if threaded { options.among_threads(advance) } else { advance() };
        }
        let operator = Operator::new(self.dense);
        let mut advance = || {
            let (mut sequences, mut next) = (vec![Vec::new(); elements.len()], vec![0; size]);
            for step in 0..steps {
                for form in forms.chunks_mut(size) {
                    for (sequence, a) in sequences.iter_mut().zip(elements) {
                        sequence.push(if *a == [1] { form[0] } else { field.dot(a, form) });
                    }
                    self.shifts.iter().for_each(|&(i, j)| next[i] = form[j]);
                    let values = operator.apply(form, step % 2 == 1, options)?;
                    self.outside.iter().zip(values).for_each(|(&i, value)| next[i] = value);
                    form.copy_from_slice(&next);
                }
            }
            Ok(sequences)
        };
        if operator.is_threaded() { options.among_threads(advance) } else { advance() }
    }
}

/// The dense rows, then the elements that are no basis vectors, negated and laid out in bands.
///
/// A step writes their products with the form after the form itself, and a zero comes last. Each
/// entry of the next form, and each value on an element, is then one of these words.
struct Bands<'a> {
    narrow: &'a Narrow,
    words: Aligned<i32>,
    height: usize,
    /// Where each entry of the next form is found, and where each value is.
    sources: Vec<u32>,
    values: Vec<usize>,
}

impl<'a> Bands<'a> {
    fn new<'b, F: Field>(
        narrow: &'a Narrow,
        (shifts, outside, dense): (&[(usize, usize)], &[usize], &'b Matrix<F>),
        elements: &[&'b [u64]],
    ) -> Self {
        let size = dense.columns();
        let mut rows: Vec<_> = (0..dense.rows()).map(|i| dense.row(i)).collect();
        let value = |&a: &&'b [u64]| {
            let mut terms = a.iter().enumerate().filter(|&(_, &c)| c != 0);
            if let (Some((j, 1)), None) = (terms.next(), terms.next()) {
                return j;
            }
            rows.push(a);
            size + rows.len() - 1
        };
        let values = elements.iter().map(value).collect();
        let height = rows.len().next_multiple_of(LANES);
        // A truncated multiplication also has rows of zeros. They read the last word.
        let mut sources = vec![(size + height) as u32; size];
        shifts.iter().for_each(|&(i, j)| sources[i] = j as u32);
        outside.iter().zip(size as u32..).for_each(|(&i, place)| sources[i] = place);
        let (mut words, mut entered) = (Aligned::zeros(height * size), vec![0; size]);
        for (band, rows) in words.chunks_mut((BAND * size).max(1)).zip(rows.chunks(BAND)) {
            let width = band.len() / size;
            for (i, row) in rows.iter().enumerate() {
                narrow.enter(row, &mut entered[..row.len()]);
                let columns = band.chunks_exact_mut(width).zip(&entered[..row.len()]);
                columns.for_each(|(column, word)| column[i] = -word);
            }
        }
        Self { narrow, words, height, sources, values }
    }

    fn run(&self, forms: &mut [u64], steps: usize, options: &Options) -> Result<Vec<Vec<u64>>> {
        let (size, length) = (self.sources.len(), self.sources.len() + self.height + 1);
        let count = forms.len() / size;
        let (mut states, mut next) = (vec![0; count * length], vec![0; count * length]);
        for (form, state) in forms.chunks(size).zip(states.chunks_mut(length)) {
            self.narrow.enter(form, &mut state[..size]);
        }
        let threads = if self.words.len() >= THREADED { options.threads() } else { 1 };
        let share = self.height.div_ceil(threads).next_multiple_of(BAND).max(BAND) * count;
        let mut sequences = vec![Vec::with_capacity(steps * count); self.values.len()];
        let (mut products, mut x) = (vec![0; self.height * count], Vec::new());
        for step in 0..steps {
            x.clear();
            for start in (0..size).step_by(self.depth(count)) {
                let columns = start..size.min(start + self.depth(count));
                states
                    .chunks(length)
                    .for_each(|state| x.extend_from_slice(&state[columns.clone()]));
            }
            let multiply = |(products, first): (&mut [i32], usize)| {
                self.multiply(&x, products, first / count, step % 2 == 1);
                options.checkpoint()
            };
            if threads == 1 {
                multiply((&mut products, 0))?;
            } else {
                options.for_each(products.chunks_mut(share).zip((0..).step_by(share)), multiply)?;
            }
            for (k, (state, next)) in
                states.chunks_mut(length).zip(next.chunks_mut(length)).enumerate()
            {
                for (to, band) in
                    state[size..length - 1].chunks_mut(BAND).zip(products.chunks(BAND * count))
                {
                    to.copy_from_slice(&band[k * to.len()..][..to.len()]);
                }
                sequences.iter_mut().zip(&self.values).for_each(|(terms, &j)| terms.push(state[j]));
                next.iter_mut().zip(&self.sources).for_each(|(word, &j)| *word = state[j as usize]);
            }
            std::mem::swap(&mut states, &mut next);
        }
        for (form, state) in forms.chunks_mut(size).zip(states.chunks(length)) {
            self.narrow.leave(&state[..size], form);
        }
        let residues = |words: &Vec<i32>| {
            let mut residues = vec![0; words.len()];
            self.narrow.leave(words, &mut residues);
            residues
        };
        Ok(sequences.iter().map(residues).collect())
    }

    /// The columns that are multiplied at once by so many forms.
    fn depth(&self, forms: usize) -> usize {
        if forms == 1 { self.sources.len() } else { DEPTH }
    }

    /// The products of the rows from the `first` on: band after band, and in each, form after form.
    /// The forms are interleaved in pieces of [`depth`](Self::depth) words. Going `backwards` every
    /// other time, each step starts on the bands that are still in the cache.
    fn multiply(&self, x: &[i32], products: &mut [i32], first: usize, backwards: bool) {
        products.fill(0);
        let (size, forms) = (self.sources.len(), x.len() / self.sources.len());
        let (height, depth) = (products.len() / forms, self.depth(forms));
        for k in 0..height.div_ceil(BAND) {
            let start = BAND * if backwards { height.div_ceil(BAND) - 1 - k } else { k };
            let (width, band) = (BAND.min(height - start), &self.words[(first + start) * size..]);
            for (a, b) in x.chunks(forms * depth).zip(band.chunks(depth * width)) {
                let (shape, c) = ([forms, a.len() / forms, width], &mut products[start * forms..]);
                self.narrow.subtract_product(shape, (c, width), Factors::Shared(a), (b, width));
            }
        }
    }
}
