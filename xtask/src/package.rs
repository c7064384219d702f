//! Checks what a stranger gets: the packaged crates, each crate and feature alone, and installing.

use std::path::Path;
use std::process::{self, Command};
use std::{env, fs};

use crate::Result;
use crate::cargo::{cargo, clear, crates, output, root, run as step, target};

const ONLY_FOR_THE_PROGRAM: [&str; 4] = ["clap", "indicatif", "annotate-snippets", "signal-hook"];

pub(crate) fn run() -> Result {
    // Outside the checkout, where neither its workspace nor its configuration is found.
    let outside = env::temp_dir().join(format!("eliminant-package-{}", process::id()));
    clear(&outside)?;
    let outcome = check(&outside);
    fs::remove_dir_all(outside)?;
    outcome
}

fn check(outside: &Path) -> Result {
    let crates = crates()?;
    let names: Vec<&str> = crates.iter().filter_map(|package| package["name"].as_str()).collect();
    let version = env!("CARGO_PKG_VERSION");
    let packages = names.iter().flat_map(|name| ["--package", name]);
    step(cargo("package --no-verify --allow-dirty").args(packages))?;

    // The unpacked crates take the place of the registry's.
    let mut patches = "[patch.crates-io]\n".to_owned();
    for name in &names {
        let archive = target().join(format!("package/{name}-{version}.crate"));
        output(Command::new("tar").arg("-xzmf").arg(archive).current_dir(outside))?;
        patches +=
            &format!("{name} = {{ path = {:?} }}\n", outside.join(format!("{name}-{version}")));
    }
    let project = outside.join("project");
    fs::create_dir_all(project.join(".cargo"))?;
    fs::write(project.join(".cargo/config.toml"), patches)?;
    let in_project = |arguments: &str| {
        let mut command = cargo(arguments);
        command.current_dir(&project).env("CARGO_TARGET_DIR", target().join("outside"));
        command
    };

    let libraries =
        names.iter().filter(|&&name| !["eliminant-cli", "eliminant-commands"].contains(&name));
    let alone = libraries.map(|&name| (name, format!("{version:?}"), name.replace('-', "_")));
    let facade = crates.iter().find(|package| package["name"] == "eliminant").ok_or("no facade")?;
    let features = facade["features"].as_object().into_iter().flat_map(|features| features.keys());
    let features = features.filter(|&feature| feature != "default").map(|feature| {
        let entry = format!(
            "{{ version = {version:?}, default-features = false, features = [{feature:?}] }}"
        );
        ("eliminant", entry, format!("eliminant::{feature}"))
    });
    for (name, entry, path) in alone.chain(features) {
        eprintln!("{name} = {entry}");
        let package = "[package]\nname = \"project\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"";
        fs::write(
            project.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{name} = {entry}\n"),
        )?;
        fs::write(project.join("lib.rs"), format!("pub use {path} as used;\n"))?;
        output(&mut in_project("check --quiet"))?;
        let tree = output(&mut in_project("tree --quiet --prefix none --edges normal"))?;
        let used = |heavy: &&str| tree.lines().any(|line| line.split(' ').next() == Some(heavy));
        if let Some(heavy) = ONLY_FOR_THE_PROGRAM.into_iter().find(used) {
            return Err(format!("{name} pulls in {heavy}").into());
        }
    }

    let program = outside.join(format!("eliminant-cli-{version}"));
    let mut install = in_project("install --config .cargo/config.toml --path");
    try_installed(install.arg(program), &outside.join("from-package"))?;
    let mut install = in_project("install --locked eliminant-cli --git");
    try_installed(install.arg(format!("file://{}", root().display())), &outside.join("from-git"))
}

fn try_installed(install: &mut Command, prefix: &Path) -> Result {
    step(install.arg("--root").arg(prefix))?;
    let mut program = Command::new(prefix.join("bin/eliminant"));
    program.args(["resultant", "--vars", "x", "-e", "x^2 + y^2 - 1, x - y"]).current_dir(prefix);
    match output(&mut program)?.trim_end() {
        "2*y^2 - 1" => Ok(()),
        answer => Err(format!("the installed program answers `{answer}`").into()),
    }
}
