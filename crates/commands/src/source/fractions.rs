//! Inputs whose coefficients are fractions in the parameters.

use eliminant::factor::{content, gcd, lcm};
use eliminant::poly::{Input, Matrix, Polynomial, RationalFunction};
use eliminant::{Error, Options, Result};

use crate::answer::Answer;
use crate::session::Session;

fn exact_quotient(f: &Polynomial, g: &Polynomial, options: &Options) -> Result<Polynomial> {
    f.checked_divide_exact(g, options)?.ok_or_else(|| Error::internal("a gcd does not divide"))
}

/// The same quotient with no common factor.
pub(crate) fn lowest_terms(f: RationalFunction, options: &Options) -> Result<RationalFunction> {
    if f.denominator().is_one() {
        return Ok(f);
    }
    let parts = [f.numerator().clone(), f.denominator().clone()];
    let common = gcd(&parts, &options.clone().without_observer())?;
    let [above, below] = parts.map(|part| exact_quotient(&part, &common, options));
    RationalFunction::new(above?, below?)
}

/// Polynomials in the unknowns, each over a polynomial in the parameters.
pub(crate) struct Fractions {
    pub(crate) numerators: Vec<Polynomial>,
    pub(crate) denominators: Vec<Polynomial>,
}

impl Fractions {
    /// The items of an input.
    pub(crate) fn of(input: &Input, options: &Options) -> Result<Self> {
        let found = Self::reduced(input.fractions()?, options)?;
        if !found.is_over_parameters(input) {
            // The reader knows where the denominator stands.
            input.over_parameters()?;
        }
        Ok(found)
    }

    /// The only item of an input.
    pub(crate) fn single(input: &Input, options: &Options) -> Result<[Polynomial; 2]> {
        let mut found = Self::of(input, options)?;
        if found.numerators.len() > 1 {
            input.polynomial()?;
        }
        Ok([found.numerators.swap_remove(0), found.denominators.swap_remove(0)])
    }

    /// The items as Laurent polynomials, each times a monomial that clears its negative powers.
    pub(crate) fn laurent(input: &Input, options: &Options) -> Result<Self> {
        let values = input.laurent_over_parameters()?;
        let numerators = values.iter().map(|f| f.numerator().clone()).collect();
        let contents = values.iter().map(|f| content(f.denominator(), &input.unknowns(), options));
        Ok(Self { numerators, denominators: contents.collect::<Result<_>>()? })
    }

    /// The matrix of an input, with the denominator of each of its columns.
    pub(crate) fn columns(input: &Input, options: &Options) -> Result<(Matrix, Vec<Polynomial>)> {
        let rows = input.rows_over_parameters()?;
        let column = |j: usize| {
            let below: Vec<_> = rows.iter().map(|row| row[j].denominator().clone()).collect();
            if below.iter().all(Polynomial::is_one) {
                Ok(input.ring().one())
            } else {
                lcm(&below, options)
            }
        };
        let denominators = (0..rows[0].len()).map(column).collect::<Result<Vec<_>>>()?;
        let entry = |(f, common): (&RationalFunction, &Polynomial)| {
            f.numerator().checked_mul(&exact_quotient(common, f.denominator(), options)?, options)
        };
        let rows = rows.iter().map(|row| row.iter().zip(&denominators).map(entry).collect());
        Ok((Matrix::from_rows(rows.collect::<Result<_>>()?)?, denominators))
    }

    fn reduced(values: Vec<RationalFunction>, options: &Options) -> Result<Self> {
        let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
        for value in values {
            let value = lowest_terms(value, options)?;
            numerators.push(value.numerator().clone());
            denominators.push(value.denominator().clone());
        }
        Ok(Self { numerators, denominators })
    }

    fn is_over_parameters(&self, input: &Input) -> bool {
        let unknowns: Vec<usize> = (0..input.unknowns().len()).collect();
        self.denominators.iter().all(|f| f.degree_in(&unknowns) == 0)
    }
}

fn note_clearing(part: &str, denominators: &[Polynomial], session: &Session) {
    for (k, denominator) in (1..).zip(denominators).filter(|(_, f)| !f.is_one()) {
        session.note(&format!("{part} {k} is multiplied by its denominator, {denominator}"));
    }
}

/// The items of an input, for an answer that constant factors do not matter to. Denominators in
/// the parameters are cleared, with a note.
pub(crate) fn cleared_items(input: &Input, session: &Session) -> Result<Vec<Polynomial>> {
    let Fractions { numerators, denominators } = Fractions::of(input, session.options())?;
    note_clearing("item", &denominators, session);
    Ok(numerators)
}

/// The same for the columns of a matrix.
pub(crate) fn cleared_matrix(input: &Input, session: &Session) -> Result<Matrix> {
    let (matrix, denominators) = Fractions::columns(input, session.options())?;
    note_clearing("column", &denominators, session);
    Ok(matrix)
}

/// The product of these powers.
pub(crate) fn powers(
    bases: &[Polynomial],
    exponents: &[u64],
    options: &Options,
) -> Result<Polynomial> {
    let mut product = bases[0].ring().one();
    for (base, &exponent) in bases.iter().zip(exponents).filter(|(base, _)| !base.is_one()) {
        let exponent = u32::try_from(exponent).unwrap_or(u32::MAX);
        product = product.checked_mul(&base.checked_pow(exponent, options)?, options)?;
    }
    Ok(product)
}

/// A quotient under `key`. If it is no polynomial, JSON has its numerator there, and `denominator`.
pub(crate) fn quotient(
    key: &str,
    above: Polynomial,
    below: Polynomial,
    options: &Options,
) -> Result<Answer> {
    if below.is_one() {
        return Ok(Answer::new().show(key, above));
    }
    let value = lowest_terms(RationalFunction::new(above, below)?, options)?;
    if value.denominator().is_one() {
        return Ok(Answer::new().show(key, value.numerator().clone()));
    }
    Ok(Answer::new()
        .record(key, value.numerator().clone())
        .record("denominator", value.denominator().clone())
        .print(key, value))
}
