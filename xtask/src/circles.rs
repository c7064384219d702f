//! Circles of imports among the files of a crate.
//!
//! A module and its own parent or child may use each other: together they are one unit.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::Result;
use crate::cargo::{files, shown};

/// A module's path from the root of its crate.
type Module = Vec<String>;

/// One line for each circle among the files under a `src` folder.
pub(crate) fn find(source: &Path) -> Result<Vec<String>> {
    let mut texts = BTreeMap::new();
    for file in files(source, ".rs")? {
        let path = file.strip_prefix(source)?.with_extension("");
        let mut module: Module = path.iter().map(|part| part.to_string_lossy().into()).collect();
        module.pop_if(|last| ["mod", "lib", "main"].contains(&last.as_str()));
        texts.insert(module, fs::read_to_string(file)?);
    }
    let line = |circle: Vec<&Module>| {
        let names: Vec<String> = circle.iter().map(|module| module.join("::")).collect();
        format!("{}: these import each other in a circle: {}", shown(source), names.join(", "))
    };
    Ok(circles(&texts).into_iter().map(line).collect())
}

fn circles(texts: &BTreeMap<Module, String>) -> BTreeSet<Vec<&Module>> {
    let imported = |module: &Module| -> BTreeSet<&Module> {
        let owner = |path: Module| texts.keys().rfind(|known| path.starts_with(known));
        let is_kin = |other: &&Module| module.starts_with(other) || other.starts_with(module);
        paths(module, &texts[module])
            .into_iter()
            .filter_map(owner)
            .filter(|other| !is_kin(other))
            .collect()
    };
    let mut reach: BTreeMap<_, _> = texts.keys().map(|module| (module, imported(module))).collect();
    // Warshall's transitive closure.
    for middle in texts.keys() {
        let onward = reach[middle].clone();
        reach
            .values_mut()
            .filter(|found| found.contains(middle))
            .for_each(|found| found.extend(&onward));
    }
    let circle = |module| {
        reach[module].iter().copied().filter(|other| reach[other].contains(module)).collect()
    };
    texts.keys().map(circle).filter(|circle: &Vec<_>| !circle.is_empty()).collect()
}

/// The paths from `crate` or `super` that a file's code names, before its tests.
fn paths(module: &Module, text: &str) -> Vec<Module> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or("");
    let code: Vec<&str> =
        code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let (code, mut found) = (code.join(" "), Vec::new());
    for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if !code[..start].ends_with("::") {
            expand(&code[start..], module.clone(), &mut found);
        }
    }
    found
}

/// Adds the paths that a tree such as `a::{b, c::d}` spells after `prefix`. Returns the text after it.
fn expand<'a>(tree: &'a str, mut prefix: Module, found: &mut Vec<Module>) -> &'a str {
    if let Some(mut rest) = tree.strip_prefix('{') {
        while !rest.is_empty() && !rest.starts_with('}') {
            rest = expand(rest.trim_start_matches([',', ' ']), prefix.clone(), found);
            rest = rest.trim_start_matches(|c| c != ',' && c != '}');
        }
        return rest.strip_prefix('}').unwrap_or(rest);
    }
    let (name, rest) =
        tree.split_at(tree.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(tree.len()));
    match name {
        "crate" => prefix.clear(),
        "super" => drop(prefix.pop()),
        _ => prefix.push(name.to_owned()),
    }
    match rest.strip_prefix("::") {
        Some(rest) => expand(rest, prefix, found),
        None => {
            found.push(prefix);
            rest
        }
    }
}

#[test]
fn siblings_make_a_circle_and_a_parent_does_not() {
    let files = [
        ("a", "use self::b::B; use crate::d::D;"),
        ("a b", "use super::{A, c};"),
        ("a c", "fn f() { crate::d::g() }"),
        ("d", "use crate::{e, a::{b::B}};"),
        ("e", "// crate::d is only named here."),
    ];
    let texts = files
        .map(|(path, text)| (path.split(' ').map(String::from).collect(), text.to_owned()))
        .into();
    let found: Vec<Vec<String>> =
        circles(&texts).iter().map(|circle| circle.iter().map(|m| m.join(" ")).collect()).collect();
    assert_eq!(found, [["a b", "a c", "d"]]);
}
