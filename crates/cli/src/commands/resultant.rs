//! `eliminant resultant`.

use eliminant::Result;
use eliminant::poly::Polynomial;
use eliminant::resultant::{resultant, resultant_degrees};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The resultant of n + 1 polynomials in n unknowns, or of n + 1 forms in n + 1
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant resultant --vars x -e 'x^2 + y^2 - 1, x - y'
  eliminant resultant --vars x,y,z --degrees -e 'x^2 - a y z, y^3 - x z^2, x + y + z'")]
pub(crate) struct Resultant {
    #[command(flatten)]
    source: Source,
    /// Print only the degree in each polynomial's coefficients
    #[arg(long)]
    degrees: bool,
}

impl Resultant {
    /// Asks one family for what the user wants of it.
    fn answer(
        &self,
        resultant: impl FnOnce() -> Result<Polynomial>,
        degrees: impl FnOnce() -> Result<Vec<u64>>,
    ) -> Result<Answer> {
        if self.degrees {
            return Ok(Answer::new().show("degrees", serde_json::Value::from(degrees()?)));
        }
        resultant().map(Answer::polynomial)
    }
}

impl Command for Resultant {
    fn run(&self, session: &Session) -> Result<Answer> {
        let input = self.source.read(session, Unknowns::Required)?;
        let (unknowns, options) = (&input.unknowns(), session.options());
        let system = &input.polynomials()?;
        self.answer(|| resultant(system, unknowns, options), || resultant_degrees(system, unknowns))
    }
}
