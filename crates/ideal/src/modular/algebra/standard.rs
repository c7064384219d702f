//! The change to the standard monomials in the unknowns (Faugère, Gianni, Lazard and Mora).

use std::cmp::Reverse;
use std::collections::BTreeMap;

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Matrix};

use super::subspace::Subspace;
use super::{Algebra, Source};

/// A key that sorts monomials upwards in graded reverse lexicographic order.
fn grevlex(monomial: &[u32]) -> (u32, Reverse<Vec<u32>>) {
    (monomial.iter().sum(), Reverse(monomial.iter().rev().copied().collect()))
}

impl Algebra {
    /// The algebra on its standard monomials, with no hidden variable among them.
    pub fn standard(self, options: &Options) -> Result<Self> {
        match &self.source {
            Source::Groebner(_, 1..) => Self::intersection(&[self], options),
            _ => Ok(self),
        }
    }

    /// The quotient by the intersection of the ideals of `parts`, of which there is at least one.
    /// It is the subalgebra of their product that the variables generate.
    pub fn intersection(parts: &[Self], options: &Options) -> Result<Self> {
        parts.iter().try_for_each(|part| part.require_matrices(options))?;
        let (field, count) = (parts[0].field, parts[0].variables.len());
        let width: usize = parts.iter().map(Self::dimension).sum();
        let times = |x: usize, mut element: &[u64]| {
            let mut product = Vec::with_capacity(width);
            for part in parts {
                product.extend(part.multiplication(x, options)?.times(&element[..part.dimension]));
                element = &element[part.dimension..];
            }
            Ok(product)
        };
        // Each monomial waits with its value and with the products (variable, row) that equal it.
        let one: Vec<u64> = parts.iter().flat_map(Self::one).collect();
        let mut waiting = BTreeMap::from([(grevlex(&vec![0; count]), (one, Vec::new()))]);
        let (mut span, mut monomials) = (Subspace::new(field, width), Vec::new());
        let mut matrices = vec![Matrix::zero(field, width, width); count];
        while let Some(((_, Reverse(mut monomial)), (value, products))) = waiting.pop_first() {
            options.checkpoint()?;
            monomial.reverse();
            // The second half of a row says which monomials were combined in it.
            let (next, mut row) = (monomials.len(), value.clone());
            row.extend((0..=width).map(|k| u64::from(k == next)));
            let mut coordinates = vec![0; width];
            if span.insert(&mut row) {
                coordinates[next] = 1;
                for x in 0..count {
                    monomial[x] += 1;
                    let entry = waiting.entry(grevlex(&monomial));
                    entry.or_insert((times(x, &value)?, Vec::new())).1.push((x, next));
                    monomial[x] -= 1;
                }
                monomials.push(monomial);
            } else {
                field.add_multiple(&mut coordinates[..next], field.neg(1), &row[width..]);
            }
            for (x, i) in products {
                matrices[x].row_mut(i).copy_from_slice(&coordinates);
            }
        }
        let kept: Vec<usize> = (0..monomials.len()).collect();
        let matrices: Vec<_> = matrices.iter().map(|m| m.select(&kept, &kept)).collect();
        Ok(Self::from_matrices(field, monomials, &matrices))
    }
}
