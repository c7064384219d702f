//! Ideals over Q and prime fields, by their reduced Gröbner bases.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{PrimeField, random_prime};
use eliminant_poly::{Polynomial, Ring};
use eliminant_rebuild::{Fractions, lift};
use itertools::Itertools;
use num_bigint::BigInt;

use crate::modular::{Basis, Order, Sparse};

/// An ideal of a polynomial ring, held as its reduced Gröbner basis.
///
/// Every variable of the ring counts, in the ring's order, and the monomial order is grevlex.
///
/// Over F_p all is proved. Over Q the basis comes from images modulo primes, and must match an
/// independent run of F4 modulo a random prime.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Ring,
    /// The ring's variables, from the greatest to the least.
    variables: Vec<usize>,
    /// The basis over F_p; over Q, its image at one lucky prime.
    image: Basis<PrimeField>,
    /// Over Q, the coefficients of each polynomial.
    fractions: Vec<Fractions>,
    basis: Vec<Polynomial>,
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.basis == other.basis
    }
}

impl Eq for Ideal {}

/// The random primes tried before giving up; each is unlucky with a probability near 2⁻⁴³ times
/// the number of unlucky primes.
const ATTEMPTS: usize = 4;

impl Ideal {
    /// The ideal of these generators, of which there is at least one.
    pub fn new(generators: &[Polynomial], options: &Options) -> Result<Self> {
        let variables = (0..Ring::common(generators)?.variable_count()).collect();
        Self::ordered(generators, variables, Order::Grevlex, options)
    }

    /// The ideal under another order, on `variables`: a permutation of the ring's.
    pub(crate) fn ordered(
        generators: &[Polynomial],
        variables: Vec<usize>,
        order: Order,
        options: &Options,
    ) -> Result<Self> {
        let (ring, n) = (Ring::common(generators)?, variables.len());
        let images = |field: &PrimeField| {
            generators.iter().map(|f| Sparse::image(f, &variables, field)).collect_vec()
        };
        if let Some(field) = ring.field() {
            let field = field.with_kernel(options.kernel());
            let image = Basis::new(&field, n, &images(&field), order, options)?;
            return Self::assemble(ring, variables, image, Vec::new());
        }
        let mut random = options.random("the primes of a Gröbner basis");
        for _ in 0..ATTEMPTS {
            let field = random_prime(&mut random, options);
            let (image, trace) = Basis::learn(&field, n, &images(&field), order, options)?;
            let replay = |field: &PrimeField| {
                let terms = generators.iter().flat_map(Polynomial::terms);
                let residues = terms.map(|(_, c)| field.reduce_integer(c)).collect_vec();
                Ok(trace.replay(field, &residues, options)?.map(|b| b.coefficients().to_vec()))
            };
            let field = random_prime(&mut random, options);
            let witness = Basis::new(&field, n, &images(&field), order, options)?;
            if !image.leading_monomials().eq(witness.leading_monomials())
                || replay(&field)?.is_none_or(|replayed| replayed != witness.coefficients())
            {
                continue;
            }
            let lengths = image.polynomials().iter().map(|f| f.terms().len()).collect_vec();
            let fractions = lift(&lengths, replay, options)?;
            let ideal = Self::assemble(ring.clone(), variables.clone(), image, fractions)?;
            if ideal.modulo(&field).is_some_and(|b| b.coefficients() == witness.coefficients()) {
                return Ok(ideal);
            }
        }
        Err(Error::internal("no Gröbner basis passed its check"))
    }

    fn assemble(
        ring: Ring,
        variables: Vec<usize>,
        image: Basis<PrimeField>,
        fractions: Vec<Fractions>,
    ) -> Result<Self> {
        let mut ideal = Self { ring, variables, image, fractions, basis: Vec::new() };
        for (k, f) in ideal.image.polynomials().iter().enumerate() {
            let own = words(f.coefficients());
            let coefficients = ideal.fractions.get(k).unwrap_or(&own);
            ideal.basis.push(ideal.polynomial(f.terms().map(|term| term.0), coefficients)?);
        }
        Ok(ideal)
    }

    fn polynomial<'a>(
        &self,
        monomials: impl Iterator<Item = &'a [u32]>,
        coefficients: &Fractions,
    ) -> Result<Polynomial> {
        let in_ring_order = |exponents: &[u32]| {
            let mut placed = vec![0; exponents.len()];
            self.variables.iter().zip(exponents).for_each(|(&v, &e)| placed[v] = e);
            placed
        };
        let terms = monomials.map(in_ring_order).zip(coefficients.numerators.iter().cloned());
        Polynomial::from_terms(&self.ring, terms).divide_by_integer(&coefficients.denominator)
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
        let length = division.monomials.len();
        let rows = match self.ring.field() {
            None => lift(&vec![length; polynomials.len()], image, options)?,
            Some(field) => {
                let rows = image(&field)?.unwrap_or_default();
                (0..polynomials.len()).map(|i| words(&rows[i * length..][..length])).collect()
            }
        };
        let monomials = || division.monomials.iter().map(Vec::as_slice);
        rows.iter().map(|row| self.polynomial(monomials(), row)).collect()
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
        let free = eliminated(&self.generators(), &self.ring.indices(unknowns)?, options)?;
        Self::new(&free, options)
    }

    /// I : g^∞, whose zeros are the components on which g does not vanish identically.
    pub fn saturation(&self, g: &Polynomial, options: &Options) -> Result<Self> {
        Ring::common([g, &self.ring.zero()])?;
        let (ring, z) = (self.ring.extended("z"), self.ring.variable_count());
        let mut generators: Vec<_> = self.basis.iter().map(|f| f.to_ring(&ring)).try_collect()?;
        generators.push(g.to_ring(&ring)?.checked_mul(&ring.variable(z), options)? - ring.one());
        let free = eliminated(&generators, &[z], options)?;
        let free: Vec<_> = free.iter().map(|f| f.to_ring(&self.ring)).try_collect()?;
        Self::new(&free, options)
    }

    fn generators(&self) -> Vec<Polynomial> {
        self.basis.iter().cloned().chain([self.ring.zero()]).collect()
    }
}

fn words(coefficients: &[u64]) -> Fractions {
    let numerators = coefficients.iter().map(|&c| BigInt::from(c)).collect();
    Fractions { numerators, denominator: 1.into() }
}

/// Generators, at least one, of the members of the ideal that are free of `unknowns`.
fn eliminated(
    generators: &[Polynomial],
    unknowns: &[usize],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let ring = Ring::common(generators)?;
    let others = (0..ring.variable_count()).filter(|v| !unknowns.contains(v));
    let variables = unknowns.iter().copied().chain(others).collect();
    let ideal = Ideal::ordered(generators, variables, Order::Block(unknowns.len()), options)?;
    Ok(ideal.generators().into_iter().filter(|f| f.degree_in(unknowns) == 0).collect())
}
