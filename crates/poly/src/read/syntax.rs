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

    /// The refusal of a comma between digits.
    pub(super) fn comma_error(self) -> Error {
        self.error("this comma may end an item or be part of a number")
            .with_help("write numbers as `0.5` and `1000`, or put a space after it")
    }

    /// Gives this place to an error that has none.
    pub(super) fn locate(self, error: Error) -> Error {
        if error.span().is_some() { error } else { error.with_span(self.range()) }
    }
}

/// A function that the reader keeps as a variable of the ring. The other trigonometric and
/// hyperbolic functions are read as quotients of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// The cosine.
    Cos,
    /// The sine.
    Sin,
    /// The exponential.
    Exp,
    /// The hyperbolic cosine.
    Cosh,
    /// The hyperbolic sine.
    Sinh,
    /// The principal root with this index: 2 for a square root.
    Root(u32),
    /// The absolute value of a real number.
    Abs,
    /// The root of the argument, a polynomial in the function's own value, that is
    /// [near](super::Application::near) a given number.
    RootOf,
}

/// How the two sides of an item compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    pub(super) fn is_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    /// Whether it puts the left side below the right one.
    pub(super) fn ascends(self) -> bool {
        matches!(self, Self::Less | Self::AtMost)
    }
}

#[derive(Clone, Debug)]
pub(super) enum Atom {
    Word(u64),
    Number(Box<Rational>),
    /// A position in [`Syntax::names`].
    Name(usize),
    /// A constant times the square root that a name stands for.
    Root(Box<(Rational, usize)>),
    /// A position in [`Syntax::groups`].
    Group(usize),
    /// A group that may have many uses, so that its value is kept.
    Shared(usize),
    /// The derivative of an operand with respect to a name.
    Derivative(Box<(Atom, usize)>),
}

#[derive(Clone, Debug)]
pub(super) struct Factor {
    pub(super) atom: Atom,
    pub(super) exponent: i32,
    /// Whether it follows `/`.
    pub(super) divides: bool,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) negative: bool,
    pub(super) factors: Vec<Factor>,
}

impl Term {
    /// The product of some operands, which are all said to stand at `span`.
    pub(super) fn of(negative: bool, atoms: impl IntoIterator<Item = Atom>, span: Span) -> Self {
        let factor = |atom| Factor { atom, exponent: 1, divides: false, span };
        Self { negative, factors: atoms.into_iter().map(factor).collect() }
    }
}

/// A sum, or a relation between two sums.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) left: Vec<Term>,
    pub(super) relation: Relation,
    pub(super) right: Option<Vec<Term>>,
    pub(super) span: Span,
    /// Whether a semicolon follows, which ends a row in `[a, b; c, d]`.
    pub(super) ends_row: bool,
    /// The position of its label in [`Syntax::definitions`].
    pub(super) label: Option<usize>,
}

impl Item {
    pub(super) fn sum(left: Vec<Term>, span: Span) -> Self {
        Self { left, relation: Relation::Equal, right: None, span, ends_row: false, label: None }
    }

    pub(super) fn of(atom: Atom, span: Span) -> Self {
        Self::sum(vec![Term::of(false, [atom], span)], span)
    }

    /// The operand that the item consists of, if it is no more than that.
    pub(super) fn lone_atom(&self) -> Option<&Atom> {
        lone_atom(&self.left).filter(|_| self.right.is_none())
    }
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
            [Factor { atom, exponent: 1, divides: false, .. }] => Some(atom),
            _ => None,
        },
        _ => None,
    }
}

/// The value of a function, which a name stands for.
#[derive(Debug)]
pub(super) struct Call {
    pub(super) function: Function,
    pub(super) argument: Atom,
    /// The name of the function's derivative up to sign, as `sin(t)` for `cos(t)`; else its own.
    pub(super) partner: usize,
    /// For `RootOf`, the real and imaginary parts of a number near the root.
    pub(super) near: Option<[crate::Rational; 2]>,
}

#[derive(Debug)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) first: Span,
    pub(super) uses: usize,
    /// Whether each use has a round bracket straight after it, like a function's.
    pub(super) always_called: bool,
    /// The integer whose square root this stands for.
    pub(super) radicand: Option<BigInt>,
    pub(super) call: Option<Call>,
}

impl Name {
    pub(super) fn is_variable(&self) -> bool {
        self.radicand.is_none() && self.call.is_none()
    }
}

/// What a label stands for.
#[derive(Debug)]
pub(super) enum Meaning {
    Value(Atom),
    /// A function: the names of its arguments, and the text of its value.
    Function(Vec<String>, Span),
}

#[derive(Debug)]
pub(super) struct Definition {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) meaning: Meaning,
    /// How deep an evaluation of it descends.
    pub(super) depth: usize,
    pub(super) used: bool,
}

/// What a pasted call such as `Solve[…]` says besides its system.
#[derive(Debug, Default)]
pub(super) struct Request {
    pub(super) unknowns: Option<Vec<String>>,
    pub(super) real: bool,
}

/// Groups are held in a table, so that no depth of brackets makes dropping the tree recurse.
#[derive(Debug, Default)]
pub(super) struct Syntax {
    pub(super) groups: Vec<Group>,
    pub(super) names: Vec<Name>,
    pub(super) definitions: Vec<Definition>,
    /// The latest definition of each label.
    pub(super) labels: HashMap<String, usize>,
    /// Numbers such as `2e-3`, with the name that would make them something else.
    pub(super) scaled: Vec<(String, Span)>,
    /// The words that were read as functions or constants, and so cannot be variables too.
    pub(super) reserved: Vec<(String, Span)>,
    /// The first comma that may be a decimal one, and whether a bare number stands beside it.
    pub(super) decimal_comma: Option<(Span, bool)>,
    pub(super) request: Option<Request>,
    /// The characteristic that the text itself gives, and where.
    pub(super) characteristic: Option<(u64, Span)>,
    pub(super) depth: usize,
    pub(super) terms: usize,
    positions: HashMap<String, usize>,
    /// The same for names of one byte, which spares most of the hashing.
    letters: Vec<Option<usize>>,
}

impl Syntax {
    pub(super) fn new() -> Self {
        Self { letters: vec![None; 128], ..Self::default() }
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

    /// The names that stand for no root or function, by first use.
    pub(super) fn variables(&self) -> impl Iterator<Item = &Name> {
        self.names.iter().filter(|name| name.is_variable() && name.uses > 0)
    }

    /// Records a use of a name, and returns its position.
    pub(super) fn mention(&mut self, text: &str, span: Span, called: bool) -> usize {
        if let Some(position) = self.position(text) {
            self.names[position].always_called &= called;
            self.names[position].uses += 1;
            return position;
        }
        let position = self.names.len();
        match text.as_bytes() {
            &[letter] => self.letters[usize::from(letter)] = Some(position),
            _ => drop(self.positions.insert(text.to_owned(), position)),
        }
        let text = text.to_owned();
        let (radicand, call) = (None, None);
        self.names.push(Name { text, first: span, uses: 1, always_called: called, radicand, call });
        position
    }

    /// Whether a transcendental function occurs, so that `pi` is the constant.
    pub(super) fn has_angles(&self) -> bool {
        self.names
            .iter()
            .flat_map(|name| &name.call)
            .any(|call| matches!(call.function, Function::Cos | Function::Exp | Function::Cosh))
    }

    /// Records that the text is over a field of this characteristic.
    pub(super) fn set_characteristic(&mut self, p: u64, span: Span) -> Result<(), Error> {
        match self.characteristic.replace((p, span)) {
            Some((q, _)) if q != p => Err(span.error("the text names two different fields")),
            _ => Ok(()),
        }
    }

    pub(super) fn add_group(&mut self, items: Vec<Item>, is_list: bool) -> usize {
        self.groups.push(Group { items, is_list });
        self.groups.len() - 1
    }

    /// The items of an operand that is a list.
    pub(super) fn list(&self, atom: &Atom) -> Option<&[Item]> {
        let mut atom = atom;
        loop {
            let &(Atom::Group(group) | Atom::Shared(group)) = atom else { return None };
            match &self.groups[group] {
                Group { items, is_list: true } => return Some(items),
                Group { items, .. } if items.len() > 1 => return Some(items),
                Group { items, .. } => atom = items.first()?.lone_atom()?,
            }
        }
    }

    /// The items of an item that is no more than a list.
    pub(super) fn elements(&self, item: &Item) -> Option<&[Item]> {
        self.list(item.lone_atom()?)
    }
}

/// Runs a descent through `depth` brackets: if that is deep, on a stack made to fit.
pub(super) fn descend<T: Send>(
    depth: usize,
    task: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    use eliminant_control::{ErrorKind, Limit};
    // An unoptimised build takes over half of this, and its callers' stacks may have only 2 MiB.
    const BYTES_A_LEVEL: usize = 40 << 10;
    const SHALLOW: usize = 24;
    let mut task = Some(task);
    let mut run = || task.take().map(|task| task());
    let on_thread = (depth > SHALLOW).then(|| {
        std::thread::scope(|scope| {
            let stack = depth.saturating_mul(BYTES_A_LEVEL).saturating_add(1 << 20);
            let thread =
                std::thread::Builder::new().stack_size(stack).spawn_scoped(scope, &mut run);
            thread.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    });
    // Where there are no threads, the default depth is still tried in place.
    let in_place = || (depth as u64 <= Limit::Nesting.default_value()).then(run).flatten();
    let message = "there is no memory for brackets nested so deeply";
    let refusal = || Err(Error::new(ErrorKind::Limit(Limit::Memory), message));
    on_thread.flatten().or_else(in_place).unwrap_or_else(refusal)
}
