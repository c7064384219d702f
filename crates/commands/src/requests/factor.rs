//! `eliminant factor`.

use eliminant::Result;
use eliminant::factor::{content, factor, primitive_part, squarefree_decomposition};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::Fractions;
use crate::source::{Source, Unknowns};

/// The irreducible factors of a polynomial, over the rationals or a prime field
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  eliminant factor -e 'x^4 + 4y^4'\n  \
                        eliminant factor --mod 2 -e 'x^7 - 1'")]
pub struct Factor {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Only group the factors by their powers
    #[arg(long)]
    pub squarefree: bool,
    /// Only split off the content: the gcd of the coefficients in the unknowns
    #[arg(long, conflicts_with = "squarefree")]
    pub content: bool,
}

impl Command for Factor {
    fn run(&self, session: &Session) -> Result<Answer> {
        self.source.require_prime_field("factors")?;
        let input = self.source.read(session, Unknowns::EveryName)?;
        let (unknowns, options) = (input.unknowns(), session.options());
        let [f, denominator] = Fractions::single(&input, options)?;
        let answer = if self.content {
            Answer::new()
                .show("content", content(&f, &unknowns, options)?)
                .show("primitive_part", primitive_part(&f, &unknowns, options)?)
        } else {
            let split = if self.squarefree { squarefree_decomposition } else { factor };
            let factors = split(&f, options)?;
            Answer::new().record_factors(&factors).print("polynomial", factors)
        };
        Ok(if denominator.is_one() { answer } else { answer.show("denominator", denominator) })
    }
}
