//! The solutions in the prime field, as common eigenvalues. No separating form is needed.

use eliminant_control::{Options, Result};
use eliminant_factor::finite::{roots, squarefree_decomposition};
use eliminant_modular::{Field, Matrix};

use super::Algebra;

impl Algebra {
    /// The solutions with every coordinate in the prime field, with their multiplicities.
    pub fn rational_points(&self, options: &Options) -> Result<Vec<(Vec<u64>, usize)>> {
        self.require_matrices(options)?;
        let matrix = |x| Ok(self.multiplication(x, options)?.matrix());
        let matrices = (0..self.variables.len()).map(matrix).collect::<Result<Vec<_>>>()?;
        let mut waiting = vec![(Vec::new(), self.dimension, matrices)];
        let mut points = Vec::new();
        while let Some((point, dimension, matrices)) = waiting.pop() {
            let Some((first, others)) = matrices.split_first() else {
                points.extend((dimension > 0).then_some((point, dimension)));
                continue;
            };
            for (factor, power) in
                squarefree_decomposition(&first.characteristic_polynomial(options)?, options)?
            {
                for root in roots(&factor, options)? {
                    let restricted = restrict(first, root, power as usize, others, options)?;
                    waiting.push(([&point[..], &[root]].concat(), power as usize, restricted));
                }
            }
        }
        Ok(points)
    }
}

/// The action of `others` on the generalised eigenspace of `matrix` that has this dimension.
fn restrict(
    matrix: &Matrix,
    eigenvalue: u64,
    dimension: usize,
    others: &[Matrix],
    options: &Options,
) -> Result<Vec<Matrix>> {
    let (field, mut power) = (matrix.field(), matrix.transpose());
    (0..power.rows()).for_each(|i| power[(i, i)] = field.sub(power[(i, i)], eigenvalue));
    loop {
        let echelon = power.clone().checked_echelon(options)?;
        if echelon.rank() + dimension == power.rows() {
            // The basis is the identity on the free columns, so those are the coordinates.
            let (basis, free) = (echelon.kernel(), echelon.free_columns());
            let rows: Vec<usize> = (0..power.rows()).collect();
            return Ok(others.iter().map(|m| basis.mul(&m.select(&rows, &free))).collect());
        }
        power = power.mul(&power);
    }
}
