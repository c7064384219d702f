//! Multiples of polynomials by monomials, with one search of the table for each distinct product.
//!
//! The polynomials of a basis have most of their terms in common. So those that take the same
//! multiplier are treated together, and their rows point into one list of products.

use eliminant_control::{Options, Result};
use itertools::Itertools;

use super::monomials::{Monomial, Monomials, UNKNOWN};
use super::reduction::Row;

/// The entries from which threads share the work, some 200 µs of it.
const THREADED: usize = 1 << 16;

/// A polynomial's number, after the monomial that is to lead its multiple.
pub(super) type Wanted = (Monomial, usize);

/// The multiples of some polynomials by one monomial.
pub(super) struct Multiples {
    /// The products with their terms, each once.
    pub(super) products: Vec<Monomial>,
    /// Each row with its number. Its columns are positions among the products; a single row has
    /// none, as the products are its columns.
    rows: Vec<(usize, Row)>,
    /// The terms whose products were not in the table, and a quotient that equals the multiplier.
    missing: Vec<Monomial>,
    multiplier: [Monomial; 2],
}

/// For each thread, the position of each term among those met so far, or [`UNKNOWN`].
#[derive(Default)]
pub(super) struct Positions(Vec<Vec<u32>>);

impl Multiples {
    /// One row as it is.
    pub(super) fn single(number: usize, Row { offset, columns }: Row) -> Self {
        let rows = vec![(number, Row { offset, columns: Vec::new() })];
        Self { products: columns, rows, missing: Vec::new(), multiplier: [Monomials::ONE; 2] }
    }

    /// The wanted multiples, numbered from `first`.
    pub(super) fn all(
        (table, positions): (&mut Monomials, &mut Positions),
        polynomials: &[Row],
        (wanted, first): (&[Wanted], usize),
        options: &Options,
    ) -> Result<Vec<Self>> {
        let (width, mut keys) = (table.width(), Vec::with_capacity(wanted.len() * table.width()));
        for &(lead, k) in wanted {
            let divisor = table.words(polynomials[k].columns[0]);
            keys.extend(table.words(lead).iter().zip(divisor).map(|(m, d)| m - d));
        }
        let key = |i: usize| &keys[i * width..][..width];
        let order = (0..wanted.len()).sorted_unstable_by_key(|&i| key(i)).collect_vec();
        let groups = order.chunk_by(|&i, &j| key(i) == key(j)).collect_vec();
        let entries: usize = wanted.iter().map(|&(_, k)| polynomials[k].columns.len()).sum();
        let threads = if entries >= THREADED { options.threads() } else { 1 };
        positions.0.resize(threads.max(positions.0.len()), Vec::new());
        let mut shares = (0..threads).map(|_| Vec::new()).collect_vec();
        let tasks = shares.iter_mut().zip(&mut positions.0).enumerate();
        options.for_each(tasks, |(thread, (share, positions))| {
            positions.resize(table.len(), UNKNOWN);
            for group in groups.iter().skip(thread).step_by(threads) {
                options.checkpoint()?;
                let rows = group.iter().map(|&i| (first + i, &polynomials[wanted[i].1]));
                share.push(Self::new(table, wanted[group[0]].0, &rows.collect_vec(), positions));
            }
            Ok(())
        })?;
        // The groups return to their order, so that no numbering depends on the threads.
        let mut shares = shares.into_iter().map(Vec::into_iter).collect_vec();
        let mut all = (0..groups.len()).filter_map(|k| shares[k % threads].next()).collect_vec();
        for Self { products, missing, multiplier: [lead, divisor], .. } in &mut all {
            let gaps = products.iter_mut().filter(|m| **m == UNKNOWN);
            for (term, product) in std::mem::take(missing).into_iter().zip(gaps) {
                *product = table.intern_shifted([term, *lead, *divisor]);
            }
        }
        Ok(all)
    }

    /// The multiples by the monomial that makes `lead` lead the first polynomial.
    fn new(
        table: &Monomials,
        lead: Monomial,
        polynomials: &[(usize, &Row)],
        positions: &mut [u32],
    ) -> Self {
        let (first, mut rows) = (polynomials[0].1, Vec::with_capacity(polynomials.len()));
        let mut distinct = Vec::new();
        let terms = if let [(number, _)] = polynomials {
            rows.push((*number, Row { offset: first.offset, columns: Vec::new() }));
            &first.columns
        } else {
            for &(number, Row { offset, columns }) in polynomials {
                let mut columns = columns.clone();
                for column in &mut columns {
                    let position = &mut positions[*column as usize];
                    if *position == UNKNOWN {
                        *position = distinct.len() as u32;
                        distinct.push(*column);
                    }
                    *column = *position;
                }
                rows.push((number, Row { offset: *offset, columns }));
            }
            distinct.iter().for_each(|&term| positions[term as usize] = UNKNOWN);
            &distinct
        };
        let products = table.shifted(terms, lead, first.columns[0]);
        let mut missing = Vec::new();
        if products.contains(&UNKNOWN) {
            missing.extend(terms.iter().zip(&products).filter(|p| *p.1 == UNKNOWN).map(|p| *p.0));
        }
        Self { products, rows, missing, multiplier: [lead, first.columns[0]] }
    }

    /// Gives each row the columns that `numbers` has for its monomials.
    pub(super) fn number(&mut self, numbers: &[u32]) {
        let mut columns = std::mem::take(&mut self.products);
        columns.iter_mut().for_each(|m| *m = numbers[*m as usize]);
        if let [(_, row)] = &mut self.rows[..] {
            row.columns = columns;
            return;
        }
        for (_, row) in &mut self.rows {
            row.columns.iter_mut().for_each(|j| *j = columns[*j as usize]);
        }
    }

    /// The rows with their numbers, after [`number`](Self::number).
    pub(super) fn into_rows(self) -> Vec<(usize, Row)> {
        self.rows
    }
}
