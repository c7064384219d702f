//! The characteristic polynomial, by Hessenberg's reduction.

use eliminant_control::{Options, Result};

use super::Matrix;
use crate::{Field, Univariate};

impl<F: Field> Matrix<F> {
    /// det(x − A). Panics if the matrix is not square.
    pub fn characteristic_polynomial(&self, options: &Options) -> Result<Univariate<F>> {
        assert_eq!(self.rows, self.columns);
        let (field, h) = (&self.field, self.clone().hessenberg(options)?);
        // The characteristic polynomials of the leading blocks, by expansion along the last column.
        let mut leading: Vec<Vec<u64>> = vec![vec![1]];
        for k in 0..self.rows {
            options.checkpoint()?;
            let mut next = [&[0], &leading[k][..]].concat();
            let mut subdiagonal = field.neg(1);
            for i in (0..=k).rev() {
                field.add_multiple(&mut next, field.mul(subdiagonal, h[(i, k)]), &leading[i]);
                subdiagonal = if i > 0 { field.mul(subdiagonal, h[(i, i - 1)]) } else { 0 };
                if subdiagonal == 0 {
                    break;
                }
            }
            leading.push(next);
        }
        Ok(Univariate::new(field.clone(), leading.swap_remove(self.rows)))
    }

    /// A similar matrix that is zero below the subdiagonal.
    fn hessenberg(mut self, options: &Options) -> Result<Self> {
        let (field, n) = (self.field.clone(), self.rows);
        for k in 1..n.saturating_sub(1) {
            options.checkpoint()?;
            let Some(found) = (k..n).find(|&i| self[(i, k - 1)] != 0) else { continue };
            if found != k {
                self.swap_rows(k, found);
                (0..n).for_each(|i| self.row_mut(i).swap(k, found));
            }
            let pivot_row = self.row(k)[k - 1..].to_vec();
            let mut multipliers: Vec<u64> = (k + 1..n).map(|i| self[(i, k - 1)]).collect();
            field.scale(&mut multipliers, field.inv(pivot_row[0]));
            for i in 0..n {
                let row = self.row_mut(i);
                if i > k && multipliers[i - k - 1] != 0 {
                    let factor = field.neg(multipliers[i - k - 1]);
                    field.add_multiple(&mut row[k - 1..], factor, &pivot_row);
                }
                row[k] = field.add(row[k], field.dot(&row[k + 1..], &multipliers));
            }
        }
        Ok(self)
    }
}
