//! Gröbner bases by linear algebra in a finite quotient (Faugère, Gianni, Lazard and Mora).
//!
//! The polynomials in some of the variables that kill an element v of the algebra are an ideal. Its
//! basis, in any order, comes from the linear relations among the multiples of v by monomials. With
//! v = 1 this is a change of order or an elimination; other v give the factors of the algebra.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::{Field, Matrix, PrimeField};
use itertools::Itertools;

use crate::leading::divides;
use crate::modular::{Algebra, MonomialOrder, Sparse};

/// The coordinates of a variable times v.
fn times(algebra: &Algebra, x: usize, v: &[u64], options: &Options) -> Result<Vec<u64>> {
    options.checkpoint()?;
    // In shape position, most variables multiply only 1, and need no matrix.
    if v[0] == 1 && v[1..].iter().all(|&c| c == 0) {
        return Ok(algebra.variables()[x].clone());
    }
    Ok(algebra.multiplication(x, options)?.times(v))
}

/// The monomials of such a basis, learnt at one prime, from which any other gives its coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Annihilator {
    /// The standard monomials after 1, then the leading ones, each as the place of a standard
    /// monomial and the variable that multiplies it.
    products: Vec<(usize, usize)>,
    /// For each polynomial, the standard monomials of its tail, the greatest first.
    tails: Vec<Vec<usize>>,
}

impl Annihilator {
    /// The reduced basis, in these `variables` of the algebra, of the polynomials that kill v ≠ 0.
    pub(crate) fn learn(
        algebra: &Algebra,
        v: &[u64],
        variables: &[usize],
        order: &MonomialOrder,
        options: &Options,
    ) -> Result<(Self, Vec<Sparse>)> {
        let (field, n) = (algebra.field(), variables.len());
        options.require(Limit::Memory, 32.0 * (v.len() as f64).powi(2), "a change of order")?;
        let mut span = Span { field, rows: Vec::new() };
        let (mut standard, mut leading) = (Vec::<Multiple>::new(), Vec::<Multiple>::new());
        let mut candidates = vec![(vec![0; n], None::<(usize, usize)>)];
        while let Some((monomial, product)) = candidates.pop() {
            if leading.iter().any(|lead| divides(&lead.monomial, &monomial)) {
                continue;
            }
            let vector = match product {
                Some((k, x)) => times(algebra, x, &standard[k].vector, options)?,
                None => v.to_vec(),
            };
            if !span.extend(vector.clone()) {
                leading.push(Multiple { monomial, product, vector });
                continue;
            }
            for (i, &x) in variables.iter().enumerate() {
                let mut next = monomial.clone();
                next[i] += 1;
                if let Err(place) = candidates.binary_search_by(|c| order.compare(&next, &c.0)) {
                    candidates.insert(place, (next, Some((standard.len(), x))));
                }
            }
            standard.push(Multiple { monomial, product, vector });
            if standard.len() % 64 == 0 {
                options.progress("change of order", standard.len() as u64, Some(v.len() as u64))?;
            }
        }
        let all = standard.iter().chain(&leading);
        let vectors = all.clone().map(|m| &m.vector[..]).collect_vec();
        let relations = relations(field, &vectors, standard.len(), options)?
            .expect("the standard monomials were found independent");
        let (mut tails, mut polynomials) = (Vec::new(), Vec::new());
        for (k, lead) in leading.iter().enumerate() {
            let tail = (0..standard.len()).rev().filter(|&i| relations[(i, k)] != 0).collect_vec();
            let terms = tail.iter().map(|&i| (&standard[i].monomial, field.neg(relations[(i, k)])));
            polynomials.push(Sparse::from_terms(n, [(&lead.monomial, 1)].into_iter().chain(terms)));
            tails.push(tail);
        }
        Ok((Self { products: all.filter_map(|m| m.product).collect(), tails }, polynomials))
    }

    /// The coefficients in another image of the algebra; `None` if its basis has other terms.
    pub(crate) fn replay(
        &self,
        algebra: &Algebra,
        v: Vec<u64>,
        options: &Options,
    ) -> Result<Option<Vec<u64>>> {
        let (field, mut vectors) = (algebra.field(), vec![v]);
        for &(k, x) in &self.products {
            vectors.push(times(algebra, x, &vectors[k], options)?);
        }
        let standard = vectors.len() - self.tails.len();
        let vectors = vectors.iter().map(Vec::as_slice).collect_vec();
        let Some(relations) = relations(field, &vectors, standard, options)? else {
            return Ok(None);
        };
        let mut coefficients = Vec::new();
        for (k, tail) in self.tails.iter().enumerate() {
            let is_nonzero = |i: &usize| relations[(*i, k)] != 0;
            if tail.iter().filter(|i| is_nonzero(i)).count()
                != (0..standard).filter(is_nonzero).count()
            {
                return Ok(None);
            }
            coefficients.push(1);
            coefficients.extend(tail.iter().map(|&i| field.neg(relations[(i, k)])));
        }
        Ok(Some(coefficients))
    }
}

/// A monomial times v.
struct Multiple {
    monomial: Vec<u32>,
    product: Option<(usize, usize)>,
    vector: Vec<u64>,
}

/// A subspace, by rows in echelon form, each with the place of its first entry, which is 1.
struct Span {
    field: PrimeField,
    rows: Vec<(usize, Vec<u64>)>,
}

impl Span {
    /// Adds a vector, and tells whether the space grew.
    fn extend(&mut self, mut vector: Vec<u64>) -> bool {
        if self.rows.len() == vector.len() {
            return false;
        }
        for (pivot, row) in &self.rows {
            if vector[*pivot] != 0 {
                let factor = self.field.neg(vector[*pivot]);
                self.field.add_multiple(&mut vector[*pivot..], factor, &row[*pivot..]);
            }
        }
        let Some(pivot) = vector.iter().position(|&c| c != 0) else { return false };
        let inverse = self.field.inv(vector[pivot]);
        self.field.scale(&mut vector, inverse);
        self.rows.push((pivot, vector));
        true
    }
}

/// A column for each later vector, with its coordinates on the `first`, if those are a basis of the
/// span of all.
fn relations(
    field: PrimeField,
    vectors: &[&[u64]],
    first: usize,
    options: &Options,
) -> Result<Option<Matrix>> {
    let matrix = Matrix::from_fn(field, vectors[0].len(), vectors.len(), |i, k| vectors[k][i]);
    let echelon = matrix.checked_echelon(options)?;
    let is_basis = echelon.pivot_columns().iter().copied().eq(0..first);
    Ok(is_basis.then(|| echelon.reduced_columns(&Vec::from_iter(first..vectors.len()))))
}
