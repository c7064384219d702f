//! `eliminant classify`.

use eliminant::{Error, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::Source;

/// How the number of real solutions depends on the parameters
#[derive(clap::Args)]
pub struct Classify {
    /// The input
    #[command(flatten)]
    pub source: Source,
}

impl Command for Classify {
    fn run(&self, _: &Session) -> Result<Answer> {
        Err(Error::input("classify is not available"))
    }
}
