//! The components over F_p, where no linear form need tell the points apart.
//!
//! A piece of the algebra is the module that one vector generates. Element after element cuts it by
//! the factors of its minimal polynomial, until each unknown is a polynomial in the last element up
//! to a nilpotent. The piece is then local, and those differences generate its maximal ideal.

use std::collections::HashMap;
use std::sync::Arc;

use eliminant_control::{Options, Random, Result};
use eliminant_factor::finite;
use eliminant_ideal::modular::{Algebra, Multiplication};
use eliminant_modular::{Field, Matrix, PrimeField, Univariate};
use eliminant_poly::{BigInt, Polynomial};
use itertools::Itertools;

use super::component::{Component, Cut, power, ratios};
use super::images::{Images, in_variable, multiplication};

type Operator = Multiplication<PrimeField>;

pub(super) fn components(
    algebra: &Images,
    t: &Polynomial,
    options: &Options,
) -> Result<Vec<Component>> {
    let (image, ring) = (&algebra.images[0], &algebra.system.ring);
    let (field, n, system) =
        (image.field(), ring.variable_count(), Arc::new(algebra.system.clone()));
    let unknowns: Vec<_> =
        (0..n).map(|i| image.multiplication(n - 1 - i, options)).try_collect()?;
    // The elements show in the answer, so they do not depend on the seed.
    let (mut fixed, mut random) = (Random::new(0), options.random("a linear form"));
    let (mut pieces, mut components) = (vec![(image.one(), Vec::<Cut>::new())], Vec::new());
    while let Some((_, earlier)) = pieces.first() {
        let element = if earlier.len() < n {
            ring.variable(earlier.len())
        } else {
            let term = |m: &Vec<u32>| {
                (m.iter().rev().copied().collect_vec(), BigInt::from(field.random(&mut fixed)))
            };
            Polynomial::from_terms(ring, image.monomials().iter().map(term))
        };
        let u = multiplication(image, &element, options)?;
        for (v, earlier) in std::mem::take(&mut pieces) {
            let whole = minimal_polynomial(&u, &v, field, options)?;
            let minimal = Arc::new(in_variable(&whole, t));
            for (factor, e) in finite::factor(&whole, options)? {
                let own = power(&factor, e);
                let v = u.apply(&whole.div_rem(&own).0, &v, options)?;
                let cut = Cut {
                    element: element.clone(),
                    minimal: minimal.clone(),
                    factor: in_variable(&factor, t),
                    power: e,
                };
                let cuts = earlier.iter().cloned().chain([cut]).collect_vec();
                let multiples = unknowns.iter().map(|x| x.times(&v)).collect_vec();
                let values = ratios(&u, &own, &v, &multiples, &mut random, options)?;
                let values = values.iter().map(|x| x.rem(&factor)).collect_vec();
                let piece =
                    Piece { image, u: &u, unknowns: &unknowns, factor: &factor, values: &values };
                if !piece.is_local(&v, options)? {
                    pieces.push((v, cuts));
                    continue;
                }
                let exponent = piece.exponent(&v, options)?;
                let multiplicity =
                    if exponent == 1 { 1 } else { piece.multiplicity(&v, options)? };
                let coordinates = values.iter().map(|x| in_variable(x, t).into()).collect();
                components.push(Component {
                    system: system.clone(),
                    cuts,
                    coordinates,
                    multiplicity,
                    exponent,
                });
            }
        }
    }
    components.sort_by_key(Component::degree);
    Ok(components)
}

/// The minimal polynomial of u on the vector v, from the first relation among v, uv, u²v, ….
fn minimal_polynomial(
    u: &Operator,
    v: &[u64],
    field: PrimeField,
    options: &Options,
) -> Result<Univariate> {
    let mut powers = vec![v.to_vec()];
    loop {
        for _ in 0..powers.len().min(v.len() + 1 - powers.len()) {
            options.checkpoint()?;
            powers.push(u.times(&powers[powers.len() - 1]));
        }
        let echelon = Matrix::from_fn(field, v.len(), powers.len(), |i, k| powers[k][i])
            .checked_echelon(options)?;
        if echelon.rank() < powers.len() {
            let relation = echelon.reduced_columns(&[echelon.rank()]).transpose();
            return Ok(Univariate::new(
                field,
                relation.row(0).iter().map(|&c| field.neg(c)).chain([1]).collect(),
            ));
        }
    }
}

/// A piece on which u is a root of the `factor`, and the unknowns should be these `values` at u.
struct Piece<'a> {
    image: &'a Algebra,
    u: &'a Operator,
    unknowns: &'a [&'a Operator],
    factor: &'a Univariate,
    values: &'a [Univariate],
}

impl Piece<'_> {
    fn degree(&self) -> usize {
        self.factor.coefficients().len() - 1
    }

    /// The product of w with the i-th unknown less its value; past the unknowns, with the factor.
    fn lower(&self, i: usize, w: &[u64], options: &Options) -> Result<Vec<u64>> {
        let Some(x) = self.unknowns.get(i) else { return self.u.apply(self.factor, w, options) };
        let (field, mut product) = (self.image.field(), x.times(w));
        field.add_multiple(&mut product, field.neg(1), &self.u.apply(&self.values[i], w, options)?);
        Ok(product)
    }

    fn is_local(&self, v: &[u64], options: &Options) -> Result<bool> {
        for i in 0..self.unknowns.len() {
            // The piece is a vector space over the field of u, which bounds a nilpotent's index.
            let (mut w, mut steps) = (v.to_vec(), 0..v.len() / self.degree());
            while w.iter().any(|&c| c != 0) {
                if steps.next().is_none() {
                    return Ok(false);
                }
                w = self.lower(i, &w, options)?;
            }
        }
        Ok(true)
    }

    /// A basis of the span of the vectors, taken among them.
    fn independent(&self, vectors: Vec<Vec<u64>>, options: &Options) -> Result<Vec<Vec<u64>>> {
        let size = self.image.dimension();
        let matrix = Matrix::from_fn(self.image.field(), size, vectors.len(), |i, k| vectors[k][i]);
        Ok(matrix
            .checked_echelon(options)?
            .pivot_columns()
            .iter()
            .map(|&k| vectors[k].clone())
            .collect())
    }

    /// The least k for which all products of k generators of the maximal ideal kill v.
    fn exponent(&self, v: &[u64], options: &Options) -> Result<usize> {
        let (mut layer, mut exponent) = (vec![v.to_vec()], 0);
        while !layer.is_empty() {
            let pairs = layer.iter().cartesian_product(0..=self.unknowns.len());
            layer = self.independent(
                pairs.map(|(w, i)| self.lower(i, w, options)).try_collect()?,
                options,
            )?;
            exponent += 1;
        }
        Ok(exponent)
    }

    /// The dimension of the piece over the field of u. The standard monomials times v span it.
    fn multiplicity(&self, v: &[u64], options: &Options) -> Result<usize> {
        let (monomials, mut multiples) = (self.image.monomials(), vec![v.to_vec()]);
        let positions: HashMap<_, usize> = monomials.iter().zip(0..).collect();
        for monomial in &monomials[1..] {
            options.checkpoint()?;
            let (k, mut divisor) =
                (monomial.iter().position(|&e| e > 0).unwrap_or(0), monomial.clone());
            divisor[k] -= 1;
            // A divisor of a standard monomial is standard.
            let earlier = positions[&divisor];
            multiples.push(self.unknowns[monomial.len() - 1 - k].times(&multiples[earlier]));
        }
        Ok(self.independent(multiples, options)?.len() / self.degree())
    }
}
