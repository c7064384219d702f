//! `eliminant determinant`.

use eliminant::det::determinant;
use eliminant::factor::{gcd, lcm};
use eliminant::poly::{Matrix, Polynomial, RationalFunction};
use eliminant::{Error, Options, Result};

use super::Command;
use crate::answer::{Answer, Value};
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The determinant of a polynomial matrix
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  eliminant determinant -e '[[1, a, a^2], [1, b, b^2], [1, c, c^2]]'"
)]
pub struct Determinant {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Determinant {
    fn run(&self, session: &Session) -> Result<Answer> {
        let (input, options) = (self.source.read(session, Unknowns::EveryName)?, session.options());
        let (mut rows, mut denominator) = (Vec::new(), input.ring().one());
        let matrix = input.matrix()?;
        for row in (0..matrix.rows()).map(|i| {
            (0..matrix.columns())
                .map(|j| RationalFunction::from(matrix[(i, j)].clone()))
                .collect::<Vec<_>>()
        }) {
            let own = lcm(&Vec::from_iter(row.iter().map(|f| f.denominator().clone())), options)?;
            let cleared = |f: &RationalFunction| {
                quotient(&own, f.denominator(), options)?.checked_mul(f.numerator(), options)
            };
            rows.push(row.iter().map(cleared).collect::<Result<_>>()?);
            denominator = denominator.checked_mul(&own, options)?;
        }
        let numerator = determinant(&Matrix::from_rows(rows)?, options)?;
        if denominator.is_one() {
            return Ok(Answer::polynomial(numerator));
        }
        let value = lowest_terms(&numerator, &denominator, options)?;
        Ok(with_fraction(Answer::new(), &value).print("polynomial", fraction(value)))
    }
}

fn quotient(f: &Polynomial, divisor: &Polynomial, options: &Options) -> Result<Polynomial> {
    f.checked_divide_exact(divisor, options)?
        .ok_or_else(|| Error::internal("a common factor does not divide"))
}

pub(super) fn lowest_terms(
    numerator: &Polynomial,
    denominator: &Polynomial,
    options: &Options,
) -> Result<RationalFunction> {
    let common = gcd(&[numerator.clone(), denominator.clone()], options)?;
    RationalFunction::new(
        quotient(numerator, &common, options)?,
        quotient(denominator, &common, options)?,
    )
}

pub(super) fn fraction(f: RationalFunction) -> Value {
    if f.denominator().is_one() { f.numerator().clone().into() } else { f.into() }
}

/// Records the key `polynomial`, and `denominator` unless that is 1.
pub(super) fn with_fraction(answer: Answer, f: &RationalFunction) -> Answer {
    let answer = answer.record("polynomial", f.numerator().clone());
    match f.denominator() {
        one if one.is_one() => answer,
        denominator => answer.record("denominator", denominator.clone()),
    }
}
