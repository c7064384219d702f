//! The syntax tree, and the table of the names in it.

use std::collections::HashMap;
use std::ops::Range;

use eliminant_control::Error;
use num_bigint::BigInt;

use super::number::Rational;

/// A range of bytes in the texts that are read.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        Error::input(message).with_span(self.range())
    }

    /// Gives this place to an error that has none.
    pub(super) fn locate(self, error: Error) -> Error {
        if error.span().is_some() { error } else { error.with_span(self.range()) }
    }
}

#[derive(Debug)]
pub(super) enum Atom {
    Word(u64),
    Number(Box<Rational>),
    /// A position in [`Syntax::names`].
    Name(usize),
    /// A constant times the square root that a name stands for.
    Root(Box<(Rational, usize)>),
    /// A position in [`Syntax::groups`].
    Group(usize),
}

#[derive(Debug)]
pub(super) struct Factor {
    pub(super) atom: Atom,
    pub(super) exponent: i32,
    /// Whether it follows `/`.
    pub(super) divides: bool,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) struct Term {
    pub(super) negative: bool,
    pub(super) factors: Vec<Factor>,
}

/// A sum, or an equation between two sums.
#[derive(Debug)]
pub(super) struct Item {
    pub(super) left: Vec<Term>,
    pub(super) right: Option<Vec<Term>>,
    pub(super) span: Span,
    /// Whether a semicolon follows, which ends a row in `[a, b; c, d]`.
    pub(super) ends_row: bool,
}

/// What stands between two brackets.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) items: Vec<Item>,
    /// Round brackets about one item make no list.
    pub(super) is_list: bool,
}

/// The atom that a sum consists of, if it is no more than that.
pub(super) fn lone_atom(sum: &[Term]) -> Option<&Atom> {
    match sum {
        [Term { negative: false, factors }] => match &factors[..] {
            [Factor { atom, exponent: 1, .. }] => Some(atom),
            _ => None,
        },
        _ => None,
    }
}

#[derive(Debug)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) first: Span,
    /// Whether each use has a round bracket straight after it, like a function's.
    pub(super) always_called: bool,
    /// The integer whose square root this stands for.
    pub(super) radicand: Option<BigInt>,
}

/// Groups are held in a table, so that no depth of brackets makes dropping the tree recurse.
#[derive(Debug)]
pub(super) struct Syntax {
    pub(super) groups: Vec<Group>,
    pub(super) names: Vec<Name>,
    pub(super) labels: Vec<String>,
    /// Numbers such as `2e-3`, with the name that would make them something else.
    pub(super) scaled: Vec<(String, Span)>,
    pub(super) depth: usize,
    pub(super) terms: usize,
    pub(super) takes_roots: bool,
    positions: HashMap<String, usize>,
    /// The same for names of one byte, which spares most of the hashing.
    letters: [Option<usize>; 128],
}

impl Syntax {
    pub(super) fn new(takes_roots: bool) -> Self {
        Self {
            groups: Vec::new(),
            names: Vec::new(),
            labels: Vec::new(),
            scaled: Vec::new(),
            depth: 0,
            terms: 0,
            takes_roots,
            positions: HashMap::new(),
            letters: [None; 128],
        }
    }

    fn position(&self, text: &str) -> Option<usize> {
        match text.as_bytes() {
            &[letter] => self.letters[usize::from(letter)],
            _ => self.positions.get(text).copied(),
        }
    }

    pub(super) fn name(&self, text: &str) -> Option<&Name> {
        self.position(text).map(|position| &self.names[position])
    }

    /// The names that are not square roots, by first use.
    pub(super) fn variables(&self) -> impl Iterator<Item = &Name> {
        self.names.iter().filter(|name| name.radicand.is_none())
    }

    /// Records a use of a name, and returns its position.
    pub(super) fn mention(&mut self, text: &str, span: Span, called: bool) -> usize {
        if let Some(position) = self.position(text) {
            self.names[position].always_called &= called;
            return position;
        }
        let position = self.names.len();
        match text.as_bytes() {
            &[letter] => self.letters[usize::from(letter)] = Some(position),
            _ => drop(self.positions.insert(text.to_owned(), position)),
        }
        let text = text.to_owned();
        self.names.push(Name { text, first: span, always_called: called, radicand: None });
        position
    }

    /// The items of a sum that is no more than a list.
    pub(super) fn list(&self, sum: &[Term]) -> Option<&[Item]> {
        match lone_atom(sum)? {
            &Atom::Group(group) if self.groups[group].is_list => Some(&self.groups[group].items),
            _ => None,
        }
    }
}

/// Runs a descent through `depth` brackets: past the default limit, on a stack made to fit.
pub(super) fn descend<T: Send>(
    depth: usize,
    task: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    use eliminant_control::{ErrorKind, Limit};
    const BYTES_A_LEVEL: usize = 8 << 10;
    if depth as u64 <= Limit::Nesting.default_value() {
        return task();
    }
    std::thread::scope(|scope| {
        let stack = depth.saturating_mul(BYTES_A_LEVEL).saturating_add(1 << 20);
        let thread = std::thread::Builder::new().stack_size(stack).spawn_scoped(scope, task);
        let message = "there is no memory for brackets nested so deeply";
        let thread = thread.map_err(|_| Error::new(ErrorKind::Limit(Limit::Memory), message))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
