//! Distinct names that each program accepts.

use std::collections::{HashMap, HashSet};

use super::names::{GREEK, greek_name, parts};
use super::{Notation, latex};

const PYTHON_RESERVED: &str = "False None True and as assert async await break class continue def \
    del elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield __debug__ Add Integer Matrix Rational Symbol";

/// The other programs reserve hundreds of words, and more in each version. These lists hold the
/// short and the Greek ones. Every longer name gets a mark that no reserved word has.
const MACAULAY2_RESERVED: &str =
    "CC GF HH OO QQ RR Up ZZ chi dd do gb hh id if ii in of on oo or pi to zeta";
const SINGULAR_RESERVED: &str = "IN NF QQ ZZ if or";
const MAPLE_RESERVED: &str = "Ci D Ei I Im Li O Pi Re Si by do fi gamma gc if in is ln od op or to";
/// Mathematica's own names all start with a capital.
const MATHEMATICA_RESERVED: &str = "C D Do Dt E I If Im In K N O On Or Pi Re Up";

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
        match self.notation {
            Notation::Macaulay2 => "'",
            Notation::Mathematica => "v",
            _ => "_",
        }
    }

    /// Keeps the name of a function that the script calls from every variable.
    pub(super) fn reserve(&mut self, function: &str) {
        self.taken.insert(function.to_owned());
    }

    pub(super) fn spell(&self, name: &str) -> String {
        let parts: Vec<String> = parts(name).iter().map(|part| ascii(part)).collect();
        // An underscore makes a pattern in Mathematica, so `x_1` becomes `x1`.
        let joined = self.notation == Notation::Mathematica && parts.len() == 2;
        let mut word = parts.join(if joined { "" } else { self.mark() });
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
            Notation::Maple => listed(MAPLE_RESERVED) || !short,
            Notation::Mathematica => {
                let capital = word.starts_with(|c: char| c.is_ascii_uppercase());
                listed(MATHEMATICA_RESERVED) || (capital && !short)
            }
        };
        if reserved { word + self.mark() } else { word }
    }
}
