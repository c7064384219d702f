//! A matrix of forms and a rank that meet the hypotheses of Busé's Theorem 6.1.1.

use eliminant_complex::{Morphism, Resolution, Strand};
use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{Matrix, Polynomial};
use itertools::Itertools;

use super::grading::least_cover;
use crate::system::System;

pub(super) struct Problem {
    /// The rings and the coordinates; its forms are the entries, row by row.
    pub(super) system: System,
    pub(super) map: Morphism,
    pub(super) rank: usize,
}

impl Problem {
    pub(super) fn new(
        matrix: &Matrix,
        rank: usize,
        unknowns: &[&str],
        options: &Options,
    ) -> Result<Self> {
        let (n, m, input_ring) = (matrix.rows(), matrix.columns(), matrix.ring().clone());
        let mut positions = input_ring.indices(unknowns)?;
        if rank >= n.min(m) {
            let most = n.min(m);
            return Err(Error::hypothesis(format!(
                "a {n} × {m} matrix has rank {most} at most everywhere, so the rank must be less than {most}"
            )));
        }
        let needed = (n - rank) * (m - rank);
        // Forms in one unknown too few are a mistake: read as affine, they all vanish at the origin.
        let is_form =
            |f: &Polynomial| f.is_homogeneous_in(&positions) && f.degree_in(&positions) > 0;
        let is_affine = unknowns.len() + 1 == needed && !matrix.entries().all(|(.., f)| is_form(f));
        let map = if is_affine {
            let map = homogenize(matrix, unknowns, options)?;
            positions.push(input_ring.variable_count());
            map
        } else if unknowns.len() == needed {
            Morphism::new(matrix.clone(), unknowns)?
        } else {
            let (dimension, given) = (needed - 1, unknowns.len());
            return Err(Error::hypothesis(format!(
                "a {n} × {m} matrix has a resultant for rank {rank} only on the projective space of \
                 dimension {dimension}: it takes forms in {needed} unknowns, or affine polynomials in \
                 {dimension}, and here are {given}"
            ))
            .with_help("`eliminate` takes the minors in any number of unknowns"));
        };

        let (k, d) = map.degrees().map_err(|error| {
            Error::hypothesis(format!("the matrix has no grading: {error}"))
                .with_help("the entry (i, j) must be a form of degree d_j - k_i")
        })?;
        let places = || (0..n).cartesian_product(0..m);
        if let Some((i, j)) = places().find(|&(i, j)| d[j] <= k[i]) {
            let (degree, row, column) = (d[j] - k[i], i + 1, j + 1);
            return Err(Error::hypothesis(format!(
                "the grading gives degree {degree} to the entry in row {row}, column {column}, and \
                 every entry must have a positive degree"
            ))
            .with_help("`eliminate` takes the minors of any matrix"));
        }
        options.explain(|| format!("the rows have degrees {k:?} and the columns {d:?}"));
        let forms = places().map(|place| map.matrix()[place].clone()).collect();
        let system =
            System { input_ring, ring: map.matrix().ring().clone(), unknowns: positions, forms };
        Ok(Self { system, map, rank })
    }

    /// Whether the complex is that of the transpose.
    pub(super) fn is_tall(&self) -> bool {
        self.map.matrix().rows() > self.map.matrix().columns()
    }

    /// Whether the minors are the maximal ones.
    pub(super) fn is_maximal(&self) -> bool {
        self.rank + 1 == self.map.matrix().rows().min(self.map.matrix().columns())
    }

    /// The strand of a resolution, `excess` degrees above the least that gives the resultant.
    pub(super) fn strand(
        &self,
        resolution: Resolution,
        excess: i64,
        options: &Options,
    ) -> Result<Strand> {
        let degree = resolution.regularity(&self.map, self.rank)? + excess;
        let strand = resolution.strand(&self.map, self.rank, degree, options)?;
        let name = match resolution {
            Resolution::Lascoux if self.is_maximal() => "the Eagon–Northcott complex",
            Resolution::Lascoux => "Lascoux's complex",
            Resolution::Linear => "the linear twist of Lascoux's complex",
            Resolution::DualLinear => "the linear twist of Lascoux's complex of the transpose",
        };
        options.explain(|| format!("{name} in degree {degree} has ranks {:?}", strand.ranks()));
        Ok(strand)
    }
}

/// The matrix homogenised by a last variable: to the degrees of its entries if these are a grading,
/// and otherwise to the least grading above them.
fn homogenize(matrix: &Matrix, unknowns: &[&str], options: &Options) -> Result<Morphism> {
    let (positions, last) = (matrix.ring().indices(unknowns)?, matrix.ring().variable_count());
    let ring = matrix.ring().extended("h");
    let names = [unknowns, &[ring.names()[last].as_str()]].concat();
    let (n, m) = (matrix.rows(), matrix.columns());
    let degree = |i: usize, j: usize| (matrix[(i, j)].degree_in(&positions) as i64).max(1);
    let least = (0..n).map(|i| (0..m).map(|j| degree(i, j)).collect_vec()).collect_vec();
    let raised = |target: &dyn Fn(usize, usize) -> i64| -> Result<Matrix> {
        let mut raised = Matrix::zero(&ring, n, m);
        for (i, j, entry) in matrix.entries() {
            options.require(Limit::Exponent, target(i, j) as f64, "an entry, made homogeneous,")?;
            let form = entry.map_monomials(&ring, |old, new| {
                new[..last].copy_from_slice(old);
                new[last] = target(i, j) as u32 - positions.iter().map(|&v| old[v]).sum::<u32>();
                true
            });
            raised.set(i, j, form);
        }
        Ok(raised)
    };
    let map = Morphism::new(raised(&degree)?, &names)?;
    if map.degrees().is_ok_and(|(k, d)| k.iter().max() < d.iter().min()) {
        return Ok(map);
    }
    let (k, d) = least_cover(&least, options)?;
    Morphism::with_degrees(raised(&|i, j| d[j] - k[i])?, &names, &k, &d)
}
