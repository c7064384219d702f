//! The rational univariate representation modulo one prime.
//!
//! For a linear form ℓ on the algebra, Σ ℓ(a·tᵏ)/Tᵏ⁺¹ is a fraction Nₐ/μ, where μ divides the
//! minimal polynomial of t. When μ has the degree of the algebra, t generates it: so t separates
//! the solutions, and a = Nₐ(t)/N₁(t) (Bostan, Salvy and Schost). When no element generates the
//! algebra, the same is done on its quotient by the nilpotent elements.

use eliminant_control::{Options, Random, Result};
use eliminant_factor::finite::{roots, squarefree_decomposition};
use eliminant_ideal::modular::{Multiplication, Nilradical, numerator};
use eliminant_modular::{Field, Modulus, PrimeField, Univariate};
use eliminant_poly::Polynomial;

use crate::algebra::{Algebra, product};

/// The solutions are (g₁(t), …, gₙ(t))/f′(t) at the roots t of f, the product of the factors.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Image {
    /// Monic, squarefree and coprime, each with the multiplicity of its solutions.
    pub(crate) factors: Vec<(Univariate, u32)>,
    pub(crate) numerators: Vec<Univariate>,
}

/// μ, and Nₐ for 1 and then each variable, if some ℓ gives μ the greatest possible degree. The ℓ
/// vanish on the `nilradical`, if that is given.
fn generating_series(
    algebra: &Algebra,
    times_t: &Multiplication<PrimeField>,
    nilradical: Option<&Nilradical>,
    options: &Options,
) -> Result<Option<(Univariate, Vec<Univariate>)>> {
    let (field, size) = (algebra.field(), algebra.dimension());
    let degree = size - nilradical.map_or(0, Nilradical::dimension);
    // Over a small field, luck decides which form is accepted, so the seed has no say here.
    let mut random = Random::new(field.characteristic());
    for _ in 0..32 {
        let form = match nilradical {
            Some(nilradical) => nilradical.random_form(&mut random),
            None => (0..size).map(|_| field.random(&mut random)).collect(),
        };
        let support = |a: &[u64]| a.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1);
        let variables = algebra.variables().iter().map(|a| (&a[..support(a)], degree));
        let elements: Vec<_> = [(&[1][..], 2 * degree)].into_iter().chain(variables).collect();
        let sequences = times_t.sequences(form, &elements, options)?;
        let minimal = Univariate::minimal_polynomial(field, &sequences[0]);
        let lost = degree + 1 - minimal.coefficients().len();
        if lost == 0 {
            let numerators = sequences.iter().map(|terms| numerator(terms, &minimal)).collect();
            return Ok(Some((minimal, numerators)));
        }
        // A random ℓ loses a given factor of degree e once in pᵉ times.
        if lost as u64 * u64::from(field.characteristic().ilog2()) > 16 {
            break;
        }
    }
    Ok(None)
}

impl Image {
    /// The representation for this form; `None` unless it is proved to generate the algebra.
    pub(crate) fn generating(
        algebra: &Algebra,
        form: &[i64],
        options: &Options,
    ) -> Result<Option<Self>> {
        if algebra.dimension() == 0 {
            let numerators = vec![Univariate::constant(algebra.field(), 0); form.len()];
            return Ok(Some(Self { factors: Vec::new(), numerators }));
        }
        let times_t = algebra.multiplication_by_form(form, options)?;
        let Some((minimal, series)) = generating_series(algebra, &times_t, None, options)? else {
            return Ok(None);
        };
        Self::from_series(&minimal, &series, options)
    }

    /// The representation for this form; `None` unless it is proved to separate the solutions. The
    /// algebra's `nilradical` is found if it is needed and not yet known.
    pub(crate) fn new(
        algebra: &Algebra,
        form: &[i64],
        nilradical: &mut Option<Nilradical>,
        options: &Options,
    ) -> Result<Option<Self>> {
        let nilradical = match nilradical {
            Some(known) => known,
            None => match Self::generating(algebra, form, options)? {
                Some(image) => return Ok(Some(image)),
                None => nilradical.insert(algebra.nilradical(options)?),
            },
        };
        let times_t = algebra.multiplication_by_form(form, options)?;
        let found = generating_series(algebra, &times_t, Some(nilradical), options)?;
        let Some((minimal, series)) = found else { return Ok(None) };
        let characteristic = &minimal * &nilradical.characteristic_polynomial(&times_t, options)?;
        Self::from_series(&characteristic, &series, options)
    }

    fn from_series(
        characteristic: &Univariate,
        series: &[Univariate],
        options: &Options,
    ) -> Result<Option<Self>> {
        let factors = squarefree_decomposition(characteristic, options)?;
        let f = product(*characteristic.field(), &factors);
        let Some(inverse) = series[0].inverse_mod(&f) else { return Ok(None) };
        let modulus = Modulus::new(&f);
        let scale = modulus.mul(&inverse, &f.derivative());
        let numerators = series[1..].iter().map(|series| modulus.mul(series, &scale)).collect();
        Ok(Some(Self { factors, numerators }))
    }

    /// The coordinates as polynomials in t; `None` if there is no solution, or f is not squarefree.
    pub(crate) fn coordinates(&self) -> Option<Vec<Univariate>> {
        let f = product(*self.factors.first()?.0.field(), &self.factors);
        let (inverse, modulus) = (f.derivative().inverse_mod(&f)?, Modulus::new(&f));
        Some(self.numerators.iter().map(|g| modulus.mul(g, &inverse)).collect())
    }

    /// The solutions in the prime field, with their multiplicities.
    pub(crate) fn points(&self, options: &Options) -> Result<Vec<(Vec<u64>, usize)>> {
        let Some((first, _)) = self.factors.first() else { return Ok(Vec::new()) };
        let (field, mut points) = (*first.field(), Vec::new());
        let derivative = product(field, &self.factors).derivative();
        for (factor, power) in &self.factors {
            for t in roots(factor, options)? {
                options.checkpoint()?;
                let inverse = field.inv(derivative.evaluate(t));
                let point = self.numerators.iter().map(|g| field.mul(g.evaluate(t), inverse));
                points.push((point.collect(), *power as usize));
            }
        }
        Ok(points)
    }

    /// The degree and the multiplicity of each factor.
    pub(crate) fn shape(&self) -> Vec<(usize, u32)> {
        self.factors.iter().map(|(f, power)| (f.coefficients().len() - 1, *power)).collect()
    }

    /// The coefficients from the top down: those of each factor but its 1, then each numerator's.
    pub(crate) fn coefficients(&self) -> Vec<u64> {
        let degree: usize = self.shape().iter().map(|(degree, _)| degree).sum();
        let factors = self.factors.iter().flat_map(|(f, _)| f.coefficients().iter().rev().skip(1));
        let numerators =
            self.numerators.iter().flat_map(|g| (0..degree).rev().map(|k| g.coefficient(k)));
        factors.copied().chain(numerators).collect()
    }

    /// Whether every equation vanishes on the representation, whose coordinates are these
    /// variables of the equations' ring.
    pub(crate) fn satisfies<'a>(
        &self,
        equations: impl Iterator<Item = &'a Polynomial>,
        variables: &[usize],
        options: &Options,
    ) -> Result<bool> {
        let Some((first, _)) = self.factors.first() else { return Ok(true) };
        let f = Modulus::new(&product(*first.field(), &self.factors));
        let Some(coordinates) = self.coordinates() else { return Ok(false) };
        let mut point: Vec<_> = variables.iter().zip(coordinates).collect();
        point.sort_by_key(|(variable, _)| **variable);
        let mut substitution = Substitution { f, point, powers: Default::default(), options };
        for equation in equations {
            let terms = equation.terms().map(|(e, c)| (e, first.field().reduce_integer(c)));
            if !substitution.value(&terms.collect::<Vec<_>>(), 0)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A point with coordinates modulo f, and those of their powers that have been needed.
struct Substitution<'a> {
    f: Modulus<PrimeField>,
    point: Vec<(&'a usize, Univariate)>,
    powers: std::collections::HashMap<(usize, u32), Univariate>,
    options: &'a Options,
}

impl Substitution<'_> {
    fn power(&mut self, x: usize, exponent: u32) -> Result<&Univariate> {
        if !self.powers.contains_key(&(x, exponent)) {
            self.options.checkpoint()?;
            let power = match exponent {
                1 => self.point[x].1.clone(),
                _ => {
                    let half = self.power(x, exponent / 2)?.clone();
                    let product = &half * self.power(x, exponent.div_ceil(2))?;
                    self.f.reduce(product)
                }
            };
            self.powers.insert((x, exponent), power);
        }
        Ok(&self.powers[&(x, exponent)])
    }

    /// The sum of terms in lexicographic order, without their variables before the xth.
    fn value(&mut self, terms: &[(&[u32], u64)], x: usize) -> Result<Univariate> {
        let field = *self.f.polynomial().field();
        let Some(&(&variable, _)) = self.point.get(x) else {
            return Ok(Univariate::constant(field, terms.first().map_or(0, |term| term.1)));
        };
        let mut sum = Univariate::constant(field, 0);
        for group in terms.chunk_by(|a, b| a.0[variable] == b.0[variable]) {
            self.options.checkpoint()?;
            let inner = self.value(group, x + 1)?;
            sum = match group[0].0[variable] {
                0 => &sum + &inner,
                exponent => &sum + &(&inner * self.power(x, exponent)?),
            };
        }
        Ok(self.f.reduce(sum))
    }
}
