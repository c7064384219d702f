//! Operators, brackets and separators, and the characters that mean nothing.

use eliminant_control::{Error, Result};

use super::{Kind, Lexer, SUPERSCRIPTS, colon_labels};
use crate::read::spelling::{GREEK, continues_name, starts_name};
use crate::read::syntax::Relation;

impl Lexer<'_> {
    /// After a backslash: passes the rest of Mathematica's `\[Alpha]`.
    fn named_letter(&mut self) -> bool {
        let Some(inside) = self.rest().strip_prefix('[') else { return false };
        let length = inside.bytes().take_while(u8::is_ascii_alphabetic).count();
        let letter = inside[..length].trim_start_matches("Capital").to_lowercase();
        let found = inside[length..].starts_with(']') && GREEK.contains(&letter.as_str());
        if found {
            self.position += length + 2;
            self.skip_while(|c| c.is_ascii_digit());
        }
        found
    }

    pub(super) fn symbol(&mut self) -> Result<Kind> {
        let start = self.position;
        let Some(c) = self.rest().chars().next() else { return Ok(Kind::End) };
        if starts_name(c) {
            return Ok(self.name());
        }
        self.position += c.len_utf8();
        Ok(match c {
            '-' if self.byte(0) == b'-' && self.looks_like_comment(start) => {
                let error = self.span_from(start).error("`--` may be two signs or start a comment");
                return Err(error.with_help("write `+` for the signs, or `#` for a comment"));
            }
            '-' if self.skip(">") => Kind::Compare(Relation::Equal),
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '*' if self.skip("*") => Kind::Power,
            '·' | '×' | '⋅' | '∗' | '∙' => Kind::Times,
            // Comments are gone by now, so `//` is Julia's fraction bar.
            '/' if self.skip("/") => Kind::Over,
            '/' | '÷' | '∕' | '⁄' => Kind::Over,
            '√' | '∛' | '∜' => Kind::Radical,
            '.' | '@'
                if self
                    .rest()
                    .trim_start()
                    .starts_with(|c| starts_name(c) || "([{".contains(c)) =>
            {
                Kind::Dot
            }
            '|' => Kind::Bar,
            '°' => Kind::Degree,
            '=' if self.skip("=") => Kind::Compare(Relation::Equal),
            '=' | '~' => Kind::Compare(Relation::Equal),
            '!' if self.skip("=") => Kind::Compare(Relation::Unequal),
            '<' if self.skip(">") => Kind::Compare(Relation::Unequal),
            '≠' => Kind::Compare(Relation::Unequal),
            '<' if self.skip("=") => Kind::Compare(Relation::AtMost),
            '>' if self.skip("=") => Kind::Compare(Relation::AtLeast),
            '≤' | '⩽' => Kind::Compare(Relation::AtMost),
            '≥' | '⩾' => Kind::Compare(Relation::AtLeast),
            '<' => Kind::Compare(Relation::Less),
            '>' => Kind::Compare(Relation::Greater),
            '&' if self.skip("&") => Kind::And,
            '&' | '∧' => Kind::And,
            '%' if ["pi", "e", "i"]
                .contains(&self.rest().split(|c| !continues_name(c)).next().unwrap_or("")) =>
            {
                self.skip_while(continues_name);
                Kind::Name
            }
            '\\' if self.named_letter() => Kind::Name,
            ':' if self.skip("=") || colon_labels(self.text, start) => Kind::Labels,
            '$' if self.byte(0) != b'.' => Kind::Semicolon,
            ',' => Kind::Comma,
            ';' | ':' => Kind::Semicolon,
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            ')' | ']' | '}' => Kind::Close(c),
            _ if SUPERSCRIPTS.contains(&c) || matches!(c, '⁻' | '⁺') => {
                self.skip_while(|c| SUPERSCRIPTS.contains(&c));
                Kind::Superscript
            }
            _ => return Err(self.stray(c, start)),
        })
    }

    /// Macaulay2's comments start with `--`; `x--3` and `x--y` are what scripts write.
    fn looks_like_comment(&self, start: usize) -> bool {
        let glued = self.text[..start].ends_with(|c| continues_name(c) || c == ')');
        let next = self.byte(1);
        next.is_ascii_whitespace() || next == b'-' || !(glued || next.is_ascii_digit())
    }

    fn stray(&self, c: char, start: usize) -> Error {
        let shown = match c {
            '!'..='~' => format!("`{c}`"),
            _ if c.is_control() => format!("U+{:04X}", u32::from(c)),
            _ => format!("`{c}` (U+{:04X})", u32::from(c)),
        };
        let error = self.span_from(start).error(format!("{shown} has no meaning in a polynomial"));
        match c {
            '$' => error.with_help("give Magma's variables names, with `AssignNames`"),
            '`' => error.with_help("leave out Mathematica's marks of precision"),
            '\'' | '"' | '‘' | '’' | '“' | '”' | '′' => {
                error.with_help("leave quotes and primes out")
            }
            '%' => error.with_help("a comment starts with `#` or `//`"),
            '\\' => error.with_help("join the two halves of a name or a number that is cut"),
            '.' => error.with_help("a product is written with `*`"),
            _ => error,
        }
    }
}
