//! `eliminant discriminant`.

use eliminant::Result;
use eliminant::resultant::discriminant;

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The discriminant of one polynomial or one form
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant discriminant --vars x -e 'a x^2 + b x + c'
  eliminant discriminant --vars x,y,z -e 'x^3 + y^3 + z^3 - 3t x y z'")]
pub struct Discriminant {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Discriminant {
    fn run(&self, session: &Session) -> Result<Answer> {
        let input = self.source.read(session, Unknowns::Required)?;
        discriminant(&input.polynomial()?, &input.unknowns(), session.options())
            .map(Answer::polynomial)
    }
}
