//! The values of one linear form on a, fa, f²a, …: the inner loop of Wiedemann's method.

use eliminant_control::{Options, Result};
use eliminant_modular::narrow::{Factors, LANES, Narrow};
use eliminant_modular::{Field, Matrix, Operator};

use super::arithmetic::{Aligned, Engine};

/// The rows that are stored together, column after column. Their sums fill eight registers.
const BAND: usize = 4 * LANES;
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
    /// Pulls `form` back so many times, and returns the values that it took on each element.
    pub(super) fn run(
        &self,
        form: &mut Vec<u64>,
        elements: &[&[u64]],
        steps: usize,
        options: &Options,
    ) -> Result<Vec<Vec<u64>>> {
        let field = self.dense.field();
        if let Engine::Narrow(narrow) = Engine::new(field) {
            let rows = (0..self.dense.rows()).map(|i| self.dense.row(i)).collect();
            let bands = Bands::new(&narrow, (self.shifts, self.outside, rows), elements);
            let threaded = bands.words.len() >= THREADED;
            let mut advance = || bands.run(form, steps, options);
            return if threaded { options.among_threads(advance) } else { advance() };
        }
        let operator = Operator::new(self.dense);
        let mut advance = || {
            let (mut sequences, mut next) = (vec![Vec::new(); elements.len()], form.clone());
            for step in 0..steps {
                for (sequence, a) in sequences.iter_mut().zip(elements) {
                    sequence.push(if *a == [1] { form[0] } else { field.dot(a, form) });
                }
                self.shifts.iter().for_each(|&(i, j)| next[i] = form[j]);
                let values = operator.apply(form, step % 2 == 1, options)?;
                self.outside.iter().zip(values).for_each(|(&i, value)| next[i] = value);
                std::mem::swap(form, &mut next);
            }
            Ok(sequences)
        };
        if operator.is_threaded() { options.among_threads(advance) } else { advance() }
    }
}

/// The dense rows, then the elements that are no basis vectors, negated and laid out in bands.
///
/// A step writes their products with the form after the form itself. Each entry of the next form,
/// and each value on an element, is then one of these words.
struct Bands<'a> {
    narrow: &'a Narrow,
    words: Aligned<i32>,
    height: usize,
    /// Where each entry of the next form is found, and where each value is.
    sources: Vec<u32>,
    values: Vec<usize>,
}

type Layout<'a> = (&'a [(usize, usize)], &'a [usize], Vec<&'a [u64]>);

impl<'a> Bands<'a> {
    fn new<'b>(narrow: &'a Narrow, layout: Layout<'b>, elements: &[&'b [u64]]) -> Self {
        let (shifts, outside, mut rows) = layout;
        let size = shifts.len() + outside.len();
        let mut sources = vec![0; size];
        shifts.iter().for_each(|&(i, j)| sources[i] = j as u32);
        outside.iter().zip(size as u32..).for_each(|(&i, place)| sources[i] = place);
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

    fn run(&self, form: &mut [u64], steps: usize, options: &Options) -> Result<Vec<Vec<u64>>> {
        let size = self.sources.len();
        let (mut state, mut next) = (vec![0; size + self.height], vec![0; size + self.height]);
        self.narrow.enter(form, &mut state[..size]);
        let threads = if self.words.len() >= THREADED { options.threads() } else { 1 };
        let share = self.height.div_ceil(threads).next_multiple_of(BAND);
        let mut sequences = vec![vec![0; steps]; self.values.len()];
        for step in 0..steps {
            let (x, products) = state.split_at_mut(size);
            let multiply = |(products, first): (&mut [i32], usize)| {
                self.multiply(x, products, first, step % 2 == 1);
                options.checkpoint()
            };
            if threads == 1 {
                multiply((products, 0))?;
            } else {
                options.for_each(products.chunks_mut(share).zip((0..).step_by(share)), multiply)?;
            }
            sequences.iter_mut().zip(&self.values).for_each(|(terms, &j)| terms[step] = state[j]);
            next.iter_mut().zip(&self.sources).for_each(|(word, &j)| *word = state[j as usize]);
            std::mem::swap(&mut state, &mut next);
        }
        self.narrow.leave(&state[..size], form);
        let residues = |words: &Vec<i32>| {
            let mut residues = vec![0; steps];
            self.narrow.leave(words, &mut residues);
            residues
        };
        Ok(sequences.iter().map(residues).collect())
    }

    /// The products of the rows from the `first` on. Going `backwards` every other time, each step
    /// starts on the bands that are still in the cache.
    fn multiply(&self, x: &[i32], products: &mut [i32], first: usize, backwards: bool) {
        products.fill(0);
        let count = products.len().div_ceil(BAND);
        for k in 0..count {
            let start = BAND * if backwards { count - 1 - k } else { k };
            let width = BAND.min(products.len() - start);
            let (c, b) = (&mut products[start..], &self.words[(first + start) * x.len()..]);
            let shape = [1, x.len(), width];
            self.narrow.subtract_product(shape, (c, width), Factors::Shared(x), (b, width));
        }
    }
}
