//! The rational univariate representation modulo one prime.
//!
//! For a linear form ℓ on the algebra, Σ ℓ(a·tᵏ)/Tᵏ⁺¹ is a fraction Nₐ/μ, where μ divides the
//! minimal polynomial of t. When μ has the degree of the algebra, t generates it: so t separates
//! the solutions, and a = Nₐ(t)/N₁(t) (Bostan, Salvy and Schost). When no element generates the
//! algebra, the same is done on its quotient by the nilpotent elements.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_ideal::modular::Multiplication;
use eliminant_modular::{Field, Matrix, PrimeField, Univariate};
use eliminant_poly::Polynomial;

use crate::algebra::{Algebra, product};

/// The solutions are (g₁(t), …, gₙ(t))/f′(t) at the roots t of f, the product of the factors.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Image {
    /// Monic, squarefree and coprime, each with the multiplicity of its solutions.
    pub(crate) factors: Vec<(Univariate, u32)>,
    pub(crate) numerators: Vec<Univariate>,
}

/// The forms to try, in an order that depends on nothing else: each variable from the last, whose
/// matrix is the sparsest, then forms whose coefficients slowly grow.
pub(crate) fn forms(variables: usize) -> impl Iterator<Item = Vec<i64>> {
    let single = move |x| (0..variables).map(|y| i64::from(x == y)).collect();
    let mut digits = Random::new(0);
    let mixed = (0..).map(move |k: u32| {
        let bound = 2 << (k / 2).min(60);
        (0..variables).map(|_| digits.below(2 * bound + 1) as i64 - bound as i64).collect()
    });
    (0..variables).rev().map(single).chain(mixed)
}

/// The first form that separates the solutions modulo a large prime; `None` if one is multiple.
pub(crate) fn generating_form(algebra: &Algebra, options: &Options) -> Result<Option<Vec<i64>>> {
    let (form, image) = Image::first(algebra, options)?;
    Ok(image.factors.iter().all(|(_, power)| *power == 1).then_some(form))
}

/// μ, and Nₐ for 1 and then each variable, if some ℓ gives μ this degree. The ℓ are drawn from the
/// rows of `dual`, or from all forms.
fn generating_series(
    algebra: &Algebra,
    times_t: &Multiplication<PrimeField>,
    dual: Option<&Matrix>,
    options: &Options,
) -> Result<Option<(Univariate, Vec<Univariate>)>> {
    let (field, degree) = (algebra.field(), dual.map_or(algebra.dimension(), Matrix::rows));
    // Over a small field, luck decides which form is accepted, so the seed has no say here.
    let mut random = Random::new(field.characteristic());
    for _ in 0..32 {
        let mut form: Vec<u64> = (0..degree).map(|_| field.random(&mut random)).collect();
        if let Some(dual) = dual {
            form = dual.transpose().apply(&form);
        }
        let support = |a: &[u64]| a.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1);
        let variables = algebra.variables().iter().map(|a| (&a[..support(a)], degree));
        let elements: Vec<_> = [(&[1][..], 2 * degree)].into_iter().chain(variables).collect();
        let sequences = times_t.sequences(form, &elements, options)?;
        let minimal = Univariate::minimal_polynomial(field, &sequences[0]);
        let lost = degree + 1 - minimal.coefficients().len();
        if lost == 0 {
            let numerator = |sequence: &Vec<u64>| {
                let reversed: Vec<u64> = sequence[..degree].iter().rev().copied().collect();
                let product = field.convolve(minimal.coefficients(), &reversed);
                Univariate::new(field, product[degree..].to_vec())
            };
            let numerators = sequences.iter().map(numerator).collect();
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
    /// The representation for this form; `None` unless it is proved to separate the solutions.
    pub(crate) fn new(algebra: &Algebra, form: &[i64], options: &Options) -> Result<Option<Self>> {
        let field = algebra.field();
        if algebra.dimension() == 0 {
            let numerators = vec![Univariate::constant(field, 0); form.len()];
            return Ok(Some(Self { factors: Vec::new(), numerators }));
        }
        let times_t = algebra.multiplication_by(form, options)?;
        let (characteristic, series) = match generating_series(algebra, &times_t, None, options)? {
            Some(found) => found,
            None => {
                let dual = algebra.reduced_dual(options)?;
                if dual.rows() == algebra.dimension() {
                    return Ok(None);
                }
                let found = generating_series(algebra, &times_t, Some(dual), options)?;
                let Some((_, series)) = found else { return Ok(None) };
                (times_t.matrix().characteristic_polynomial(options)?, series)
            }
        };
        let factors = eliminant_factor::finite::squarefree_decomposition(&characteristic, options)?;
        let f = product(field, &factors);
        let Some(inverse) = series[0].inverse_mod(&f) else { return Ok(None) };
        let scale = (&inverse * &f.derivative()).rem(&f);
        let numerators = series[1..].iter().map(|series| (series * &scale).rem(&f)).collect();
        Ok(Some(Self { factors, numerators }))
    }

    /// The first separating form and its representation, modulo a prime so large that there is one.
    pub(crate) fn first(algebra: &Algebra, options: &Options) -> Result<(Vec<i64>, Self)> {
        for form in forms(algebra.variables().len()).take(algebra.variables().len() + 128) {
            if let Some(image) = Self::new(algebra, &form, options)? {
                return Ok((form, image));
            }
        }
        Err(Error::internal("no linear form separates the solutions"))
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
        let f = product(*first.field(), &self.factors);
        let Some(inverse) = f.derivative().inverse_mod(&f) else { return Ok(false) };
        let coordinate = |g: &Univariate| (g * &inverse).rem(&f);
        let mut point: Vec<_> =
            variables.iter().zip(self.numerators.iter().map(coordinate)).collect();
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
    f: Univariate,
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
                    (&half * self.power(x, exponent.div_ceil(2))?).rem(&self.f)
                }
            };
            self.powers.insert((x, exponent), power);
        }
        Ok(&self.powers[&(x, exponent)])
    }

    /// The sum of terms in lexicographic order, without their variables before the xth.
    fn value(&mut self, terms: &[(&[u32], u64)], x: usize) -> Result<Univariate> {
        let field = *self.f.field();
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
        Ok(sum.rem(&self.f))
    }
}
