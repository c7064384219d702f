//! Every check that a change must pass, the quickest first.

use crate::cargo::{build, cargo, run as step};
use crate::{Result, docs, examples, tidy};

pub(crate) fn run() -> Result {
    step(&mut cargo("fmt --all --check"))?;
    tidy::run()?;
    step(&mut cargo("clippy --workspace --all-targets --locked -- -D warnings"))?;
    docs::api()?;
    let tested = build("--workspace --all-targets --locked")?;
    let mut tests = cargo("test --workspace --locked --no-fail-fast");
    step(tests.env("ELIMINANT_BINARY", tested.binary).env("INSTA_UPDATE", "no"))?;
    examples::run(&[])
}
