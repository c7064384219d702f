//! Splits text into tokens, one at a time.

use std::borrow::Cow;

use eliminant_control::{Error, Result};

use super::syntax::Span;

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
    Equals,
    /// `:=`
    Labels,
    Comma,
    /// A semicolon, or Maple's colon.
    Semicolon,
    /// An opening bracket, with the closing one that it wants.
    Open(char),
    Close(char),
    End,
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
    text: &'a str,
    /// Where the text starts among all those read.
    offset: usize,
    position: usize,
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{2062}' | '\u{feff}')
}

/// Raised letters, as in xⁿ, are letters to Unicode but exponents to a reader.
fn starts_name(c: char) -> bool {
    let raised = matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⁱ' | 'ⁿ');
    c == '_' || (c.is_alphabetic() && !raised)
}

fn continues_name(c: char) -> bool {
    c.is_ascii_digit() || starts_name(c) || matches!(c, '₀'..='₉' | '\u{300}'..='\u{36f}')
}

/// The letter that was meant by a typeset one, as 𝑥 copied from a paper is x.
fn upright(c: char) -> char {
    let shifted =
        |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
    match c {
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        'ℎ' => 'h',
        'µ' => 'μ',
        _ => c,
    }
}

/// The one spelling of a name: no spaces in an index, `a_1` for `a_{1}`, `a_(1,2)` for `a_{1,2}`.
pub(super) fn spelling(name: &str) -> Cow<'_, str> {
    if name.is_ascii() && !name.ends_with([']', ')', '}']) {
        return name.into();
    }
    let name: String = name.chars().map(upright).collect();
    let name = name.replace(' ', "").replace('{', "(").replace('}', ")");
    if name.contains([',', '[']) { name.into() } else { name.replace(['(', ')'], "").into() }
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, offset: usize) -> Result<Self> {
        if u32::try_from(offset + text.len() + 1).is_err() {
            return Err(Error::input("a text of 4 GiB or more cannot be read"));
        }
        Ok(Self { text, offset, position: 0 })
    }

    pub(super) fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start as usize - self.offset..span.end as usize - self.offset]
    }

    /// What precedes a token on its line, and all that follows it.
    pub(super) fn around(&self, span: Span) -> (&'a str, &'a str) {
        let before = &self.text[..span.start as usize - self.offset];
        let line = before.rsplit(['\n', '\r']).next().unwrap_or("");
        (line, self.after(span))
    }

    pub(super) fn after(&self, span: Span) -> &'a str {
        &self.text[span.end as usize - self.offset..]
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
        let starts_line = !matches!(self.byte(0), b'(' ..= b'.' | b'0'..=b'[' | b']'..=b'}')
            && self.skip_blanks();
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
            (Some(b'a'..=b'z' | b'A'..=b'Z'), _) => Some(self.name()?),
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
                b'/' if self.byte(1) == b'/' => self.skip_while(|c| c != '\n' && c != '\r'),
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

    fn name(&mut self) -> Result<Kind> {
        let start = self.position;
        while self.byte(0).is_ascii_alphanumeric() {
            self.position += 1;
        }
        if !matches!(self.byte(0), b'_' | b'[' | 0x80..) {
            return Ok(Kind::Name);
        }
        self.skip_while(continues_name);
        let stem = &self.text[start..self.position];
        if matches!(stem, "Sqrt" | "matrix" | "Matrix" | "ideal" | "Ideal") {
            return Ok(Kind::Name);
        }
        let mut subscript = stem.ends_with('_');
        loop {
            let close = match self.byte(0) {
                b'[' => ']',
                b'(' if subscript => ')',
                b'{' if subscript => '}',
                _ => return Ok(Kind::Name),
            };
            self.position += 1;
            let inside = self.rest();
            self.skip_while(|c| matches!(c, '0'..='9' | ',' | ' '));
            let index = &inside[..inside.len() - self.rest().len()];
            let numbers = index.split(',').all(|part| part.trim().parse::<u64>().is_ok());
            if !numbers || !self.rest().starts_with(close) {
                let error =
                    self.span_from(start).error(format!("the index of `{stem}` is not a number"));
                return Err(error.with_help(format!(
                    "an indexed name is `x[1]` or `x[1,2]`, and a product is `{stem}*(...)`"
                )));
            }
            self.position += 1;
            subscript = false;
        }
    }

    fn symbol(&mut self) -> Result<Kind> {
        let start = self.position;
        let Some(c) = self.rest().chars().next() else { return Ok(Kind::End) };
        if starts_name(c) {
            return self.name();
        }
        self.position += c.len_utf8();
        Ok(match c {
            '-' if self.byte(0) == b'-' && self.looks_like_comment(start) => {
                let error = self.span_from(start).error("`--` may be two signs or start a comment");
                return Err(error.with_help("write `+` for the signs, or `#` for a comment"));
            }
            '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
            '*' if self.skip("*") => Kind::Power,
            '·' | '×' | '⋅' | '∗' | '∙' => Kind::Times,
            '/' | '÷' | '∕' | '⁄' => Kind::Over,
            '√' => Kind::Radical,
            '=' => {
                self.skip("=");
                Kind::Equals
            }
            ':' if self.skip("=") => Kind::Labels,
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
            '<' | '>' | '≤' | '≥' | '≠' | '!' => error.with_help("only equations are read"),
            '\'' | '"' | '‘' | '’' | '“' | '”' | '′' => {
                error.with_help("leave quotes and primes out")
            }
            '%' => error.with_help("a comment starts with `#` or `//`"),
            '\\' => error.with_help("write LaTeX's commands as plain text, and join a cut number"),
            '.' => error.with_help("a product is written with `*`"),
            _ => error,
        }
    }
}
