//! Operations on whole vectors of residues.

use crate::lanes::{Lanes, MAX_SUM, MAX_WIDTH, Task};
use crate::{Field, PrimeField};

pub(super) struct Scale<'a> {
    pub(super) x: &'a mut [u64],
    pub(super) a: u64,
}

impl Task for Scale<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let a = l.constant(self.a);
        let (x, rest) = self.x.split_at_mut(self.x.len() - self.x.len() % L::WIDTH);
        for x in x.chunks_exact_mut(L::WIDTH) {
            l.store(l.mul(a, l.load(x)), x);
        }
        if !rest.is_empty() {
            l.store_partial(l.mul(a, l.load_partial(rest)), rest);
        }
    }
}

pub(super) struct MulEach<'a> {
    pub(super) y: &'a mut [u64],
    pub(super) x: &'a [u64],
}

impl Task for MulEach<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let length = self.x.len().min(self.y.len());
        let (y, y_rest) = self.y[..length].split_at_mut(length - length % L::WIDTH);
        let (x, x_rest) = self.x[..length].split_at(y.len());
        for (y, x) in y.chunks_exact_mut(L::WIDTH).zip(x.chunks_exact(L::WIDTH)) {
            l.store(l.mul(l.enter(l.load(x)), l.load(y)), y);
        }
        if !y_rest.is_empty() {
            l.store_partial(l.mul(l.enter(l.load_partial(x_rest)), l.load_partial(y_rest)), y_rest);
        }
    }
}

pub(super) struct AddMultiple<'a> {
    pub(super) y: &'a mut [u64],
    pub(super) a: u64,
    pub(super) x: &'a [u64],
}

impl Task for AddMultiple<'_> {
    type Output = ();
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) {
        let a = l.constant(self.a);
        let length = self.x.len().min(self.y.len());
        let (y, y_rest) = self.y[..length].split_at_mut(length - length % L::WIDTH);
        let (x, x_rest) = self.x[..length].split_at(y.len());
        for (y, x) in y.chunks_exact_mut(L::WIDTH).zip(x.chunks_exact(L::WIDTH)) {
            l.store(l.add(l.load(y), l.mul(a, l.load(x))), y);
        }
        if !y_rest.is_empty() {
            let sum = l.add(l.load_partial(y_rest), l.mul(a, l.load_partial(x_rest)));
            l.store_partial(sum, y_rest);
        }
    }
}

pub(super) struct Dot<'a> {
    pub(super) field: &'a PrimeField,
    pub(super) x: &'a [u64],
    pub(super) y: &'a [u64],
}

impl Task for Dot<'_> {
    type Output = u64;
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) -> u64 {
        let length = self.x.len().min(self.y.len());
        let block = MAX_SUM * L::WIDTH;
        let mut total = l.zero();
        for (x, y) in self.x[..length].chunks(block).zip(self.y[..length].chunks(block)) {
            // Four sums hide the latency of a multiply-add.
            let mut sums = [l.empty(); 4];
            let (xs, ys) = (x.chunks_exact(4 * L::WIDTH), y.chunks_exact(4 * L::WIDTH));
            for (x, y) in xs.remainder().chunks(L::WIDTH).zip(ys.remainder().chunks(L::WIDTH)) {
                sums[0] = l.mul_add(sums[0], l.load_partial(x), l.load_partial(y));
            }
            for (x, y) in xs.zip(ys) {
                for (k, sum) in sums.iter_mut().enumerate() {
                    *sum = l.mul_add(*sum, l.load(&x[k * L::WIDTH..]), l.load(&y[k * L::WIDTH..]));
                }
            }
            for sum in sums {
                total = l.add(total, l.reduce(sum));
            }
        }
        let mut words = [0; MAX_WIDTH];
        l.store(l.enter(total), &mut words);
        words[..L::WIDTH].iter().fold(0, |sum, &word| self.field.add(sum, word))
    }
}
