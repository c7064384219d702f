//! `eliminant gcd` and `eliminant lcm`.

use eliminant::Result;
use eliminant::factor::{gcd, lcm};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The greatest common divisor of any number of polynomials
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant gcd -e 'x^2 - y^2, x^3 - y^3'")]
pub struct Gcd {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Gcd {
    fn run(&self, session: &Session) -> Result<Answer> {
        let polynomials = self.source.read(session, Unknowns::EveryName)?.polynomials()?;
        gcd(&polynomials, session.options()).map(Answer::polynomial)
    }
}

/// The least common multiple of any number of polynomials
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant lcm --factor -e 'x^2 - y^2, x^3 - y^3'")]
pub struct Lcm {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Lcm {
    fn run(&self, session: &Session) -> Result<Answer> {
        let polynomials = self.source.read(session, Unknowns::EveryName)?.polynomials()?;
        lcm(&polynomials, session.options()).map(Answer::polynomial)
    }
}
