//! The quotient algebra of a zero-dimensional ideal, through its images modulo primes.
//!
//! The variables of an image are the unknowns in reverse, because grevlex makes multiplication by
//! the last one cheapest.

use std::borrow::Cow;

use eliminant_control::{Error, Options, Result};
use eliminant_factor::finite;
use eliminant_ideal::modular::{Algebra, Basis, Multiplication, Order, Sparse, Trace};
use eliminant_modular::{PrimeField, Univariate};
use eliminant_poly::{BigInt, Polynomial, Ring};
use eliminant_rebuild::lift;
use itertools::Itertools;

use crate::system::{System, agreed};

/// f times its denominator, in the variables of an image.
pub(super) fn reversed(f: &Polynomial, field: &PrimeField) -> Sparse {
    Sparse::image(f, &(0..f.ring().variable_count()).rev().collect_vec(), field)
}

/// Multiplication by a polynomial with integer coefficients.
pub(super) fn multiplication<'a>(
    image: &'a Algebra,
    f: &Polynomial,
    options: &Options,
) -> Result<Cow<'a, Multiplication<PrimeField>>> {
    image.multiplication_by(&reversed(f, &image.field()), options)
}

/// The source of the algebra's image at any prime.
pub(super) struct Images {
    pub(super) system: System,
    /// The images at the ring's prime, or at the random ones that agreed on the leading monomials.
    pub(super) images: Vec<Algebra>,
    trace: Trace,
}

impl Images {
    /// `None` if the ideal has infinitely many zeros.
    pub(super) fn new(system: &System, options: &Options) -> Result<Option<Self>> {
        let leading = |basis: &Basis<PrimeField>| {
            basis.leading_monomials().map(<[u32]>::to_vec).collect_vec()
        };
        let mut runs = Vec::new();
        let expected = agreed(&system.ring, options, |field| {
            let generators = system.generators.iter().map(|f| reversed(f, &field)).collect_vec();
            let n = system.ring.variable_count();
            runs.push(Basis::learn(&field, n, &generators, Order::Grevlex, options)?);
            Ok(leading(&runs[runs.len() - 1].0))
        })?;
        let (bases, traces): (Vec<_>, Vec<_>) =
            runs.into_iter().filter(|(basis, _)| leading(basis) == expected).unzip();
        let images = bases
            .iter()
            .map(|basis| Ok(basis.quotient(options)?.map(|q| Algebra::from_quotient(q, 0))));
        let images = images.collect::<Result<Option<Vec<_>>>>()?;
        let algebra = |(images, trace)| Self { system: system.clone(), images, trace };
        Ok(images.zip(traces.into_iter().next()).map(algebra))
    }

    pub(super) fn dimension(&self) -> usize {
        self.images[0].dimension()
    }

    /// What `read` gives at this prime; `None` if the prime is unlucky.
    fn read<T>(
        &self,
        field: PrimeField,
        options: &Options,
        read: impl FnOnce(&Algebra) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        if let Some(image) = self.images.iter().find(|image| image.field() == field) {
            return read(image);
        }
        let terms = self.system.generators.iter().flat_map(Polynomial::terms);
        let residues = terms.map(|(_, c)| field.reduce_integer(c)).collect_vec();
        let Some(basis) = self.trace.replay(&field, &residues, options)? else { return Ok(None) };
        basis
            .quotient(options)?
            .map_or(Ok(None), |quotient| read(&Algebra::from_quotient(quotient, 0)))
    }

    /// A value that does not depend on the prime. `read` gives `None` at an unlucky one.
    pub(super) fn invariant<T: PartialEq>(
        &self,
        options: &Options,
        mut read: impl FnMut(&Algebra) -> Result<Option<T>>,
    ) -> Result<T> {
        let found =
            agreed(&self.system.ring, options, |field| self.read(field, options, &mut read))?;
        found.ok_or_else(|| Error::internal("every prime tried was unlucky"))
    }

    /// The polynomials in `t`, with at most these numbers of coefficients, that have these images.
    pub(super) fn polynomials(
        &self,
        t: &Polynomial,
        lengths: &[usize],
        options: &Options,
        read: impl Fn(&Algebra) -> Result<Option<Vec<Univariate>>> + Sync,
    ) -> Result<Vec<Polynomial>> {
        if self.system.ring.field().is_some() {
            return Ok(self.invariant(options, read)?.iter().map(|f| in_variable(f, t)).collect());
        }
        let flat = |images: Vec<Univariate>| {
            let coefficients = images
                .iter()
                .zip(lengths)
                .map(|(f, &length)| (0..length).map(|k| f.coefficient(k)));
            coefficients.flatten().collect_vec()
        };
        let fractions =
            lift(lengths, |&field| Ok(self.read(field, options, &read)?.map(flat)), options)?;
        fractions
            .into_iter()
            .map(|f| series(f.numerators, t).divide_by_integer(&f.denominator))
            .collect()
    }

    /// The degree of the minimal polynomial of an element.
    pub(super) fn degree_of(&self, element: &Polynomial, options: &Options) -> Result<usize> {
        self.invariant(options, |image| {
            Ok(multiplication(image, element, options)?.minimal_polynomial(options)?.degree())
        })
    }

    /// The minimal polynomial of an element, in the variable `t`, as powers of primitive,
    /// squarefree and coprime parts. Their coefficients are far shorter than the product's.
    pub(super) fn minimal_polynomial(
        &self,
        element: &Polynomial,
        t: &Polynomial,
        options: &Options,
    ) -> Result<Vec<(Polynomial, u32)>> {
        let parts = |image: &Algebra| -> Result<(Vec<_>, Vec<_>)> {
            let minimal = multiplication(image, element, options)?.minimal_polynomial(options)?;
            let parts = finite::squarefree_decomposition(&minimal, options)?.into_iter();
            Ok(parts.map(|(part, power)| ((part.coefficients().len(), power), part)).unzip())
        };
        if self.dimension() == 0 {
            return Ok(Vec::new());
        }
        let shape = self.invariant(options, |image| Ok(Some(parts(image)?.0)))?;
        let (lengths, powers): (Vec<_>, Vec<_>) = shape.iter().copied().unzip();
        let found = self.polynomials(t, &lengths, options, |image| {
            parts(image).map(|(found, parts)| (found == shape).then_some(parts))
        })?;
        Ok(found.iter().map(Polynomial::primitive).zip(powers).collect())
    }
}

/// The product of the powers.
pub(super) fn expand(
    ring: &Ring,
    powers: &[(Polynomial, u32)],
    options: &Options,
) -> Result<Polynomial> {
    powers.iter().try_fold(ring.one(), |all, (f, power)| {
        all.checked_mul(&f.checked_pow(*power, options)?, options)
    })
}

/// Σ cₖtᵏ, for a variable t.
fn series(coefficients: impl IntoIterator<Item = BigInt>, t: &Polynomial) -> Polynomial {
    let unit = t.degrees();
    let power = |k: u32| unit.iter().map(|e| e * k).collect_vec();
    Polynomial::from_terms(t.ring(), (0..).map(power).zip(coefficients))
}

pub(super) fn in_variable(f: &Univariate, t: &Polynomial) -> Polynomial {
    series(f.coefficients().iter().map(|&c| c.into()), t)
}

/// A polynomial in one variable with integer coefficients, modulo a prime; `None` if its degree drops.
pub(super) fn reduced(f: &Polynomial, field: PrimeField) -> Option<Univariate> {
    let mut coefficients = vec![0; f.total_degree() as usize + 1];
    f.terms().for_each(|(m, c)| coefficients[crate::system::degree(m)] = field.reduce_integer(c));
    (coefficients.last() != Some(&0)).then(|| Univariate::new(field, coefficients))
}

/// The linear form x₁ + Σ cᵢxᵢ.
pub(super) fn linear_form(ring: &Ring, mut c: impl FnMut(usize) -> BigInt) -> Polynomial {
    ring.variable(0)
        + Polynomial::sum(ring, (1..ring.variable_count()).map(|i| ring.variable(i).scale(&c(i))))
}
