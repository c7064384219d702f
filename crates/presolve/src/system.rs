//! A system of equations and inequations, with its unknowns and parameters.

use std::collections::BTreeSet;

use eliminant_control::{Options, Result};
use eliminant_factor::gcd;
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

/// The points where every equation holds and no member of `nonzero` vanishes, to be projected to
/// the space of the parameters.
#[derive(Clone, Debug)]
pub struct System {
    /// The ring of every polynomial.
    pub ring: Ring,
    /// Primitive, distinct, and not zero.
    pub equations: Vec<Polynomial>,
    /// Primitive, distinct, and not constant.
    pub nonzero: Vec<Polynomial>,
    /// The positions of the unknowns that occur.
    pub unknowns: Vec<usize>,
    /// The positions of the other variables that occur.
    pub parameters: Vec<usize>,
}

impl System {
    /// The system with these polynomials, tidied. One that plainly has no solution becomes 1 = 0.
    pub fn new(
        ring: &Ring,
        equations: &[Polynomial],
        nonzero: &[Polynomial],
        unknowns: &[usize],
    ) -> Self {
        let (mut equations, mut nonzero): (Vec<_>, Vec<_>) =
            (distinct(equations), distinct(nonzero));
        if equations.iter().any(Polynomial::is_one) || nonzero.iter().any(Polynomial::is_zero) {
            (equations, nonzero) = (vec![ring.one()], Vec::new());
        }
        equations.retain(|f| !f.is_zero());
        nonzero.retain(|g| !g.is_one());
        let mut occurs = vec![false; ring.variable_count()];
        for f in equations.iter().chain(&nonzero) {
            occurs.iter_mut().zip(f.degrees()).for_each(|(occurs, d)| *occurs |= d > 0);
        }
        let parameters =
            (0..occurs.len()).filter(|v| occurs[*v] && !unknowns.contains(v)).collect();
        let unknowns = unknowns.iter().copied().filter(|&v| occurs[v]).collect();
        Self { ring: ring.clone(), equations, nonzero, unknowns, parameters }
    }

    /// Other equations, with the same inequations and unknowns.
    #[must_use]
    pub fn with_equations(&self, equations: &[Polynomial]) -> Self {
        Self::new(&self.ring, equations, &self.nonzero, &self.unknowns)
    }

    /// The system with every polynomial changed.
    pub fn map(&self, change: impl Fn(&Polynomial) -> Result<Polynomial>) -> Result<Self> {
        let all = |list: &[Polynomial]| list.iter().map(&change).collect::<Result<Vec<_>>>();
        Ok(Self::new(&self.ring, &all(&self.equations)?, &all(&self.nonzero)?, &self.unknowns))
    }

    /// The same polynomials over another field.
    pub fn to_ring(&self, ring: &Ring) -> Result<Self> {
        Self { ring: ring.clone(), ..self.clone() }.map(|f| f.to_ring(ring))
    }

    /// The equations, then the inequations.
    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial> + Clone {
        self.equations.iter().chain(&self.nonzero)
    }

    /// The name of the variable at this position.
    pub fn name(&self, variable: usize) -> &str {
        &self.ring.names()[variable]
    }

    /// The names of the unknowns that occur.
    pub fn unknown_names(&self) -> Vec<&str> {
        self.unknowns.iter().map(|&v| self.name(v)).collect()
    }

    /// Whether an unknown occurs in f.
    pub fn has_unknown(&self, f: &Polynomial) -> bool {
        f.terms().any(|(e, _)| self.unknowns.iter().any(|&x| e[x] > 0))
    }

    /// The gcd of the equations in which no unknown occurs, or zero if there are none. Every
    /// hypersurface in the projection is a factor of it.
    pub fn condition(&self, options: &Options) -> Result<Polynomial> {
        let conditions = self.equations.iter().filter(|f| !self.has_unknown(f)).cloned();
        Ok(gcd(&conditions.chain([self.ring.zero()]).collect_vec(), options)?.primitive())
    }

    /// The distinct monomials in the unknowns of each equation, as exponents in their order.
    pub(crate) fn supports(&self) -> Vec<Vec<Vec<u32>>> {
        let support = |f: &Polynomial| {
            let (mut seen, mut key) = (BTreeSet::new(), Vec::new());
            for (e, _) in f.terms() {
                key.clear();
                key.extend(self.unknowns.iter().map(|&x| e[x]));
                if !seen.contains(&key) {
                    seen.insert(key.clone());
                }
            }
            seen.into_iter().collect()
        };
        self.equations.iter().map(support).collect()
    }

    /// Whether there is one equation more than unknowns, as resultants need.
    pub fn is_square(&self) -> bool {
        !self.unknowns.is_empty() && self.equations.len() == self.unknowns.len() + 1
    }

    /// The same projection, with each g ≠ 0 written zg = 1 for a new unknown z (Rabinowitsch).
    pub fn without_inequations(&self, options: &Options) -> Result<Self> {
        let ring = self.nonzero.iter().fold(self.ring.clone(), |ring, _| ring.extended("z"));
        let inverses = self.ring.variable_count()..ring.variable_count();
        let mut equations: Vec<_> =
            self.equations.iter().map(|f| f.to_ring(&ring)).try_collect()?;
        for (g, z) in self.nonzero.iter().zip(inverses.clone()) {
            equations.push(g.to_ring(&ring)?.checked_mul(&ring.variable(z), options)? - ring.one());
        }
        let unknowns = inverses.chain(self.unknowns.iter().copied()).collect();
        Ok(Self { ring, equations, nonzero: Vec::new(), unknowns, ..self.clone() })
    }

    /// The common zeros at infinity of the equations, one system for each affine cell there.
    pub fn at_infinity(&self) -> impl Iterator<Item = Self> {
        (0..self.unknowns.len()).map(|cell| {
            let leading_form = |f: &Polynomial| {
                let degree = f.degree_in(&self.unknowns);
                f.map_monomials(&self.ring, |old, new| {
                    new.copy_from_slice(old);
                    new[self.unknowns[cell]] = 0;
                    self.unknowns[cell..].iter().map(|&v| u64::from(old[v])).sum::<u64>() == degree
                })
            };
            let forms = self.equations.iter().map(leading_form).collect_vec();
            Self::new(&self.ring, &forms, &[], &self.unknowns)
        })
    }

    /// Bézout's bound on the degree of the eliminant.
    pub fn degree_bound(&self) -> f64 {
        let degrees = self.equations.iter().map(|f| f.total_degree().max(1)).sorted().rev();
        degrees.take(self.unknowns.len() + 1).map(|d| d as f64).product()
    }
}

/// The primitive parts, each once. Unequal polynomials compare at once, which hashing would not.
fn distinct(all: &[Polynomial]) -> Vec<Polynomial> {
    let mut kept = Vec::with_capacity(all.len());
    for f in all.iter().map(Polynomial::primitive) {
        if !kept.contains(&f) {
            kept.push(f);
        }
    }
    kept
}
