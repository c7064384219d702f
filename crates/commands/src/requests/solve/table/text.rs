//! The text of a table, decoded a piece at a time.

use std::io::Read;

use eliminant::poly::decode;
use eliminant::{Error, Limit, Options, Result};

use crate::session::unreadable;

/// The bytes read at a time. The header must lie in the first piece.
const PIECE: usize = 1 << 20;

/// Whole lines of a file in any encoding, each ended by `\n`.
pub(super) struct Pieces<'a> {
    file: Box<dyn Read + 'a>,
    name: String,
    /// The byte-order mark of the encoding, which each piece is given. `None` before the first.
    mark: Option<&'static [u8]>,
    /// What is read and not decoded yet.
    rest: Vec<u8>,
    lines: usize,
    pub(super) ended: bool,
}

const UTF_8: &[u8] = b"\xef\xbb\xbf";
const LITTLE_ENDIAN: &[u8] = b"\xff\xfe";
const BIG_ENDIAN: &[u8] = b"\xfe\xff";

impl<'a> Pieces<'a> {
    pub(super) fn new(file: Box<dyn Read + 'a>, name: String) -> Self {
        Self { file, name, mark: None, rest: Vec::new(), lines: 0, ended: false }
    }

    pub(super) fn next(&mut self, options: &Options) -> Result<String> {
        let (mark, end) = loop {
            let wanted = PIECE.max(self.rest.len());
            let count = self.file.by_ref().take(wanted as u64).read_to_end(&mut self.rest);
            self.ended = count.map_err(|error| unreadable(&self.name, &error))? < wanted;
            options.require(Limit::Memory, self.rest.len() as f64, &self.name)?;
            let mark = *self.mark.get_or_insert_with(|| take_mark(&mut self.rest));
            match last_line_end(&self.rest, mark) {
                _ if self.ended => break (mark, self.rest.len()),
                Some(end) => break (mark, end),
                None => options.checkpoint()?,
            }
        };
        let bytes: Vec<u8> = mark.iter().copied().chain(self.rest.drain(..end)).collect();
        let mut text = decode(&bytes).map_err(|error| self.undecodable(&bytes, &error))?;
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        self.lines += text.matches('\n').count();
        Ok(text)
    }

    fn undecodable(&self, bytes: &[u8], error: &Error) -> Error {
        let cause = match bytes.iter().position(|&byte| byte == 0) {
            Some(zero) if self.mark == Some(UTF_8) => {
                let line =
                    self.lines + 1 + bytes[..zero].iter().filter(|&&byte| byte == b'\n').count();
                format!("line {line} holds a zero byte, so it is not text")
            }
            _ => error.to_string(),
        };
        Error::input(format!("cannot read {}: {cause}", self.name))
            .with_help("save it as CSV, in UTF-8")
    }
}

/// Removes the byte-order mark, or infers it: in UTF-16 about half the bytes of a table are zero.
fn take_mark(bytes: &mut Vec<u8>) -> &'static [u8] {
    if let Some(mark) =
        [UTF_8, LITTLE_ENDIAN, BIG_ENDIAN].into_iter().find(|mark| bytes.starts_with(mark))
    {
        bytes.drain(..mark.len());
        return mark;
    }
    match [0, 1].map(|start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count())
    {
        [even, odd] if 8 * (even + odd) <= bytes.len() => UTF_8,
        [even, odd] if even > odd => BIG_ENDIAN,
        _ => LITTLE_ENDIAN,
    }
}

/// The start of the last line that has begun, so that no `\r\n` is cut in two.
fn last_line_end(bytes: &[u8], mark: &[u8]) -> Option<usize> {
    let width = if mark == UTF_8 { 1 } else { 2 };
    let is_break = |k: usize| match bytes[k * width..][..width] {
        [byte] => matches!(byte, b'\r' | b'\n'),
        [first, second] => {
            let (low, high) = if mark == LITTLE_ENDIAN { (first, second) } else { (second, first) };
            high == 0 && matches!(low, b'\r' | b'\n')
        }
        _ => false,
    };
    (1..bytes.len() / width).rfind(|&k| is_break(k - 1) && !is_break(k)).map(|k| k * width)
}

/// The most bytes in a quoted cell. A quote that stays open for longer is a stray one.
const LONGEST_CELL: usize = 1 << 16;

/// Mends the quotes that CSV does not allow: spaces before an opening quote go, and a stray quote
/// gets a space before it, so that it swallows no row.
///
/// Returns the mended lines, and those left for the next call. None are left if the text has `ended`.
pub(super) fn mend_quotes(text: &str, separator: char, ended: bool) -> (String, &str) {
    if !text.contains('"') {
        return (text.to_owned(), "");
    }
    let (mut mended, mut rest) = (String::with_capacity(text.len()), text);
    while !rest.is_empty()
        && (ended
            || rest.len() > 2 * LONGEST_CELL
            || !(mended.is_empty() || mended.ends_with('\n')))
    {
        let cell = rest.trim_start_matches(' ');
        let quoted = quoted_length(cell, separator);
        if quoted.is_some() {
            rest = cell;
        } else if rest.starts_with('"') {
            mended.push(' ');
        }
        let start = quoted.unwrap_or(0);
        let end = rest[start..].find([separator, '\n']).map_or(rest.len(), |k| start + k + 1);
        mended += &rest[..end];
        rest = &rest[end..];
    }
    (mended, rest)
}

/// The length of the quoted cell that starts the text, if it is properly closed.
fn quoted_length(text: &str, separator: char) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        let reach = LONGEST_CELL.checked_sub(text.len() - rest.len())?;
        rest = &rest[rest.bytes().take(reach).position(|byte| byte == b'"')? + 1..];
        let Some(after) = rest.strip_prefix('"') else {
            let closes = rest.trim_start_matches(' ').starts_with([separator, '\n']);
            return closes.then_some(text.len() - rest.len());
        };
        rest = after;
    }
}
