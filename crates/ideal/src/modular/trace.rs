//! The record of one run of F4, to be replayed on other coefficients (Traverso's trace).

use std::sync::Arc;

use eliminant_control::{Options, Result};
use eliminant_modular::{Echelon, Field, Matrix};

use super::basis::{Basis, Shape};
use super::reduction::Reduction;

/// The matrices of one run of F4, without the rows that reduced to zero.
#[derive(Clone, Debug)]
pub struct Trace {
    /// The run whose basis was this one's input.
    pub(super) earlier: Option<Box<Trace>>,
    inputs: usize,
    pub(super) steps: Vec<Step>,
    pub(super) interreduction: Reduction,
    pub(super) shape: Arc<Shape>,
}

/// One matrix, and the columns of each polynomial that it gave, the pivot first.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) reduction: Reduction,
    pub(super) supports: Vec<Vec<u32>>,
}

pub(super) fn echelon<F: Field>(matrix: Matrix<F>, options: &Options) -> Result<Echelon<F>> {
    // Below this, the work is too short to share or to cancel.
    if matrix.rows().min(matrix.columns()) < 128 && matrix.field().degree() == 1 {
        Ok(matrix.echelon())
    } else {
        matrix.checked_echelon(options)
    }
}

impl Trace {
    pub(super) fn new(
        inputs: usize,
        steps: Vec<Step>,
        interreduction: Reduction,
        shape: Arc<Shape>,
    ) -> Self {
        Self { earlier: None, inputs, steps, interreduction, shape }
    }

    pub(super) fn then(self, next: Self) -> Self {
        Self { earlier: Some(Box::new(self)), ..next }
    }

    /// About how many products one replay takes.
    pub fn work(&self) -> usize {
        self.steps.iter().map(|step| step.reduction.work()).sum::<usize>()
            + self.interreduction.work()
            + self.earlier.as_ref().map_or(0, |earlier| earlier.work())
    }

    /// The basis for generators with the same terms as those learnt from, and these
    /// `coefficients`, generator after generator. Panics if their number differs.
    ///
    /// `None` when a pivot vanishes or a term appears: this run or the first was unlucky. The
    /// polynomials returned always lie in the ideal. They are its reduced basis if the rows that
    /// reduced to zero at first still do, as when the first run was at a generic prime and point.
    pub fn replay<F: Field>(
        &self,
        field: &F,
        coefficients: &[u64],
        options: &Options,
    ) -> Result<Option<Basis<F>>> {
        let mut store = match &self.earlier {
            None => coefficients.to_vec(),
            Some(earlier) => match earlier.replay(field, coefficients, options)? {
                Some(basis) => basis.coefficients().to_vec(),
                None => return Ok(None),
            },
        };
        assert_eq!(store.len(), self.inputs, "one coefficient for each term");
        for Step { reduction, supports } in &self.steps {
            let mut rows = reduction.run(field, &store, options)?;
            let pivots = supports.iter().map(|support| support[0] as usize);
            if let [support] = &supports[..] {
                let inverse = field.inv(rows.row(0)[support[0] as usize]);
                field.scale(rows.row_mut(0), inverse);
            } else {
                let square = rows.select(&Vec::from_iter(0..rows.rows()), &Vec::from_iter(pivots));
                let Some(inverse) = square.inverse() else { return Ok(None) };
                rows = inverse.mul(&rows);
            }
            for (i, support) in supports.iter().enumerate() {
                let row = rows.row(i);
                if row[support[0] as usize] != 1 || !gather(row, support, &mut store) {
                    return Ok(None);
                }
            }
        }
        let tails = self.interreduction.run(field, &store, options)?;
        store.clear();
        for (i, support) in self.shape.supports().iter().enumerate() {
            store.push(1);
            if !gather(tails.row(i), &support[1..], &mut store) {
                return Ok(None);
            }
        }
        Ok(Some(Basis::from_parts(field.clone(), self.shape.clone(), store)))
    }
}

/// Appends the entries of `row` on `support`, and tells whether it is zero elsewhere.
fn gather(row: &[u64], support: &[u32], store: &mut Vec<u64>) -> bool {
    let nonzero = |words: &[u64]| words.iter().filter(|&&c| c != 0).count();
    let start = store.len();
    store.extend(support.iter().map(|&j| row[j as usize]));
    nonzero(&store[start..]) == nonzero(row)
}
