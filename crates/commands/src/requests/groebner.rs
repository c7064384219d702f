//! `eliminant groebner`.

use eliminant::{Error, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::Source;

/// The reduced Gröbner basis
#[derive(clap::Args)]
pub struct Groebner {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Groebner {
    fn run(&self, _: &Session) -> Result<Answer> {
        Err(Error::input("groebner is not available"))
    }
}
