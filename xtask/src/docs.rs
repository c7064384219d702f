//! Builds the book, with the API documentation inside it.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use crate::Result;
use crate::cargo::{cargo, copy_folder, files, root, run as step, shown, target};
use crate::tidy::links;

const MDBOOK: &str = "0.5.4";

pub(crate) fn api() -> Result {
    let mut doc = cargo("doc --workspace --no-deps --lib --locked");
    step(doc.env("RUSTDOCFLAGS", "-D warnings"))
}

pub(crate) fn run() -> Result {
    let book = target().join("book");
    let mut build = Command::new(mdbook()?);
    let preprocessor = format!("{:?} formulas", env::current_exe()?);
    build.env("MDBOOK_PREPROCESSOR__FORMULAS__COMMAND", preprocessor);
    step(build.arg("build").arg(root().join("docs")).arg("--dest-dir").arg(&book))?;
    api()?;
    copy_folder(&target().join("doc"), &book.join("api"))?;
    for page in files(&root().join("docs/src"), ".md")? {
        let text = std::fs::read_to_string(&page)?;
        if let Some(link) =
            links(&text).find(|link| link.starts_with("api/") && !book.join(link).exists())
        {
            return Err(format!("{}: there is no {link}", shown(&page)).into());
        }
    }
    println!("The book is at {}", book.join("index.html").display());
    Ok(())
}

/// One version of mdBook, installed under `target/` the first time that it is needed.
fn mdbook() -> Result<PathBuf> {
    let tools = target().join("tools");
    let binary = tools.join("bin").join(format!("mdbook{}", env::consts::EXE_SUFFIX));
    if !binary.exists() {
        let features = "--no-default-features --features search";
        step(
            cargo(&format!("install mdbook@{MDBOOK} --locked --debug {features} --root"))
                .arg(tools),
        )?;
    }
    Ok(binary)
}
