//! A resultant matrix with the meaning of its rows and columns.

use eliminant_poly::Matrix;

/// A matrix whose entries are polynomials in the parameters, with a label for each row and column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResultantMatrix {
    entries: Matrix,
    row_labels: Vec<String>,
    column_labels: Vec<String>,
}

impl ResultantMatrix {
    #[doc(hidden)]
    pub fn new(entries: Matrix, row_labels: Vec<String>, column_labels: Vec<String>) -> Self {
        debug_assert_eq!(
            [entries.rows(), entries.columns()],
            [row_labels.len(), column_labels.len()]
        );
        Self { entries, row_labels, column_labels }
    }

    /// The entries, in the ring of the input.
    pub fn entries(&self) -> &Matrix {
        &self.entries
    }

    /// What each row stands for: mostly a monomial in the unknowns, such as `x^2*y`.
    pub fn row_labels(&self) -> &[String] {
        &self.row_labels
    }

    /// What each column stands for: mostly a multiple of an input polynomial, such as `x*f2`.
    pub fn column_labels(&self) -> &[String] {
        &self.column_labels
    }
}
