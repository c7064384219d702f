//! Pasted calls such as `Solve[…, {x, y}]`, which give a system and its unknowns.

use eliminant_control::Result;

use super::{Layout, Parser};
use crate::read::lexer::Kind;
use crate::read::names::read_names;
use crate::read::prepare::characteristic;
use crate::read::spelling::continues_name;
use crate::read::syntax::{Atom, Item, Meaning, Request, Span};

const CALLS: [&str; 19] = [
    "Solve",
    "NSolve",
    "SolveValues",
    "NSolveValues",
    "Reduce",
    "Eliminate",
    "GroebnerBasis",
    "solve",
    "fsolve",
    "solveset",
    "nonlinsolve",
    "linsolve",
    "solve_poly_system",
    "algsys",
    "symbolic_solve",
    "eliminate",
    "groebner",
    "Resultant",
    "resultant",
];

/// Options that only choose how an answer is found or printed.
const HARMLESS: [&str; 20] = [
    "dict",
    "set",
    "solution_dict",
    "simplify",
    "check",
    "rational",
    "order",
    "method",
    "explicit",
    "allsolutions",
    "complex",
    "Method",
    "MonomialOrder",
    "WorkingPrecision",
    "Cubics",
    "Quartics",
    "Complexes",
    "S.Complexes",
    "Backsubstitution",
    "VerifySolutions",
];

/// Whether a text has such a call.
pub(super) fn occurs(text: &str) -> bool {
    let called = |(at, _): (usize, &str)| {
        let before = &text[..at];
        CALLS.contains(&&before[before.trim_end_matches(continues_name).len()..])
    };
    text.match_indices('(').chain(text.match_indices('[')).any(called)
}

impl Parser<'_> {
    /// Reads the first `count` arguments of the call at hand. Gives the places of the others.
    fn leading_arguments(&mut self, count: usize) -> Result<(Vec<Item>, Vec<Span>)> {
        let open = self.token;
        let Kind::Open(close) = open.kind else { return Err(self.unexpected("a bracket")) };
        let outside =
            self.enter(Layout { in_parentheses: true, ..Layout::default() }, open.span)?;
        let (mut items, mut others) = (Vec::new(), Vec::new());
        for k in 0..count {
            if k == 0 || self.token.kind == Kind::Comma {
                self.advance()?;
                self.conjunction(&mut items)?;
            }
        }
        if self.token.kind == Kind::Comma {
            others = self.lexer.raw_arguments();
            self.advance()?;
        }
        self.close(open.span, close, outside)?;
        Ok((items, others))
    }

    /// The first argument of `Poly(f, x, domain='QQ')` or `promote(f, R)`.
    pub(super) fn wrapped(&mut self) -> Result<Atom> {
        let (items, others) = self.leading_arguments(1)?;
        if self.syntax.elements(&items[0]).is_some() && !others.is_empty() {
            let error = items[0].span.error("a polynomial is not read from a list of coefficients");
            return Err(error.with_help("print it as an expression"));
        }
        for span in others {
            if self.lexer.slice(span).contains(['=', '>']) {
                self.option(span, &mut Request::default())?;
            }
        }
        Ok(Atom::Group(self.syntax.add_group(items, false)))
    }

    /// The system of the call whose name was just taken, if it is one that gives a system.
    pub(super) fn request(&mut self, word: &str, name: Span) -> Result<Option<Atom>> {
        if !CALLS.contains(&word) {
            return Ok(None);
        } else if self.depth > 0 || self.syntax.request.is_some() {
            let error = name.error(format!("`{word}` is read only as the one call of a text"));
            return Err(error.with_help("paste one call at a time, with nothing around it"));
        }
        let (items, others) =
            self.leading_arguments(1 + usize::from(word.ends_with("esultant")))?;
        let (mut request, mut lists) = (Request::default(), Vec::new());
        for span in others {
            if !self.option(span, &mut request)? {
                lists.push(self.unknowns(span)?);
            }
        }
        // `GroebnerBasis[F, kept, eliminated]`.
        if word == "GroebnerBasis" && self.lexer.after(name).starts_with('[') && lists.len() == 2 {
            lists.remove(0);
        }
        request.unknowns = Some(lists.concat()).filter(|names| !names.is_empty());
        self.syntax.request = Some(request);
        let items = self.flatten(items)?;
        let group = self.syntax.add_group(items, true);
        self.system = Some(group);
        Ok(Some(Atom::Shared(group)))
    }

    /// Takes an argument that is an option or a domain, and tells whether it was one.
    fn option(&mut self, span: Span, request: &mut Request) -> Result<bool> {
        let text = self.lexer.slice(span);
        let pair = text.split_once("->").or_else(|| text.split_once('='));
        let (key, value) = pair.map_or((text, ""), |(key, value)| (key.trim(), value.trim()));
        let unread =
            || span.error(format!("`{key}` is not read in a call")).with_help("leave it out");
        let field = value.trim_matches(['\'', '"']);
        match (key, field) {
            ("Reals" | "S.Reals" | "real", "") | ("domain", "Reals" | "S.Reals") => {
                request.real = true
            }
            ("domain", "S.Complexes" | "RR" | "EX") => {}
            ("modulus" | "Modulus", _) => {
                self.syntax.set_characteristic(field.parse().map_err(|_| unread())?, span)?;
            }
            ("domain", _) => {
                let ground = field.split('[').next().unwrap_or(field);
                let ground = if ground.starts_with(['Z', 'Q']) {
                    ground.split('(').next()
                } else {
                    Some(ground)
                };
                let p = ground.and_then(characteristic).ok_or_else(unread)?;
                self.syntax.set_characteristic(p, span)?;
            }
            _ if HARMLESS.contains(&key) => {}
            ("Integers" | "Rationals" | "Primes", _) => return Err(unread()),
            _ if pair.is_some() => return Err(unread()),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The names in an argument, where a label may stand for a list of them.
    fn unknowns(&mut self, span: Span) -> Result<Vec<String>> {
        let wrong = || span.error("expected the unknowns here, as a list of names");
        let mut unknowns = Vec::new();
        for name in read_names(self.lexer.slice(span)).map_err(|_| wrong())? {
            let Some(&position) = self.syntax.labels.get(&name) else {
                unknowns.push(name);
                continue;
            };
            self.syntax.definitions[position].used = true;
            let Meaning::Value(list) = &self.syntax.definitions[position].meaning else {
                return Err(wrong());
            };
            for item in self.flatten(vec![Item::of(list.clone(), span)])? {
                let Some(&Atom::Name(name)) = item.lone_atom() else { return Err(wrong()) };
                unknowns.push(self.syntax.names[name].text.clone());
            }
        }
        Ok(unknowns)
    }

    /// The system of a text that has a call. Its other statements are definitions.
    pub(super) fn requested(&mut self, items: Vec<Item>) -> Result<Vec<Item>> {
        let Some(system) = self.system else { return Ok(items) };
        let is_call =
            |item: &Item| matches!(item.lone_atom(), Some(&Atom::Shared(group)) if group == system);
        let call = items.iter().position(is_call);
        let stray = items.iter().enumerate().find(|&(k, item)| match call {
            Some(call) => k > call || (k < call && item.label.is_none()),
            None => k + 1 == items.len(),
        });
        if let Some((_, item)) = stray {
            let error = item.span.error("this stands outside the call");
            return Err(error.with_help("give only definitions, and then the call"));
        }
        Ok(self.syntax.groups[system].items.clone())
    }
}
