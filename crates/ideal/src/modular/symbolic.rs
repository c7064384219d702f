//! Symbolic preprocessing: the multiples of a basis that reduce given rows (Faugère, F4, 2.3).

use std::mem::{replace, take};

use eliminant_control::{Error, ErrorKind, Limit, Options, Result};

use super::monomials::{Monomial, Monomials};
use super::multiples::{Multiples, Positions, Wanted};
use super::reduction::{Reduction, Row};

/// The supports of monic polynomials, whose coefficients lie in a store elsewhere.
pub(super) struct Reducers {
    pub(super) monomials: Monomials,
    /// The columns of each polynomial are its monomials, the greatest first.
    polynomials: Vec<Row>,
    /// The polynomials whose leading monomial is no multiple of another's.
    minimal: Vec<usize>,
    /// The words of their leading monomials.
    leading: Vec<u64>,
    /// For each monomial, its place in the matrix being built, or `UNSEEN`.
    marks: Vec<u32>,
    positions: Positions,
}

const UNSEEN: u32 = u32::MAX;
/// The monomials whose reducers are made at once. With more, more of them share a multiplier.
const WAVE: usize = 1 << 14;

/// The rows of one matrix. Its columns are numbered as in a [`Reduction`].
pub(super) struct Macaulay {
    reducers: Vec<Row>,
    targets: Vec<Row>,
    /// The monomials that nothing reduces, the greatest first.
    pub(super) free: Vec<Monomial>,
}

/// The place of the next coefficient in a store.
pub(super) fn place(length: usize) -> Result<u32> {
    u32::try_from(length).ok().filter(|&place| place < 1 << 31).ok_or_else(|| {
        Error::new(ErrorKind::Limit(Limit::Terms), "a Gröbner basis needs more than 2^31 terms")
    })
}

impl Reducers {
    pub(super) fn new(monomials: Monomials) -> Self {
        let (polynomials, minimal, leading, marks, positions) = Default::default();
        Self { monomials, polynomials, minimal, leading, marks, positions }
    }

    pub(super) fn len(&self) -> usize {
        self.polynomials.len()
    }

    pub(super) fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    pub(super) fn polynomial(&self, k: usize) -> &Row {
        &self.polynomials[k]
    }

    pub(super) fn lead(&self, k: usize) -> Monomial {
        self.polynomials[k].columns[0]
    }

    /// Adds a polynomial whose leading monomial is no proper multiple of another.
    pub(super) fn push(&mut self, polynomial: Row) {
        let (table, polynomials) = (&self.monomials, &self.polynomials);
        let words = |k: usize| table.words(polynomials[k].columns[0]);
        let (lead, before) = (table.words(polynomial.columns[0]), self.minimal.len());
        self.minimal.retain(|&k| !table.divides(lead, words(k)));
        if self.minimal.len() < before {
            self.leading = self.minimal.iter().flat_map(|&k| words(k)).copied().collect();
        }
        self.minimal.push(polynomials.len());
        self.leading.extend_from_slice(lead);
        self.polynomials.push(polynomial);
    }

    fn divisor(&self, m: Monomial) -> Option<usize> {
        let (table, words) = (&self.monomials, self.monomials.words(m));
        let mut leading = self.leading.chunks_exact(table.width());
        leading.position(|lead| table.divides(lead, words)).map(|k| self.minimal[k])
    }

    /// The matrix that reduces `rows`, after the multiples in `halves`. Of the multiples that have
    /// one leading monomial, which are consecutive, the first reduces the others. `None` if a
    /// degree overflowed.
    pub(super) fn preprocess(
        &mut self,
        halves: Vec<Wanted>,
        rows: Vec<Row>,
        options: &Options,
    ) -> Result<Option<Macaulay>> {
        self.marks.resize(self.monomials.len(), UNSEEN);
        // Each row's number among the targets, if it is one.
        let (mut roles, mut leads, mut count) = (Vec::new(), Vec::new(), 0);
        for &(lead, _) in &halves {
            let is_first = replace(&mut self.marks[lead as usize], 0) == UNSEEN;
            leads.extend(is_first.then_some(lead));
            roles.push((!is_first).then_some(count));
            count += usize::from(!is_first);
        }
        roles.extend((count..count + rows.len()).map(Some));
        count += rows.len();
        let given = rows.into_iter().zip(halves.len()..);
        let mut groups: Vec<_> = given.map(|(row, k)| Multiples::single(k, row)).collect();
        let (mut waiting, mut free, mut entries, mut visited) = (Vec::new(), Vec::new(), 0, 0);
        let (mut wanted, mut first) = (halves, 0);
        loop {
            let length = |&(_, k): &Wanted| self.polynomials[k].columns.len() + 32;
            entries += wanted.iter().map(length).sum::<usize>();
            options.require(Limit::Memory, 8.0 * entries as f64, "a matrix of F4")?;
            let table = (&mut self.monomials, &mut self.positions);
            groups.extend(Multiples::all(table, &self.polynomials, (&wanted, first), options)?);
            if self.monomials.overflowed() {
                return Ok(None);
            }
            self.marks.resize(self.monomials.len(), UNSEEN);
            for group in &groups[replace(&mut visited, groups.len())..] {
                for &m in &group.products {
                    if self.marks[m as usize] == UNSEEN {
                        self.marks[m as usize] = 0;
                        waiting.push(m);
                    }
                }
            }
            if waiting.is_empty() {
                break;
            }
            wanted.clear();
            for m in waiting.split_off(waiting.len().saturating_sub(WAVE)) {
                options.checkpoint()?;
                match self.divisor(m) {
                    Some(k) => wanted.push((m, k)),
                    None => free.push(m),
                }
            }
            leads.extend(wanted.iter().map(|&(lead, _)| lead));
            first = roles.len();
            roles.resize(first + wanted.len(), None);
        }
        let dense = 16.0 * count as f64 * free.len() as f64;
        options.require(Limit::Memory, 8.0 * entries as f64 + dense, "a matrix of F4")?;

        self.monomials.sort_downwards(&mut leads);
        self.monomials.sort_downwards(&mut free);
        leads.iter().chain(&free).zip(0..).for_each(|(&m, j)| self.marks[m as usize] = j);
        let share = (groups.len() << 16).div_ceil(entries.max(1)).max(1);
        options.for_each(groups.chunks_mut(share), |groups| {
            groups.iter_mut().for_each(|group| group.number(&self.marks));
            Ok(())
        })?;
        leads.iter().chain(&free).for_each(|&m| self.marks[m as usize] = UNSEEN);
        let [mut reducers, mut targets] = [leads.len(), count].map(|n| vec![Row::default(); n]);
        for (k, row) in groups.into_iter().flat_map(Multiples::into_rows) {
            let pivot = row.columns.first().map_or(0, |&j| j as usize);
            match roles[k] {
                Some(i) => targets[i] = row,
                None => reducers[pivot] = row,
            }
        }
        Ok(Some(Macaulay { reducers, targets, free }))
    }
}

impl Macaulay {
    /// Takes the targets, and the reducers too unless they are to be kept.
    pub(super) fn reduction(&mut self, keep: bool, options: &Options) -> Result<Reduction> {
        let (columns, targets) = (self.reducers.len() + self.free.len(), take(&mut self.targets));
        Reduction::new((&mut self.reducers, keep), targets, columns, options)
    }

    /// The part that these targets can reach, and the new number of each free column in it.
    pub(super) fn restricted(
        mut self,
        mut targets: Vec<Row>,
        options: &Options,
    ) -> Result<(Reduction, Vec<u32>)> {
        let pivots = self.reducers.len();
        let mut reached = vec![false; pivots + self.free.len()];
        targets.iter().flat_map(|row| &row.columns).for_each(|&j| reached[j as usize] = true);
        self.reducers.retain(|row| {
            let needed = reached[row.columns[0] as usize];
            if needed {
                row.columns.iter().for_each(|&j| reached[j as usize] = true);
            }
            needed
        });
        let mut count = 0;
        let number = |&reached: &bool| {
            count += u32::from(reached);
            count - u32::from(reached)
        };
        let numbers: Vec<u32> = reached.iter().map(number).collect();
        for row in self.reducers.iter_mut().chain(&mut targets) {
            row.columns.iter_mut().for_each(|j| *j = numbers[*j as usize]);
        }
        let free = numbers[pivots..].iter().map(|j| j - self.reducers.len() as u32).collect();
        Ok((Reduction::new((&mut self.reducers, false), targets, count as usize, options)?, free))
    }
}
