//! Matrices of forms, and the grading that their degrees imply.

use eliminant_control::{Error, Result};
use eliminant_poly::{Matrix, Polynomial, Ring};

/// No generator has a degree beyond this, so that sums of degrees fit a word.
const DEGREE_BOUND: u64 = 1 << 40;

/// A map of free modules ⊕R(−dⱼ) → ⊕R(−kᵢ): a matrix whose entry (i, j) is a form of degree
/// dⱼ − kᵢ in the unknowns. A matrix for which there are no such numbers is a map without grading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Morphism {
    pub(crate) matrix: Matrix,
    pub(crate) unknowns: Vec<usize>,
    /// The kᵢ; zeros without a grading.
    pub(crate) rows: Vec<i64>,
    /// The dⱼ; zeros without a grading.
    pub(crate) columns: Vec<i64>,
    pub(crate) graded: bool,
}

impl Morphism {
    /// The map with this matrix, and the grading read off its entries if there is one.
    ///
    /// In each block of rows and columns that non-zero entries link, the greatest kᵢ is 0.
    /// A column of zeros has degree 1.
    pub fn new(matrix: Matrix, unknowns: &[&str]) -> Result<Self> {
        let unknowns = matrix.ring().indices(unknowns)?;
        let (mut rows, mut columns) = spanning_degrees(&matrix, &unknowns);
        let graded = Self::check_degrees(&matrix, &unknowns, &rows, &columns).is_ok();
        if !graded {
            rows.fill(0);
            columns.fill(0);
        }
        Ok(Self { matrix, unknowns, rows, columns, graded })
    }

    /// The map with this matrix, the kᵢ of its rows and the dⱼ of its columns.
    pub fn with_degrees(
        matrix: Matrix,
        unknowns: &[&str],
        rows: &[i64],
        columns: &[i64],
    ) -> Result<Self> {
        let unknowns = matrix.ring().indices(unknowns)?;
        Self::check_degrees(&matrix, &unknowns, rows, columns)?;
        Ok(Self { matrix, unknowns, rows: rows.to_vec(), columns: columns.to_vec(), graded: true })
    }

    /// The matrix.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The kᵢ of the rows and the dⱼ of the columns, or an error that names an entry at odds with
    /// every grading.
    pub fn degrees(&self) -> Result<(&[i64], &[i64])> {
        if !self.graded {
            let (rows, columns) = spanning_degrees(&self.matrix, &self.unknowns);
            Self::check_degrees(&self.matrix, &self.unknowns, &rows, &columns)?;
        }
        Ok((&self.rows, &self.columns))
    }

    /// The dual map, whose matrix is the transpose.
    #[must_use]
    pub fn dual(&self) -> Self {
        let negated = |degrees: &[i64]| degrees.iter().map(|d| -d).collect();
        Self {
            matrix: self.matrix.transpose(),
            unknowns: self.unknowns.clone(),
            rows: negated(&self.columns),
            columns: negated(&self.rows),
            graded: self.graded,
        }
    }

    /// Whichever of this map and its dual has no more rows than columns.
    pub(crate) fn wide(&self) -> Result<Self> {
        match (self.rows.len(), self.columns.len()) {
            (0, _) | (_, 0) => Err(Error::input("the matrix has no entry")),
            (rows, columns) if rows > columns => Ok(self.dual()),
            _ => Ok(self.clone()),
        }
    }

    pub(crate) fn check_degrees(
        matrix: &Matrix,
        unknowns: &[usize],
        rows: &[i64],
        columns: &[i64],
    ) -> Result<()> {
        if (rows.len(), columns.len()) != (matrix.rows(), matrix.columns()) {
            return Err(Error::input("there must be one degree for each row and each column"));
        }
        if rows.iter().chain(columns).any(|degree| degree.unsigned_abs() > DEGREE_BOUND) {
            return Err(Error::input("a degree passes 2^40"));
        }
        let place = |i: usize, j: usize| format!("the entry in row {}, column {}", i + 1, j + 1);
        if let Some((i, j, _)) = matrix.entries().find(|(.., f)| !f.is_homogeneous_in(unknowns)) {
            return Err(Error::input(format!("{} is not homogeneous", place(i, j))));
        }
        for (i, j, entry) in matrix.entries() {
            let (found, needed) = (entry.degree_in(unknowns) as i64, columns[j] - rows[i]);
            if found != needed {
                let place = place(i, j);
                return Err(Error::input(format!(
                    "{place} has degree {found} where the grading needs {needed}"
                )));
            }
        }
        Ok(())
    }
}

/// The matrix of one row with these entries.
pub(crate) fn row(entries: &[Polynomial]) -> Result<Matrix> {
    Ok(Matrix::from_fn(&Ring::common(entries)?, 1, entries.len(), |_, j| entries[j].clone()))
}

/// The degrees forced along a spanning forest of the graph whose edges are the non-zero entries.
fn spanning_degrees(matrix: &Matrix, unknowns: &[usize]) -> (Vec<i64>, Vec<i64>) {
    let n = matrix.rows();
    let mut edges = vec![Vec::new(); n + matrix.columns()];
    for (i, j, entry) in matrix.entries() {
        let degree = entry.degree_in(unknowns) as i64;
        edges[i].push((n + j, degree));
        edges[n + j].push((i, -degree));
    }
    let (mut degrees, mut seen) = (vec![1; edges.len()], vec![false; edges.len()]);
    for root in 0..n {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let (mut block, mut done) = (vec![root], 0);
        while let Some(&vertex) = block.get(done) {
            for &(next, step) in &edges[vertex] {
                if !std::mem::replace(&mut seen[next], true) {
                    degrees[next] = degrees[vertex] + step;
                    block.push(next);
                }
            }
            done += 1;
        }
        let top = block.iter().filter(|&&v| v < n).map(|&v| degrees[v]).max().unwrap_or(0);
        block.iter().for_each(|&v| degrees[v] -= top);
    }
    let columns = degrees.split_off(n);
    (degrees, columns)
}
