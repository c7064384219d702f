//! The system files of msolve and PHCpack: a header, then polynomials in the common language.

use std::ops::Range;

use eliminant_control::{Error, Result};
use eliminant_modular::is_prime;

use super::names::read_names;
use super::syntax::Syntax;

/// How a file lays out a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// A list of polynomials.
    Plain,
    /// A line of unknowns, a line with the characteristic, then polynomials separated by commas.
    Msolve,
    /// A line with the number of equations, then each with a semicolon. The rest is not read.
    Phcpack,
}

impl Dialect {
    /// The layout of a text. `None` when it is as good a list as it is an msolve file, which
    /// happens with one unknown: `x`, `0` and `x^2 - 2` on three lines.
    pub fn detect(text: &str) -> Option<Self> {
        match Header::msolve(text) {
            Some(header) if header.variables.len() > 1 => Some(Self::Msolve),
            Some(header) if header.characteristic == 0 || is_prime(header.characteristic) => None,
            _ if Header::phcpack(text).is_some() => Some(Self::Phcpack),
            _ => Some(Self::Plain),
        }
    }
}

/// What a file says before its polynomials.
pub(super) struct Header {
    pub(super) dialect: Dialect,
    variables: Vec<String>,
    characteristic: u64,
    /// Where the polynomials are.
    pub(super) body: Range<usize>,
}

/// Each line that holds more than a comment, without that, and the position where it ends.
fn lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let mut end = 0;
    text.split_inclusive(['\n', '\r']).filter_map(move |line| {
        end += line.len();
        let content = line.split('#').next()?.split("//").next()?;
        let content = content.trim_start_matches('\u{feff}').trim();
        (!content.is_empty()).then_some((content, end))
    })
}

/// A header's lines are short, and a polynomial's can be megabytes long.
fn opening(text: &str) -> &str {
    let end = (0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

fn natural(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

impl Header {
    pub(super) fn read(text: &str, dialect: Option<Dialect>) -> Result<Self> {
        let Some(dialect) = dialect.or_else(|| Dialect::detect(text)) else {
            return Err(Error::input("the first two lines may be polynomials or msolve's header")
                .with_help("separate the polynomials with commas, or name the input's format"));
        };
        match dialect {
            Dialect::Plain => Ok(Self::new(dialect, 0..text.len())),
            Dialect::Msolve => Self::msolve(text).ok_or_else(|| {
                Error::input("an msolve file has a line of unknowns, then the characteristic, then polynomials")
            }),
            Dialect::Phcpack => Self::phcpack(text).ok_or_else(|| {
                Error::input("a PHCpack file has a number, then that many polynomials, each ended by `;`")
            }),
        }
    }

    fn new(dialect: Dialect, body: Range<usize>) -> Self {
        Self { dialect, variables: Vec::new(), characteristic: 0, body }
    }

    fn msolve(text: &str) -> Option<Self> {
        let mut lines = lines(opening(text));
        let ((names, _), (characteristic, end), _) = (lines.next()?, lines.next()?, lines.next()?);
        let (characteristic, variables) = (natural(characteristic)?, read_names(names).ok()?);
        // `x y` is a product, and `x,` goes on.
        let listed =
            names.matches(',').count() + 1 >= variables.len() && !names.ends_with([',', ')', '}']);
        let header =
            Self { variables, characteristic, ..Self::new(Dialect::Msolve, end..text.len()) };
        (listed && !names.starts_with(['(', '[', '{'])).then_some(header)
    }

    fn phcpack(text: &str) -> Option<Self> {
        let (counts, start) = lines(opening(text)).next()?;
        let counts: Vec<u64> = counts.split_whitespace().map(natural).collect::<Option<_>>()?;
        let last = usize::try_from(counts[0].checked_sub(1)?).ok().filter(|_| counts.len() <= 2)?;
        let (end, _) = text[start..].match_indices(';').nth(last)?;
        Some(Self::new(Dialect::Phcpack, start..start + end + 1))
    }

    /// The field, from the header and from the caller.
    pub(super) fn modulus(&self, asked: Option<u64>) -> Result<Option<u64>> {
        match (self.characteristic, asked) {
            (0, _) => Ok(asked),
            (p, Some(q)) if p != q => {
                Err(Error::input(format!("the file is over the field with {p} elements, not {q}")))
            }
            (p, _) => Ok(Some(p)),
        }
    }

    /// Refuses names that the file's own program would not take for variables.
    pub(super) fn check(&self, syntax: &Syntax) -> Result<()> {
        let foreign = |name: &String| match self.dialect {
            Dialect::Plain => false,
            Dialect::Msolve => !self.variables.contains(name),
            Dialect::Phcpack => name == "i" || name == "I",
        };
        let Some(name) = syntax.variables().find(|name| foreign(&name.text)) else { return Ok(()) };
        Err(name.first.error(match self.dialect {
            Dialect::Msolve => {
                format!("`{}` is not among the unknowns of the first line", name.text)
            }
            _ => format!(
                "`{}` is PHCpack's imaginary unit, and coefficients must be rational",
                name.text
            ),
        }))
    }

    /// The unknowns in the order that the file's own program gives them.
    pub(super) fn unknowns(&self, syntax: &Syntax) -> Option<Vec<String>> {
        match self.dialect {
            Dialect::Plain => None,
            Dialect::Msolve => Some(self.variables.clone()),
            Dialect::Phcpack => Some(syntax.variables().map(|name| name.text.clone()).collect()),
        }
    }

    pub(super) fn note(&self) -> Option<String> {
        match self.dialect {
            Dialect::Plain => None,
            Dialect::Msolve => Some("the input is read as an msolve file".to_owned()),
            Dialect::Phcpack => Some("the input is read as a PHCpack file".to_owned()),
        }
    }
}
