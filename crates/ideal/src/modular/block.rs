//! The matrices of a trace as plain data, for a replay in another arithmetic.

use eliminant_control::{Options, Result};
use eliminant_modular::Field;

use super::basis::Basis;
use super::record::{Record, Step};
use super::reduction::{Part, Reduction};
use super::shape::Division;
use super::sparse::Sparse;
use super::trace::Trace;

/// Where the entries of one matrix lie. Their values are in a store, as in [`Trace::replay`].
#[derive(Clone, Debug)]
pub struct Block {
    /// The first so many columns are each cleared by a monic row.
    pub pivots: usize,
    /// For each column, the pivot and the place in the store of each entry of those rows.
    pub columns: Vec<Vec<(u32, u32)>>,
    /// The rows to reduce: the place of the first coefficient, and the column of each.
    pub targets: Vec<(u32, Vec<u32>)>,
    /// The terms of each resulting polynomial among the other columns, the leading one first.
    pub supports: Vec<Vec<u32>>,
}

impl Block {
    fn new(reduction: &Reduction, supports: &[Vec<u32>]) -> Self {
        let Reduction { pivots, parts, targets, .. } = reduction;
        let mut columns = vec![Vec::new(); reduction.columns()];
        for part in parts.iter().map(Part::columns) {
            for (j, entries) in part.iter() {
                let located = entries.iter().map(|&entry| part.locate(entry));
                columns[j].extend(located.map(|(i, place)| (i as u32, place as u32)));
            }
        }
        Self {
            pivots: *pivots,
            columns,
            targets: targets.iter().map(|row| (row.offset, row.columns.clone())).collect(),
            supports: supports.to_vec(),
        }
    }
}

impl Trace {
    /// For each run in turn: the steps, which add to the store, and the reduction of the tails,
    /// which replaces it.
    pub fn blocks(&self) -> Vec<(Vec<Block>, Block)> {
        let block = |step: &Step| Block::new(&step.reduction, &step.supports);
        let run = |run: &Record| (run.steps.iter().map(block).collect(), block(&run.tails));
        self.runs.iter().map(run).collect()
    }
}

impl<F: Field> Basis<F> {
    /// The division of polynomials whose coefficients follow those of the basis in the store, and
    /// the monomials of the remainders.
    pub fn division_block(
        &self,
        dividends: &[Sparse],
        options: &Options,
    ) -> Result<(Block, Vec<Vec<u32>>)> {
        let Division { reduction, monomials } = self.division(dividends, options)?;
        Ok((Block::new(&reduction, &[]), monomials))
    }
}
