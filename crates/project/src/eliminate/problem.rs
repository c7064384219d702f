//! A system of equations and inequations, with its unknowns and parameters.

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

/// The points where every equation holds and no member of `nonzero` vanishes, to be projected to
/// the space of the parameters.
#[derive(Clone, Debug)]
pub(super) struct Problem {
    pub(super) ring: Ring,
    /// Primitive, distinct, and not zero.
    pub(super) equations: Vec<Polynomial>,
    pub(super) nonzero: Vec<Polynomial>,
    /// The positions of the unknowns that occur.
    pub(super) unknowns: Vec<usize>,
    /// The positions of the other variables that occur.
    pub(super) parameters: Vec<usize>,
}

impl Problem {
    pub(super) fn new(
        ring: &Ring,
        equations: &[Polynomial],
        nonzero: &[Polynomial],
        unknowns: &[usize],
    ) -> Self {
        let distinct =
            |all: &[Polynomial]| all.iter().map(Polynomial::primitive).unique().collect();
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
    pub(super) fn with_equations(&self, equations: &[Polynomial]) -> Self {
        Self::new(&self.ring, equations, &self.nonzero, &self.unknowns)
    }

    /// The problem with every polynomial changed.
    pub(super) fn map(&self, change: impl Fn(&Polynomial) -> Result<Polynomial>) -> Result<Self> {
        let all = |list: &[Polynomial]| list.iter().map(&change).collect::<Result<Vec<_>>>();
        Ok(Self::new(&self.ring, &all(&self.equations)?, &all(&self.nonzero)?, &self.unknowns))
    }

    /// The same polynomials over another field.
    pub(super) fn to_ring(&self, ring: &Ring) -> Result<Self> {
        Self { ring: ring.clone(), ..self.clone() }.map(|f| f.to_ring(ring))
    }

    pub(super) fn polynomials(&self) -> impl Iterator<Item = &Polynomial> + Clone {
        self.equations.iter().chain(&self.nonzero)
    }

    pub(super) fn name(&self, variable: usize) -> &str {
        &self.ring.names()[variable]
    }

    pub(super) fn unknown_names(&self) -> Vec<&str> {
        self.unknowns.iter().map(|&v| self.name(v)).collect()
    }

    /// Whether there is one equation more than unknowns, as resultants need.
    pub(super) fn is_square(&self) -> bool {
        !self.unknowns.is_empty() && self.equations.len() == self.unknowns.len() + 1
    }

    /// The same projection, with each g ≠ 0 written zg = 1 for a new unknown z (Rabinowitsch).
    pub(super) fn without_inequations(&self, options: &Options) -> Result<Self> {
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

    /// The common zeros at infinity of the equations, one problem for each affine cell there.
    pub(super) fn at_infinity(&self) -> impl Iterator<Item = Self> {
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
    pub(super) fn degree_bound(&self) -> f64 {
        let degrees = self.equations.iter().map(|f| f.total_degree().max(1)).sorted().rev();
        degrees.take(self.unknowns.len() + 1).map(|d| d as f64).product()
    }
}
