//! The grammar: a text is a list of statements, each of which gives items.

mod argument;
mod calls;
mod definitions;
mod functions;
mod items;
mod matrices;
mod requests;
mod root_of;
mod term;

use eliminant_control::{Error, Limit, Options, Result};

use super::lexer::{Kind, Lexer, Token, colon_labels};
use super::prepare::Context;
use super::syntax::{Atom, Factor, Item, Span, Syntax, descend};

/// The levels that bars, exponents and defined functions may add to those of the brackets.
const UNBRACKETED: usize = 16;

/// What the caller takes besides polynomials and their quotients.
#[derive(Clone, Debug, Default)]
pub(super) struct Grammar {
    pub(super) square_roots: bool,
    pub(super) functions: bool,
    /// The name of the imaginary unit.
    pub(super) imaginary: Option<String>,
}

/// How the text is laid out at the place that is being read.
#[derive(Clone, Copy, Default)]
struct Layout {
    /// Whether the end of a line ends an item.
    by_lines: bool,
    /// Whether these are round brackets that make no list, where lines can only go on.
    in_parentheses: bool,
    /// Whether a `|` closes an absolute value.
    in_bars: bool,
    /// Whether these are the arguments of a function.
    in_arguments: bool,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    /// The token before the current one.
    last: Token,
    syntax: &'a mut Syntax,
    grammar: &'a Grammar,
    context: &'a Context,
    options: &'a Options,
    /// The factors of the terms that are being read, innermost last.
    factors: Vec<Factor>,
    /// The values of the arguments of the defined function that is being read.
    arguments: Vec<(String, Atom)>,
    /// Whether the text is a program, in which `name = value` is a definition.
    script: bool,
    /// Whether the statement that is being read has a label.
    has_label: bool,
    /// The group that holds the system of a pasted call.
    system: Option<usize>,
    layout: Layout,
    depth: usize,
    /// The depth for which the stack was made.
    capacity: usize,
    /// The greatest depth in this statement, counting that of the definitions that it uses.
    deepest: usize,
}

/// A text to be parsed, which starts at `offset` among those read.
pub(super) struct Body<'a> {
    pub(super) text: &'a str,
    pub(super) offset: usize,
    /// Whether only separators end its items, whatever the text looks like.
    pub(super) separated: bool,
    pub(super) context: &'a Context,
}

/// The items of a text, those that turn out to be definitions included.
pub(super) fn parse(
    body: &Body<'_>,
    grammar: &Grammar,
    syntax: &mut Syntax,
    options: &Options,
) -> Result<Vec<Item>> {
    // A factor takes 32 bytes of the tree and at least two of the text.
    options.require(Limit::Memory, 16.0 * body.text.len() as f64, "reading the text")?;
    let (separated, depth) = survey(body.text);
    let depth = depth
        .saturating_add(UNBRACKETED)
        .min(usize::try_from(options.limit(Limit::Nesting)).unwrap_or(usize::MAX));
    let mut lexer = Lexer::new(body.text, body.offset)?;
    let has_request = requests::occurs(body.text);
    let token = lexer.next()?;
    let mut parser = Parser {
        lexer,
        token,
        last: token,
        syntax,
        grammar,
        context: body.context,
        options,
        factors: Vec::new(),
        arguments: Vec::new(),
        script: has_request || body.context.script,
        has_label: false,
        system: None,
        layout: Layout { by_lines: !separated && !body.separated, ..Layout::default() },
        depth: 0,
        capacity: depth,
        deepest: 0,
    };
    descend(depth, || {
        let items = parser.items()?;
        parser.require_few_names()?;
        match parser.token.kind {
            Kind::End if has_request => parser.requested(items),
            Kind::End => Ok(items),
            Kind::Close(c) => {
                Err(parser.token.span.error(format!("the bracket `{c}` closes nothing")))
            }
            _ => Err(parser.unexpected("an operator")),
        }
    })
}

/// Whether a separator stands outside all brackets, and how deep the brackets go.
fn survey(text: &str) -> (bool, usize) {
    let (mut separated, mut depth, mut deepest) = (false, 0usize, 0);
    let table: [bool; 256] = std::array::from_fn(|byte| b"([{}]),;:$".contains(&(byte as u8)));
    for (at, byte) in text.bytes().enumerate().filter(|&(_, byte)| table[usize::from(byte)]) {
        match byte {
            b'(' | b'[' | b'{' => (depth, deepest) = (depth + 1, deepest.max(depth + 1)),
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b':' if text[at + 1..].starts_with('=') || colon_labels(text, at) => {}
            _ => separated |= depth == 0,
        }
    }
    (separated, deepest)
}

fn starts_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Word(_) | Kind::Number | Kind::Name | Kind::Open(_) | Kind::Radical)
}

impl<'a> Parser<'a> {
    #[inline]
    fn advance(&mut self) -> Result<Token> {
        self.last = std::mem::replace(&mut self.token, self.lexer.next()?);
        Ok(self.last)
    }

    /// Whether the token at hand is on a new line, and that ends the item. In a program, and
    /// after a definition, a line that starts with a name is a new statement even with no separator.
    #[inline]
    fn line_ended(&self) -> bool {
        self.token.starts_line
            && (self.layout.by_lines
                || ((self.script || self.has_label)
                    && self.depth == 0
                    && self.token.kind == Kind::Name))
    }

    /// What follows a complete operand, where the end of a line can end the item.
    #[inline]
    fn following(&self) -> Kind {
        if self.line_ended() { Kind::End } else { self.token.kind }
    }

    /// From the start of `first` to the end of the last token taken.
    fn since(&self, first: Span) -> Span {
        Span { start: first.start, end: self.last.span.end }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        if self.token.kind == Kind::End {
            return self.last.span.error(format!("the text ends where {wanted} should follow"));
        }
        let found: String = self.lexer.slice(self.token.span).chars().take(20).collect();
        let error = self.token.span.error(format!("expected {wanted}, and found `{found}`"));
        match self.token.kind {
            Kind::Labels => error.with_help("a label is one name; end the item before it with `;`"),
            _ if found == "<" && !self.last.kind.ends_operand() => error
                .with_help("write a matrix as `[[a, b], [c, d]]`, and a list in square brackets"),
            _ if self.layout.by_lines && self.token.starts_line => {
                error.with_help("a line goes on only if it ends in an operator or inside a bracket")
            }
            _ => error,
        }
    }

    /// Goes one level down, into this layout. Gives the layout that [`Self::leave`] restores.
    fn enter(&mut self, layout: Layout, span: Span) -> Result<Layout> {
        self.depth += 1;
        self.reach(0);
        let nesting = self.options.require(Limit::Nesting, self.depth as f64, "the expression");
        nesting.map_err(|error| span.locate(error))?;
        if self.depth > self.capacity {
            return Err(span.error("functions and bars are nested too deeply here"));
        }
        Ok(std::mem::replace(&mut self.layout, layout))
    }

    fn leave(&mut self, outside: Layout) {
        (self.depth, self.layout) = (self.depth - 1, outside);
    }

    /// Records that an evaluation descends this many levels from here.
    fn reach(&mut self, levels: usize) {
        self.deepest = self.deepest.max(self.depth + levels);
        self.syntax.depth = self.syntax.depth.max(self.deepest);
    }

    #[inline]
    fn require_few_names(&self) -> Result<()> {
        let names = &self.syntax.names;
        if names.len() as u64 <= self.options.limit(Limit::Names) {
            return Ok(());
        }
        let allowed = self.options.require(Limit::Names, names.len() as f64, "the text up to here");
        allowed.map_err(|error| names[names.len() - 1].first.locate(error))
    }

    /// The token after the one at hand, and the lexer that goes on from there.
    fn peek(&self) -> Result<(Token, Lexer<'a>)> {
        let mut ahead = self.lexer.clone();
        Ok((ahead.next()?, ahead))
    }
}
