//! Running Cargo and other programs, and finding the workspace's files.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::Value;

use crate::Result;

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// Cargo in the workspace's root, with these arguments, which are separated by spaces.
pub(crate) fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args(arguments.split_whitespace()).current_dir(root());
    command
}

fn describe(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words = std::iter::once(program).chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

/// Announces a command and runs it. It must succeed.
pub(crate) fn run(command: &mut Command) -> Result {
    eprintln!("$ {}", describe(command));
    output(command.stdout(Stdio::inherit())).map(drop)
}

/// The standard output of a command that must succeed.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let name = describe(command);
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("`{name}` cannot start: {error}"))?;
    if !output.status.success() {
        return Err(format!("`{name}` failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// What one build of the program leaves.
pub(crate) struct Build {
    pub(crate) binary: PathBuf,
    /// Each of our libraries, by name.
    pub(crate) libraries: Vec<(String, PathBuf)>,
}

/// Runs `cargo build` with these arguments.
pub(crate) fn build(arguments: &str) -> Result<Build> {
    let format = "--message-format=json-render-diagnostics";
    let messages = output(&mut cargo(&format!("build {arguments} {format}")))?;
    let (mut binary, mut libraries) = (None, Vec::new());
    for line in messages.lines() {
        let message: Value = serde_json::from_str(line)?;
        let target = &message["target"];
        let name = target["name"].as_str().filter(|name| name.starts_with("eliminant"));
        let path = message["filenames"][0].as_str().filter(|_| message["profile"]["test"] == false);
        match (target["kind"][0].as_str(), name, path.map(PathBuf::from)) {
            (Some("bin"), Some(_), path @ Some(_)) => binary = path,
            (Some("lib"), Some(name), Some(path)) => libraries.push((name.to_owned(), path)),
            _ => {}
        }
    }
    Ok(Build { binary: binary.ok_or("the build left no binary")?, libraries })
}

/// Cargo's description of each package under `crates/`.
pub(crate) fn crates() -> Result<Vec<Value>> {
    let metadata: Value =
        serde_json::from_str(&output(&mut cargo("metadata --format-version 1 --no-deps"))?)?;
    let packages = metadata["packages"].as_array().ok_or("cargo metadata lists no packages")?;
    Ok(packages.iter().filter(|package| package["publish"].is_null()).cloned().collect())
}

/// The files under a folder whose names end so, in order.
pub(crate) fn files(folder: &Path, ending: &str) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path, ending)?);
        } else if path.to_string_lossy().ends_with(ending) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// The README, the crates' READMEs and the book's pages.
pub(crate) fn pages() -> Result<Vec<PathBuf>> {
    let readme = Some(root().join("README.md")).filter(|path| path.exists());
    let others =
        [files(&root().join("crates"), "README.md")?, files(&root().join("docs/src"), ".md")?];
    Ok(readme.into_iter().chain(others.concat()).collect())
}

/// A path as messages give it.
pub(crate) fn shown(path: &Path) -> String {
    path.strip_prefix(root()).unwrap_or(path).display().to_string()
}

/// Makes a folder empty, or makes it.
pub(crate) fn clear(folder: &Path) -> Result {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

pub(crate) fn copy_folder(from: &Path, to: &Path) -> Result {
    for file in files(from, "")? {
        let copy = to.join(file.strip_prefix(from)?);
        fs::create_dir_all(copy.parent().unwrap_or(to))?;
        fs::copy(file, copy)?;
    }
    Ok(())
}
