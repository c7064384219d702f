//! `eliminant completions`.

use clap::CommandFactory;
use clap_complete::Shell;
use eliminant::Result;

use super::Command;
use crate::Arguments;
use crate::answer::Answer;
use crate::session::Session;

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant completions bash")]
pub(crate) struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Command for Completions {
    fn run(&self, _: &Session) -> Result<Answer> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "eliminant", &mut script);
        let script = String::from_utf8_lossy(&script);
        Ok(Answer::new().line(script.trim_end()).record("script", &*script))
    }
}
