//! The arithmetic of an extension field, which has no vector kernel.

use eliminant_control::Random;
use eliminant_modular::Field;
use eliminant_modular::narrow::{Columns, Factors, LANES, Pack};

use super::{Arithmetic, below};

pub(super) struct Scalars<'a, F>(pub(super) &'a F);

impl<F: Field> Scalars<'_, F> {
    /// y − ax, where a is the factor at `place` for the word at position k of a row.
    fn less(&self, y: u64, (factors, place): (Factors<'_, u64>, usize), k: usize, x: u64) -> u64 {
        let a = match factors {
            Factors::Shared(words) => words[place],
            Factors::Lanes(packs) => packs[place][k % LANES],
        };
        if a == 0 || x == 0 { y } else { self.0.sub(y, self.0.mul(a, x)) }
    }
}

impl<F: Field> Arithmetic<u64> for Scalars<'_, F> {
    fn bits(&self) -> u32 {
        self.0.order().ilog2()
    }
    fn randomize(&self, words: &mut [u64], random: &mut Random) {
        words.fill_with(|| self.0.element(below(random, self.0.order())));
    }
    fn one(&self) -> Pack<u64> {
        [1; LANES]
    }
    fn add(&self, a: u64, b: u64, _: usize) -> u64 {
        self.0.add(a, b)
    }
    fn enter(&self, residues: &[u64], words: &mut [u64]) {
        words.copy_from_slice(residues);
    }
    fn leave(&self, words: &[u64], residues: &mut [u64]) {
        residues.copy_from_slice(words);
    }
    fn invert(&self, words: &mut [u64]) {
        self.0.invert_all(words);
    }
    fn scale(&self, x: &mut [u64], a: &Pack<u64>) {
        for (k, x) in x.iter_mut().enumerate().filter(|(_, x)| **x != 0) {
            *x = self.0.mul(*x, a[k % LANES]);
        }
    }

    fn subtract_product(
        &self,
        [rows, depth, width]: [usize; 3],
        (c, c_stride): (&mut [u64], usize),
        a: Factors<'_, u64>,
        (b, b_stride): (&[u64], usize),
    ) {
        for i in 0..rows {
            for j in 0..depth {
                let (row, x) = (&mut c[i * c_stride..][..width], &b[j * b_stride..]);
                match a {
                    Factors::Shared(a) if a[i * depth + j] == 0 => {}
                    Factors::Shared(a) => self.0.add_multiple(row, self.0.neg(a[i * depth + j]), x),
                    Factors::Lanes(_) => {
                        for (k, y) in row.iter_mut().enumerate() {
                            *y = self.less(*y, (a, i * depth + j), k, x[k]);
                        }
                    }
                }
            }
        }
    }

    fn substitute(
        &self,
        columns: Columns<'_>,
        values: Factors<'_, u64>,
        dense: &mut [u64],
        [width, used]: [usize; 2],
    ) {
        for (j, column) in columns.iter() {
            for (i, place) in column.iter().map(|&entry| columns.locate(entry)) {
                for k in 0..used {
                    let (y, x) = (dense[j * width + k], dense[i * width + k]);
                    dense[j * width + k] = self.less(y, (values, place), k, x);
                }
            }
        }
    }
}
