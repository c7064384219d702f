//! Names: their lists, their order, and the uses of them that are ambiguous.

use std::collections::HashSet;

use eliminant_control::{Error, Result};
use itertools::Itertools;

use super::lexer::{Kind, Lexer};
use super::spelling::{GREEK, is_pi, skeleton, spelling};
use super::syntax::{Atom, Item, Relation, Syntax, lone_atom};

/// Longer names are not searched for shorter ones, which would take quadratic time.
const LONGEST_GLUED: usize = 64;

/// The distinct names in a list such as `x, y` or `x[1,1] x[1,2]`, which may stand in brackets.
pub fn read_names(text: &str) -> Result<Vec<String>> {
    let mut lexer = Lexer::new(text, 0)?;
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    let mut token = lexer.next()?;
    let close = if let Kind::Open(close) = token.kind { Some(close) } else { None };
    if close.is_some() {
        token = lexer.next()?;
    }
    while token.kind == Kind::Name {
        let name = spelling(lexer.slice(token.span));
        if !seen.insert(name.clone()) {
            return Err(token.span.error(format!("`{name}` is named twice")));
        }
        names.push(name.into_owned());
        token = lexer.next()?;
        if token.kind == Kind::Comma {
            token = lexer.next()?;
        }
    }
    if close.is_some_and(|close| token.kind == Kind::Close(close)) {
        token = lexer.next()?;
    }
    if token.kind != Kind::End || names.is_empty() {
        return Err(token.span.error("expected names separated by commas, such as `x,y`"));
    }
    Ok(names)
}

/// The ring's variables, and how many of them are unknowns.
pub(super) fn arrange(syntax: &Syntax, declared: Option<&[String]>) -> (Vec<String>, usize) {
    let mut variables = declared.unwrap_or_default().to_vec();
    let unknowns: HashSet<&String> = declared.into_iter().flatten().collect();
    let others = syntax.variables().map(|name| &name.text).filter(|name| !unknowns.contains(name));
    let has_angles = syntax.has_angles();
    let (constants, others): (Vec<_>, Vec<_>) = others.partition(|name| has_angles && is_pi(name));
    variables.extend(
        others.into_iter().sorted_by_cached_key(|&name| (natural_key(name), name)).cloned(),
    );
    let count = declared.map_or(variables.len(), <[String]>::len);
    variables.extend(constants.into_iter().cloned());
    let roots = syntax.names.iter().filter(|name| name.radicand.is_some());
    variables.extend(roots.sorted_by_key(|name| &name.radicand).map(|name| name.text.clone()));
    variables.extend(
        syntax.names.iter().filter(|name| name.call.is_some()).map(|name| name.text.clone()),
    );
    (variables, count)
}

/// Compares runs of digits by their length first, so that `a2` precedes `a10`.
fn natural_key(name: &str) -> Vec<(usize, String)> {
    let runs = name.chars().chunk_by(|c| matches!(c, '0'..='9' | '₀'..='₉'));
    let key = |(digits, run): (bool, String)| (if digits { run.len() } else { 0 }, run);
    runs.into_iter().map(|(digits, run)| key((digits, run.collect()))).collect()
}

/// Refuses a list of names, each an unknown or a parameter as `role` says, unless all occur.
pub(super) fn require_present(syntax: &Syntax, unknowns: &[String], role: &str) -> Result<()> {
    let Some(absent) = unknowns.iter().find(|unknown| syntax.name(unknown).is_none()) else {
        return Ok(());
    };
    if let Some(&label) = syntax.labels.get(absent) {
        let error = syntax.definitions[label]
            .span
            .error(format!("the {role} `{absent}` is defined here, and so is no variable"));
        return Err(error.with_help(format!(
            "write the equation `{absent} == ...` in place of the definition"
        )));
    }
    // A glued product explains an absence better than the absence does.
    refuse_ambiguous(syntax, unknowns, false)?;
    let error = Error::input(format!("the {role} `{absent}` occurs nowhere in the input"));
    let mut parameters = syntax.variables().filter(|name| !unknowns.contains(&name.text));
    let plain = |name: &str| skeleton(name).to_lowercase();
    if let Some(like) = parameters.find(|name| plain(&name.text) == plain(absent)) {
        return Err(like.first.locate(error).with_help(format!("did you mean `{}`?", like.text)));
    }
    Err(match syntax.variables().find(|name| name.text.contains(absent.as_str())) {
        Some(name) => name.first.locate(error).with_help(format!(
            "`{}` is read as one name; write `*` in a product and `^` in a power",
            name.text
        )),
        None => error.with_help(format!("leave it out of the {role}s, or correct its spelling")),
    })
}

/// Refuses the names that have two readings. Those `listed` are names for sure. They are the
/// unknowns, unless `all` names are.
pub(super) fn refuse_ambiguous(syntax: &Syntax, listed: &[String], all: bool) -> Result<()> {
    let listed: HashSet<&str> = listed.iter().map(String::as_str).collect();
    let is_unknown =
        |name: &str| if all { syntax.name(name).is_some() } else { listed.contains(name) };
    for name in syntax.variables().filter(|name| !listed.contains(name.text.as_str())) {
        let text = &name.text;
        if name.always_called && !is_pi(text) {
            let stem = text.trim_end_matches(|c: char| !c.is_alphabetic());
            if stem.chars().count() > 2 && !GREEK.contains(&stem) {
                let error = name.first.error(format!("the function `{text}` is not read"));
                return Err(error.with_help("if it is a variable, put `*` before the bracket"));
            }
            let error = name.first.error(format!("`{text}(...)` may be a call or a product"));
            return Err(error.with_help(format!(
                "a product is `{text}*(...)`; a coordinate is `{text} = ...`; a function is first defined, as `{text}(u) := ...`"
            )));
        }
        if let Some(pieces) = split(text, &is_unknown, true) {
            let error =
                name.first.error(format!("`{text}` may be one name or a product of unknowns"));
            let product = pieces.join("*");
            return Err(error.with_help(format!("write `{product}`, or give it another name")));
        }
    }
    if let Some(name) = syntax.definitions.iter().find_map(|label| syntax.name(&label.name)) {
        let error = name.first.error(format!("`{}` is both a label and a variable", name.text));
        return Err(
            error.with_help("define it before its first use, or give the label another name")
        );
    }
    if let Some((word, span)) = syntax.reserved.iter().find(|(word, _)| syntax.name(word).is_some())
    {
        let error = span.error(format!("`{word}` is both a function and a variable"));
        return Err(error.with_help("give the variable another name"));
    }
    match syntax.scaled.iter().find(|(name, _)| syntax.name(name).is_some()) {
        Some((name, span)) => Err(span
            .error(format!("this may be one number, or hold the variable `{name}`"))
            .with_help(format!("write `*{name}` for the variable, or a point as in `1.0e-3`"))),
        None => Ok(()),
    }
}

/// Two or more known names that make up `text`; with `powers`, each may have Singular's bare
/// exponent after it, as in `x2y`.
fn split(text: &str, known: &impl Fn(&str) -> bool, powers: bool) -> Option<Vec<String>> {
    if text.len() > LONGEST_GLUED {
        return None;
    }
    // At each position, a way to split the text before it.
    let mut splits: Vec<Option<Vec<String>>> = vec![None; text.len() + 1];
    splits[0] = Some(Vec::new());
    for start in 0..text.len() {
        let Some(before) = splits[start].clone() else { continue };
        for end in (start + 1..=text.len()).rev() {
            let Some(piece) = text.get(start..end).filter(|piece| known(piece)) else { continue };
            let digits = text[end..].bytes().take_while(u8::is_ascii_digit).count();
            let (end, piece) = match digits {
                0 => (end, piece.to_owned()),
                _ if powers => (end + digits, format!("{piece}^{}", &text[end..end + digits])),
                _ => continue,
            };
            if start > 0 || end < text.len() {
                splits[end].get_or_insert_with(|| [&before[..], &[piece]].concat());
            }
        }
    }
    splits.pop().flatten()
}

/// Remarks on parameters that could have been meant otherwise.
pub(super) fn doubts(syntax: &Syntax, unknowns: &[String]) -> Vec<String> {
    let unknowns: HashSet<&str> = unknowns.iter().map(String::as_str).collect();
    let has_angles = syntax.has_angles();
    let doubt = |text: &str| {
        if text == "I" || text == "im" {
            return Some(format!("`{text}` is read as a variable, not as the imaginary unit"));
        } else if is_pi(text) && !has_angles {
            return Some(format!("`{text}` is read as a variable, not as a constant"));
        }
        let pieces = split(text, &|name| syntax.name(name).is_some(), false)?;
        let suspect =
            !unknowns.contains(text) && pieces.iter().any(|piece| unknowns.contains(&**piece));
        suspect.then(|| format!("`{text}` is read as one name, not as `{}`", pieces.join("*")))
    };
    syntax.variables().filter_map(|name| doubt(&name.text)).take(3).collect()
}

/// A remark on equations such as `f1 = …; f2 = …`, whose left sides look like labels.
pub(super) fn unmarked_labels(
    syntax: &Syntax,
    items: &[Item],
    listed: &[String],
) -> Option<String> {
    const STEMS: [&str; 12] =
        ["f", "g", "h", "p", "e", "eq", "eqn", "equation", "poly", "i", "j", "o"];
    let label = |item: &Item| {
        let &Atom::Name(name) = lone_atom(&item.left)? else { return None };
        let name = &syntax.names[name];
        let stem = name.text.trim_end_matches(|c: char| !c.is_alphabetic()).to_lowercase();
        let numbered = stem.len() < name.text.len() || matches!(&*stem, "f" | "g" | "h" | "eq");
        let is_equation = item.right.is_some() && item.relation == Relation::Equal;
        let unused = name.uses == 1 && !listed.contains(&name.text);
        (is_equation && unused && numbered && STEMS.contains(&&*stem)).then_some(&name.text)
    };
    let first = *items.iter().map(label).collect::<Option<Vec<_>>>()?.first()?;
    Some(format!("`{first}` is read as a variable; a label is written `{first} := ...`"))
}
