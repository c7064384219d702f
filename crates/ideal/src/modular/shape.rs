//! The monomials of a basis, and the divisions that can be planned from them alone.

use eliminant_control::{Options, Result};

use super::monomials::widening;
use super::order::MonomialOrder;
use super::reduction::{Reduction, Row};
use super::sparse::Sparse;
use super::symbolic::{Reducers, place};

/// The terms of a basis, without their coefficients.
#[derive(Debug)]
pub(super) struct Shape {
    pub(super) variables: usize,
    pub(super) order: MonomialOrder,
    pub(super) monomials: Vec<Vec<u32>>,
    /// For each polynomial, its terms among `monomials`, the greatest first.
    pub(super) supports: Vec<Vec<u32>>,
    /// About how many products F4 took to find the basis.
    pub(super) work: usize,
}

/// A division by a basis, planned from the terms alone.
pub(crate) struct Division {
    /// In its store, the dividends follow the basis.
    pub(crate) reduction: Reduction,
    /// The monomials of the remainders, the greatest first.
    pub(crate) monomials: Vec<Vec<u32>>,
}

impl Shape {
    pub(super) fn leading(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.supports.iter().map(|support| &self.monomials[support[0] as usize][..])
    }

    /// The terms of one polynomial, given the coefficients of all.
    pub(super) fn terms<'a>(
        &'a self,
        k: usize,
        coefficients: &'a [u64],
    ) -> impl Iterator<Item = (&'a [u32], u64)> {
        let start: usize = self.supports[..k].iter().map(Vec::len).sum();
        let monomials = self.supports[k].iter().map(|&j| &self.monomials[j as usize][..]);
        monomials.zip(coefficients[start..].iter().copied())
    }

    /// The polynomials with these coefficients.
    pub(super) fn polynomials(&self, coefficients: &[u64]) -> Vec<Sparse> {
        let polynomial = |k| Sparse::from_terms(self.variables, self.terms(k, coefficients));
        (0..self.supports.len()).map(polynomial).collect()
    }

    /// The division of polynomials that have the terms of `targets`.
    pub(super) fn plan(&self, targets: &[Sparse], options: &Options) -> Result<Division> {
        widening(self.variables, &self.order, |mut table| {
            let numbers: Vec<_> = self.monomials.iter().map(|m| table.intern(m)).collect();
            let (mut basis, mut length) = (Reducers::new(table), 0);
            let mut row = |columns: Vec<u32>| {
                length += columns.len();
                Ok(Row { offset: place(length)? - columns.len() as u32, columns })
            };
            for support in &self.supports {
                basis.push(row(support.iter().map(|&j| numbers[j as usize]).collect())?);
            }
            let table = &mut basis.monomials;
            let rows = targets.iter().map(|f| row(f.terms().map(|t| table.intern(t.0)).collect()));
            let rows = rows.collect::<Result<_>>()?;
            let Some(mut matrix) = basis.preprocess(Vec::new(), rows, options)? else {
                return Ok(None);
            };
            let monomials =
                matrix.free.iter().map(|&m| basis.monomials.exponents(m).collect()).collect();
            Ok(Some(Division { reduction: matrix.reduction(false, options)?, monomials }))
        })
    }
}
