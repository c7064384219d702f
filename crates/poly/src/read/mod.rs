//! The one reader of polynomials: bytes, then tokens, syntax, a ring, and values on demand.

mod conditions;
mod decode;
mod dialect;
mod evaluate;
mod input;
mod lexer;
mod names;
mod number;
mod origins;
mod parse;
mod prepare;
mod spelling;
mod syntax;

use std::sync::Arc;

use eliminant_control::{Error, Options, Result};

pub use self::conditions::{Application, Inequality};
pub use self::decode::decode;
pub use self::dialect::Dialect;
pub use self::input::{Cleared, Input};
pub use self::names::read_names;
pub use self::syntax::Function;

use self::dialect::Header;
use self::input::Shared;
use self::origins::Origins;
use self::parse::{Body, Grammar};
use self::syntax::{Item, Meaning, Span, Syntax};
use crate::{Polynomial, Ring};

/// Reads polynomials as people type them or paste them from other programs.
///
/// What is ambiguous is refused, with its place and a suggested fix. The ring lists the unknowns
/// in order, then the parameters in natural order (`a2` before `a10`), then the values of any roots
/// and functions.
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
    parameters: Option<Vec<String>>,
    modulus: Option<u64>,
    dialect: Option<Dialect>,
    grammar: Grammar,
    free_unknowns: bool,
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

    /// Takes an unknown that occurs nowhere, with a note, unless another name looks like it.
    #[must_use]
    pub fn with_free_unknowns(mut self) -> Self {
        self.free_unknowns = true;
        self
    }

    /// Names the parameters. Each must occur, and every other name is an unknown, unless
    /// [`with_unknowns`](Self::with_unknowns) names those.
    #[must_use]
    pub fn with_parameters(mut self, names: &[impl AsRef<str>]) -> Self {
        self.parameters = Some(names.iter().map(|name| name.as_ref().to_owned()).collect());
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
        self.grammar.square_roots = true;
        self
    }

    /// Takes roots, absolute values, and trigonometric and exponential functions. The value of each
    /// becomes a variable of the ring; see [`Input::applications`] and [`Input::square_roots`].
    #[must_use]
    pub fn with_functions(mut self) -> Self {
        self.grammar.functions = true;
        self
    }

    /// Reads this name as the square root of −1. It needs [`with_functions`](Self::with_functions).
    #[must_use]
    pub fn with_imaginary_unit(mut self, name: &str) -> Self {
        self.grammar.imaginary = Some(name.to_owned());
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
        let mut origins = Origins::new(texts.iter().map(|text| text.len() + 1).sum());
        let read = self.parse_together(texts, &header, &mut origins, options);
        let (shared, lists) = read.map_err(|error| origins.restore(error))?;
        let shared = Arc::new(Shared { origins, ..shared });
        Ok(lists.into_iter().map(|items| Input::new(Arc::clone(&shared), items)).collect())
    }

    fn parse_together(
        &self,
        texts: &[&str],
        header: &Header,
        origins: &mut Origins,
        options: &Options,
    ) -> Result<(Shared, Vec<Vec<Item>>)> {
        let listed: Vec<String> =
            self.unknowns.iter().chain(&self.parameters).flatten().cloned().collect();
        let mut parsing =
            Parsing { syntax: Syntax::new(), notes: Vec::new(), listed: &listed, origins, options };
        let mut grammar = self.grammar.clone();
        if header.dialect == Dialect::Phcpack && grammar.functions && grammar.imaginary.is_none() {
            let has = |name| {
                texts[0][header.body.clone()]
                    .split(|c| !spelling::continues_name(c))
                    .any(|word| word == name)
            };
            grammar.imaginary = ["i", "I"].into_iter().find(|&name| has(name)).map(str::to_owned);
        }
        let (mut lists, mut offset, mut decimal_comma) = (Vec::new(), 0, None);
        for (k, text) in texts.iter().enumerate() {
            let body = if k == 0 { header.body.clone() } else { 0..text.len() };
            let separated = k == 0 && header.dialect != Dialect::Plain;
            lists.push(parsing.text(
                &text[body.clone()],
                offset + body.start,
                separated,
                &grammar,
            )?);
            if k == 0 {
                header.check(&parsing.syntax)?;
                decimal_comma = parsing.syntax.decimal_comma.filter(|_| !separated);
            }
            offset += text.len() + 1;
        }
        let Parsing { mut syntax, mut notes, .. } = parsing;
        syntax.decimal_comma = decimal_comma;
        for items in &mut lists {
            drop_definitions(items, &syntax)?;
        }
        // An empty text explains a missing unknown better than its absence does.
        if syntax.terms == 0 && !listed.is_empty() {
            return Err(Error::input("the input holds no polynomial"));
        }
        let modulus = self.field(header, &syntax)?;
        let declared = self.declared(header, &syntax)?;
        let (variables, unknown_count) = names::arrange(&syntax, declared.as_deref());
        notes.extend(names::doubts(&syntax, &variables[..unknown_count]));
        let absent = self.unknowns.iter().flatten().filter(|name| syntax.name(name).is_none());
        notes.extend(
            absent.map(|name| format!("`{name}` occurs nowhere, and so may take any value")),
        );
        notes.extend(names::unmarked_labels(&syntax, &lists[0], &listed));
        notes.extend(header.note().filter(|_| self.dialect.is_none()));
        let ring = Ring::new(variables)?;
        let ring = modulus.map_or(Ok(ring.clone()), |p| ring.modulo(p))?;
        let shared = Shared::new(syntax, ring, options)?;
        Ok((Shared { unknown_count, declared: declared.is_some(), notes, ..shared }, lists))
    }

    /// The modulus, from the caller and from the text.
    fn field(&self, header: &Header, syntax: &Syntax) -> Result<Option<u64>> {
        let modulus = match (syntax.characteristic, header.modulus(self.modulus)?) {
            (None | Some((0, _)), asked) => asked,
            (Some((p, span)), Some(q)) if p != q => {
                return Err(
                    span.error(format!("the text is over the field with {p} elements, not {q}"))
                );
            }
            (Some((p, _)), _) => Some(p),
        };
        match syntax.names.iter().find(|name| !name.is_variable()).filter(|_| modulus.is_some()) {
            Some(name) => Err(name
                .first
                .error("a square root or a function has no one value modulo a prime")
                .with_help("give it a name, with its equation, such as `r^2 = 2`")),
            None => Ok(modulus),
        }
    }

    /// The unknowns, if the caller or the text names them. It also refuses ambiguous names.
    fn declared(&self, header: &Header, syntax: &Syntax) -> Result<Option<Vec<String>>> {
        if let (None, Some(kept)) = (&self.unknowns, &self.parameters) {
            names::require_present(syntax, kept, "parameter")?;
            names::refuse_ambiguous(syntax, kept, true)?;
            let (all, count) = names::arrange(syntax, None);
            return Ok(Some(
                all[..count].iter().filter(|name| !kept.contains(name)).cloned().collect(),
            ));
        }
        let requested = syntax.request.as_ref().and_then(|request| request.unknowns.clone());
        let named = self.unknowns.clone().or(requested);
        if let Some(named) = &named {
            // Only an error that points at a like name has a place.
            let present = names::require_present(syntax, named, "unknown");
            present.or_else(|error| {
                if self.free_unknowns && error.span().is_none() { Ok(()) } else { Err(error) }
            })?;
        }
        let declared = named.or_else(|| header.unknowns(syntax));
        names::refuse_ambiguous(syntax, declared.as_deref().unwrap_or(&[]), declared.is_none())?;
        Ok(declared)
    }
}

/// Texts on their way into one syntax tree.
struct Parsing<'a> {
    syntax: Syntax,
    notes: Vec<String>,
    /// The names that the caller has given.
    listed: &'a [String],
    origins: &'a mut Origins,
    options: &'a Options,
}

impl Parsing<'_> {
    /// The items of a text that starts at `offset` among those read.
    fn text(
        &mut self,
        text: &str,
        offset: usize,
        separated: bool,
        grammar: &Grammar,
    ) -> Result<Vec<Item>> {
        let prepared = prepare::prepare(text, self.listed, self.options).map_err(|error| {
            match error.span() {
                Some(span) => error.with_span(offset + span.start..offset + span.end),
                None => error,
            }
        })?;
        let prepare::Prepared { text, pieces, mut context, .. } = prepared;
        self.notes.append(&mut context.notes);
        for (p, place) in &context.fields {
            let span =
                Span { start: (offset + place.start) as u32, end: (offset + place.end) as u32 };
            self.syntax.set_characteristic(*p, span)?;
        }
        let offset =
            if pieces.is_empty() { offset } else { self.origins.add(pieces, text.len(), offset) };
        let body = Body {
            text: &text,
            offset,
            separated: separated || prepared.separated,
            context: &context,
        };
        parse::parse(&body, grammar, &mut self.syntax, self.options)
    }
}

/// Leaves out the items whose labels are used later: they are definitions, and no equations.
fn drop_definitions(items: &mut Vec<Item>, syntax: &Syntax) -> Result<()> {
    items.retain(|item| item.label.is_none_or(|label| !syntax.definitions[label].used));
    let mut definitions = syntax.definitions.iter().filter(|_| syntax.request.is_none());
    match definitions
        .find(|definition| !definition.used && matches!(definition.meaning, Meaning::Function(..)))
    {
        Some(unused) => Err(unused
            .span
            .error("this function is defined and never used")
            .with_help(format!("label an item without arguments, as `{} := ...`", unused.name))),
        None => Ok(()),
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
        let (options, mut origins) = (&Options::new(), Origins::new(text.len()));
        let (syntax, notes, listed) = (Syntax::new(), Vec::new(), self.names());
        let mut parsing = Parsing { syntax, notes, listed, origins: &mut origins, options };
        let read = parsing.text(text, 0, false, &Grammar::default()).and_then(|mut items| {
            drop_definitions(&mut items, &parsing.syntax)?;
            let named = parsing.syntax.characteristic;
            if let Some((p, span)) = named.filter(|&(p, _)| p != 0 && p != self.characteristic()) {
                return Err(span.error(format!("the text is modulo {p}, and the ring is not")));
            }
            Ok((Shared::new(parsing.syntax, self.clone(), options)?, items))
        });
        let (shared, items) = read.map_err(|error| origins.restore(error))?;
        Input::new(Arc::new(Shared { origins, ..shared }), items).polynomial()
    }
}
