//! `eliminant dual`.

use eliminant::Result;
use eliminant::project::{dual, dual_ideal};

use super::Command;
use super::ideal::WholeIdeal;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::cleared_items;
use crate::source::{Source, Unknowns, names};

/// The equation of the dual of a projective variety
///
/// The input is homogeneous in --vars. The answer vanishes on the hyperplanes that are tangent to
/// the variety at a smooth point.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant dual --vars x,y,z --dual u,v,w -e 'y^2 z = x^3'")]
pub struct Dual {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// The coefficients of a hyperplane, one for each unknown [default: u0,u1,...]
    #[arg(long, value_name = "NAMES")]
    pub dual: Option<String>,
    /// All the equations, in place of one
    #[command(flatten)]
    pub whole: WholeIdeal,
}

impl Command for Dual {
    fn run(&self, session: &Session) -> Result<Answer> {
        let given = self.dual.as_ref().map(|list| names(session, "--dual", list)).transpose()?;
        let input = self.source.read(session, Unknowns::Space)?;
        let (forms, unknowns) = (cleared_items(&input, session)?, input.unknowns());
        let names = given.unwrap_or_else(|| (0..unknowns.len()).map(|k| format!("u{k}")).collect());
        let (names, options) =
            (Vec::from_iter(names.iter().map(String::as_str)), session.options());
        match self.whole.ideal {
            true => self.whole.answer(&dual_ideal(&forms, &unknowns, &names, options)?, session),
            false => dual(&forms, &unknowns, &names, options).map(Answer::polynomial),
        }
    }
}
