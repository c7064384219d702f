//! `eliminant resultant`.

use std::path::PathBuf;

use eliminant::poly::Polynomial;
use eliminant::resultant::{
    determinantal_degrees, determinantal_resultant, residual_degrees, residual_resultant,
    resultant, resultant_degrees, sparse_degrees, sparse_resultant,
};
use eliminant::{Options, Result};

use super::Command;
use crate::answer::Answer;
use crate::plot;
use crate::session::Session;
use crate::source::fractions::{Fractions, powers, quotient};
use crate::source::{Source, Unknowns};

/// The resultant of n + 1 polynomials in n unknowns, or of n + 1 forms in n + 1
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant resultant --vars x -e 'x^2 + y^2 - 1, x - y'
  eliminant resultant --vars x,y,z --degrees -e 'x^2 - a y z, y^3 - x z^2, x + y + z'
  eliminant resultant --vars x,y --sparse -e 'x y - a, x + 1/y - 3, x + y + 1'
  eliminant resultant --vars x,y --base 'x, y' -e 'x^2 + y, y^2 + x, x y + x - t y'
  eliminant resultant --vars x,y --rank 1 -e '[[x, y, x + y], [y, x, t x]]'")]
pub struct Resultant {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// The sparse resultant for the input's supports; negative powers are allowed
    #[arg(long, group = "family")]
    pub sparse: bool,
    /// The residual resultant with respect to the ideal of these polynomials
    #[arg(long, value_name = "POLYNOMIALS", group = "family", allow_hyphen_values = true)]
    pub base: Option<String>,
    /// The determinantal resultant of a matrix: zero when its rank is at most R somewhere
    #[arg(long, value_name = "R", group = "family")]
    pub rank: Option<usize>,
    /// Print only the degree in each polynomial's, or each column's, coefficients
    #[arg(long)]
    pub degrees: bool,
    /// With --sparse, in two unknowns: also draw the Newton polygons and their mixed subdivision
    #[arg(long, value_name = "FILE.svg", requires = "sparse", conflicts_with_all = ["base", "rank"])]
    pub plot: Option<PathBuf>,
}

impl Resultant {
    /// Asks one family for what the user wants of it. A resultant is homogeneous in the
    /// coefficients of each polynomial, so their `denominators` come out to its degrees.
    fn answer(
        &self,
        denominators: &[Polynomial],
        options: &Options,
        resultant: impl FnOnce() -> Result<Polynomial>,
        degrees: impl FnOnce() -> Result<Vec<u64>>,
    ) -> Result<Answer> {
        if self.degrees {
            return Ok(Answer::new().show("degrees", serde_json::Value::from(degrees()?)));
        }
        let resultant = resultant()?;
        if resultant.is_zero() || denominators.iter().all(Polynomial::is_one) {
            return Ok(Answer::polynomial(resultant));
        }
        quotient("polynomial", resultant, powers(denominators, &degrees()?, options)?, options)
    }
}

impl Command for Resultant {
    fn run(&self, session: &Session) -> Result<Answer> {
        let extras = [("--base", self.base.as_deref())];
        let (input, [base]) = self.source.read_with(session, Unknowns::Required, extras)?;
        let (unknowns, options) = (&input.unknowns(), session.options());
        if let Some(rank) = self.rank {
            let (matrix, below) = &Fractions::columns(&input, options)?;
            return self.answer(
                below,
                options,
                || determinantal_resultant(matrix, rank, unknowns, options),
                || determinantal_degrees(matrix, rank, unknowns, options),
            );
        }
        if self.sparse {
            let Fractions { numerators: system, denominators: below } =
                &Fractions::laurent(&input, options)?;
            let polygons = |path: &PathBuf| plot::polygons(path, system, unknowns, options);
            let picture = self.plot.as_ref().map(polygons).transpose()?;
            let answer = self.answer(
                below,
                options,
                || sparse_resultant(system, unknowns, options),
                || sparse_degrees(system, unknowns, options),
            );
            return Ok(answer?.with_picture(picture));
        }
        let Fractions { numerators: system, denominators: below } =
            &Fractions::of(&input, options)?;
        if let Some(base) = base {
            let base = &base.polynomials()?;
            return self.answer(
                below,
                options,
                || residual_resultant(system, base, unknowns, options),
                || residual_degrees(system, base, unknowns, options),
            );
        }
        self.answer(
            below,
            options,
            || resultant(system, unknowns, options),
            || resultant_degrees(system, unknowns),
        )
    }
}
