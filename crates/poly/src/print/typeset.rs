//! A formula as plain text or in a notation, with only the brackets that it needs.

use std::fmt;

use itertools::Itertools;
use num_traits::{One, Signed};

use super::{Formula, Notation, Printer};
use crate::Polynomial;

/// The loosest operation that stands outside all the brackets of a text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

/// A written formula. A leading minus is kept apart, so that a sum or a product can absorb it.
struct Written {
    negative: bool,
    text: String,
    binding: Binding,
}

impl Written {
    fn positive(text: String, binding: Binding) -> Self {
        Self { negative: false, text, binding }
    }

    fn whole(self) -> String {
        if self.negative { format!("-{}", self.text) } else { self.text }
    }
}

/// Writes for a printer, or else plain text.
#[derive(Clone, Copy)]
struct Writer<'a>(Option<&'a Printer>);

impl Writer<'_> {
    fn notation(self) -> Option<Notation> {
        self.0.map(|printer| printer.notation)
    }

    fn is_latex(self) -> bool {
        self.notation() == Some(Notation::Latex)
    }

    /// The text without its leading minus, in brackets if it binds less tightly than `least`.
    fn bound(self, written: Written, least: Binding) -> String {
        match written.text {
            text if written.binding >= least => text,
            text if self.is_latex() => format!("\\left({text}\\right)"),
            text => format!("({text})"),
        }
    }

    fn polynomial(self, f: &Polynomial) -> Written {
        let text = self.0.map_or_else(|| f.to_string(), |printer| printer.sum(f));
        let Ok((exponents, c)) = f.terms().exactly_one() else {
            return Written::positive(text, if f.is_zero() { Binding::Atom } else { Binding::Sum });
        };
        let factors = exponents.iter().filter(|&&e| e > 0).count() + usize::from(!c.abs().is_one());
        let binding = match f.total_degree() {
            _ if !f.denominator().is_one() => Binding::Quotient,
            _ if factors > 1 => Binding::Product,
            // The name of a variable may itself be a power, such as 2^(1/3).
            0 | 1 if !text.contains('^') => Binding::Atom,
            _ => Binding::Power,
        };
        let text = text.strip_prefix('-').unwrap_or(&text).to_owned();
        Written { negative: c.is_negative(), text, binding }
    }

    fn sum(self, terms: &[Formula]) -> Written {
        let mut text = String::new();
        for term in terms.iter().map(|term| self.write(term)) {
            text += &match term.whole() {
                first if text.is_empty() => first,
                later => match later.strip_prefix('-') {
                    Some(rest) => format!(" - {rest}"),
                    None => format!(" + {later}"),
                },
            };
        }
        Written::positive(if terms.is_empty() { "0".to_owned() } else { text }, Binding::Sum)
    }

    fn product(self, factors: &[Formula]) -> Written {
        let (mut negative, mut texts) = (false, Vec::new());
        for factor in factors.iter().map(|factor| self.write(factor)) {
            negative ^= factor.negative;
            let least = if texts.is_empty() { Binding::Quotient } else { Binding::Product };
            if factor.text != "1" {
                texts.push((factor.binding, self.bound(factor, least)));
            }
        }
        let binding = match texts.first() {
            Some((Binding::Quotient, _)) => Binding::Quotient,
            _ => Binding::Product,
        };
        let text = texts.iter().map(|(_, text)| text).join(self.0.map_or("*", Printer::times));
        Written { negative, text: if texts.is_empty() { "1".to_owned() } else { text }, binding }
    }

    fn quotient(self, above: &Formula, below: &Formula) -> Written {
        let (mut above, below) = (self.write(above), self.write(below));
        let negative = above.negative != below.negative;
        let is_number = |text: &str| {
            (text.starts_with("0x") && !text.contains(['*', ' ']))
                || !text.contains(char::is_alphabetic)
        };
        let (text, binding) = if self.is_latex() {
            (format!("\\frac{{{}}}{{{}}}", above.text, below.text), Binding::Product)
        } else {
            // Python would divide two plain integers in floating point.
            if self.notation() == Some(Notation::Python) && is_number(&above.text) {
                above = Written::positive(format!("Integer({})", above.text), Binding::Atom);
            }
            let above = self.bound(above, Binding::Quotient);
            (format!("{above}/{}", self.bound(below, Binding::Power)), Binding::Quotient)
        };
        Written { negative, text, binding }
    }

    fn root(self, f: &Polynomial, [re, im]: &[String; 2], rank: Option<usize>) -> String {
        let (text, degree) = (self.polynomial(f).whole(), f.total_degree());
        let number = |x: &str| match (self.notation(), x.split_once('e')) {
            (Some(Notation::Python), _) => format!("Float(\"{x}\")"),
            (Some(Notation::Mathematica), _) => x.replace('e', "*^"),
            (Some(Notation::Latex), Some((x, power))) => format!("{x} \\cdot 10^{{{power}}}"),
            _ => x.to_owned(),
        };
        let unit = if self.is_latex() { "\\,\\mathrm{i}" } else { "*I" };
        let near = match (re.as_str(), im.strip_prefix('-')) {
            _ if im == "0" => number(re),
            ("0", _) => number(im) + unit,
            (_, Some(size)) => format!("{} - {}{unit}", number(re), number(size)),
            (_, None) => format!("{} + {}{unit}", number(re), number(im)),
        };
        let Some(printer) = self.0 else { return format!("RootOf({text}, {near})") };
        let place = f.degrees().iter().position(|&d| d > 0).unwrap_or(0);
        let x = f.ring().names().get(place).map_or_else(String::new, |name| printer.spell(name));
        match (printer.notation, rank) {
            (Notation::Latex, _) => {
                format!("\\operatorname{{RootOf}}\\left({text}, {near}\\right)")
            }
            (Notation::Python, Some(rank)) => format!("CRootOf({text}, {rank})"),
            // The order of the other roots is each program's own, so the script picks the nearest.
            (Notation::Python, None) => {
                let roots = format!("CRootOf({text}, _k) for _k in range({degree})");
                let digits = re.len() + im.len() + 15;
                format!("min(({roots}), key=lambda _r: Abs(_r.eval_approx({digits}) - ({near})))")
            }
            (Notation::Mathematica, Some(rank)) => {
                format!("Root[Function[{x}, {text}], {}]", rank + 1)
            }
            (Notation::Mathematica, None) => {
                let roots = format!("Root[Function[{x}, {text}], #] & /@ Range[{degree}]");
                format!("First[Nearest[{roots}, {near}]]")
            }
            _ => format!("RootOf({text}, {x}, {near})"),
        }
    }

    fn write(self, formula: &Formula) -> Written {
        match formula {
            Formula::Polynomial(f) => self.polynomial(f),
            Formula::Sum(terms) => self.sum(terms),
            Formula::Product(factors) => self.product(factors),
            Formula::Quotient(above, below) => self.quotient(above, below),
            Formula::Negation(inner) => {
                let inner = self.write(inner);
                let (negative, binding) = (!inner.negative, inner.binding);
                let binding = if binding == Binding::Sum { Binding::Atom } else { binding };
                Written { negative, text: self.bound(inner, Binding::Quotient), binding }
            }
            Formula::Power(base, exponent) => {
                let base = self.write(base);
                let negative = base.negative && exponent % 2 == 1;
                let base = self.bound(base, Binding::Atom);
                let text = match self.0 {
                    Some(printer) => printer.power(&base, *exponent),
                    None => format!("{base}^{exponent}"),
                };
                Written { negative, text, binding: Binding::Power }
            }
            Formula::SquareRoot(inner) => {
                let inner = self.write(inner).whole();
                let text = match self.notation() {
                    Some(Notation::Latex) => format!("\\sqrt{{{inner}}}"),
                    Some(Notation::Mathematica) => format!("Sqrt[{inner}]"),
                    _ => format!("sqrt({inner})"),
                };
                Written::positive(text, Binding::Atom)
            }
            Formula::Root { polynomial, near, rank } => {
                Written::positive(self.root(polynomial, near, *rank), Binding::Atom)
            }
        }
    }
}

/// Plain text, such as `(sqrt(5) - 1)/2` or `RootOf(x^5 - x - 1, 1.1673)`.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Writer(None).write(self).whole())
    }
}

impl Printer {
    /// A formula that was given to [`with_formulas`](Self::with_formulas).
    ///
    /// Macaulay2 and Singular have no exact roots, and Singular has no quotients of polynomials.
    /// They get such a formula as a string of its plain text.
    pub fn formula(&self, formula: &Formula) -> String {
        let text = Writer(Some(self)).write(formula).whole();
        let mut functions = Default::default();
        formula.gather(&mut Vec::new(), &mut functions);
        let divides = || self.notation == Notation::Singular && text.contains('/');
        match formula {
            Formula::Polynomial(f) => self.polynomial(f),
            _ if self.notation.has_rings() && (!functions.is_empty() || divides()) => {
                self.string(&formula.to_string())
            }
            _ => text,
        }
    }
}
