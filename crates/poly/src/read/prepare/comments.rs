//! Comments, and the `//` that may be one or a fraction bar.

use eliminant_control::Result;

use super::{Page, refusal};
use crate::read::spelling::{GREEK, continues_name, skeleton, starts_name};

/// How far around a `//` its words are looked for, to tell variables from prose.
const NEARBY: usize = 4096;

/// Blanks out every comment.
pub(super) fn remove(page: &mut Page<'_>) -> Result<()> {
    let text = &*page.text;
    // These searches are many times as fast as the scan, and a long text seldom has a comment.
    if !["#", "//", "/*", "(*", "%", "--"].iter().any(|mark| text.contains(mark)) {
        return Ok(());
    }
    let table: [bool; 256] = std::array::from_fn(|byte| b"#/(%-".contains(&(byte as u8)));
    let mut macaulay2 = None;
    let mut at = 0;
    while let Some(step) = text.as_bytes()[at..].iter().position(|&byte| table[usize::from(byte)]) {
        at += step;
        let rest = &text[at..];
        let line = || rest.find(['\n', '\r']).unwrap_or(rest.len());
        let starts_line = || {
            let before = text[..at].trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with(['\n', '\r'])
        };
        let length = match rest.as_bytes() {
            [b'#', ..] => Some(line()),
            [b'/', b'/', ..] if divides(text, at)? => {
                at += 1;
                None
            }
            [b'/', b'/', ..] => Some(line()),
            [open @ (b'/' | b'('), b'*', ..] => {
                let end = rest[2..].find(if *open == b'/' { "*/" } else { "*)" });
                Some(
                    4 + end
                        .ok_or_else(|| refusal(text, &rest[..2], "this comment is never closed"))?,
                )
            }
            [b'%', b' ' | b'%' | b'\n', ..] if starts_line() => Some(line()),
            [b'-', b'-', b' ' | b'\n', ..] => {
                let declares = || text.contains("QQ[") || text.contains("ZZ/");
                (*macaulay2.get_or_insert_with(declares) || starts_line()).then(line)
            }
            _ => None,
        };
        if let Some(length) = length {
            page.edits.push((at..at + length, b' '));
            page.context.aliases.extend(alias(&rest[..length]));
        }
        at += length.unwrap_or(1);
    }
    page.apply();
    Ok(())
}

/// The printers' `-- alpha' stands for α`. The two must be spellings of one name, so that a
/// person's "r stands for radius" renames nothing.
fn alias(comment: &str) -> Option<(String, String)> {
    let comment = comment.strip_suffix("*)").unwrap_or(comment);
    let (name, meaning) = comment.split_once(' ')?.1.trim().split_once(" stands for ")?;
    let [a, b] = [name, meaning].map(|name| skeleton(name).replace([',', 'v'], ""));
    (a == b && name.starts_with(starts_name)).then(|| (name.to_owned(), meaning.to_owned()))
}

/// Whether the `//` at `at` is a fraction bar. It is an error if it could be that or a comment.
fn divides(text: &str, at: usize) -> Result<bool> {
    let (before, after) = (&text[..at], &text[at + 2..]);
    let ends_operand = |c: char| continues_name(c) || ")]".contains(c);
    let starts_operand = |c: char| continues_name(c) || "(-".contains(c);
    if !before.trim_end_matches([' ', '\t']).ends_with(ends_operand) {
        return Ok(false);
    }
    // Mathematica's `Out[1]//InputForm=`.
    if after.starts_with("InputForm=") {
        return Ok(true);
    }
    let near = |text: &str, end: usize| {
        (0..=end.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)
    };
    let ahead = &after[..near(after, NEARBY)];
    let (line, later) = ahead.split_once(['\n', '\r']).unwrap_or((ahead, ""));
    let earlier = &before[near(before, at.saturating_sub(NEARBY))..];
    let words =
        |text| str::split(text, |c| !continues_name(c)).filter(|word: &&str| !word.is_empty());
    let is_variable = |word: &str| {
        let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
        name.is_empty()
            || GREEK.contains(&name)
            || words(earlier)
                .chain(words(later))
                .any(|known| known.trim_start_matches(|c: char| c.is_ascii_digit()) == name)
    };
    let rest = line.trim();
    let tail = rest.trim_start_matches(continues_name);
    let first = &rest[..rest.len() - tail.len()];
    let prose = tail.starts_with(' ') && tail.trim_start().starts_with(continues_name);
    if !rest.starts_with(starts_operand)
        || (rest.starts_with('-') && !rest[1..].starts_with(continues_name))
    {
        return Ok(false);
    }
    if before.ends_with(ends_operand) && after.starts_with(starts_operand) {
        let is_letter = || first.chars().filter(|c| c.is_alphabetic()).count() == 1;
        if !prose && (is_variable(first) || is_letter()) {
            return Ok(true);
        }
    } else {
        let rest = rest.split('#').next().and_then(|rest| rest.split("//").next()).unwrap_or(rest);
        if prose || !words(rest).take(16).all(is_variable) {
            return Ok(false);
        }
    }
    let error = refusal(text, &text[at..at + 2], "`//` may divide or start a comment here");
    Err(error.with_help("write `/` to divide, or `#` for a comment"))
}
