//! Variables whose names are calls or powers of numbers, such as `cos(t/2)` or `2^(1/3)`.

use super::Notation;

const FUNCTIONS: [&str; 13] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "exp", "sinh", "cosh", "tanh", "coth", "sqrt", "abs",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece<'a> {
    /// A function, with its opening bracket.
    Function(&'static str),
    Pi,
    Name(&'a str),
    Integer(&'a str),
    Sign(char),
}

/// The text of such a name, cut into pieces. Its brackets match.
pub(super) struct Call<'a>(Vec<Piece<'a>>);

/// The length of the name that starts a text, with its indices in brackets.
fn name_length(text: &str) -> Option<usize> {
    let mut end = 0;
    loop {
        let rest = &text[end..];
        end += match rest.chars().next() {
            Some('[') => rest.find(']')? + 1,
            Some('{') => rest.find('}')? + 1,
            Some('(') if text[..end].ends_with('_') => rest.find(')')? + 1,
            Some(c) if c.is_alphanumeric() || matches!(c, '_' | '\'') => c.len_utf8(),
            _ => return Some(end),
        };
    }
}

impl<'a> Call<'a> {
    /// `None` for an ordinary name.
    pub(super) fn new(name: &'a str) -> Option<Self> {
        let (mut pieces, mut rest, mut depth) = (Vec::new(), name, 0u32);
        while let Some(first) = rest.chars().next() {
            let (piece, length) = if first.is_ascii_digit() {
                let length = rest.bytes().take_while(u8::is_ascii_digit).count();
                (Piece::Integer(&rest[..length]), length)
            } else if "+-*/^() ".contains(first) {
                (Piece::Sign(first), 1)
            } else {
                let (word, after) = rest.split_at(name_length(rest).filter(|&n| n > 0)?);
                if after.starts_with('(') {
                    (Piece::Function(FUNCTIONS.into_iter().find(|f| *f == word)?), word.len() + 1)
                } else if matches!(word, "pi" | "π") {
                    (Piece::Pi, word.len())
                } else {
                    (Piece::Name(word), word.len())
                }
            };
            match piece {
                Piece::Function(_) | Piece::Sign('(') => depth += 1,
                Piece::Sign(')') => depth = depth.checked_sub(1)?,
                _ => {}
            }
            pieces.push(piece);
            rest = &rest[length..];
        }
        let called = matches!(pieces.first(), Some(Piece::Function(_)));
        let is_call = depth == 0 && name.ends_with(')') && (called || name.contains("^("));
        is_call.then_some(Self(pieces))
    }

    /// The ordinary names inside.
    pub(super) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Name(name) => Some(*name),
            _ => None,
        })
    }

    /// What SymPy must supply.
    pub(super) fn functions(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Function("abs") => Some("Abs"),
            Piece::Function(name) => Some(*name),
            Piece::Pi => Some("pi"),
            _ => None,
        })
    }

    /// The call in a notation, fit to be raised to a power.
    pub(super) fn spell(&self, notation: Notation, name: &dyn Fn(&str) -> String) -> String {
        let (mut text, mut closers) = (String::new(), Vec::new());
        let latex = notation == Notation::Latex;
        let mut is_power = false;
        for (k, piece) in self.0.iter().enumerate() {
            let (before, after) = (self.0[..k].last(), self.0.get(k + 1));
            let mut open = |opener: &str, closer: &'static str| {
                closers.push(closer);
                opener.to_owned()
            };
            text += &match (*piece, notation) {
                (Piece::Function("sqrt"), Notation::Latex) => open("\\sqrt{", "}"),
                (Piece::Function("abs"), Notation::Latex) => open("\\left|", "\\right|"),
                (Piece::Function(f), Notation::Latex) => open(&format!("\\{f}\\left("), "\\right)"),
                (Piece::Function(f), Notation::Mathematica) => {
                    open(&format!("{}{}[", f[..1].to_uppercase(), &f[1..]), "]")
                }
                (Piece::Function("abs"), Notation::Python) => open("Abs(", ")"),
                (Piece::Function(f), _) => open(&format!("{f}("), ")"),
                (Piece::Sign('('), _) if latex && before == Some(&Piece::Sign('^')) => {
                    open("{", "}")
                }
                (Piece::Sign('('), _) => open("(", ")"),
                (Piece::Sign(')'), _) => closers.pop().unwrap_or_default().to_owned(),
                (Piece::Sign('*'), Notation::Latex) => " ".to_owned(),
                (Piece::Sign('^'), Notation::Python) => "**".to_owned(),
                (Piece::Sign(sign), _) => sign.to_string(),
                (Piece::Pi, Notation::Latex) => "\\pi".to_owned(),
                (Piece::Pi, Notation::Python) => "pi".to_owned(),
                (Piece::Pi, _) => "Pi".to_owned(),
                (Piece::Name(inner), _) => name(inner),
                // Python would divide two plain integers in floating point.
                (Piece::Integer(n), Notation::Python) if after == Some(&Piece::Sign('/')) => {
                    format!("Integer({n})")
                }
                (Piece::Integer(n), _) if latex && before == Some(&Piece::Sign('^')) => {
                    format!("{{{n}}}")
                }
                (Piece::Integer(n), _) => n.to_owned(),
            };
            is_power |= closers.is_empty() && *piece == Piece::Sign('^');
        }
        match is_power {
            true if latex => format!("\\left({text}\\right)"),
            true => format!("({text})"),
            false => text,
        }
    }
}
