//! `eliminant divide`.

use eliminant::factor::least_pseudo_division;
use eliminant::poly::{Input, Polynomial};
use eliminant::{Error, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::{self, Fractions, cleared_items};
use crate::source::{Source, Unknowns};

/// Divide the first polynomial by the second, exactly or with a pseudo-remainder
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  eliminant divide -e 'x^3 - y^3, x - y'\n  \
                        eliminant divide --pseudo --vars x -e 'x^2 + 1, a*x - 1'")]
pub struct Divide {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Solve multiplier*f = quotient*g + remainder in one unknown, with the multiplier a power of
    /// g's leading coefficient
    #[arg(long, group = "kind")]
    pub pseudo: bool,
    /// The same with the least multiplier
    #[arg(long)]
    pub least: bool,
    /// Divide as often as possible, and give the power
    #[arg(long, group = "kind", conflicts_with = "least")]
    pub power: bool,
}

/// The two items of the input.
pub(super) fn pair(input: &Input, session: &Session) -> Result<[Polynomial; 2]> {
    two(cleared_items(input, session)?)
}

fn two(items: Vec<Polynomial>) -> Result<[Polynomial; 2]> {
    items.try_into().map_err(|found: Vec<_>| {
        Error::input(format!("two polynomials are needed, and the input has {}", found.len()))
    })
}

/// The only unknown.
pub(super) fn unknown(input: &Input) -> Result<&str> {
    match input.unknowns()[..] {
        [unknown] => Ok(unknown),
        _ => Err(Error::input("--vars must name just one unknown")),
    }
}

impl Command for Divide {
    fn run(&self, session: &Session) -> Result<Answer> {
        let (pseudo, options) = (self.pseudo || self.least, session.options());
        let unknowns = if pseudo { Unknowns::Required } else { Unknowns::EveryName };
        let input = self.source.read(session, unknowns)?;
        if !pseudo && !self.power {
            let Fractions { numerators, denominators } = Fractions::of(&input, options)?;
            let ([f, g], [a, b]) = (two(numerators)?, two(denominators)?);
            let quotient = f.checked_divide_exact(&g, options)?.ok_or_else(|| {
                Error::hypothesis("the division is not exact")
                    .with_help("--pseudo --vars NAME gives a quotient and a remainder")
            })?;
            return fractions::quotient("quotient", quotient.checked_mul(&b, options)?, a, options);
        }
        let [f, g] = pair(&input, session)?;
        if self.power {
            let (power, quotient) = f.multiplicity(&g, options)?;
            return Ok(Answer::new().show("power", power).show("quotient", quotient));
        }
        let division = match self.least {
            true => least_pseudo_division(&f, &g, unknown(&input)?, options)?,
            false => f.pseudo_divide(&g, unknown(&input)?, options)?,
        };
        Ok(Answer::new()
            .show("multiplier", division.multiplier().clone())
            .show("quotient", division.quotient().clone())
            .show("remainder", division.remainder().clone()))
    }
}
