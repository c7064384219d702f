//! Splits text into tokens, one at a time.

mod symbols;
mod words;

use eliminant_control::{Error, Result};

use super::spelling::{continues_name, is_space, starts_name};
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
}
