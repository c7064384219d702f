//! `RootOf(x^5 - x - 1, 1.1673)`: the root of a polynomial that is nearest to a number.

use eliminant_control::Result;

use super::{Layout, Parser};
use crate::read::lexer::Kind;
use crate::read::number::Rational;
use crate::read::spelling::{continues_name, starts_name};
use crate::read::syntax::{Atom, Call, Factor, Function, Span, Term};
use crate::{Polynomial, Ring};

impl Parser<'_> {
    /// Reads the arguments of the `RootOf` at `name`. Maple names the variable between the two.
    pub(super) fn root_of(&mut self, name: Span) -> Result<Atom> {
        let open = self.token.span;
        let Kind::Open(close) = self.token.kind else { return Err(self.unexpected("a bracket")) };
        let outside = self.enter(Layout::default(), open)?;
        let arguments = self.lexer.raw_arguments();
        self.advance()?;
        self.close(open, close, outside)?;
        let span = self.since(name);
        if !self.grammar.functions {
            return Err(self.not_taken(span, "this root"));
        }
        let wrong = || {
            span.error("`RootOf` takes a polynomial in one variable, and a number near the root")
                .with_help("write it as `RootOf(x^3 - x - 1, 1.32)`")
        };
        let (&[first, last] | &[first, _, last]) = &arguments[..] else { return Err(wrong()) };
        let [first, last] = [first, last].map(|argument| self.lexer.slice(argument));
        let f = in_one_variable(first).filter(|f| !f.is_constant()).ok_or_else(wrong)?;
        let is_number = |z: &Polynomial| {
            z.total_degree() < 2 && z.variables().iter().all(|name| ["I", "i"].contains(name))
        };
        let near = in_one_variable(last).filter(is_number).ok_or_else(wrong)?;
        let mut parts = [0.into(), 0.into()];
        near.rational_terms().for_each(|(exponents, c)| parts[exponents[0] as usize] = c);

        let own =
            self.syntax.mention(&format!("RootOf({f}, {})", last.replace('i', "I")), span, false);
        let term = |(exponents, c): (&[u32], &num_bigint::BigInt)| {
            let c =
                Atom::Number(Box::new(Rational { numerator: c.clone(), denominator: 1.into() }));
            let mut term = Term::of(false, [c], span);
            term.factors.push(Factor {
                atom: Atom::Name(own),
                exponent: exponents[0] as i32,
                divides: false,
                span,
            });
            term
        };
        let argument = self.enclose(f.terms().map(term).collect(), span);
        self.syntax.names[own].call =
            Some(Call { function: Function::RootOf, argument, partner: own, near: Some(parts) });
        Ok(Atom::Name(own))
    }
}

/// A text as a polynomial in its first name, which means nothing outside it.
fn in_one_variable(text: &str) -> Option<Polynomial> {
    if text.contains("RootOf") {
        return None;
    }
    let mut words = text.split(|c| !continues_name(c) && !"[],".contains(c));
    let name = words.find(|word| word.starts_with(starts_name));
    Ring::new([name.unwrap_or("I")]).and_then(|ring| ring.parse(text)).ok()
}
