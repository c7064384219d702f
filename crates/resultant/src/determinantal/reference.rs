//! A matrix whose determinantal resultant is known, to fix the constant of a resolution.
//!
//! Lascoux's complex and its twists are exact over Q alone, so a determinant is the primitive resultant times a
//! fraction that depends on the degrees. One value of the resultant tells the fraction.
//!
//! Give a diagonal of ℓ > r cells its own ℓ − r unknowns, and put in its cells powers of linear
//! forms, any ℓ − r of which are independent; shorter diagonals are zero. Scaling each diagonal
//! is then a change of coordinates, and in the limit takes every minor to its diagonal term. These
//! terms define a union of coordinate subspaces, one for each family of r disjoint lattice paths
//! (Herzog and Trung). So the resultant is the product, over the families, of the classical
//! resultant of the entries that the paths miss.

use eliminant_complex::Morphism;
use eliminant_control::{Options, Result};
use eliminant_poly::{BigInt, Matrix, Polynomial, Ring};
use itertools::Itertools;

/// The reference matrix for the kᵢ and dⱼ and a rank.
pub(super) struct Reference<'a> {
    pub(super) rows: &'a [i64],
    pub(super) columns: &'a [i64],
    pub(super) rank: usize,
}

impl Reference<'_> {
    /// The diagonals of more than r cells, from the lower left: each as its cells, from the top.
    fn diagonals(&self) -> Vec<Vec<(usize, usize)>> {
        let (n, m) = (self.rows.len(), self.columns.len());
        let starts = (1..n).rev().map(|i| (i, 0)).chain((0..m).map(|j| (0, j)));
        let cells = starts.map(|(i, j)| (i..n).zip(j..m).collect_vec());
        cells.filter(|cells| cells.len() > self.rank).collect()
    }

    fn degree(&self, (i, j): (usize, usize)) -> u32 {
        (self.columns[j] - self.rows[i]) as u32
    }

    /// The matrix, over the field of `like`. Cell t of a diagonal holds a power of Σ C(t, u)·xᵤ.
    pub(super) fn map(&self, like: &Ring, options: &Options) -> Result<Morphism> {
        let count = (self.rows.len() - self.rank) * (self.columns.len() - self.rank);
        let ring = Ring::new((0..count).map(|v| format!("x{v}")))?.over(like.field());
        let mut matrix = Matrix::zero(&ring, self.rows.len(), self.columns.len());
        let mut first = 0;
        for cells in self.diagonals() {
            for (t, &cell) in cells.iter().enumerate() {
                let term = |u| ring.variable(first + u).scale(&binomial(t, u));
                let linear = Polynomial::sum(&ring, (0..cells.len() - self.rank).map(term));
                matrix.set(cell.0, cell.1, linear.checked_pow(self.degree(cell), options)?);
            }
            first += cells.len() - self.rank;
        }
        let names = ring.names().iter().map(String::as_str).collect_vec();
        Morphism::with_degrees(matrix, &names, self.rows, self.columns)
    }

    /// Its resultant, a positive integer.
    pub(super) fn resultant(&self, options: &Options) -> Result<BigInt> {
        // Each family so far: the rows of its paths, and for the cells that they missed, the
        // determinant of the linear forms and the product of the degrees.
        let n = self.rows.len();
        let mut families = vec![((n - self.rank..n).collect_vec(), BigInt::from(1), 1u32)];
        for cells in self.diagonals() {
            let mut longer = Vec::new();
            for (rows, determinant, weight) in families {
                options.checkpoint()?;
                for rows in steps(&rows, cells[0].0, cells[cells.len() - 1].0) {
                    let missed =
                        cells.iter().positions(|cell| !rows.contains(&cell.0)).collect_vec();
                    let degrees: u32 = missed.iter().map(|&t| self.degree(cells[t])).product();
                    longer.push((rows, &determinant * vandermonde(&missed), weight * degrees));
                }
            }
            families = longer;
        }
        Ok(families.into_iter().map(|(_, determinant, weight)| determinant.pow(weight)).product())
    }
}

/// The rows at which disjoint paths can meet the next diagonal: each goes up or to the right.
fn steps(rows: &[usize], top: usize, bottom: usize) -> Vec<Vec<usize>> {
    rows.iter().fold(vec![Vec::new()], |partial, &row| {
        let extend = |chosen: &Vec<usize>| {
            let least = chosen.last().map_or(top, |above| above + 1).max(row.saturating_sub(1));
            (least..=row.min(bottom))
                .map(|next| [chosen.as_slice(), &[next]].concat())
                .collect_vec()
        };
        partial.iter().flat_map(extend).collect()
    })
}

fn binomial(t: usize, u: usize) -> BigInt {
    (0..u).fold(BigInt::from(1), |c, i| c * t.saturating_sub(i) / (i + 1))
}

/// The determinant of the C(t, u), for t among these increasing nodes and u = 0, 1, ….
fn vandermonde(nodes: &[usize]) -> BigInt {
    let pairs = || (0..nodes.len()).tuple_combinations();
    let product: BigInt = pairs().map(|(a, b)| BigInt::from(nodes[b] - nodes[a])).product();
    product / pairs().map(|(a, b)| BigInt::from(b - a)).product::<BigInt>()
}
