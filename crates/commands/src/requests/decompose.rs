//! `eliminant decompose`.

use eliminant::{Error, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::Source;

/// The irreducible components of the set of solutions
#[derive(clap::Args)]
pub struct Decompose {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Decompose {
    fn run(&self, _: &Session) -> Result<Answer> {
        Err(Error::input("decompose is not available"))
    }
}
