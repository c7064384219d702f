//! `eliminant determinant`.

use eliminant::{Error, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::Source;

/// The determinant of a polynomial matrix
#[derive(clap::Args)]
pub struct Determinant {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Determinant {
    fn run(&self, _: &Session) -> Result<Answer> {
        Err(Error::input("determinant is not available"))
    }
}
