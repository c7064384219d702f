//! What must hold for any bytes given to a reader: no panic, no internal error, and an error's
//! place is a true one.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use clap::Parser;
use eliminant::{Cancellation, ErrorKind, Limit, Options};
use eliminant_commands::{Format, InMemory, Request, Session};

/// A valid input can ask for any amount of work, so each run is cancelled after this long.
const PATIENCE: Duration = Duration::from_millis(200);

#[derive(Parser)]
struct CommandLine {
    #[command(subcommand)]
    request: Request,
}

/// Runs a command line, in which the file `input` holds these bytes.
fn run(line: &str, bytes: &[u8]) {
    let request = CommandLine::parse_from(["eliminant"].into_iter().chain(line.split(' '))).request;
    let mut host = InMemory::default();
    host.files.insert("input".into(), bytes.to_vec());
    let cancellation = Cancellation::new();
    let limits = [
        (Limit::Terms, 2000),
        (Limit::Exponent, 200),
        (Limit::MatrixSize, 200),
        (Limit::Memory, 1 << 26),
    ];
    let options = Options::new().with_threads(1).with_cancellation(cancellation.clone());
    let options = limits
        .into_iter()
        .fold(options, |options, (limit, value)| options.with_limit(limit, value));
    let (running, ended) = channel::<()>();
    std::thread::spawn(move || {
        if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            cancellation.cancel();
        }
    });
    let session = Session::new(&host, options, Format::Text);
    if let Err(error) = request.answer(&session) {
        assert_ne!(error.kind(), ErrorKind::Internal, "{line}: {error}");
        let texts: Vec<String> = session.texts().iter().map(|text| text.content.clone()).collect();
        let all = texts.join("\n");
        assert!(error.span().is_none_or(|span| all.get(span).is_some()), "{line}: {error}");
    }
    drop(running);
}

/// The reader of expressions, and the rewriting after it.
pub fn expression(bytes: &[u8]) {
    for line in ["expand input", "solve input", "eliminate --vars x input"] {
        run(line, bytes);
    }
}

/// The reader of tables.
pub fn table(bytes: &[u8]) {
    run("solve --vars x -e x=2*a+b --at input", bytes);
}

/// The reader of Bézier nets.
pub fn net(bytes: &[u8]) {
    run("implicitize --bezier input", bytes);
    run("implicitize --bezier --weights input", bytes);
}
