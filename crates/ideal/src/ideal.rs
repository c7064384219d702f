//! Ideals over Q and prime fields, by their reduced Gröbner bases.

use eliminant_control::{Options, Result};
use eliminant_modular::PrimeField;
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::Fractions;
use itertools::Itertools;
use num_bigint::BigInt;

use crate::chain::Chain;
use crate::job::{Guard, Job, assembled, exact};
use crate::leading::{Size, size};
use crate::modular::{Basis, Order, Sparse};

/// An ideal of a polynomial ring, held as its reduced Gröbner basis.
///
/// Every variable of the ring counts, in the ring's order, and the monomial order is grevlex.
///
/// Over F_p every member is proved to lie in the ideal, and the basis is complete but for a chance
/// below 2⁻⁶⁴. Over Q the basis comes from images modulo primes, and must match an
/// independent run of F4 modulo a random prime.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Ring,
    /// The ring's variables, from the greatest to the least.
    variables: Vec<usize>,
    /// The basis over F_p; over Q, its image at one lucky prime.
    image: Basis<PrimeField>,
    /// The coefficients of each polynomial.
    fractions: Vec<Fractions>,
    basis: Vec<Polynomial>,
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.basis == other.basis
    }
}

impl Eq for Ideal {}

impl Ideal {
    /// The ideal of these generators, of which there is at least one.
    pub fn new(generators: &[Polynomial], options: &Options) -> Result<Self> {
        Self::guarded(generators, Guard::Witness, options)
    }

    pub(crate) fn guarded(
        generators: &[Polynomial],
        guard: Guard,
        options: &Options,
    ) -> Result<Self> {
        let ring = Ring::common(generators)?;
        let variables = &Vec::from_iter(0..ring.variable_count());
        let job = Job { generators, variables, guard, options };
        Self::lifted(&job, &job.learn(&|chain| chain.complete(Order::Grevlex))?, &ring, variables)
    }

    /// The ideal whose basis a chain has reached, where its variables stand for these of `ring`.
    pub(crate) fn lifted(
        job: &Job,
        chain: &Chain,
        ring: &Ring,
        variables: &[usize],
    ) -> Result<Self> {
        Self::assemble(ring, variables, chain.basis().clone(), job.lift(chain)?)
    }

    pub(crate) fn assemble(
        ring: &Ring,
        variables: &[usize],
        image: Basis<PrimeField>,
        fractions: Vec<Fractions>,
    ) -> Result<Self> {
        let mut basis = Vec::new();
        for (f, coefficients) in image.polynomials().iter().zip(&fractions) {
            basis.push(assembled(ring, variables, &mut f.terms().map(|t| t.0), coefficients)?);
        }
        Ok(Self { ring: ring.clone(), variables: variables.to_vec(), image, fractions, basis })
    }

    /// The basis over F_p; over Q, its image at one lucky prime.
    pub(crate) fn image(&self) -> &Basis<PrimeField> {
        &self.image
    }

    pub(crate) fn size(&self, options: &Options) -> Result<Size> {
        let leading = self.image.leading_monomials().map(<[_]>::to_vec);
        size(self.variables.len(), leading.collect(), options)
    }

    /// Whether each polynomial lies in the ideal. Over Q, this is decided modulo one random prime.
    pub(crate) fn holds(&self, polynomials: &[Polynomial], options: &Options) -> Result<Vec<bool>> {
        if polynomials.is_empty() {
            return Ok(Vec::new());
        }
        let terms = |f| Sparse::image(f, &self.variables, self.image.field());
        let forms =
            self.image.normal_forms(&polynomials.iter().map(terms).collect_vec(), options)?;
        Ok(forms.iter().map(Sparse::is_zero).collect())
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The reduced Gröbner basis: monic, by increasing leading monomial. Empty for the zero ideal.
    pub fn basis(&self) -> &[Polynomial] {
        &self.basis
    }

    /// The basis modulo a prime; `None` if that divides a denominator, or is not the ring's.
    #[doc(hidden)]
    pub fn modulo(&self, field: &PrimeField) -> Option<Basis<PrimeField>> {
        if let Some(own) = self.ring.field() {
            return (own == *field).then(|| self.image.clone());
        }
        let residues: Option<Vec<_>> = self.fractions.iter().map(|f| f.residues(field)).collect();
        Some(self.image.with_coefficients(*field, residues?.concat()))
    }

    /// Whether the ideal holds 1, so that it has no zero.
    pub fn is_unit(&self) -> bool {
        self.image.is_unit()
    }

    /// The dimension of the set of zeros over an algebraic closure; `None` when it is empty.
    pub fn dimension(&self, options: &Options) -> Result<Option<usize>> {
        self.image.dimension(options)
    }

    /// The degree of the part of the zeros that has the greatest dimension, with multiplicity: how
    /// many points it shares with a generic linear space of the complementary dimension.
    pub fn degree(&self, options: &Options) -> Result<BigInt> {
        Ok(self.size(options)?.degree)
    }

    /// The exponents of the monomials that are a basis of the quotient algebra, in increasing
    /// order; `None` if there are infinitely many. They count the zeros with multiplicity.
    pub fn standard_monomials(&self, options: &Options) -> Result<Option<Vec<Vec<u32>>>> {
        Ok(self.image.quotient(options)?.map(|quotient| quotient.monomials().to_vec()))
    }

    /// For each polynomial, the one combination of standard monomials that is congruent to it.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial],
        options: &Options,
    ) -> Result<Vec<Polynomial>> {
        Ring::common(polynomials.iter().chain([&self.ring.zero()]))?;
        let terms = |f| Sparse::image(f, &self.variables, self.image.field());
        let division =
            self.image.division(&polynomials.iter().map(terms).collect_vec(), options)?;
        let image = |field: &PrimeField| {
            let residues: Option<Vec<_>> = polynomials.iter().map(|f| f.residues(field)).collect();
            let Some((basis, residues)) = self.modulo(field).zip(residues) else { return Ok(None) };
            let rows = basis.remainders(&division.reduction, residues.concat(), options)?;
            Ok(Some((0..rows.rows()).flat_map(|i| rows.row(i)).copied().collect_vec()))
        };
        let lengths = vec![division.monomials.len(); polynomials.len()];
        let monomials = || division.monomials.iter().map(Vec::as_slice);
        let form = |row| assembled(&self.ring, &self.variables, &mut monomials(), row);
        exact(&self.ring, &lengths, &image, options)?.iter().map(form).collect()
    }

    /// The [normal form](Self::normal_forms) of one polynomial.
    pub fn normal_form(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        Ok(self.normal_forms(std::slice::from_ref(f), options)?.remove(0))
    }

    /// Whether f lies in the ideal.
    pub fn contains(&self, f: &Polynomial, options: &Options) -> Result<bool> {
        Ok(self.normal_form(f, options)?.is_zero())
    }

    /// The ideal generated by the members in which none of `unknowns` occurs.
    pub fn elimination(&self, unknowns: &[&str], options: &Options) -> Result<Self> {
        let (unknowns, n) = (self.ring.indices(unknowns)?, self.ring.variable_count());
        let kept = (0..n).filter(|v| !unknowns.contains(v)).collect_vec();
        let (generators, variables) = (&self.generators(), &[&unknowns[..], &kept].concat());
        let job = Job { generators, variables, guard: Guard::Witness, options };
        let chain = job.learn(&|chain| {
            chain.eliminate(unknowns.len())?;
            let in_ring = |m: &[u32], v| kept.iter().position(|&k| k == v).map_or(0, |k| m[k]);
            chain.map(n, &|m| (0..n).map(|v| in_ring(m, v)).collect());
            chain.adopt(Order::Grevlex);
            Ok(())
        })?;
        Self::lifted(&job, &chain, &self.ring, &self.variables)
    }

    /// I ∩ J, whose zeros are those of either. It is tI + (1 − t)J without t.
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Self> {
        Ring::common([&self.ring.zero(), &other.ring.zero()])?;
        if self.is_unit() || other.is_unit() {
            return Ok(if self.is_unit() { other } else { self }.clone());
        }
        let (ring, n) = (self.ring.extended("t"), self.ring.variable_count());
        let mut generators = vec![ring.zero()];
        for (ideal, factor) in [(self, ring.variable(n)), (other, ring.one() - ring.variable(n))] {
            for f in &ideal.basis {
                generators.push(f.to_ring(&ring)? * &factor);
            }
        }
        let variables = &[&[n], &self.variables[..]].concat();
        let job = Job { generators: &generators, variables, guard: Guard::Witness, options };
        Self::lifted(&job, &job.learn(&|chain| chain.eliminate(1))?, &self.ring, &self.variables)
    }

    /// The basis, with a zero to carry the ring.
    pub(crate) fn generators(&self) -> Vec<Polynomial> {
        self.basis.iter().cloned().chain([self.ring.zero()]).collect()
    }
}
