//! The arguments that say where the input is and how to read it.

mod angles;
pub(crate) mod fractions;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use eliminant::poly::{Dialect, Input, Reader, Ring, read_names};
use eliminant::{Error, Result};

pub use self::angles::Angles;
pub(crate) use self::angles::{needs_rewriting, note_periods};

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
    /// The parameters, in place of --vars; every other name is an unknown
    #[arg(long, value_name = "NAMES", conflicts_with = "vars")]
    pub keep: Option<String>,
    /// Read this name, such as I, as the square root of -1
    #[arg(long, value_name = "NAME", conflicts_with = "modulus")]
    pub imaginary: Option<String>,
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
    /// Every name is an unknown, and one in `--vars` that occurs nowhere is a free coordinate.
    Space,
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
        let (input, extras) = self.read_by(Reader::new(), session, unknowns, extras)?;
        if input.decimal_comma().is_some() {
            note_comma(session);
        }
        Ok((input, extras))
    }

    /// The input, in which the value of each root or function is a variable.
    pub(crate) fn read_functions(&self, session: &Session, unknowns: Unknowns) -> Result<Input> {
        let (input, []) = self.read_by(Reader::new().with_functions(), session, unknowns, [])?;
        if input.decimal_comma().is_some() {
            note_comma(session);
        }
        Ok(input)
    }

    /// The input of a system of equations, in which roots and angles may occur, with the values of options.
    pub(crate) fn read_problem<const N: usize>(
        &self,
        session: &Session,
        unknowns: Unknowns,
        extras: [(&str, Option<&str>); N],
    ) -> Result<(Input, [Option<Input>; N])> {
        let (input, extras) =
            self.read_by(Reader::new().with_functions(), session, unknowns, extras)?;
        match input.decimal_comma() {
            Some((error, true)) => return Err(error),
            Some(_) => note_comma(session),
            None => {}
        }
        Ok((input, extras))
    }

    fn read_by<const N: usize>(
        &self,
        mut reader: Reader,
        session: &Session,
        unknowns: Unknowns,
        extras: [(&str, Option<&str>); N],
    ) -> Result<(Input, [Option<Input>; N])> {
        if let Some(names) = self.kept(session)? {
            reader = reader.with_parameters(&names);
        }
        if let Some(name) = &self.imaginary {
            let [name] = &names(session, "--imaginary", name)?[..] else {
                return Err(Error::input("--imaginary takes one name"));
            };
            reader = reader.with_imaginary_unit(name);
        }
        if let Some(names) = self.vars(session)? {
            reader = reader.with_unknowns(&names);
        }
        reader = match unknowns {
            Unknowns::Solved => reader.with_square_roots(),
            Unknowns::Space => reader.with_free_unknowns(),
            _ => reader,
        };
        if let Some(modulus) = self.modulus {
            reader = reader.with_modulus(modulus);
        }
        let mut texts = vec![self.load(session)?];
        let mut dialect = self.dialect();
        if matches!(unknowns, Unknowns::Solved | Unknowns::Space) {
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
        for note in input.notes() {
            match note.strip_suffix(" is read as a variable, not as the imaginary unit") {
                Some(name) => session
                    .note(&format!("{note}; --imaginary {} makes it that", name.trim_matches('`'))),
                None => session.note(note),
            }
        }
        if unknowns == Unknowns::Required {
            require_unknowns(&input)?;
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

    /// The names that `--keep` gives.
    pub(crate) fn kept(&self, session: &Session) -> Result<Option<Vec<String>>> {
        self.keep.as_deref().map(|text| names(session, "--keep", text)).transpose()
    }

    /// Refuses `--imaginary` for an answer that would split further over Q(i).
    pub(crate) fn require_prime_field(&self, answer: &str) -> Result<()> {
        match self.imaginary {
            Some(_) => Err(Error::input(format!(
                "{answer} are found over the rationals or a prime field, not over the field that --imaginary gives"
            ))),
            None => Ok(()),
        }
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

/// Refuses an input that does not say which of several names are its unknowns.
pub(crate) fn require_unknowns(input: &Input) -> Result<()> {
    let names = input.unknowns();
    if input.declares_unknowns() || names.len() == 1 {
        return Ok(());
    }
    let error = Error::input("--vars must name the unknowns");
    Err(match names.len() {
        1..=12 => error.with_help(format!("the input's names are {}", names.join(", "))),
        _ => error,
    })
}

fn note_comma(session: &Session) {
    session.note("a comma between digits is read as the end of an item; decimals take a point");
}

/// The list of names that an option such as `--vars` gives.
pub(crate) fn names(session: &Session, name: &str, value: &str) -> Result<Vec<String>> {
    read_names(value).inspect_err(|_| session.point_into(vec![option(name, value)]))
}

fn option(name: &str, value: &str) -> Text {
    Text { name: name.to_owned(), content: value.to_owned() }
}

/// A modulus in decimal, in hexadecimal, or as an expression such as `2^32+15`.
fn modulus(text: &str) -> Result<u64, &'static str> {
    let text = text.trim();
    let computed =
        || Ring::new([""; 0]).and_then(|ring| ring.parse(text)).ok()?.to_string().parse().ok();
    let value = text
        .strip_prefix("0x")
        .map_or_else(computed, |digits| u64::from_str_radix(digits, 16).ok());
    value.ok_or("give a prime below 2^63, in digits or as an expression such as 2^31-1")
}
