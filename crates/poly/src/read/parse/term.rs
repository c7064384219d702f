//! The grammar of a term: signs, products, quotients, powers and their operands.

use eliminant_control::{Limit, Result};
use num_traits::{One, ToPrimitive};

use super::{Parser, starts_operand};
use crate::read::evaluate::Evaluator;
use crate::read::lexer::{Kind, SUPERSCRIPTS};
use crate::read::number::Rational;
use crate::read::syntax::{Atom, Factor, Function, Span, Term};

/// Beside another name, these are words of a sentence and no factors.
const PROSE: [&str; 14] = [
    "of",
    "in",
    "over",
    "with",
    "the",
    "where",
    "for",
    "if",
    "not",
    "mod",
    "from",
    "import",
    "rank",
    "generated",
];

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<Term> {
        self.syntax.terms += 1;
        self.options.checkpoint()?;
        self.require_few_names()?;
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
                let bar = self.advance()?.span;
                if divides && kind == Kind::Over && self.lexer.slice(bar) == "//" {
                    self.refuse_mixed_bars(base, bar)?;
                }
                negative ^= self.signs()?;
            } else if starts_operand(kind) || (kind == Kind::Bar && !self.layout.in_bars) {
                self.refuse_doubtful_product(base)?;
            } else {
                return Ok(Term { negative, factors: self.factors.drain(base..).collect() });
            }
            divides = kind == Kind::Over;
        }
    }

    /// Moves from the `*` at hand to the last one in a run of plain powers of names.
    fn plain_powers(&mut self) {
        if !self.names_are_plain() {
            return;
        }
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
    pub(super) fn signs(&mut self) -> Result<bool> {
        let mut negative = false;
        while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            negative ^= self.advance()?.kind == Kind::Minus;
        }
        Ok(negative)
    }

    /// Whether a factor stands under Julia's `//`.
    fn under_double_bar(&self, factor: &Factor) -> bool {
        factor.divides && self.lexer.before(factor.span).ends_with("//")
    }

    /// In Julia `a/b//c` is a/(b/c).
    fn refuse_mixed_bars(&self, base: usize, bar: Span) -> Result<()> {
        if self.factors[base..].last().is_some_and(|factor| self.under_double_bar(factor)) {
            return Ok(());
        }
        Err(bar.error("programs differ on `//` after `/`").with_help("write `a/(b/c)` or `a/b/c`"))
    }

    /// Checks a product by juxtaposition, in the term whose factors start at `base`.
    fn refuse_doubtful_product(&self, base: usize) -> Result<()> {
        let span = self.token.span;
        let [last, next] = [self.last.span, span].map(|span| self.lexer.slice(span));
        if next == "or" || (next == "|" && self.lexer.after(span).starts_with('|')) {
            let error = span.error("a choice between conditions is not read");
            return Err(
                error.with_help("run each case apart, or write `f = 0 or g = 0` as `f*g = 0`")
            );
        }
        let names = (self.last.kind, self.token.kind) == (Kind::Name, Kind::Name);
        if names && (PROSE.contains(&last) || PROSE.contains(&next)) {
            let error = self.since(self.last.span).error("this looks like prose, not a product");
            return Err(error.with_help("give only the polynomials, or start a remark with `#`"));
        }
        if next == "|" && self.lexer.after(span).starts_with([' ', '+', '-']) {
            let error = span.error("this bar may open an absolute value or close one");
            return Err(error.with_help("write an absolute value as `abs(...)`"));
        }
        if self.token.starts_line && !self.layout.in_parentheses {
            let error = span.error("this line may be a new item or a factor of the last line");
            return Err(error.with_help("end the last line with a separator, or with `*`"));
        }
        if matches!(self.token.kind, Kind::Word(_) | Kind::Number) {
            let error = span.error("an operator is missing before this number");
            return Err(error.with_help("put `*` or `^` before it, or join its digits"));
        }
        let is_number = |factor: &Factor| matches!(factor.atom, Atom::Word(_) | Atom::Number(_));
        match &self.factors[base..] {
            // Every program that prints `1/2x` means half of x. In Julia, `1//2x` is 1/(2x).
            [.., above, below]
                if below.divides
                    && !above.divides
                    && is_number(above)
                    && is_number(below)
                    && !self.under_double_bar(below) => {}
            [.., below] if below.divides => {
                let error = span.error("this factor may belong above or below the `/`");
                return Err(error.with_help("write `a/(b*c)` or `a/b*c`"));
            }
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn factor(&mut self, divides: bool) -> Result<Factor> {
        let first = self.token.span;
        let mut atom = self.atom()?;
        if matches!(self.token.kind, Kind::Dot | Kind::Degree) {
            atom = self.suffixed(atom, first)?;
        }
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

    /// Reads the degree sign after an operand, or the other factors of a product of matrices.
    fn suffixed(&mut self, mut atom: Atom, first: Span) -> Result<Atom> {
        if self.token.kind == Kind::Degree {
            let sign = self.advance()?.span;
            return Ok(self.degrees(atom, sign));
        }
        while self.following() == Kind::Dot {
            let dot = self.advance()?.span;
            let next = self.atom()?;
            atom = self.matrix_product(&atom, &next, dot, self.since(first))?;
        }
        Ok(atom)
    }

    #[inline]
    pub(super) fn atom(&mut self) -> Result<Atom> {
        match self.token.kind {
            Kind::Word(word) => self.advance().map(|_| Atom::Word(word)),
            Kind::Name => self.named(),
            Kind::Number => self.number(),
            Kind::Open(_) => self.bracketed(false),
            Kind::Radical => self.radical(),
            Kind::Bar => self.bars(),
            _ => Err(self.unexpected("a number, a name or a bracket")),
        }
    }

    pub(super) fn bracketed(&mut self, named_list: bool) -> Result<Atom> {
        let group = self.group(named_list, false)?;
        Ok(Atom::Group(self.syntax.add_group(group.items, group.is_list)))
    }

    fn number(&mut self) -> Result<Atom> {
        let span = self.advance()?.span;
        let text = self.lexer.slice(span);
        if let Some(at) = text.find(['e', 'E']).filter(|_| !text.contains(['.', 'x'])) {
            let name = text[at..].split(['+', '-', '−']).next().unwrap_or("");
            self.syntax.scaled.push((name.to_owned(), span));
        }
        let value = Rational::read(text, self.options).map_err(|error| span.locate(error))?;
        Ok(Atom::Number(Box::new(value)))
    }

    /// The value of an operand in which no name occurs, over Q whatever the ring's field.
    pub(super) fn constant(&self, atom: &Atom, span: Span) -> Result<Option<Rational>> {
        Evaluator::constant(self.syntax, atom, span, self.options)
    }

    /// Reads the exponent of a factor.
    #[inline]
    pub(super) fn raise(&mut self, factor: &mut Factor) -> Result<()> {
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
                _ => self.computed_exponent(factor, sign)?,
            }
        };
        let allowed = self.options.require(Limit::Exponent, exponent.abs(), "a power");
        allowed.map_err(|error| self.since(factor.span).locate(error))?;
        factor.exponent = exponent as i32;
        Ok(())
    }

    fn computed_exponent(&mut self, factor: &mut Factor, sign: f64) -> Result<f64> {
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
        let Some(Rational { numerator, denominator }) = self.constant(&atom, span)? else {
            let help = "only `exp(...)` may have a name in its exponent";
            return Err(span.error("an exponent must be a rational number").with_help(help));
        };
        if !denominator.is_one() {
            let index = denominator.to_f64().unwrap_or(f64::INFINITY);
            if !self.grammar.functions
                && (index > 2.0 || self.constant(&factor.atom, factor.span)?.is_none())
            {
                return Err(self.not_taken(span, "a power whose exponent is no integer"));
            }
            let allowed = self.options.require(Limit::Exponent, index, "a root");
            allowed.map_err(|error| span.locate(error))?;
            let radicand = std::mem::replace(&mut factor.atom, Atom::Word(1));
            factor.atom =
                self.apply(Function::Root(index as u32), radicand, self.since(factor.span))?;
        }
        Ok(sign * numerator.to_f64().unwrap_or(f64::INFINITY))
    }
}
