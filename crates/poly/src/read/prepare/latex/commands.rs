//! LaTeX's commands and environments.

use eliminant_control::Result;

use super::names::FUNCTIONS;
use super::{Gap, Latex};
use crate::read::spelling::{GREEK, continues_name, starts_name};

/// Commands that only change the spacing, the size or the numbering.
const SILENT: [&str; 22] = [
    ",",
    ";",
    ":",
    "!",
    " ",
    "\n",
    "displaystyle",
    "textstyle",
    "nonumber",
    "notag",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
];

/// The environments that stand in prose and start a formula.
const DISPLAYS: [&str; 6] = ["align", "equation", "eqnarray", "gather", "multline", "displaymath"];

/// The plain text of a command that is only a symbol.
fn symbol(command: &str) -> Option<&'static str> {
    Some(match command {
        "cdot" | "times" | "ast" => "*",
        "div" => "/",
        "le" | "leq" | "leqslant" => "<=",
        "ge" | "geq" | "geqslant" => ">=",
        "lt" => "<",
        "gt" => ">",
        "ne" | "neq" => "!=",
        "coloneqq" => ":=",
        "degree" => "°",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "lvert" => "abs(",
        "rvert" => ")",
        _ => return None,
    })
}

impl Latex<'_> {
    /// Translates the command whose backslash is at `start`.
    pub(super) fn command(&mut self, start: usize) -> Result<()> {
        if self.take(|c| c.is_ascii_alphabetic()).is_empty() {
            self.at += self.rest().chars().next().map_or(0, char::len_utf8);
        }
        let command = &self.text[start + 1..self.at];
        let letter = command.strip_prefix("var").filter(|_| command != "varpi").unwrap_or(command);
        if let Some(plain) = symbol(command) {
            return self.emit(plain, start);
        } else if GREEK.contains(&letter.to_lowercase().as_str()) {
            return self.name(letter, start);
        }
        match command {
            _ if SILENT.contains(&command) => {}
            "ell" => self.name("ell", start)?,
            "frac" | "dfrac" | "tfrac" => self.fraction(start)?,
            "sqrt" if self.skip("[") => {
                let index = self.take(|c| c != ']');
                self.skip("]");
                self.emit("root(", start)?;
                self.argument()?;
                self.emit(&format!(", {index})"), start)?;
            }
            "sqrt" => {
                self.emit("sqrt", start)?;
                self.argument()?;
            }
            _ if FUNCTIONS.contains(&command) => self.function(command, start)?,
            "text" | "textrm" | "mathrm" | "mathit" | "texttt" | "mbox" | "operatorname" => {
                self.words(start)?
            }
            "label" | "tag" | "hspace" => drop(self.raw_argument(start)?),
            "left" | "right" => self.fence(command == "left", start)?,
            "begin" => self.begin(start)?,
            "end" => {
                let name = self.raw_argument(start)?.trim_end_matches('*');
                match self.environments.pop() {
                    None => return Err(self.error(start, "this ends no environment")),
                    Some("") => self.pause(Gap::Item),
                    Some(closing) => self.emit(closing, start)?,
                }
                self.in_formula &= !DISPLAYS.contains(&name);
            }
            "\\" => {
                let rest = self.rest();
                let space = rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
                if let Some((length, _)) = space.filter(|(length, _)| {
                    ["pt", "ex", "em", "mm"].iter().any(|unit| length.ends_with(unit))
                }) {
                    self.at += length.len() + 2;
                }
                match self.in_matrix() {
                    true if self.rest().trim_start().starts_with("\\end") => {}
                    true => self.emit("], [", start)?,
                    false => self.pause(Gap::Row),
                }
            }
            "quad" | "qquad" => {
                // The number of an equation is no item.
                let number = self
                    .rest()
                    .trim_start()
                    .strip_prefix('(')
                    .and_then(|rest| rest.split_once(')'));
                if let Some((_, after)) = number.filter(|(number, after)| {
                    number.chars().all(|c| c.is_ascii_digit() || c == '.')
                        && !after
                            .trim_start_matches(' ')
                            .starts_with(|c| continues_name(c) || "+-=^(".contains(c))
                }) {
                    self.at = self.text.len() - after.len();
                }
                self.pause(Gap::Row);
            }
            "wedge" | "land" => self.pause(Gap::Item),
            "[" | "]" | "(" | ")" => {
                self.in_formula = matches!(command, "[" | "(");
                self.pause(Gap::Item);
            }
            _ => {
                return Err(
                    self.error(start, format!("the command `\\{}` is not read", command.trim()))
                );
            }
        }
        Ok(())
    }

    fn fraction(&mut self, start: usize) -> Result<()> {
        let below = self.rest().split_once("}{").map_or("", |(_, below)| below);
        let differential = below
            .strip_prefix('d')
            .is_some_and(|x| x.trim_start().starts_with(|c| starts_name(c) || c == '\\'));
        if self.rest().starts_with("{d") && differential {
            let error = self.error(start, "this may be a derivative or a quotient");
            return Err(error.with_help("write `diff(f, x)`, or cancel the `d`"));
        }
        self.emit("(", start)?;
        self.argument()?;
        self.emit("/", start)?;
        self.argument()?;
        self.emit(")", start)
    }

    /// The argument of `\text` and its like: a name, the word "and", or a row of a printed answer.
    fn words(&mut self, start: usize) -> Result<()> {
        let escapes = [
            ("\\textasciicircum{}", "^"),
            ("\\ensuremath{\\", "{"),
            ("\\_", "_"),
            ("\\#", "#"),
            ("\\ ", " "),
        ];
        let raw = self.raw_argument(start)?.to_owned();
        let words = escapes.iter().fold(raw, |words, (escape, plain)| words.replace(escape, plain));
        let words = words.split('#').next().unwrap_or("").trim_matches([' ', ',']);
        let is_name = words.starts_with(starts_name) && !words.contains([' ', '\\']);
        match words {
            "" | "and" => self.pause(Gap::Item),
            _ if FUNCTIONS.contains(&words) => self.function(words, start)?,
            _ if is_name && !["or", "if", "for", "where", "with", "mod"].contains(&words) => {
                self.name(words, start)?
            }
            _ if words.starts_with(|c: char| c.is_ascii_digit() || "[-".contains(c)) => {
                self.emit(words, start)?
            }
            _ => {
                return Err(self
                    .error(start, "words are not read")
                    .with_help("give only the formulas"));
            }
        }
        Ok(())
    }

    /// `\left` or `\right`, with its bracket.
    fn fence(&mut self, opens: bool, start: usize) -> Result<()> {
        let brackets = [
            ("(", "("),
            (")", ")"),
            ("[", "["),
            ("]", "]"),
            ("\\{", "{"),
            ("\\}", "}"),
            (".", ""),
            ("|", "|"),
            ("\\vert", "|"),
            ("\\lvert", "|"),
            ("\\rvert", "|"),
        ];
        let Some((_, bracket)) = brackets.into_iter().find(|(typed, _)| self.skip(typed)) else {
            return Err(self.error(start, "this bracket is not read"));
        };
        let environment = self.rest().trim_start().starts_with("\\begin");
        let decorates = if opens {
            environment && matches!(bracket, "{" | "")
        } else {
            self.fences.pop() == Some(true)
        };
        self.fences.extend(opens.then_some(decorates));
        match (bracket, opens) {
            _ if decorates || bracket.is_empty() => Ok(()),
            ("|", true) => self.emit(if environment { "det(" } else { "abs(" }, start),
            ("|", false) => self.emit(")", start),
            _ => self.emit(bracket, start),
        }
    }

    fn begin(&mut self, start: usize) -> Result<()> {
        let name = self.raw_argument(start)?.trim_end_matches('*');
        let bracketed = self.out.text.ends_with(['(', '[']);
        if matches!(name, "array" | "alignat" | "alignedat") {
            self.raw_argument(start)?;
        }
        let (opening, closing) = match name {
            "vmatrix" => ("det([[", "]])"),
            "pmatrix" | "bmatrix" => ("([[", "]])"),
            "matrix" | "array" if bracketed => ("([[", "]])"),
            "matrix" | "array" | "cases" | "aligned" | "alignat" | "alignedat" | "split"
            | "gathered" => ("", ""),
            _ if DISPLAYS.contains(&name) => ("", ""),
            _ => return Err(self.error(start, format!("the environment `{name}` is not read"))),
        };
        self.in_formula |= DISPLAYS.contains(&name) || name == "alignat";
        self.environments.push(closing);
        if opening.is_empty() {
            self.pause(Gap::Item);
            return Ok(());
        }
        self.emit(opening, start)
    }
}
