//! The search for the first linear form of a fixed list that separates the solutions.
//!
//! As a rule the last variable does. Otherwise one random form is used to parametrise the solutions,
//! and the list is searched in that parametrisation, where a trial costs far less than a matrix.

use eliminant_control::{Error, Options, Random, Result, Threshold};
use eliminant_modular::{Field, PrimeField};
use itertools::Itertools;

use super::image::Image;
use super::projection::Parametrization;
use crate::algebra::Algebra;

/// The mixed forms to try in a system's own field. If half of all forms separate, one system in 2¹⁶
/// finds none.
const FORMS: usize = 16;
/// The mixed forms to try over Q. The last have coefficients of 60 bits.
const RATIONAL_FORMS: usize = 128;
/// The random forms to try. In a large field the first one separates.
const RANDOM_FORMS: usize = 3;

/// The multiple of the work of F4 from which the cube of the dimension is worth a second run. A
/// form has a dense matrix, but as a new last variable it has few dense rows.
const ADJOINED: Threshold = Threshold::new("solve.adjoined_form", 1.0);

/// The forms to try, in an order that depends on nothing else: each variable from the last, whose
/// matrix is the sparsest, then forms whose coefficients slowly grow.
fn forms(variables: usize, mixed: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut digits = Random::new(0);
    let mixed = (0..mixed).map(move |k| {
        let bound = 2 << (k / 2).min(60);
        (0..variables).map(|_| digits.below(2 * bound + 1) as i64 - bound as i64).collect()
    });
    (0..variables).rev().map(move |x| variable(variables, x)).chain(mixed)
}

/// One of so many variables, as a form.
pub(crate) fn variable(variables: usize, x: usize) -> Vec<i64> {
    (0..variables).map(|y| i64::from(x == y)).collect()
}

/// The list for a system over this field.
pub(crate) fn modular_forms(variables: usize, field: PrimeField) -> Vec<Vec<i64>> {
    let reduced =
        |form: Vec<i64>| form.iter().map(|&c| field.balanced(field.reduce_signed(c))).collect_vec();
    forms(variables, FORMS).map(reduced).unique().collect()
}

/// The list for a system over Q.
pub(crate) fn rational_forms(variables: usize) -> Vec<Vec<i64>> {
    forms(variables, RATIONAL_FORMS).collect()
}

/// Whether Wiedemann's method on a form costs more than F4 with that form as a new variable.
pub(crate) fn is_worth_adjoining(algebra: &Algebra, options: &Options) -> bool {
    let dense = (algebra.dimension() as f64).powi(3);
    algebra.work().is_some_and(|work| dense > options.threshold(ADJOINED) * work as f64)
}

/// The same algebra with a form as one more variable, the last; `None` if that is not available.
pub(crate) type Adjoin<'a> = dyn FnMut(&[i64]) -> Result<Option<Algebra>> + 'a;

/// The outcome of a search.
pub(crate) enum Separation {
    /// The first form of the list that separates the solutions, and its representation.
    Listed(Vec<i64>, Image),
    /// None of the list does, but some other form has this representation.
    Unlisted(Image),
    /// No form was found, as happens only in a small field.
    Inseparable,
}

impl Separation {
    /// Searches a list that is not empty.
    pub(crate) fn find(
        algebra: &Algebra,
        list: Vec<Vec<i64>>,
        adjoin: &mut Adjoin<'_>,
        options: &Options,
    ) -> Result<Self> {
        if let Some(image) = Image::generating(algebra, &list[0], options)? {
            return Ok(Self::Listed(list[0].clone(), image));
        }
        let (field, n) = (algebra.field(), algebra.variables().len());
        // In a small field, luck decides which form is accepted, so the seed has no say here.
        let mut random = Random::new(field.characteristic());
        let mut nilradical = None;
        for _ in 0..RANDOM_FORMS {
            let form = (0..n).map(|_| field.balanced(field.random(&mut random))).collect_vec();
            let larger = if is_worth_adjoining(algebra, options) { adjoin(&form)? } else { None };
            let image = match larger.filter(|larger| larger.dimension() == algebra.dimension()) {
                Some(larger) => Image::new(&larger, &variable(n + 1, n), &mut None, options)?,
                None => Image::new(algebra, &form, &mut nilradical, options)?,
            };
            let Some(mut image) = image else { continue };
            image.numerators.truncate(n);
            let found = Parametrization::of(&image).first(list, options)?;
            return Ok(
                found.map_or(Self::Unlisted(image), |(form, image)| Self::Listed(form, image))
            );
        }
        for form in list {
            if let Some(image) = Image::new(algebra, &form, &mut nilradical, options)? {
                return Ok(Self::Listed(form, image));
            }
        }
        Ok(Self::Inseparable)
    }

    /// The first separating form and its representation, modulo a prime so large that there is one.
    pub(crate) fn generic(
        algebra: &Algebra,
        adjoin: &mut Adjoin<'_>,
        options: &Options,
    ) -> Result<(Vec<i64>, Image)> {
        match Self::find(algebra, rational_forms(algebra.variables().len()), adjoin, options)? {
            Self::Listed(form, image) => Ok((form, image)),
            _ => Err(Error::internal("no linear form separates the solutions")),
        }
    }
}

/// The first form that separates the solutions modulo a large prime; `None` if one is multiple.
pub(crate) fn generating_form(algebra: &Algebra, options: &Options) -> Result<Option<Vec<i64>>> {
    let (form, image) = Separation::generic(algebra, &mut |_| Ok(None), options)?;
    Ok(image.factors.iter().all(|(_, power)| *power == 1).then_some(form))
}
