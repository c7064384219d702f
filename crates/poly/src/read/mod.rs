//! The one reader of polynomials: bytes, then tokens, syntax, a ring, and values on demand.

mod decode;
mod dialect;
mod evaluate;
mod expression;
mod input;
mod items;
mod lexer;
mod names;
mod number;
mod syntax;

use std::sync::Arc;

use eliminant_control::{Error, Options, Result};

pub use self::decode::decode;
pub use self::dialect::Dialect;
pub use self::input::{Cleared, Input};
pub use self::names::read_names;

use self::dialect::Header;
use self::input::Shared;
use self::syntax::Syntax;
use crate::{Polynomial, Ring};

/// Reads polynomials as people type them or paste them from other programs.
///
/// What is ambiguous is refused, with its place and the likely mend. The ring lists the unknowns
/// in order, then the parameters in natural order (`a2` before `a10`), then any square roots.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Reader;
///
/// let input = Reader::new().with_unknowns(&["x"]).read("x² = 2b x\nx - 0.5a", &Options::new())?;
/// assert_eq!(input.ring().names(), ["x", "a", "b"]);
/// let polynomials = input.polynomials()?;
/// assert_eq!(polynomials[0].to_string(), "x^2 - 2*x*b");
/// assert_eq!(polynomials[1].to_string(), "x - 1/2*a");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    unknowns: Option<Vec<String>>,
    modulus: Option<u64>,
    dialect: Option<Dialect>,
    square_roots: bool,
}

impl Reader {
    /// Reads over Q, with every name an unknown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the unknowns, in order. Each must occur, and every other name is a parameter.
    #[must_use]
    pub fn with_unknowns(mut self, names: &[impl AsRef<str>]) -> Self {
        self.unknowns = Some(names.iter().map(|name| name.as_ref().to_owned()).collect());
        self
    }

    /// Reads over the field with `p` elements, for a prime below 2⁶³.
    #[must_use]
    pub fn with_modulus(mut self, p: u64) -> Self {
        self.modulus = Some(p);
        self
    }

    /// Reads this layout, in place of the one that [`Dialect::detect`] finds.
    #[must_use]
    pub fn with_dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = Some(dialect);
        self
    }

    /// Takes `sqrt(n)` for a positive rational n; see [`Input::square_roots`].
    #[must_use]
    pub fn with_square_roots(mut self) -> Self {
        self.square_roots = true;
        self
    }

    /// Reads one text. Nothing is expanded until the [`Input`] is asked for its values.
    pub fn read(&self, text: &str, options: &Options) -> Result<Input> {
        Ok(self.read_together(&[text], options)?.swap_remove(0))
    }

    /// Reads several texts into one ring. Only the first can have a [`Dialect`].
    ///
    /// An error's span counts bytes in the texts laid end to end, with one byte between each two.
    pub fn read_together(&self, texts: &[&str], options: &Options) -> Result<Vec<Input>> {
        let first = texts.first().ok_or_else(|| Error::input("there is no text to read"))?;
        let header = Header::read(first, self.dialect)?;
        let modulus = header.modulus(self.modulus)?;
        let mut syntax = Syntax::new(self.square_roots && modulus.is_none());
        let mut lists = Vec::new();
        let mut offset = 0;
        for (k, text) in texts.iter().enumerate() {
            let (body, dialect) = if k == 0 {
                (header.body.clone(), header.dialect)
            } else {
                (0..text.len(), Dialect::Plain)
            };
            let start = offset + body.start;
            lists.push(items::parse(&text[body], start, dialect, &mut syntax, options)?);
            if k == 0 {
                header.check(&syntax)?;
            }
            offset += text.len() + 1;
        }
        if let Some(declared) = &self.unknowns {
            names::require_present(&syntax, declared)?;
        }
        let declared = self.unknowns.clone().or_else(|| header.unknowns(&syntax));
        names::refuse_ambiguous(&syntax, declared.as_deref())?;
        let (variables, unknown_count) = names::arrange(&syntax, declared.as_deref());
        let mut notes = names::doubts(&syntax, &variables[..unknown_count]);
        notes.extend(header.note().filter(|_| self.dialect.is_none()));
        let ring = Ring::new(variables)?;
        let ring = modulus.map_or(Ok(ring.clone()), |p| ring.modulo(p))?;
        let shared = Shared::new(syntax, ring, options)?;
        let shared =
            Arc::new(Shared { unknown_count, declared: declared.is_some(), notes, ..shared });
        Ok(lists.into_iter().map(|items| Input::new(Arc::clone(&shared), items)).collect())
    }
}

impl Ring {
    /// Reads one polynomial in this ring's variables, under the default limits.
    ///
    /// ```
    /// let ring = eliminant_poly::Ring::new(["x", "y"])?;
    /// assert_eq!(ring.parse("(x + y)(x - y)/2")?.to_string(), "1/2*x^2 - 1/2*y^2");
    /// # Ok::<(), eliminant_control::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        let options = Options::new();
        let mut syntax = Syntax::new(false);
        let items = items::parse(text, 0, Dialect::Plain, &mut syntax, &options)?;
        let input = Input::new(Arc::new(Shared::new(syntax, self.clone(), &options)?), items);
        input.polynomial()
    }
}
