//! Splits text into tokens, one at a time.

use eliminant_control::{Error, Result};

use super::spelling::{GREEK, continues_name, is_space, starts_name};
use super::syntax::{Relation, Span};

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An integer that fits a word.
    Word(u64),
    Number,
    Name,
    /// An exponent in raised digits.
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Radical,
    /// `.` or `@`, the product of matrices.
    Dot,
    /// `|`
    Bar,
    /// `°`
    Degree,
    /// `=`, `<` and their like.
    Compare(Relation),
    /// `&&` or `and`.
    And,
    /// `:=`, or Maxima's colon.
    Labels,
    Comma,
    /// A semicolon, Maple's colon or Maxima's dollar.
    Semicolon,
    /// An opening bracket, with the closing one that it wants.
    Open(char),
    Close(char),
    End,
}

impl Kind {
    pub(super) fn ends_operand(self) -> bool {
        matches!(
            self,
            Self::Word(_) | Self::Number | Self::Name | Self::Close(_) | Self::Superscript
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    pub(super) after_space: bool,
    pub(super) starts_line: bool,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    /// The text up to where this lexer stops, and all of it.
    text: &'a str,
    whole: &'a str,
    /// Where the text starts among all those read.
    offset: usize,
    position: usize,
}

/// Words that take their arguments in square brackets, where other names take an index.
const NEVER_INDEXED: [&str; 21] = [
    "Sqrt", "matrix", "Matrix", "ideal", "Ideal", "Rational", "Power", "Abs", "Exp", "Log", "Sin",
    "Cos", "Tan", "Cot", "Sec", "Csc", "Sinh", "Cosh", "Tanh", "ArcTan", "Complex",
];

/// Python's modules, whose names stand before those of their functions.
const MODULES: [&str; 6] = ["sympy", "sp", "sym", "math", "numpy", "np"];

/// Whether the colon at `at` is Maxima's `name: value`, and not Maple's end of a statement.
pub(super) fn colon_labels(text: &str, at: usize) -> bool {
    let named = text[..at].trim_end_matches([' ', '\t']);
    let before = named.trim_end_matches(continues_name);
    let starts = before.trim_end_matches([' ', '\t']);
    let value = &text[at + 1..];
    let end = value.find([':', ';', '$', '\n', '\r']).unwrap_or(value.len());
    named[before.len()..].starts_with(starts_name)
        && (starts.is_empty() || starts.ends_with(['\n', '\r', ';', '$']))
        && !value[..end].trim().is_empty()
        && !value[end..].starts_with(':')
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, offset: usize) -> Result<Self> {
        if u32::try_from(offset + text.len() + 1).is_err() {
            return Err(Error::input("a text of 4 GiB or more cannot be read"));
        }
        Ok(Self { text, whole: text, offset, position: 0 })
    }

    pub(super) fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start as usize - self.offset..span.end as usize - self.offset]
    }

    /// A name's text, without the module in `sympy.cos`.
    #[inline]
    pub(super) fn word(&self, span: Span) -> &'a str {
        let word = self.slice(span);
        if word.len() < 4 { word } else { word.split_once('.').map_or(word, |(_, name)| name) }
    }

    /// What precedes a token on its line, and all that follows it.
    pub(super) fn around(&self, span: Span) -> (&'a str, &'a str) {
        let line = self.before(span).rsplit(['\n', '\r']).next().unwrap_or("");
        (line, self.after(span))
    }

    pub(super) fn before(&self, span: Span) -> &'a str {
        &self.text[..span.start as usize - self.offset]
    }

    pub(super) fn after(&self, span: Span) -> &'a str {
        &self.text[span.end as usize - self.offset..]
    }

    /// A lexer of a part of this text, if that lies in it.
    pub(super) fn part(&self, span: Span) -> Option<Self> {
        let start = (span.start as usize).checked_sub(self.offset)?;
        let text = self.whole.get(..(span.end as usize).checked_sub(self.offset)?)?;
        Some(Self { text, position: start, ..*self })
    }

    /// Passes the arguments up to a call's closing bracket, without reading them: they may hold
    /// strings and options. Gives the place of each.
    pub(super) fn raw_arguments(&mut self) -> Vec<Span> {
        let (mut arguments, mut depth, mut quote) = (Vec::new(), 0, None);
        let mut start = self.position;
        loop {
            match (self.byte(0), quote) {
                (byte, Some(open)) if byte != 0 => quote = Some(open).filter(|_| byte != open),
                (byte @ (b'\'' | b'"'), _) => quote = Some(byte),
                (b'(' | b'[' | b'{', _) => depth += 1,
                (b')' | b']' | b'}', _) if depth > 0 => depth -= 1,
                (b',', _) if depth > 0 => {}
                (byte @ (b',' | b')' | b']' | b'}' | 0), _) => {
                    let argument = self.text[start..self.position].trim();
                    let first = argument.as_ptr() as usize - self.text.as_ptr() as usize;
                    let [first, last] = [first, first + argument.len()].map(|at| self.offset + at);
                    let span = Span { start: first as u32, end: last as u32 };
                    arguments.extend((first < last).then_some(span));
                    if byte != b',' {
                        return arguments;
                    }
                    start = self.position + 1;
                }
                _ => {}
            }
            self.position += 1;
        }
    }

    fn span_from(&self, start: usize) -> Span {
        Span { start: (self.offset + start) as u32, end: (self.offset + self.position) as u32 }
    }

    fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.position + ahead).copied().unwrap_or(0)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.position = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    #[inline]
    pub(super) fn next(&mut self) -> Result<Token> {
        let before = self.position;
        let starts_line =
            !matches!(self.byte(0), b'(' ..= b'[' | b']'..=b'}') && self.skip_blanks();
        let start = self.position;
        let mut single = |kind| {
            self.position += 1;
            Some(kind)
        };
        let kind = match (self.text.as_bytes().get(start), self.text.as_bytes().get(start + 1)) {
            (None, _) => Some(Kind::End),
            (Some(b'^'), _) => single(Kind::Power),
            (Some(b'+'), _) => single(Kind::Plus),
            (Some(b'*'), next) if next != Some(&b'*') => single(Kind::Times),
            (Some(b'0'..=b'9'), _) | (Some(b'.'), Some(b'0'..=b'9')) => Some(self.number()?),
            (Some(b'a'..=b'z' | b'A'..=b'Z'), _) => Some(self.name()),
            _ => None,
        };
        let kind = kind.map_or_else(|| self.symbol(), Ok)?;
        Ok(Token { kind, span: self.span_from(start), after_space: start > before, starts_line })
    }

    /// Passes `x*` or `x^12*`, the bulk of what programs print, at once and not as tokens. Gives
    /// the name's place, the exponent if it is `most` or less, and the place of the `*`.
    #[inline]
    pub(super) fn power_and_times(&mut self, most: u64) -> Option<(Span, i32, Span)> {
        let bytes = &self.text.as_bytes()[self.position..];
        let &[b'a'..=b'z' | b'A'..=b'Z', ref rest @ ..] = bytes else { return None };
        let name = 1 + rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let digit = |byte: u8| i32::from(byte - b'0');
        let (exponent, length) = match bytes[name..] {
            [b'^', tens @ b'0'..=b'9', units @ b'0'..=b'9', ..] => {
                (10 * digit(tens) + digit(units), name + 3)
            }
            [b'^', units @ b'0'..=b'9', ..] => (digit(units), name + 2),
            _ => (1, name),
        };
        if !matches!(bytes[length..], [b'*', b'a'..=b'z' | b'A'..=b'Z', ..])
            || exponent as u64 > most
        {
            return None;
        }
        let start = (self.offset + self.position) as u32;
        self.position += length + 1;
        Some((
            Span { start, end: start + name as u32 },
            exponent,
            self.span_from(self.position - 1),
        ))
    }

    /// Passes spaces and comments, and tells whether a line ended among them.
    fn skip_blanks(&mut self) -> bool {
        let mut line_ended = false;
        loop {
            match self.byte(0) {
                b' ' | b'\t' | 0x0b | 0x0c => self.position += 1,
                b'\n' | b'\r' => (self.position, line_ended) = (self.position + 1, true),
                b'#' => self.skip_while(|c| c != '\n' && c != '\r'),
                b'\\' if self.continues_line() => {}
                0x80.. => match self.rest().chars().next().filter(|&c| is_space(c)) {
                    Some(c) => {
                        line_ended |= matches!(c, '\u{85}' | '\u{2028}' | '\u{2029}');
                        self.position += c.len_utf8();
                    }
                    None => return line_ended,
                },
                _ => return line_ended,
            }
        }
    }

    /// Passes a backslash that ends a line, unless it cuts a name or a number in two.
    fn continues_line(&mut self) -> bool {
        let after = &self.rest()[1..];
        let Some(next) = after.strip_prefix("\r\n").or_else(|| after.strip_prefix('\n')) else {
            return false;
        };
        let cuts = self.text[..self.position].ends_with(continues_name)
            && next.trim_start().starts_with(continues_name);
        self.position = if cuts { self.position } else { self.text.len() - next.len() };
        !cuts
    }

    fn number(&mut self) -> Result<Kind> {
        let start = self.position;
        let mut word = 0u64;
        while self.byte(0).is_ascii_digit() {
            word = word.wrapping_mul(10).wrapping_add(u64::from(self.byte(0) - b'0'));
            self.position += 1;
        }
        let whole = self.position;
        if self.byte(0) == b'.' {
            self.position += 1;
            self.skip_while(|c| c.is_ascii_digit());
            self.foreign_exponent(start)?;
        } else if self.byte(0) == b'x' && &self.text[start..whole] == "0" {
            // Python takes very long integers only in hexadecimal. A short one may be 0*x1.
            let digits = self.rest()[1..].bytes().take_while(u8::is_ascii_hexdigit).count();
            self.position += if digits >= 16 { digits + 1 } else { 0 };
        }
        if matches!((self.byte(0), self.byte(1)), (b'e' | b'E', _) | (b'*', b'^')) {
            let marker = if self.byte(0) == b'*' { 2 } else { 1 };
            let signed = &self.rest()[marker..];
            let digits = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
            if digits.starts_with(|c: char| c.is_ascii_digit()) {
                self.position = self.text.len() - digits.len();
                self.skip_while(|c| c.is_ascii_digit());
            }
        }
        if self.byte(0) == b'.' || self.byte(0) == b'_' {
            self.position += 1;
            return Err(self
                .span_from(start)
                .error("this number is malformed")
                .with_help("write its digits with nothing between them but one decimal point"));
        }
        Ok(if self.position == whole && whole - start < 20 {
            Kind::Word(word)
        } else {
            Kind::Number
        })
    }

    /// After a decimal fraction: passes the space in PARI's `1.50 E-20`, and refuses Maxima's `1.5b-20`.
    fn foreign_exponent(&mut self, start: usize) -> Result<()> {
        let scales = |marker: &str| {
            let rest = self.rest().strip_prefix(marker);
            rest.is_some_and(|rest| {
                rest.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
            })
        };
        if scales(" E") && self.position - start > 8 {
            self.position += 1;
        } else if scales("b") && self.text.as_bytes()[start + 1] == b'.' && self.text.contains('*')
        {
            self.position += 1;
            let error = self.span_from(start).error("this `b` may be a name or Maxima's exponent");
            return Err(error.with_help("write `*b` for the name, or `e` for the exponent"));
        }
        Ok(())
    }

    fn name(&mut self) -> Kind {
        let start = self.position;
        while self.byte(0).is_ascii_alphanumeric() {
            self.position += 1;
        }
        if !matches!(self.byte(0), b'_' | b'[' | b'.' | 0x80..) {
            return if &self.text[start..self.position] == "and" { Kind::And } else { Kind::Name };
        }
        self.skip_while(continues_name);
        let stem = &self.text[start..self.position];
        if MODULES.contains(&stem) && self.byte(0) == b'.' && self.byte(1).is_ascii_alphabetic() {
            self.position += 1;
            self.skip_while(continues_name);
            return Kind::Name;
        }
        if NEVER_INDEXED.contains(&stem) || stem.ends_with("RingElem") {
            return Kind::Name;
        }
        let mut subscript = stem.ends_with('_');
        loop {
            let close = match self.byte(0) {
                b'[' => ']',
                b'(' if subscript => ')',
                b'{' if subscript => '}',
                _ => return Kind::Name,
            };
            let inside = &self.rest()[1..];
            let after = inside.trim_start_matches(|c| matches!(c, '0'..='9' | ',' | ' '));
            let index = &inside[..inside.len() - after.len()];
            if !after.starts_with(close)
                || index.split(',').any(|n| n.trim().parse::<u64>().is_err())
            {
                return Kind::Name;
            }
            self.position += index.len() + 2;
            subscript = false;
        }
    }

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

    fn symbol(&mut self) -> Result<Kind> {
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
