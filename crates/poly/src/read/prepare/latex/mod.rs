//! LaTeX's mathematics, put into the plain syntax. As in print, letters side by side are a product.

mod commands;
mod names;

use std::ops::Range;

use eliminant_control::{Error, Limit, Options, Result};

use super::Translation;
use crate::read::spelling::{continues_name, starts_name};

/// The depth to which braces may nest.
const DEEPEST: usize = 64;

/// Whether a text has a command of LaTeX, or starts a formula with `$`.
pub(super) fn is_latex(text: &str) -> bool {
    let is_command = |(at, _): (usize, &str)| {
        let rest = &text[at + 1..];
        let word =
            rest.trim_start_matches('[').trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let names_letter =
            rest.starts_with('[') && word.starts_with(']') && rest.len() > word.len() + 2;
        rest.starts_with(|c: char| c.is_ascii_alphabetic() || "[(\\{,".contains(c)) && !names_letter
    };
    // Maxima's `$` follows a statement, and LaTeX's precedes a formula.
    let opens = text.split_once('$').is_some_and(|(before, rest)| {
        let apart = before.trim().is_empty()
            || (before.ends_with(' ') && !rest.starts_with(char::is_whitespace));
        apart && !rest.starts_with('.') && rest.contains('$')
    });
    opens || text.match_indices('\\').any(is_command)
}

pub(super) fn translate(text: &str, declared: &[String], options: &Options) -> Result<Translation> {
    options.require(Limit::Memory, 64.0 * text.len() as f64, "reading the text")?;
    let delimited =
        ["$", "\\[", "\\(", "\\begin{align}", "\\begin{align*}", "\\begin{eq", "\\begin{gather}"];
    let mut latex = Latex {
        text,
        at: 0,
        out: Translation::default(),
        declared,
        options,
        has_prose: delimited.iter().any(|mark| text.replace("\\\\", "").contains(mark)),
        in_formula: false,
        environments: Vec::new(),
        fences: Vec::new(),
        gap: None,
        related: false,
        ends_operand: false,
        brackets: 0,
        depth: 0,
    };
    while latex.at < text.len() {
        latex.token()?;
    }
    Ok(latex.out)
}

/// A break that may end an item, from the weakest to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Line,
    /// `\quad` or `\\`.
    Row,
    /// A comma, or the end of a formula.
    Item,
}

struct Latex<'a> {
    text: &'a str,
    at: usize,
    out: Translation,
    declared: &'a [String],
    options: &'a Options,
    /// Whether the formulas are set off from the text around them, and whether this is inside one.
    has_prose: bool,
    in_formula: bool,
    /// For each open environment, the text that closes it, which is empty unless it is a matrix.
    environments: Vec<&'static str>,
    /// For each open `\left`, whether it only decorates a system, and so has no bracket.
    fences: Vec<bool>,
    gap: Option<Gap>,
    /// Whether the item so far has a relation.
    related: bool,
    ends_operand: bool,
    brackets: usize,
    depth: usize,
}

fn has_relation(row: &str) -> bool {
    row.contains(['=', '<', '>'])
        || ["\\leq", "\\le ", "\\ge", "\\ne"].iter().any(|sign| row.contains(sign))
}

impl<'a> Latex<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Passes the longest run of these characters.
    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let run = &rest[..rest.len() - rest.trim_start_matches(wanted).len()];
        self.at += run.len();
        run
    }

    /// Passes this text, if it comes next after any spaces.
    fn skip(&mut self, prefix: &str) -> bool {
        let after = self.rest().trim_start().strip_prefix(prefix);
        self.at = after.map_or(self.at, |after| self.text.len() - after.len());
        after.is_some()
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Error {
        Error::input(message).with_span(start..self.at)
    }

    fn pause(&mut self, gap: Gap) {
        self.gap = self.gap.max(Some(gap));
    }

    /// Writes what the text from `start` to here stands for.
    fn emit(&mut self, plain: &str, start: usize) -> Result<()> {
        let origin = start..self.at;
        if self.has_prose && !self.in_formula {
            let error = self.error(start, "this stands outside the formulas");
            return Err(error.with_help("paste only the formulas, or leave out the `$` and `\\[`"));
        }
        if let Some(gap) = self.gap.take()
            && self.ends_operand
            && self.ends_item(gap, plain, origin.clone())?
        {
            self.out.push(", ", start..start, false);
            self.related = false;
        }
        let joins = self.out.text.ends_with(|c| continues_name(c) || "-*/".contains(c))
            && !plain.starts_with([')', ',', '^']);
        let called = plain.starts_with('(') && self.is_called(start);
        self.out.text += if joins && !called { " " } else { "" };
        self.out.push(plain, origin, false);
        self.ends_operand = plain.ends_with(|c| continues_name(c) || ")]}|°.²³".contains(c));
        self.related |= has_relation(plain);
        let count = |brackets: [char; 3]| plain.matches(brackets).count();
        self.brackets =
            (self.brackets + count(['(', '[', '{'])).saturating_sub(count([')', ']', '}']));
        Ok(())
    }

    /// Whether the bracket at `start` could hold the arguments of a function, as in `f(x, y)`. The
    /// parser then takes it for a product only if the name before it is a variable elsewhere.
    fn is_called(&self, start: usize) -> bool {
        let inside = || self.rest().split(')').next().unwrap_or("").trim_end_matches("\\right");
        let one_name = |part: &str| {
            let part = part.trim();
            part.strip_prefix('\\')
                .map_or(part.chars().count() == 1 || part.chars().nth(1) == Some('_'), |word| {
                    word.chars().all(char::is_alphabetic)
                })
                && !part.contains(['+', '-', '^'])
        };
        self.out.text.ends_with("det")
            || self.out.text.ends_with("diff")
            || (self.text[start..self.at].ends_with('(') && inside().split(',').all(one_name))
    }

    /// Whether a gap before `next` ends the item.
    fn ends_item(&self, gap: Gap, next: &str, origin: Range<usize>) -> Result<bool> {
        if next.starts_with([')', ']', '}', ',']) {
            return Ok(false);
        } else if gap == Gap::Item {
            return Ok(true);
        } else if !next.starts_with(['+', '-']) {
            return Ok(!next.starts_with(['*', '/', '=', '<', '>', '!']));
        }
        let ends = [
            if gap == Gap::Line { "\n" } else { "\\\\" },
            "\\\\",
            "\\end",
            "\\quad",
            "\\qquad",
            "$",
            "\\]",
        ];
        let row = ends.iter().fold(self.rest(), |row, end| row.split(end).next().unwrap_or(row));
        match (self.related, has_relation(row), gap, next) {
            (true, true, ..) | (false, false, Gap::Line, "-") => Ok(true),
            (_, _, _, "+") | (true, false, Gap::Row, _) => Ok(false),
            _ => Err(Error::input("this line may be a new item or the rest of the last")
                .with_span(origin)
                .with_help("end each item with a comma, or the last line with the sign")),
        }
    }

    fn in_matrix(&self) -> bool {
        self.environments.last().is_some_and(|closing| !closing.is_empty())
    }

    fn token(&mut self) -> Result<()> {
        self.options.checkpoint()?;
        let start = self.at;
        let Some(c) = self.rest().chars().next() else { return Ok(()) };
        if starts_name(c) && c != '_' {
            return self.letters();
        }
        self.at += c.len_utf8();
        let digit_follows = self.rest().starts_with(|c: char| c.is_ascii_digit());
        match c {
            '\\' => return self.command(start),
            '{' => {
                self.at = start;
                return self.argument();
            }
            '0'..='9' | '.' if c != '.' || digit_follows => {
                self.take(|c| c.is_ascii_digit());
                if c != '.'
                    && self
                        .rest()
                        .strip_prefix('.')
                        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
                {
                    self.at += 1;
                    self.take(|c| c.is_ascii_digit());
                }
                return self.emit(&self.text[start..self.at], start);
            }
            '^' if self.skip("\\circ") || self.skip("{\\circ}") => return self.emit("°", start),
            '^' => {
                self.emit("^", start)?;
                if !digit_follows {
                    return self.argument();
                }
                self.take(|c| c.is_ascii_digit());
                return self.emit(&self.text[start + 1..self.at], start + 1);
            }
            '_' => return Err(self.error(start, "a subscript goes straight after a name")),
            '%' => drop(self.take(|c| c != '\n')),
            '$' => {
                self.skip("$");
                self.in_formula = !self.in_formula;
                self.pause(Gap::Item);
            }
            ':' if self.skip("=") => return self.emit(":=", start),
            '<' | '>' | '!' | '=' if self.rest().starts_with('=') => {
                self.at += 1;
                return self.emit(&self.text[start..self.at], start);
            }
            '&' if self.in_matrix() => return self.emit(", ", start),
            ',' if digit_follows && self.ends_operand && self.gap.is_none() => {
                return self.emit(",", start);
            }
            ',' | ';' => self.pause(Gap::Item),
            '.' if !self.rest().starts_with(continues_name) => self.pause(Gap::Item),
            '\n' if !self.in_formula && self.environments.is_empty() && self.brackets == 0 => {
                self.pause(Gap::Line)
            }
            '&' | '~' => {}
            _ if c.is_whitespace() || c == '\u{feff}' => {}
            '−' => return self.emit("-", start),
            _ => return self.emit(&self.text[start..self.at], start),
        }
        Ok(())
    }

    /// Translates one argument of a command, and puts it in brackets.
    fn argument(&mut self) -> Result<()> {
        self.take(char::is_whitespace);
        let start = self.at;
        self.depth += 1;
        // This recursion runs on the caller's stack, so a raised limit does not hold for it.
        if self.depth > DEEPEST {
            return Err(self.error(start, "LaTeX's braces nest too deeply here"));
        }
        let braced = self.skip("{");
        self.emit("(", start)?;
        if braced {
            while !self.skip("}") {
                if self.at == self.text.len() {
                    return Err(
                        Error::input("the bracket `{` is never closed").with_span(start..start + 1)
                    );
                }
                self.token()?;
            }
        } else if let Some(c) = self.rest().chars().next().filter(char::is_ascii_alphanumeric) {
            self.at += 1;
            self.emit(&c.to_string(), start)?;
        } else {
            self.token()?;
        }
        self.depth -= 1;
        self.emit(")", start)
    }

    /// Passes an argument in braces that is no formula, and gives its text.
    fn raw_argument(&mut self, start: usize) -> Result<&'a str> {
        let mut depth = 1;
        let inside = self.skip("{").then(|| self.rest());
        let closes = |c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        };
        let argument = inside.and_then(|inside| Some(&inside[..inside.find(closes)?]));
        let argument =
            argument.ok_or_else(|| self.error(start, "this needs an argument in braces"))?;
        self.at += argument.len() + 1;
        Ok(argument)
    }
}
