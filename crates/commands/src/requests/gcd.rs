//! `eliminant gcd` and `eliminant lcm`.

use eliminant::factor::{gcd, lcm};
use eliminant::poly::Polynomial;
use eliminant::{Options, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::{Fractions, quotient};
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
        combine(&self.source, [gcd, lcm], session)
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
        combine(&self.source, [lcm, gcd], session)
    }
}

type Operation = fn(&[Polynomial], &Options) -> Result<Polynomial>;

/// The gcd of fractions is that of their numerators over the lcm of their denominators, and the
/// lcm is the other way round.
fn combine(source: &Source, [above, below]: [Operation; 2], session: &Session) -> Result<Answer> {
    let (input, options) = (source.read(session, Unknowns::EveryName)?, session.options());
    let Fractions { numerators, denominators } = Fractions::of(&input, options)?;
    let found = above(&numerators, options)?;
    if denominators.iter().all(Polynomial::is_one) {
        return Ok(Answer::polynomial(found));
    }
    quotient("polynomial", found, below(&denominators, options)?, options)
}
