//! Roots, absolute values, and trigonometric and exponential functions.
//!
//! The value of each becomes a name of the ring, such as `cos(a + b)`, which remembers its argument.

use eliminant_control::{Error, Result};
use eliminant_modular::long::decimal;
use num_traits::{One, Signed};

use super::argument::write_argument;
use super::{Layout, Parser, starts_operand};
use crate::read::lexer::Kind;
use crate::read::number::Rational;
use crate::read::spelling::continues_name;
use crate::read::syntax::{Atom, Call, Factor, Function, Item, Span, Term, lone_atom};

/// A function as a quotient: its numerator and its denominator, where they are not 1.
pub(super) type Ratio = [Option<Function>; 2];

/// The elementary function with this name, in any of the programs.
pub(super) fn elementary(word: &str) -> Option<Ratio> {
    use Function::{Abs, Cos, Cosh, Exp, Root, Sin, Sinh};
    Some(match word {
        "sin" | "Sin" => [Some(Sin), None],
        "cos" | "Cos" => [Some(Cos), None],
        "tan" | "Tan" => [Some(Sin), Some(Cos)],
        "cot" | "Cot" | "cotan" => [Some(Cos), Some(Sin)],
        "sec" | "Sec" => [None, Some(Cos)],
        "csc" | "Csc" | "cosec" => [None, Some(Sin)],
        "sinh" | "Sinh" => [Some(Sinh), None],
        "cosh" | "Cosh" => [Some(Cosh), None],
        "tanh" | "Tanh" => [Some(Sinh), Some(Cosh)],
        "coth" | "Coth" => [Some(Cosh), Some(Sinh)],
        "sech" | "Sech" => [None, Some(Cosh)],
        "csch" | "Csch" => [None, Some(Sinh)],
        "exp" | "Exp" => [Some(Exp), None],
        "sqrt" | "Sqrt" => [Some(Root(2)), None],
        "abs" | "Abs" | "RealAbs" => [Some(Abs), None],
        _ => return None,
    })
}

impl Parser<'_> {
    /// The refusal of a function where only polynomials are taken.
    pub(super) fn not_taken(&self, span: Span, what: &str) -> Error {
        span.error(format!("{what} is not a polynomial with rational coefficients"))
            .with_help("`eliminate`, `implicitize`, `solve` and `roots` take roots and angles")
    }

    /// Whether the word just taken is applied to something: `sin(x)`, `sin x` or `sin^2 x`.
    pub(super) fn is_applied(&self) -> Result<bool> {
        let mut ahead = self.lexer.clone();
        let mut next = self.token;
        if self.following() == Kind::Power {
            next = ahead.next()?;
            let bracketed = matches!(next.kind, Kind::Open(_));
            while next.kind == Kind::Minus
                || (bracketed && !matches!(next.kind, Kind::Close(_) | Kind::End))
            {
                next = ahead.next()?;
            }
        }
        if matches!(self.following(), Kind::Power | Kind::Superscript) {
            next = ahead.next()?;
        }
        Ok(starts_operand(next.kind) && !(next.starts_line && self.layout.by_lines))
    }

    /// Reads the power, if any, and the argument of the function whose name is at `name`.
    pub(super) fn elementary(&mut self, ratio: Ratio, name: Span) -> Result<Atom> {
        let mut power = Factor { atom: Atom::Word(1), exponent: 1, divides: false, span: name };
        if matches!(self.token.kind, Kind::Power | Kind::Superscript) {
            self.raise(&mut power)?;
            if power.exponent < 1 || !matches!(power.atom, Atom::Word(1)) {
                let error = self.since(name).error("this may be an inverse function or a power");
                return Err(error.with_help("write a power after the argument, as in `sin(x)^-1`"));
            }
        }
        let argument = match self.token.kind {
            Kind::Open(_) => self.bracketed(false)?,
            _ => self.bare_argument(name)?,
        };
        let span = self.since(name);
        let mut factors = Vec::new();
        for (function, divides) in ratio.into_iter().zip([false, true]) {
            let Some(function) = function else { continue };
            let atom = self.apply(function, argument.clone(), span)?;
            factors.push(Factor { atom, exponent: power.exponent, divides, span });
        }
        Ok(self.enclose(vec![Term { negative: false, factors }], span))
    }

    /// The argument in `sin x` or `cos 2t`: a number, a name, or both. What follows must show
    /// that it ends there.
    fn bare_argument(&mut self, name: Span) -> Result<Atom> {
        let is_function =
            |parser: &Self| elementary(parser.lexer.word(parser.token.span)).is_some();
        let mut atoms = Vec::new();
        if matches!(self.token.kind, Kind::Word(_) | Kind::Number) {
            atoms.push(self.atom()?);
        }
        if self.following() == Kind::Name && !is_function(self) {
            let span = self.advance()?.span;
            atoms.push(self.variable(span, false)?);
        }
        let span = self.since(name);
        let mut argument = self.enclose(vec![Term::of(false, atoms.clone(), span)], span);
        if self.token.kind == Kind::Degree {
            let sign = self.advance()?.span;
            argument = self.degrees(argument, sign);
        }
        let goes_on = match self.following() {
            Kind::Name => !is_function(self),
            Kind::Power | Kind::Superscript => true,
            Kind::Over => elementary(self.lexer.word(self.peek()?.0.span)).is_none(),
            kind => starts_operand(kind),
        };
        if atoms.is_empty() || goes_on {
            let word = self.lexer.slice(name);
            let error = span.error(format!("it is not clear where the argument of `{word}` ends"));
            return Err(error.with_help("put the argument in brackets"));
        }
        Ok(argument)
    }

    /// Reads `√x`, `∛(x + 1)` or `∜2`.
    pub(super) fn radical(&mut self) -> Result<Atom> {
        let sign = self.advance()?.span;
        let index =
            2 + ["√", "∛"].iter().take_while(|&&known| known != self.lexer.slice(sign)).count();
        let radicand = match self.token.kind {
            Kind::Name => self.bare_argument(sign)?,
            Kind::Radical | Kind::Bar => {
                return Err(self.unexpected("a number, a name or a bracket"));
            }
            _ => self.atom()?,
        };
        self.apply(Function::Root(index as u32), radicand, self.since(sign))
    }

    /// Reads `|x|`.
    pub(super) fn bars(&mut self) -> Result<Atom> {
        let open = self.token.span;
        if self.lexer.after(open).starts_with(' ') {
            let error = open.error("this bar may start a row of a matrix or an absolute value");
            return Err(
                error.with_help("write `[[a, b], [c, d]]`, as `toString` does, or `abs(...)`")
            );
        }
        let outside = self.enter(Layout { in_bars: true, ..Layout::default() }, open)?;
        self.advance()?;
        let sum = self.sum()?;
        if self.token.kind != Kind::Bar {
            return Err(open.error("this bar is never closed").with_help("write `abs(...)`"));
        }
        self.leave(outside);
        self.advance()?;
        let argument = self.enclose(sum, self.since(open));
        self.apply(Function::Abs, argument, self.since(open))
    }

    /// Reads the exponent in `e^x`, after the name at `name`, unless it is a number.
    pub(super) fn exponential(&mut self, name: Span) -> Result<Option<Atom>> {
        let (mut next, mut ahead) = self.peek()?;
        let mut depth = 0usize;
        while self.lexer.slice(name) != "%e" {
            match next.kind {
                Kind::Name if !self.is_defined(self.lexer.slice(next.span)) => break,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth > 1 => depth -= 1,
                Kind::Minus => {}
                Kind::Close(_) | Kind::End => return Ok(None),
                _ if depth == 0 => return Ok(None),
                _ => {}
            }
            next = ahead.next()?;
        }
        let outside = self.enter(self.layout, name)?;
        self.advance()?;
        let negative = self.signs()?;
        let exponent = self.atom()?;
        self.leave(outside);
        let span = self.since(name);
        if matches!(self.following(), Kind::Power | Kind::Superscript) {
            let error = self.token.span.error("programs differ on a power of a power");
            return Err(error.with_help("write `(a^b)^c` or `a^(b^c)`"));
        }
        let argument = self.enclose(vec![Term::of(negative, [exponent], span)], span);
        self.apply(Function::Exp, argument, span).map(Some)
    }

    /// So many degrees, in radians.
    pub(super) fn degrees(&mut self, count: Atom, span: Span) -> Atom {
        let pi = Atom::Name(self.syntax.mention("pi", span, false));
        let share = Rational { numerator: 1.into(), denominator: 180.into() };
        self.enclose(vec![Term::of(false, [count, Atom::Number(Box::new(share)), pi], span)], span)
    }

    /// The imaginary unit, under this name.
    pub(super) fn imaginary_unit(&mut self, name: &str, span: Span) -> Result<Atom> {
        if !self.grammar.functions {
            return Err(self.not_taken(span, "the imaginary unit"));
        }
        let minus_one = Rational { numerator: (-1).into(), denominator: 1.into() };
        Ok(Atom::Name(self.name_value(
            name,
            Function::Root(2),
            Atom::Number(Box::new(minus_one)),
            span,
        )))
    }

    /// A sum as an operand.
    pub(super) fn enclose(&mut self, sum: Vec<Term>, span: Span) -> Atom {
        match lone_atom(&sum) {
            Some(atom) => atom.clone(),
            None => Atom::Group(self.syntax.add_group(vec![Item::sum(sum, span)], false)),
        }
    }

    /// The value of a function.
    pub(super) fn apply(&mut self, function: Function, argument: Atom, span: Span) -> Result<Atom> {
        if matches!(function, Function::Root(2) | Function::Abs)
            && let Some(mut value) = self.constant(&argument, span)?
        {
            if function == Function::Abs {
                value.numerator = value.numerator.abs();
                return Ok(Atom::Number(Box::new(value)));
            } else if !value.numerator.is_negative() {
                return self.square_root(&value, span);
            }
        }
        if !self.grammar.functions {
            return Err(self.not_taken(
                span,
                match function {
                    Function::Root(2) => "this square root",
                    Function::Root(_) => "this root",
                    _ => "this function",
                },
            ));
        }
        let mut text = String::new();
        if write_argument(self.syntax, &argument, &mut text, 0).is_none() {
            text = format!("argument_{}", self.syntax.names.len());
        }
        let name = |function| match function {
            Function::Cos => format!("cos({text})"),
            Function::Sin => format!("sin({text})"),
            Function::Exp => format!("exp({text})"),
            Function::Cosh => format!("cosh({text})"),
            Function::Sinh => format!("sinh({text})"),
            Function::Abs => format!("abs({text})"),
            Function::Root(2) => format!("sqrt({text})"),
            Function::Root(index) if text.chars().all(continues_name) => {
                format!("({text}^(1/{index}))")
            }
            Function::Root(index) => format!("(({text})^(1/{index}))"),
            Function::RootOf => format!("RootOf({text})"),
        };
        // Each of a pair is in the other's derivative.
        let pairs = [[Function::Cos, Function::Sin], [Function::Cosh, Function::Sinh]];
        let Some(pair) = pairs.into_iter().find(|pair| pair.contains(&function)) else {
            return Ok(Atom::Name(self.name_value(&name(function), function, argument, span)));
        };
        let [even, odd] =
            pair.map(|member| self.name_value(&name(member), member, argument.clone(), span));
        for (own, partner) in [(even, odd), (odd, even)] {
            self.syntax.names[own].call.iter_mut().for_each(|call| call.partner = partner);
        }
        Ok(Atom::Name(if function == pair[0] { even } else { odd }))
    }

    fn name_value(&mut self, name: &str, function: Function, argument: Atom, span: Span) -> usize {
        let name = self.syntax.mention(name, span, false);
        self.syntax.names[name].call.get_or_insert(Call {
            function,
            argument,
            partner: name,
            near: None,
        });
        name
    }

    fn square_root(&mut self, square: &Rational, span: Span) -> Result<Atom> {
        let (outside, radicand) = square.square_root();
        if radicand.is_one() {
            return Ok(Atom::Number(Box::new(outside)));
        }
        if !self.grammar.square_roots && !self.grammar.functions {
            return Err(self.not_taken(span, "this square root"));
        }
        let name = self.syntax.mention(&format!("sqrt({})", decimal(&radicand)), span, false);
        self.syntax.names[name].radicand = Some(radicand);
        Ok(Atom::Root(Box::new((outside, name))))
    }
}
