//! The equations of the image of a rational map, degree by degree, from random points of it.
//!
//! A grading of the map grades its relations, so the monomials of each multidegree are searched
//! apart, by small matrices. Once the relations found cut the image out near one of its points, it
//! is a component of their zeros, and the rest of its ideal comes from saturation.

use std::collections::BTreeMap;

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{Field, PrimeField, random_prime};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

use super::graph::{Projection, jacobian};
use super::lifting::{SPARE_POINTS, cost, relations};
use crate::decompose::{dominant_primes, is_plainly_prime};
use crate::ideal::Ideal;
use crate::leading::divides;
use crate::modular::Sparse;

/// The operations that listing and sorting one monomial is worth.
const MONOMIAL_COST: f64 = 200.0;

type Monomial = Vec<u32>;

/// A search that can be taken up again with a greater budget.
pub(super) struct Relations<'a> {
    projection: Projection<'a>,
    /// Over a prime field.
    target: &'a Ring,
    field: PrimeField,
    random: Random,
    /// The dimension of the image.
    dimension: usize,
    /// A random combination of the gradings, whose value on a monomial stands for its multidegree.
    weights: Vec<u64>,
    grading: PrimeField,
    /// The standard monomials of each multidegree, and those of the last degree, both increasing.
    classes: BTreeMap<u64, Vec<Monomial>>,
    last: Vec<Monomial>,
    /// Members of the reduced grevlex basis, each from its leading term down.
    found: Vec<Sparse>,
    /// Their ideal, once they cut the image out near a point and leave nothing of higher dimension.
    candidate: Option<Ideal>,
    /// How many of them there were when that was last asked.
    examined: usize,
}

impl<'a> Relations<'a> {
    pub(super) fn new(
        projection: Projection<'a>,
        target: &'a Ring,
        options: &Options,
    ) -> Result<Self> {
        let mut random = options.random("points of an image");
        let (grading, kept) = (random_prime(&mut random, options), projection.kept);
        let field = target.field().expect("the ring is over F_p").with_kernel(options.kernel());
        let weights = projection.graph.grading(&grading, &mut random);
        let one = vec![vec![0; kept.len()]];
        Ok(Self {
            dimension: projection.rank(&field, &mut random)?,
            weights: kept.iter().map(|&y| weights[y]).collect(),
            classes: BTreeMap::from([(0, one.clone())]),
            last: one,
            found: Vec::new(),
            candidate: None,
            examined: usize::MAX,
            projection,
            target,
            field,
            random,
            grading,
        })
    }

    /// Goes up in degree until the relations are seen to generate a prime of the image's dimension,
    /// or the budget of `options` ends.
    pub(super) fn ascend(&mut self, options: &Options) -> Result<Ideal> {
        loop {
            self.next_degree(options)?;
            if self.examined != self.found.len() {
                self.candidate = self.examine(options)?;
                self.examined = self.found.len();
                if let Some(ideal) = &self.candidate
                    && is_plainly_prime(ideal, false, &mut self.random, options)?
                    && let Some(prime) = self.vanishing(vec![ideal.clone()])?
                {
                    return Ok(prime);
                }
            }
        }
    }

    /// The ideal of the image, if it is found among the components of the relations so far.
    pub(super) fn saturate(&mut self, options: &Options) -> Result<Option<Ideal>> {
        let Some(ideal) = self.candidate.clone() else { return Ok(None) };
        self.vanishing(dominant_primes(ideal, self.dimension, options)?)
    }

    /// The one that vanishes on the image. Being a prime of its dimension, it is its ideal.
    fn vanishing(&mut self, primes: Vec<Ideal>) -> Result<Option<Ideal>> {
        let field = self.field;
        let points = self.projection.points(&field, SPARE_POINTS, &mut self.random)?;
        let points =
            (0..SPARE_POINTS).map(|k| points.iter().map(|x| x[k]).collect_vec()).collect_vec();
        let vanishes = |f: &Polynomial| points.iter().all(|x| f.evaluate(&field, x) == Some(0));
        Ok(primes.into_iter().find(|prime| prime.basis().iter().all(vanishes)))
    }

    /// Finds the members of the basis in the next degree. On failure, nothing changes.
    fn next_degree(&mut self, options: &Options) -> Result<()> {
        let n = self.target.variable_count();
        options.spend(MONOMIAL_COST * (1 + self.last.len()) as f64 * (n as f64).sqrt())?;
        let bytes = (self.last.len() * n * (4 * n + 32)) as f64;
        options.require(Limit::Memory, bytes, "the monomials of one degree")?;
        let leads = self.found.iter().filter_map(|f| Some(f.terms().next()?.0)).collect_vec();
        let (mut monomials, mut groups) = (Vec::new(), BTreeMap::<u64, Vec<Monomial>>::new());
        // Multiplying by variables from the last, each no earlier than any present, keeps grevlex.
        for (x, m) in (0..n).rev().cartesian_product(&self.last) {
            if m[x + 1..].iter().all(|&e| e == 0) {
                let mut m = m.clone();
                m[x] += 1;
                if !leads.iter().any(|lead| lead[x] == m[x] && divides(lead, &m)) {
                    monomials.push(m);
                }
            }
        }
        for m in &monomials {
            let key = self.grading.dot(&self.weights, &m.iter().map(|&e| e.into()).collect_vec());
            let lower = || self.classes.get(&key).cloned().unwrap_or_default();
            groups.entry(key).or_insert_with(lower).push(m.clone());
        }
        let longest = groups.values().map(Vec::len).max().unwrap_or(0);
        options.require(Limit::MatrixSize, longest as f64, "the relations of one degree")?;
        options.require(
            Limit::Memory,
            16.0 * (longest as f64).powi(2),
            "the relations of one degree",
        )?;
        options.spend(groups.values().map(|group| cost(group.len())).sum())?;
        let points =
            self.projection.points(&self.field, longest + SPARE_POINTS, &mut self.random)?;
        let open = groups.values().filter(|group| group.len() > 1).collect_vec();
        let found =
            options.map(open.len(), |k| relations(open[k], &points, self.field, options))?.concat();
        let is_standard =
            |m: &Monomial| found.iter().all(|f| f.terms().next().is_none_or(|t| t.0 != m));
        monomials.retain(is_standard);
        groups.values_mut().for_each(|group| group.retain(is_standard));
        self.classes.extend(groups);
        self.found.extend(found);
        self.last = monomials;
        options.progress("relations", self.found.len() as u64, None)
    }

    /// The ideal of the relations, if the image is one of its components of the greatest dimension.
    fn examine(&mut self, options: &Options) -> Result<Option<Ideal>> {
        let (field, n) = (self.field, self.target.variable_count());
        let point =
            self.projection.points(&field, 1, &mut self.random)?.iter().map(|x| x[0]).collect_vec();
        let polynomial =
            |f: &Sparse| Polynomial::from_terms(self.target, f.terms().map(|(m, c)| (m, c.into())));
        let found = self.found.iter().map(polynomial).chain([self.target.zero()]).collect_vec();
        if jacobian(&found, &field, &point).rank() + self.dimension < n {
            return Ok(None);
        }
        options
            .explain(|| format!("{} relations cut the image out near a point", self.found.len()));
        let ideal = Ideal::new(&found, options)?;
        Ok((ideal.size(options)?.dimension == Some(self.dimension)).then_some(ideal))
    }
}
