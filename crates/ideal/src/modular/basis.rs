//! Reduced Gröbner bases over a finite field.

use std::collections::HashMap;
use std::sync::Arc;

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Matrix};

use super::arithmetic::Engine;
use super::f4::f4;
use super::order::{MonomialOrder, Order};
use super::reduction::Reduction;
use super::shape::{Division, Shape};
use super::sparse::Sparse;
use super::staircase::{Plans, dimension};

/// A reduced Gröbner basis over a finite field: monic, by increasing leading monomial.
///
/// Its polynomials always lie in the ideal. F4 reduces random combinations of rows, and the chance
/// that it overlooks a polynomial is below 2⁻⁶⁴ in every field.
#[derive(Clone, Debug)]
pub struct Basis<F: Field> {
    field: F,
    pub(super) plans: Arc<Plans>,
    coefficients: Arc<Vec<u64>>,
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
        let found = f4(&Engine::new(field), variables, generators, &order.into(), false, options)?;
        Ok(Self::from_parts(field.clone(), Arc::new(Plans::new(found.shape)), found.coefficients))
    }

    /// Takes polynomials that are a reduced basis already: monic, by increasing leading monomial,
    /// and each from its leading term down.
    pub fn from_reduced(
        field: &F,
        variables: usize,
        polynomials: &[Sparse],
        order: impl Into<MonomialOrder>,
    ) -> Self {
        let (mut numbers, mut monomials, mut supports) = (HashMap::new(), Vec::new(), Vec::new());
        for f in polynomials {
            let number = |(exponents, _)| {
                *numbers.entry(exponents).or_insert_with(|| {
                    monomials.push(<[u32]>::to_vec(exponents));
                    monomials.len() as u32 - 1
                })
            };
            supports.push(f.terms().map(number).collect());
        }
        let shape = Shape { variables, order: order.into(), monomials, supports, work: 0 };
        let coefficients = polynomials.iter().flat_map(Sparse::coefficients).copied().collect();
        Self::from_parts(field.clone(), Arc::new(Plans::new(shape)), coefficients)
    }

    pub(super) fn from_parts(field: F, plans: Arc<Plans>, coefficients: Vec<u64>) -> Self {
        Self { field, plans, coefficients: Arc::new(coefficients) }
    }

    /// The basis with the same terms and these coefficients.
    pub(crate) fn with_coefficients(&self, field: F, coefficients: Vec<u64>) -> Self {
        Self::from_parts(field, self.plans.clone(), coefficients)
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.plans.shape
    }

    /// About how many products F4 took to find it.
    pub fn work(&self) -> usize {
        self.shape().work
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        &self.shape().order
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.shape().variables
    }

    /// The polynomials, each from its leading term down. After a replay, some terms may be zero.
    pub fn polynomials(&self) -> Vec<Sparse> {
        self.shape().polynomials(&self.coefficients)
    }

    /// One of the [`polynomials`](Self::polynomials). Panics if there are not so many.
    pub fn polynomial(&self, k: usize) -> Sparse {
        Sparse::from_terms(self.variables(), self.shape().terms(k, &self.coefficients))
    }

    /// The coefficients of the [`polynomials`](Self::polynomials), one after another.
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// The exponents of the leading monomials.
    pub fn leading_monomials(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.shape().leading()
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
        self.shape().plan(polynomials, options)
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
        Self::new(&self.field, n, &free.collect::<Vec<_>>(), &self.shape().order, options)
    }
}
