//! LaTeX's names: letters, words and subscripts.

use eliminant_control::Result;

use super::{Gap, Latex};
use crate::read::spelling::{continues_name, skeleton, starts_name};

/// The functions that are known by their letters, should their backslash be missing.
pub(super) const FUNCTIONS: [&str; 20] = [
    "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "coth", "sqrt", "diff", "sin", "cos",
    "tan", "cot", "sec", "csc", "exp", "log", "abs", "det", "ln",
];

impl Latex<'_> {
    /// Translates the letter at hand, or the word if it is a function or a declared name.
    pub(super) fn letters(&mut self) -> Result<()> {
        let (start, rest) = (self.at, self.rest());
        let run = rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or(rest);
        let starts_word = !self.text[..start].ends_with(char::is_alphabetic);
        if starts_word && run == "and" {
            self.at += run.len();
            self.pause(Gap::Item);
            return Ok(());
        }
        if starts_word && ["where", "with", "for", "the", "let", "Let", "then", "or"].contains(&run)
        {
            self.at += run.len();
            let error = self.error(start, "this looks like prose, not a product");
            return Err(error.with_help("give only the formulas"));
        }
        let function = FUNCTIONS[..FUNCTIONS.len() - 1].iter().find(|&&name| run.starts_with(name));
        if let Some(function) = function.or((run == "ln").then_some(&run)) {
            self.at += function.len();
            return self.function(function, start);
        }
        let stem = |name: &String| name.split(|c: char| !c.is_alphabetic()).next() == Some(run);
        let letter = rest.chars().next().map_or(0, char::len_utf8);
        self.at += if self.declared.iter().any(stem) { run.len() } else { letter };
        self.take(|c| c.is_ascii_digit() || ('₀'..='₉').contains(&c));
        self.name(&self.text[start..self.at], start)
    }

    pub(super) fn function(&mut self, name: &str, start: usize) -> Result<()> {
        let next = self.rest().trim_start();
        if matches!(name, "det" | "diff")
            && !["(", "{", "\\left", "\\begin"].iter().any(|open| next.starts_with(open))
        {
            return Err(self.error(start, format!("the argument of `{name}` needs brackets")));
        }
        self.emit(name, start)?;
        self.ends_operand = false;
        Ok(())
    }

    /// Writes a name with its subscript, if one follows, in the spelling of a declared name.
    pub(super) fn name(&mut self, stem: &str, start: usize) -> Result<()> {
        let mut name = stem.to_owned();
        if self.skip("_") {
            self.take(char::is_whitespace);
            let index = match self.rest().chars().next() {
                Some('{') => self.raw_argument(start)?,
                Some('0'..='9') => self.take(|c| c.is_ascii_digit()),
                Some('\\') => {
                    self.at += 1;
                    self.take(|c| c.is_ascii_alphabetic())
                }
                first => {
                    let rest = self.rest();
                    self.at += first.map_or(0, char::len_utf8);
                    &rest[..rest.len() - self.rest().len()]
                }
            };
            let index = ["\\mathit", "\\mathrm", "\\text", "\\", "{", "}", " "]
                .iter()
                .fold(index.to_owned(), |index, mark| index.replace(mark, ""));
            if index.is_empty() || !index.chars().all(|c| continues_name(c) || c == ',') {
                return Err(self.error(start, "a subscript is made of letters, digits and commas"));
            }
            name = match index.contains(',') && !index.contains(starts_name) {
                true => format!("{stem}_({index})"),
                false => format!("{stem}_{}", index.replace(',', "_")),
            };
        }
        if !self.declared.contains(&name) {
            let mut alike = self.declared.iter().filter(|known| skeleton(known) == skeleton(&name));
            if let (Some(known), None) = (alike.next(), alike.next()) {
                name.clone_from(known);
            }
        }
        self.emit(&name, start)
    }
}
