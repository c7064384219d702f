//! Reduced Gröbner bases over a finite field.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Matrix};

use super::f4::f4;
use super::monomials::widening;
use super::order::{MonomialOrder, Order};
use super::quotient::Quotient;
use super::reduction::{Reduction, Row};
use super::sparse::Sparse;
use super::staircase::{Cutoff, Staircase, dimension};
use super::symbolic::{Reducers, place};
use super::trace::Trace;

/// A reduced Gröbner basis over a finite field: monic, by increasing leading monomial.
#[derive(Clone, Debug)]
pub struct Basis<F: Field> {
    field: F,
    shape: Arc<Shape>,
    coefficients: Arc<[u64]>,
}

/// The monomials of a basis. Replays share it, and with it all that is planned from it.
#[derive(Debug)]
pub(super) struct Shape {
    pub(super) variables: usize,
    order: MonomialOrder,
    monomials: Vec<Vec<u32>>,
    /// For each polynomial, its terms among `monomials`, the greatest first.
    supports: Vec<Vec<u32>>,
    staircases: Mutex<HashMap<Cutoff, Option<Arc<Staircase>>>>,
}

/// A division by a basis, planned from the terms alone.
pub(crate) struct Division {
    /// In its store, the dividends follow the basis.
    pub(crate) reduction: Reduction,
    /// Those of the remainders, the greatest first.
    pub(crate) monomials: Vec<Vec<u32>>,
}

impl Shape {
    pub(super) fn new(
        variables: usize,
        order: MonomialOrder,
        monomials: Vec<Vec<u32>>,
        supports: Vec<Vec<u32>>,
    ) -> Self {
        Self { variables, order, monomials, supports, staircases: Mutex::default() }
    }

    pub(super) fn staircase(
        &self,
        cutoff: Cutoff,
        options: &Options,
    ) -> Result<Option<Arc<Staircase>>> {
        let mut known = self.staircases.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(staircase) = known.get(&cutoff) {
            return Ok(staircase.clone());
        }
        let found = Staircase::new(self, cutoff, options)?.map(Arc::new);
        Ok(known.entry(cutoff).or_insert(found).clone())
    }

    pub(super) fn supports(&self) -> &[Vec<u32>] {
        &self.supports
    }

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
            let Some(matrix) = basis.preprocess(Vec::new(), rows, options)? else {
                return Ok(None);
            };
            let monomials =
                matrix.free.iter().map(|&m| basis.monomials.exponents(m).collect()).collect();
            Ok(Some(Division { reduction: matrix.reduction(options)?, monomials }))
        })
    }
}

impl<F: Field> Basis<F> {
    /// The basis of the ideal of `generators`. Panics if one has another number of variables.
    pub fn new(
        field: &F,
        variables: usize,
        generators: &[Sparse],
        order: impl Into<MonomialOrder>,
        options: &Options,
    ) -> Result<Self> {
        Ok(f4(field, variables, generators, &order.into(), false, options)?.0)
    }

    /// The same, with the trace that repeats the work for other coefficients.
    pub fn learn(
        field: &F,
        variables: usize,
        generators: &[Sparse],
        order: impl Into<MonomialOrder>,
        options: &Options,
    ) -> Result<(Self, Trace)> {
        let (basis, trace) = f4(field, variables, generators, &order.into(), true, options)?;
        Ok((basis, trace.expect("a trace was asked for")))
    }

    pub(super) fn from_parts(field: F, shape: Arc<Shape>, coefficients: Vec<u64>) -> Self {
        Self { field, shape, coefficients: coefficients.into() }
    }

    /// The basis with the same terms and these coefficients.
    pub(crate) fn with_coefficients(&self, field: F, coefficients: Vec<u64>) -> Self {
        Self::from_parts(field, self.shape.clone(), coefficients)
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        &self.shape.order
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.shape.variables
    }

    /// The polynomials, each from its leading term down. After a replay, some terms may be zero.
    pub fn polynomials(&self) -> Vec<Sparse> {
        (0..self.shape.supports.len()).map(|k| self.polynomial(k)).collect()
    }

    /// One of the [`polynomials`](Self::polynomials). Panics if there are not so many.
    pub fn polynomial(&self, k: usize) -> Sparse {
        Sparse::from_terms(self.variables(), self.shape.terms(k, &self.coefficients))
    }

    /// The coefficients of the [`polynomials`](Self::polynomials), one after another.
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// The exponents of the leading monomials.
    pub fn leading_monomials(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.shape.leading()
    }

    /// Whether the ideal holds 1.
    pub fn is_unit(&self) -> bool {
        self.leading_monomials().next().is_some_and(|lead| lead.iter().all(|&e| e == 0))
    }

    /// The dimension of the set of zeros; `None` when it is empty.
    pub fn dimension(&self, options: &Options) -> Result<Option<usize>> {
        dimension(self.variables(), self.leading_monomials(), options)
    }

    /// The normal form of each polynomial, from its leading term down, with no zero term.
    pub fn normal_forms(&self, polynomials: &[Sparse], options: &Options) -> Result<Vec<Sparse>> {
        let Division { reduction, monomials } = &self.division(polynomials, options)?;
        let coefficients = polynomials.iter().flat_map(Sparse::coefficients).copied();
        let remainders = self.remainders(reduction, coefficients, options)?;
        let form = |i| {
            let terms = monomials.iter().zip(remainders.row(i).iter().copied());
            Sparse::from_terms(self.variables(), terms.filter(|&(_, c)| c != 0))
        };
        Ok((0..polynomials.len()).map(form).collect())
    }

    pub(crate) fn division(&self, polynomials: &[Sparse], options: &Options) -> Result<Division> {
        self.shape.plan(polynomials, options)
    }

    /// Runs a planned division on dividends with these coefficients.
    pub(crate) fn remainders(
        &self,
        reduction: &Reduction,
        coefficients: impl IntoIterator<Item = u64>,
        options: &Options,
    ) -> Result<Matrix<F>> {
        let store: Vec<u64> = self.coefficients.iter().copied().chain(coefficients).collect();
        reduction.run(&self.field, &store, options)
    }

    /// The quotient by the ideal, if there are finitely many zeros or none.
    pub fn quotient(&self, options: &Options) -> Result<Option<Quotient<F>>> {
        let staircase = self.shape.staircase(None, options)?;
        Ok(staircase.map(|staircase| Quotient::new(self.clone(), staircase)))
    }

    /// The basis, for the same order, of I : g^∞. It is (I, 1 − zg) without z (Rabinowitsch).
    pub fn saturation(&self, g: &Sparse, options: &Options) -> Result<Self> {
        let n = self.variables();
        let with_z = |f: &Sparse, z: u32| {
            Sparse::from_terms(n + 1, f.terms().map(|(e, c)| ([&[z], e].concat(), c)))
        };
        let mut generators: Vec<_> = self.polynomials().iter().map(|f| with_z(f, 0)).collect();
        let mut inverse = with_z(g, 1);
        inverse.push(&vec![0; n + 1], self.field.neg(1));
        generators.push(inverse);
        let extended = Self::new(&self.field, n + 1, &generators, Order::Block(1), options)?;
        let free = extended.polynomials().into_iter().filter(|f| f.terms().all(|(e, _)| e[0] == 0));
        let free = free.map(|f| Sparse::from_terms(n, f.terms().map(|(e, c)| (&e[1..], c))));
        Self::new(&self.field, n, &free.collect::<Vec<_>>(), &self.shape.order, options)
    }
}
