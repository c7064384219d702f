//! Names and text in LaTeX.

use super::names::{GREEK, greek_name, parts};

/// The Greek capitals that differ from Latin ones, which alone have commands.
const CAPITALS: [&str; 11] =
    ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega"];

/// A name as a mathematician sets it: `x_{1}` for `x1`, `\alpha` for `α` or `alpha`.
pub(super) fn name(name: &str) -> String {
    let mut parts = parts(name);
    let Some(first) = parts.first_mut() else { return variant(name, "") };
    let digits = first.split_off(first.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let index = parts[1..].iter().map(|part| word(part));
    let index: Vec<String> =
        Some(digits).filter(|digits| !digits.is_empty()).into_iter().chain(index).collect();
    let stem = word(&parts[0]);
    if index.is_empty() { stem } else { format!("{stem}_{{{}}}", index.join(",")) }
}

fn word(word: &str) -> String {
    let mut letters = word.chars();
    let single = letters.next().filter(|_| letters.next().is_none());
    let spelt = single.and_then(greek_name).unwrap_or_else(|| word.to_owned());
    if (GREEK.contains(&&*spelt) && spelt != "omicron") || CAPITALS.contains(&&*spelt) {
        format!("\\{spelt}")
    } else if !word.is_ascii() {
        format!("\\text{{{}}}", escape(word))
    } else if single.is_some() || word.bytes().all(|byte| byte.is_ascii_digit()) {
        word.to_owned()
    } else {
        format!("\\mathit{{{word}}}")
    }
}

/// Another look for a name whose usual one is taken: the name as it was typed, then primes.
pub(super) fn variant(name: &str, taken: &str) -> String {
    if taken.contains("\\texttt") {
        format!("{{{taken}'}}")
    } else {
        format!("\\texttt{{{}}}", escape(name))
    }
}

/// Text for text mode, in which no character is a command.
pub(super) fn escape(text: &str) -> String {
    let character = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        _ if c.is_control() => " ".to_owned(),
        _ => match greek_name(c) {
            Some(name) if word(&name).starts_with(&format!("\\{name}")) => {
                format!("\\ensuremath{{\\{name}}}")
            }
            _ => c.to_string(),
        },
    };
    text.chars().map(character).collect()
}
