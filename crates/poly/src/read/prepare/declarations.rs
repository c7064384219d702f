//! The statements with which a program declares its ring or its symbols.

use eliminant_control::Result;

use super::{Context, Page, characteristic, place, refusal};
use crate::read::spelling::{continues_name, starts_name};

/// Statements that only load code or set how things are printed.
const SETTINGS: [&str; 14] = [
    "from sympy",
    "import sympy",
    "import math",
    "import numpy",
    "using ",
    "LIB \"",
    "option(",
    "short=0",
    "short = 0",
    "with(",
    "display2d:",
    "ClearAll[",
    "Clear[",
    "init_printing(",
];

/// Blanks out the declarations, and records what they say.
pub(super) fn remove(page: &mut Page<'_>) -> Result<()> {
    let text = &*page.text;
    for piece in text.lines().flat_map(|line| line.split_inclusive(';')) {
        let mut statement = piece.trim().trim_start_matches('\u{feff}');
        for prompt in [">>> ", "sage: ", "julia> ", "restart: "] {
            if let Some(rest) = statement.strip_prefix(prompt) {
                page.edits.push((place(text, &statement[..prompt.len()]), b' '));
                statement = rest.trim_start();
            }
        }
        if declares(
            text,
            statement.trim_end_matches([';', ':', '$']).trim_end(),
            &mut page.context,
        )? {
            page.context.script = true;
            page.edits.push((place(text, statement), b' '));
        }
    }
    page.apply();
    Ok(())
}

fn names(list: &str) -> impl Iterator<Item = String> {
    list.split(|c| !continues_name(c) && c != '\'')
        .map(|name| name.trim_start_matches('\''))
        .filter(|name| name.starts_with(starts_name))
        .map(str::to_owned)
}

/// Whether a statement is a declaration.
fn declares(text: &str, statement: &str, context: &mut Context) -> Result<bool> {
    // A polynomial's line can be megabytes long, and a declaration shows itself at once.
    let end = (0..=statement.len().min(1 << 12)).rfind(|&end| statement.is_char_boundary(end));
    let opening = &statement[..end.unwrap_or(0)];
    if statement == "restart" || SETTINGS.iter().any(|start| opening.starts_with(start)) {
        // `with(A): f := x:` has no semicolon to end the setting.
        return Ok(!statement.contains(":=") && !statement.contains("): "));
    }
    if let Some(list) = ["@variables ", "@polyvar ", "@var ", "syms "]
        .iter()
        .find_map(|start| opening.strip_prefix(start))
    {
        context.variables.extend(names(list));
        return Ok(true);
    }
    let (left, right) = opening.split_once('=').map_or(("", opening), |(left, right)| {
        (left.trim_end_matches(':').trim_end(), right.trim_start())
    });
    let right = if opening.starts_with("var(") { opening } else { right };
    if left == "minpoly" || left.starts_with("qring ") {
        return Err(refusal(text, left, "only rings over Q or a prime field are read"));
    }
    if left.starts_with("ring ") {
        return singular_ring(text, right, context).map(|()| true);
    }
    let call = ["sympy.", "sp.", "sym."]
        .iter()
        .find_map(|module| right.strip_prefix(module))
        .unwrap_or(right);
    if let Some(list) =
        ["symbols(", "Symbol(", "var("].iter().find_map(|start| call.strip_prefix(start))
        && let Some(quote) = list.chars().next().filter(|c| "'\"".contains(*c))
    {
        let (inside, settings) = list[1..].split_once(quote).unwrap_or((&list[1..], ""));
        if opening.starts_with("var(") {
            context.variables.extend(names(inside));
            return Ok(true);
        }
        context.variables.extend(names(left));
        if call.starts_with('S') && left != inside && !inside.contains('\\') {
            context.aliases.insert(left.to_owned(), inside.to_owned());
        }
        if settings.contains("True") && context.notes.is_empty() {
            context
                .notes
                .push("assumptions on symbols are not read; write them as inequalities".to_owned());
        }
        return Ok(true);
    }
    polynomial_ring(text, left, right, context)
}

/// `R = QQ[x, y]`, `R.<x, y> = PolynomialRing(GF(7))` and their like.
fn polynomial_ring(text: &str, left: &str, right: &str, context: &mut Context) -> Result<bool> {
    let arguments =
        ["PolynomialRing(", "polynomial_ring("].iter().find_map(|start| right.strip_prefix(start));
    let (field, list) = match (arguments, right.split_once('[')) {
        (Some(arguments), _) => arguments
            .split_once(',')
            .unwrap_or((arguments.strip_suffix(')').unwrap_or(arguments), "")),
        (None, Some((field, list))) if characteristic(field).is_some() => (field, list),
        _ => return Ok(false),
    };
    let p = characteristic(field).filter(|_| right.ends_with([')', ']']) && !list.contains('/'));
    let p = p.ok_or_else(|| refusal(text, right, "only rings over Q or a prime field are read"))?;
    context.fields.push((p, place(text, field)));
    match left.split_once(['<', ',']) {
        Some((_, named)) => context.variables.extend(names(named)),
        None => context.variables.extend(names(list.split("=>").next().unwrap_or(list))),
    }
    Ok(!left.is_empty())
}

/// What follows `ring r =`: the field with its parameters, the variables, and their order.
fn singular_ring(text: &str, ring: &str, context: &mut Context) -> Result<()> {
    fn first(list: &str) -> Option<(&str, &str)> {
        let list = list.trim_start_matches([',', ' ']);
        match list.strip_prefix('(') {
            Some(inside) => inside.split_once(')'),
            None => list.split_once(','),
        }
    }
    let wrong = || refusal(text, ring, "only rings over Q or a prime field are read");
    let (field, rest) = first(ring).ok_or_else(wrong)?;
    let (number, parameters) = field
        .trim_start_matches("integer, ")
        .split_once(',')
        .unwrap_or((field.trim_start_matches("integer, "), ""));
    let p = number.trim().parse().ok().or_else(|| characteristic(number)).ok_or_else(wrong)?;
    context.fields.push((p, place(text, field)));
    context.variables.extend(names(first(rest).ok_or_else(wrong)?.0).chain(names(parameters)));
    context.short = context.variables.iter().all(|name| name.len() == 1);
    Ok(())
}
