//! The grammar of lists: separators, brackets and relations.

use eliminant_control::Result;

use super::{Layout, Parser};
use crate::read::lexer::Kind;
use crate::read::syntax::{Atom, Group, Item, Relation, Span, Term};

/// Programs break a sum where its line has about this many characters or more.
const FULL_LINE: usize = 50;

impl Parser<'_> {
    /// The items up to a closing bracket or the end.
    pub(super) fn items(&mut self) -> Result<Vec<Item>> {
        let mut items: Vec<Item> = Vec::new();
        let (mut previous, mut comma) = (None, None);
        while !matches!(self.token.kind, Kind::End | Kind::Close(_)) {
            if let Some(previous) = previous.filter(|_| self.layout.by_lines) {
                self.refuse_continuation(previous)?;
            }
            let (first, count) = (self.token.span, items.len());
            self.statement(&mut items)?;
            previous = Some(self.since(first));
            if let Some(comma) = comma.take().filter(|_| items.len() > count) {
                self.doubt_comma(comma, [&items[count - 1], &items[count]]);
            }
            if matches!(self.token.kind, Kind::Comma | Kind::Semicolon) {
                if let Some(item) = items[count..].last_mut() {
                    comma = self.comma_between_digits(item)?;
                    item.ends_row = self.token.kind == Kind::Semicolon;
                }
                self.advance()?;
            } else if !self.line_ended() {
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
        let full = previous.range().len() >= FULL_LINE && indent.len() > 2;
        if (spaced && (indented || adds)) || (indented && (adds || full)) {
            let error =
                self.token.span.error("this line may be a new item or the rest of the last");
            return Err(
                error.with_help("end each item with a comma, or the last line with the sign")
            );
        }
        Ok(())
    }

    /// The separator at hand, if it is a comma that could be part of a number. `x - 0,5` and
    /// `x - 1,000` are refused at once.
    fn comma_between_digits(&self, item: &Item) -> Result<Option<Span>> {
        let (Kind::Word(whole), Kind::Comma) = (self.last.kind, self.token.kind) else {
            return Ok(None);
        };
        let last = item.right.as_ref().unwrap_or(&item.left);
        let powered = self.lexer.before(self.last.span).ends_with('^')
            || self.lexer.before(self.last.span).ends_with("**");
        let after = self.lexer.after(self.token.span).as_bytes();
        if powered || self.token.after_space || !after.first().is_some_and(u8::is_ascii_digit) {
            return Ok(None);
        }
        let adds_zero = whole == 0 && last.len() > 1 && last[last.len() - 1].factors.len() == 1;
        if adds_zero || matches!(after, [b'0', b'0'..=b'9', ..]) {
            return Err(self.token.span.comma_error());
        }
        Ok((self.depth <= 1 && !self.layout.in_arguments).then_some(self.token.span))
    }

    /// Records a comma between digits. Programs print `x-1,2*y` with no space and no `=`, so that
    /// raises no doubt.
    fn doubt_comma(&mut self, comma: Span, sides: [&Item; 2]) {
        let text =
            |item: &Item| self.lexer.part(item.span).map_or("", |part| part.slice(item.span));
        let is_number =
            |text: &str| text.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit());
        let bare = sides.iter().any(|&item| is_number(text(item)) || self.is_bare_number(item));
        let typed = sides.iter().any(|&item| text(item).contains([' ', '=']));
        if (bare || typed) && self.syntax.decimal_comma.is_none_or(|(_, earlier)| bare && !earlier)
        {
            self.syntax.decimal_comma = Some((comma, bare));
        }
    }

    /// Whether only integers occur in an item, as in `5 + 1` or `5 = 2`.
    fn is_bare_number(&self, item: &Item) -> bool {
        let terms = item.left.iter().chain(item.right.iter().flatten());
        terms.flat_map(|term| &term.factors).all(|factor| matches!(factor.atom, Atom::Word(_)))
    }

    /// Reads relations that are joined by `&&`.
    pub(super) fn conjunction(&mut self, items: &mut Vec<Item>) -> Result<()> {
        let count = items.len();
        self.relations(items)?;
        if self.token.kind != Kind::And {
            return Ok(());
        }
        while self.token.kind == Kind::And {
            self.advance()?;
            self.relations(items)?;
        }
        let joined = items.split_off(count);
        items.extend(self.flatten(joined)?);
        Ok(())
    }

    /// Reads a sum, a relation, or a chain such as `0 < x < 1`.
    fn relations(&mut self, items: &mut Vec<Item>) -> Result<()> {
        let first = self.token.span;
        let mut left = self.sum()?;
        let Kind::Compare(mut relation) = self.following() else {
            self.push_operand(Item::sum(left, self.since(first)), items);
            return Ok(());
        };
        loop {
            self.advance()?;
            let right = self.sum()?;
            let span = self.since(first);
            let Kind::Compare(next) = self.following() else {
                let item = Item { relation, right: Some(right), ..Item::sum(left, span) };
                return self.push_relation(item, items);
            };
            if !relation.is_order() || !next.is_order() || relation.ascends() != next.ascends() {
                return Err(self.unchained(relation, next));
            }
            items.push(Item { relation, right: Some(right.clone()), ..Item::sum(left, span) });
            (left, relation) = (right, next);
        }
    }

    fn unchained(&self, first: Relation, second: Relation) -> eliminant_control::Error {
        let span = self.token.span;
        match (first, second) {
            (Relation::Equal, Relation::Equal) => span
                .error("an item has one `=` at most")
                .with_help("separate the equations with commas, and label one with `name := ...`"),
            _ => span
                .error("only inequalities that point the same way make a chain")
                .with_help("separate the relations with commas"),
        }
    }

    /// Adds an item that has no relation of its own. It may hold some, as `(x > 0)` and a label do.
    fn push_operand(&self, item: Item, items: &mut Vec<Item>) {
        if let Some(&(Atom::Group(group) | Atom::Shared(group))) = item.lone_atom()
            && let Group { items: inner, is_list: false } = &self.syntax.groups[group]
            && inner.iter().all(|item| item.right.is_some())
        {
            items.extend(inner.iter().map(|item| Item { label: None, ..item.clone() }));
        } else {
            items.push(item);
        }
    }

    /// The items with every list among them replaced by its own items, to any depth.
    pub(super) fn flatten(&self, mut pending: Vec<Item>) -> Result<Vec<Item>> {
        let (mut flat, mut met) = (Vec::new(), std::collections::HashSet::new());
        pending.reverse();
        while let Some(item) = pending.pop() {
            self.options.checkpoint()?;
            match self.syntax.elements(&item) {
                // A list that is named twice adds nothing the second time.
                Some(inner) if !met.insert(inner.as_ptr()) => {}
                Some(inner) => pending.extend(inner.iter().rev().cloned()),
                None => flat.push(Item { label: None, ..item }),
            }
        }
        Ok(flat)
    }

    /// Reads from the opening bracket at hand to its closing one.
    pub(super) fn group(&mut self, named_list: bool, in_arguments: bool) -> Result<Group> {
        let open = self.token;
        let Kind::Open(close) = open.kind else { return Err(self.unexpected("a bracket")) };
        let round = close == ')' && !named_list;
        let layout = Layout { in_parentheses: round, in_arguments, ..Layout::default() };
        let outside = self.enter(layout, open.span)?;
        self.advance()?;
        let items = self.items()?;
        self.close(open.span, close, outside)?;
        Ok(Group { is_list: !round || items.len() != 1, items })
    }

    /// Passes the bracket that closes the one at `open`.
    pub(super) fn close(&mut self, open: Span, close: char, outside: Layout) -> Result<()> {
        match self.token.kind {
            Kind::Close(found) if found == close => {}
            Kind::Close(found) => {
                let message = format!("the bracket `{found}` stands where `{close}` should");
                return Err(self.token.span.error(message));
            }
            Kind::End => {
                let bracket = self.lexer.slice(open);
                let error = open.error(format!("the bracket `{bracket}` is never closed"));
                return Err(error.with_help(format!("add `{close}` where it should end")));
            }
            _ => return Err(self.unexpected("an operator")),
        }
        self.leave(outside);
        self.advance().map(drop)
    }

    pub(super) fn sum(&mut self) -> Result<Vec<Term>> {
        let mut terms = vec![self.term()?];
        while matches!(self.following(), Kind::Plus | Kind::Minus) {
            terms.push(self.term()?);
        }
        Ok(terms)
    }
}
