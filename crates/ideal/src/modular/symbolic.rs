//! Symbolic preprocessing: the multiples of a basis that reduce given rows (Faugère, F4, 2.3).

use eliminant_control::{Error, ErrorKind, Limit, Options, Result};

use super::monomials::{Monomial, Monomials};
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

    /// The multiple of a polynomial that has this leading monomial.
    pub(super) fn multiple(&mut self, k: usize, lead: Monomial) -> Row {
        let Row { offset, columns } = &self.polynomials[k];
        Row { offset: *offset, columns: self.monomials.shifted(columns, lead, columns[0]) }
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
        for row in reducers.iter().chain(&targets) {
            self.visit(row, &mut waiting);
        }
        let mut next_check = 0;
        while let Some(m) = waiting.pop() {
            if self.monomials.overflowed() {
                break;
            }
            let Some(k) = self.divisor(m) else {
                free.push(m);
                continue;
            };
            let row = self.multiple(k, m);
            self.marks.resize(self.monomials.len(), UNSEEN);
            self.visit(&row, &mut waiting);
            entries += row.columns.len() + 32;
            reducers.push(row);
            if entries > next_check {
                next_check = entries + (1 << 18);
                options.checkpoint()?;
                options.require(Limit::Memory, 12.0 * entries as f64, "a matrix of F4")?;
            }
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
        for row in reducers.iter_mut().chain(&mut targets) {
            row.columns.iter_mut().for_each(|m| *m = self.marks[*m as usize]);
        }
        all.iter().for_each(|&m| self.marks[m as usize] = UNSEEN);
        Ok(Some(Macaulay { reducers, targets, free }))
    }

    fn visit(&mut self, row: &Row, waiting: &mut Vec<Monomial>) {
        for &m in &row.columns {
            if self.marks[m as usize] == UNSEEN {
                self.marks[m as usize] = 0;
                waiting.push(m);
            }
        }
    }
}

impl Macaulay {
    pub(super) fn reduction(&self) -> Reduction {
        Reduction::new(&self.reducers, self.targets.clone(), self.reducers.len() + self.free.len())
    }

    /// The part that these targets can reach, and the new number of each free column in it.
    pub(super) fn restricted(mut self, targets: &[usize]) -> (Reduction, Vec<u32>) {
        let mut targets: Vec<Row> = targets.iter().map(|&i| self.targets[i].clone()).collect();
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
        (Reduction::new(&self.reducers, targets, count as usize), free)
    }
}
