//! The grammar of a term: signs, products, quotients, powers and their operands.

use eliminant_control::{Limit, Result};
use eliminant_modular::long::decimal;
use num_traits::{One, Signed, ToPrimitive};

use super::evaluate::Evaluator;
use super::items::Parser;
use super::lexer::{Kind, SUPERSCRIPTS, spelling};
use super::number::Rational;
use super::syntax::{Atom, Factor, Span, Term};

pub(super) fn opens_list(word: &str) -> bool {
    matches!(word, "ideal" | "Ideal" | "matrix" | "Matrix")
}

/// Functions that are written with no bracket too, as in `sin x`.
fn is_function(word: &str) -> bool {
    let functions = ["sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "exp", "log", "ln", "abs"];
    functions.contains(&word)
}

fn starts_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Word(_) | Kind::Number | Kind::Name | Kind::Open(_) | Kind::Radical)
}

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<Term> {
        self.syntax.terms += 1;
        self.options.checkpoint()?;
        let base = self.factors.len();
        let mut negative = self.signs()?;
        let mut divides = false;
        loop {
            let factor = self.factor(divides)?;
            self.factors.push(factor);
            let kind = self.following();
            if kind == Kind::Times {
                self.plain_powers();
            }
            if matches!(kind, Kind::Times | Kind::Over) {
                self.advance()?;
                negative ^= self.signs()?;
            } else if starts_operand(kind) {
                self.refuse_doubtful_product(base)?;
            } else {
                return Ok(Term { negative, factors: self.factors.drain(base..).collect() });
            }
            divides = kind == Kind::Over;
        }
    }

    /// Moves from the `*` at hand to the last one in a run of plain powers of names.
    fn plain_powers(&mut self) {
        let most = self.options.limit(Limit::Exponent);
        while let Some((name, exponent, times)) = self.lexer.power_and_times(most) {
            let atom = Atom::Name(self.syntax.mention(self.lexer.slice(name), name, false));
            let span = Span { start: name.start, end: times.start };
            self.factors.push(Factor { atom, exponent, divides: false, span });
            self.token.span = times;
        }
    }

    /// Passes any signs, and tells whether they make a minus.
    #[inline]
    fn signs(&mut self) -> Result<bool> {
        let mut negative = false;
        while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            negative ^= self.advance()?.kind == Kind::Minus;
        }
        Ok(negative)
    }

    /// Checks a product by juxtaposition, in the term whose factors start at `base`.
    fn refuse_doubtful_product(&self, base: usize) -> Result<()> {
        let span = self.token.span;
        if self.token.starts_line && !self.in_parentheses {
            let error = span.error("this line may be a new item or a factor of the last line");
            return Err(error.with_help("end the last line with a separator, or with `*`"));
        }
        if matches!(self.token.kind, Kind::Word(_) | Kind::Number) {
            let error = span.error("an operator is missing before this number");
            return Err(error.with_help("put `*` or `^` before it, or join its digits"));
        }
        let is_number = |factor: &Factor| matches!(factor.atom, Atom::Word(_) | Atom::Number(_));
        match &self.factors[base..] {
            // Every program that prints `1/2x` means half of x.
            [.., above, below]
                if below.divides && !above.divides && is_number(above) && is_number(below) => {}
            [.., below] if below.divides => {
                let error = span.error("this factor may belong above or below the `/`");
                return Err(error.with_help("write `a/(b*c)` or `a/b*c`"));
            }
            _ => {}
        }
        let word = self.lexer.slice(self.last.span);
        if self.last.kind == Kind::Name && is_function(word) {
            let error = self.last.span.error(format!("the function `{word}` is not a polynomial"));
            return Err(error.with_help("give its value a name, with the equations that it obeys"));
        }
        Ok(())
    }

    #[inline]
    fn factor(&mut self, divides: bool) -> Result<Factor> {
        let first = self.token.span;
        let atom = self.atom()?;
        let mut factor = Factor { atom, exponent: 1, divides, span: self.since(first) };
        if matches!(self.following(), Kind::Power | Kind::Superscript) {
            self.raise(&mut factor)?;
            factor.span = self.since(first);
            if matches!(self.following(), Kind::Power | Kind::Superscript) {
                let error = self.token.span.error("programs differ on a power of a power");
                return Err(error.with_help("write `(a^b)^c` or `a^(b^c)`"));
            }
        }
        Ok(factor)
    }

    #[inline]
    fn atom(&mut self) -> Result<Atom> {
        let span = self.token.span;
        match self.token.kind {
            Kind::Word(word) => self.advance().map(|_| Atom::Word(word)),
            Kind::Name => self.named(),
            Kind::Number => self.number(),
            Kind::Open(_) => self.bracketed(false),
            Kind::Radical => {
                self.advance()?;
                if self.token.kind == Kind::Radical || self.token.kind == Kind::Name {
                    return Err(self.unexpected("a number"));
                }
                let radicand = self.atom()?;
                self.square_root(radicand, self.since(span))
            }
            _ => Err(self.unexpected("a number, a name or a bracket")),
        }
    }

    fn bracketed(&mut self, named_list: bool) -> Result<Atom> {
        let group = self.group(named_list)?;
        self.syntax.groups.push(group);
        Ok(Atom::Group(self.syntax.groups.len() - 1))
    }

    fn number(&mut self) -> Result<Atom> {
        let span = self.advance()?.span;
        let text = self.lexer.slice(span);
        if let Some(at) = text.find(['e', 'E']).filter(|_| !text.contains('.')) {
            let name = text[at..].split(['+', '-', '−']).next().unwrap_or("");
            self.syntax.scaled.push((name.to_owned(), span));
        }
        let value = Rational::read(text, self.options).map_err(|error| span.locate(error))?;
        Ok(Atom::Number(Box::new(value)))
    }

    #[inline]
    fn named(&mut self) -> Result<Atom> {
        let span = self.advance()?.span;
        let word = self.lexer.slice(span);
        let opens = matches!(self.following(), Kind::Open(_));
        if opens && opens_list(word) {
            return self.bracketed(true);
        }
        if matches!(word, "sqrt" | "Sqrt") {
            let radicand = self.bracketed(false)?;
            return self.square_root(radicand, self.since(span));
        }
        let called = opens && !self.token.after_space;
        if called
            && self
                .lexer
                .after(self.token.span)
                .trim_start_matches(char::is_numeric)
                .starts_with(')')
        {
            let error =
                span.error(format!("`{word}(...)` may be a call, an indexed name or a product"));
            return Err(error.with_help(format!("write `{word}[1]` for a name, or `{word}*(...)`")));
        }
        Ok(Atom::Name(self.syntax.mention(&spelling(word), span, called)))
    }

    /// The value of an operand in which no name occurs, over Q whatever the ring's field.
    fn constant(&self, atom: &Atom, span: Span) -> Result<Option<Rational>> {
        Evaluator::constant(self.syntax, atom, span, self.options)
    }

    fn square_root(&mut self, radicand: Atom, span: Span) -> Result<Atom> {
        let value = self.constant(&radicand, span)?.filter(|value| !value.numerator.is_negative());
        let Some((outside, radicand)) = value.map(|value| value.square_root()) else {
            let error =
                span.error("a square root, or a power 1/2, needs a positive rational number");
            return Err(error.with_help("give the root a name r, with the equation r^2 = ..."));
        };
        if radicand.is_one() {
            return Ok(Atom::Number(Box::new(outside)));
        }
        if !self.syntax.takes_roots {
            let error =
                span.error("a square root, or a power 1/2, is taken only in solving over Q");
            return Err(error.with_help("give the root a name r, with the equation r^2 = ..."));
        }
        let name = self.syntax.mention(&format!("sqrt({})", decimal(&radicand)), span, false);
        self.syntax.names[name].radicand = Some(radicand);
        Ok(Atom::Root(Box::new((outside, name))))
    }

    /// Reads the exponent of a factor.
    #[inline]
    fn raise(&mut self, factor: &mut Factor) -> Result<()> {
        let mark = self.advance()?;
        let exponent = if mark.kind == Kind::Superscript {
            let text = self.lexer.slice(mark.span);
            let digit = |c| SUPERSCRIPTS.iter().position(|&raised| raised == c);
            let size = text.chars().filter_map(digit).map(|d| d as f64).reduce(|n, d| 10.0 * n + d);
            let size = size.ok_or_else(|| mark.span.error("this exponent has no digits"))?;
            if text.starts_with('⁻') { -size } else { size }
        } else {
            let sign = if self.signs()? { -1.0 } else { 1.0 };
            match self.token.kind {
                Kind::Word(word) => self.advance().map(|_| sign * word as f64)?,
                _ => sign * self.computed_exponent(factor)?,
            }
        };
        let allowed = self.options.require(Limit::Exponent, exponent.abs(), "a power");
        allowed.map_err(|error| self.since(factor.span).locate(error))?;
        factor.exponent = exponent as i32;
        Ok(())
    }

    fn computed_exponent(&mut self, factor: &mut Factor) -> Result<f64> {
        let first = self.token.span;
        if self.token.kind == Kind::Number && self.lexer.slice(first).contains(['e', 'E']) {
            let error = first.error("this exponent may end before the `e` or after it");
            return Err(error.with_help("put `*` before the `e`, or the exponent in brackets"));
        }
        if !matches!(self.token.kind, Kind::Name | Kind::Number | Kind::Open(_)) {
            return Err(self.unexpected("an exponent"));
        }
        let atom = self.atom()?;
        let span = self.since(first);
        let not_integer = || span.error("an exponent must be an integer");
        let Rational { numerator, denominator } =
            self.constant(&atom, span)?.ok_or_else(not_integer)?;
        if denominator == 2.into() && self.constant(&factor.atom, factor.span)?.is_some() {
            // Maple prints the square root of 2 as 2^(1/2).
            let radicand = std::mem::replace(&mut factor.atom, Atom::Word(1));
            factor.atom = self.square_root(radicand, self.since(factor.span))?;
        } else if !denominator.is_one() {
            return Err(not_integer());
        }
        Ok(numerator.to_f64().unwrap_or(f64::INFINITY))
    }
}
