//! Symbolic preprocessing: the multiples of a basis that reduce given rows (Faugère, F4, 2.3).

use std::mem::take;
use std::ops::Range;

use eliminant_control::{Error, ErrorKind, Limit, Options, Result};

use super::monomials::{Monomial, Monomials, UNKNOWN};
use super::reduction::{Reduction, Row};

/// The supports of monic polynomials, whose coefficients lie in a store elsewhere.
pub(super) struct Reducers {
    pub(super) monomials: Monomials,
    /// Each with its monomials for columns, the greatest first.
    polynomials: Vec<Row>,
    /// Those whose leading monomial no other divides.
    minimal: Vec<usize>,
    /// The words of their leading monomials.
    leading: Vec<u64>,
    /// For each monomial, its place in the matrix being built, or `UNSEEN`.
    marks: Vec<u32>,
}

const UNSEEN: u32 = u32::MAX;
/// The entries that a thread takes at once, some 100 µs of work, and its shares between two merges.
const SHARE: usize = 1 << 13;
const WAVE: usize = 4;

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
        let (polynomials, minimal, leading, marks) = Default::default();
        Self { monomials, polynomials, minimal, leading, marks }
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

    /// For each monomial and polynomial, the multiple of the one that the other leads.
    ///
    /// Nearly every product has been met before, so threads look them up and few are left to number.
    pub(super) fn multiples(
        &mut self,
        wanted: &[(Monomial, usize)],
        options: &Options,
    ) -> Result<Vec<Row>> {
        let length = |&(_, k): &(Monomial, usize)| self.polynomials[k].columns.len();
        let longest = wanted.iter().map(length).max().unwrap_or(1);
        let mut rows = Vec::with_capacity(wanted.len());
        for wave in wanted.chunks(WAVE * options.threads() * SHARE / longest + 1) {
            let row = |&(lead, k): &(Monomial, usize)| {
                let Row { offset, columns } = &self.polynomials[k];
                let columns = self.monomials.shifted(columns, lead, columns[0]);
                (columns.contains(&UNKNOWN), Row { offset: *offset, columns })
            };
            let share = |range: Range<usize>| Ok(wave[range].iter().map(row).collect::<Vec<_>>());
            let found = options.map_ranges(wave.len(), SHARE / longest, share)?;
            for (&(lead, k), (gaps, mut row)) in wave.iter().zip(found.into_iter().flatten()) {
                let terms =
                    &self.polynomials[k].columns[..if gaps { row.columns.len() } else { 0 }];
                for (m, &term) in row.columns.iter_mut().zip(terms).filter(|(m, _)| **m == UNKNOWN)
                {
                    *m = self.monomials.intern_shifted([term, lead, terms[0]]);
                }
                rows.push(row);
            }
        }
        Ok(rows)
    }

    fn divisor(&self, m: Monomial) -> Option<usize> {
        let (table, words) = (&self.monomials, self.monomials.words(m));
        let mut leading = self.leading.chunks_exact(table.width());
        leading.position(|lead| table.divides(lead, words)).map(|k| self.minimal[k])
    }

    /// Completes `reducers`, whose leading monomials differ. `None` if a degree overflowed.
    pub(super) fn preprocess(
        &mut self,
        mut reducers: Vec<Row>,
        mut targets: Vec<Row>,
        options: &Options,
    ) -> Result<Option<Macaulay>> {
        self.marks.resize(self.monomials.len(), UNSEEN);
        reducers.iter().for_each(|row| self.marks[row.columns[0] as usize] = 0);
        let (mut waiting, mut free, mut entries) = (Vec::new(), Vec::new(), 0);
        self.visit(&reducers, &mut waiting, options)?;
        self.visit(&targets, &mut waiting, options)?;
        while !waiting.is_empty() && !self.monomials.overflowed() {
            let mut wanted = Vec::new();
            for m in waiting.split_off(waiting.len().saturating_sub(1024)) {
                match self.divisor(m) {
                    Some(k) => wanted.push((m, k)),
                    None => free.push(m),
                }
            }
            let length = |&(_, k): &(Monomial, usize)| self.polynomials[k].columns.len() + 32;
            entries += wanted.iter().map(length).sum::<usize>();
            options.require(Limit::Memory, 12.0 * entries as f64, "a matrix of F4")?;
            let rows = self.multiples(&wanted, options)?;
            self.marks.resize(self.monomials.len(), UNSEEN);
            self.visit(&rows, &mut waiting, options)?;
            reducers.extend(rows);
            options.checkpoint()?;
        }
        if self.monomials.overflowed() {
            return Ok(None);
        }
        let dense = 16.0 * targets.len() as f64 * free.len() as f64;
        options.require(Limit::Memory, 12.0 * entries as f64 + dense, "a matrix of F4")?;

        reducers.sort_unstable_by(|a, b| self.monomials.compare(b.columns[0], a.columns[0]));
        free.sort_unstable_by(|&a, &b| self.monomials.compare(b, a));
        let all: Vec<Monomial> =
            reducers.iter().map(|row| row.columns[0]).chain(free.iter().copied()).collect();
        all.iter().zip(0..).for_each(|(&m, j)| self.marks[m as usize] = j);
        for rows in [&mut reducers, &mut targets] {
            let share = rows_in_share(rows);
            options.for_each(rows.chunks_mut(share), |rows| {
                for row in rows {
                    row.columns.iter_mut().for_each(|m| *m = self.marks[*m as usize]);
                }
                Ok(())
            })?;
        }
        all.iter().for_each(|&m| self.marks[m as usize] = UNSEEN);
        Ok(Some(Macaulay { reducers, targets, free }))
    }

    /// Marks the monomials of these rows, and queues those that are new.
    fn visit(
        &mut self,
        rows: &[Row],
        waiting: &mut Vec<Monomial>,
        options: &Options,
    ) -> Result<()> {
        let share = rows_in_share(rows);
        for wave in rows.chunks(WAVE * options.threads() * share) {
            let unseen = options.map_ranges(wave.len(), share, |range| {
                let mut unseen = Vec::new();
                for row in &wave[range] {
                    unseen
                        .extend(row.columns.iter().filter(|&&m| self.marks[m as usize] == UNSEEN));
                }
                Ok(unseen)
            })?;
            for m in unseen.into_iter().flatten() {
                if std::mem::replace(&mut self.marks[m as usize], 0) == UNSEEN {
                    waiting.push(m);
                }
            }
        }
        Ok(())
    }
}

fn rows_in_share(rows: &[Row]) -> usize {
    SHARE / rows.iter().map(|row| row.columns.len()).fold(1, usize::max) + 1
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
