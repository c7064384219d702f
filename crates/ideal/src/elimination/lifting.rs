//! The linear relations among monomials on the image of a map, and their lifting to Q.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::{Field, Matrix, PrimeField};
use eliminant_poly::Ring;
use itertools::Itertools;

use super::graph::Projection;
use crate::ideal::Ideal;
use crate::job::exact;
use crate::modular::{MonomialOrder, Order, Sparse};

/// The points beyond the number of monomials. Each makes a false relation less likely by the factor
/// degree/p.
pub(super) const SPARE_POINTS: usize = 8;

/// The counted operations of [`relations`] among so many monomials. One operation of a sparse F4
/// takes as long as eight products in a dense matrix.
pub(super) fn cost(monomials: usize) -> f64 {
    let count = monomials as f64;
    count * (count + SPARE_POINTS as f64) * (count / 3.0 + 50.0) / 8.0
}

/// The linear relations among increasing monomials at some points, given coordinate by coordinate.
/// Each is monic, and gives one monomial by earlier ones that are independent.
pub(super) fn relations(
    monomials: &[Vec<u32>],
    points: &[Vec<u64>],
    field: PrimeField,
    options: &Options,
) -> Result<Vec<Sparse>> {
    let count = monomials.len() + SPARE_POINTS;
    let mut values = Matrix::from_fn(field, monomials.len(), count, |_, _| 1);
    for (x, coordinate) in points.iter().enumerate() {
        let rows = (0..monomials.len()).filter(|&i| monomials[i][x] > 0);
        let (mut power, mut exponent) = (coordinate[..count].to_vec(), 1);
        for i in rows.sorted_by_key(|&i| monomials[i][x]) {
            (exponent..monomials[i][x]).for_each(|_| field.mul_each(&mut power, coordinate));
            exponent = monomials[i][x];
            field.mul_each(values.row_mut(i), &power);
        }
    }
    let kernel = values.transpose().checked_echelon(options)?.kernel();
    let relation = |i| {
        let terms = monomials.iter().zip(kernel.row(i).iter().copied()).rev();
        Sparse::from_terms(points.len(), terms.filter(|term| term.1 != 0))
    };
    Ok((0..kernel.rows()).map(relation).collect())
}

/// The terms of the ideal of an image modulo a prime. At any other prime, each member of its basis is
/// the one relation among its monomials.
pub(super) struct Supports<'a> {
    prime: &'a Ideal,
    members: Vec<Sparse>,
    /// The places of some members, and all their monomials, increasing.
    groups: Vec<(Vec<usize>, Vec<Vec<u32>>)>,
}

impl<'a> Supports<'a> {
    pub(super) fn new(prime: &'a Ideal) -> Self {
        let (members, order) = (prime.image().polynomials(), MonomialOrder::from(Order::Grevlex));
        let mut groups = Vec::<(Vec<usize>, Vec<Vec<u32>>)>::new();
        for (k, f) in members.iter().enumerate() {
            let own = f.terms().map(|term| term.0.to_vec()).collect_vec();
            let is_in =
                |all: &[Vec<u32>], m: &[u32]| all.binary_search_by(|a| order.compare(a, m)).is_ok();
            // Members that share most of their monomials share a matrix.
            let shares = |all: &[Vec<u32>]| {
                let shared = own.iter().filter(|m| is_in(all, m)).count();
                cost(all.len() + own.len() - shared) < cost(all.len()) + cost(own.len())
            };
            let place = groups.iter().rposition(|group| shares(&group.1)).unwrap_or(groups.len());
            groups.resize(groups.len().max(place + 1), Default::default());
            let (places, all) = &mut groups[place];
            places.push(k);
            all.extend(own);
            all.sort_by(|a, b| order.compare(a, b));
            all.dedup();
        }
        Self { prime, members, groups }
    }

    /// That of one prime.
    pub(super) fn cost(&self) -> f64 {
        self.groups.iter().map(|group| cost(group.1.len())).sum()
    }

    /// The ideal over Q. Relations can only grow modulo a prime, so none is missing.
    pub(super) fn lift(
        &self,
        projection: Projection,
        target: &Ring,
        options: &Options,
    ) -> Result<Ideal> {
        let longest = self.groups.iter().map(|group| group.1.len()).max().unwrap_or(0);
        let image = |field: &PrimeField| {
            let random = &mut Random::new(field.order());
            let Ok(points) = projection.points(field, longest + SPARE_POINTS, random) else {
                return Ok(None);
            };
            let mut words = vec![Vec::new(); self.members.len()];
            for (places, monomials) in &self.groups {
                let found = relations(monomials, &points, *field, options)?;
                if found.len() != places.len() {
                    return Ok(None);
                }
                for (&k, f) in places.iter().zip(found) {
                    if f.terms().map(|t| t.0).ne(self.members[k].terms().map(|t| t.0)) {
                        return Ok(None);
                    }
                    words[k] = f.coefficients().to_vec();
                }
            }
            Ok(Some(words.concat()))
        };
        let lengths = self.members.iter().map(|f| f.terms().len()).collect_vec();
        let (variables, basis) = (Vec::from_iter(0..target.variable_count()), self.prime.image());
        Ideal::assemble(
            target,
            &variables,
            basis.clone(),
            exact(target, &lengths, &image, options)?,
        )
    }
}
