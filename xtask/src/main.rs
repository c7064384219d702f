//! Checks, benchmarks and the documentation build.

mod bench;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.split_first() {
        Some((task, arguments)) if task == "bench" => bench::run(arguments),
        _ => Err("usage: cargo xtask bench [--help]".into()),
    };
    outcome
        .map_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
