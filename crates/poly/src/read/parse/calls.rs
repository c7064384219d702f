//! An operand that starts with a name: a variable, a defined name, or a call.

use eliminant_control::{Error, Limit, Result};
use num_traits::{One, ToPrimitive};

use super::functions::elementary;
use super::{Parser, starts_operand};
use crate::read::lexer::Kind;
use crate::read::spelling::{GREEK, spelling};
use crate::read::syntax::{Atom, Factor, Function, Item, Relation, Span, Term};

/// What a call means.
#[derive(Clone, Copy)]
enum Builtin {
    /// A list or a matrix of its arguments.
    List,
    /// Its first argument, in a type of that program. The others name the ring.
    Wrapper,
    Sum,
    Quotient,
    Relation(Relation),
    Derivative,
    Determinant,
    Transpose,
    /// The root with the index that the second argument gives.
    Root,
    Subscript,
}

/// The words that open a list even with a space before the bracket.
pub(super) fn opens_list(word: &str) -> bool {
    matches!(word, "ideal" | "Ideal" | "matrix" | "Matrix")
}

fn builtin(word: &str) -> Option<Builtin> {
    Some(match word {
        _ if opens_list(word) || word.ends_with("RingElem") => Builtin::List,
        "list" | "List" | "vector" | "Vector" | "Mat" | "And" | "ImmutableMatrix" => Builtin::List,
        "Poly" | "poly" | "Integer" | "promote" | "expand" | "Expand" => Builtin::Wrapper,
        "Add" | "sum" | "Plus" => Builtin::Sum,
        "Rational" => Builtin::Quotient,
        "Eq" | "Equal" => Builtin::Relation(Relation::Equal),
        "Ne" => Builtin::Relation(Relation::Unequal),
        "Lt" => Builtin::Relation(Relation::Less),
        "Le" => Builtin::Relation(Relation::AtMost),
        "Gt" => Builtin::Relation(Relation::Greater),
        "Ge" => Builtin::Relation(Relation::AtLeast),
        "diff" | "deriv" | "derivative" | "Derivative" => Builtin::Derivative,
        "det" | "Det" | "determinant" | "Determinant" | "matdet" => Builtin::Determinant,
        "transpose" | "Transpose" => Builtin::Transpose,
        "root" => Builtin::Root,
        "Subscript" => Builtin::Subscript,
        _ => return None,
    })
}

/// The refusal of a function that is known and not read.
fn unreadable(word: &str, span: Span) -> Option<Error> {
    let lower = word.to_lowercase();
    let inverse = lower.strip_prefix("arc").or_else(|| lower.strip_prefix('a'));
    let inverts = inverse
        .is_some_and(|name| name == "tan2" || (name.len() > 2 && elementary(name).is_some()));
    let (cause, help) = match lower.as_str() {
        "log" | "ln" | "log2" | "log10" => {
            ("is not algebraic", "write `u = log(x)` as `exp(u) = x`, with a new unknown u")
        }
        _ if inverts => {
            ("is not algebraic", "write `u = arcsin(x)` as `sin(u) = x`, with a new unknown u")
        }
        "mod" if word == "Mod" => {
            ("is not read", "print the polynomial with `lift`, and give the modulus apart")
        }
        "cbrt" | "surd" | "cuberoot" | "real_root" => (
            "is the real root in some programs, and the principal one in others",
            "write `x^(1/3)` for the principal root, or a new unknown r with `r^3 = x`",
        ),
        _ => return None,
    };
    Some(span.error(format!("the function `{word}` {cause}")).with_help(help))
}

impl Parser<'_> {
    #[inline]
    pub(super) fn named(&mut self) -> Result<Atom> {
        let span = self.advance()?.span;
        let word = self.lexer.word(span);
        let opens = matches!(self.following(), Kind::Open(_));
        if (opens || word.len() > 1 || matches!(word, "e" | "E"))
            && !self.is_defined(&spelling(word))
            && !self.context.variables.contains(word)
            && let Some(atom) = self.reserved(word, span)?
        {
            if !self.syntax.reserved.iter().any(|(known, _)| known == word)
                && word.len() > 1
                && !opens_list(word)
            {
                self.syntax.reserved.push((word.to_owned(), span));
            }
            return Ok(atom);
        }
        self.variable(span, opens && !self.token.after_space)
    }

    /// The name just taken, as a variable or as what it is defined to be. It is `called` if a
    /// bracket follows it at once.
    #[inline]
    pub(super) fn variable(&mut self, span: Span, called: bool) -> Result<Atom> {
        let name = spelling(self.lexer.word(span));
        if !self.names_are_plain()
            && let Some(atom) = self.defined(&name, span)?
        {
            return Ok(atom);
        }
        if called {
            self.refuse_index(&name, span)?;
        }
        Ok(Atom::Name(self.syntax.mention(if name == "%pi" { "pi" } else { &name }, span, called)))
    }

    /// Refuses `x[i]` and `x(1)`.
    fn refuse_index(&self, name: &str, span: Span) -> Result<()> {
        let stem = name.trim_end_matches(|c: char| !c.is_alphabetic());
        let is_short = stem.chars().count() <= 2 || GREEK.contains(&stem);
        if self.token.kind == Kind::Open(']') || name.ends_with('_') {
            let span = Span { end: self.token.span.end, ..span };
            let error = span.error(format!("the index of `{name}` is not a number"));
            return Err(match is_short {
                true => error.with_help("an indexed name is `x[1]`, `x[1,2]` or `x_i`"),
                false => span.error(format!("the function `{name}` is not read")),
            });
        }
        if self.lexer.after(self.token.span).trim_start_matches(char::is_numeric).starts_with(')') {
            let error =
                span.error(format!("`{name}(...)` may be a call, an indexed name or a product"));
            return Err(match is_short {
                true => error.with_help(format!("write `{name}[1]` for a name, or `{name}*(...)`")),
                false => span.error(format!("the function `{name}` is not read")),
            });
        }
        Ok(())
    }

    /// The operand that starts with the word just taken, if that has a meaning of its own here.
    fn reserved(&mut self, word: &str, span: Span) -> Result<Option<Atom>> {
        let next = self.following();
        let called = matches!(next, Kind::Open(_)) && (!self.token.after_space || opens_list(word));
        if let Some(ratio) = elementary(word) {
            let applied = matches!(word, "sqrt" | "Sqrt") || self.is_applied()?;
            return applied.then(|| self.elementary(ratio, span)).transpose();
        }
        match word {
            "e" | "E" | "%e" if next == Kind::Power => {
                let value = self.exponential(span)?;
                self.syntax.reserved.extend(value.as_ref().map(|_| (word.to_owned(), span)));
                return Ok(value);
            }
            "RootOf" if matches!(next, Kind::Open(_)) => return self.root_of(span).map(Some),
            "%e" => return Err(span.error("the number e is not algebraic")),
            "%i" => return self.imaginary_unit("sqrt(-1)", span).map(Some),
            "D" if called && next == Kind::Open(']') => {
                return self.builtin(Builtin::Derivative, span).map(Some);
            }
            // SymPy's `S(3)/2`.
            "S" if called
                && self
                    .lexer
                    .after(self.token.span)
                    .trim_start_matches(|c: char| c.is_ascii_digit() || c == '-')
                    .starts_with(')') =>
            {
                return self.bracketed(false).map(Some);
            }
            _ => {}
        }
        if (called
            || (starts_operand(next)
                && matches!(word, "log" | "ln" | "arcsin" | "arccos" | "arctan"))
            || matches!((word, next), ("log" | "ln", Kind::Power)))
            && let Some(error) = unreadable(word, span)
        {
            return Err(error);
        }
        if !called {
            return Ok(None);
        }
        match builtin(word) {
            Some(builtin) => self.builtin(builtin, span).map(Some),
            None => self.request(word, span),
        }
    }

    fn builtin(&mut self, builtin: Builtin, name: Span) -> Result<Atom> {
        if let Builtin::Wrapper = builtin {
            return self.wrapped();
        }
        let is_list = matches!(builtin, Builtin::List);
        let mut arguments = self.group(true, !is_list)?.items;
        let (word, span) = (self.lexer.word(name), self.since(name));
        if is_list {
            return self.listed(word, arguments, span);
        }
        if let (Builtin::Sum, [only]) = (builtin, &arguments[..]) {
            arguments = self.syntax.elements(only).unwrap_or(&arguments).to_vec();
        }
        let operands = self.operands(arguments)?;
        match (builtin, &operands[..]) {
            (Builtin::Sum, [_, ..]) => {
                let terms = operands.into_iter().map(|atom| Term::of(false, [atom], span));
                Ok(self.enclose(terms.collect(), span))
            }
            (Builtin::Quotient, [_] | [_, _]) => {
                let mut term = Term::of(false, operands, span);
                term.factors
                    .iter_mut()
                    .skip(1)
                    .for_each(|factor: &mut Factor| factor.divides = true);
                Ok(self.enclose(vec![term], span))
            }
            (Builtin::Relation(relation), [left, right]) => {
                let right = Some(Item::of(right.clone(), span).left);
                let mut items = Vec::new();
                self.push_relation(
                    Item { relation, right, ..Item::of(left.clone(), span) },
                    &mut items,
                )?;
                Ok(Atom::Group(self.syntax.add_group(items, false)))
            }
            (Builtin::Derivative, [f, variables @ ..]) if !variables.is_empty() => {
                self.derivative(f.clone(), variables, span)
            }
            (Builtin::Determinant, [matrix]) => self.determinant(matrix, span),
            (Builtin::Transpose, [matrix]) => self.transpose(matrix, span),
            (Builtin::Root, [radicand, index]) => match self.count(index, span)? {
                Some(index @ 2..) => self.apply(Function::Root(index), radicand.clone(), span),
                _ => Err(span.error("the index of a root is an integer from 2 up")),
            },
            (Builtin::Subscript, [Atom::Name(stem), Atom::Word(index)]) => {
                let name = format!("{}_{index}", self.syntax.names[*stem].text);
                self.syntax.names[*stem].uses -= 1;
                Ok(Atom::Name(self.syntax.mention(&name, span, false)))
            }
            _ => Err(span.error(match builtin {
                Builtin::Relation(_) => format!("`{word}` takes the two sides of a relation"),
                Builtin::Derivative => format!("`{word}` takes an expression, then variables"),
                _ => format!("`{word}` is not read with these arguments"),
            })),
        }
    }

    /// Each argument as an operand.
    pub(super) fn operands(&mut self, arguments: Vec<Item>) -> Result<Vec<Atom>> {
        let operand = |item: Item| match item.right {
            Some(_) => Err(item.span.error("an equation cannot be part of an expression")),
            None => Ok(self.enclose(item.left, item.span)),
        };
        arguments.into_iter().map(operand).collect()
    }

    /// The value of an operand that is a natural number.
    pub(super) fn count(&self, atom: &Atom, span: Span) -> Result<Option<u32>> {
        let value = self.constant(atom, span)?.filter(|value| value.denominator.is_one());
        let Some(count) = value.and_then(|value| value.numerator.to_u32()) else { return Ok(None) };
        let allowed = self.options.require(Limit::Exponent, f64::from(count), "this count");
        allowed.map_err(|error| span.locate(error)).map(|()| Some(count))
    }

    /// `diff(f, x, y)`, where `x, 2` and `{x, 2}` stand for `x, x`.
    fn derivative(&mut self, mut f: Atom, variables: &[Atom], span: Span) -> Result<Atom> {
        let mut flat = Vec::new();
        for atom in variables {
            match self.syntax.list(atom).map(<[Item]>::to_vec) {
                Some(pair) if pair.len() == 2 => {
                    let pair = self.operands(pair)?;
                    if self.count(&pair[1], span)?.is_none() {
                        return Err(span.error("a list in a derivative is a variable and an order"));
                    }
                    flat.extend(pair);
                }
                _ => flat.push(atom.clone()),
            }
        }
        let (mut rest, mut total) = (&flat[..], 0);
        while let [first, others @ ..] = rest {
            let name = match *first {
                Atom::Name(name) if self.syntax.names[name].is_variable() => name,
                _ => {
                    return Err(span
                        .error("a derivative is taken with respect to a variable")
                        .with_help("put the expression first, as in `diff(f, x)`"));
                }
            };
            let order = others.first().map(|next| self.count(next, span)).transpose()?.flatten();
            rest = &others[usize::from(order.is_some())..];
            total += order.unwrap_or(1) as usize;
            self.options.require(Limit::Nesting, (self.depth + total) as f64, "a derivative")?;
            for _ in 0..order.unwrap_or(1) {
                let derivative = Item::of(Atom::Derivative(Box::new((f, name))), span);
                f = Atom::Shared(self.syntax.add_group(vec![derivative], false));
            }
        }
        self.reach(self.deepest - self.depth + total);
        Ok(f)
    }
}
