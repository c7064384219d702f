//! `eliminant expand`.

use eliminant::Result;

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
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
        let input = self.source.read(session, Unknowns::EveryName)?;
        if input.is_matrix() {
            return Ok(Answer::new().show("entries", input.matrix()?));
        }
        Ok(Answer::new().show("polynomials", input.polynomials()?))
    }
}
