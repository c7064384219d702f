//! `eliminant determinant`.

use eliminant::Result;
use eliminant::det::determinant;
use eliminant::factor::lcm;
use eliminant::poly::{Matrix, RationalFunction};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::{lowest_terms, quotient};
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
        let (mut rows, mut below) = (Vec::new(), input.ring().one());
        for row in input.fraction_rows()? {
            let common =
                lcm(&Vec::from_iter(row.iter().map(|f| f.denominator().clone())), options)?;
            let cleared = |f: &RationalFunction| {
                let multiple =
                    RationalFunction::new(f.numerator() * &common, f.denominator().clone())?;
                Ok(lowest_terms(multiple, options)?.numerator().clone())
            };
            rows.push(row.iter().map(cleared).collect::<Result<_>>()?);
            below = below.checked_mul(&common, options)?;
        }
        quotient("polynomial", determinant(&Matrix::from_rows(rows)?, options)?, below, options)
    }
}
