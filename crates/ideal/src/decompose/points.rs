//! The primes of an ideal with finitely many zeros, by linear algebra in its quotient.
//!
//! If the minimal polynomial of an element t is qᵉ·r with q and r coprime, then the annihilator of
//! r(t) is the part of the ideal on which q(t) is nilpotent.

use std::borrow::Cow;

use eliminant_control::{Error, Limit, Options, Random, Result};
use eliminant_factor::factor;
use eliminant_modular::{Field, PrimeField, Univariate};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::enlarged;
use crate::fglm::Annihilator;
use crate::ideal::Ideal;
use crate::job::{assembled, exact};
use crate::modular::{Algebra, Basis, Multiplication, Order, Sparse};

pub(super) fn primes(ideal: Ideal, random: &mut Random, options: &Options) -> Result<Vec<Ideal>> {
    let (mut pending, mut primes) = (vec![(ideal, 0)], Vec::new());
    while let Some((ideal, attempt)) = pending.pop() {
        let length = ideal.degree(options)?.to_f64().unwrap_or(f64::INFINITY);
        options.require(Limit::MatrixSize, length, "the algebra of the isolated points")?;
        if length == 1.0 {
            primes.push(ideal);
            continue;
        }
        let element = Element::draw(&ideal, attempt, random, options)?;
        let minimal = element.minimal_polynomial()?;
        let factors = factor(&minimal, options)?.into_factors();
        match &factors[..] {
            [(q, 1)] if q.total_degree() as f64 == length => primes.push(ideal),
            [(_, 1)] => pending.push((ideal, attempt + 1)),
            [(q, _)] => {
                pending.push((enlarged(&ideal, &[element.value(q)?], options)?, attempt + 1))
            }
            _ => {
                for (part, (q, _)) in element.parts(&minimal, &factors)?.into_iter().zip(&factors) {
                    if part.degree(options)? == q.total_degree().into() {
                        primes.push(part);
                    } else {
                        pending.push((part, attempt + 1));
                    }
                }
            }
        }
    }
    Ok(primes)
}

/// An element t of the quotient by an ideal, with integer coefficients.
struct Element<'a> {
    ideal: &'a Ideal,
    t: Polynomial,
    variables: Vec<usize>,
    options: &'a Options,
}

/// The residues of the numerator of a polynomial in one variable, from the constant term up.
fn dense(f: &Polynomial, field: &PrimeField) -> Vec<u64> {
    let mut residues = vec![0; f.total_degree() as usize + 1];
    f.terms().for_each(|(m, c)| residues[m[0] as usize] = field.reduce_integer(c));
    residues
}

impl<'a> Element<'a> {
    /// First the last variable, whose matrix is sparse; then ever more generic linear forms; and
    /// where a field is too small for those, any element of the algebra.
    fn draw(
        ideal: &'a Ideal,
        attempt: usize,
        random: &mut Random,
        options: &'a Options,
    ) -> Result<Self> {
        let ring = ideal.ring();
        let monomials = ideal.standard_monomials(options)?.unwrap_or_default();
        let range = ring.field().map_or(4 << (2 * attempt).min(60), |_| ring.characteristic());
        let is_any = ring.field().is_some() && attempt > 2;
        let terms = monomials.iter().filter(|m| is_any || m.iter().sum::<u32>() == 1);
        let t = match attempt {
            0 => ring.monomial(&monomials[1]),
            _ => Polynomial::from_terms(ring, terms.map(|m| (m, random.below(range).into()))),
        };
        Ok(Self { ideal, t, variables: (0..ring.variable_count()).collect(), options })
    }

    /// The quotient modulo a prime.
    fn image(&self, field: &PrimeField) -> Result<Option<Algebra>> {
        let Some(basis) = self.ideal.modulo(field) else { return Ok(None) };
        Ok(basis.quotient(self.options)?.map(|quotient| Algebra::from_quotient(quotient, 0)))
    }

    fn lucky_image(&self) -> Result<Algebra> {
        let image = self.image(self.ideal.image().field())?;
        image.ok_or_else(|| Error::internal("an ideal has no image at its own prime"))
    }

    fn times_t<'b>(&self, image: &'b Algebra) -> Result<Cow<'b, Multiplication<PrimeField>>> {
        image.multiplication_by(
            &Sparse::image(&self.t, &self.variables, &image.field()),
            self.options,
        )
    }

    /// The coordinates of f(t) for the numerator f of each polynomial in one variable.
    fn values(&self, image: &Algebra, polynomials: &[Polynomial]) -> Result<Vec<Vec<u64>>> {
        let (field, times_t, mut power) = (image.field(), self.times_t(image)?, image.one());
        let polynomials = polynomials.iter().map(|f| dense(f, &field)).collect_vec();
        let mut values = vec![vec![0; power.len()]; polynomials.len()];
        for k in 0..polynomials.iter().map(Vec::len).max().unwrap_or(0) {
            self.options.checkpoint()?;
            for (value, f) in values.iter_mut().zip(&polynomials).filter(|(_, f)| k < f.len()) {
                field.add_multiple(value, f[k], &power);
            }
            power = times_t.times(&power);
        }
        Ok(values)
    }

    /// In a ring with one variable.
    fn minimal_polynomial(&self) -> Result<Polynomial> {
        let first: Univariate =
            self.times_t(&self.lucky_image()?)?.minimal_polynomial(self.options)?;
        let length = first.coefficients().len();
        let image = |field: &PrimeField| {
            if field == first.field() {
                return Ok(Some(first.coefficients().to_vec()));
            }
            let Some(image) = self.image(field)? else { return Ok(None) };
            let minimal = self.times_t(&image)?.minimal_polynomial(self.options)?;
            Ok(Some(minimal.coefficients().to_vec()).filter(|found| found.len() == length))
        };
        let found = exact(self.ideal.ring(), &[length], &image, self.options)?.remove(0);
        let line = Ring::new(["t"])?.over(self.ideal.ring().field());
        Ok(Polynomial::from_terms(&line, (0..).map(|k| [k]).zip(found.numerators)))
    }

    /// The normal form of a multiple of q(t) by a constant.
    fn value(&self, q: &Polynomial) -> Result<Polynomial> {
        let (ring, lucky) = (self.ideal.ring(), self.lucky_image()?);
        let image = |field: &PrimeField| match self.image(field)? {
            Some(image) => Ok(self.values(&image, std::slice::from_ref(q))?.pop()),
            None => Ok(None),
        };
        let found = exact(ring, &[lucky.dimension()], &image, self.options)?;
        assembled(
            ring,
            &self.variables,
            &mut lucky.monomials().iter().map(Vec::as_slice),
            &found[0],
        )
    }

    /// One ideal for each factor of the minimal polynomial. Their intersection is the whole.
    fn parts(&self, minimal: &Polynomial, factors: &[(Polynomial, u32)]) -> Result<Vec<Ideal>> {
        let (ring, n, options) = (self.ideal.ring(), self.variables.len(), self.options);
        let cofactor = |(q, e): &(Polynomial, u32)| {
            let cofactor = minimal.checked_divide_exact(&q.pow(*e), options)?;
            cofactor.ok_or_else(|| Error::internal("a factor does not divide"))
        };
        let cofactors: Vec<_> = factors.iter().map(cofactor).try_collect()?;
        let (field, order) = (self.ideal.image().field(), Order::Grevlex.into());
        let algebra = self.lucky_image()?;
        let vectors = self.values(&algebra, &cofactors)?;
        let learn =
            |v: &Vec<u64>| Annihilator::learn(&algebra, v, &self.variables, &order, options);
        let (plans, bases): (Vec<_>, Vec<_>) = vectors.iter().map(learn).collect::<Result<_>>()?;
        let image = |other: &PrimeField| {
            if other == field {
                let all = bases.iter().flatten().flat_map(Sparse::coefficients);
                return Ok(Some(all.copied().collect()));
            }
            let Some(image) = self.image(other)? else { return Ok(None) };
            let (vectors, mut words) = (self.values(&image, &cofactors)?, Vec::new());
            for (plan, v) in plans.iter().zip(vectors) {
                let Some(part) = plan.replay(&image, v, options)? else { return Ok(None) };
                words.extend(part);
            }
            Ok(Some(words))
        };
        let lengths = bases.iter().flatten().map(|f| f.terms().len()).collect_vec();
        let mut fractions = exact(ring, &lengths, &image, options)?.into_iter();
        let part = |basis: &Vec<Sparse>| {
            let own = fractions.by_ref().take(basis.len()).collect();
            Ideal::assemble(
                ring,
                &self.variables,
                Basis::from_reduced(field, n, basis, &order),
                own,
            )
        };
        bases.iter().map(part).collect()
    }
}
