//! The dimension of the image and the degree of the map, from the tangent map and the generic fibre.

use eliminant_control::{Error, Options, Result};
use eliminant_ideal::modular::{Basis, Order, Sparse};
use eliminant_modular::{Field, Matrix};
use eliminant_poly::Polynomial;
use eliminant_rebuild::in_sample;
use itertools::Itertools;

use super::map::{RationalMap, value};

/// The points with the same image as a generic one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fibre {
    /// So many, with multiplicity: the degree of the extension of function fields.
    Finite(u64),
    /// A variety of this positive dimension.
    Infinite(usize),
}

impl RationalMap {
    /// The first unknowns whose columns are a basis of the Jacobian matrix's. Their number is at most
    /// the dimension of the image, and in characteristic 0 it is that dimension.
    fn independent_unknowns(&self, options: &Options) -> Result<Vec<usize>> {
        let random = &mut options.random("Jacobian matrix");
        let full = self.unknowns.len().min(self.coordinates.len());
        let equations = self.equations();
        let mut best = Vec::new();
        for _ in 0..self.trials(self.degree().saturating_mul(full as u64)) {
            options.checkpoint()?;
            // On the graph, the derivative of xq − p is −q times that of p/q.
            let columns = in_sample!(&self.checking_field(random, options), |field| {
                let point = self.sample(field, random)?;
                let entry =
                    |i: usize, j| value(&equations[i].derivative(self.unknowns[j]), field, &point);
                let jacobian =
                    Matrix::from_fn(field.to_owned(), equations.len(), self.unknowns.len(), entry);
                jacobian.echelon().pivot_columns().to_vec()
            });
            if columns.len() > best.len() {
                best = columns;
            }
            if best.len() == full {
                break;
            }
        }
        Ok(best.into_iter().map(|j| self.unknowns[j]).collect())
    }

    /// The dimension of the image, for generic parameters.
    pub(super) fn image_dimension(&self, options: &Options) -> Result<usize> {
        let rank = self.independent_unknowns(options)?.len();
        if self.ring.field().is_none() || rank == self.unknowns.len().min(self.coordinates.len()) {
            return Ok(rank);
        }
        // The map may be inseparable.
        Ok(match self.generic_fibre(options)? {
            Fibre::Finite(_) => self.unknowns.len(),
            Fibre::Infinite(dimension) => self.unknowns.len() - dimension,
        })
    }

    /// A map with finite fibres and the same image, made by fixing unknowns. A small field may have no
    /// values that serve.
    pub(super) fn finite_slice(&self, dimension: usize, options: &Options) -> Result<Option<Self>> {
        let mut map = self.clone();
        map.unknowns.sort_by_key(|&v| self.coordinates.iter().map(|c| c.degree_in(&[v])).max());
        let kept = map.independent_unknowns(options)?;
        if kept.len() < dimension {
            return Ok(None);
        }
        let random = &mut options.random("slice");
        for attempt in 0..32 {
            let fixed = self.unknowns.iter().filter(|v| !kept.contains(v));
            let values = fixed.map(|&v| (v, self.ring.integer(random.below(2 << attempt))));
            if let Some(slice) = self.restricted(&values.collect_vec(), options)?
                && slice.independent_unknowns(options)?.len() == dimension
            {
                return Ok(Some(slice));
            }
        }
        Ok(None)
    }

    /// The first fibre that comes up twice at random points.
    pub(super) fn generic_fibre(&self, options: &Options) -> Result<Fibre> {
        let random = &mut options.random("generic fibre");
        let mut seen = Vec::new();
        while seen.len() < 8 {
            let fibre = in_sample!(&self.checking_field(random, options), |field| {
                self.fibre(field, &self.sample(field, random)?, options)?
            });
            if seen.contains(&fibre) {
                return Ok(fibre);
            }
            seen.push(fibre);
        }
        Err(Error::internal("no two fibres of the parametrization agree"))
    }

    /// The fibre through a point of the graph. One more variable inverts each denominator, which
    /// removes the base points of every kind.
    fn fibre<F: Field>(&self, field: &F, point: &[u64], options: &Options) -> Result<Fibre> {
        let poles = self.poles();
        let variables = poles.len() + self.unknowns.len();
        let specialise = |f: &Polynomial, inverse: Option<usize>| {
            let term = |(exponents, c): (Vec<u32>, Polynomial)| {
                let first = (0..poles.len()).map(|k| u32::from(inverse == Some(k)));
                (first.chain(exponents).collect_vec(), value(&c, field, point))
            };
            Sparse::from_terms(variables, f.coefficients_in(&self.unknowns).into_iter().map(term))
        };
        let mut generators = self.equations().iter().map(|f| specialise(f, None)).collect_vec();
        for (k, q) in poles.iter().enumerate() {
            let mut inverted = specialise(q, Some(k));
            inverted.push(&vec![0; variables], field.neg(1));
            generators.push(inverted);
        }
        let basis = Basis::new(field, variables, &generators, Order::Grevlex, options)?;
        Ok(match basis.quotient(options)? {
            Some(algebra) => Fibre::Finite(algebra.dimension() as u64),
            None => Fibre::Infinite(basis.dimension(options)?.unwrap_or(0)),
        })
    }
}
