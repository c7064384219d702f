//! The arguments that say where the input is and how to read it.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use eliminant::poly::{Dialect, Input, Reader, read_names};
use eliminant::{Error, Result};

use crate::session::{Session, Text};

/// Where the input is and how to read it.
#[derive(Args, Default)]
pub struct Source {
    /// The input; standard input when absent or `-`
    pub file: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short, long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub expression: Vec<String>,
    /// The unknowns, in order, such as x,y; every other name is a parameter
    #[arg(long, value_name = "NAMES")]
    pub vars: Option<String>,
    /// Work in the field with P elements, a prime below 2^63
    #[arg(long = "mod", value_name = "P", value_parser = modulus, allow_negative_numbers = true)]
    pub modulus: Option<u64>,
    /// How the input is laid out [default: found from the text]
    #[arg(long, value_name = "LAYOUT")]
    pub input_format: Option<Layout>,
}

/// The layout of an input.
#[derive(Clone, Copy, ValueEnum)]
#[expect(missing_docs, reason = "a comment on a variant would lengthen `--help`")]
pub enum Layout {
    Plain,
    Msolve,
    Phcpack,
}

/// What a command does when `--vars` is absent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unknowns {
    /// It refuses, unless the input has just one name.
    Required,
    /// Every name is an unknown.
    EveryName,
    /// The same, for a system to be solved: `sqrt(n)` is taken, and so is msolve's header when it
    /// has just one unknown.
    Solved,
}

impl Source {
    /// The input itself, with every name an unknown.
    pub fn expression(text: &str) -> Self {
        Self { expression: vec![text.to_owned()], ..Self::default() }
    }

    /// The input. Ask it for `polynomials()`, `matrix()`, `cleared()` and so on.
    pub(crate) fn read(&self, session: &Session, unknowns: Unknowns) -> Result<Input> {
        self.read_with(session, unknowns, []).map(|(input, [])| input)
    }

    /// The input, and the values of options such as `("--base", self.base.as_deref())`, all in
    /// one ring.
    pub(crate) fn read_with<const N: usize>(
        &self,
        session: &Session,
        unknowns: Unknowns,
        extras: [(&str, Option<&str>); N],
    ) -> Result<(Input, [Option<Input>; N])> {
        let mut reader = Reader::new();
        if let Some(names) = self.vars(session)? {
            reader = reader.with_unknowns(&names);
        }
        if let Some(modulus) = self.modulus {
            reader = reader.with_modulus(modulus);
        }
        let mut texts = vec![self.load(session)?];
        let mut dialect = self.dialect();
        if unknowns == Unknowns::Solved {
            reader = reader.with_square_roots();
            dialect =
                dialect.or(Dialect::detect(&texts[0].content).is_none().then_some(Dialect::Msolve));
        }
        if let Some(dialect) = dialect {
            reader = reader.with_dialect(dialect);
        }
        texts.extend(extras.iter().filter_map(|&(name, value)| Some(option(name, value?))));
        session.point_into(texts);
        let texts = session.texts();
        let contents: Vec<&str> = texts.iter().map(|text| text.content.as_str()).collect();
        let mut inputs = reader.read_together(&contents, session.options())?.into_iter();
        let input = inputs.next().ok_or_else(|| Error::internal("the input was lost"))?;
        input.notes().iter().for_each(|note| session.note(note));
        let names = input.unknowns();
        if unknowns == Unknowns::Required && !input.declares_unknowns() && names.len() != 1 {
            let error = Error::input("--vars must name the unknowns");
            return Err(match names.len() {
                1..=12 => error.with_help(format!("the input's names are {}", names.join(", "))),
                _ => error,
            });
        }
        Ok((input, extras.map(|(_, value)| value.and_then(|_| inputs.next()))))
    }

    /// The decoded input, for a reader of something other than polynomials. The spans of its
    /// errors count bytes in this text.
    pub(crate) fn text(&self, session: &Session) -> Result<String> {
        let text = self.load(session)?;
        let content = text.content.clone();
        session.point_into(vec![text]);
        Ok(content)
    }

    /// The names that `--vars` gives.
    pub(crate) fn vars(&self, session: &Session) -> Result<Option<Vec<String>>> {
        self.vars.as_deref().map(|text| names(session, "--vars", text)).transpose()
    }

    /// The value of `--mod`.
    pub(crate) fn modulus(&self) -> Option<u64> {
        self.modulus
    }

    fn dialect(&self) -> Option<Dialect> {
        let extension = self.file.as_deref().and_then(Path::extension);
        self.input_format
            .or(extension.filter(|end| end.eq_ignore_ascii_case("ms")).map(|_| Layout::Msolve))
            .map(|layout| match layout {
                Layout::Plain => Dialect::Plain,
                Layout::Msolve => Dialect::Msolve,
                Layout::Phcpack => Dialect::Phcpack,
            })
    }

    fn load(&self, session: &Session) -> Result<Text> {
        if !self.expression.is_empty() {
            return Ok(option("-e", &self.expression.join(", ")));
        }
        session.read(self.file.as_deref().unwrap_or(Path::new("-")))
    }
}

/// The list of names that an option such as `--vars` gives.
pub(crate) fn names(session: &Session, name: &str, value: &str) -> Result<Vec<String>> {
    read_names(value).inspect_err(|_| session.point_into(vec![option(name, value)]))
}

fn option(name: &str, value: &str) -> Text {
    Text { name: name.to_owned(), content: value.to_owned() }
}

fn modulus(text: &str) -> Result<u64, &'static str> {
    text.trim().parse().map_err(|_| "give a prime below 2^63, in decimal digits")
}
