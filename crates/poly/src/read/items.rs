//! The grammar of lists: separators, brackets, labels and equations.

use eliminant_control::{Error, Limit, Options, Result};

use super::Dialect;
use super::lexer::{Kind, Lexer, Token, spelling};
use super::syntax::{Factor, Group, Item, Span, Syntax, Term, descend};

pub(super) struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    pub(super) token: Token,
    /// The token before the current one.
    pub(super) last: Token,
    pub(super) syntax: &'a mut Syntax,
    pub(super) options: &'a Options,
    /// The factors of the terms that are being read, innermost last.
    pub(super) factors: Vec<Factor>,
    /// Whether the end of a line ends an item here.
    pub(super) by_lines: bool,
    /// Whether we are in round brackets that are no list, where lines can only go on.
    pub(super) in_parentheses: bool,
    depth: usize,
}

/// The items of a text that starts at `offset` among those read.
pub(super) fn parse(
    text: &str,
    offset: usize,
    dialect: Dialect,
    syntax: &mut Syntax,
    options: &Options,
) -> Result<Vec<Item>> {
    // A factor takes 32 bytes of the tree and at least two of the text.
    options.require(Limit::Memory, 16.0 * text.len() as f64, "reading the text")?;
    let (separated, depth) = survey(text.as_bytes());
    let depth = depth.min(usize::try_from(options.limit(Limit::Nesting)).unwrap_or(usize::MAX));
    syntax.depth = syntax.depth.max(depth);
    let mut lexer = Lexer::new(text, offset)?;
    let token = lexer.next()?;
    let mut parser = Parser {
        lexer,
        token,
        last: token,
        syntax,
        options,
        factors: Vec::new(),
        by_lines: !separated && dialect == Dialect::Plain,
        in_parentheses: false,
        depth: 0,
    };
    descend(depth, || {
        let items = parser.items()?;
        match parser.token.kind {
            Kind::End => Ok(items),
            Kind::Close(c) => {
                Err(parser.token.span.error(format!("the bracket `{c}` closes nothing")))
            }
            _ => Err(parser.unexpected("an operator")),
        }
    })
}

/// Whether a separator stands outside all brackets, and how deep the brackets go.
fn survey(text: &[u8]) -> (bool, usize) {
    let (mut separated, mut depth, mut deepest) = (false, 0usize, 0);
    let mut rest = text;
    let notable = |byte: &u8| b"([{}]),;:#/".contains(byte);
    let table: [bool; 256] = std::array::from_fn(|byte| notable(&(byte as u8)));
    while let Some(at) = rest.iter().position(|&byte| table[usize::from(byte)]) {
        let byte = rest[at];
        rest = &rest[at + 1..];
        match (byte, rest.first()) {
            (b'(' | b'[' | b'{', _) => (depth, deepest) = (depth + 1, deepest.max(depth + 1)),
            (b')' | b']' | b'}', _) => depth = depth.saturating_sub(1),
            (b'#', _) | (b'/', Some(b'/')) => {
                let end = rest.iter().position(|byte| b"\n\r".contains(byte));
                rest = &rest[end.unwrap_or(rest.len())..];
            }
            (b':', Some(b'=')) | (b'/', _) => {}
            _ => separated |= depth == 0,
        }
    }
    (separated, deepest)
}

impl Parser<'_> {
    #[inline]
    pub(super) fn advance(&mut self) -> Result<Token> {
        self.last = std::mem::replace(&mut self.token, self.lexer.next()?);
        Ok(self.last)
    }

    /// What follows a complete operand, where the end of a line can end the item.
    #[inline]
    pub(super) fn following(&self) -> Kind {
        if self.by_lines && self.token.starts_line { Kind::End } else { self.token.kind }
    }

    /// From the start of `first` to the end of the last token taken.
    pub(super) fn since(&self, first: Span) -> Span {
        Span { start: first.start, end: self.last.span.end }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        if self.token.kind == Kind::End {
            return self.last.span.error(format!("the text ends where {wanted} should follow"));
        }
        let found: String = self.lexer.slice(self.token.span).chars().take(20).collect();
        let error = self.token.span.error(format!("expected {wanted}, and found `{found}`"));
        match self.token.kind {
            Kind::Labels => error.with_help("a label is one name; end the item before it with `;`"),
            _ if self.by_lines && self.token.starts_line => {
                error.with_help("a line goes on only if it ends in an operator or inside a bracket")
            }
            _ => error,
        }
    }

    /// The items up to a closing bracket or the end.
    fn items(&mut self) -> Result<Vec<Item>> {
        let mut items: Vec<Item> = Vec::new();
        while !matches!(self.token.kind, Kind::End | Kind::Close(_)) {
            if let Some(previous) = items.last().filter(|_| self.by_lines) {
                self.refuse_continuation(previous.span)?;
            }
            let mut item = self.item()?;
            let separated = matches!(self.token.kind, Kind::Comma | Kind::Semicolon);
            if separated {
                self.refuse_comma_in_number(&item)?;
                item.ends_row = self.advance()?.kind == Kind::Semicolon;
            }
            items.push(item);
            if !(separated || (self.by_lines && self.token.starts_line)) {
                break;
            }
        }
        Ok(items)
    }

    /// A line that starts with a sign is a new item, unless it is laid out as the rest of a sum.
    fn refuse_continuation(&self, previous: Span) -> Result<()> {
        if !matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            return Ok(());
        }
        let (indent, after) = self.lexer.around(self.token.span);
        let indented = indent.chars().count() > self.lexer.around(previous).0.chars().count();
        let adds = self.token.kind == Kind::Plus && !self.lexer.slice(previous).starts_with('+');
        let spaced = after.starts_with([' ', '\t']);
        if (spaced && (indented || adds)) || (indented && adds) {
            let error =
                self.token.span.error("this line may be a new item or the rest of the last");
            return Err(
                error.with_help("end each item with a comma, or the last line with the sign")
            );
        }
        Ok(())
    }

    /// `x - 0,5` and `x - 1,000` would otherwise be two items each.
    fn refuse_comma_in_number(&self, item: &Item) -> Result<()> {
        let (Kind::Word(whole), Kind::Comma) = (self.last.kind, self.token.kind) else {
            return Ok(());
        };
        let last = item.right.as_ref().unwrap_or(&item.left);
        let adds_zero = whole == 0 && last.len() > 1 && last[last.len() - 1].factors.len() == 1;
        let suspect = match self.lexer.after(self.token.span).as_bytes() {
            [b'0', b'0'..=b'9', ..] => true,
            [b'0'..=b'9', ..] => adds_zero,
            _ => false,
        };
        let powered =
            last.last().and_then(|term| term.factors.last()).is_some_and(|f| f.exponent != 1);
        if suspect && !powered && !self.token.after_space {
            let error = self.token.span.error("this comma may end an item or be part of a number");
            return Err(
                error.with_help("write numbers as `0.5` and `1000`, or put a space after it")
            );
        }
        Ok(())
    }

    fn item(&mut self) -> Result<Item> {
        self.label()?;
        let first = self.token.span;
        if let Some(item) = self.sympy_equation()? {
            return Ok(item);
        }
        let left = self.sum()?;
        let mut right = None;
        if self.following() == Kind::Equals {
            self.advance()?;
            let value = self.sum()?;
            if self.following() == Kind::Equals {
                return Err(self.token.span.error("an item has one `=` at most").with_help(
                    "separate the equations with commas, and label one with `name := ...`",
                ));
            }
            right = Some(value);
        }
        Ok(Item { left, right, span: self.since(first), ends_row: false })
    }

    /// Passes `f :=`, and Singular's `poly f =`, `ideal i =` and `_[1]=`.
    fn label(&mut self) -> Result<()> {
        if self.token.kind != Kind::Name {
            return Ok(());
        }
        let mut ahead = self.lexer.clone();
        let (first, second) = (self.token, ahead.next()?);
        let word = self.lexer.slice(first.span);
        let (label, length) = match second.kind {
            Kind::Labels => (first, 2),
            Kind::Equals if word.starts_with("_[") => (first, 2),
            Kind::Name if !second.starts_line && ahead.next()?.kind == Kind::Equals => match word {
                "poly" | "ideal" => (second, 3),
                "ring" | "matrix" | "int" | "number" | "def" | "list" | "var" | "let" => {
                    let error = first.span.error(format!("the declaration `{word}` is not read"));
                    return Err(error.with_help("give only the polynomials"));
                }
                _ => return Ok(()),
            },
            // `I = ideal(f, g)` and `F = [f, g]`; but `x = [a + b]` is an equation.
            Kind::Equals if self.list_follows(ahead)? => (first, 2),
            _ => return Ok(()),
        };
        self.syntax.labels.push(spelling(self.lexer.slice(label.span)).into_owned());
        (0..length).try_for_each(|_| self.advance().map(drop))
    }

    fn list_follows(&self, mut ahead: Lexer<'_>) -> Result<bool> {
        let token = ahead.next()?;
        match token.kind {
            Kind::Name => {
                let keyword = super::expression::opens_list(self.lexer.slice(token.span));
                return Ok(keyword && matches!(ahead.next()?.kind, Kind::Open(_)));
            }
            Kind::Open(']' | '}') if self.depth == 0 => {}
            _ => return Ok(false),
        }
        let mut depth = 1;
        while depth > 0 {
            match ahead.next()?.kind {
                Kind::Comma | Kind::Semicolon => return Ok(true),
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                Kind::End => break,
                _ => {}
            }
        }
        Ok(false)
    }

    /// `Eq(lhs, rhs)`.
    fn sympy_equation(&mut self) -> Result<Option<Item>> {
        let first = self.token.span;
        if self.lexer.slice(first) != "Eq" || !self.lexer.after(first).starts_with('(') {
            return Ok(None);
        }
        self.advance()?;
        let mut sides = self.group(true)?.items.into_iter();
        let span = self.since(first);
        let mut side = || sides.next().filter(|side| side.right.is_none()).map(|side| side.left);
        match (side(), side(), sides.next()) {
            (Some(left), right @ Some(_), None) => {
                Ok(Some(Item { left, right, span, ends_row: false }))
            }
            _ => Err(span.error("`Eq` takes the two sides of an equation")),
        }
    }

    /// Reads from the opening bracket at hand to its closing one.
    pub(super) fn group(&mut self, named_list: bool) -> Result<Group> {
        let open = self.token;
        let Kind::Open(close) = open.kind else { return Err(self.unexpected("a bracket")) };
        self.depth += 1;
        let nesting = self.options.require(Limit::Nesting, self.depth as f64, "the expression");
        nesting.map_err(|error| open.span.locate(error))?;
        self.advance()?;
        let round = close == ')' && !named_list;
        let outside = (self.by_lines, self.in_parentheses);
        (self.by_lines, self.in_parentheses) = (false, round);
        let items = self.items()?;
        let unclosed = || {
            let bracket = self.lexer.slice(open.span);
            let error = open.span.error(format!("the bracket `{bracket}` is never closed"));
            error.with_help(format!("add `{close}` where it should end"))
        };
        match self.token.kind {
            Kind::Close(found) if found == close => {}
            Kind::Close(found) => {
                let message = format!("the bracket `{found}` stands where `{close}` should");
                return Err(self.token.span.error(message));
            }
            Kind::End => return Err(unclosed()),
            _ => return Err(self.unexpected("an operator")),
        }
        (self.by_lines, self.in_parentheses) = outside;
        self.depth -= 1;
        self.advance()?;
        Ok(Group { is_list: !round || items.len() != 1, items })
    }

    fn sum(&mut self) -> Result<Vec<Term>> {
        let mut terms = vec![self.term()?];
        while matches!(self.following(), Kind::Plus | Kind::Minus) {
            terms.push(self.term()?);
        }
        Ok(terms)
    }
}
