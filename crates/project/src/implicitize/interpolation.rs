//! The equation as the first linear relation among the monomials at random points of the image.
//!
//! The monomials before its leading one are independent modulo a prime, so they are independent. No
//! polynomial with a smaller leading monomial vanishes on the image: the relation is irreducible.
//! It is homogeneous for every grading of the map, so each multidegree is searched alone.

use std::collections::BTreeMap;

use eliminant_control::{Error, ErrorKind, Limit, Options, Random, Result};
use eliminant_modular::{Field, Matrix, PrimeField};
use eliminant_poly::{BigInt, Polynomial, monomial_count, monomials};
use eliminant_rebuild::{Differences, Sample, in_sample, lift};
use itertools::Itertools;

use super::map::RationalMap;
use crate::grading::differences;

/// What listing one monomial costs, in products.
const LISTING: f64 = 500.0;
/// What one entry of a matrix costs, beside the elimination.
const ENTRY: f64 = 10.0;

/// The monomials in the targets up to some degree, by multidegree and then in a graded order.
pub(super) struct Search<'a> {
    map: &'a RationalMap,
    gradings: Differences,
    classes: BTreeMap<Vec<i64>, Vec<Vec<u32>>>,
    /// The least degree that is not listed yet.
    next: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(map: &'a RationalMap) -> Self {
        let gradings = differences(&map.equations(), &map.unknowns, &map.targets());
        Self { map, gradings, classes: BTreeMap::new(), next: 0 }
    }

    /// Lists one more degree, and gives the products that a search up to it takes for one prime.
    /// They are infinite if a matrix would pass a limit, or the listing alone the `budget`.
    fn extend(&mut self, budget: f64, options: &Options) -> f64 {
        let count = self.map.targets().len();
        let listing = LISTING * monomial_count(count + 1, self.next as i64);
        if listing > budget || listing > options.limit(Limit::Memory) as f64 {
            return f64::INFINITY;
        }
        let (free, graded): (Vec<_>, Vec<_>) = (0..count).partition(|&v| self.gradings.is_free(v));
        let origin = vec![0; free.len()];
        let forms = graded.iter().map(|&v| (v, self.gradings.dependence(v, &origin))).collect_vec();
        for monomial in monomials(count, self.next as i64) {
            let own = free.iter().map(|&v| monomial[v]).collect_vec();
            let key = forms.iter().map(|(v, form)| i64::from(monomial[*v]) - form(&own)).collect();
            self.classes.entry(key).or_default().push(monomial);
        }
        self.next += 1;
        let fitting = (options.limit(Limit::Memory) as f64 / 32.0).sqrt();
        let most = fitting.min(options.limit(Limit::MatrixSize) as f64);
        let cost = |n: f64| if n > most { f64::INFINITY } else { n * n * (n / 3.0 + ENTRY) };
        listing + self.classes.values().map(|class| cost(class.len() as f64)).sum::<f64>()
    }

    /// The equation, if a search of rising degree finds it within `budget` products for one prime.
    pub(super) fn up_to(&mut self, budget: f64, options: &Options) -> Result<Option<Polynomial>> {
        let (mut searched, mut waiting) = (0.0, None);
        loop {
            let (degree, cost) = (self.next, self.extend(budget, options));
            if cost > budget {
                return waiting.map_or(Ok(None), |degree| self.relation(degree, options));
            }
            waiting = Some(degree);
            // Searches that cost a quarter of the next add a third to the last.
            if cost >= 4.0 * searched {
                (searched, waiting) = (cost, None);
                if let Some(found) = self.relation(degree, options)? {
                    return Ok(Some(found));
                }
            }
        }
    }

    /// The equation, which has this degree, if that takes at most `budget` products for one prime.
    pub(super) fn of_degree(
        mut self,
        degree: usize,
        budget: f64,
        options: &Options,
    ) -> Result<Option<Polynomial>> {
        while self.next <= degree {
            if self.extend(budget, options) > budget {
                return Ok(None);
            }
        }
        self.relation(degree, options)
    }

    /// The equation, if it has at most this degree.
    fn relation(&self, degree: usize, options: &Options) -> Result<Option<Polynomial>> {
        let (map, random) = (self.map, &mut options.random("implicit equation"));
        let total = |m: &Vec<u32>| m.iter().sum::<u32>() as usize;
        // In a field of this size, a random point spares a false relation with a chance of 1/64 at most.
        let order = map.degree().saturating_mul(64 * degree.max(1) as u64);
        for _ in 0..8 {
            let sample = Sample::with_order(&map.ring, order, random, options);
            let (mut points, mut found) =
                (Points::new(map, &sample, degree, random.fork()), Vec::new());
            for class in self.classes.values() {
                let listed = &class[..class.partition_point(|m| total(m) <= degree)];
                found.extend(points.relation(listed, options)?);
            }
            // A multiple of the equation by anything but a constant has a higher degree.
            let Some(first) =
                found.into_iter().min_by_key(|terms| terms.last().map(|t| total(&t.0)))
            else {
                return Ok(None);
            };
            if let Some(equation) = lifted(map, first, degree, options)?
                && map.lies_in(&equation, options)?
            {
                options.explain(|| {
                    format!("interpolation: a relation of {} terms", equation.term_count())
                });
                return Ok(Some(equation));
            }
        }
        Err(Error::internal("no relation among the coordinates passed its check"))
    }
}

/// Monomials in the targets with their coefficients modulo a prime, of which the last is 1.
type Relation = Vec<(Vec<u32>, u64)>;

/// Random points of the image, each as the powers of its targets. They are drawn as they are needed.
struct Points<'a> {
    map: &'a RationalMap,
    sample: &'a Sample,
    degree: usize,
    random: Random,
    powers: Vec<Vec<Vec<u64>>>,
}

impl<'a> Points<'a> {
    fn new(map: &'a RationalMap, sample: &'a Sample, degree: usize, random: Random) -> Self {
        Self { map, sample, degree, random, powers: Vec::new() }
    }

    /// The first relation among these monomials, if there is one. Its coefficients lie in the prime
    /// field, so a point in an extension of degree k gives k equations there.
    fn relation(&mut self, monomials: &[Vec<u32>], options: &Options) -> Result<Option<Relation>> {
        let (field, k) =
            in_sample!(self.sample, |field| (field.prime_field(), field.degree() as usize));
        let count = (monomials.len() + monomials.len() / 32).div_ceil(k) + 8;
        while self.powers.len() < count {
            options.checkpoint()?;
            self.powers.push(in_sample!(self.sample, |field| {
                let point = self.map.sample(field, &mut self.random)?;
                self.map
                    .targets()
                    .iter()
                    .map(|&v| field.powers(point[v], self.degree + 1))
                    .collect()
            }));
        }
        let mut values = Matrix::zero(field, count * k, monomials.len());
        for (i, powers) in self.powers[..count].iter().enumerate() {
            options.checkpoint()?;
            for (j, monomial) in monomials.iter().enumerate() {
                let factors = monomial.iter().zip(powers).filter(|(e, _)| **e > 0);
                let factors = factors.map(|(&e, powers)| powers[e as usize]);
                let value = in_sample!(self.sample, |field| factors.reduce(|a, b| field.mul(a, b)));
                match (self.sample, value.unwrap_or(1)) {
                    (Sample::Prime(_), value) => values[(i, j)] = value,
                    (Sample::Extension(field), value) => {
                        (i * k..(i + 1) * k)
                            .zip(field.coordinates(value))
                            .for_each(|(i, c)| values[(i, j)] = c);
                    }
                }
            }
        }
        let echelon = values.checked_echelon(options)?;
        let Some(&leading) = echelon.free_columns().first() else { return Ok(None) };
        let combination = echelon.reduced_columns(&[leading]);
        let coefficients = (0..leading).map(|k| field.neg(combination[(k, 0)])).chain([1]);
        Ok(Some(monomials.iter().cloned().zip(coefficients).filter(|term| term.1 != 0).collect()))
    }
}

/// The polynomial with this image; `None` if the prime or the points were unlucky.
fn lifted(
    map: &RationalMap,
    first: Relation,
    degree: usize,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let (monomials, residues): (Vec<_>, Vec<_>) = first.into_iter().unzip();
    let image = |field: &PrimeField| {
        let (sample, random) =
            (Sample::Prime(*field), options.random(&format!("points modulo {}", field.order())));
        let found = match Points::new(map, &sample, degree, random).relation(&monomials, options) {
            // The prime divides a whole denominator.
            Err(error) if error.kind() == ErrorKind::Internal => None,
            found => found?,
        };
        let whole = found.filter(|terms| terms.len() == monomials.len());
        Ok(whole.map(|terms| terms.into_iter().map(|term| term.1).collect()))
    };
    let coefficients = match map.ring.field() {
        Some(_) => residues.into_iter().map(BigInt::from).collect(),
        None => match lift(&[monomials.len()], image, options) {
            Err(error) if error.kind() == ErrorKind::Internal => return Ok(None),
            lifted => lifted?.remove(0).numerators,
        },
    };
    let targets = map.targets();
    let spread = |monomial: &Vec<u32>| {
        let mut exponents = vec![0; map.ring.variable_count()];
        targets.iter().zip(monomial).for_each(|(&v, &e)| exponents[v] = e);
        exponents
    };
    Ok(Some(
        Polynomial::from_terms(&map.ring, monomials.iter().map(spread).zip(coefficients))
            .primitive(),
    ))
}
