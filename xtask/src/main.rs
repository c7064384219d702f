//! Checks, benchmarks and the documentation build.

mod bench;
mod cargo;
mod ci;
mod circles;
mod compat;
mod docs;
mod examples;
mod formulas;
mod package;
mod tidy;

use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: cargo xtask TASK

  ci                          format, tidy, clippy, API documentation, tests and examples
  tidy                        layers, circles of imports, module comments, READMEs, licences, links and formulas
  examples [--update] [TEXT]  run the examples in the README, the book and --help, or in the
                              pages whose path holds TEXT
  bench [--help]              time the workloads beside the installed peers
  compat                      hold the public API, the examples and the manual's answers to the
                              released commit; it needs cargo-semver-checks
  docs                        build the book and the API documentation in target/book
  package                     package and install the crates, and build each crate and feature alone";

fn main() -> ExitCode {
    let owned: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = owned.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["ci"] => ci::run(),
        ["tidy"] => tidy::run(),
        ["examples", ref rest @ ..] => examples::run(rest),
        ["bench", ..] => bench::run(&owned[1..]),
        ["compat"] => compat::run(),
        ["docs"] => docs::run(),
        ["package"] => package::run(),
        // mdBook calls this one.
        ["formulas", ref rest @ ..] => formulas::preprocess(rest),
        _ => Err(USAGE.into()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
