//! `eliminant expand`.

use eliminant::Result;
use eliminant::poly::{Polynomial, RationalFunction};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::lowest_terms;
use crate::source::{Source, Unknowns};

/// Print the input as it is read, expanded
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant expand -e '(x + 1/2)^2 = 2x y'")]
pub struct Expand {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Expand {
    fn run(&self, session: &Session) -> Result<Answer> {
        let input = self.source.read_functions(session, Unknowns::EveryName)?;
        if input.is_matrix() {
            return Ok(Answer::new().show("entries", input.matrix()?));
        }
        let values = input.fractions()?.into_iter().map(|f| lowest_terms(f, session.options()));
        let values = values.collect::<Result<Vec<_>>>()?;
        let parts = |part: fn(&RationalFunction) -> &Polynomial| -> Vec<Polynomial> {
            values.iter().map(part).cloned().collect()
        };
        let (numerators, denominators) =
            (parts(RationalFunction::numerator), parts(RationalFunction::denominator));
        if denominators.iter().all(Polynomial::is_one) {
            return Ok(Answer::new().show("polynomials", numerators));
        }
        Ok(Answer::new()
            .record("polynomials", numerators)
            .record("denominators", denominators)
            .print("polynomials", values))
    }
}
