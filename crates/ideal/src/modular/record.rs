//! The matrices of one run of F4, and their reduction for other coefficients.

use eliminant_control::{Options, Result};

use super::arithmetic::{Aligned, Arithmetic, Word};
use super::echelon::Rows;
use super::reduction::{Reduction, Start};

/// One run, without the rows that reduced to zero.
#[derive(Clone, Debug)]
pub(super) struct Record {
    /// The coefficients of its generators, with which the store begins.
    pub(super) inputs: usize,
    /// Each adds its polynomials to the store.
    pub(super) steps: Vec<Step>,
    /// The reduction of the tails of the minimal basis. Its polynomials replace the store.
    pub(super) tails: Step,
}

/// One matrix, and the columns of each polynomial that it gave, the leading one first.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) reduction: Reduction,
    pub(super) supports: Vec<Vec<u32>>,
}

impl Step {
    fn terms(&self) -> usize {
        self.supports.iter().map(Vec::len).sum()
    }

    fn remainders<W: Word, const U: usize>(
        &self,
        arithmetic: &dyn Arithmetic<W>,
        store: &[[W; U]],
        options: &Options,
    ) -> Result<Rows<W, U>> {
        let count = self.supports.len();
        self.reduction.remainders(arithmetic, store, Start::Targets(0), count, options)
    }
}

impl Record {
    /// About how many products one replay takes.
    pub(super) fn work(&self) -> usize {
        self.steps.iter().chain([&self.tails]).map(|step| step.reduction.work()).sum()
    }

    /// The coefficients of the basis for generators with these coefficients, U words for each.
    /// A lane stops being `lucky` when a pivot vanishes in it or a new term appears.
    pub(super) fn replay<W: Word, const U: usize>(
        &self,
        arithmetic: &dyn Arithmetic<W>,
        inputs: &[W],
        lucky: &mut [bool; U],
        options: &Options,
    ) -> Result<Aligned<W>> {
        assert_eq!(inputs.len(), self.inputs * U, "one coefficient for each term");
        let length = self.inputs + self.steps.iter().map(Step::terms).sum::<usize>();
        let (mut words, mut filled) = (Aligned::zeros(length * U), self.inputs);
        words[..inputs.len()].copy_from_slice(inputs);
        let store = words.as_chunks_mut::<U>().0;
        let mut basis = Aligned::zeros(self.tails.terms() * U);
        for step in &self.steps {
            let mut rows = step.remainders(arithmetic, store, options)?;
            let pivots: Vec<_> = step.supports.iter().map(|support| support[0] as usize).collect();
            rows.reduce_on(&pivots, arithmetic, options)?;
            for (i, support) in step.supports.iter().enumerate() {
                gather(rows.row(i), support, &mut store[filled..], lucky);
                (0..U).for_each(|lane| lucky[lane] &= store[filled][lane] != W::default());
                filled += support.len();
            }
            if *lucky == [false; U] {
                return Ok(basis);
            }
        }
        let (tails, one) = (self.tails.remainders(arithmetic, store, options)?, arithmetic.one());
        let mut rest = basis.as_chunks_mut::<U>().0;
        for (i, support) in self.tails.supports.iter().enumerate() {
            rest[0].copy_from_slice(&one[..U]);
            gather(tails.row(i), &support[1..], &mut rest[1..], lucky);
            rest = &mut rest[support.len()..];
        }
        Ok(basis)
    }
}

/// Copies the entries of `row` on an increasing `support`. A lane that has others is unlucky.
fn gather<W: Word, const U: usize>(
    row: &[[W; U]],
    support: &[u32],
    store: &mut [[W; U]],
    lucky: &mut [bool; U],
) {
    let (mut others, mut next) = ([W::default(); U], 0);
    let mut note = |entries: &[[W; U]]| {
        for entry in entries {
            (0..U).for_each(|lane| others[lane] = others[lane] | entry[lane]);
        }
    };
    for (entry, &j) in store.iter_mut().zip(support) {
        if next < j as usize {
            note(&row[next..j as usize]);
        }
        (*entry, next) = (row[j as usize], j as usize + 1);
    }
    note(&row[next..]);
    (0..U).for_each(|lane| lucky[lane] &= others[lane] == W::default());
}
