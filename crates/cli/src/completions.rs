//! `eliminant completions`.

use clap_complete::Shell;
use eliminant_commands::Answer;

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant completions bash")]
pub(crate) struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Completions {
    pub(crate) fn answer(&self, mut program: clap::Command) -> Answer {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "eliminant", &mut script);
        Answer::verbatim("script", &String::from_utf8_lossy(&script))
    }
}
