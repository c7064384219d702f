//! The text of a function's argument, which goes into the name of its value.

use eliminant_modular::long::decimal;
use num_traits::One;

use crate::read::number::Rational;
use crate::read::syntax::{Atom, Item, Syntax, lone_atom};

/// A longer argument is left out of the name of a function's value.
const LONGEST_NAME: usize = 400;

/// Writes an argument in the plain syntax, so that equal texts have equal values. Gives `None`
/// if it is too long.
pub(super) fn write_argument(
    syntax: &Syntax,
    atom: &Atom,
    text: &mut String,
    depth: usize,
) -> Option<()> {
    let number = |c: &Rational| match c.denominator.is_one() {
        true => decimal(&c.numerator),
        false => format!("{}/{}", decimal(&c.numerator), decimal(&c.denominator)),
    };
    let (open, close) = if depth == 0 { ("", "") } else { ("(", ")") };
    (text.len() < LONGEST_NAME).then_some(())?;
    match atom {
        Atom::Word(word) => *text += &word.to_string(),
        Atom::Number(c) => *text += &format!("{open}{}{close}", number(c)),
        Atom::Name(name) => *text += &syntax.names[*name].text,
        Atom::Root(root) => {
            *text += &format!("{open}{}*{}{close}", number(&root.0), syntax.names[root.1].text);
        }
        Atom::Derivative(operands) => {
            *text += "diff(";
            write_argument(syntax, &operands.0, text, 0)?;
            *text += &format!(", {})", syntax.names[operands.1].text);
        }
        Atom::Group(group) | Atom::Shared(group) => {
            let [Item { left, right: None, .. }] = &syntax.groups[*group].items[..] else {
                return None;
            };
            if let Some(atom) =
                lone_atom(left).filter(|atom| !matches!(atom, Atom::Group(_) | Atom::Shared(_)))
            {
                return write_argument(syntax, atom, text, depth);
            }
            *text += open;
            for (k, term) in left.iter().enumerate() {
                *text += [["", "-"], [" + ", " - "]][k.min(1)][usize::from(term.negative)];
                for (j, factor) in term.factors.iter().enumerate() {
                    *text += [["", "1/"], ["*", "/"]][j.min(1)][usize::from(factor.divides)];
                    write_argument(syntax, &factor.atom, text, depth + 1)?;
                    if factor.exponent != 1 {
                        *text += &format!("^{}", factor.exponent);
                    }
                }
            }
            *text += close;
        }
    }
    Some(())
}
