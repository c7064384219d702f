//! The rules about the tree's shape that no compiler checks.

use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Parser, Tag};
use serde_json::Value;

use crate::cargo::{cargo, crates, files, output, pages, root, shown};
use crate::{Result, circles, formulas};

/// A crate may depend only on those in earlier rows.
const LAYERS: &[&[&str]] = &[
    &["control", "eigen"],
    &["modular", "schur"],
    &["poly"],
    &["rebuild"],
    &["factor"],
    &["det"],
    &["complex", "presolve"],
    &["ideal"],
    &["resultant"],
    &["solve"],
    &["project"],
    &["parametric"],
    &["rewrite", "forms", "local"],
    &["eliminant"],
    &["commands"],
    &["cli"],
];

const PERMISSIVE: &[&str] = &[
    "MIT",
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "ISC",
    "Zlib",
    "Unicode-3.0",
    "Unlicense",
];

pub(crate) fn run() -> Result {
    let mut faults = Vec::new();
    for package in crates()? {
        faults.extend(layers(&package));
        faults.extend(packaging(&package)?);
        faults.extend(circles::find(
            &Path::new(text(&package, "manifest_path")).with_file_name("src"),
        )?);
    }
    faults.extend(circles::find(&root().join("xtask/src"))?);
    faults.extend(outside_world()?);
    faults.extend(module_comments()?);
    faults.extend(licences()?);
    faults.extend(prose()?);
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

fn text<'a>(value: &'a Value, key: &str) -> &'a str {
    value[key].as_str().unwrap_or("")
}

fn layers(package: &Value) -> Vec<String> {
    let layer = |name: &str| {
        LAYERS.iter().position(|row| row.contains(&name.trim_start_matches("eliminant-")))
    };
    let name = text(package, "name");
    let Some(own) = layer(name) else { return vec![format!("{name} is in no layer")] };
    let dependencies =
        package["dependencies"].as_array().into_iter().flatten().map(|d| text(d, "name"));
    let ours = package["dependencies"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|d| layer(text(d, "name")).is_some());
    let loose = ours.filter(|d| !text(d, "req").starts_with('='));
    let loose =
        loose.map(|d| format!("{name} does not ask for the exact version of {}", text(d, "name")));
    let upward = dependencies.filter(|&other| layer(other).is_some_and(|other| other >= own));
    upward
        .map(|other| format!("{name} depends on {other}, which is not below it"))
        .chain(loose)
        .collect()
}

fn packaging(package: &Value) -> Result<Vec<String>> {
    let name = text(package, "name");
    let folder = Path::new(text(package, "manifest_path")).with_file_name("");
    let keys = ["description", "license"].into_iter().filter(|key| text(package, key).is_empty());
    let files = ["README.md", "LICENSE-APACHE", "LICENSE-MIT"]
        .into_iter()
        .filter(|file| !folder.join(file).exists());
    let library = folder.join("src/lib.rs");
    let example = !library.exists() || fs::read_to_string(library)?.contains("//! ```");
    let missing = keys.chain(files).chain((!example).then_some("example in lib.rs"));
    Ok(missing.map(|what| format!("{name} has no {what}")).collect())
}

/// Only the shells touch files, the terminal or the clock.
fn outside_world() -> Result<Vec<String>> {
    const SIGNS: [&str; 8] = [
        "std::fs",
        "File::",
        "println!",
        "io::stdin",
        "io::stdout",
        "io::stderr",
        "Instant::",
        "process::exit",
    ];
    let mut faults = Vec::new();
    for name in LAYERS.iter().copied().flatten().filter(|&&name| name != "cli") {
        for file in files(&root().join("crates").join(name).join("src"), ".rs")? {
            let text = fs::read_to_string(&file)?;
            let code = || text.lines().filter(|line| !line.trim_start().starts_with("//"));
            let used = SIGNS.iter().filter(|sign| code().any(|line| line.contains(*sign)));
            faults.extend(
                used.map(|sign| format!("{} uses `{sign}`, which only a shell may", shown(&file))),
            );
        }
    }
    Ok(faults)
}

fn module_comments() -> Result<Vec<String>> {
    let mut faults = Vec::new();
    for folder in ["crates", "tests", "xtask"] {
        for file in files(&root().join(folder), ".rs")? {
            if !fs::read_to_string(&file)?.starts_with("//!") {
                faults.push(format!("{} does not start with a `//!` comment", shown(&file)));
            }
        }
    }
    Ok(faults)
}

/// What is linked into the program must be under a permissive licence.
fn licences() -> Result<Vec<String>> {
    let tree = output(&mut cargo(
        "tree --package eliminant-cli --edges normal --prefix none --format {l}|{p}",
    ))?;
    let allowed = |licence: &str| {
        let licence = licence.replace(['(', ')'], "").replace('/', " OR ");
        licence
            .split(" AND ")
            .all(|choice| choice.split(" OR ").any(|one| PERMISSIVE.contains(&one.trim())))
    };
    let packages = tree.lines().filter_map(|line| line.split_once('|'));
    let refused = packages.filter(|(licence, _)| !allowed(licence));
    Ok(refused
        .map(|(licence, package)| format!("{package} is under the licence `{licence}`"))
        .collect())
}

/// The files that a page links to or shows.
pub(crate) fn links(page: &str) -> impl Iterator<Item = String> {
    Parser::new(page).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
            let file = dest_url.split('#').next()?;
            (!file.is_empty() && !file.contains(':')).then(|| file.to_owned())
        }
        _ => None,
    })
}

/// The paths in the repository that a page names in code spans.
fn paths(page: &str) -> impl Iterator<Item = String> {
    let is_path = |code: &str| {
        ["crates/", "docs/", "tests/", "xtask/"].iter().any(|folder| code.starts_with(folder))
            && !code.contains([' ', '*', '{', '<'])
            && !code.contains("NAME")
    };
    Parser::new(page).filter_map(move |event| match event {
        Event::Code(code) if is_path(&code) => Some(code.into_string()),
        _ => None,
    })
}

fn prose() -> Result<Vec<String>> {
    let book = root().join("docs/src");
    let summary = book.join("SUMMARY.md");
    let listed: Vec<_> =
        links(&fs::read_to_string(&summary)?).map(|link| book.join(link)).collect();
    let mut faults = Vec::new();
    for page in pages()?.into_iter().chain([root().join("CONTRIBUTING.md")]) {
        let (content, name) = (fs::read_to_string(&page)?, shown(&page));
        let broken = links(&content)
            .filter(|link| !link.starts_with("api/") && !page.with_file_name(link).exists());
        let broken = broken.chain(paths(&content).filter(|path| !root().join(path).exists()));
        faults.extend(broken.map(|path| format!("{name}: there is no {path}")));
        faults.extend(formulas::render(&content).err().map(|error| format!("{name}: {error}")));
        if page.starts_with(&book) && page != summary && !listed.contains(&page) {
            faults.push(format!("{name} is not in SUMMARY.md"));
        }
    }
    Ok(faults)
}
