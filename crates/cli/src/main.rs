//! The `eliminant` command line: arguments, files, printing and progress. No mathematics.

mod answer;
mod commands;
mod factored;
mod files;
mod monitor;
mod plot;
mod render;
mod report;
mod session;
mod settings;
mod source;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use eliminant::{Error, Result};

use crate::commands::Commands;
use crate::session::Session;
use crate::settings::Settings;

/// Exact elimination: resultants, implicit equations and the solutions of polynomial systems.
#[derive(Parser)]
#[command(name = "eliminant", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Commands,
    #[command(flatten)]
    settings: Settings,
}

const AFTER_HELP: &str = "\
Example:
  eliminant resultant --vars x -e 'x^2 + y^2 - 1, x - y'

Exit codes:
  0  an answer
  2  the input or the arguments cannot be read, or do not fit the command
  3  a hypothesis fails
  4  a limit is passed";

fn main() -> ExitCode {
    let Arguments { command, settings } = Arguments::parse();
    let session = Session::start(&settings);
    match run(&command, &settings, &session) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            session.finish();
            report::print(&error, &session.texts());
            ExitCode::from(report::exit_code(&error))
        }
    }
}

fn run(command: &Commands, settings: &Settings, session: &Session) -> Result<()> {
    let mut answer = command.run(session)?;
    if settings.factor {
        answer = answer.factored(session.options())?;
    }
    let text = render::answer(&answer, settings.format(), session.options())?;
    // The process is about to end, which frees a large answer faster than its destructor would.
    std::mem::forget(answer);
    session.finish();
    match &settings.output {
        Some(path) => files::write(path, text.as_bytes()),
        None => print(&text),
    }
}

fn print(text: &str) -> Result<()> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        // A closed pipe means that the reader has all it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

#[test]
fn no_two_options_share_a_name() {
    <Arguments as clap::CommandFactory>::command().debug_assert();
}
