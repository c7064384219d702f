//! Labels, which become definitions when their names are used later.

use eliminant_control::{Limit, Result};

use super::calls::opens_list;
use super::{Layout, Parser};
use crate::read::lexer::{Kind, Lexer};
use crate::read::spelling::spelling;
use crate::read::syntax::{Atom, Definition, Factor, Item, Meaning, Relation, Span, Term};

/// A bound on the bytes of the tree for each term that a defined function expands to.
const BYTES_A_TERM: f64 = 1024.0;

impl Parser<'_> {
    /// Reads items that are joined by `&&`, with their label if they have one.
    pub(super) fn statement(&mut self, items: &mut Vec<Item>) -> Result<()> {
        self.has_label &= self.depth > 0;
        if self.token.kind != Kind::Name {
            return self.conjunction(items);
        }
        if self.depth == 0 && self.function_definition()? {
            return Ok(());
        }
        match self.label()? {
            Some(label) => self.labelled(label, items),
            None => self.conjunction(items),
        }
    }

    fn labelled(&mut self, label: Span, items: &mut Vec<Item>) -> Result<()> {
        self.has_label |= self.depth == 0;
        let (count, outer) = (items.len(), std::mem::replace(&mut self.deepest, self.depth));
        self.conjunction(items)?;
        let position = self.syntax.definitions.len();
        for item in &mut items[count..] {
            for side in [Some(&mut item.left), item.right.as_mut()].into_iter().flatten() {
                let atom = self.enclose(std::mem::take(side), item.span);
                *side = Item::of(self.share(atom, item.span)?, item.span).left;
            }
            item.label = Some(position);
        }
        let value = match &items[count..] {
            [only] if only.right.is_none() => only.left[0].factors[0].atom.clone(),
            all => Atom::Shared(self.syntax.add_group(all.to_vec(), false)),
        };
        self.reach(self.deepest - self.depth + 1);
        self.define(label, Meaning::Value(value), self.deepest - self.depth);
        self.deepest = self.deepest.max(outer);
        Ok(())
    }

    fn define(&mut self, span: Span, meaning: Meaning, depth: usize) {
        let name = spelling(self.lexer.slice(span)).into_owned();
        self.syntax.labels.insert(name.clone(), self.syntax.definitions.len());
        self.syntax.definitions.push(Definition { name, span, meaning, depth, used: false });
    }

    /// An operand with the same value, which is computed once however often it is used.
    pub(super) fn share(&mut self, atom: Atom, span: Span) -> Result<Atom> {
        let Atom::Group(group) = atom else { return Ok(atom) };
        if self.syntax.list(&atom).is_some() {
            return Ok(Atom::Shared(group));
        }
        let Some(value) = self.constant(&atom, span)? else { return Ok(Atom::Shared(group)) };
        // Each definition can square the one before it.
        let digits = value.numerator.bits().max(value.denominator.bits()) as f64 * 2f64.log10();
        let allowed =
            self.options.require(Limit::Exponent, digits, "a constant, as a power of 10,");
        allowed.map_err(|error| span.locate(error))?;
        Ok(Atom::Number(Box::new(value)))
    }

    /// Passes `f :=`, Singular's `poly f =` and `_[1]=`, and a program's `f =`. Gives the name.
    fn label(&mut self) -> Result<Option<Span>> {
        let (first, (second, mut ahead)) = (self.token, self.peek()?);
        let word = self.lexer.slice(first.span);
        let assigns = self.lexer.slice(second.span) == "=";
        let (label, length) = match second.kind {
            Kind::Labels => (first, 2),
            _ if assigns && word.starts_with("_[") => (first, 2),
            _ if assigns
                && self.script
                && self.depth == 0
                && !self.context.variables.contains(word) =>
            {
                (first, 2)
            }
            Kind::Name
                if !second.starts_line && ahead.next()?.kind == Kind::Compare(Relation::Equal) =>
            {
                match word {
                    "poly" | "ideal" | "def" | "list" | "number" | "int" => (second, 3),
                    "ring" | "qring" | "matrix" | "var" | "let" => {
                        let error =
                            first.span.error(format!("the declaration `{word}` is not read"));
                        return Err(error.with_help("give only the polynomials"));
                    }
                    _ => return Ok(None),
                }
            }
            // `I = ideal(f, g)` and `F = [f, g]`; but `x = [a + b]` is an equation.
            Kind::Compare(Relation::Equal)
                if !self.is_defined(word) && self.list_follows(ahead)? =>
            {
                (first, 2)
            }
            _ => return Ok(None),
        };
        (0..length).try_for_each(|_| self.advance().map(drop))?;
        Ok(Some(label.span))
    }

    fn list_follows(&self, mut ahead: Lexer<'_>) -> Result<bool> {
        let token = ahead.next()?;
        match token.kind {
            Kind::Name => {
                let keyword = opens_list(self.lexer.word(token.span));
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

    /// Passes `f(x, y) := value`, if that is at hand. The value is read anew at each call.
    fn function_definition(&mut self) -> Result<bool> {
        let (name, (open, mut ahead)) = (self.token.span, self.peek()?);
        if !matches!(open.kind, Kind::Open(')' | ']')) || open.after_space {
            return Ok(false);
        }
        let mut arguments = Vec::new();
        loop {
            // What follows may be a string, which is an error only if it is read.
            let (Ok(argument), Ok(next)) = (ahead.next(), ahead.next()) else { return Ok(false) };
            let text = spelling(self.lexer.slice(argument.span));
            // Mathematica writes `f[x_] :=`.
            arguments.push(text.trim_end_matches('_').to_owned());
            match (argument.kind, next.kind) {
                (Kind::Name, Kind::Comma) => {}
                (Kind::Name, Kind::Close(_)) => break,
                _ => return Ok(false),
            }
        }
        if !ahead.next().is_ok_and(|token| token.kind == Kind::Labels) {
            return Ok(false);
        }
        (self.lexer, self.has_label) = (ahead, true);
        self.advance()?;
        let (first, mut depth) = (self.token.span, 0usize);
        loop {
            match self.advance()?.kind {
                Kind::End => return Err(name.error("this function has no value")),
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth = depth.saturating_sub(1),
                _ => {}
            }
            let line_ends = self.last.kind.ends_operand() && self.line_ended();
            let ends = line_ends || matches!(self.token.kind, Kind::Comma | Kind::Semicolon);
            if self.token.kind == Kind::End || (depth == 0 && ends) {
                break;
            }
        }
        self.define(name, Meaning::Function(arguments, self.since(first)), 0);
        Ok(true)
    }

    /// Whether every name that is no function is a variable.
    #[inline]
    pub(super) fn names_are_plain(&self) -> bool {
        self.syntax.labels.is_empty() && self.grammar.imaginary.is_none() && !self.context.short
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        !self.names_are_plain()
            && (self.syntax.labels.contains_key(name)
                || self.arguments.iter().any(|(known, _)| known == name))
    }

    /// The value of the name just taken, unless it is a variable.
    pub(super) fn defined(&mut self, name: &str, span: Span) -> Result<Option<Atom>> {
        if let Some((_, value)) = self.arguments.iter().find(|(known, _)| known == name) {
            return Ok(Some(value.clone()));
        }
        let Some(&position) = self.syntax.labels.get(name) else {
            if self.grammar.imaginary.as_deref() == Some(name) {
                return self.imaginary_unit(name, span).map(Some);
            }
            return self.short_monomial(name, span);
        };
        self.syntax.definitions[position].used = true;
        self.reach(self.syntax.definitions[position].depth);
        match &self.syntax.definitions[position].meaning {
            Meaning::Value(value) => {
                let value = value.clone();
                self.refuse_evaluation(name, span).map(|()| Some(value))
            }
            Meaning::Function(names, body) => self.call(names.clone(), *body, span).map(Some),
        }
    }

    /// In some programs `f(2)` is the value of the polynomial f at 2.
    fn refuse_evaluation(&self, name: &str, span: Span) -> Result<()> {
        if !matches!(self.following(), Kind::Open(_)) || self.token.after_space {
            return Ok(());
        }
        let error = span.error(format!("`{name}(...)` may be a value of `{name}` or a product"));
        Err(error
            .with_help(format!("write `{name}*(...)`, or define a function as `{name}(x) := ...`")))
    }

    fn call(&mut self, names: Vec<String>, body: Span, name: Span) -> Result<Atom> {
        let outside_text = || name.error("a function is called only in the text that defines it");
        let mut lexer = self.lexer.part(body).ok_or_else(outside_text)?;
        let items = self.group(true, true)?.items;
        let span = self.since(name);
        if items.len() != names.len() {
            let (wanted, found) = (names.len(), items.len());
            return Err(
                span.error(format!("this function takes {wanted} arguments, and has {found}"))
            );
        }
        let mut arguments = Vec::new();
        for (name, atom) in names.into_iter().zip(self.operands(items)?) {
            arguments.push((name, self.share(atom, span)?));
        }
        let bytes = BYTES_A_TERM * self.syntax.terms as f64;
        self.options.require(Limit::Memory, bytes, "the expansion of the functions")?;
        let below = self.deepest - self.depth;
        let outside = self.enter(Layout { in_parentheses: true, ..Layout::default() }, span)?;
        let (token, last) = (self.token, self.last);
        self.token = lexer.next()?;
        std::mem::swap(&mut self.lexer, &mut lexer);
        std::mem::swap(&mut self.arguments, &mut arguments);
        let mut items = Vec::new();
        self.conjunction(&mut items)?;
        if self.token.kind != Kind::End {
            return Err(self.unexpected("an operator"));
        }
        (self.lexer, self.token, self.last, self.arguments) = (lexer, token, last, arguments);
        self.leave(outside);
        self.reach(below + 2);
        Ok(match items[..] {
            [ref only] if only.right.is_none() => self.enclose(items.swap_remove(0).left, span),
            _ => Atom::Group(self.syntax.add_group(items, false)),
        })
    }

    /// Singular's `x2y`, in a declared ring whose variables are single letters.
    fn short_monomial(&mut self, name: &str, span: Span) -> Result<Option<Atom>> {
        let known = |letter: &str| self.context.variables.contains(letter);
        if !self.context.short || known(name) || !name.is_ascii() {
            return Ok(None);
        }
        let (mut powers, mut rest) = (Vec::new(), name);
        while !rest.is_empty() {
            let (letter, after) = rest.split_at(1);
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            if !known(letter) {
                return Ok(None);
            }
            powers.push((letter, after[..after.len() - rest.len()].parse().unwrap_or(1.0)));
        }
        let mut factors = Vec::new();
        for (letter, exponent) in powers {
            self.options
                .require(Limit::Exponent, exponent, "a power")
                .map_err(|error| span.locate(error))?;
            let atom = Atom::Name(self.syntax.mention(letter, span, false));
            factors.push(Factor { atom, exponent: exponent as i32, divides: false, span });
        }
        Ok(Some(self.enclose(vec![Term { negative: false, factors }], span)))
    }
}
