//! What is done to a text before it is parsed: comments and declarations are blanked out, and
//! LaTeX is put into the plain syntax.

mod comments;
mod declarations;
mod latex;
mod printouts;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use eliminant_control::{Error, Options, Result};

use super::spelling::{continues_name, starts_name};

/// What a text says around its polynomials.
#[derive(Debug, Default)]
pub(super) struct Context {
    /// Whether it declares a ring or symbols, and so is a program.
    pub(super) script: bool,
    /// The variables that it declares.
    pub(super) variables: HashSet<String>,
    /// Whether it declares a ring of Singular in which `x2y` is a monomial.
    pub(super) short: bool,
    /// The characteristic of each field that it names, and where.
    pub(super) fields: Vec<(u64, Range<usize>)>,
    pub(super) notes: Vec<String>,
    /// What each renamed variable stands for.
    aliases: HashMap<String, String>,
}

/// A stretch of a translated text, and the bytes of the original that it comes from.
#[derive(Debug)]
pub(super) struct Piece {
    pub(super) start: usize,
    pub(super) origin: Range<usize>,
    /// Whether it is a copy of those bytes.
    pub(super) copied: bool,
}

/// A text in the plain syntax.
pub(super) struct Prepared<'a> {
    pub(super) text: Cow<'a, str>,
    /// Where its parts come from. There are none if every byte has kept its place.
    pub(super) pieces: Vec<Piece>,
    /// Whether only separators end its items.
    pub(super) separated: bool,
    pub(super) context: Context,
}

/// Prepares a text. LaTeX's names take the spelling of those `declared`. The span of an error
/// counts bytes in `text`.
pub(super) fn prepare<'a>(
    text: &'a str,
    declared: &[String],
    options: &Options,
) -> Result<Prepared<'a>> {
    let mut page =
        Page { text: Cow::Borrowed(text), edits: Vec::new(), context: Context::default() };
    comments::remove(&mut page)?;
    if latex::is_latex(&page.text) {
        let Translation { text, pieces } = latex::translate(&page.text, declared, options)?;
        return Ok(Prepared { text: text.into(), pieces, separated: true, context: page.context });
    }
    declarations::remove(&mut page)?;
    printouts::tidy(&mut page)?;
    let Page { text, mut context, .. } = page;
    if context.aliases.is_empty() {
        return Ok(Prepared { text, pieces: Vec::new(), separated: false, context });
    }
    let renamed = context.variables.iter().filter_map(|name| context.aliases.get(name)).cloned();
    context.variables.extend(renamed.collect::<Vec<_>>());
    let Translation { text, pieces } = rename(&text, &context.aliases);
    Ok(Prepared { text: text.into(), pieces, separated: false, context })
}

/// The characteristic of a field, from its name in any of the programs.
pub(super) fn characteristic(field: &str) -> Option<u64> {
    let field = field.split_whitespace().collect::<String>().to_lowercase();
    let rational = [
        "qq",
        "zz",
        "rationals()",
        "rationalfield()",
        "rationalfield",
        "integers()",
        "integerring",
    ];
    if rational.contains(&field.as_str()) {
        return Some(0);
    }
    let prefixes = ["gf(", "ff(", "finitefield(", "zz/", "finitefieldofsize"];
    prefixes
        .iter()
        .find_map(|prefix| field.strip_prefix(prefix)?.trim_end_matches(')').parse().ok())
}

/// A text in which bytes are overwritten in place, so that every position stays true.
struct Page<'a> {
    text: Cow<'a, str>,
    /// Stretches to be filled with an ASCII character, which [`Self::apply`] does.
    edits: Vec<(Range<usize>, u8)>,
    context: Context,
}

impl Page<'_> {
    /// Makes the edits. One that is longer than a byte keeps the ends of lines.
    fn apply(&mut self) {
        if self.edits.is_empty() {
            return;
        }
        let mut bytes = std::mem::take(&mut self.text).into_owned().into_bytes();
        for (range, filler) in self.edits.drain(..) {
            let single = range.len() == 1;
            let kept = |byte: u8| !single && matches!(byte, b'\n' | b'\r');
            bytes[range].iter_mut().filter(|byte| !kept(**byte)).for_each(|byte| *byte = filler);
        }
        self.text = String::from_utf8_lossy(&bytes).into_owned().into();
    }
}

/// The place in `text` of a slice of it.
fn place(text: &str, slice: &str) -> Range<usize> {
    let start = slice.as_ptr() as usize - text.as_ptr() as usize;
    start..start + slice.len()
}

fn refusal(text: &str, slice: &str, message: impl Into<String>) -> Error {
    Error::input(message).with_span(place(text, slice))
}

/// The rest of a text that starts with digits.
fn after_digits(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|c: char| c.is_ascii_digit()))
        .filter(|rest| rest.len() < text.len())
}

#[derive(Default)]
struct Translation {
    text: String,
    pieces: Vec<Piece>,
}

impl Translation {
    fn push(&mut self, text: &str, origin: Range<usize>, copied: bool) {
        self.pieces.push(Piece { start: self.text.len(), origin, copied });
        self.text += text;
    }
}

/// Gives back the names that a printer had to change.
fn rename(text: &str, aliases: &HashMap<String, String>) -> Translation {
    let (mut out, mut copied, mut rest) = (Translation::default(), 0, text);
    while let Some(start) = rest.find(starts_name) {
        let from = &rest[start..];
        let mut after = from.trim_start_matches(|c| continues_name(c) || c == '\'');
        // Macaulay2's `x_(1,2)`.
        if from[..from.len() - after.len()].ends_with('_') && after.starts_with('(') {
            after = after.trim_start_matches(|c: char| c.is_ascii_digit() || "(,".contains(c));
            after = after.strip_prefix(')').unwrap_or(after);
        }
        let word = &from[..from.len() - after.len()];
        if let Some(meaning) = aliases.get(word) {
            let origin = place(text, word);
            out.push(&text[copied..origin.start], copied..origin.start, true);
            copied = origin.end;
            let is_power = meaning.contains('^');
            out.push(
                &if is_power { format!("({meaning})") } else { meaning.clone() },
                origin,
                false,
            );
        }
        rest = after;
    }
    out.push(&text[copied..], copied..text.len(), true);
    out
}
