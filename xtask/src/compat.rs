//! The promise to users: what was written against the released commit still works.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::cargo::{build, cargo, clear, files, output, root, run as step, target};
use crate::examples::{Judge, Runner};

/// The latest released commit.
const RELEASED: &str = "74c113985c5d80e3adbe0b59b544bedf71cab136";

/// The crates that were no part of the stable interface, as their documentation said.
const UNSTABLE: [&str; 2] = ["cli", "eigen"];

pub(crate) fn run() -> Result {
    let released = target().join("released");
    clear(&released)?;
    let archive = target().join("released.tar");
    step(
        Command::new("git")
            .args(["archive", RELEASED, "--output"])
            .arg(&archive)
            .current_dir(root()),
    )?;
    step(Command::new("tar").arg("-xf").arg(archive).current_dir(&released))?;
    // Both are run, so that one failure does not hide the other.
    let (answers, interface) = (answers(&released), interface(&released));
    answers.and(interface)
}

/// The released examples and manual, on today's code.
fn answers(released: &Path) -> Result {
    let mut runner =
        Runner::new(build("--release --package eliminant-cli")?, released, Judge::Promise)?;
    for page in files(released, ".md")?.iter().filter(|page| !page.ends_with("CONTRIBUTING.md")) {
        runner.page(page, false)?;
    }
    for entry in fs::read_dir(released.join("crates/eliminant/examples"))? {
        let path = entry?.path();
        if path.is_file() {
            runner.program(&path)?;
        }
    }
    runner.finish("the released examples")
}

fn interface(released: &Path) -> Result {
    output(&mut cargo("semver-checks --version"))
        .map_err(|_| "this needs `cargo install --locked cargo-semver-checks`")?;
    let mut check = cargo("semver-checks --release-type minor --default-features --baseline-root");
    check.arg(released);
    for entry in fs::read_dir(released.join("crates"))? {
        match &*entry?.file_name().to_string_lossy() {
            name if UNSTABLE.contains(&name) => &mut check,
            "eliminant" => check.args(["--package", "eliminant"]),
            name => check.args(["--package", &format!("eliminant-{name}")]),
        };
    }
    step(&mut check)
}
