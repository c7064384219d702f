//! A system as a family of ideals over the space of its parameters.

use eliminant_control::{Options, Random, Result};
use eliminant_ideal::modular::Sparse;
use eliminant_modular::{Matrix, PrimeField, random_prime};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::Sample;
use itertools::Itertools;

/// The position of t, the variable that stands for a linear form in the unknowns.
pub(crate) const T: usize = 0;

/// Equations and inequations in a ring whose first variable is t.
#[derive(Clone)]
pub(crate) struct Family {
    pub(crate) ring: Ring,
    pub(crate) unknowns: Vec<usize>,
    pub(crate) parameters: Vec<usize>,
    /// Primitive, and linearly independent.
    pub(crate) equations: Vec<Polynomial>,
    /// The polynomials in the unknowns that must not vanish.
    pub(crate) units: Vec<Polynomial>,
}

/// The ideal of a family, in which each unit g has an inverse z with zg = 1 (Rabinowitsch).
pub(crate) struct Presentation {
    /// In the family's ring, extended by the inverses.
    pub(crate) generators: Vec<Polynomial>,
    /// The inverses, then the unknowns.
    pub(crate) variables: Vec<usize>,
}

/// A field in which a random point is generic, with high probability. A prime field of 31 bits is
/// kept for its vector kernel, and a smaller one is extended to 40 bits.
pub(crate) fn large_field(ring: &Ring, random: &mut Random, options: &Options) -> Sample {
    let order = if ring.characteristic() >= 1 << 31 { 0 } else { 1 << 40 };
    Sample::with_order(ring, order, random, options)
}

/// The ring with a new first variable t.
pub(crate) fn with_t(ring: &Ring) -> Result<Ring> {
    let mut names = ring.extended("t").names().to_vec();
    names.rotate_right(1);
    Ok(Ring::new(names)?.over(ring.field()))
}

/// A basis among the equations of their span, with the shortest ones.
fn independent(ring: &Ring, equations: &[Polynomial], options: &Options) -> Vec<Polynomial> {
    let random = &mut options.random("dependent equations");
    let field = ring.field().unwrap_or_else(|| random_prime(random, options));
    let sorted = equations.iter().map(Polynomial::primitive);
    let sorted: Vec<_> = sorted.sorted_by_key(|f| (f.total_degree(), f.term_count())).collect();
    let terms = sorted.iter().flat_map(Polynomial::terms);
    let monomials: Vec<&[u32]> = terms.map(|(exponents, _)| exponents).sorted().dedup().collect();
    let mut matrix = Matrix::zero(field, monomials.len(), sorted.len());
    for (j, f) in sorted.iter().enumerate() {
        for (exponents, c) in f.terms() {
            matrix[(monomials.partition_point(|m| *m < exponents), j)] = field.reduce_integer(c);
        }
    }
    matrix.echelon().pivot_columns().iter().map(|&j| sorted[j].clone()).collect()
}

impl Family {
    /// The family of polynomials of one ring, which has t first. `others` may bring parameters.
    pub(crate) fn new(
        ring: &Ring,
        unknowns: &[&str],
        equations: &[Polynomial],
        others: &[Polynomial],
        options: &Options,
    ) -> Result<Self> {
        let unknowns = ring.indices(unknowns)?;
        let occurs = |&v: &usize| equations.iter().chain(others).any(|f| f.degree(v) > 0);
        let parameters = (0..ring.variable_count()).filter(|v| !unknowns.contains(v));
        Ok(Self {
            ring: ring.clone(),
            parameters: parameters.filter(occurs).collect(),
            unknowns,
            equations: independent(ring, equations, options),
            units: Vec::new(),
        })
    }

    /// Whether a polynomial is one in the parameters alone, other than zero.
    pub(crate) fn is_condition(&self, g: &Polynomial) -> bool {
        !g.is_zero() && g.degree_in(&self.unknowns) == 0
    }

    /// The family without the solutions at which one of these vanishes. Conditions on the
    /// parameters alone are left to the caller.
    pub(crate) fn inverting(&self, units: &[Polynomial]) -> Self {
        let more = units.iter().filter(|g| !self.is_condition(g)).map(Polynomial::primitive);
        Self { units: self.units.iter().cloned().chain(more).unique().collect(), ..self.clone() }
    }

    pub(crate) fn name(&self, variable: usize) -> &str {
        &self.ring.names()[variable]
    }

    pub(crate) fn presentation(&self) -> Result<Presentation> {
        let ring = self.units.iter().fold(self.ring.clone(), |ring, _| ring.extended("inverse"));
        let inverses = self.ring.variable_count()..ring.variable_count();
        let equations = self.equations.iter().map(|f| f.to_ring(&ring));
        let inverted = self.units.iter().zip(inverses.clone());
        let inverted = inverted.map(|(g, z)| Ok(g.to_ring(&ring)? * ring.variable(z) - ring.one()));
        Ok(Presentation {
            generators: equations.chain(inverted).collect::<Result<_>>()?,
            variables: inverses.chain(self.unknowns.iter().copied()).collect(),
        })
    }
}

impl Presentation {
    /// The generators modulo a prime, on these variables.
    pub(crate) fn images(&self, variables: &[usize], field: &PrimeField) -> Vec<Sparse> {
        self.generators.iter().map(|f| Sparse::image(f, variables, field)).collect()
    }
}

/// The same polynomials in another ring.
pub(crate) fn moved(polynomials: &[Polynomial], ring: &Ring) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.to_ring(ring)).collect()
}
