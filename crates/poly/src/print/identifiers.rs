//! Distinct names that each program accepts.

use std::collections::{HashMap, HashSet};

use super::{Notation, latex};

/// In the order of Unicode, from α.
pub(super) const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

const PYTHON_RESERVED: &str = "False None True and as assert async await break class continue def \
    del elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield __debug__ Add Integer Matrix Rational Symbol";

/// Both programs reserve hundreds of words, and more in each version. These are those among the
/// short names and the Greek ones; every other name is marked, which no reserved word is.
const MACAULAY2_RESERVED: &str =
    "CC GF HH OO QQ RR Up ZZ chi dd do gb hh id if ii in of on oo or pi to zeta";
const SINGULAR_RESERVED: &str = "IN NF QQ ZZ if or";

pub(super) fn greek_name(letter: char) -> Option<String> {
    let position = |first: char| GREEK.get((letter as usize).checked_sub(first as usize)?);
    let capital = |name: &&str| name[..1].to_uppercase() + &name[1..];
    position('α').map(|name| (*name).to_owned()).or_else(|| position('Α').map(capital))
}

/// The runs of letters and digits in a name: `x`, `1` and `2` in `x[1,2]`; `x` and `1` in `x₁`.
pub(super) fn parts(name: &str) -> Vec<String> {
    let mut plain = String::new();
    let mut lowered = false;
    for c in name.chars() {
        let digit =
            ('₀'..='₉').position(|low| low == c).and_then(|d| char::from_digit(d as u32, 10));
        if digit.is_some() != std::mem::replace(&mut lowered, digit.is_some()) {
            plain.push('_');
        }
        plain.push(digit.unwrap_or(c));
    }
    plain
        .split(|c: char| !c.is_alphanumeric())
        .filter(|part| !part.is_empty())
        .map(str::to_owned)
        .collect()
}

fn ascii(part: &str) -> String {
    let letter = |c: char| match greek_name(c) {
        _ if c.is_ascii() => c.to_string(),
        Some(name) => name,
        None => format!("u{:04x}", u32::from(c)),
    };
    part.chars().map(letter).collect()
}

#[derive(Clone, Debug)]
pub(super) struct Namespace {
    notation: Notation,
    taken: HashSet<String>,
}

impl Namespace {
    pub(super) fn new(notation: Notation) -> Self {
        Self { notation, taken: HashSet::new() }
    }

    /// Spells all the variables. Those that need no change choose first.
    pub(super) fn variables(&mut self, names: &[String]) -> HashMap<String, String> {
        let (kept, changed): (Vec<_>, Vec<_>) =
            names.iter().partition(|&name| self.spell(name) == *name);
        let mut spellings: HashMap<_, _> =
            kept.into_iter().map(|name| (name.clone(), self.fresh(name))).collect();
        // In Macaulay2, `a_1` is an entry of `a`, which must then be nothing else.
        let mut indexed = HashSet::new();
        for name in changed {
            let entry = self.entry(name).filter(|(stem, entry)| {
                (indexed.contains(stem) || !self.taken.contains(stem))
                    && !self.taken.contains(entry)
            });
            let Some((stem, entry)) = entry else {
                spellings.insert(name.clone(), self.fresh(name));
                continue;
            };
            self.taken.extend([stem.clone(), entry.clone()]);
            indexed.insert(stem);
            spellings.insert(name.clone(), entry);
        }
        spellings
    }

    /// Macaulay2's indexed variable for a name, with its stem.
    fn entry(&self, name: &str) -> Option<(String, String)> {
        let parts = parts(name);
        let (stem, index) = parts.split_first().filter(|_| self.notation == Notation::Macaulay2)?;
        let plain = |part: &String| part.parse::<u32>().is_ok_and(|n| n.to_string() == *part);
        let stem = self.spell(stem);
        let entry = match index {
            [] => return None,
            [only] => format!("{stem}_{only}"),
            _ => format!("{stem}_({})", index.join(",")),
        };
        index.iter().all(plain).then_some((stem, entry))
    }

    /// A spelling of the name that has not been given out.
    pub(super) fn fresh(&mut self, name: &str) -> String {
        let mut spelling = self.spell(name);
        while !self.taken.insert(spelling.clone()) {
            spelling = match self.notation {
                Notation::Latex => latex::variant(name, &spelling),
                _ => spelling + self.mark(),
            };
        }
        spelling
    }

    fn mark(&self) -> &'static str {
        if self.notation == Notation::Macaulay2 { "'" } else { "_" }
    }

    pub(super) fn spell(&self, name: &str) -> String {
        let mut word =
            parts(name).iter().map(|part| ascii(part)).collect::<Vec<_>>().join(self.mark());
        if !word.starts_with(|c: char| c.is_ascii_alphabetic()) {
            word.insert(0, 'v');
        }
        let listed = |words: &str| words.split_whitespace().any(|reserved| reserved == word);
        let stem = word.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
        let short = stem.len() <= 2 || GREEK.contains(&stem);
        let reserved = match self.notation {
            Notation::Latex => return latex::name(name),
            Notation::Python => listed(PYTHON_RESERVED),
            Notation::Macaulay2 => listed(MACAULAY2_RESERVED) || !(short || word.contains('\'')),
            Notation::Singular => listed(SINGULAR_RESERVED) || !short,
        };
        if reserved { word + self.mark() } else { word }
    }
}
