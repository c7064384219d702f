//! Numbers as spreadsheets write them, with either decimal mark and with thousands marks.

use eliminant::poly::{Polynomial, Ring};
use eliminant::{Error, Result};

const MARKS: [char; 2] = ['.', ','];
/// What can only separate thousands: spaces of every width, and the Swiss apostrophe.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// A number as it is written, with what it shows of its marks.
struct Written {
    /// The number without the marks that surely separate thousands, and with a decimal point.
    plain: String,
    decimal: Option<char>,
    thousands: Option<char>,
    /// A mark that could be either, as in `1,250`. It is a point in `plain`.
    doubtful: Option<char>,
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the digits are in groups of three, or in India's groups of two before the last.
fn is_grouped(text: &str, mark: char) -> bool {
    let groups: Vec<&str> = text.split(mark).collect();
    let [first, middle @ .., last] = &groups[..] else { return false };
    let regular =
        |size: usize| first.len() <= size && middle.iter().all(|group| group.len() == size);
    groups.iter().all(|group| is_digits(group))
        && first.starts_with(|digit| digit != '0')
        && last.len() == 3
        && (regular(3) || (mark == ',' && regular(2)))
}

impl Written {
    /// An integer or a decimal, with an optional sign and exponent.
    fn new(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        let power = exponent.get(1..).map(|power| power.strip_prefix(['-', '+']).unwrap_or(power));
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let last = unsigned.chars().rfind(|c| MARKS.contains(c));
        let mut decimal = last.filter(|&mark| unsigned.matches(mark).count() == 1);
        let (whole, fraction) =
            decimal.and_then(|mark| unsigned.split_once(mark)).unwrap_or((unsigned, ""));
        let thousands = whole.chars().find(|c| MARKS.contains(c) || SPACERS.contains(c));
        let is_number = thousands.map_or(is_digits(whole), |mark| is_grouped(whole, mark))
            && is_digits(fraction)
            && whole.len() + fraction.len() > 0
            && power.is_none_or(|power| !power.is_empty() && is_digits(power));
        let point = if decimal.is_some() { "." } else { "" };
        let doubtful =
            decimal.take_if(|&mut mark| exponent.is_empty() && is_grouped(unsigned, mark));
        let sign = &mantissa[..mantissa.len() - unsigned.len()];
        let digits = whole.replace(|c: char| !c.is_ascii_digit(), "");
        let plain = format!("{sign}{digits}{point}{fraction}{exponent}");
        is_number.then_some(Self { plain, decimal, thousands, doubtful })
    }

    /// The number in a cell, or the two of a fraction.
    fn all(cell: &str) -> Option<Vec<Self>> {
        let ascii = |c: char| match c {
            '−' => '-',
            // The full-width forms of East Asian keyboards.
            '！'..='～' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
            _ => c,
        };
        let parts: Vec<Self> = cell
            .chars()
            .map(ascii)
            .collect::<String>()
            .splitn(2, '/')
            .map(Self::new)
            .collect::<Option<_>>()?;
        // `1 100/200` is a mixed number, not a fraction with a thousands mark.
        (parts.len() == 1 || parts.iter().all(|part| part.thousands.is_none())).then_some(parts)
    }
}

/// How the numbers of a table use the point and the comma, as far as some of them show it.
#[derive(Default)]
pub(super) struct Marks {
    decimal: Vec<char>,
    thousands: Vec<char>,
    /// Whether semicolons part the cells, as they do where the comma is the decimal mark.
    pub(super) semicolons: bool,
}

impl Marks {
    pub(super) fn observe(&mut self, cell: &str) {
        for number in Some(cell)
            .filter(|cell| cell.contains(MARKS))
            .and_then(Written::all)
            .into_iter()
            .flatten()
        {
            self.decimal.extend(number.decimal.filter(|mark| !self.decimal.contains(mark)));
            let thousands = number.thousands.filter(|mark| MARKS.contains(mark));
            self.thousands.extend(thousands.filter(|mark| !self.thousands.contains(mark)));
        }
    }

    /// The number without its thousands marks; `None` if the table leaves its mark in doubt.
    fn resolve(&self, number: Written) -> Option<String> {
        let Some(mark) = number.doubtful else { return Some(number.plain) };
        let is_decimal = match (self.decimal.contains(&mark), self.thousands.contains(&mark)) {
            (true, false) => true,
            (false, true) => return Some(number.plain.replace('.', "")),
            (true, true) => false,
            (false, false) => self.decimal.is_empty() && (mark == '.' || self.semicolons),
        };
        is_decimal.then_some(number.plain)
    }

    /// The value of the parameter `name`: as it is written but with a decimal point, and exactly.
    pub(super) fn value(
        &self,
        name: &str,
        cell: &str,
        ring: &Ring,
    ) -> Result<(String, Polynomial)> {
        let shown: String = cell.chars().take(40).flat_map(char::escape_debug).collect();
        let parts =
            Written::all(cell).map(|parts| parts.into_iter().map(|part| self.resolve(part)));
        let fault = match parts.map(Iterator::collect::<Option<Vec<_>>>) {
            None if cell.is_empty() => format!("the value of {name} is missing"),
            None => format!("the value of {name}, `{shown}`, is not a number"),
            Some(None) => format!("the value of {name}, `{shown}`, may have a thousands separator"),
            Some(Some(parts)) => {
                let text = parts.join("/").trim_start_matches('+').to_owned();
                match ring.parse(&text) {
                    Ok(value) => return Ok((text, value)),
                    Err(error) => format!("the value of {name} cannot be read: {error}"),
                }
            }
        };
        Err(Error::input(fault))
    }
}
