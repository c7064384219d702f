//! A subset of a Gröbner basis that generates the ideal, and has no redundant member.

use eliminant_control::{Options, Result};
use eliminant_modular::{Matrix, PrimeField};
use eliminant_poly::Polynomial;
use itertools::Itertools;

use crate::ideal::Ideal;
use crate::modular::{Basis, MonomialOrder, Order, Sparse};

impl Ideal {
    /// Members of the [`basis`](Self::basis) that generate the ideal, none of which is a combination
    /// of the others. For a homogeneous ideal, no fewer polynomials generate it.
    ///
    /// Over Q, the choice is made modulo a random prime.
    pub fn minimal_generators(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let (field, n) = (self.image().field(), self.image().variables());
        let (members, grevlex) = (self.image().polynomials(), MonomialOrder::from(Order::Grevlex));
        let degrees = |f: &Sparse| f.terms().map(|(m, _)| grevlex.degree(m)).collect_vec();
        let is_graded = members.iter().all(|f| degrees(f).iter().all_equal());
        let chosen = |places: &[usize]| places.iter().map(|&k| members[k].clone()).collect_vec();
        let (mut kept, mut known) = (Vec::new(), None);
        for (degree, group) in &(0..members.len()).chunk_by(|&k| degrees(&members[k])[0]) {
            let group = group.collect_vec();
            let order =
                if is_graded { grevlex.clone().up_to_degree(degree) } else { grevlex.clone() };
            let lower = match known.take() {
                Some(lower) => lower,
                None => Basis::new(field, n, &chosen(&kept), order, options)?,
            };
            let new = independent(&lower.normal_forms(&chosen(&group), options)?, *field, options)?;
            known = (new.is_empty() && !is_graded).then_some(lower);
            kept.extend(new.into_iter().map(|k| group[k]));
            options.progress("minimal generators", group[0] as u64, Some(members.len() as u64))?;
        }
        // Without a grading, a member may also be a combination of others of its degree or above.
        let codimension = n - self.size(options)?.dimension.unwrap_or(n);
        for k in kept.clone().into_iter().rev().filter(|_| !is_graded) {
            let others = kept.iter().copied().filter(|&j| j != k).collect_vec();
            if others.len() >= codimension {
                let rest = Basis::new(field, n, &chosen(&others), Order::Grevlex, options)?;
                if rest.normal_forms(&chosen(&[k]), options)?[0].is_zero() {
                    kept = others;
                }
            }
        }
        Ok(kept.into_iter().map(|k| self.basis()[k].clone()).collect())
    }
}

/// The places of the polynomials that are linearly independent of those before them.
fn independent(polynomials: &[Sparse], field: PrimeField, options: &Options) -> Result<Vec<usize>> {
    let monomials = polynomials.iter().flat_map(Sparse::terms).map(|term| term.0);
    let monomials = monomials.sorted().dedup().collect_vec();
    let mut matrix = Matrix::zero(field, monomials.len(), polynomials.len());
    for (j, f) in polynomials.iter().enumerate() {
        f.terms().for_each(|(m, c)| matrix[(monomials.partition_point(|&row| row < m), j)] = c);
    }
    Ok(matrix.checked_echelon(options)?.pivot_columns().to_vec())
}
