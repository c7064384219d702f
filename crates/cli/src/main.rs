//! The `eliminant` command line: arguments, files, printing and progress. No mathematics.

mod completions;
mod files;
mod man;
mod monitor;
mod report;
mod settings;
#[cfg(unix)]
mod signals;
mod system;
mod terminal;

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser, Subcommand};
use eliminant::{Cancellation, Error, Limit, Result};
use eliminant_commands::{Output, Request, Session};

use crate::completions::Completions;
use crate::man::Man;
use crate::monitor::Monitor;
use crate::settings::Settings;
use crate::terminal::Terminal;

/// Exact elimination: resultants, implicit equations and the solutions of polynomial systems.
#[derive(Parser)]
#[command(name = "eliminant", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Commands,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Subcommand)]
enum Commands {
    #[command(flatten)]
    Request(Box<Request>),
    Completions(Completions),
    Man(Man),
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
    let cancellation = Cancellation::new();
    let options = settings.options().with_cancellation(cancellation.clone());
    let monitor = Monitor::start(&settings, options.limit(Limit::Memory), cancellation);
    let observer = Arc::clone(&monitor);
    let options = options.with_observer(move |event| observer.observe(event));
    let terminal = Terminal(&monitor);
    let session = Session::new(&terminal, options, settings.format());
    match run(&command, &settings, &session, &monitor) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            monitor.finish();
            report::print(&error, &session.texts());
            ExitCode::from(report::exit_code(&error))
        }
    }
}

fn run(
    command: &Commands,
    settings: &Settings,
    session: &Session,
    monitor: &Monitor,
) -> Result<()> {
    let mut answer = match command {
        Commands::Request(request) => request.answer(session)?,
        Commands::Completions(completions) => completions.answer(Arguments::command()),
        Commands::Man(man) => man.answer(&Arguments::command())?,
    };
    if settings.factor {
        answer = answer.factored(session.options())?;
    }
    let mut output = answer.render(session)?;
    // From here the time limit is lifted, so that no output is cut short.
    monitor.finish();
    if let Some(picture) = answer.picture() {
        files::write(&picture.path, &mut |file| file.write_all(picture.svg.as_bytes()))?;
    }
    // The process is about to end, which frees a large answer faster than its destructor would.
    std::mem::forget(answer);
    match &settings.output {
        Some(path) => files::write(path, &mut |file| output.write(file)),
        None => print(&mut output),
    }
}

fn print(answer: &mut Output) -> Result<()> {
    let mut output = io::stdout().lock();
    match answer.write(&mut output).and_then(|()| output.flush()) {
        // A closed pipe means that the reader has all it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

#[test]
fn no_two_options_share_a_name() {
    Arguments::command().debug_assert();
}
