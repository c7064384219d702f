//! The change from one primitive element u to a linear form t, by power projection (Shoup).
//!
//! For a squarefree f, the trace of a polynomial a over the roots of f is the coefficient of 1/u in
//! a·f′/f. The series Σ Tr(a·tᵏ)/Tᵏ⁺¹ is Σ a/(T − t), summed over the solutions. For a = 1, its
//! denominator has the degree of f exactly when t separates them, in every characteristic. For a
//! coordinate a, its numerator is that of the representation.

use eliminant_control::{Options, Result};
use eliminant_ideal::modular::numerator;
use eliminant_modular::{Field, Modulus, PrimeField, Univariate};

use super::image::Image;
use crate::algebra::product;

/// The solutions as the values of some polynomials at the roots of a squarefree f.
pub(crate) struct Parametrization {
    /// Monic, squarefree and coprime, each with the multiplicity of its solutions.
    factors: Vec<(Univariate, u32)>,
    coordinates: Vec<Univariate>,
}

impl Parametrization {
    /// There is at least one factor, and none is constant.
    pub(crate) fn new(factors: Vec<(Univariate, u32)>, coordinates: Vec<Univariate>) -> Self {
        Self { factors, coordinates }
    }

    pub(super) fn of(image: &Image) -> Self {
        let coordinates = image.coordinates().expect("the factors are squarefree and coprime");
        Self::new(image.factors.clone(), coordinates)
    }

    /// The first of these forms that separates the solutions, and its representation.
    pub(crate) fn first(
        &self,
        list: Vec<Vec<i64>>,
        options: &Options,
    ) -> Result<Option<(Vec<i64>, Image)>> {
        let field = *self.factors[0].0.field();
        let f = product(field, &self.factors);
        let degree = f.coefficients().len() - 1;
        let reversed = Univariate::new(field, f.coefficients().iter().rev().copied().collect());
        let inverse = reversed.series_inverse(degree).expect("f is monic");
        let residue = Residue { modulus: Modulus::new(&f), inverse, field, degree };
        for forms in list.chunks(options.threads()) {
            let images = options.map(forms.len(), |k| self.image(&residue, &forms[k], options))?;
            if let Some(found) =
                images.into_iter().zip(forms).find_map(|(i, f)| Some((f.clone(), i?)))
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn image(&self, residue: &Residue, form: &[i64], options: &Options) -> Result<Option<Image>> {
        let Residue { modulus, field, degree, .. } = residue;
        let mut t = Univariate::constant(*field, 0);
        for (x, &c) in self.coordinates.iter().zip(form) {
            t = &t + &x.scale(field.reduce_signed(c));
        }
        let powers = Powers::new(residue, &modulus.reduce(t), options)?;
        let (f, mut factors) = (modulus.polynomial(), Vec::new());
        for (factor, power) in &self.factors {
            let (own, count) =
                (&f.div_rem(factor).0 * &factor.derivative(), factor.coefficients().len() - 1);
            let minimal = Univariate::minimal_polynomial(*field, &powers.project(own, 2 * count)?);
            if minimal.degree() != Some(count) {
                return Ok(None);
            }
            factors.push((minimal, *power));
        }
        let (minimal, derivative) = (product(*field, &factors), f.derivative());
        if factors.len() > 1
            && minimal.checked_gcd(&minimal.derivative(), options)?.degree() != Some(0)
        {
            return Ok(None);
        }
        let numerators = options.map(self.coordinates.len(), |x| {
            let traces = powers.project(modulus.mul(&self.coordinates[x], &derivative), *degree)?;
            Ok(numerator(&traces, &minimal))
        })?;
        Ok(Some(Image { factors, numerators }))
    }
}

/// The linear form that takes a to the coefficient of 1/u in a/f.
struct Residue {
    modulus: Modulus<PrimeField>,
    /// The series inverse of the reversed f.
    inverse: Univariate,
    field: PrimeField,
    degree: usize,
}

impl Residue {
    /// Its values on a, ua, u²a, …, one for each power of u below the degree of f.
    fn on_multiples(&self, a: &Univariate) -> Vec<u64> {
        let reversed: Vec<u64> = (0..self.degree).rev().map(|k| a.coefficient(k)).collect();
        let mut series = self.field.convolve(&reversed, self.inverse.coefficients());
        series.truncate(self.degree);
        series
    }
}

/// Baby steps and a giant step for the powers of t.
struct Powers<'a> {
    residue: &'a Residue,
    /// The residue of each low power of t times each power of u.
    babies: Vec<Vec<u64>>,
    giant: Univariate,
    options: &'a Options,
}

impl<'a> Powers<'a> {
    fn new(residue: &'a Residue, t: &Univariate, options: &'a Options) -> Result<Self> {
        let (mut babies, mut giant) = (Vec::new(), Univariate::constant(residue.field, 1));
        for _ in 0..(3 * residue.degree / 2).isqrt() {
            options.checkpoint()?;
            babies.push(residue.on_multiples(&giant));
            giant = residue.modulus.mul(&giant, t);
        }
        Ok(Self { residue, babies, giant, options })
    }

    /// The residues of a, ta, t²a, …: `count` of them.
    fn project(&self, mut a: Univariate, count: usize) -> Result<Vec<u64>> {
        let (Residue { modulus, field, .. }, mut values) = (self.residue, Vec::new());
        loop {
            self.options.checkpoint()?;
            let babies = self.babies.iter().take(count - values.len());
            values.extend(babies.map(|baby| field.dot(baby, a.coefficients())));
            if values.len() == count {
                return Ok(values);
            }
            a = modulus.mul(&a, &self.giant);
        }
    }
}
